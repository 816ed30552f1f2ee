"""The ground water at the inner toe of a sand dike, from coarse to fine (section 6.6.8)."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from steentoets_core.grass.findings import Caveat, Figure, Finding
from steentoets_core.grass.given import Body
from steentoets_core.grass.mechanisms.subject import Subject
from steentoets_core.grass.verdicts import Verdict
from steentoets_core.model.materials import hundredths

OVERTOPPING_HOURS = 6.0
# The manual's safe estimates. Its figure for the wet share of the time is not at hand.
_DEFAULTS = {
    "permeability": (5e-4, "doorlatendheid 0,0005 m/s"),
    "porosity": (0.35, "porositeit 0,35"),
    "infiltration": (1e-4, "infiltratie 0,0001 m/s"),
    "wet_share": (1.0, "een talud dat steeds nat is"),
}
_CLOSED_ASPHALT = (100, 200, 300, 700, 800)  # top-layer codes in hundredths; section 5.3.1


def intrusion_length(height: float, permeability: float, hours: float, porosity: float) -> float:
    """How far [m] high water enters sand of `height` [m] and `permeability` [m/s]. Eq. (6.3).

    >>> round(intrusion_length(7, 5e-4, 45, 0.35))
    57
    """
    return math.sqrt(2 * height * permeability * 3600 * hours / porosity)


def infiltration_rise(infiltration: float, hours: float, porosity: float) -> float:
    """The rise [m] while the slope is wet for `hours`, at `infiltration` [m/s].

    >>> round(infiltration_rise(2.3e-5, 1, 0.35), 2)
    0.24
    """
    return infiltration * 3600 * hours / porosity


def at_ground_water(subject: Subject, toe: float, judge: Callable[[float], Finding]) -> Finding:
    """Ask `judge` at the level [m NAP] under the point `toe` [m], with the least input."""

    def judged(level: float) -> Finding:
        finding = judge(level := min(level, subject.crest_load.top))
        return replace(finding, figures={Figure.GROUND_WATER: level, **finding.figures})

    given = subject.given
    if given.ground_water is not None:
        return judged(given.ground_water)
    if (full := judged(math.inf)).verdict is Verdict.PASSES and given.daily_ground_water is None:
        return replace(full, reason="Voldoet ook als de dijk tot de kruin vol water staat.")
    if given.body is Body.SAND_WEDGE:  # it fills up faster than a core (section 5.1)
        return full if full.verdict is Verdict.PASSES else subject.asks("ground_water")
    if given.daily_ground_water is None:
        return subject.asks("daily_ground_water")
    finding = _estimated(subject, given.daily_ground_water, toe, judged)
    return replace(finding, assumed=tuple(_assumed(subject)))


def _estimated(
    subject: Subject, daily: float, toe: float, judged: Callable[[float], Finding]
) -> Finding:
    permeability, porosity, infiltration, wet_share = (
        default if (value := getattr(subject.given, name)) is None else value
        for name, (default, _) in _DEFAULTS.items()
    )
    rise = infiltration_rise(infiltration, wet_share * OVERTOPPING_HOURS, porosity)
    water, base = max(subject.norm_level, daily), subject.given.sand_base
    figures = {Figure.INFILTRATION: rise}
    if base is None:
        # The sand matters only if the verdict turns between no intrusion and a full one.
        low, high = judged(daily + rise), judged(water + rise)
        if low.verdict is not high.verdict:
            return subject.asks("sand_base")
        finding = high if high.verdict is Verdict.PASSES else low
    else:
        hours = subject.site.boundary.storm.duration
        length = intrusion_length(max(water - base, 0), permeability, hours, porosity)
        distance = max(toe - _entry_point(subject), 0)
        share = 1 - distance / length if distance < length else 0.0
        finding = judged(daily + (water - daily) * share + rise)
        finding = replace(finding, caveats=(Caveat.INTRUSION,) if share else ())
        figures[Figure.INTRUSION] = length
    return replace(finding, figures=figures | dict(finding.figures))


def _entry_point(subject: Subject) -> float:
    """Where the water meets the slope, or the lower edge of the closed asphalt that lies there."""
    level, rows = subject.norm_level, subject.site.rows[: len(subject.site.seaward)]
    index = next((row.number for row in rows if row.shape.z_right >= level), len(rows) - 1)
    shape = rows[index].shape
    point = shape.y_at(level) if shape.z_left < level < shape.z_right else shape.y_right
    if level <= shape.z_left:
        return shape.y_left
    for row in reversed(rows[: index + 1]):
        code = row.segment.top_layer
        if not math.isfinite(code or 0) or hundredths(code) not in _CLOSED_ASPHALT:
            break
        point = row.shape.y_left
    return point


def _assumed(subject: Subject) -> Iterator[str]:
    blank = [text for name, (_, text) in _DEFAULTS.items() if getattr(subject.given, name) is None]
    if blank:
        yield f"Voor het grondwater is aangenomen: {'; '.join(blank)}."
