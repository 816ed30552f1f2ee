"""A record of pressures on the slope: a line for each moment, and a column for each gauge."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from steentoets_core.analysis.tailored.results import Record
from steentoets_core.basics.numerics import GRAVITY
from steentoets_core.model.messages import SteentoetsError
from workbook_template.files.disk import read_bytes
from workbook_template.reading.cells import UnreadableCell, quoted, read_number
from xl_addin.commands.delimited import filled_lines, readings

MOST_MEGABYTES, MOST_STEPS, MOST_GAUGES = 50, 100_000, 200
_FARTHEST_HEAD = 100.0  # from its gauge [m]; more is a wrong unit, or a code such as -999
_UNIT = r"(?: ?[\[(] ?(?P<unit>[^\])]*?) ?[\])])?"
_TIME = re.compile(rf"(?:tijd|time|t){_UNIT}(?=$|[\s;,\"])", re.IGNORECASE)
_GAUGE = re.compile(
    rf"(?:z ?= ?|nap ?)?(?P<level>[-+−]? ?[\d.,]+(?:e[-+]?\d+)?)(?: ?m(?: ?\+? ?nap)?)?{_UNIT}",
    re.IGNORECASE,
)
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}")
_SECONDS = {"": 1.0, "s": 1.0, "sec": 1.0, "ms": 0.001}
_HEAD_UNITS = ("", "m", "m+nap", "mnap")
_PASCALS = {"pa": 1.0, "n/m2": 1.0, "kpa": 1e3, "kn/m2": 1e3, "mbar": 1e2}
_EXAMPLE = "tijd [s];1,5;2,0;2,5"


class _Gauge(NamedTuple):
    level: float
    pascals: float | None  # in one of its units; None if it gives the head itself


class _FaultError(Exception):
    """In the line that is being read."""


def read_record(path: Path, water_density: float) -> Record:
    try:
        if path.is_file() and path.stat().st_size > MOST_MEGABYTES * 1e6:
            raise SteentoetsError(f"Het bestand is groter dan de grens van {MOST_MEGABYTES} MB.")
        return parse_record(read_bytes(path), water_density)
    except SteentoetsError as error:
        raise SteentoetsError(f"{path}: {error}") from error


def parse_record(data: bytes, water_density: float) -> Record:
    """Whatever stands above the headings is a title."""
    (number, headings), *body = _from_headings(filled_lines(data))
    if not 0 < len(body) <= MOST_STEPS:
        raise SteentoetsError(
            f"Onder de kopregel staan {len(body)} regels; dat moeten er 1 tot {MOST_STEPS} zijn."
        )
    separator = next((each for each in "\t;," if each in headings), " ")
    rows: list[list[float]] = []
    try:
        seconds, gauges = _headings(_cells(headings, separator))
        is_dutch = separator != "," and any("," in line for _, line in body)
        is_dutch |= separator == ";" and any(gauge.pascals == 1 for gauge in gauges)
        for number, line in body:  # noqa: B007 - a fault names it
            rows.append(_numbers(_cells(line, separator), len(gauges) + 1, is_dutch))
            if len(rows) > 1 and rows[-1][0] <= rows[-2][0]:
                raise _FaultError("De tijd moet later zijn dan in de regel ervoor.")
    except _FaultError as fault:
        raise SteentoetsError(f"Regel {number}: {fault}") from None
    table = np.array(rows)
    heads = _heads(table[:, 1:], gauges, water_density, [number for number, _ in body])
    order = np.argsort(levels := np.array([gauge.level for gauge in gauges]))
    return Record(seconds * table[:, 0], levels[order], heads[:, order])


def _from_headings(lines: Sequence[tuple[int, str]]) -> Sequence[tuple[int, str]]:
    for index, (_, line) in enumerate(lines):
        text = line.lstrip(' \t;,"#')
        if (time := _TIME.match(text)) and re.search(r"[\t;,]|^[\d .+-]+$", text[time.end() :]):
            return lines[index:]
    raise SteentoetsError(
        "Er is geen kopregel. Die begint met 'tijd', en noemt dan het niveau van elke drukopnemer "
        f"in m+NAP, zoals: {_EXAMPLE}"
    )


def _cells(line: str, separator: str) -> list[str]:
    """Without the empty columns on either side."""
    if '"' in line:
        cells = list(readings(line, separator))[-1]
    else:
        cells = [cell.strip() for cell in line.split(separator.strip(" ") or None)]
    filled = [index for index, cell in enumerate(cells) if cell]
    return cells[filled[0] : filled[-1] + 1] if filled else []


def _headings(cells: Sequence[str]) -> tuple[float, list[_Gauge]]:
    time = _TIME.fullmatch(cells[0].lstrip("# "))
    if time is None or (seconds := _SECONDS.get(_unit(time))) is None:
        raise _FaultError(
            f"De eerste kop moet 'tijd [s]' of 'tijd [ms]' zijn, niet {quoted(cells[0])}."
        )
    gauges = list(map(_gauge, cells[1:]))
    if not 2 <= len(gauges) <= MOST_GAUGES:
        raise _FaultError(f"Noem 2 tot {MOST_GAUGES} drukopnemers, zoals: {_EXAMPLE}")
    if len({gauge.level for gauge in gauges}) < len(gauges):
        raise _FaultError("Twee drukopnemers hebben hetzelfde niveau.")
    if len({gauge.pascals is None for gauge in gauges}) > 1:
        raise _FaultError("Zet de eenheid van de druk bij elke drukopnemer, of bij geen.")
    return seconds, gauges


def _gauge(heading: str) -> _Gauge:
    """A name such as P1 is refused, since its number is no level."""
    found = _GAUGE.fullmatch(heading)
    if found is None:
        raise _FaultError(
            f"De kop {quoted(heading)} is geen niveau. Zet boven elke kolom het niveau van de "
            "drukopnemer in m+NAP, zoals 1,5 of 1,5 [kPa]."
        )
    unit = _unit(found)
    if unit not in (*_HEAD_UNITS, *_PASCALS):
        raise _FaultError(f"De eenheid in {quoted(heading)} is onbekend: kies m, kPa, Pa of mbar.")
    return _Gauge(_number(found["level"]), _PASCALS.get(unit))


def _unit(heading: re.Match[str]) -> str:
    return (heading["unit"] or "").lower().replace(" ", "").replace("²", "2")


def _numbers(cells: Sequence[str], count: int, is_dutch: bool) -> list[float]:
    if len(cells) != count:
        raise _FaultError(f"Hier staan {len(cells)} waarden, maar de kopregel heeft er {count}.")
    if is_dutch and (odd := list(filter(_THOUSANDS.fullmatch, cells))):
        raise _FaultError(
            f"{quoted(odd[0])} kan duizendtallen of decimalen betekenen. Gebruik een decimale "
            "komma, en geen teken voor duizendtallen."
        )
    return list(map(_number, cells))


def _number(cell: str) -> float:
    try:  # the quick way, for nearly all of a million cells
        if "_" not in cell and math.isfinite(number := float(cell.replace(",", "."))):
            return number
    except ValueError:
        pass
    try:
        found = read_number(cell)
    except UnreadableCell as problem:
        raise _FaultError(str(problem)) from None
    if found is None:
        raise _FaultError("Er ontbreekt een waarde.")
    return found


def _heads(
    values: np.ndarray, gauges: Sequence[_Gauge], water_density: float, numbers: Sequence[int]
) -> np.ndarray:
    def columns() -> Iterator[np.ndarray]:
        for column, (level, pascals) in zip(values.T, gauges, strict=True):
            yield (
                column if pascals is None else level + pascals * column / (water_density * GRAVITY)
            )

    heads = np.column_stack(list(columns()))
    faults = np.argwhere(np.abs(heads - [gauge.level for gauge in gauges]) > _FARTHEST_HEAD)
    if len(faults):
        step, gauge = faults[0]
        raise SteentoetsError(
            f"Regel {numbers[step]}: {quoted(float(values[step, gauge]))} is geen waterdruk op een "
            "talud. Controleer de eenheid in de kopregel, en haal codes voor een uitval weg."
        )
    return heads
