"""The file back end. openpyxl is the independent reader of what it saves."""

import io
import re
from datetime import datetime

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from steentoets_core.model.messages import SteentoetsError
from tests.files.workbooks import changed_parts, pack, parts
from workbook_template.book import Block, CellError, Formula, Look
from workbook_template.files.file_book import FileBook
from workbook_template.files.sheet_xml import SheetXml

SHEET = "xl/worksheets/sheet1.xml"
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
GREEN = Look(fill="00FF00", text_colour="000000")


def sample(finish=None):
    buffer = io.BytesIO()
    book = xlsxwriter.Workbook(buffer, {"in_memory": True})
    book.set_calc_mode("manual")
    book.calc_on_load = False
    sheet = book.add_worksheet("Blad")
    sheet.set_column("E:G", 20, book.add_format({"num_format": "0.000"}))
    sheet.write_row("A1", [1, "twee", True])
    sheet.write("B3", 2.5, book.add_format({"italic": True, "num_format": "0.00"}))
    sheet.write_comment("A1", "notitie")
    sheet.insert_textbox("J1", "tekstvak")
    book.add_worksheet("Ander").write("A1", "blijft")
    if finish:
        finish(book, sheet)
    book.close()
    return buffer.getvalue()


def with_rows(rows):
    xml = f'<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData></worksheet>'
    return pack(parts(sample()) | {SHEET: xml.encode()})


def reopened(book, **options):
    return openpyxl.load_workbook(io.BytesIO(book.to_bytes()), **options)


def test_a_second_save_keeps_the_changes_of_the_first():
    book = FileBook(sample())
    book.write("Blad", 1, 1, [[5]])
    book.to_bytes()
    book.write("Blad", 1, 2, [[6]])
    assert [cell.value for cell in reopened(book)["Blad"][1]][:2] == [5, 6]


def test_reads_every_kind_of_value():
    def finish(book, sheet):
        sheet.write_formula("A2", "=1/0", None, "#DIV/0!")
        sheet.write_formula("B2", "=A1+1", None, 2)
        sheet.write_formula("C2", "=A1+2", None, "")
        sheet.write("D2", 36_553, book.add_format({"num_format": "d-mmm"}))

    assert FileBook(sample(finish)).read("Blad") == [
        [1.0, "twee", True, None],
        [CellError("#DIV/0!"), 2.0, Formula("A1+2"), datetime(2000, 1, 28)],
        [None, 2.5, None, None],
    ]


def test_a_formula_that_gives_empty_text_is_blank():
    book = FileBook(with_rows('<row r="1"><c r="A1" t="str"><f>""</f><v></v></c></row>'))
    assert book.read("Blad", Block(1, 1, 1, 1)) == [[None]]


def test_a_block_beyond_the_data_is_empty():
    assert FileBook(sample()).read("Blad", Block(3, 2, 4, 5)) == [[2.5, *[None] * 3], [None] * 4]


def test_writing_changes_only_that_sheet():
    data = sample()
    book = FileBook(data)
    book.write("Blad", 2, 1, [[7, "x"], [False, 3.5]])
    assert changed_parts(data, book.to_bytes()) == {SHEET}
    sheet = reopened(book)["Blad"]
    assert list(sheet.values) == [(1, "twee", True), (7, "x", None), (False, 3.5, None)]
    assert sheet["B3"].font.italic
    assert sheet["A1"].comment.text == "notitie"


def test_writing_what_is_there_changes_nothing():
    data = sample()
    book = FileBook(data)
    book.write("Blad", 1, 1, book.read("Blad"))
    assert changed_parts(data, book.to_bytes()) == set()


def test_true_replaces_one():
    book = FileBook(sample())
    book.write("Blad", 1, 1, [[True]])
    assert reopened(book)["Blad"]["A1"].value is True


def test_new_cells_and_rows_stand_in_order_within_the_dimension():
    book = FileBook(sample())
    for row, column in ((9, 30), (3, 3), (3, 1), (2, 27), (2, 2)):
        book.write("Blad", row, column, [[1]])
    xml = parts(book.to_bytes())[SHEET].decode()
    assert re.findall(r'<c r="(\w+)"', xml)[3:] == ["B2", "AA2", "A3", "B3", "C3", "AD9"]
    assert '<dimension ref="A1:AD9"' in xml


def test_a_new_cell_takes_the_format_of_its_column():
    book = FileBook(sample())
    book.write("Blad", 5, 6, [[1.5]])
    assert reopened(book)["Blad"]["F5"].number_format == "0.000"


@pytest.mark.parametrize("text", ["=1+1", "007", "<b>&amp;</b>", " ruim ", "a\nb", "#N/A", "ξ😀"])
def test_text_stays_text(text):
    book = FileBook(sample())
    book.write("Blad", 1, 1, [[text]])
    cell = reopened(book)["Blad"]["A1"]
    assert (cell.value, cell.data_type) == (text, "s")


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.text(min_size=1) | st.floats(allow_nan=False, allow_infinity=False) | st.just("_x0041_"))
def test_any_value_reads_back(value):
    book = FileBook(sample())
    book.write("Blad", 1, 1, [[value]])
    saved = book.to_bytes()
    etree.fromstring(parts(saved)[SHEET])
    assert FileBook(saved).read("Blad")[0][0] == value


