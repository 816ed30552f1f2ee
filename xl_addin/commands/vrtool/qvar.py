"""Reading `Qvar_<doorsnede>.json`, in which VRTOOL keeps the waves of one location."""

from __future__ import annotations

import json
import math
import re
from collections import Counter
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.probability import MOST_TABLES, Limits, tail
from workbook_template.files.disk import read_bytes

MAX_MEGABYTES = 5  # a real file has some tens of kB
_MOST_LEVELS = 500
_FILE_NAME = re.compile(r"Qvar_(.+)\.json", re.IGNORECASE)
_TABLE_KEY = re.compile(r"(?:MHW|Qvar) ([0-9])_([0-9]{1,2})(?:_.*)?")
_LEVEL = (-20, 100)  # [m NAP]
_SERIES = {"waterstand": _LEVEL, "Hs": (0, 10), "Tp": (0, 30), "dir": (-360, 360)}
_YEAR, _BETA = (1900, 2500), (0, 6.3)  # those β are the exceedances that the engine takes

Json = dict[str, Any]


class Conditions(NamedTuple):
    level: float  # [m NAP]
    hs: float  # [m]
    tp: float  # [s]
    direction: float  # [degrees from north]


class Load(NamedTuple):
    """The waves for columns in one year, at one probability."""

    key: str
    year: int
    exceedance: float  # [1/year]
    design_level: float  # MHW [m NAP]
    conditions: tuple[Conditions, ...]  # by ascending level; there may be none


class Qvar(NamedTuple):
    section: float  # the number of the cross-section in the workbook
    years: dict[int, list[Load]]  # ascending, and each from frequent to rare


def location_of(path: Path) -> str:
    """VRTOOL's `doorsnede`, which stands only in the name of the file."""
    if found := _FILE_NAME.fullmatch(path.name):
        return found[1]
    raise SteentoetsError(
        "De naam moet Qvar_<doorsnede>.json zijn, want de resultaten heten naar die doorsnede."
    )


def read_qvar(path: Path) -> Qvar:
    """An error names the key, but does not repeat the name of the file."""
    data = _parse(path)
    section = _section_number(_entry(data, "dwarsprofiel"))
    indices = [(int(m[1]), int(m[2])) for key in data if (m := _TABLE_KEY.fullmatch(key))]
    last_year, last_table = map(max, zip((0, 0), *indices, strict=True))
    years = [
        _one_year([_load(data, f"{i}_{j}") for j in range(last_table + 1)])
        for i in range(last_year + 1)
    ]
    for (earlier, *_), (later, *_) in pairwise(years):
        if later.year <= earlier.year:
            raise SteentoetsError(
                f"'zichtjaar' van '{later.key}' moet later zijn dan dat van '{earlier.key}'."
            )
    return Qvar(section, {loads[0].year: loads for loads in years})


def _parse(path: Path) -> Json:
    with suppress(OSError):  # `read_bytes` says why
        if path.stat().st_size > MAX_MEGABYTES * 1_000_000:
            raise SteentoetsError(f"Het bestand is groter dan de grens van {MAX_MEGABYTES} MB.")
    try:
        # From bytes, `json` finds the encoding and skips a byte order mark by itself.
        data = json.loads(read_bytes(path), object_pairs_hook=_without_repeats, parse_int=float)
    except json.JSONDecodeError as error:
        raise SteentoetsError(
            f"Dit is geen geldige JSON: het gaat mis op regel {error.lineno}, bij teken "
            f"{error.colno}."
        ) from error
    except (UnicodeDecodeError, RecursionError) as error:
        raise SteentoetsError("Dit is geen leesbare JSON in UTF-8 of UTF-16.") from error
    if not isinstance(data, dict):
        raise SteentoetsError("Dit is geen Qvar-bestand van VRTOOL: het begint niet met '{'.")
    return data


def _without_repeats(pairs: list[tuple[str, Any]]) -> Json:
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1:
            raise SteentoetsError(f"De sleutel '{key[:40]}' staat er {count} keer in.")
    return dict(pairs)


