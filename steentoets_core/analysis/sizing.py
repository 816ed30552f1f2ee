"""The thickness at which a top layer is confirmed to pass."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from steentoets_core.method.loads.boundary import StretchFinder
from steentoets_core.method.preparation import prepare
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.state import Job, Row
from steentoets_core.method.top_layer.searches import Search, run, together
from steentoets_core.method.top_layer.variants import (
    calculate_top_layer,
    entered_thickness,
    failing_among,
    least_passing_thickness,
    next_sizes,
)
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.segments import CrossSection
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import WaveTable


def passing_thicknesses(
    sections: Sequence[CrossSection],
    waves: WaveTable,
    settings: Settings | None = None,
    *,
    design: bool = False,
    step: float = 0.01,
) -> list[list[float | None]]:
    """For each segment the thickness to enter [m] with which it just bears waves and current.

    Each is a multiple of `step` that passed a full recalculation, while one step less did not.
    A thicker stone can score worse, so the sizes up to 0.15 m above it passed too. Only where no
    thickness has that, as under shallow grout, is it the first that passes by itself.
    A failure at any level that the search tries counts, even if the final calculation hides it.
    It is None for a segment without a stone top layer, with an error, or that no thickness up to
    4 m helps. For PBA it is the thickness of the PBA. Other mechanisms are not considered.
    """
    return _for_each_row(_lasting, sections, Job(waves, settings or Settings(), design), step)


def first_passing_thicknesses(
    sections: Sequence[CrossSection], job: Job, step: float
) -> list[list[float | None]]:
    """The same without the sizes above it, for a caller that calculates those in full."""
    return _for_each_row(_first, sections, job, step)


def _for_each_row(
    size: Callable[[Row, float], Search[float | None]],
    sections: Sequence[CrossSection],
    job: Job,
    step: float,
) -> list[list[float | None]]:
    if not 0.001 <= step <= 1:
        raise SteentoetsError("De stap van de dikte moet tussen 0,001 en 1 m liggen.")
    finder = StretchFinder(job.waves)
    prepared = [prepare(source, None, job, finder) for source in sections]
    return run((together([size(row, step) for row in each.rows]) for each in prepared), job)


def _lasting(row: Row, step: float) -> Search[float | None]:
    first = thickness = yield from _first(row, step)
    while thickness and (failing := (yield from failing_among(row, next_sizes(thickness, step)))):
        above = failing[-1] + step
        thickness = yield from least_passing_thickness(row, step, above, known_to_fail=above)
    return thickness or first


def _first(row: Row, step: float) -> Search[float | None]:
    if not row.calculable or row.stone.type is Type.GRASS_BLOCKS:
        return None
    yield from calculate_top_layer(row)
    if math.isnan(row.governing.stability):
        return None
    surplus = row.governing.surplus
    start = entered_thickness(row) - (0.0 if math.isnan(surplus) else surplus)
    return (yield from least_passing_thickness(row, step, start))