def test_text_is_cut_at_excels_limit():
    book = FileBook(sample())
    book.write("Blad", 1, 1, [["a" * 40_000, "😀" * 20_000]])
    assert [len(cell.value) for cell in reopened(book)["Blad"][1][:2]] == [32_767, 16_383]


def test_refuses_a_number_that_excel_cannot_hold():
    with pytest.raises(ValueError, match="nan"):
        FileBook(sample()).write("Blad", 1, 1, [[float("nan")]])


def test_writes_dates_errors_and_formulas():
    book = FileBook(sample())
    values = [datetime(2020, 3, 1), CellError("#N/A"), Formula('IF(1<2,"a")', "a"), Formula("2", 2)]
    book.write("Blad", 4, 1, [values])
    assert FileBook(book.to_bytes()).read("Blad")[3] == [*values[:2], "a", 2.0]
    assert reopened(book)["Blad"]["C4"].value == '=IF(1<2,"a")'


def test_clear_keeps_the_format():
    book = FileBook(sample())
    book.clear("Blad", Block(2, 1, 1_000_000, 16_000))
    sheet = reopened(book)["Blad"]
    assert (sheet["A1"].value, sheet["B3"].value, sheet["B3"].font.italic) == (1, None, True)


@pytest.mark.parametrize(
    "xml",
    [
        f'<worksheet xmlns="{MAIN}"><sheetData><row><c><v>1</v></c><c><v>2</v></c></row>'
        "</sheetData></worksheet>",
        f'<x:worksheet xmlns:x="{MAIN}"><x:sheetData><x:row r="1"><x:c r="A1"><x:v>1</x:v></x:c>'
        '<x:c r="B1"><x:v>2</x:v></x:c></x:row></x:sheetData></x:worksheet>',
        f"<worksheet xmlns='{MAIN}'>\n<sheetData>\n<!-- <c r=\"Z1\"/> --><row spans='1:2' r='1'>\n"
        "<c t='n' r='A1'>\n<v>1</v></c> <c\nr='B1'><v>2</v></c></row></sheetData></worksheet>",
        f'<worksheet xmlns="{MAIN}"><sheetData>\n<row r="1" >\n<c r="A1" ><v>1</v></c>\n'
        '<c r="B1"><v>2</v></c><c r="D1" s="0" /></row><row r="2" /></sheetData></worksheet>',
    ],
    ids=["no addresses", "prefixed", "other spelling", "spaced"],
)
def test_patches_xml_that_other_programs_wrote(xml):
    book = FileBook(pack(parts(sample()) | {SHEET: xml.encode()}))
    book.write("Blad", 1, 2, [[5, 6]])
    assert [cell.value for cell in reopened(book)["Blad"][1][:3]] == [1, 5, 6]


def test_single_quotes_outside_attributes_need_no_respelling():
    row = """<row r="1"><c r="A1"><f>B1='Blad 2'!A1</f><v>1</v></c></row>"""
    head = f"<?xml version='1.0'?><worksheet xmlns=\"{MAIN}\">"
    xml = SheetXml(f"{head}<sheetData>{row}</sheetData></worksheet>".encode(), SHEET)
    assert (xml.head, xml.body) == (head, row)


SHARED = (
    '<row r="1"><c r="B1"><f t="shared" ref="B1:B2" si="0">A1*$A$1</f><v>1</v></c></row>'
    '<row r="2"><c r="B2"><f t="shared" si="0"/><v>4</v></c></row>'
)


def test_shared_formulas_are_written_out():
    assert FileBook(with_rows(SHARED)).formulas("Blad")[2, 2] == Formula("A2*$A$1", 4.0)


def test_overwriting_the_first_of_shared_formulas_keeps_the_others():
    book = FileBook(with_rows(SHARED))
    book.write("Blad", 1, 2, [[1.0]])
    assert [cell.value for cell in reopened(book)["Blad"]["B"]] == [1, "=A2*$A$1"]


def test_overwriting_a_formula_drops_the_calculation_chain():
    contents = parts(with_rows(SHARED))
    contents["xl/calcChain.xml"] = f'<calcChain xmlns="{MAIN}"><c r="B1" i="1"/></calcChain>'
    contents["[Content_Types].xml"] = contents["[Content_Types].xml"].replace(
        b"</Types>", b'<Override PartName="/xl/calcChain.xml" ContentType="x"/></Types>'
    )
    contents["xl/_rels/workbook.xml.rels"] = contents["xl/_rels/workbook.xml.rels"].replace(
        b"</Relationships>",
        b'<Relationship Id="c" Type="x/calcChain" Target="calcChain.xml"/></Relationships>',
    )
    book = FileBook(pack(contents))
    book.write("Blad", 5, 5, [[1]])
    assert "xl/calcChain.xml" in parts(book.to_bytes())
    book.write("Blad", 1, 2, [[9]])
    saved = parts(book.to_bytes())
    assert not [name for name, data in saved.items() if b"calcChain" in name.encode() + data]


