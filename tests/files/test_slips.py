"""Input that can be calculated with, but is probably a slip, gets a Let op that names its cell."""

import pytest

from tests.files.workbooks import GRASS, STONE, WAVES, add_info, build, dike, pack, parts
from workbook_template.book import cell_address
from workbook_template.catalogue.entries import Kind, Role, SettingRole
from workbook_template.catalogue.settings import SETTINGS
from workbook_template.catalogue.sheets import ASSESSMENT, MODES
from workbook_template.files.file_book import FileBook
from workbook_template.reading.segments import COORDINATE_FIELDS, ITERATION_FIELDS
from xl_addin.commands.calculate import compute
from xl_addin.commands.geometry import plan_switch
from xl_addin.commands.grass import grass_verdicts
from xl_addin.reports.summary import summarise

both_sheets = pytest.mark.parametrize("mode", MODES, ids=lambda mode: mode.label)
PLACE_ONLY = ("number", "start", "end")  # any number is a name for a place


def calculated(rows=None, mode=ASSESSMENT, **options):
    rows = rows or dike()
    return compute(FileBook(build(rows, design_rows=rows, **options)), mode)


def said(rows=None, mode=ASSESSMENT, **options):
    """What the console prints, beyond what it does for the sound dike."""
    sound, summary = summarise(calculated(mode=mode)), summarise(calculated(rows, mode, **options))
    lines = (*summary.notes, *summary.remark_texts, *summary.asides)
    return [line for line in lines if line not in sound.remark_texts]


def about(cell, lines):
    (line,) = (line for line in lines if line.startswith(f"Let op: {cell}: "))
    return line


def numbers_of(columns):
    return [
        column
        for column in columns
        if column.role is Role.INPUT and column.field and column.field not in PLACE_ONLY
        if column.kind.is_numeric and column.kind is not Kind.CODE
    ]


def test_every_number_has_a_plausible_range_that_holds_its_default():
    columns = [c for mode in MODES for c in numbers_of((*mode.columns, *mode.wave_columns))]
    assert [c.name for c in columns if not (c.plausible or c.choices)] == []
    typed = [s for s in SETTINGS.values() if isinstance(s.default, float) and not s.choices]
    typed = [setting for setting in typed if setting.role is not SettingRole.STAMP]
    assert len(typed) > 20
    assert [s.name for s in typed if not (s.plausible and s.plausible.holds(s.default))] == []


@both_sheets
def test_a_number_beyond_its_range_is_named_in_every_column(mode):
    unused = (*COORDINATE_FIELDS, *ITERATION_FIELDS, "wave_table")
    columns = [c for c in numbers_of(mode.columns) if c.field not in unused]
    rows = [STONE | {"number": n, c.field: 7 * c.plausible.high} for n, c in enumerate(columns)]
    assert len(columns) > 30
    for row, column in enumerate(columns, 8):
        sheet = calculated([rows[row - 8]], mode)
        lines = summarise(sheet).remark_texts
        cell = f"{mode.sheet}!{cell_address(8, column.number)}"
        assert any(line.startswith(f"Let op: {cell}: ") and "ongewoon" in line for line in lines)


@both_sheets
@pytest.mark.parametrize(
    ("field", "typed", "hint"),
    [
        ("clay_thickness", 80, "in cm getypt? Vul dan 0,8 in"),
        ("thickness", 20, "in cm getypt? Vul dan 0,2 in"),
        ("thickness", 350, "in mm getypt? Vul dan 0,35 in"),
        ("filter_d15_mm", 0.017, "in m getypt? Vul dan 17 in"),
        ("density", 2.3, "in ton/m³ getypt? Vul dan 2300 in"),
        ("filter_porosity", 35, "in procenten getypt? Vul dan 0,35 in"),
        ("open_area_pct", 0.12, "als fractie getypt? Vul dan 12 in"),
        ("open_area_pct", (0.12, "0%"), "u ziet 12%, maar gerekend is met 0,12"),
        ("slope", 4, "Is 1:4 bedoeld?"),
        ("slope", (64 / 1440, "0.000"), "Excel maakt van 1:4 het getal 0,0444"),
    ],
)
def test_the_likely_cause_is_named(mode, field, typed, hint):
    cell = f"{mode.sheet}!{cell_address(8, mode.input(field).number)}"
    assert any(f"{cell}: " in line and hint in line for line in said(dike(**{field: typed}), mode))


def test_a_slip_changes_no_number_and_no_status():
    sound, slip = (calculated(dike(clay_thickness=m)).results[0][0] for m in (0.8, 80))
    assert (slip.status, slip.stability) == (sound.status, sound.stability)
    assert slip.segment.clay_thickness == 80


def test_a_slope_shown_as_a_percentage_is_that_slope():
    assert said(dike(slope=(0.25, "0%"))) == []


