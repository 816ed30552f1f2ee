"""Small workbooks to report on, and ways to look into a document."""

from tests.files import workbooks
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import compute
from xl_addin.reports.document import Part, Picture, Table, walk
from xl_addin.reports.text import as_text


def small_book(rows=None, **options):
    return FileBook(workbooks.build(rows, **options), "proef.xlsx")


def dike_with(**changes):
    """Columns in rows 8 and 10, and grass above them. The changes go to row 8."""
    return small_book(workbooks.dike(**changes))


def type_in(book, mode, row, **fields):
    for field, value in fields.items():
        book.write(mode.sheet, row, mode.input(field).number, [[value]])


def result_at(book, row, mode=ASSESSMENT):
    return dict(compute(book, mode).by_row())[row]


def prose(document):
    """The text on one line, so that a test does not depend on where lines break."""
    return " ".join(as_text(document).split())


def part(document, title):
    found = [b for b in walk(document.blocks) if isinstance(b, Part) and b.title.startswith(title)]
    assert found, f"no part '{title}'"
    return found[0]


def rows_of(section):
    """The cells of the first table in a part or document."""
    table = next(block for block in walk(section.blocks) if isinstance(block, Table))
    return [[str(cell) for cell in line.cells] for line in table.lines]


def drawings(document, kind):
    pictures = (block for block in walk(document.blocks) if isinstance(block, Picture))
    return [picture.drawing for picture in pictures if isinstance(picture.drawing, kind)]


def dutch_number(text):
    return float(text.split()[0].replace(",", "."))