@pytest.mark.parametrize(
    ("formula", "is_stale"),
    [
        ("=Blad!B3*2", True),
        ("=SUM(Blad!B:B)", True),
        ("=dikte*2", True),
        ("=Blad!A1", False),
        ("=B3", False),
        ('="Blad!B3"', False),
    ],
)
def test_excel_recalculates_only_if_a_formula_uses_a_changed_cell(formula, is_stale):
    def finish(book, sheet):
        book.define_name("dikte", "=Blad!$B1")
        book.get_worksheet_by_name("Ander").write_formula("C1", formula)

    book = FileBook(sample(finish))
    book.write("Blad", 3, 2, [[9]])
    assert (b"fullCalcOnLoad" in parts(book.to_bytes())["xl/workbook.xml"]) == is_stale


def decorate(data, lined):
    book = FileBook(data)
    book.set_look_by_value("Blad", Block(1, 2, 3, 2), {2.5: GREEN}, Look(fill="FFFFFF"))
    book.set_look("Blad", Block(1, 1, 1, 1), Look(bold=True, wrap=True, number_format='0" m"'))
    book.draw_separators("Blad", Block(1, 1, 3, 4), lined)
    return book


def test_a_look_changes_only_what_it_names():
    sheet = reopened(decorate(sample(), [3]))["Blad"]
    assert [cell.fill.fgColor.rgb for cell in sheet["B"]] == ["FFFFFFFF", "FFFFFFFF", "FF00FF00"]
    assert (sheet["B3"].font.italic, sheet["B3"].number_format) == (True, "0.00")
    first = sheet["A1"]
    assert (first.font.bold, first.alignment.wrap_text, first.number_format) == (
        True,
        True,
        '0" m"',
    )


def test_separators_move():
    sheet = reopened(decorate(decorate(sample(), [3]).to_bytes(), [1]))["Blad"]
    assert [cell.border.bottom.style for cell in sheet["D"]] == ["medium", None, None]


def test_the_same_looks_again_add_no_styles():
    once = decorate(sample(), [3]).to_bytes()
    assert changed_parts(once, decorate(once, [3]).to_bytes()) == set()


def test_hides_and_shows():
    book = FileBook(sample())
    book.hide_columns("Blad", {6: True, 1: False, 9: True})
    book.set_column_widths("Blad", {2: 33})
    book.hide_rows("Blad", {2: True, 3: False})
    book.set_visible("Blad", False)
    saved = reopened(book)
    columns = saved["Blad"].column_dimensions
    assert [letter for letter, column in columns.items() if column.hidden] == ["F", "I"]
    assert (columns["B"].width, columns["G"].width) == (33, columns["E"].width)
    assert [row for row, line in saved["Blad"].row_dimensions.items() if line.hidden] == [2]
    assert (saved["Blad"].sheet_state, saved.active.title) == ("hidden", "Ander")


def test_adds_a_sheet_with_a_print_area():
    book = FileBook(sample())
    book.add_sheet("Gras & klei")
    book.write("Gras & klei", 2, 2, [["x"]])
    book.set_print_area("Gras & klei", Block(1, 1, 2, 3))
    sheet = reopened(book).worksheets[2]
    assert (sheet["B2"].value, sheet.print_area) == ("x", "'Gras & klei'!$A$1:$C$2")
    assert (sheet.page_setup.orientation, sheet.page_setup.fitToHeight) == ("landscape", 0)
    with pytest.raises(SteentoetsError, match="al een werkblad"):
        book.add_sheet("BLAD")


def test_styles_a_file_that_has_no_style_sheet():
    contents = parts(with_rows(""))
    del contents["xl/styles.xml"]
    for index in ("[Content_Types].xml", "xl/_rels/workbook.xml.rels"):
        contents[index] = re.sub(rb"<[^<]*styles\.xml[^>]*>", b"", contents[index])
    book = FileBook(pack(contents))
    book.set_look("Blad", Block(1, 1, 1, 1), GREEN)
    assert reopened(book)["Blad"]["A1"].fill.fgColor.rgb == "FF00FF00"


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        ('<row r="1048576"><c r="B1048576"><v>1</v></c></row>', "B1048576"),
        (
            '<row r="1"><c r="XFD1"><v>1</v></c></row>'
            '<row r="9000"><c r="A9000"><v>1</v></c></row>',
            "XFD1",
        ),
    ],
)
def test_a_far_cell_is_refused_by_name(rows, cell):
    with pytest.raises(SteentoetsError, match=f"Blad!{cell} is gevuld"):
        FileBook(with_rows(rows)).read("Blad")


def test_formatting_far_beyond_the_data_is_no_problem():
    rows = '<row r="1"><c r="A1"><v>1</v></c></row><row r="900000"><c r="XFD900000" s="1"/></row>'
    assert FileBook(with_rows(rows)).read("Blad") == [[1.0]]
