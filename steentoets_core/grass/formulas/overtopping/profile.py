"""From the points of a dike to the slopes and berms between its outer toe and outer crest.

DikesOvertopping takes a profile that only rises: slopes of 1:8 to 1:1, with at most two berms of
1:15 or flatter between them. Where a profile can be brought to that form in more than one way,
each way is a `Reading`, and the worst result counts.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from steentoets_core.basics.arguments import Quantity, require
from steentoets_core.basics.numerics import Array, Numbers

STEEPEST_BERM, FLATTEST_SLOPE, STEEPEST_SLOPE = 1 / 15, 1 / 8, 1.0
MOST_BERMS = 2
HIGHEST_KERB = 0.2  # [m]; a lower step on the crest must not turn that crest into a berm
SAME_PLACE = 1e-6  # [m]
_ROUNDING = 1e-9  # of a gradient

_DISTANCE = Quantity("De afstand x van een profielpunt", "m", above=-1e6, below=1e6)
_HEIGHT = Quantity("De hoogte z van een profielpunt", "m", above=-1e4, below=1e4)


class Reading(NamedTuple):
    """Slopes from toe to crest, and the berms in the joints between them."""

    joints: Array  # [m NAP], one more than there are slopes; at a berm, its top
    cotangents: Array  # of the slopes
    berm_joints: Array  # where in `joints` each berm lies
    berm_widths: Array  # [m]
    berm_rises: Array  # [m]


@dataclass(frozen=True, slots=True, eq=False)
class OuterProfile:
    """`is_unconfirmed` says that the result rests on a choice that DikesOvertopping lacks."""

    crest: float  # [m NAP]
    is_unconfirmed: bool
    readings: tuple[Reading, ...]

    @classmethod
    def through(cls, x: Numbers, z: Numbers) -> Self:
        """The outer side of the points `x`, `z` [m], which run from the water to the land.

        >>> OuterProfile.through([0, 24, 27, 45], [0, 6, 6.1, 0]).crest
        6.0
        """
        x, z = _checked_points(x, z)
        summit = int(np.argmax(z))
        x, z = x[: summit + 1], z[: summit + 1]
        end = _outer_crest(x, z)
        gradients = _gradients(x, z)
        is_gentle = ~_is_berm(gradients) & ~_is_slope(gradients)
        readings = _readings(x[: end + 1], z[: end + 1], bool(is_gentle[:end].any()))
        outer = gradients[:end]
        is_unconfirmed = (
            is_gentle.any()
            or _is_slope(gradients[end:]).any()
            or _is_berm(outer[0])
            or outer.min() < -_ROUNDING
            or outer.max() > STEEPEST_SLOPE + _ROUNDING
            or len(readings[0].berm_joints) > MOST_BERMS
        )
        return cls(float(z[end]), bool(is_unconfirmed), readings)


def _checked_points(x: Numbers, z: Numbers) -> tuple[Array, Array]:
    """The points as arrays, each of them once."""
    x, z = _DISTANCE.accept(x), _HEIGHT.accept(z)
    require(
        np.ndim(x) == np.ndim(z) == 1 and len(x) == len(z) > 1,
        "Geef het profiel als twee even lange reeksen x en z, van ten minste twee punten.",
    )
    goes_back = np.diff(x) < -SAME_PLACE
    require(
        ~goes_back,
        "De afstand x moet oplopen van het water naar het land, maar loopt bij profielpunt "
        f"{np.argmax(goes_back) + 2} terug.",
    )
    x = np.maximum.accumulate(x)
    is_new = np.append(True, np.hypot(np.diff(x), np.diff(z)) > SAME_PLACE)
    return x[is_new], z[is_new]


def _gradients(x: Array, z: Array) -> Array:
    return np.asarray(np.diff(z) / np.maximum(np.diff(x), 1e-12))


def _is_berm(gradient: Numbers) -> Numbers:
    return gradient <= STEEPEST_BERM + _ROUNDING


def _is_slope(gradient: Numbers) -> Numbers:
    return gradient >= FLATTEST_SLOPE - _ROUNDING


def _outer_crest(x: Array, z: Array) -> int:
    """The point that tops the highest slope of 1:8 or steeper, if possible not a mere kerb."""
    gradients = _gradients(x, z)
    tops = np.flatnonzero(_is_slope(gradients)) + 1
    require(
        len(tops),
        "Het profiel heeft vóór zijn hoogste punt geen stijgend talud van 1:8 of steiler. "
        "Geef de punten van het water naar het land.",
    )
    berm_ends = np.where(np.append(True, _is_berm(gradients)), np.arange(len(z)), 0)
    climbed = z - z[np.maximum.accumulate(berm_ends)]
    high_tops = tops[climbed[tops] > HIGHEST_KERB + SAME_PLACE]
    tops = high_tops if len(high_tops) else tops
    return int(tops[np.argmax(z[tops])])


def _readings(x: Array, z: Array, has_gentle_part: bool) -> tuple[Reading, ...]:
    """A dip is both dug open and filled up; a part between 1:15 and 1:8 is both berm and slope."""
    outlines = [(x, z)]
    if (np.diff(z) < 0).any():
        # Digging away what lies before a dip is filling it, with the profile turned half round.
        turned_x, turned_z = _filled(-x[::-1], -z[::-1], up_to=np.inf)
        outlines = [(-turned_x[::-1], -turned_z[::-1]), _filled(x, z, up_to=z[-1])]
    readings = []
    for outline in outlines:
        gradients = _gradients(*outline)
        choices = [_is_slope(gradients), ~_is_berm(gradients)][: 1 + has_gentle_part]
        readings += [_reading(*outline, is_slope) for is_slope in choices if is_slope.any()]
    return tuple(readings)


def _filled(x: Array, z: Array, up_to: float) -> tuple[Array, Array]:
    """The profile until it reaches the level `up_to`, with each dip filled to its seaward rim."""
    points = [(x[0], min(z[0], up_to))]
    for i in range(1, len(x)):
        rim, top = points[-1][1], min(z[i], up_to)
        if top > rim:
            emerges, ends = np.interp((rim, top), z[i - 1 : i + 1], x[i - 1 : i + 1])
            points += [(emerges, rim)] * bool(z[i - 1] < rim) + [(ends, top)]
    filled_x, filled_z = np.transpose(points)
    return filled_x, filled_z


def _reading(x: Array, z: Array, is_slope: Array) -> Reading:
    """All that lies between two slopes is one berm.

    A berm at the toe or at the crest earns nothing: the slope beside it takes over its height.
    """
    slopes = np.flatnonzero(is_slope)
    starts, ends = slopes[:-1] + 1, slopes[1:]
    berms = np.flatnonzero(x[ends] > x[starts])
    return Reading(
        joints=np.concatenate([z[:1], z[ends], z[-1:]]),
        cotangents=np.diff(x)[slopes] / np.diff(z)[slopes],
        berm_joints=berms + 1,
        berm_widths=(x[ends] - x[starts])[berms],
        berm_rises=(z[ends] - z[starts])[berms],
    )
