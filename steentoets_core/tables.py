"""The method on pandas DataFrames: a row per segment in, a row per segment out."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import fields
from difflib import get_close_matches
from itertools import takewhile
from numbers import Real
from typing import Any

import pandas as pd

from steentoets_core.engine import calculate
from steentoets_core.method.revetment.validation import NUMBER_FIELDS
from steentoets_core.model.messages import Message, SteentoetsError
from steentoets_core.model.results import Result
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import Stretch, Waves, WaveTable

Record = dict[str, Any]

_SEGMENT = tuple(field.name for field in fields(Segment))
_TEXTS = frozenset(field.name for field in fields(Segment) if field.type == "str")
_SECTION = ("number", "start", "end")
_TABLES = ("columns", "blocks", "rock")
_QUANTITIES, _SECTOR = ("hs", "period", "direction"), ("sector_start", "sector_end")
_STRETCH = tuple(field.name for field in fields(Stretch) if field.name not in _TABLES)
_PER_TABLE = tuple(f"{table}_{quantity}" for table in _TABLES for quantity in _QUANTITIES)
_SECTORS = {f"{table}_{bound}": (table, bound) for table in _TABLES for bound in _SECTOR}


def calculate_frame(
    segments: pd.DataFrame,
    waves: pd.DataFrame | WaveTable,
    settings: Settings | None = None,
    *,
    design: bool = False,
) -> pd.DataFrame:
    """Assess, or with `design` design, every row of `segments`. The result has the same index."""
    sections, positions = _read_sections(segments)
    table = waves if isinstance(waves, WaveTable) else waves_from_frame(waves)
    frame = results_to_frame(calculate(sections, table, settings, design=design))
    return frame.set_axis(positions).sort_index().set_axis(segments.index)


def results_to_frame(results: Iterable[Sequence[Result]]) -> pd.DataFrame:
    """A row per result: the main outcomes first, then all of `Result.values`."""
    return pd.DataFrame([_result_record(result) for section in results for result in section])


def _result_record(result: Result) -> Record:
    return {
        "score": result.values.get("eindscore"),
        "passes": result.scores.final.passes,
        "stability": result.stability,
        "governing_level": result.governing_level,
        "minimum_thickness": result.minimum_thickness,
        "errors": _joined(result.errors),
        "warnings": _joined(result.warnings),
        "remarks": _joined(result.remarks),
        "edition": result.edition,
        **result.values,
    }


def _joined(messages: Iterable[Message]) -> str:
    return " ".join(f"{m.text} [{m.field}]" if m.field else m.text for m in messages)


def sections_to_frame(sections: Iterable[CrossSection]) -> pd.DataFrame:
    """A row per segment. `section` counts the cross-sections, whose own numbers may repeat."""
    records = [
        {"section": count}
        | {name: getattr(section, name) for name in _SECTION}
        | {name: getattr(segment, name) for name in _SEGMENT}
        for count, section in enumerate(sections, 1)
        for segment in section.segments
    ]
    frame = _frame(records, ("section", *_SECTION, *_SEGMENT))
    has_names = any(isinstance(record["number"], str) for record in records)
    numbers = (name for name in (*_SECTION, *NUMBER_FIELDS) if name != "number" or not has_names)
    return frame.astype(dict.fromkeys(numbers, float))


def sections_from_frame(frame: pd.DataFrame) -> list[CrossSection]:
    """Rows with the same `section` form a cross-section, from sea to land in the frame's order."""
    return _read_sections(frame)[0]


def _read_sections(frame: pd.DataFrame) -> tuple[list[CrossSection], list[int]]:
    """The cross-sections, and for each of their segments its position in the frame."""
    records = _records(frame, "segmenten", ("section", *_SECTION, *_SEGMENT), required=("section",))
    groups: dict[object, list[int]] = {}
    for position, record in enumerate(records):
        if record["section"] is None:
            raise SteentoetsError(f"In rij {frame.index[position]} is de kolom section leeg.")
        groups.setdefault(record["section"], []).append(position)
    sections = [_cross_section([records[p] for p in group]) for group in groups.values()]
    return sections, [position for group in groups.values() for position in group]


def _cross_section(records: list[Record]) -> CrossSection:
    where = f"section {records[0]['section']}"
    shared = {name: _shared(records, name, where) for name in _SECTION if name in records[0]}
    return CrossSection([_segment(record) for record in records], **shared)


def _segment(record: Record) -> Segment:
    given = {name: record[name] for name in _SEGMENT if record.get(name) is not None}
    given.update({name: str(given[name]) for name in _TEXTS.intersection(given)})
    return Segment(**given)


