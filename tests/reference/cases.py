"""Cross-sections with the results of the original: from workbooks, or from the stored choice."""

import json
import lzma
import math
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path

from steentoets_core import (
    CrossSection,
    DesignFactors,
    Factor,
    PbaProperties,
    Segment,
    Settings,
    Stretch,
    Switches,
    Waves,
    WaveTable,
    calculate,
)
from steentoets_core.method.loads.boundary import StretchFinder
from workbook_template.files.file_book import FileBook
from workbook_template.reading.settings import read_settings
from workbook_template.reading.sheet import filled_modes, read_sheet

CHOICE = Path(__file__).with_name("choice.jsonl.xz")
NO_VALUE = 1e30
MESSAGE_COLUMNS = ("fout", "waarschuwing")


@dataclass(frozen=True)
class Case:
    """One cross-section. Of the original's messages, `expected` only says whether there are any."""

    name: str
    section: CrossSection
    waves: WaveTable
    settings: Settings
    design: bool
    expected: list[dict]

    def calculate(self):
        return calculate([self.section], self.waves, self.settings, design=self.design)[0]

    def differences(self, results):
        return [
            f"{self.name}, segment {number}, {name}: expected {wanted!r}, got {cells.get(name)!r}"
            for number, (stored, cells) in enumerate(
                zip(self.expected, map(as_cells, results), strict=True), 1
            )
            for name, wanted in stored.items()
            if not agree(wanted, cells.get(name))
        ]


def as_cells(result):
    messages = {"fout": bool(result.errors), "waarschuwing": bool(result.warnings)}
    return {**result.values, **messages, "indicator": int(result.status)}


def agree(wanted, value):
    """The tolerance is that of the comparison tool that comes with the reference cases."""
    if isinstance(value, float) and not math.isfinite(value):
        value = -NO_VALUE if value < 0 else NO_VALUE
    if isinstance(wanted, int | float) and isinstance(value, int | float):
        return math.isclose(wanted, value, rel_tol=1e-6, abs_tol=1e-7)
    return str("" if wanted is None else wanted).strip() == str("" if value is None else value)


def read_cases(path):
    book = FileBook.open(path)
    for mode in filled_modes(book):
        settings = read_settings(book, None, mode)
        sheet = read_sheet(book, mode, settings)
        finder = StretchFinder(sheet.waves)
        for section, rows in zip(sheet.sections, sheet.rows, strict=True):
            stretch = finder.find(section.start, section.end)
            stretches = [stretch] if isinstance(stretch, Stretch) else sheet.waves.stretches
            yield Case(
                f"{path.parent.name}/{path.stem} row {rows[0]}",
                section,
                WaveTable(sheet.waves.levels, stretches),
                settings,
                mode.design,
                [_without_texts(sheet.stored(row)) for row in rows],
            )


def _without_texts(stored):
    return stored | {name: bool(str(stored[name] or "").strip()) for name in MESSAGE_COLUMNS}


def store_choice(cases):
    lines = [json.dumps(_as_json(case), ensure_ascii=False) for case in cases]
    CHOICE.write_bytes(lzma.compress("\n".join(lines).encode()))


def _as_json(case):
    record = asdict(case)
    record["expected"] = [
        {name: float(f"{v:.9g}") if isinstance(v, float) else v for name, v in row.items()}
        for row in case.expected
    ]
    record["section"]["segments"] = [
        {name: value for name, value in segment.items() if value not in (None, "", ())}
        for segment in record["section"]["segments"]
    ]
    return record


@cache
def chosen_cases():
    lines = lzma.decompress(CHOICE.read_bytes()).decode().splitlines()
    return [_from_json(**json.loads(line)) for line in lines]


def _from_json(name, section, waves, settings, design, expected):
    segments = [Segment(**segment) for segment in section.pop("segments")]
    table = WaveTable(waves["levels"], [_stretch(**stretch) for stretch in waves["stretches"]])
    return Case(
        name, CrossSection(segments, **section), table, _settings(**settings), design, expected
    )


def _stretch(columns, blocks, rock, reader_messages, **levels):
    return Stretch(columns=Waves(**columns), blocks=Waves(**blocks), rock=Waves(**rock), **levels)


def _settings(pba_properties, design_factors, switches, **plain):
    return Settings(
        pba_properties=PbaProperties(**pba_properties),
        design_factors=DesignFactors(**{k: Factor(**v) for k, v in design_factors.items()}),
        switches=Switches(**switches),
        **plain,
    )
