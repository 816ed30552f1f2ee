"""The flow in the filter, which ZSteen used to supply. Section 1.3 and Bijlage 3."""

import math
from collections.abc import Sequence
from typing import Annotated, NamedTuple

import numpy as np

from steentoets_core.basics.arguments import (
    Quantity,
    Slope,
    Thickness,
    checked,
    require,
    require_single,
)
from steentoets_core.basics.numerics import Array, Numbers, sine
from steentoets_core.clamped_beam.beam import Pitch, accept_heads
from steentoets_core.model.messages import SteentoetsError

TOE_SHARE = 0.75  # of a pitch, through which the joint at the toe leaks
BLOCK_SIZE = 20_000  # heads that are calculated together, which stay in the processor's cache
_TOLERANCE, _MOST_ROUNDS = 1e-9, 100  # [m]

FilterThickness = Annotated[Numbers, Quantity("De dikte van het filter", "m", above=0, at_most=100)]
PhreaticLevel = Annotated[
    Numbers, Quantity("De freatische lijn boven de teen", "m", above=0, at_most=10_000)
]


class _Law(NamedTuple):
    """A loss of head [m] of linear·Q + turbulent·Q·|Q| at each joint, for a flow Q [m²/s]."""

    linear: Array
    turbulent: Array

    def loss(self, flow: Array) -> Numbers:
        return flow * (self.linear + self.turbulent * np.abs(flow))

    def tangent(self, flow: Array) -> Numbers:
        return self.linear + 2 * self.turbulent * np.maximum(np.abs(flow), 1e-9)

    def secant(self, loss: float) -> Numbers:
        return (self.linear + np.sqrt(self.linear**2 + 4 * self.turbulent * loss)) / 2


@checked
def filter_heads(
    top_heads: Sequence[float] | Sequence[Sequence[float]] | Array,
    *,
    slope: Slope,
    pitch: Pitch,
    thickness: Thickness,
    filter_thickness: FilterThickness,
    phreatic_level: PhreaticLevel,
    filter_resistance: tuple[float, float],
    top_resistance: tuple[float, float],
) -> Array:
    """The head [m] under each joint, from a closed toe at level 0. Section 1.3.

    `top_heads` has the head on each joint, or a row of those for each step. A resistance (a, b)
    gives the gradient a·q + b·q·|q|. Joints above `phreatic_level` get that level, which leaves the
    filter dry there. If the joints end below it, the filter runs on to it without leaking.

    >>> layers = dict(slope=0.25, pitch=0.5, thickness=0.25, filter_thickness=0.2)
    >>> flow = dict(filter_resistance=(5, 0), top_resistance=(100, 0))
    >>> filter_heads([0.2, 0.2, 0.2], phreatic_level=0.2, **layers, **flow).tolist()
    [0.2, 0.2, 0.2]
    """
    require_single(slope, pitch, thickness, filter_thickness, phreatic_level)
    filter_a, filter_b = _accept_resistance(filter_resistance, "het filter")
    top_a, top_b = _accept_resistance(top_resistance, "de toplaag")
    given = accept_heads(top_heads)
    top = np.atleast_2d(given)
    wet_length = phreatic_level / sine(slope)
    wet = max(math.ceil(min(wet_length / pitch - 1e-6, top.shape[1])), 1)
    lengths, widths = np.full((2, wet), pitch)
    lengths[-1], widths[0] = wet_length - (wet - 1) * pitch, TOE_SHARE * pitch
    along = _Law(lengths * filter_a / filter_thickness, lengths * filter_b / filter_thickness**2)
    through = _Law(thickness * top_a / widths, thickness * top_b / widths**2)
    bed, rows = np.full(top.shape, phreatic_level), BLOCK_SIZE // wet + 1
    for start in range(0, len(top), rows):
        block = slice(start, start + rows), slice(wet)
        bed[block] += _solve(top[block] - phreatic_level, along, through)
    return bed.reshape(given.shape)


def _accept_resistance(pair: object, layer: str) -> list[float]:
    name = f"De weerstand van {layer}"
    complaint = f"{name} moet een paar getallen (a, b) zijn, waarvan ten minste één groter dan 0."
    numbers = Quantity(name, at_least=0, at_most=1e12).accept(pair)
    require(np.shape(numbers) == (2,) and numbers.any(), complaint)
    return list(numbers)


def _solve(top: Array, along: _Law, through: _Law) -> Array:
    """The heads above the phreatic level, by Newton's method on the flow up from each joint.

    In the flows the losses are convex, so it needs no damping. All steps share one banded system.
    """
    from scipy.linalg.lapack import dptsv

    flow = np.zeros(top.shape)
    for attempt in range(_MOST_ROUNDS):
        leak = -np.diff(flow, prepend=0.0)
        bed: Array = top + through.loss(leak)
        residual = -np.diff(bed, append=0.0) - along.loss(flow)
        if np.abs(residual).max() < _TOLERANCE:
            return bed
        if attempt:
            own, joint = along.tangent(flow), through.tangent(leak)
        else:  # at rest a turbulent layer has no resistance to start from
            own, joint, _ = np.broadcast_arrays(along.secant(0.05), through.secant(0.1), top)
        coupling = np.zeros(top.shape)
        coupling[:, :-1] = joint[:, 1:]
        diagonal = (own + joint + coupling).ravel()
        # LAPACK's wrapper wants one coupling even for a single unknown.
        beside = -coupling.ravel()[: max(top.size - 1, 1)]
        *_, change, failure = dptsv(diagonal, beside, residual.ravel())
        if failure:
            break
        flow += change.reshape(top.shape)
    raise SteentoetsError(
        "De stroming in het filter is niet te berekenen: controleer de weerstanden en de maten."
    )