def waves_to_frame(waves: WaveTable) -> pd.DataFrame:
    """A row per stretch and water level."""
    levels = list(takewhile(lambda level: level is not None, waves.levels)) or [None]
    # Of two stretches with the same bounds, only the first is ever used.
    first = {(stretch.start, stretch.end): stretch for stretch in reversed(waves.stretches)}
    records = [
        {name: getattr(stretch, name) for name in _STRETCH}
        | {"level": level}
        | _waves_at(stretch, index)
        | {name: getattr(getattr(stretch, t), bound) for name, (t, bound) in _SECTORS.items()}
        for stretch in waves.stretches
        if first[stretch.start, stretch.end] is stretch
        for index, level in enumerate(levels)
    ]
    sectors = [name for name in _SECTORS if any(record[name] is not None for record in records)]
    frame = _frame(records, (*_STRETCH, "level", *_PER_TABLE, *sectors))
    return frame.astype({name: float for name in frame if name != "reader_messages"})


def _waves_at(stretch: Stretch, index: int) -> Record:
    return {
        f"{table}_{quantity}": series[index]
        for table in _TABLES
        for quantity in _QUANTITIES
        if index < len(series := getattr(getattr(stretch, table), quantity))
    }


def waves_from_frame(frame: pd.DataFrame) -> WaveTable:
    """A field of `Waves`, such as `hs`, serves each table that has no column of its own for it."""
    known = (*_STRETCH, "level", *_QUANTITIES, *_PER_TABLE, *_SECTOR, *_SECTORS)
    groups: dict[object, list[Record]] = {}
    for record in _records(frame, "golven", known, required=("level", "design_level")):
        groups.setdefault((record.get("start"), record.get("end")), []).append(record)
    series = [[record["level"] for record in group] for group in groups.values()]
    levels: list[float | None] = max(series, key=len, default=[])
    if any(own != levels[: len(own)] for own in series):
        raise SteentoetsError(
            "De golven moeten voor elk subvak bij dezelfde waterstanden staan (kolom level)."
        )
    return WaveTable(levels, [_stretch(group) for group in groups.values()])


def _stretch(records: list[Record]) -> Stretch:
    first = records[0]
    where = f"de golven van {first.get('start', 0)} tot {first.get('end', 0)}"
    given = {name: _shared(records, name, where) for name in _STRETCH if name in first}
    given["reader_messages"] = given.get("reader_messages") or ()
    for table in _TABLES:
        names = {n: f"{table}_{n}" if f"{table}_{n}" in first else n for n in _QUANTITIES + _SECTOR}
        entered: Record = {n: [record.get(names[n]) for record in records] for n in _QUANTITIES}
        entered |= {n: _shared(records, names[n], where) for n in _SECTOR if names[n] in first}
        given[table] = Waves(**entered)
    return Stretch(**given)


def _shared(records: list[Record], name: str, where: str) -> Any:
    """The one value that these rows have in a column; it need not be repeated on each."""
    values = {record[name] for record in records} - {None}
    if len(values) > 1:
        raise SteentoetsError(f"De kolom {name} heeft meer dan één waarde in {where}.")
    value = next(iter(values), None)
    if name not in ("reader_messages", "number") and not isinstance(value, Real | None):
        raise SteentoetsError(f"De kolom {name} moet in {where} een getal zijn, geen '{value}'.")
    return value


def _frame(records: list[Record], columns: Sequence[str]) -> pd.DataFrame:
    """Keeps what a reader said, so that an unreadable cell does not turn into a blank one."""
    has_messages = any(record["reader_messages"] for record in records)
    kept = [name for name in columns if has_messages or name != "reader_messages"]
    return pd.DataFrame(records, columns=kept)


def _records(
    frame: pd.DataFrame, subject: str, known: Collection[str], required: Iterable[str]
) -> list[Record]:
    """The rows, with None for whatever pandas calls missing. A misspelt column is no blank."""
    for name in frame.columns:
        if name not in known:
            hint = "".join(f" Bedoelt u {n}?" for n in get_close_matches(str(name), known, n=1))
            raise SteentoetsError(f"De tabel met {subject} heeft een onbekende kolom {name}.{hint}")
    for name in required:
        if name not in frame.columns:
            raise SteentoetsError(f"De tabel met {subject} mist de kolom {name}.")
    if frame.columns.has_duplicates:
        twice = frame.columns[frame.columns.duplicated()][0]
        raise SteentoetsError(f"De tabel met {subject} heeft de kolom {twice} twee keer.")
    cells = frame.to_numpy(dtype=object, copy=True)
    cells[frame.isna().to_numpy()] = None
    names = list(frame.columns)
    return [dict(zip(names, row, strict=True)) for row in cells]
