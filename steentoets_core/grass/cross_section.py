"""The grass of one cross-section: which mechanisms a row gets, and their verdicts."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from steentoets_core.basics.arguments import require
from steentoets_core.basics.numerics import dutch
from steentoets_core.grass.findings import Figure, GrassRow, Mechanism, Place
from steentoets_core.grass.given import GrassInput
from steentoets_core.grass.loads.site import Row, Site, survey
from steentoets_core.grass.mechanisms import (
    inner_erosion,
    inner_sliding,
    outer_erosion,
    outer_sliding,
)
from steentoets_core.grass.mechanisms.subject import Subject
from steentoets_core.grass.verdicts import GrassResult, GrassWaves, Zone
from steentoets_core.method.rules import rules_for
from steentoets_core.model.materials import GRASS_CODES, hundredths
from steentoets_core.model.messages import Message, Severity, SteentoetsError
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import WaveTable

_JUDGES = {
    Mechanism.GEBU: outer_erosion.judge,
    Mechanism.GABU: outer_sliding.judge,
    Mechanism.GEKB: inner_erosion.judge,
    Mechanism.GABI: inner_sliding.judge,
}
# A berm does not slide (sections 6.3 and 5.3.3).
_MECHANISMS = {
    Place.OUTER_SLOPE: (Mechanism.GEBU, Mechanism.GABU),
    Place.OUTER_BERM: (Mechanism.GEBU,),
    Place.CREST: (Mechanism.GEKB,),
    Place.INNER_SLOPE: (Mechanism.GEKB, Mechanism.GABI),
    Place.INNER_BERM: (Mechanism.GEKB,),
}
Errors = tuple[tuple[int, Message], ...]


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
    cover = GrassCover(section, waves, settings, own_waves, design)
    rows = cover.assess([GrassInput(sod=word) for word in sods], only=Mechanism.GEBU)
    return [_erosion(rows[index]) if index in rows else None for index in range(len(segments))]


def is_grass(segment: Segment) -> bool:
    return math.isfinite(segment.top_layer or 0) and hundredths(segment.top_layer) in GRASS_CODES


class GrassCover:
    """The grass of a cross-section. Its `rows` are known before the user's input for them is."""

    def __init__(
        self,
        section: CrossSection,
        waves: WaveTable,
        settings: Settings | None,
        own_waves: Sequence[GrassWaves] = (),
        design: bool = False,
    ) -> None:
        self.rows: list[Row] = []
        if any(map(is_grass, section.segments)):
            self._site = survey(section, waves, rules_for(settings, design), own_waves)
            self.rows = [row for row in self._site.rows if is_grass(row.segment)]
        self._shared: dict[Hashable, Any] = {}

    def assess(
        self, inputs: Sequence[GrassInput], only: Mechanism | None = None
    ) -> dict[int, GrassRow]:
        """`inputs` has one for every segment. The verdicts are by the index of theirs."""
        problems = [
            tuple((index, m) for m in given.problems()) for index, given in enumerate(inputs)
        ]
        # One discharge serves the cross-section, so a bad one stops all rows behind the crest.
        of_discharge = [e for errors in problems for e in errors if e[1].field == "discharge"]
        discharges = [given.discharge for given in inputs if given.discharge is not None]
        assessed = {}
        for row in self.rows:
            place, given = self._site.place(row), inputs[row.number]
            mechanisms = [each for each in _MECHANISMS[place] if only in (None, each)]
            errors = (*problems[row.number], *(() if place.is_outer else of_discharge))
            if given.discharge is None and discharges:
                given = replace(given, discharge=max(discharges))
            if mechanisms:
                assessed[row.number] = self._assess(row, given, mechanisms, errors)
        return assessed

    def _assess(
        self, row: Row, given: GrassInput, mechanisms: Sequence[Mechanism], errors: Errors
    ) -> GrassRow:
        site = self._site
        result = GrassRow(bottom=row.shape.bottom, top=row.shape.top, place=site.place(row))
        if errors := tuple(dict.fromkeys((*site.errors, *errors))):
            return replace(result, errors=errors)
        subject = Subject(site, row, given.with_defaults_of(row.segment), self._shared)
        try:
            findings = {mechanism: _JUDGES[mechanism](subject) for mechanism in mechanisms}
        except SteentoetsError as error:
            return replace(result, errors=((row.number, Message(Severity.ERROR, str(error))),))
        result = replace(result, findings=findings)
        zone = result.zone or (Zone.IMPACT if result.place.is_outer else Zone.RUN_UP)
        return replace(
            result,
            sod=given.quality,
            waves=site.name_waves(row),
            design_level=subject.peak,
            hm0=site.climate(row, zone).at(subject.peak).hs,
            notes=tuple(dict.fromkeys(_remarks(site, row, zone))),
        )


def _remarks(site: Site, row: Row, zone: Zone) -> Iterator[str]:
    of_soil = (m for m in row.segment.reader_messages if m.field in ("dike_body", "clay_thickness"))
    remarks = (m for m in row.log.messages if m.severity is Severity.REMARK)
    yield from (f"Let op: {message.text}" for message in (*remarks, *of_soil))
    if hundredths(row.segment.top_layer) != GRASS_CODES[0]:
        yield "De kunststofmat telt niet mee in de sterkte."
    if site.own_waves:
        own = site.own_waves.of(zone)
        if len(own.levels) > 1 and own.levels[-1] < site.boundary.design_level - 0.1:
            yield f"Boven NAP {dutch(own.levels[-1])} m zijn de golven geëxtrapoleerd."
        if len(own.levels) > 1 and own.levels[-1] > site.boundary.design_level + 0.1:
            yield f"Grasgolven gaat tot NAP {dutch(own.levels[-1])} m, boven de piek van de storm."
        if len(own.direction) and site.climate(row, zone).dike_normal is None:
            yield "De dijknormaal ontbreekt: gerekend met loodrechte golven."


def _erosion(row: GrassRow) -> GrassResult:
    result = GrassResult(bottom=row.bottom, top=row.top, errors=row.errors)
    if row.errors:
        return replace(result, notes=tuple(message.text for _, message in row.errors))
    return replace(
        result,
        verdict=row.verdict,
        is_indication=row.is_indication,
        sod=row.sod,
        zone=row.zone,
        design_level=row.design_level,
        hm0=row.hm0,
        level=row.figure(Figure.LEVEL),
        damage=row.figure(Figure.DAMAGE),
        rayleigh_damage=row.figure(Figure.RAYLEIGH),
        bm_gras_damage=row.figure(Figure.BM_GRAS),
        fails_after=row.figure(Figure.FAILS_AFTER),
        holds_from=row.figure(Figure.HOLDS_FROM),
        waves=row.waves,
        notes=tuple(row.messages),
    )
