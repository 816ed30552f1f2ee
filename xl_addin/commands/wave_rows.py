"""The wave rows that must come along when rows go from toetsing to ontwerp, or back."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from steentoets_core.method.loads.boundary import StretchFinder
from steentoets_core.model.waves import Stretch
from workbook_template.catalogue.sheets import LEVEL_ROW, Mode
from workbook_template.reading.cells import UnreadableCell, read_number
from workbook_template.reading.waves import WaveSheet, read_wave_sheet
from xl_addin.commands.rows import Record, RowBook, RowSheet, insert_records


@dataclass(frozen=True, slots=True)
class MissingWaves:
    """`rows` of the source's wave sheet can come along; `notes` say why others cannot."""

    source: Mode
    target: Mode
    rows: list[int]
    levels: Sequence[float | None]  # to fill in, if the target has no waves yet
    notes: list[str]


def find_missing_waves(
    book: RowBook, source: Mode, target: Mode, records: Sequence[Record]
) -> MissingWaves:
    ours, theirs = read_wave_sheet(book, source), read_wave_sheet(book, target)
    in_ours, in_theirs = StretchFinder(ours.table), StretchFinder(theirs.table)
    rows, notes = [], []
    for start, end in dict.fromkeys(_bounds(source, records)):
        stretch, present = in_ours.find(start, end), in_theirs.find(start, end)
        if not isinstance(stretch, Stretch):
            continue
        where = f"vak {stretch.start:g} tot {stretch.end:g}".replace(".", ",")
        if isinstance(present, Stretch):
            if present != stretch or ours.table.levels != theirs.table.levels:
                notes.append(f"{target.wave_sheet} heeft voor {where} andere golven; die gelden.")
        elif obstacle := _obstacle(stretch, ours, theirs):
            notes.append(f"Vul de golven van {where} zelf in op {target.wave_sheet}: {obstacle}.")
        else:
            rows.append(ours.rows[ours.table.stretches.index(stretch)])
    levels = () if theirs.rows else ours.table.levels
    return MissingWaves(source, target, sorted(set(rows)), levels, list(dict.fromkeys(notes)))


def bring_waves(book: RowBook, missing: MissingWaves) -> None:
    source = RowSheet.open(book, missing.source.wave_sheet)
    target = RowSheet.open(book, missing.target.wave_sheet)
    places = [n for column, n in target.inputs.items() if column.field.startswith("columns.period")]
    for place, level in zip(places, missing.levels, strict=False):
        book.write(target.name, LEVEL_ROW, place, [[level]])
    insert_records(target, target.end(), source.records(missing.rows))


def _bounds(mode: Mode, records: Sequence[Record]) -> Iterator[tuple[float | None, float | None]]:
    start, end = mode.input("start").name, mode.input("end").name
    for record in filter(None, records):
        try:
            yield read_number(record.get(start)), read_number(record.get(end))
        except UnreadableCell:
            continue  # the calculation names this cell


def _obstacle(stretch: Stretch, ours: WaveSheet, theirs: WaveSheet) -> str:
    if theirs.rows and ours.table.levels != theirs.table.levels:
        return "dat blad heeft andere waterstanden in de kop"
    if any(_overlap(stretch, other) for other in theirs.table.stretches):
        return "het overlapt daar met een ander vak"
    return ""


def _overlap(a: Stretch, b: Stretch) -> bool:
    return (a.start or 0) < (b.end or 0) and (b.start or 0) < (a.end or 0)
