"""The beam through a record of heads, and the worst moment of each check. Section 3.2."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from steentoets_core.basics.arguments import Quantity, require, require_single
from steentoets_core.basics.numerics import GRAVITY, NAN, Array
from steentoets_core.clamped_beam.beam import Beam, accept_heads, stone_loads
from steentoets_core.clamped_beam.chain import Chain
from steentoets_core.clamped_beam.zones import (
    Zones,
    clamping_forces,
    find_zones,
    off_the_bed,
    unity_checks,
)

STEPS_PER_BLOCK = 250
Heads = tuple[Array, Array]
"""On and under the top layer [m], for some steps × joints."""


class Zone(NamedTuple):
    """A run of lifted stones."""

    bottom: float  # level [m]
    top: float
    level: float  # of the stone with the largest uplift
    load_factor: float  # f
    length: float  # L [m]
    reach: float  # x₀ [m]
    moment: float  # [Nm/m]
    shear: float  # [N/m]
    deflection: float  # [m]
    normal_force: float  # [N/m]


class State(NamedTuple):
    """The beam at the step that is worst for one check. The arrays have a value for each joint."""

    unity: float  # 0 if no stone is lifted, and infinite without normal force or equilibrium
    excess: float  # the largest head beyond a stone's weight [m], which decides a tie
    step: int
    top_heads: Array
    bed_heads: Array
    normal_forces: Array  # [N/m]; NaN without equilibrium
    zones: Sequence[Zone]
    governing: Zone | None

    @property
    def has_equilibrium(self) -> bool:
        return not np.isnan(self.normal_forces[0])

    @property
    def severity(self) -> tuple[float, float]:
        return self.unity, self.excess


class Outcome(NamedTuple):
    """Threes are in the order moment, shear, deflection."""

    unity: Array  # the highest of each step, 3 × steps
    has_equilibrium: Array  # for each step
    worst: Sequence[State]  # three


class Response(NamedTuple):
    """Of a block of steps."""

    heads: Heads
    excess: Array  # steps × stones [m]
    zones: Zones
    normal_forces: Array  # steps × joints [N/m]; NaN without equilibrium


def check_record(
    beam: Beam,
    top_heads: Array,
    bed_heads: Array,
    *,
    still_water: float,
    progress: Callable[[int], None] | None = None,
) -> Outcome:
    """The three checks under heads [m] with a row for each step and a column for each joint.

    The beam first settles in still water. `progress` is called now and then with the number of
    steps finished since the last call.
    """
    top, bed = (np.atleast_2d(accept_heads(heads)) for heads in (top_heads, bed_heads))
    require(
        top.shape == bed.shape == (len(top), beam.stones + 1),
        f"Geef op en onder de toplaag evenveel tijdstappen, elk met {beam.stones + 1} voegen.",
    )
    require_single(Quantity("De stilwaterstand", "m").accept(still_water))
    blocks = ((top[steps], bed[steps]) for steps in in_blocks(len(top)))
    return check_blocks(beam, blocks, still_water, progress=progress)


def in_blocks(steps: int) -> Iterator[slice]:
    return (slice(start, start + STEPS_PER_BLOCK) for start in range(0, steps, STEPS_PER_BLOCK))


def follow(beam: Beam, blocks: Iterable[Heads]) -> Iterator[Response]:
    """A step without equilibrium leaves the stones where they were."""
    joints = np.full(beam.stones, beam.modulus * beam.thickness / beam.pitch)
    springs = np.zeros(beam.stones)
    joints[0], springs[beam.sprung_stone] = beam.toe_stiffness, beam.extra_spring
    stones = Chain(joints, beam.bed_stiffness * beam.pitch, springs)
    for heads in blocks:
        along, into_bed = stone_loads(beam, *heads)
        excess = -into_bed / (beam.water_density * GRAVITY * beam.pitch)
        zones = find_zones(beam, excess)
        grips = beam.bed_friction * np.maximum(into_bed, 0)
        grips[off_the_bed(beam, zones, len(grips))] = 0
        forces, balanced = np.full(heads[0].shape, NAN), stones.can_balance(along, grips)
        forces[balanced, -1] = 0
        for step in np.flatnonzero(balanced):
            forces[step, :-1] = stones.settle(along[step], grips[step])
        yield Response(heads, excess, zones, forces)


def check_blocks(
    beam: Beam,
    blocks: Iterable[Heads],
    still_water: float,
    checked_stones: range | None = None,
    progress: Callable[[int], None] | None = None,
) -> Outcome:
    """`check_record`, a block at a time. A zone counts if it has one of the `checked_stones`."""
    still = np.full((1, beam.stones + 1), still_water)
    responses = follow(beam, chain([(still, still)], blocks))
    next(responses)
    unities, balanced, done = [], [], 0
    worst: Sequence[State] = ()
    for response in responses:
        found = _check(beam, response, checked_stones or range(beam.stones), done)
        pairs = zip(worst or found.worst, found.worst, strict=True)
        worst = [max(pair, key=lambda state: state.severity) for pair in pairs]
        unities.append(found.unity)
        balanced.append(found.has_equilibrium)
        done += len(response.excess)
        if progress:
            progress(len(response.excess))
    return Outcome(np.hstack(unities), np.concatenate(balanced), worst)


def _check(beam: Beam, response: Response, stones: range, first_step: int) -> Outcome:
    zones, normal_forces = response.zones, response.normal_forces
    forces, balanced = clamping_forces(zones, normal_forces), ~np.isnan(normal_forces[:, 0])
    counts = (zones.end > stones.start) & (zones.first < stones.stop)
    by_zone = np.where(counts, unity_checks(beam, zones, forces), 0)
    by_step = np.zeros((3, len(balanced)))
    np.maximum.at(by_step.T, zones.step, by_zone.T)
    by_step[:2, ~balanced] = np.inf
    excess = response.excess[:, stones.start : stones.stop].max(axis=1)
    levels = beam.rise * np.array([zones.first, zones.end, zones.peak + 0.5])
    table = np.vstack([levels, *zones[Zones._fields.index("load_factor") :], forces]).T

    def worst_state(of_steps: Array, of_zones: Array) -> State:
        step = int(np.lexsort((excess, of_steps))[-1])
        own = np.flatnonzero(zones.step == step)
        lifted = [Zone(*values) for values in table[own].tolist()]
        checked = own[counts[own]]
        governing = lifted[checked[of_zones[checked].argmax()] - own[0]] if checked.size else None
        top, bed, normal = (rows[step].copy() for rows in (*response.heads, normal_forces))
        severity = float(of_steps[step]), float(excess[step])
        return State(*severity, first_step + step, top, bed, normal, lifted, governing)

    return Outcome(by_step, balanced, list(map(worst_state, by_step, by_zone)))
