"""Rock as an overlay or as a toe berm (code 25.1), after Van der Meer. From edition 17."""

import math
from typing import NamedTuple

from steentoets_core.basics.numerics import EPS, GRAVITY, NAN, NOT_LOADED, line_through, table_line
from steentoets_core.method.loads.duration import (
    FEWEST_WAVES,
    MOST_ROCK_WAVES,
    PEAK_OVER_MEAN_PERIOD,
    rock_duration,
)
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.loads.wave_formulas import is_offshore
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.classification import is_toe_berm
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.top_layer.attempt import UNLOADED, Attempt, Stability

PERMEABILITY = 0.1  # Van der Meer's P, for rock on a closed slope
# Damage numbers S of an overlay by cotα, for the limits g/t and t/o.
_COTANGENTS = (1.5, 2, 3, 4, 6)
_DAMAGE = ((4, 5, 7, 10, 10), (6, 7, 11, 14, 14))
_DAMAGE_WITH_RESERVE = ((6, 7, 10, 13, 14), (8, 9, 12, 15, 16))


class _Attack(NamedTuple):
    diameter: float  # D_n50 [m]
    waves: float  # their number
    steepness: float  # with the mean period
    depth: float  # at the toe [m]

    def plunging(self, damage: float, xi: float) -> float:
        """Hs/ΔDn50 [-] at damage number `damage`, under plunging waves."""
        wear = math.pow(damage / math.sqrt(self.waves), 0.2)
        return 6.2 * math.pow(PERMEABILITY, 0.18) * wear / math.sqrt(xi)

    def surging(self, damage: float, xi: float, slope: float) -> float:
        """The same under surging waves."""
        wear = math.pow(damage / math.sqrt(self.waves), 0.2)
        return math.pow(PERMEABILITY, -0.13) * wear * math.pow(xi, PERMEABILITY) / math.sqrt(slope)


def rock_angle_factor(row: PreparedRow, angle: float) -> float:
    if not (angle and row.rules.settings.wave_direction):
        return 1.0
    if is_offshore(angle):
        return 0.2
    return math.pow(
        max(0.01, math.cos(math.radians(angle))),
        0.6 if is_toe_berm(row.site, row.revetment.stone) else 0.25,
    )


def rock_stability(attempt: Attempt, row: PreparedRow, sea: Sea) -> Stability:
    if not sea.has_slope():
        return UNLOADED
    is_toe = is_toe_berm(row.site, row.revetment.stone)
    factor = row.rules.factors.rock_toe if is_toe else row.rules.factors.rock_overlay
    period, hours = sea.tp / PEAK_OVER_MEAN_PERIOD, rock_duration(row.site, sea, row.rules)
    attack = _Attack(
        diameter=row.revetment.stone.thickness / factor.factor,  # quirk: without the increment
        waves=min(max(3600 * hours / period, FEWEST_WAVES), MOST_ROCK_WAVES),
        steepness=2 * math.pi * sea.hs / (GRAVITY * period**2),
        depth=sea.level - row.site.foreshore.level or EPS,
    )
    attempt.warn(Caution.NOMINAL_DIAMETER)
    lower, upper = (_toe_berm if is_toe else _overlay)(attempt, row, sea, attack)
    angle_factor = rock_angle_factor(row, sea.angle)
    delta = (
        row.rules.factors.density.into(row.revetment.stone.density)
        / row.rules.settings.water_density
    ) - 1
    # Quirk: the angle factor counts twice.
    load = angle_factor**2 * sea.hs / (max(delta, 0.01) * attack.diameter)
    if attempt.log:
        attempt.show("Aantal golven", attack.waves)
        attempt.show("Factor voor scheve golven fβ", angle_factor)
        attempt.show("Belasting fβ²·Hs/ΔDn50", load)
        attempt.show("Toelaatbare Hs/ΔDn50", lower)
    surplus = attack.diameter * (1 - load / lower) * angle_factor
    return Stability(lower / load, upper / load, surplus if lower / load < NOT_LOADED else NAN)


