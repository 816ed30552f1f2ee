"""The rekenwaarde of the top layer's thickness, and its two factors. Section 4.12."""

from collections.abc import Sequence
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN, dutch
from steentoets_core.method.loads.site import Site
from steentoets_core.method.log import Log
from steentoets_core.method.revetment.classification import is_toe_berm
from steentoets_core.method.revetment.parts import (
    CLAY_CORE_THICKNESS,
    POOR_CLAY,
    Grout,
    Layers,
    Revetment,
    Stone,
    Type,
)
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.materials import hundredths
from steentoets_core.model.settings import Area

THICK_FACTOR = 1.5  # D_to/D, for the limit between doubtful and insufficient
_UNNAMED_COLUMNS = (2700, 3700)
# Quirk: a rounding slip in editions 17 and 19 costs these overlaid codes their factor.
_OVERLAYS_WITHOUT_FACTOR = (1163, 1173, 2713, 2763, 2783)


class SafetyFactor(NamedTuple):
    value: float = NAN  # γ_v,t
    reason: str = ""


class Sizes(NamedTuple):
    """Design values [m], with the factors that they have been given."""

    stability_factor: float = 1.0
    safety_factor: SafetyFactor = SafetyFactor()
    thickness: float = 0.0
    grout_depth: float = 0.0


def grout_too_shallow(stone: Stone, sizes: Sizes, rules: Rules) -> bool:
    """Asphalt that only lies on top does more harm than good. Section 5.14."""
    has_asphalt = stone.grouted and stone.grout is Grout.ASPHALT and rules.switches.grouting_2015
    return has_asphalt and sizes.grout_depth < max(0.1 * sizes.thickness, 0.02)


def find_stability_factor(stone: Stone, rules: Rules, log: Log) -> float:
    """f_stabiliteit: how a type of stone performed in the flume. Section 4.12.2."""
    applies = rules.switches.stability_factors
    applies = applies and (rules.design or rules.edition.stability_factors_in_assessment)
    eligible = stone.listed and not stone.is_reused and not (stone.is_rock or stone.is_pba)
    slipped = stone.code in _OVERLAYS_WITHOUT_FACTOR and rules.edition.extended_codes
    slipped = slipped and not rules.edition.overlays_keep_stability_factor
    factor = stone.material.stability_factor if applies and eligible and not slipped else 1.0
    if applies and stone.listed and stone.code in _UNNAMED_COLUMNS:
        log.report(Caution.CHOOSE_COLUMN_TYPE)
    for code, own in rules.settings.stability_factors.items():
        if stone.listed and hundredths(code) == stone.material.code:
            if applies and eligible:
                log.report(Caution.OWN_STABILITY_FACTOR, own=own, listed=factor)
                factor = own
            else:
                log.report(Caution.OWN_STABILITY_FACTOR_UNUSED, own=own)
    return factor


def design_thickness(thickness: float, safety_factor: float, stability_factor: float) -> float:
    """The rekenwaarde [m] of a top layer of `thickness` [m]. Eq. (4.15).

    >>> round(design_thickness(0.33, 1.1, 0.98), 3)
    0.294
    """
    return thickness / safety_factor * stability_factor


def find_sizes(
    site: Site, revetment: Revetment, factors: tuple[float, SafetyFactor], rules: Rules, log: Log
) -> Sizes:
    """`factors` are the stability factor and the safety factor. Section 4.12.3."""
    stone, (stability, safety) = revetment.stone, factors

    def design_value(thickness: float) -> float:
        if stone.is_rock:
            toe, overlay = rules.factors.rock_toe, rules.factors.rock_overlay
            return (toe if is_toe_berm(site, stone) else overlay).into(thickness)
        return design_thickness(rules.factors.thickness.into(thickness), safety.value, stability)

    depth = revetment.segment.grout_depth or 0.0
    depth = design_value(depth) if depth and rules.switches.grouting_2015 else depth
    if not stone.thickness and not stone.is_pba and revetment.type is not Type.GRASS_BLOCKS:
        log.report(Error.NO_THICKNESS)
    return Sizes(stability, safety, design_value(stone.thickness), depth)


def find_safety_factor(
    site: Site, kind: Type, width: float, clay: float, rules: Rules, log: Log
) -> SafetyFactor:
    """For a dike of `width` with `clay` [m] that counts. Section 4.12.1."""
    hs = site.waves.peak.hs
    if rules.design:
        return SafetyFactor(1.0, "een ontwerp heeft de veiligheidsfactoren van blad Algemeen")
    if not rules.edition.has_switches:
        return SafetyFactor(1.0, f"editie {rules.edition.short_name} kent deze factor niet")
    if not rules.switches.top_layer_safety_factor:
        return SafetyFactor(1.0, "deze factor is op blad Algemeen uitgeschakeld")
    if kind in (Type.ROCK, Type.PBA) and rules.edition.weakest_clay_sets_safety_factor:
        return SafetyFactor(1.0, "breuksteen en PBA krijgen deze factor niet")
    if not site.shape.is_outer or site.profile.crest_level <= site.design_level + hs / 2:
        return SafetyFactor(
            1.1, "op een kruin, een binnentalud of een lage dam telt geen reststerkte"
        )
    if not width:
        log.report(Caution.NO_DIKE_WIDTH)
        return SafetyFactor(1.1, "de dijkbreedte is onbekend, dus geldt de reststerkte als klein")
    if rules.settings.area is Area.BOVENRIVIEREN:
        return SafetyFactor(1.1, "langs de bovenrivieren geldt de reststerkte als klein")
    if hs > 2:
        reason = f"bij golven boven 2 m (hier {dutch(hs)} m) geldt de reststerkte als klein"
        return SafetyFactor(1.1, reason)
    facts = f"{dutch(min(clay, 99))} m klei en {dutch(width, 1)} m dijkbreedte bij Hs {dutch(hs)} m"
    if clay / hs < 0.6 and width / hs < 20:
        return SafetyFactor(1.1, f"kleine reststerkte: {facts}")
    if hs <= 1.5 and (clay / hs >= 0.8 or width / hs >= 30):
        return SafetyFactor(0.9, f"grote reststerkte: {facts}")
    return SafetyFactor(1.0, f"middelgrote reststerkte: {facts}")


def governing_clay(site: Site, revetments: Sequence[Revetment], rules: Rules) -> float:
    """The thickness of sound clay [m] on which the safety factor counts. Section 4.12.1."""
    if not rules.edition.weakest_clay_sets_safety_factor:
        index = _rising_through(site, site.design_level - site.waves.peak.hs / 2)
        return 0.0 if index is None else _sound_clay(revetments[index].layers)
    # Quirk: an empty range counts as thick clay.
    return min([_sound_clay(r.layers) for r in revetments[storm_zone(site, rules)]] or [999.0])


def storm_zone(site: Site, rules: Rules) -> slice:
    """The rows from the daily water level up to the design level."""
    area, stretch = rules.settings.area, site.boundary.stretch
    daily = stretch.lake_level if area.is_lake else stretch.mean_high_water
    first = 0 if daily is None and area.is_river else _rising_through(site, daily or 0.0)
    last = _rising_through(site, site.design_level)
    return slice(first, None if last is None else last + 1)


def _rising_through(site: Site, level: float) -> int | None:
    for index, shape in enumerate(site.profile.shapes):
        if shape.z_left <= level < shape.z_right:
            return index
    return None


def _sound_clay(layers: Layers) -> float:
    if layers.body == "gk" or layers.clay_quality in POOR_CLAY:
        return 0.0
    return layers.clay_thickness or (CLAY_CORE_THICKNESS if layers.body == "kk" else 0.0)
