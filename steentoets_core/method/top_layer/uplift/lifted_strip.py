"""Moments and shear in the strip of revetment that a load lifts. Sections 5.13.1-5.13.3.

The strip is 1 m wide. Loads q are in N/m, downward positive; the names follow the documentation.
"""

from typing import NamedTuple

import numpy as np

from steentoets_core.basics.numerics import EPS, Array, Numbers

STIFFNESS = 300e6  # E of a clamped revetment [N/m²]
BEDDING = 10e6  # k_z [N/m³]
_BREADTHS, _SHARES = np.array([0.7, 1.3, 2]), np.array([1 / 3, 1 / 2, 2 / 3, 1])


class StripLoad(NamedTuple):
    q0: Array  # the weight
    q1: Array  # net, at the peak: negative
    q2: Array  # net, at the trough
    lifted: Array  # L
    spacing: Array  # L_1
    pressed: Array  # L_2


class _Span(NamedTuple):
    """The strip on simple supports."""

    shear: Array  # V*
    moment: Array  # M*
    moment_x: Array
    length: Array  # L_0
    loaded_length: Array  # the same, but for a quirk in the short strip


def internal_forces(load: StripLoad, thickness: Array) -> tuple[Array, Array]:
    """The largest bending moment [Nm] and shear force [N], by magnitude. Eq. (5.317)-(5.380)."""
    q0, q1, q2, lifted, spacing, _ = load
    a4 = np.maximum(EPS, q1 / (q1 - q2) * spacing)  # eq. (5.317)-(5.320)
    a3 = np.maximum(EPS, lifted - a4)
    a2 = np.maximum(EPS, -q0 / q1 * a3)
    a5 = np.maximum(EPS, q2 / (q2 - q1) * spacing)
    is_short = q0 * a2 + q1 * a3 + q1 * a4 + q2 * a5 >= 0
    span = np.array(_short_strip(load, a3, a4))
    if (long := (~is_short).nonzero()[0]).size:
        *loads, a2, a3, a4, a5 = (each[long] for each in (*load, a2, a3, a4, a5))
        span[:, long] = _long_strip(StripLoad(*loads), a2, a3, a4, a5)
    return _on_elastic_supports(_Span(*span), thickness)


def _short_strip(load: StripLoad, a3: Array, a4: Array) -> _Span:
    """V* [N], M* [Nm] and lengths [m] if it ends within the flanks. Eq. (5.326)-(5.347)."""
    r3, r4, a = load.q1 * a3 / 2, load.q1 * a4 / 2, np.sqrt(a3 * a4)

    def ends(ratio: Array) -> tuple[Array, Array, Array, Array]:
        left_force = -(ratio**2) * r4
        right_force = -r3 - (r4 + left_force)
        return ratio * a, left_force, a * np.sqrt(np.maximum(EPS, -right_force / r3)), right_force

    def imbalance(left: Array, left_force: Array, right: Array, right_force: Array) -> Numbers:
        lifting = r3 * (left + 2 * a3 / 3) + r4 * (left + a3 + a4 / 3)
        pressing = left_force * left / 3 + right_force * (left + a3 + a4 + 2 * right / 3)
        return pressing + lifting

    guess = 2 / 3 + (1 - load.q2 / load.q1) * load.lifted / load.spacing / 6
    at_one, at_guess = imbalance(a, -r4, a, -r3), imbalance(*ends(guess))
    left, left_force, right, right_force = ends(1 + at_one / (at_one - at_guess) * (guess - 1))
    length, peak_is_left = left + a3 + a4 + right, left_force < -r3
    return _Span(
        shear=-np.maximum(left_force, right_force),
        moment=-4 / 3 * np.where(peak_is_left, left_force * left, right_force * right),
        moment_x=np.where(peak_is_left, 2 * left, length - 2 * right),
        length=a3 + a4 + 2 * a,
        loaded_length=length,
    )