def _toe_berm(attempt: Attempt, row: PreparedRow, sea: Sea, attack: _Attack) -> list[float]:
    diameter = attack.diameter
    cover = max(0.0, sea.level - row.site.shape.top)  # the water above the toe
    breadth = row.site.shape.width / diameter
    shelter = 0.86 + 0.09 * cover / diameter
    thin = (row.segment.rock_layer_thickness or 0) < 3 * diameter
    xi = 1 / 6 / math.sqrt(attack.steepness)
    shallow = [shelter * attack.plunging(s, xi) for s in ((10, 17) if thin else (14, 22))]
    if cover / diameter < 3:
        strengths = shallow
    else:
        if breadth < 3:
            attempt.warn(Caution.TOE_WIDTH_RANGE)
        base = 2 + 6.2 * math.pow(cover / attack.depth, 2.7)
        damages = (table_line(breadth, (5, 10, 15), n) for n in ((1, 2, 3), (2, 4, 6)))
        deep = [base * math.pow(damage, 0.15) for damage in damages]
        only_deep = cover / (shelter * diameter) > 9
        strengths = deep if only_deep else [min(pair) for pair in zip(shallow, deep, strict=True)]
    if strengths[0] == shallow[0]:
        attempt.note("Teenbestorting: de formule voor lage waterstanden is maatgevend")
        _warn_if_shallow(attempt, sea, attack)
    else:
        attempt.note("Teenbestorting: de formule voor hoge waterstanden is maatgevend")
        if cover / diameter > 25 or not 0.4 <= cover / attack.depth <= 0.9:
            is_high = cover / diameter <= 25 and cover / attack.depth < 0.4
            reason = "hoog boven de bodem" if is_high else "erg diep of vlak boven de bodem"
            attempt.warn(Caution.TOE_DEPTH_RANGE, level=sea.level, reason=reason)
    return strengths


def _warn_if_shallow(attempt: Attempt, sea: Sea, attack: _Attack) -> None:
    if attack.depth / sea.hs <= 3:
        attempt.warn(Caution.ROCK_IN_SHALLOW_WATER)


def _overlay(attempt: Attempt, row: PreparedRow, sea: Sea, attack: _Attack) -> list[float]:
    slope = row.site.shape.slope
    xi, cotangent = sea.slope / math.sqrt(attack.steepness), 1 / slope
    _warn_if_shallow(attempt, sea, attack)
    if not 1.5 <= cotangent <= 6:
        attempt.warn(Caution.ROCK_SLOPE_RANGE)
    if not 0.5 <= xi <= 5:
        attempt.warn(Caution.ROCK_BREAKER_RANGE)
    crown = max(
        r.site.shape.top for r in row.dike.rows[row.site.number :] if r.revetment.stone.is_rock
    )
    if row.rules.settings.rock_extra_reserve and row.site.shape.top == crown:
        damages = [min(table_line(cotangent, _COTANGENTS, s), s[-1]) for s in _DAMAGE_WITH_RESERVE]
    else:
        damages = [table_line(cotangent, _COTANGENTS, numbers) for numbers in _DAMAGE]
    critical = math.pow(6.2 * math.pow(PERMEABILITY, 0.31) * math.sqrt(slope), 1 / 0.6)
    plunges = slope <= 1 / 4 or xi < critical
    attempt.note(f"Breuksteen onder {'overstortende' if plunges else 'oplopende'} golven")
    submergence = (sea.level - row.site.shape.top) / row.site.waves.climate.at(
        row.site.shape.top
    ).hs
    factor = _upper_edge_factor(row, sea.level, crown, xi) * (1 + max(0, submergence - 1 / 3) ** 2)
    return [
        factor * (attack.plunging(s, xi) if plunges else attack.surging(s, xi, slope))
        for s in damages
    ]


def _upper_edge_factor(row: PreparedRow, level: float, crown: float, xi: float) -> float:
    """Y·f_Y [-]: rock is less stable near the top of an overlay. Quirk: it jumps at both ends."""
    hs = row.site.waves.climate.at(crown).hs
    if level <= crown - hs:
        return 1.0
    at_three = table_line(min(max(xi, 2), 3.4), (2, 2.4, 3.4), (0.82, 0.78, 0.66))
    at_four = table_line(min(max(xi, 1.5), 2), (1.5, 2), (0.92, 0.84))
    reduction: float = min(
        1, line_through(min(max(1 / row.site.shape.slope, 2.5), 5), 3, 4, at_three, at_four)
    )
    height = (level - crown) / hs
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
