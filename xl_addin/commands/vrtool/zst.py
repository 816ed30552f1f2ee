"""`ZST_<doorsnede>_<year>.json`: a cross-section with the keys and conventions of VRTOOL."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from steentoets_core.model.results import Result
from xl_addin.commands.vrtool.relation import Point

STAND_IN_TYPE = 27.1  # what VRTOOL itself writes for stone that it replaces
_STONE_TYPES = (26.0, 27.9)  # all that VRTOOL calculates
_GRASS = 20.0
_LEAST_SLOPE = 0.001  # VRTOOL divides by the slope
_SEA_WATER = 1025.0  # [kg/m³], which VRTOOL takes on fresh water too


class Part(NamedTuple):
    """A `deelvak`. What it does not have is NaN."""

    seaward_level: float  # [m NAP]
    landward_level: float
    slope: float
    top_layer: float
    thickness: float  # [m]
    stone_thickness: float = math.nan
    delta: float = math.nan
    ratio: float = math.nan  # Hs/ΔD at the least thickness, under the workbook's own waves


def file_year(year: int, years: Sequence[int]) -> int:
    """VRTOOL has moved its first year from 2025 to 2023, and reads older waves as that year's.

    Its files for stone must have the years of those for grass, so we do the same.

    >>> [file_year(year, [2025, 2100]) for year in (2025, 2100)], file_year(2025, [2023, 2025])
    ([2023, 2100], 2025)
    """
    return 2023 if year == years[0] == 2025 else year


def file_name(location: str, year: int) -> str:
    return f"ZST_{location}_{year}.json"


def count_taken(results: Sequence[Result]) -> int:
    """VRTOOL takes the rows up to the last that rises, and the next one as the crest."""
    rising = [index for index, result in enumerate(results) if result.number("tana") > 0]
    return min(max(rising, default=-1) + 2, len(results))


def slope_parts(results: Sequence[Result], stone: Mapping[int, float]) -> list[Part]:
    """`stone` has the thickness [m] of each row that gets a relation."""
    parts: list[Part] = []
    lift = 0.0
    for index, result in enumerate(results):
        segment, slope = result.segment, result.number("tana")
        seaward = round(result.number("zl") + lift, 9)
        lift = 0.0 if slope else lift + _LEAST_SLOPE * result.number("bsegm")
        part = Part(
            seaward,
            round(result.number("zr") + lift, 9),
            slope or _LEAST_SLOPE,
            float(segment.top_layer or math.nan),
            float(segment.thickness or math.nan),
        )
        parts.append(_as_stone(part, result, stone[index]) if index in stone else part)
    return parts


def _as_stone(part: Part, result: Result, thickness: float) -> Part:
    """Under its own code, VRTOOL would not count a stone of a type that it does not know."""
    delta = (result.number("rho") - _SEA_WATER) / _SEA_WATER
    strength = delta * (thickness - result.number("d_over"))
    is_known = _STONE_TYPES[0] <= part.top_layer <= _STONE_TYPES[1]
    return part._replace(
        top_layer=part.top_layer if is_known else STAND_IN_TYPE,
        thickness=thickness,
        stone_thickness=thickness,
        delta=delta,
        ratio=result.number("hs") / strength if strength > 0 else math.nan,
    )


def first_grass(parts: Sequence[Part]) -> float:
    """An index, although VRTOOL names it as if it were a level."""
    return next((float(n) for n, part in enumerate(parts) if part.top_layer == _GRASS), math.nan)


def contents(
    year: int, section: float, parts: Sequence[Part], lines: Mapping[int, Sequence[Point]]
) -> bytes:
    data: dict[str, object] = {
        "zichtjaar": year,
        "dwarsprofiel": f"{section:.15g}",
        "aantal deelvakken": len(parts),
        "Zo": [part.seaward_level for part in parts],
        "Zb": [part.landward_level for part in parts],
        "overgang huidig": [first_grass(parts)] * len(parts),
        "D huidig": [part.thickness for part in parts],
        "D effectief": [part.stone_thickness for part in parts],
        "tana": [part.slope for part in parts],
        "toplaagtype": [part.top_layer for part in parts],
        "delta": [part.delta for part in parts],
        "ratio_voldoet": [part.ratio for part in parts],
    }
    for index, points in lines.items():
        thicknesses, betas = zip(*points, strict=True)
        data[f"deelvak {index}"] = {"D_opt": thicknesses, "betaFalen": betas}
    return json.dumps(data, indent=4).encode()  # with a bare NaN, as VRTOOL reads and writes it
