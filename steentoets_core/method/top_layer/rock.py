"""Rock as an overlay or as a toe berm (code 25.1), after Van der Meer. From edition 17."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from steentoets_core.basics.numerics import EPS, GRAVITY, NAN, NOT_LOADED, line_through, table_line
from steentoets_core.method.loads.duration import (
    FEWEST_WAVES,
    MOST_ROCK_WAVES,
    PEAK_OVER_MEAN_PERIOD,
    rock_duration,
)
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.classification import is_toe_berm
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.top_layer.attempt import UNLOADED, Attempt, Stability

PERMEABILITY = 0.1  # Van der Meer's P, for rock on a closed slope
_PLUNGING, _SURGING = 6.2 * math.pow(PERMEABILITY, 0.18), math.pow(PERMEABILITY, -0.13)
# Damage numbers S of an overlay by cotα, for the limits g/t and t/o.
_COTANGENTS = (1.5, 2, 3, 4, 6)
_DAMAGE = ((4, 5, 7, 10, 10), (6, 7, 11, 14, 14))
_DAMAGE_WITH_RESERVE = ((6, 7, 10, 13, 14), (8, 9, 12, 15, 16))


class _Attack(NamedTuple):
    sea: Sea
    waves: float  # their number
    steepness: float  # with the mean period
    depth: float  # at the toe [m]


_Limits = Callable[[_Attack], list[float]]  # the Hs/ΔDn50 at g/t and at t/o


def plunging_limit(damage: float, waves: float, xi: float) -> float:
    """Van der Meer's Hs/ΔDn50 [-] at damage number `damage`, under 1000-7500 plunging waves."""
    return _PLUNGING * math.pow(damage / math.sqrt(waves), 0.2) / math.sqrt(xi)


def surging_limit(damage: float, waves: float, xi: float, slope: float) -> float:
    """The same under surging waves."""
    wear = math.pow(damage / math.sqrt(waves), 0.2)
    return _SURGING * wear * math.pow(xi, PERMEABILITY) / math.sqrt(slope)


def rock_angle_factor(row: PreparedRow, angle: float) -> float:
    if not (angle and row.rules.settings.wave_direction):
        return 1.0
    facing, is_toe = math.cos(math.radians(angle)), is_toe_berm(row.site, row.revetment.stone)
    return 0.2 if facing < -0.5 else math.pow(max(0.01, facing), 0.6 if is_toe else 0.25)


def rock_stabilities(attempt: Attempt, row: PreparedRow, seas: Sequence[Sea]) -> list[Stability]:
    stone, factors, is_toe = (
        row.revetment.stone,
        row.rules.factors,
        is_toe_berm(row.site, row.revetment.stone),
    )
    # Quirk: the diameter goes without the increment of its factor.
    diameter = stone.thickness / (factors.rock_toe if is_toe else factors.rock_overlay).factor
    delta = max(factors.density.into(stone.density) / row.rules.settings.water_density - 1, 0.01)
    limits = _toe_berm(attempt, row, diameter) if is_toe else _overlay(attempt, row)

    def stability(sea: Sea) -> Stability:
        attack = row.dike.layout.once(_attack, (row.site.number, row.site.foreshore, sea), row, sea)
        attempt.warn(Caution.NOMINAL_DIAMETER)
        (lower, upper), angle_factor = limits(attack), rock_angle_factor(row, sea.angle)
        load = angle_factor**2 * sea.hs / (delta * diameter)  # quirk: that factor counts twice
        if attempt.log:
            attempt.show("Aantal golven", attack.waves)
            attempt.show("Factor voor scheve golven fβ", angle_factor)
            attempt.show("Belasting fβ²·Hs/ΔDn50", load)
            attempt.show("Toelaatbare Hs/ΔDn50", lower)
        surplus = diameter * (1 - load / lower) * angle_factor
        return Stability(lower / load, upper / load, surplus if lower / load < NOT_LOADED else NAN)

    return [stability(sea) if sea.has_slope() else UNLOADED for sea in seas]


def _attack(row: PreparedRow, sea: Sea) -> _Attack:
    period, hours = sea.tp / PEAK_OVER_MEAN_PERIOD, rock_duration(row.site, sea, row.rules)
    waves = min(max(3600 * hours / period, FEWEST_WAVES), MOST_ROCK_WAVES)
    steepness = 2 * math.pi * sea.hs / (GRAVITY * period**2)
    return _Attack(sea, waves, steepness, sea.level - row.site.foreshore.level or EPS)


def _toe_berm(attempt: Attempt, row: PreparedRow, diameter: float) -> _Limits:
    breadth = row.site.shape.width / diameter
    damages = (10, 17) if (row.segment.rock_layer_thickness or 0) < 3 * diameter else (14, 22)
    deep_damages = [table_line(breadth, (5, 10, 15), n) for n in ((1, 2, 3), (2, 4, 6))]

    def limits(attack: _Attack) -> list[float]:
        cover = max(0.0, attack.sea.level - row.site.shape.top)  # the water above the toe
        shelter, xi = 0.86 + 0.09 * cover / diameter, 1 / 6 / math.sqrt(attack.steepness)
        found = shallow = [shelter * plunging_limit(s, attack.waves, xi) for s in damages]
        if cover / diameter >= 3:
            if breadth < 3:
                attempt.warn(Caution.TOE_WIDTH_RANGE)
            base = 2 + 6.2 * math.pow(cover / attack.depth, 2.7)
            deep = [base * math.pow(damage, 0.15) for damage in deep_damages]
            found = deep if cover / (shelter * diameter) > 9 else list(map(min, shallow, deep))
        if attempt.log:
            _report_toe(attempt, attack, cover, diameter, found[0] == shallow[0])
        return found

    return limits


