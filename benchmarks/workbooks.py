"""The workbooks that are timed."""

from __future__ import annotations

import re
import zipfile
from pathlib import Path

import numpy as np

from tests.probability.cases import SPREADS_A
from workbook_template.book import Block
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN, FIRST_DATA_ROW
from workbook_template.files.file_book import FileBook
from workbook_template.probability.choices import SPREAD_KEYS, create_choices_table
from workbook_template.probability.waves import create_waves_table
from workbook_template.reading.waves import read_waves
from workbook_template.template.example import example_book
from xl_addin.commands.calculate import calculate_book

REFERENCE = Path(__file__).resolve().parents[2] / "shared" / "reference"
ROWS = 334  # of the Westerschelde workbook
_LOADS = ((1 / 30, -1.8, 0.6), (1e-3, -0.6, 0.85), (1e-4, 0.0, 1.0), (1e-7, 0.8, 1.3))
_ROW = re.compile(rb'<row r="(\d+)".*?(?:</row>|(?<=")/>(?=<row|</sheetData))', re.DOTALL)


def wave_record(folder: Path, steps: int) -> Path:
    """Irregular waves of about 2 m that run up a slope of 1:4 around NAP +5 m, at 10 Hz."""
    times, levels = 0.1 * np.arange(steps)[:, None], np.arange(0, 8.01, 0.2)
    heads = np.full((steps, len(levels)), 5.0)
    for period, amplitude in ((5.0, 0.6), (5.7, 0.5), (4.1, 0.3)):
        phase = 2 * np.pi * (times / period - 4 * levels / 14)
        heads += amplitude * (np.cos(phase) + 0.5 * np.sin(2 * phase))  # with steep fronts
    path, heading = folder / "record.csv", ";".join(["tijd", *(f"{z:.1f}" for z in levels)])
    table = np.hstack([times, np.maximum(heads, levels)])
    np.savetxt(path, table, "%.3f", ";", header=heading, comments="")
    return path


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


def with_probability_input(source: Path, folder: Path, level: int) -> Path:
    """Level 1 gets four tables made from the workbook's own, and level 2 all seven spreads."""
    book, target = FileBook.open(source), folder / f"level-{level}.xlsx"
    spreads = {key: getattr(SPREADS_A, key) for key in SPREAD_KEYS}
    norm = {"signal": 1e-4, "maximum": 1e-3, "section_factor": 1.5, "target": 1.25e-5}
    chosen = spreads if level == 2 else norm
    create_choices_table(book, {key: (value, None) for key, value in chosen.items()})
    table, waves = create_waves_table(book), read_waves(book, ASSESSMENT)
    lines = [
        [
            *(None, stretch.start, stretch.end, chance, stretch.design_level + rise, height),
            *(
                value
                for each in stretch.tables[:2]
                for value in (each.hs[n] * size, each.period[n] * size**0.5, each.direction[n])
            ),
        ]
        for stretch in waves.stretches
        for chance, rise, size in (_LOADS if level == 1 else ())
        for n, height in enumerate(waves.levels)
        if height is not None
    ]
    book.write(table.sheet, table.heading_row + 1, 1, lines)
    book.save(target)
    return target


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
