"""The changes to a row's input that are worth trying against each mechanism."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from steentoets_core.model.results import Result
from steentoets_core.model.segments import is_yes
from xl_addin.reports import wording
from xl_addin.reports.mechanisms import (
    CURRENT,
    FILTER,
    RESIDUAL,
    SLIDING,
    SUBSOIL,
    TOP_LAYER,
    Mechanism,
)

_EXTRA_METRES = (0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.25, 1.5)
_DENSITIES = range(2300, 3001, 100)
_GRAINS_MM = (3, 4, 5, 6, 8, 10, 14, 17, 20, 25, 30, 40, 50, 70)
_BAD_RECORDS = ("bad_experience", "bad_record", "transition_without_record", "bad_spacers")
_OPENINGS_MM = (0.3, 0.2, 0.15, 0.1, 0.08, 0.05)


class Change(NamedTuple):
    text: str
    fields: Mapping[str, Any]  # new values by field of `Segment`


class Lever(NamedTuple):
    helps: tuple[Mechanism, ...]
    changes: Callable[[Result], list[Change]]  # the smallest first


def metres(new: float, old: float) -> str:
    return f"{wording.length(new)} m dik in plaats van {wording.length(old)} m"


def _thicker(name: str, field: str, extras: Sequence[float]) -> Callable[[Result], list[Change]]:
    def changes(result: Result) -> list[Change]:
        old = getattr(result.segment, field)
        news = [round(old + extra, 9) for extra in extras] if old else []
        return [Change(f"{name} {metres(new, old)}", {field: new}) for new in news]

    return changes


def _heavier(result: Result) -> list[Change]:
    old = result.number("rho")
    text = "Soortelijke massa {} kg/m³ in plaats van {} kg/m³"
    heavier = [new for new in _DENSITIES if new > old and not wording.has_pba(result.segment)]
    return [Change(text.format(new, wording.number(old, 0)), {"density": new}) for new in heavier]


def _wedged(result: Result) -> list[Change]:
    segment = result.segment
    if not segment.open_area_pct or (is_yes(segment.washed_in) and is_yes(segment.clamped)):
        return []
    return [Change("Ingewassen en goed geklemd", {"washed_in": "ja", "clamped": "ja"})]


def _regraded(finer: bool, lowest: bool = False) -> Callable[[Result], list[Change]]:
    """Another D15 for a filter layer. An entered D50 keeps its ratio to it."""

    def changes(result: Result) -> list[Change]:
        segment = result.segment
        layer = "filter2" if lowest and segment.filter2_thickness else "filter"
        d15, d50 = getattr(segment, f"{layer}_d15_mm"), getattr(segment, f"{layer}_d50_mm")
        sizes = [size for size in _GRAINS_MM if d15 and (size < d15 if finer else size > d15)]
        name = f"{'Fijner' if finer else 'Grover'} {'tweede ' if layer == 'filter2' else ''}filter"
        found = []
        for size in sorted(sizes, reverse=finer):
            median = d50 and math.ceil(d50 * size / d15)
            text = f"{name}: D15 {size} mm in plaats van {wording.as_entered(d15)} mm"
            text += f", met D50 {median} mm" if median else ""
            found.append(Change(text, {f"{layer}_d15_mm": size, f"{layer}_d50_mm": median}))
        return found

    return changes


def _tighter_geotextile(result: Result) -> list[Change]:
    """One with smaller openings, or a new one if none lies on the subsoil."""
    old, codes = result.segment.geotextile_o90_mm, str(result.values["onderlaagtype"]).lower()
    above, clay, below = codes.partition("kl")
    text = "Een geotextiel op de ondergrond, met een O90 van {} mm"
    if not above.strip().endswith("ge"):
        old, codes = None, f"{above.strip()} ge {clay}{below}".strip()
    elif old:
        text = f"Geotextiel met een O90 van {{}} mm in plaats van {wording.as_entered(old)} mm"
    return [
        Change(text.format(wording.as_entered(s)), {"geotextile_o90_mm": s, "underlayers": codes})
        for s in _OPENINGS_MM
        if s < (old or math.inf)
    ]


def good_experience(result: Result) -> list[Change]:
    fields = {warning.field: "g" for warning in result.warnings if warning.code in _BAD_RECORDS}
    what = "Ervaring vanuit de zorgplicht" if "experience" in fields else "Ervaring"
    return [Change(f"{what} 'goed', als dat zo is", fields)] if fields else []


_MORE_CLAY = _thicker("Kleilaag", "clay_thickness", _EXTRA_METRES)
_MORE_FILTER = _thicker("Filterlaag", "filter_thickness", _EXTRA_METRES[:9])
_MORE_STONE = _thicker("Toplaag", "thickness", _EXTRA_METRES[:6])

LEVERS = (
    Lever((TOP_LAYER, CURRENT), _heavier),
    Lever((TOP_LAYER,), _wedged),
    Lever((TOP_LAYER,), _regraded(finer=True)),
    Lever((SUBSOIL,), _tighter_geotextile),
    Lever((SUBSOIL,), _regraded(finer=True, lowest=True)),
    Lever((SUBSOIL,), _MORE_FILTER),
    Lever((FILTER,), _MORE_STONE),
    Lever((FILTER,), _regraded(finer=False)),
    Lever((SLIDING,), _MORE_CLAY),
    Lever((SLIDING,), _MORE_FILTER),
    Lever((SLIDING,), _MORE_STONE),
    Lever((RESIDUAL,), _MORE_CLAY),
)
