"""The thickness at which a top layer is confirmed to pass."""

import math
from collections.abc import Sequence

from steentoets_core.analysis.results import collector_paused
from steentoets_core.analysis.thickness import failing_among, least_passing_thickness, next_sizes
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.dike import survey_all
from steentoets_core.method.preparation.row import PreparedRow, prepare_rows
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.rules import rules_for
from steentoets_core.method.top_layer.searches import Search, run, together
from steentoets_core.method.top_layer.stage import calculate_top_layer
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
    _check(step)
    with collector_paused():
        dikes = survey_all(sections, waves, rules_for(settings, design))
        return run(together([_size(row, step, True) for row in prepare_rows(d)]) for d in dikes)


def first_passing_thicknesses(rows: Sequence[PreparedRow], step: float) -> list[float | None]:
    """The same without the sizes above it, for a caller that calculates those in full."""
    _check(step)
    return run(_size(row, step, False) for row in rows)


def _check(step: float) -> None:
    if not 0.001 <= step <= 1:
        raise SteentoetsError("De stap van de dikte moet tussen 0,001 en 1 m liggen.")


def _size(row: PreparedRow, step: float, must_last: bool) -> Search[float | None]:
    top = yield from calculate_top_layer(row, Log())
    if math.isnan(top.stability) or row.revetment.type is Type.GRASS_BLOCKS:
        return None
    start = row.revetment.sized_thickness - (0.0 if math.isnan(top.surplus) else top.surplus)
    first = thickness = yield from least_passing_thickness(row, top, step, start)
    while thickness and must_last:
        failing = yield from failing_among(row, top, next_sizes(thickness, step))
        if not failing:
            break
        above = failing[-1] + step
        thickness = yield from least_passing_thickness(row, top, step, above, known_to_fail=above)
    return thickness or first
