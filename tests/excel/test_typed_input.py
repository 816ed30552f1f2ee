"""Whatever can be typed in a cell gives the same result by button as by command line."""

from datetime import datetime
from string import ascii_uppercase

import openpyxl
import pytest

from tests.excel.sample import COLUMNS, section_rows
from tests.excel.test_calculation import by_command, differences
from workbook_template.book import CellError, Formula, cell_address
from workbook_template.catalogue.sheets import ASSESSMENT, FIRST_DATA_ROW, MODES
from workbook_template.files.file_book import FileBook
from workbook_template.template.filling import write_rows

MINUTE = 1 / 1440
GENERAL = "General"

# The field, what Excel stores, and the format that the cell then has.
SPELLINGS = [
    *(("thickness", text, GENERAL) for text in ("0,35", " 0.35 ", "3,5E-01", "dik", "35 cm")),
    *(("density", text, GENERAL) for text in ("2 300", "2.300,0", "2.300")),
    *(("slope", text, "@") for text in ("1:4", "1:3,5", "1/3,5", "1 op 3,5")),
    ("open_area_pct", "12%", "@"),
    *(("washed_in", word, GENERAL) for word in ("Ja", " JA ", "misschien", True, False, 1.0)),
    *(("underlayers", code, GENERAL) for code in ("ST GE KL", 3.0)),
    *(("thickness", value, GENERAL) for value in (True, 1e30, CellError("#N/A"), Formula("1/0"))),
    ("thickness", Formula("0.7/2", 0.35), GENERAL),
    ("slope", 64 * MINUTE, "h:mm"),  # 1:4
    ("slope", 63 * MINUTE, "hh:mm:ss"),  # 1:3
    ("slope", 72 * MINUTE, "h:mm AM/PM"),  # 1:12, which is also the plain slope 0.05
    ("slope", 64 * MINUTE, "[$-F400]h:mm:ss\\ AM/PM"),
    ("slope", 63.5 / 60 * MINUTE, "mm:ss.0"),  # 1:3,5
    ("slope", 64 * MINUTE, "[h]:mm:ss"),
    ("slope", 63.5 / 60 * MINUTE, "[mm]:ss.0"),
    ("slope", Formula("64/1440", 64 * MINUTE), "h:mm"),
    ("slope", 0.25, "h:mm"),  # typed over a time, whose format stays
    ("slope", 46082.0, "d-mmm"),  # 1/3
    ("slope", 0.25, "# ?/?"),  # 0 1/4
    ("slope", 0.25, "0%"),
    ("slope", 0.05, '0.00" m/m"'),
    ("thickness", 36 * MINUTE, "h:mm"),  # 0:36, which is also 0.025
    ("thickness", 0.35, "0.00\\ \\m"),
    ("thickness", 0.35, "[Red]0.00E+00"),
    ("thickness", 0.312345, "[$€-413] #,##0.00"),
    ("open_area_pct", 0.12, "0%"),
    ("top_layer", 27.1, "h:mm"),
    ("label", 46054.0, "d-mmm"),  # 1-2
    ("label", 62 * MINUTE, "h:mm"),
]


def with_cells(source, target, cells):
    """A copy with these (sheet, address, value, format), stored by another program than ours."""
    book = openpyxl.load_workbook(source)
    for sheet, address, _, number_format in cells:
        book[sheet][address].number_format = number_format
    book.save(target)
    filled = FileBook.open(target)
    for sheet, address, value, _ in cells:
        place = book[sheet][address]
        filled.write(sheet, place.row, place.column, [[None]])
        filled.write(sheet, place.row, place.column, [[value]])
    filled.save(target)
    return target


def place(field, row):
    return cell_address(row, ASSESSMENT.input(field).number)


@pytest.fixture(scope="module")
def spelt(sample, tmp_path_factory):
    """One cross-section of one row for each spelling."""
    path = tmp_path_factory.mktemp("spelt") / "getypt.xlsx"
    book = FileBook.open(sample)
    (row,) = section_rows(1, [(1.2, 5.2, 0.3, COLUMNS)])
    rows = [row | {"number": n} for n in range(1, len(SPELLINGS) + 1)]
    write_rows(book, "TOETSING", FIRST_DATA_ROW, ASSESSMENT.columns, rows)
    book.set_visible("ONTWERP", False)
    book.save(path)
    cells = [
        ("TOETSING", place(field, row), *stored)
        for row, (field, *stored) in enumerate(SPELLINGS, FIRST_DATA_ROW)
    ]
    return with_cells(path, path, cells)


