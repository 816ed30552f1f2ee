"""The buttons that calculate: the same cells as the command line, and no harm when they fail."""

import math
import shutil
from string import ascii_uppercase

import pytest

from tests.excel.standin.application import AUTOMATIC, MANUAL
from tests.excel.standin.com import ComError
from workbook_template.book import Block, CellError, Formula, cell_address
from workbook_template.catalogue.settings import STAMP_SETTING
from workbook_template.files.file_book import FileBook
from workbook_template.freshness.rest import REST_COLUMN
from xl_addin.cli import run
from xl_addin.excel.user_files import log_path


def by_command(source, *words):
    target = source.with_name("opdrachtregel.xlsx")
    assert run([*words, str(source), "-o", str(target)]) == 0
    return FileBook.open(target)


def differences(user, file, sheets=None):
    """Read with LibreOffice alone, which shows a boolean as 0 or 1."""
    found = []
    for sheet in sheets or file.sheet_names():
        block = Block(1, 1, len(file.read(sheet)) + 5, len(file.read(sheet)[0]) + 5)
        live, stored = user.values(sheet, block.address), file.read(sheet, block)
        found += [
            (sheet, cell_address(row, column), ours, theirs)
            for row, cells in enumerate(zip(live, stored, strict=True), 1)
            for column, (ours, theirs) in enumerate(zip(*cells, strict=True), 1)
            if ours != theirs and not same_formula_outcome(ours, theirs)
            if not (sheet == "Algemeen" and column == REST_COLUMN and same_sum(ours, theirs))
            if (sheet, cell_address(row, column)) != ("Algemeen", STAMP_SETTING.address)
        ]
    return found


def same_sum(live, stored):
    """LibreOffice adds up the checksum of the waves in another order than Python."""
    return isinstance(live, float) and math.isclose(live, stored, rel_tol=1e-14)


def same_formula_outcome(live, stored):
    """LibreOffice gives None for an error value (a gap in a chart) and for an empty text."""
    return live is None and isinstance(stored, CellError | Formula)


def test_the_ribbon_and_the_command_line_give_identical_cells(dike):
    dike.press("bereken_alles")
    assert "TOETSING: 26 regels berekend" in dike.excel.status[-1]
    assert "berekend 100% (Esc stopt)" in dike.excel.status[-2]
    assert dike.column("ONTWERP", "CJ8") == [None]
    dike.select("Ontwerpgolven", "A11")
    dike.press("bereken_alles")
    assert dike.column("ONTWERP", "CJ8") != [None]
    assert differences(dike, by_command(dike.excel.active.path, "bereken")) == []


def test_a_real_workbook_gets_identical_cells_colours_and_lines(user, westerschelde, tmp_path):
    path = shutil.copy(westerschelde, tmp_path / "echt.xlsx")
    user.open(path)
    user.sheet("TOETSING").table.unprotect("")
    user.cells("TOETSING", "BW8:CU341").clearContents(7 | 32)
    user.sheet("TOETSING").table.protect("")
    user.select("TOETSING", "B8")
    user.press("bereken_alles")
    file = by_command(path, "bereken")
    found = differences(user, file, ["TOETSING"])
    assert [d for d in found if int(d[1].lstrip(ascii_uppercase)) >= 8] == []  # below the headings
    assert user.sheet("TOETSING").ProtectContents

    def looks():
        cells = [user.cells("TOETSING", f"{c}{row}") for row in range(8, 60) for c in ("A", "CU")]
        return [(cell.CellBackColor, cell.BottomBorder.LineWidth > 40) for cell in cells]

    live = looks()
    user.open(path.with_name("opdrachtregel.xlsx"))
    assert live == looks() and len(set(live)) > 4


def test_one_cross_section_leaves_the_others_and_the_other_workbook_alone(dike, sample):
    other = dike.excel.active
    dike.open(shutil.copy(sample, other.path.with_name("tweede.xlsx")))
    dike.select("TOETSING", "W16")
    dike.press("bereken_profiel")
    assert [score is not None for score in dike.column("TOETSING", "CU14:CU22")] == [0, *[1] * 7, 0]
    assert dike.cursor() == ("TOETSING", 16, 23)
    dike.select("TOETSING", "W60")
    assert "Rij 60 van werkblad TOETSING hoort niet bij" in dike.try_press("bereken_profiel")
    other.Activate()
    assert set(dike.column("TOETSING", "CU8:CU33")) == {None}


def test_own_formulas_are_evaluated_before_and_after_in_manual_mode(dike):
    dike.type("TOETSING", "W9", "=$Info.Z1")
    dike.type("Info", "Z2", "=2*$TOETSING.CJ9")
    dike.excel.Calculation = MANUAL
    dike.type("Info", "Z1", 0.5)
    dike.press("bereken_profiel")
    hs, load = dike.column("TOETSING", "BZ9")[0], dike.column("TOETSING", "CJ9")[0]
    assert load == pytest.approx(hs / ((2300 - 1025) / 1025 * 0.5))
    assert dike.column("Info", "Z2") == [2 * load] and dike.excel.calculation == MANUAL