def _long_strip(load: StripLoad, a2: Array, a3: Array, a4: Array, a5: Array) -> _Span:
    """V* [N], M* [Nm] and lengths [m] if it reaches beyond the flanks. Eq. (5.348)-(5.368)."""
    q0, q1, q2, lifted, _, pressed = load
    breadth = pressed / lifted * (q2 / -q1)
    share = _SHARES[np.searchsorted(_BREADTHS, breadth, side="right")]
    _, trial_a6 = end_fields(load, 1 / 3)
    past_trough = (pressed - a5 - trial_a6) / (pressed - a5) < 0
    fields = zip(end_fields(load, None), end_fields(load, share), strict=True)
    a1, a6 = (np.where(past_trough, beyond, within) for beyond, within in fields)
    r1, r2 = q0 * a1, q0 * a2 / 2
    a_m = np.sqrt(np.maximum(EPS, 2 * (r1 + r2) * a3 / -q1))
    length = a1 + a2 + a3 + a4 + a5 + a6
    moment = -r1 * (a1 / 2 + a2 + 2 / 3 * a_m) - r2 * (2 / 3 * a2 + 2 / 3 * a_m)
    return _Span(r1 + r2 + q1 * (a3 + a4) / 2, moment, a1 + a2 + a_m, length, length)


def end_fields(load: StripLoad, share: Numbers | None) -> tuple[Array, Array]:
    """a_1 and a_6 [m] for which the strip has no net force or moment. Eq. (5.349)-(5.361).

    The last field falls from q2 to q0 + `share`·(q2 - q0); with None it runs past the trough.

    >>> load = StripLoad(*np.array([3, -7, 11, 2, 0.6, 1.5]))
    >>> [round(float(length), 8) for length in end_fields(load, 1 / 3)]
    [0.39824688, 0.30034541]
    """
    q0, q1, q2, lifted, spacing, pressed = load
    b4 = q1 * spacing / (q1 - q2)
    b2, b3, b5 = -q0 * lifted / q1, lifted - b4, spacing - b4
    force = (q0 * b2 + q1 * lifted + q2 * b5) / 2
    moment = -q0 * b2**2 / 3 + q1 * lifted * (lifted + b3) / 6 + q2 * b5 * (lifted + 2 * b5 / 3) / 2
    if share is None:
        hump_length = (q2 - q0) * (pressed - b4) / q2
        hump = (q2 - q0) * hump_length / 2
        force, moment = force + hump, moment + hump * (hump_length / 3 + lifted + b5)
        mean, k2 = q0, 0 * q0
    else:
        q7 = q0 + share * (q2 - q0)
        mean = (q2 + q7) / 2
        k2 = (q2 + 2 * q7) / 6 - mean**2 / (2 * q0)
    k1 = mean * (b2 + lifted + b5 - force / q0)
    k0 = moment + force * b2 - force**2 / (2 * q0)
    a6 = -k0 / k1 if share is None else -2 * k0 / (k1 + np.sqrt(k1**2 - 4 * k2 * k0))
    return -(force + mean * a6) / q0, a6


def _on_elastic_supports(span: _Span, thickness: Array) -> tuple[Array, Array]:
    """The moment [Nm] and shear [N] with the neighbours as springs. Eq. (5.369)-(5.380)."""
    rigidity = STIFFNESS / 12 * thickness * thickness * thickness
    support = BEDDING / (4 * (BEDDING / (4 * rigidity)) ** 0.75)
    spring = 6 * rigidity / span.length
    centre = (span.loaded_length / 2 + span.moment_x) / 2
    left_turn = -(span.length - centre) * span.moment / (2 * rigidity)
    right_turn = centre * span.moment / (2 * rigidity)
    ratio = spring / support
    scale = spring / (3 + 4 * ratio + ratio**2)
    left = scale * ((2 + ratio) * left_turn + right_turn)
    right = -scale * ((2 + ratio) * right_turn + left_turn)
    in_field = span.moment + left + span.moment_x / span.length * (right - left)
    shear = span.shear - (right - left) / span.length
    return np.maximum(np.abs(in_field), np.abs(right)), np.abs(shear)
