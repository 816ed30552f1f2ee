"""The rekenwaarde of the top layer's thickness, and its two factors. Section 4.12."""

from __future__ import annotations

from steentoets_core.basics.numerics import dutch
from steentoets_core.method.revetment.parts import POOR_CLAY, Type
from steentoets_core.method.state import Row, Section
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.materials import hundredths
from steentoets_core.model.settings import Area

CLAY_CORE_THICKNESS = 3.0  # what a clay core counts for if no thickness is entered [m]
THICK_FACTOR = 1.5  # D_to/D, for the limit between doubtful and insufficient
# Quirk: a rounding slip in editions 17 and 19 costs these overlaid codes their factor.
_OVERLAYS_WITHOUT_FACTOR = (1163, 1173, 2713, 2763, 2783)


def find_stability_factor(row: Row) -> None:
    """f_stabiliteit: how a type of stone performed in the flume. Section 4.12.2."""
    stone, job = row.stone, row.job
    applies = job.switches.stability_factors
    applies = applies and (job.design or job.edition.stability_factors_in_assessment)
    eligible = stone.listed and not stone.is_reused and not (stone.is_rock or stone.is_pba)
    slipped = stone.code in _OVERLAYS_WITHOUT_FACTOR and job.edition.extended_codes
    slipped = slipped and not job.edition.overlays_keep_stability_factor
    factor = stone.material.stability_factor if applies and eligible and not slipped else 1.0
    if applies and stone.listed and stone.code in (2700, 3700):
        row.report(Caution.CHOOSE_COLUMN_TYPE)
    for code, own in job.settings.stability_factors.items():
        if stone.listed and hundredths(code) == stone.material.code:
            if applies and eligible:
                row.report(Caution.OWN_STABILITY_FACTOR, own=own, listed=factor)
                factor = own
            else:
                row.report(Caution.OWN_STABILITY_FACTOR_UNUSED, own=own)
    row.values["stabiliteitsfactor"] = factor


def find_design_thickness(row: Row) -> None:
    stone = row.stone
    factor, row.trace.safety_factor_reason = safety_factor(row)
    row.values["veiligheidsfactor_reststerkte"] = factor
    apply_factors(row)
    if not stone.entered_thickness and not stone.is_pba and stone.type is not Type.GRASS_BLOCKS:
        row.report(Error.NO_THICKNESS)


def apply_factors(row: Row) -> None:
    """Eq. (4.15), with the two factors that the row has been given."""
    stone = row.stone
    stone.thickness = _design_value(row, stone.entered_thickness)
    stone.grout_depth = row.segment.grout_depth or 0.0
    if row.job.switches.grouting_2015:
        stone.grout_depth = _design_value(row, stone.grout_depth)
    row.values.update(d_top_rek=stone.thickness, d_to=THICK_FACTOR * stone.thickness)


def _design_value(row: Row, thickness: float) -> float:
    """The rekenwaarde that belongs to an entered thickness."""
    factors = row.job.factors
    if row.stone.is_rock:
        return (factors.rock_toe if row.is_toe_berm else factors.rock_overlay).into(thickness)
    reduced = factors.thickness.into(thickness) / row.number("veiligheidsfactor_reststerkte")
    return reduced * row.number("stabiliteitsfactor")


def safety_factor(row: Row, clay: float | None = None) -> tuple[float, str]:
    """γ_v,t and its reason, for the dike's own clay or for `clay` [m]. Section 4.12.1."""
    section, job = row.section, row.job
    hs, width = row.peak_wave.hs, row.number("dijkbreedte")
    if job.design:
        return 1.0, "een ontwerp heeft de veiligheidsfactoren van blad Algemeen"
    if not job.switches.top_layer_safety_factor:
        return 1.0, "deze factor is op blad Algemeen uitgeschakeld"
    if row.stone.type in (Type.ROCK, Type.PBA) and job.edition.weakest_clay_sets_safety_factor:
        return 1.0, "breuksteen en PBA krijgen deze factor niet"
    if not row.shape.is_outer or section.crest_level <= section.design_level + hs / 2:
        return 1.1, "op een kruin, een binnentalud of een lage dam telt geen reststerkte"
    if not width:
        row.report(Caution.NO_DIKE_WIDTH)
        return 1.1, "de dijkbreedte is onbekend, dus geldt de reststerkte als klein"
    if job.settings.area is Area.BOVENRIVIEREN:
        return 1.1, "langs de bovenrivieren geldt de reststerkte als klein"
    if hs > 2:
        return 1.1, f"bij golven boven 2 m (hier {dutch(hs)} m) geldt de reststerkte als klein"
    clay = _governing_clay(section, hs) if clay is None else clay
    facts = f"{dutch(min(clay, 99))} m klei en {dutch(width, 1)} m dijkbreedte bij Hs {dutch(hs)} m"
    if clay / hs < 0.6 and width / hs < 20:
        return 1.1, f"kleine reststerkte: {facts}"
    if hs <= 1.5 and (clay / hs >= 0.8 or width / hs >= 30):
        return 0.9, f"grote reststerkte: {facts}"
    return 1.0, f"middelgrote reststerkte: {facts}"


def _governing_clay(section: Section, hs: float) -> float:
    if not section.job.edition.weakest_clay_sets_safety_factor:
        index = _rising_through(section, section.design_level - hs / 2)
        return 0.0 if index is None else _sound_clay(section.rows[index])
    # Quirk: an empty range counts as thick clay.
    return min((_sound_clay(row) for row in storm_zone(section)), default=999.0)


def storm_zone(section: Section) -> list[Row]:
    """The rows from the daily water level up to the design level."""
    area, stretch = section.job.settings.area, section.stretch
    daily = stretch.lake_level if area.is_lake else stretch.mean_high_water
    first = 0 if area.is_river and daily is None else _rising_through(section, daily or 0.0) or 0
    last = _rising_through(section, section.design_level)
    return section.rows[first : None if last is None else last + 1]


def _rising_through(section: Section, level: float) -> int | None:
    rows = (row for row in section.rows if row.shape.z_left <= level < row.shape.z_right)
    return next((row.index for row in rows), None)


def _sound_clay(row: Row) -> float:
    layers = row.layers
    if layers.body == "gk" or layers.clay_quality in POOR_CLAY:
        return 0.0
    return layers.clay_thickness or (CLAY_CORE_THICKNESS if layers.body == "kk" else 0.0)
