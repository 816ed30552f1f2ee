"""The stability of a stone that its neighbours do not clamp. Section 5.11."""

import math

import numpy as np

from steentoets_core.basics.numerics import EPS, GRAVITY, NOT_LOADED, Array, Numbers
from steentoets_core.method.loads.wave_formulas import period_at_breaker_two
from steentoets_core.method.top_layer.uplift.head_profiles import weber_number
from steentoets_core.method.top_layer.uplift.trial import Cover, Trial


def effective_thicknesses(trial: Trial) -> Array:
    """D_rk and D_rf [m]: the thickness against impacts and fronts. Eq. (5.280), (5.263)."""
    thickness = trial.basalt_factor / trial.dam_factor * trial.thickness
    return np.array([thickness * trial.impact_strength, thickness * trial.front_strength])


def lift_durations(trial: Trial, water_density: float) -> Array:
    """t_0 [s] of an impact and of a front. Eq. (5.281), (5.282), (5.272) and (5.273)."""
    period = np.minimum(trial.tp, period_at_breaker_two(trial.slope, trial.hs))
    impact = 0.0018 * period * weber_number(trial.hs, water_density) ** 0.2
    return np.array([impact, 0.25 + period / 20])


def motion_resistance(thickness: Array, leakage: Array, duration: Array, cover: Cover) -> Numbers:
    """K_toe + K_tr [-]: the head per metre of movement. Eq. (5.276) and (5.277)."""
    aspect = np.sqrt(cover.block_width * cover.block_length) / leakage
    inflow = aspect * (0.56 + 0.18 * np.log(aspect)) / (1.5 * math.pi * cover.permeability)
    inertia = 1.78 / GRAVITY * (cover.delta + 2.0) / duration
    return (np.maximum(0.0, inflow) + inertia) * thickness / duration


def _friction_factor(aspect: Array, slope: Array) -> Numbers:
    """Γ_s1 [-] for a stone with D/B = `aspect`. Eq. (5.264)-(5.267)."""
    tilting = 1.0 + np.minimum(aspect, 0.5) * slope
    sliding = (1.0 + 0.25 / aspect * slope) / (1 + 0.7 * 0.25)
    return np.where((aspect < 0.5) & (0.7 * aspect < slope), np.maximum(tilting, sliding), tilting)


def loose_block_ratios(peaks: Array, trial: Trial, cover: Cover, durations: Array) -> Array:
    """g/t [-] at rest in a front, and for 0.1·D in a front and an impact. Eq. (5.268)-(5.289)."""
    thickness = effective_thicknesses(trial)
    friction = _friction_factor(thickness[1] / cover.block_width, trial.slope)
    held = np.maximum(friction, cover.clamp_factor) * cover.delta * trial.cosine * thickness
    load = np.array([peaks[:3].max(axis=0), np.maximum(peaks[3], peaks[4])])
    significant = 0.87 * load[1]
    at_rest = np.where(np.abs(significant) < EPS, NOT_LOADED, held[1] / significant)
    leakage = np.maximum(cover.leakage_floor * thickness[1], trial.leakage)
    movement = (load - held) / motion_resistance(thickness, leakage, durations, cover)
    impact, front = 0.1 * thickness / np.maximum(0.0001, movement)
    return np.array([at_rest, front, impact])


def stability_cap(trial: Trial, delta: Array, refined: bool) -> Array:
    """The highest g/t [-] that experience supports. Eq. (5.290) and (5.293)."""
    xi = np.minimum(trial.xi, 2.0)
    limit = 7.0 * xi ** (-1 / 3) + 0.5 * (np.minimum(trial.xi, 5.0) - xi)
    angle_factor = np.maximum(np.maximum(trial.angle_factor, 0.4), 0.3 / trial.hs)
    cap: Array = limit * delta * trial.thickness / (trial.hs * angle_factor)
    if refined:
        cap *= np.minimum(trial.front_strength / trial.dam_factor, 2.5)
        cap /= np.maximum(trial.depth_factor, 0.3)
    return cap


def fine_filter_factor(relative_leakage: Array, fineness: Array, load_factor: Array) -> Numbers:
    """C_fijnfilter [-] of Verkalit with Λ/D = `relative_leakage`. Eq. (5.291) and (5.292)."""
    length = relative_leakage * fineness
    return load_factor * (1 + 2.1 * (length - 0.23) * np.exp(-32 * (length - 0.16) ** 4))