def test_a_filter_is_lifted_only_with_consent(dike):
    dike.filter("TOETSING", "V7:V33", keep="pu ge kl")
    dike.press("bereken_profiel", "no")
    assert dike.sheet("TOETSING").FilterMode and dike.column("TOETSING", "CU8") == [None]
    assert dike.excel.status[-1] is False
    dike.press("bereken_profiel", "yes")
    assert None not in dike.column("TOETSING", "CU8:CU14")


@pytest.mark.parametrize(("quantity", "column"), [("d", "W"), ("rho", "AK")])
def test_iterating_asks_first_and_equals_the_command_line(dike, quantity, column):
    before = dike.column("TOETSING", f"{column}8:{column}33")
    dike.press(f"itereer_{quantity}", "no")
    assert dike.column("TOETSING", f"{column}8:{column}33") == before
    assert f"{column}9: was" in dike.press(f"itereer_{quantity}", "yes")
    file = by_command(dike.excel.active.path, "itereer", quantity, "--rij", "8")
    assert differences(dike, file, ["TOETSING"]) == []


def test_iterating_the_wave_height_asks_for_what_the_hidden_columns_lack(dike):
    assert "'veel' is geen getal" in dike.try_press("itereer_hs", "veel")
    dike.press("itereer_hs", "0,03", None)
    assert dike.values("TOETSING", "IA9:IB9") == [[0.03, 1000]]
    hs, tp = dike.values("TOETSING", "BZ9:CA9")[0]
    assert tp == pytest.approx(math.sqrt(hs / 1.56 / 0.03))


def test_the_audit_lists_its_remarks_and_goes_to_the_first(dike):
    assert "niets gevonden" in dike.press("controle")
    dike.type("Toetsgolven", "F12", "")  # the original takes a blank water level for NAP 0
    shown = dike.press("controle")
    assert "is de waterstand van dit subvak leeg" in shown and "rij 22, 23, 28, 29." in shown
    assert dike.cursor() == ("TOETSING", 22, 106) and "Let op" in dike.column("TOETSING", "DB22")[0]
    assert "met 'Let op'" in dike.excel.status[-1]


def test_a_renamed_sheet_and_its_copy_are_both_calculated(dike):
    dike.excel.active.document.Sheets.copyByName("TOETSING", "Variant", 1)
    dike.sheet("TOETSING").table.setName("Dijk 2024")
    dike.type("Variant", "W9", 0.1)
    dike.select("Variant", "B8")
    dike.press("bereken_alles")
    scores = [dike.column(sheet, "CU9")[0] for sheet in ("Dijk 2024", "Variant")]
    assert scores == ["Stabiel", "Verder beoordelen"]
    assert dike.column("Overzicht toetsresultaten", "CU9") == ["Stabiel"]
    assert "Variant is berekend met de golven van Toetsgolven" in dike.excel.status[-1]


def test_a_hidden_sheet_and_the_other_sheets_old_rows_are_named(dike):
    for sheet in ("ONTWERP", "TOETSING"):
        dike.select(sheet, "B8")
        dike.press("bereken_alles")
    assert "ONTWERP" not in dike.excel.status[-1]
    dike.type("Ontwerpgolven", "F11", 6.0)
    dike.press("bereken_alles")
    assert "Verouderd op ONTWERP: rij 8 t/m 19" in dike.excel.status[-1]
    dike.sheet("ONTWERP").table.IsVisible = False
    dike.press("bereken_alles")
    assert "ONTWERP is verborgen" in dike.excel.status[-1]


def test_bad_settings_get_a_dutch_dialog_and_change_nothing(dike):
    dike.type("Algemeen", "F3", "zout")
    assert "Algemeen!F3" in dike.try_press("bereken_alles")
    assert dike.column("TOETSING", "CU8") == [None]


@pytest.mark.parametrize(
    ("button", "answers", "failing_write"),
    [("itereer_d", ["yes"], 4), ("naar_coordinaten", [], 3), ("profiel_overzetten", [], 2)],
)
def test_a_failure_halfway_leaves_everything_as_it_was(dike, button, answers, failing_write):
    sheets = ("TOETSING", "ONTWERP")
    dike.type("TOETSING", "W9", "=0.2*2")
    for sheet in sheets:
        dike.sheet(sheet).protect(AllowSorting=True)
    before = [dike.cells(sheet, "A8:IE40").FormulaArray for sheet in sheets]

    def fail(call):
        writes = sum(c in ("Range.Value=", "Range.Formula=") for c in dike.excel.calls)
        if call == "Range.Value=" and writes == failing_write:
            raise ComError("Excel heeft te weinig geheugen")

    dike.excel.before_call = fail
    shown = dike.try_press(button, *answers)
    assert "onverwachte fout" in shown and str(log_path()) in shown and "Traceback" not in shown
    assert "te weinig geheugen" in log_path().read_text()
    assert [dike.cells(sheet, "A8:IE40").FormulaArray for sheet in sheets] == before
    assert dike.column("Algemeen", "F7") == ["t"]
    assert all(
        dike.sheet(s).ProtectContents and dike.sheet(s).permission("AllowSorting") for s in sheets
    )
    excel = dike.excel
    assert (excel.calculation, excel.ScreenUpdating, excel.EnableEvents) == (AUTOMATIC, True, True)
    assert excel.status[-1] is False