@both_sheets
@pytest.mark.parametrize(
    ("changes", "address", "hint"),
    [
        ({"columns.hs.1": 130}, "K11", "in cm getypt? Vul dan 1,3 in"),
        ({"columns.period.0": 45}, "I11", "ongewoon"),
        ({"design_level": 400}, "F11", "in cm getypt? Vul dan 4 in"),
        ({"design_level": 0.4}, "F11", "onder GHW"),
        ({"design_level": 9}, "F11", "ver buiten die van de golventabel"),
    ],
)
def test_a_slip_in_the_waves_is_said_once_with_its_rows(mode, changes, address, hint):
    line = about(f"{mode.wave_sheet}!{address}", said(mode=mode, waves=[WAVES | changes]))
    assert hint in line and line.endswith(f"{mode.sheet} rij 8 t/m 11.")


def test_a_slip_in_the_waves_stands_beside_the_verdict_on_the_grass():
    book = FileBook(build(waves=[WAVES | {"design_level": 0.4}]))
    for result in grass_verdicts(book, ASSESSMENT).values():
        assert not result.errors
        assert any(note.startswith("Let op: Toetsgolven!F11") for note in result.notes)


def test_a_slip_in_the_settings_or_on_info():
    lines = said(settings={"rho_water_i": 102.5})
    assert "ongewoon" in about("Algemeen!F3 (Volumieke massa van water)", lines)
    assert "in ton/m³" in about("Info!E26", said(finish=add_info({"E26": 2.3})))


@both_sheets
@pytest.mark.parametrize("second", [(0, 1), (0.3, 2)], ids=["repeated", "overlapping"])
def test_two_rows_of_waves_for_the_same_stretch(mode, second):
    waves = [WAVES, WAVES | dict(zip(("start", "end"), second, strict=True))]
    assert "Rij 11 en rij 12" in about(f"{mode.wave_sheet}!A12", said(mode=mode, waves=waves))
    assert said(mode=mode, waves=[WAVES, WAVES | {"start": 1, "end": 2}]) == []


@both_sheets
def test_a_cell_that_is_merged_with_the_one_above(mode):
    column = mode.input("density").number
    stones = [STONE | {"top": 2}, STONE | {"bottom": 2, "density": None}, GRASS]

    def merge(book):
        sheet = book.get_worksheet_by_name(mode.sheet)
        sheet.merge_range(7, column - 1, 8, column - 1, 2000)

    lines = said(stones, mode, finish=merge)
    cell = f"Let op: {mode.sheet}!{cell_address(9, column)}: Deze cel is samengevoegd"
    assert sum(line.startswith(cell) for line in lines) == 1


@both_sheets
def test_a_sorted_sheet_is_said_once(mode):
    stone, grass, other_stone, other_grass = dike()
    lines = said([stone, other_stone, grass, other_grass], mode)
    (line,) = (line for line in lines if "gesorteerd" in line)
    assert line.endswith("rij 8 t/m 11.")


@both_sheets
@pytest.mark.parametrize(
    "extra",
    [
        {"name": "Totaal", "thickness": 0.3},
        {"name": "Polder Oost"},
        {"label": "Gemiddeld", "top": 5},
    ],
)
def test_a_total_or_a_heading_is_no_segment(mode, extra):
    sheet = calculated([*dike()[:2], extra, *dike()[2:], extra], mode)
    summary = summarise(sheet)
    assert (summary.rows, summary.sections, summary.errors) == (4, 2, 0)
    assert summary.asides[0].startswith(f"{mode.sheet} rij 10, 13 is overgeslagen")


@both_sheets
def test_input_above_the_first_data_row(mode):
    def above(book):
        for field in ("number", "top_layer", "thickness"):
            place = mode.input(field).number - 1
            book.get_worksheet_by_name(mode.sheet).write(6, place, STONE[field])

    summary = summarise(calculated(mode=mode, finish=above))
    assert summary.notes[0].startswith(f"{mode.sheet}!A7: Rij 7 is niet berekend")
    assert summary.errors == 1


def test_a_slip_does_not_keep_the_geometry_from_being_switched():
    assert plan_switch(FileBook(build(dike(top=350))), coordinates=True)


@pytest.mark.parametrize("flaw", ["backslashes", "empty style"])
def test_a_file_that_excel_opens_despite_its_writer(flaw):
    contents = parts(build())
    if flaw == "backslashes":
        contents = {name.replace("/", "\\"): data for name, data in contents.items()}
    else:
        sheet = "xl/worksheets/sheet1.xml"
        contents[sheet] = contents[sheet].replace(b'<c r="W8"', b'<c r="W8" s=""')
        assert b's=""' in contents[sheet]
    sheet = compute(FileBook(pack(contents)), ASSESSMENT)
    assert sheet.results[0][0].stability == calculated().results[0][0].stability


def test_the_real_workbook_has_few_remarks_and_warnings_on_stone_only(westerschelde):
    sheet = compute(FileBook.open(westerschelde), ASSESSMENT)
    summary = summarise(sheet)
    assert summary.remarks <= 12
    assert (summary.scores["Stabiel"], summary.rescued) == (112, 71)
    stones = sum(result.number("typesteenzetting") > 0 for _, result in sheet.by_row())
    assert summary.warnings < stones < 278
