"""What the check of a cross-section takes besides Steentoets' own input, and what it gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from steentoets_core.basics.numerics import NAN
from steentoets_core.grass.sod import Sod
from steentoets_core.model.messages import Message

WAVES_NOTICE = (
    "Dit is een aparte controle; de scores van Steentoets veranderen er niet door. De beoordeling "
    "schrijft voor gras eigen golven en een eigen waterstand voor. Vul die voor erosie van het "
    "buitentalud (GEBU) in op blad Grasgolven. Een oordeel dat rust op andere golven, of op een "
    "aangenomen zode, is slechts een indicatie."
)


class Zone(StrEnum):
    IMPACT = "golfklap"
    RUN_UP = "golfoploop"


class Verdict(StrEnum):
    PASSES = "Voldoet"
    FAILS = "Voldoet niet"
    TAILORED = "Toets op maat"  # outside the limits of the models
    NOT_APPLICABLE = "Niet van toepassing"
    UNKNOWN = "?"


@dataclass(frozen=True, slots=True, kw_only=True)
class GrassWaves:
    """The conditions prescribed for grass, for the cross-sections from `start` to `end`."""

    levels: Sequence[float]  # ascending [m NAP]; a single one holds at every level
    hm0: Sequence[float]  # [m]
    period: Sequence[float]  # Tm-1,0 [s]
    direction: Sequence[float] = ()  # [degrees from north]; without it, at right angles
    start: float = 0.0
    end: float = 0.0
    design_level: float | None = None  # waterstand bij de doorsnede-eis; None: that of the stone
    lowest_level: float | None = None  # exceeded once in ten years: grass below it does not count
    zone: Zone | None = None  # the load that they were derived for; None: both

    # What a reader has to say. Any message keeps the cross-sections that use these uncalculated.
    reader_messages: tuple[Message, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class GrassResult:
    """The verdict on erosion of one grass segment. Levels are in m NAP; NaN is no value."""

    bottom: float
    top: float
    verdict: Verdict = Verdict.UNKNOWN
    is_indication: bool = False  # it rests on an assumed sod, or on a load that is not for grass
    sod: Sod | None = None
    zone: Zone | None = None  # of the load that governs
    design_level: float = NAN  # the peak of the storm, and the boundary between the zones
    hm0: float = NAN  # at the design level [m]
    level: float = NAN  # where the damage is largest
    damage: float = NAN  # the sod fails at 1; infinite if it is fragmentary
    rayleigh_damage: float = NAN  # by run-up; in that zone `damage` is the larger of these two
    bm_gras_damage: float = NAN
    fails_after: float = NAN  # hours into the storm at which a damage first reaches 1
    holds_from: float = NAN  # the lowest level from which this sod would hold, rounded up to 1 cm
    waves: str = ""  # which waves were used
    notes: tuple[str, ...] = ()
    errors: tuple[tuple[int, Message], ...] = ()  # each with the index of the segment concerned