def _report_toe(
    attempt: Attempt, attack: _Attack, cover: float, diameter: float, is_shallow: bool
) -> None:
    water = "lage" if is_shallow else "hoge"
    attempt.note(f"Teenbestorting: de formule voor {water} waterstanden is maatgevend")
    if is_shallow and attack.depth / attack.sea.hs <= 3:
        attempt.warn(Caution.ROCK_IN_SHALLOW_WATER)
    if not is_shallow and (cover / diameter > 25 or not 0.4 <= cover / attack.depth <= 0.9):
        is_high = cover / diameter <= 25 and cover / attack.depth < 0.4
        reason = "hoog boven de bodem" if is_high else "erg diep of vlak boven de bodem"
        attempt.warn(Caution.TOE_DEPTH_RANGE, level=attack.sea.level, reason=reason)


def _overlay(attempt: Attempt, row: PreparedRow) -> _Limits:
    shape, climate, slope = row.site.shape, row.site.waves.climate, row.site.shape.slope
    onward = row.dike.rows[row.site.number :]
    crown = max(r.site.shape.top for r in onward if r.revetment.stone.is_rock)
    if row.rules.settings.rock_extra_reserve and shape.top == crown:
        damages = [min(table_line(1 / slope, _COTANGENTS, s), s[-1]) for s in _DAMAGE_WITH_RESERVE]
    else:
        damages = [table_line(1 / slope, _COTANGENTS, numbers) for numbers in _DAMAGE]
    critical = math.pow(6.2 * math.pow(PERMEABILITY, 0.31) * math.sqrt(slope), 1 / 0.6)
    hs_at_top, hs_at_crown = climate.at(shape.top).hs, climate.at(crown).hs

    def limits(attack: _Attack) -> list[float]:
        level, xi = attack.sea.level, attack.sea.slope / math.sqrt(attack.steepness)
        plunges = slope <= 1 / 4 or xi < critical
        if attempt.log:
            _report_overlay(attempt, attack, slope, xi, plunges)
        factor = 1 + max(0.0, (level - shape.top) / hs_at_top - 1 / 3) ** 2
        if level > crown - hs_at_crown:
            factor *= upper_edge_factor((level - crown) / hs_at_crown, xi, slope)
        if plunges:
            return [factor * plunging_limit(damage, attack.waves, xi) for damage in damages]
        return [factor * surging_limit(damage, attack.waves, xi, slope) for damage in damages]

    return limits


def _report_overlay(
    attempt: Attempt, attack: _Attack, slope: float, xi: float, plunges: bool
) -> None:
    if attack.depth / attack.sea.hs <= 3:
        attempt.warn(Caution.ROCK_IN_SHALLOW_WATER)
    if not 1.5 <= 1 / slope <= 6:
        attempt.warn(Caution.ROCK_SLOPE_RANGE)
    if not 0.5 <= xi <= 5:
        attempt.warn(Caution.ROCK_BREAKER_RANGE)
    attempt.note(f"Breuksteen onder {'overstortende' if plunges else 'oplopende'} golven")


def upper_edge_factor(height: float, xi: float, slope: float) -> float:
    """Y·f_Y [-] for water at `height`·Hs > -Hs above an overlay. Quirk: it jumps at both ends."""
    at_three = table_line(min(max(xi, 2), 3.4), (2, 2.4, 3.4), (0.82, 0.78, 0.66))
    at_four = line_through(min(max(xi, 1.5), 2), 1.5, 2, 0.92, 0.84)
    reduction: float = min(1, line_through(min(max(1 / slope, 2.5), 5), 3, 4, at_three, at_four))
    return reduction if height >= 0 else reduction + (height - 1 / 3) ** 2 * (1 - reduction)


def has_sound_dimensions(row: PreparedRow, surplus: float, log: Log) -> bool:
    """Whether a toe berm is wide enough and the layer thick enough. Warns if not."""
    diameter, design = row.revetment.stone.thickness, row.rules.design
    least_width = 10.0 if diameter > (0.38 if design else 0.41) else 5.0
    too_narrow = is_toe_berm(row.site, row.revetment.stone) and row.site.shape.width < least_width
    if too_narrow:
        log.report(Caution.NARROW_TOE, width=least_width)
    needed = diameter if design else diameter - max(surplus, 0.0)
    layers = 2.0 if row.rules.settings.rock_highest_point else 1.8
    thickness = row.segment.rock_layer_thickness or 0.0
    too_thin = not thickness / needed >= layers  # also if the surplus is unknown
    if too_thin:
        least = layers * (diameter if math.isnan(needed) else needed)
        log.report(Caution.THIN_ROCK if thickness else Caution.NO_ROCK_THICKNESS, thickness=least)
    return not (too_narrow or too_thin)
