"""How a result came about: the values that the engine used, kept for explaining it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

LOAD_CASES = (
    "golfklap type 1, zeezijde",
    "golfklap type 1, landzijde",
    "golfklap type 2",
    "hoog golffront",
    "steil golffront",
)
PROFILE_OF_CASE = (0, 0, 1, 2, 3)  # the first two cases are the flanks of one impact


class TriedLevel(NamedTuple):
    """One entry of the search for the governing water level."""

    level: float
    stability: float  # g/t; 99 if the revetment is not loaded
    shortened: bool = False  # calculated with the period that gives ξ = 2


class Reason(NamedTuple):
    """The rule that gave a mechanism its score, and the two sides of its test if it has one."""

    text: str
    load: float = math.nan
    limit: float = math.nan
    unit: str = ""
    equation: str = ""


class Step(NamedTuple):
    """A quantity on the way to g/t."""

    name: str
    value: float
    unit: str = "-"
    equation: str = ""


class WaveShapes(NamedTuple):
    """The impact and the two fronts of sections 5.9.1-5.9.3 [m]."""

    impact_distance: float  # x_φmax
    impact_height: float  # φ_k
    impact_width: float  # B_klap50%
    high_front_height: float  # φ_b2%
    steep_front_height: float
    steep_front_steepness: float  # tanθ_f [-]
    steep_front_trough: float  # φ_min
    steep_front_foot: float  # x_s


class Uplift(NamedTuple):
    """Sections 5.9-5.13 at one water level. Lists of five follow `LOAD_CASES`."""

    level: float
    slope: float  # the fictitious tanα, along which x is measured from the water line
    decay_length: float  # Λ·cosα [m]
    waves: WaveShapes
    x: Sequence[Sequence[float]]  # the eight points of each of the four head profiles [m]
    head: Sequence[Sequence[float]]  # φ′ on the top layer at those points [m]
    head_factor: Sequence[float]  # f_β·f_overgang
    peak: Sequence[float]  # φ_wmax [m]; 0 if it falls beside the revetment
    peak_x: Sequence[float]
    weight: Sequence[float]  # φ_eg, the head difference that the stones' weight bears [m]
    loose: Sequence[float]  # g/t without movement, with movement in a front, and in an impact
    loose_block: float  # f_gtlos
    cap: float
    clamping: str  # "uitgesloten", "te weinig reststerkte" or "berekend"
    clamped: Sequence[float]  # g/t with clamping; infinite if the case sets no limit
    shear_governs: Sequence[bool]
    stability: float

    @property
    def clamping_governs(self) -> bool:
        return self.stability > self.loose_block

    @property
    def governing_case(self) -> int:
        """The index in `LOAD_CASES` of the load that comes closest to lifting the stones."""
        if self.clamping_governs and min(self.clamped) < math.inf:
            return self.clamped.index(min(self.clamped))
        cases = (0, 1, 2) if self.loose[2] < min(self.loose[:2]) else (3, 4)
        return max(cases, key=self.peak.__getitem__)


@dataclass(frozen=True, slots=True, kw_only=True)
class Trace:
    """The engine's own notes on one row. Its form may change between releases."""

    defaults: Mapping[str, str] = field(default_factory=dict)  # what a blank field was taken for
    safety_factor_reason: str = ""
    levels: Sequence[TriedLevel] = ()
    shortened: bool = False  # whether the governing level has the ξ = 2 period
    # The calculations at the governing level. A gentle slope has two, at 1:6 and 1:12.
    steps: Sequence[Step] = ()
    uplifts: Sequence[Uplift] = ()
    reasons: Mapping[str, Reason] = field(default_factory=dict)  # by field of Scores
