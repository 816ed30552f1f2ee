"""The beam under a measured or simulated record, with the flow in the filter."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from steentoets_core.analysis.tailored.clamping import parameters, strip
from steentoets_core.analysis.tailored.clamping.findings import Run, Worst
from steentoets_core.analysis.tailored.clamping.strip import Strip, nap
from steentoets_core.analysis.tailored.results import History, Record
from steentoets_core.analysis.tailored.values import Ledger, Origin, Parameter
from steentoets_core.basics.arguments import require
from steentoets_core.basics.numerics import Array, dutch, sine
from steentoets_core.clamped_beam import filter_heads
from steentoets_core.clamped_beam.beam import MOST_STONES
from steentoets_core.clamped_beam.record import Heads, Outcome, check_blocks, in_blocks
from steentoets_core.method.preparation.row import PreparedRow

_DRY = 0.01  # less water than this on a gauge is none [m]
_CHECK_DATUM = "Niveaus en stijghoogten moeten in m+NAP staan."


def lacking_resistances(ledger: Ledger) -> list[Parameter]:
    """Those of the top layer, once any of the four is given."""
    if not _has_resistances(ledger):
        return []
    require(
        parameters.LEAKAGE.option not in ledger.given,
        "Geef --leklengte of de weerstanden van filter en toplaag op, niet beide.",
    )
    return [each for each in parameters.TOP_RESISTANCE if ledger.take(each) is None]


def _has_resistances(ledger: Ledger) -> bool:
    return any(each.option in ledger.given for each in parameters.RESISTANCES)


def run_record(
    row: PreparedRow, record: Record, ledger: Ledger, progress: Callable[[int], None] | None
) -> Run:
    """Only zones on the row and between the outer gauges are checked."""
    slope = ledger.note("De taludhelling tan α", row.site.shape.slope, "-", Origin.WORKBOOK)
    stones = strip.describe_stones(row, slope, ledger)
    toe = ledger.note("De teen van de ligger", strip.foot_of_slope(row), "m+NAP", Origin.OURS)
    bottom, top = _covered(row, record)
    still = _still_water(record, toe, ledger)
    load = strip.Load(row.site.shape.bottom, still, row.site.waves.peak.hs)
    edge, caveats = strip.take_top(row, load, ledger)
    placed = strip.lay(stones, toe, edge)
    checked = placed.stones_between(bottom, top)
    require(
        len(checked), f"De ligger eindigt onder de laagste drukopnemer op de rij, {nap(bottom)}."
    )
    phreatic = ledger.take(parameters.PHREATIC, still, Origin.OURS)
    require(
        phreatic > toe,
        f"De freatische lijn ({nap(phreatic)}) moet boven de teen liggen ({nap(toe)}).",
    )
    blocks = _heads(placed, record, phreatic, _filter_flow(row, placed, phreatic, ledger))
    outcome = check_blocks(placed.beam, blocks, still - toe, checked, progress)
    worst = [Worst(placed, state, _time(record, state.step)) for state in outcome.worst]
    caveats += _gauge_caveats(row, record, placed) + _flow_caveats(row, phreatic, outcome)
    return Run(worst, caveats, History(record.times, *outcome.unity))


def _time(record: Record, step: int) -> str:
    return f"t = {record.times[step]:.10g} s".replace(".", ",")


def _covered(row: PreparedRow, record: Record) -> tuple[float, float]:
    """The part of the row that lies between the outer gauges [m NAP]."""
    shape, lowest, highest = row.site.shape, record.levels[0], record.levels[-1]
    bottom, top = max(shape.bottom, lowest), min(shape.top, highest)
    require(
        top > bottom,
        f"De drukopnemers liggen van {nap(lowest)} tot {nap(highest)}, en dekken niets van de rij, "
        f"die van {nap(shape.bottom)} tot {nap(shape.top)} loopt. {_CHECK_DATUM}",
    )
    return bottom, top


def _still_water(record: Record, toe: float, ledger: Ledger) -> float:
    """The mean head on the lowest gauge, which the waves disturb least [m NAP]."""
    level = float(record.heads[:, 0].mean())
    require(
        level > max(toe, record.levels[0] + _DRY),
        f"De gemiddelde stijghoogte op de laagste drukopnemer is {nap(level)}: die opnemer "
        f"({nap(record.levels[0])}) of de teen van de ligger ({nap(toe)}) ligt dan droog. "
        + _CHECK_DATUM,
    )
    name = "De stilwaterstand: het gemiddelde van de laagste drukopnemer"
    return ledger.note(name, level, "m+NAP", Origin.OURS)


def _filter_flow(
    row: PreparedRow, placed: Strip, phreatic: float, ledger: Ledger
) -> Callable[[Array], Array]:
    """From the heads on the top layer to those under it, both from the toe."""
    beam, layers = placed.beam, row.revetment.layers
    if _has_resistances(ledger):
        depth = row.rules.factors.filter_thickness.times(layers.first.thickness)
        ledger.note("De rekendikte van de bovenste filterlaag", depth, "m", Origin.ENGINE)
        defaults = (*row.filters[0][:2], math.nan, math.nan)
        filter_a, filter_b, top_a, top_b = (
            ledger.take(parameter, default, Origin.ENGINE)
            for parameter, default in zip(parameters.RESISTANCES, defaults, strict=True)
        )
    else:  # Linear flow depends on Λ² = b·D·a′/a alone.
        leakage = ledger.take(parameters.LEAKAGE, row.leakage.length, Origin.ENGINE)
        depth, filter_a, filter_b, top_a, top_b = 1, 1, 0, leakage**2 / beam.thickness, 0
    return lambda top_heads: filter_heads(
        top_heads,
        slope=beam.slope,
        pitch=beam.pitch,
        thickness=beam.thickness,
        filter_thickness=depth,
        phreatic_level=phreatic - placed.toe,
        filter_resistance=(filter_a, filter_b),
        top_resistance=(top_a, top_b),
    )


def _heads(
    placed: Strip, record: Record, phreatic: float, flow: Callable[[Array], Array]
) -> Iterator[Heads]:
    """The filter runs on to the phreatic level, also if the beam ends below that."""
    beam, own = placed.beam, placed.beam.stones + 1
    wet = min(math.ceil((phreatic - placed.toe) / beam.rise), MOST_STONES)
    joints = placed.toe + beam.rise * np.arange(max(own, wet))
    place = np.interp(joints, record.levels, np.arange(len(record.levels)))
    below = np.minimum(place.astype(int), len(record.levels) - 2)
    for steps in in_blocks(len(record.times)):
        gauges = np.maximum(record.heads[steps], record.levels)  # a dry one reads its own level
        between = gauges[:, below] + (place - below) * np.diff(gauges)[:, below]
        top = np.maximum(between, joints) - placed.toe
        yield top[:, :own], flow(top)[:, :own]


def _gauge_caveats(row: PreparedRow, record: Record, placed: Strip) -> list[str]:
    beam, levels, shape = placed.beam, record.levels, row.site.shape
    bottom, top = _covered(row, record)
    spacing = np.diff(levels)[(levels[1:] > bottom) & (levels[:-1] < top)].max() / sine(beam.slope)
    is_wet_above = record.heads[:, -1].max() > levels[-1] + _DRY
    caveats = {
        f"Alleen het deel van de rij van {nap(bottom)} tot {nap(top)} is getoetst: daarbuiten "
        "liggen geen drukopnemers.": max(bottom - shape.bottom, shape.top - top) > beam.rise,
        "Voorbij de buitenste drukopnemers is de stijghoogte gelijk gehouden.": (
            levels[0] > placed.toe + beam.rise or (is_wet_above and levels[-1] < placed.levels[-1])
        ),
        f"De drukopnemers liggen tot {dutch(spacing)} m uiteen, meer dan twee stenen. Een smalle "
        "golfklap valt ertussen, en de belasting is dan te laag.": spacing > 2 * beam.pitch,
        "De laagste drukopnemer valt soms droog, dus de stilwaterstand is te hoog geschat. Geef zo "
        "nodig --freatisch.": record.heads[:, 0].min() < levels[0] + _DRY,
    }
    return [text for text, applies in caveats.items() if applies]


def _flow_caveats(row: PreparedRow, phreatic: float, outcome: Outcome) -> list[str]:
    closed, unbalanced = strip.cover_of(row).filter_top, np.count_nonzero(~outcome.has_equilibrium)
    caveats = {
        f"In {unbalanced} van de {len(outcome.has_equilibrium)} tijdstappen is er geen "
        "evenwicht.": unbalanced,
        "De freatische lijn staat vast, en alleen opgelichte stenen op deze rij tellen.": True,
        f"Het filter loopt hier door tot de freatische lijn, maar eindigt op {nap(closed)}. "
        "Vlak onder een dichte overgang kan de belasting hoger zijn.": closed < phreatic,
    }
    return [text for text, applies in caveats.items() if applies]
