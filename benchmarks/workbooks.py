"""The workbooks that are timed."""

from __future__ import annotations

import re
import zipfile
from pathlib import Path

from workbook_template.book import Block
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN, FIRST_DATA_ROW
from workbook_template.files.file_book import FileBook
from workbook_template.template.example import example_book
from xl_addin.commands.calculate import calculate_book

REFERENCE = Path(__file__).resolve().parents[2] / "shared" / "reference"
ROWS = 334  # of the Westerschelde workbook
_ROW = re.compile(rb'<row r="(\d+)".*?(?:</row>|(?<=")/>(?=<row|</sheetData))', re.DOTALL)


def real_sized(folder: Path) -> Path:
    """The Westerschelde workbook, or else the example's rows repeated to as many, calculated."""
    real = REFERENCE / "westerschelde-17.xlsx"
    if real.exists():
        return real
    book, path = example_book(), folder / "generated.xlsx"
    rows = _filled_rows(book, ASSESSMENT.sheet)
    repeated = [row for _ in range(0, ROWS, len(rows)) for row in rows][:ROWS]
    book.write(ASSESSMENT.sheet, FIRST_DATA_ROW, 1, repeated)
    blank = [[None] * len(row) for row in _filled_rows(book, DESIGN.sheet)]
    book.write(DESIGN.sheet, FIRST_DATA_ROW, 1, blank)
    calculate_book(book)
    book.save(path)
    return path


def _filled_rows(book: FileBook, sheet: str) -> list[list]:
    grid = book.read(sheet)
    last = max(number for number, row in enumerate(grid, 1) if any(row[1:6]))
    return [list(row) for row in book.read(sheet, Block(FIRST_DATA_ROW, 1, last, len(grid[0])))]


def enlarged(source: Path, target: Path, times: int) -> Path:
    """A copy in which the rows of TOETSING, with their results and styles, stand `times` times."""
    count = len(_filled_rows(FileBook.open(source), ASSESSMENT.sheet))
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as new:
        part = _assessment_part(old)
        for name in old.namelist():
            data = old.read(name)
            new.writestr(name, _repeat_rows(data, count, times) if name == part else data)
    return target


def _assessment_part(archive: zipfile.ZipFile) -> str:
    sheet = re.search(rb'<sheet name="TOETSING"[^>]*r:id="(\w+)"', archive.read("xl/workbook.xml"))
    relations = re.findall(rb"<Relationship [^>]*>", archive.read("xl/_rels/workbook.xml.rels"))
    relation = next(text for text in relations if b'Id="%s"' % sheet[1] in text)
    return "xl/" + re.search(rb'Target="([^"]+)"', relation)[1].decode()


def _repeat_rows(xml: bytes, count: int, times: int) -> bytes:
    rows = [row for row in _ROW.finditer(xml) if int(row[1]) >= FIRST_DATA_ROW]
    filled = [row for row in rows if int(row[1]) < FIRST_DATA_ROW + count]
    copies = (
        re.sub(rb'( r="[A-Z]*)\d+"', rb'\g<1>%d"' % (int(row[1]) + copy * count), row[0])
        for copy in range(times)
        for row in filled
    )
    head = re.sub(rb"<dimension [^>]*>", b"", xml[: rows[0].start()])
    return head + b"".join(copies) + xml[rows[-1].end() :]