@pytest.mark.parametrize("harder", [True, False])
def test_every_spelling_gives_the_results_and_messages_of_the_command(user, spelt, harder):
    user.excel.times_as_numbers = user.excel.follows_locale = harder
    user.open(spelt).document.calculateAll()  # LibreOffice loads a boolean as a formula
    user.select("TOETSING", "B8")
    user.press("bereken_alles")
    found = differences(user, by_command(spelt, "bereken"), ["TOETSING"])
    typed = {place(field, row) for row, (field, *_) in enumerate(SPELLINGS, FIRST_DATA_ROW)}
    # The formula without a stored value has one once a spreadsheet has opened it.
    bare = FIRST_DATA_ROW + SPELLINGS.index(("thickness", Formula("1/0"), GENERAL))
    rows = {str(row) for row in range(FIRST_DATA_ROW, 100) if row != bare}
    assert [d for d in found if d[1] not in typed and d[1].lstrip(ascii_uppercase) in rows] == []
    assert "#DEEL/0!" in user.column("TOETSING", f"DA{bare}")[0]

    def results(spelling):
        row = FIRST_DATA_ROW + SPELLINGS.index(spelling)
        return user.values("TOETSING", f"BW{row}:CU{row}")

    assert results(("slope", 64 * MINUTE, "h:mm")) == results(("slope", "1:4", "@"))
    assert results(("slope", 63.5 / 60 * MINUTE, "mm:ss.0")) == results(("slope", "1:3,5", "@"))
    assert results(("slope", "1:4", "@")) != results(("slope", "1:3,5", "@"))


@pytest.mark.parametrize("mode", MODES, ids=lambda mode: mode.label)
def test_merged_cells_and_percentages_are_seen_as_by_the_command(user, sample, tmp_path, mode):
    density, area = (mode.input(field).letter for field in ("density", "open_area_pct"))
    book = openpyxl.load_workbook(sample)
    book[mode.sheet].merge_cells(f"{density}8:{density}9")
    book[mode.wave_sheet].merge_cells("D11:D12")
    book.save(tmp_path / "a.xlsx")
    cells = [(mode.sheet, f"{density}8", 2400, GENERAL), (mode.sheet, f"{area}16", 0.12, "0%")]
    path = with_cells(tmp_path / "a.xlsx", tmp_path / "a.xlsx", cells)
    user.open(path)
    user.select(mode.sheet, "B8")
    shown = user.press("controle")
    assert f"{mode.sheet}!{density}9: Deze cel is samengevoegd" in shown
    assert f"{mode.sheet}!{area}16: De cel is opgemaakt als percentage" in shown
    found = differences(user, by_command(path, "bereken"), [mode.sheet])
    assert [d for d in found if int(d[1].lstrip(ascii_uppercase)) >= FIRST_DATA_ROW] == []


@pytest.mark.parametrize(("sheet", "address"), [("Toetsgolven", "H11"), ("Algemeen", "F3")])
def test_a_time_among_the_waves_or_settings_is_no_number(user, sample, tmp_path, sheet, address):
    user.open(with_cells(sample, tmp_path / "a.xlsx", [(sheet, address, 90 * MINUTE, "h:mm")]))
    user.select("TOETSING", "B8")
    shown = user.try_press("bereken_alles") + str(user.column("TOETSING", "DA9"))
    assert f"{sheet}!{address}" in shown and "veranderd in een datum of tijd (01:30)" in shown


@pytest.mark.parametrize(
    ("button", "answers", "sheet", "row"),
    [("naar_ontwerp", [], "ONTWERP", 20), ("converteer", ["b.xlsx"], "TOETSING", 9)],
)
def test_a_slope_that_became_a_time_stays_that_slope_elsewhere(
    user, sample, tmp_path, button, answers, sheet, row
):
    typed = [("TOETSING", "S9", 63.5 / 60 * MINUTE, "mm:ss.0")]
    user.open(with_cells(sample, tmp_path / "a.xlsx", typed))
    user.select("TOETSING", "B9")
    user.press(button, *(tmp_path / name for name in answers))
    user.excel.active.save_as(tmp_path / "saved.xlsx")
    cells = FileBook.open(tmp_path / "saved.xlsx").read(sheet)[row - 1]
    assert datetime(1899, 12, 30, 0, 1, 3, 500_000) in cells