def _entry(data: Json, key: str, within: str = "") -> Any:
    if key not in data:
        raise SteentoetsError(f"De sleutel '{key}' ontbreekt{within and f' in {within!r}'}.")
    return data[key]


def _section_number(value: object) -> float:
    """Text, or a number in older files."""
    with suppress(ValueError):
        if math.isfinite(number := float(str(value).replace(",", "."))):
            return number
    raise SteentoetsError(
        f"'dwarsprofiel' moet het nummer van een dwarsprofiel in de werkmap zijn. {_stands(value)}"
    )


def _load(data: Json, index: str) -> Load:
    key = f"Qvar {index}_zuilen"
    table = _entry(data, key)
    if not isinstance(table, dict):
        raise SteentoetsError(f"'{key}' moet sleutels tussen {{ en }} bevatten. {_stands(table)}")
    year = _number(_entry(table, "zichtjaar", key), f"'zichtjaar' van '{key}'", _YEAR)
    beta = _number(_entry(table, "beta", key), f"'beta' van '{key}'", _BETA)
    design_level = _number(_entry(data, f"MHW {index}"), f"'MHW {index}'", _LEVEL)
    return Load(key, round(year), tail(beta), design_level, _conditions(table, key))


def _conditions(table: Json, key: str) -> tuple[Conditions, ...]:
    series = {name: _series(table, name, key) for name in _SERIES}
    if len({len(values) for values in series.values()}) > 1:
        counts = ", ".join(f"'{name}' {len(values)}" for name, values in series.items())
        raise SteentoetsError(f"De lijsten van '{key}' zijn niet even lang: {counts}.")
    conditions = tuple(map(Conditions, *series.values()))
    for place, (lower, upper) in enumerate(pairwise(conditions), 2):
        if upper.level <= lower.level:
            raise SteentoetsError(
                f"'waterstand' van '{key}' moet oplopen, maar waarde {place} is niet hoger dan de "
                "vorige."
            )
    for place, each in enumerate(conditions, 1):
        if each.hs and not each.tp:
            raise SteentoetsError(f"Waarde {place} in 'Tp' van '{key}' is 0, maar er zijn golven.")
    return conditions


def _series(table: Json, name: str, key: str) -> list[float]:
    values, where = _entry(table, name, key), f"'{name}' van '{key}'"
    if not isinstance(values, list) or len(values) > _MOST_LEVELS:
        raise SteentoetsError(f"{where} moet een lijst van hoogstens {_MOST_LEVELS} getallen zijn.")
    return [_number(v, f"Waarde {n} in {where}", _SERIES[name]) for n, v in enumerate(values, 1)]


def _number(value: Any, where: str, span: tuple[float, float]) -> float:
    if objection := Limits(where, *span).objection(None if isinstance(value, bool) else value):
        raise SteentoetsError(f"{objection} {_stands(value)}")
    return float(value)


def _stands(value: object) -> str:
    if isinstance(value, list | dict):
        return "Er staat een lijst." if isinstance(value, list) else "Er staan sleutels."
    return f"Er staat {json.dumps(value, ensure_ascii=False).removesuffix('.0')[:40]}."


def _one_year(loads: list[Load]) -> list[Load]:
    """A table comes twice where the signal value of a trajectory equals its lower limit."""
    by_chance: dict[float, Load] = {}
    for load in loads:
        if load.year != loads[0].year:
            raise SteentoetsError(
                f"'zichtjaar' van '{load.key}' is anders dan dat van '{loads[0].key}'."
            )
        twin = by_chance.setdefault(load.exceedance, load)
        if twin._replace(key=load.key) != load:
            raise SteentoetsError(
                f"'{twin.key}' en '{load.key}' hebben dezelfde 'beta', maar andere golven of een "
                "ander MHW."
            )
    if not 2 <= len(by_chance) <= MOST_TABLES:
        raise SteentoetsError(
            f"Zichtjaar {loads[0].year} moet 2 tot {MOST_TABLES} tabellen met verschillende 'beta' "
            f"hebben, en heeft er {len(by_chance)}."
        )
    return sorted(by_chance.values(), key=lambda load: -load.exceedance)
