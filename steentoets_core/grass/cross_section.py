"""The verdict on the grass of an outer slope: zones and limits of use (sections 3.2, 4.3, 5.2)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from steentoets_core.basics.arguments import require
from steentoets_core.basics.numerics import EPS, dutch
from steentoets_core.grass.exposure import Exposure
from steentoets_core.grass.site import Row, Site, survey
from steentoets_core.grass.sod import Sod, sod_named
from steentoets_core.grass.verdicts import GrassResult, GrassWaves, Verdict, Zone
from steentoets_core.method.profile.shape import Shape
from steentoets_core.method.rules import rules_for
from steentoets_core.model.materials import GRASS_CODES, hundredths
from steentoets_core.model.messages import Message, Severity, SteentoetsError
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import Area, Settings
from steentoets_core.model.waves import WaveTable

STEEPEST_FOR_IMPACT = 1 / 2.5
SLOPE_LENGTH = 2.0  # steepness is judged over at least this length of slope [m]


def assess_grass(
    section: CrossSection,
    waves: WaveTable,
    settings: Settings | None = None,
    *,
    sod: str | Sequence[str | None] | None = None,
    own_waves: Sequence[GrassWaves] = (),
    design: bool = False,
) -> list[GrassResult | None]:
    """Check the grass (types 20 and 21) on the outer slope for erosion. Other segments give None.

    `sod` is one quality for all segments or one for each; None takes a closed sod and says so.
    Without `own_waves` that cover the cross-section, the waves for stone are used. Bad input gives
    the verdict "?" with `errors`.
    """
    segments = section.segments
    sods = [sod] * len(segments) if sod is None or isinstance(sod, str) else sod
    require(len(sods) == len(segments), "Geef één zodekwaliteit, of één voor elk segment.")
    if not any(map(_is_grass, segments)):
        return [None] * len(segments)
    site = survey(section, waves, rules_for(settings, design), own_waves)
    assessor = _Assessor(site)
    results = {
        row.number: assessor.assess(row, segments[row.number], sods[row.number])
        for row in _grass_rows(site, segments)
    }
    return [results.get(index) for index in range(len(segments))]


def outer_grass(
    section: CrossSection, waves: WaveTable, settings: Settings, own_waves: Sequence[GrassWaves]
) -> dict[int, Shape]:
    """The segments that `assess_grass` judges, by index."""
    if not any(map(_is_grass, section.segments)):
        return {}
    site = survey(section, waves, rules_for(settings, design=False), own_waves)
    return {row.number: row.shape for row in _grass_rows(site, section.segments)}


def _grass_rows(site: Site, segments: Sequence[Segment]) -> list[Row]:
    return [row for row in site.rows if _is_grass(segments[row.number]) and site.is_outer(row)]


def _is_grass(segment: Segment) -> bool:
    return math.isfinite(segment.top_layer or 0) and hundredths(segment.top_layer) in GRASS_CODES


class _Assessor:
    def __init__(self, site: Site) -> None:
        self._site = site
        self._shapes = site.outer
        self._peak = site.boundary.design_level
        lowest = site.own_waves.lowest_level if site.own_waves else None
        self._lowest = -math.inf if lowest is None else lowest
        self._exposures: dict[int, Exposure] = {}  # rows that share a wave table share a storm

    def assess(self, row: Row, segment: Segment, word: str | None) -> GrassResult:
        result = GrassResult(bottom=row.shape.bottom, top=row.shape.top, errors=self._site.errors)
        field = "sod"
        try:
            result = replace(result, sod=Sod.CLOSED if word is None else sod_named(word))
            field = ""
            if not result.errors:
                result = self._judge(row, segment, result)
        except SteentoetsError as error:
            problem = row.number, Message(Severity.ERROR, str(error), field)
            result = replace(result, errors=(*result.errors, problem))
        if result.errors:
            return replace(result, notes=tuple(message.text for _, message in result.errors))
        assumed = ["Zode niet ingevuld: gesloten aangenomen."] if word is None else []
        return replace(result, notes=(*assumed, *result.notes, *self._remarks(row, segment)))

    def _judge(self, row: Row, segment: Segment, result: GrassResult) -> GrassResult:
        shape, sod = row.shape, result.sod or Sod.CLOSED
        result = replace(
            result,
            zone=Zone.IMPACT if shape.bottom < self._peak - EPS else Zone.RUN_UP,
            design_level=self._peak,
            hm0=row.waves.peak.hs,
            waves=self._site.name_waves(row),
        )
        if shape.bottom < self._lowest and shape.top <= self._lowest:
            note = "Onder de waterstand van eens in de tien jaar wordt gras niet beoordeeld."
            return replace(result, zone=None, verdict=Verdict.NOT_APPLICABLE, notes=(note,))
        if segment.dike_body.strip().lower() == "gk":
            note = "De dijkopbouw is gk: de modellen gelden alleen voor gras op klei."
            return replace(result, verdict=Verdict.TAILORED, notes=(note,))
        if sod is Sod.FRAGMENTARY:
            note = "Een fragmentarische zode heeft geen sterkte; alleen reststerkte kan helpen."
            level = max(shape.bottom, self._lowest)
            return replace(
                result, verdict=Verdict.FAILS, level=level, damage=math.inf, notes=(note,)
            )
        exposure = self._exposure(row)
        result = self._with_lowest_level(result, exposure.holds_from(sod))
        if self._is_too_steep(row.number):
            note = "Steiler dan 1:2,5: daar geldt het model voor golfklappen niet."
            return replace(result, verdict=Verdict.TAILORED, notes=(note, *result.notes))
        result = self._with_damage(result, exposure, sod)
        return replace(result, verdict=Verdict.PASSES if result.damage < 1 else Verdict.FAILS)

    def _exposure(self, row: Row) -> Exposure:
        key = id(row.waves.climate)
        if key not in self._exposures:
            self._exposures[key] = Exposure(
                self._shapes, row.waves.climate, self._site.boundary.storm
            )
        return self._exposures[key]

    def _with_damage(self, result: GrassResult, exposure: Exposure, sod: Sod) -> GrassResult:
        if result.zone is Zone.RUN_UP:
            return replace(result, level=result.bottom, damage=exposure.run_up(sod, result.bottom))
        bottom, top = max(result.bottom, self._lowest), min(result.top, self._peak)
        level, damage = exposure.worst_impact(sod, bottom, top)
        # The manual takes impacts to break the sod first. Very oblique waves can belie that.
        run_up = exposure.run_up(sod, self._peak) if result.top > self._peak else 0.0
        if damage < 1 <= run_up:
            note = "Doorstaat de golfklappen, maar niet de golfoploop vlak boven de waterstand."
            notes = (note, *result.notes)
            return replace(result, zone=Zone.RUN_UP, level=self._peak, damage=run_up, notes=notes)
        return replace(result, level=level, damage=damage)

    def _with_lowest_level(self, result: GrassResult, level: float) -> GrassResult:
        """Grass cannot be shown to hold on a part of the impact zone that is too steep."""
        steep = [s for index, s in enumerate(self._shapes) if self._is_too_steep(index)]
        level = max(level, self._lowest, *(min(shape.top, self._peak) for shape in steep))
        level = math.ceil(100 * level - 1e-6) / 100
        too_high = level > self._shapes[-1].top
        notes = ("Deze zode houdt pas boven de top van het buitentalud.",) if too_high else ()
        return replace(result, holds_from=level, notes=notes)

    def _is_too_steep(self, index: int) -> bool:
        in_impact_zone = index < len(self._shapes) and self._shapes[index].bottom < self._peak - EPS
        return in_impact_zone and _local_slope(self._shapes, index) > STEEPEST_FOR_IMPACT + EPS

    def _remarks(self, row: Row, segment: Segment) -> Iterator[str]:
        own, rules = self._site.own_waves, self._site.boundary.rules
        yield from (
            f"Let op: {m.text}"
            for m in dict.fromkeys(row.log.messages)
            if m.severity is Severity.REMARK
        )
        if hundredths(segment.top_layer) != GRASS_CODES[0]:
            yield "De kunststofmat telt niet mee in de sterkte."
        if own and own.design_level is None:
            yield f"Geen waterstand bij de doorsnede-eis: die van {rules.wave_sheet} is gebruikt."
        if own and len(own.levels) > 1 and own.levels[-1] < self._peak - 0.1:
            yield f"Boven NAP {dutch(own.levels[-1])} m zijn de golven geëxtrapoleerd."
        if own and len(own.direction) and row.waves.climate.dike_normal is None:
            yield "De dijknormaal ontbreekt: gerekend met loodrechte golven."
        if rules.settings.area is Area.BENEDENRIVIEREN_1_2:
            yield "Stormverloop van Steentoets; dat van de handleiding gras (figuur 6.3) is breder."


def _local_slope(shapes: Sequence[Shape], index: int) -> float:
    """tan α of a segment; a short one borrows length from the steepest slope next to it."""
    shape = shapes[index]
    rise, run = shape.top - shape.bottom, shape.width
    missing = SLOPE_LENGTH - math.hypot(rise, run)
    beside = [shapes[i] for i in (index - 1, index + 1) if 0 <= i < len(shapes)]
    slopes = [other.slope for other in beside if not other.is_berm]
    if missing <= 0 or not slopes or shape.slope <= STEEPEST_FOR_IMPACT:
        return shape.slope
    borrowed = missing / math.hypot(1, max(slopes))
    return (rise + borrowed * max(slopes)) / (run + borrowed)
