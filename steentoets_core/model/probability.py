"""What goes into a probability of failure, and what comes out. See docs/probability.md."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Generic, NamedTuple, TypeVar

from steentoets_core.model.messages import Message, SteentoetsError

MOST_TABLES = 12  # for one cross-section


class Limits(NamedTuple):
    """The Dutch name of an input, and its range."""

    name: str
    low: float
    high: float

    def objection(self, value: object) -> str:
        """Empty if `value` lies in the range."""
        if isinstance(value, Real) and self.low <= float(value) <= self.high:
            return ""
        span = f"{self.low:G} tot {self.high:G}".replace(".", ",")
        return f"{self.name} moet een getal van {span} zijn."


LIMITS = {
    "exceedance": Limits("De overschrijdingskans", 1e-10, 0.5),
    "target": Limits("De doelkans", 1e-12, 0.5),
    "signal": Limits("De signaleringswaarde", 1e-8, 0.1),
    "maximum": Limits("De ondergrens", 1e-8, 0.1),
    "section_factor": Limits("Het lengte-effect van het vak", 1, 1000),
    "share": Limits("De faalkansruimtefactor", 0.001, 1),
    "length_factor": Limits("Het lengte-effect van het traject", 1, 20),
    "model_median": Limits("De mediaan van de modelfactor", 0.2, 5),
    "model": Limits("De spreiding van de modelfactor", 0.01, 0.5),
    "thickness": Limits("De spreiding van de dikte", 0, 0.5),
    "density": Limits("De spreiding van de dichtheid", 0, 0.2),
    "openness": Limits("De spreiding van de spleten of het open oppervlak", 0, 1),
    "filter_d15": Limits("De spreiding van de D15 van het filter", 0, 1),
    "wave_height": Limits("De spreiding van de golfhoogte", 0, 0.5),
    "wave_period": Limits("De spreiding van de golfperiode", 0, 0.5),
}


def check(**values: object) -> None:
    """Each by its key in `LIMITS`."""
    for key, value in values.items():
        if objection := LIMITS[key].objection(value):
            raise SteentoetsError(objection)


class Range(NamedTuple):
    """A result lies between these two. They are equal if it is known."""

    low: float
    high: float

    @property
    def value(self) -> float:
        """NaN if there are only bounds."""
        return self.low if self.low == self.high else math.nan


UNKNOWN = Range(0.0, 1.0)  # of a probability
CLASSES = ("+III", "+II", "+I", "0", "-I", "-II", "-III")


@dataclass(frozen=True, slots=True, kw_only=True)
class Norm:
    """The norm of a dike trajectory [1/year], and the factors of the national convention."""

    signal: float | None = None  # signaleringswaarde
    maximum: float | None = None  # ondergrens, or omgevingswaarde
    section_factor: float | None = None  # N of a section: its probability over a cross-section's
    share: float = 0.05  # ω: the part of the norm that goes to stone revetments
    length_factor: float = 4.0  # N of the trajectory

    def __post_init__(self) -> None:
        optional = {key: getattr(self, key) for key in ("signal", "maximum", "section_factor")}
        check(**{key: value for key, value in optional.items() if value is not None})
        check(share=self.share, length_factor=self.length_factor)
        if self.signal and self.maximum and self.signal > self.maximum:
            raise SteentoetsError(
                "De signaleringswaarde is een grotere kans dan de ondergrens. Zijn ze verwisseld?"
            )


@dataclass(frozen=True, slots=True, kw_only=True)
class Spreads:
    """Standard deviations of the natural logarithm. The median of an input is its own value."""

    model_median: float  # of the model factor, by which the thickness is multiplied
    model: float
    thickness: float = 0.0
    density: float = 0.0
    openness: float = 0.0  # the open area and the joints together
    filter_d15: float = 0.0
    wave_height: float = 0.0
    wave_period: float = 0.0

    def __post_init__(self) -> None:
        check(**{key: getattr(self, key) for key in self.__slots__})


class TableThickness(NamedTuple):
    """What one wave table asks of a row."""

    exceedance: float  # [1/year]
    design_level: float  # [m NAP]
    thickness: float  # the least that holds [m]; infinite if none does
    beta: float  # that the convention gives a row which just holds


class CurvePoint(NamedTuple):
    """A point of a fragility curve."""

    load: float  # the yearly exceedance probability of a table, or else a factor on Hs
    design_level: float  # [m NAP]
    probability: float  # of failure, given that load


@dataclass(frozen=True, slots=True, kw_only=True)
class RowProbability:
    """The failure of one top layer under waves. It is anything from 0 to 1 after an error."""

    thickness: float = math.nan  # as entered; that of the PBA if there is any [m]
    probability: Range = UNKNOWN
    target_thickness: Range | None = None  # [m]
    messages: tuple[Message, ...] = ()

    @property
    def beta(self) -> Range:
        return beta_range(self.probability)


@dataclass(frozen=True, slots=True, kw_only=True)
class ConventionRow(RowProbability):
    """Level 1: per year, by the national convention."""

    tables: tuple[TableThickness, ...] = ()  # from frequent to rare


@dataclass(frozen=True, slots=True, kw_only=True)
class SampledRow(RowProbability):
    """Level 2: with the user's spreads. No published result confirms it."""

    is_yearly: bool = False  # or else given the load of one table
    standard_error: float = math.nan  # of the probability, from sampling alone
    curve: tuple[CurvePoint, ...] = ()
    shares: Mapping[str, float] = field(default_factory=dict)  # α², by spread and for "load"
    draws: int = 0


R = TypeVar("R", bound=RowProbability)


@dataclass(frozen=True, slots=True, kw_only=True)
class SectionProbability(Generic[R]):
    """A cross-section is as weak as its weakest row."""

    rows: Sequence[R | None]  # None where there is no stone
    governing: int | None  # an index of `rows`
    probability: Range | None  # None without stone
    total: float  # the sum over the rows, which is an upper bound
    section_probability: Range | None = None  # for Riskeer; level 1 only
    classes: tuple[str, ...] = ()  # the BOI classes in which that can lie, the best first


def reliability(probability: float) -> float:
    """β = −Φ⁻¹(P).

    >>> round(reliability(1e-4 * 0.05 / 4), 6)
    4.70813
    """
    from statistics import NormalDist  # slow to import, and seldom needed

    if not 0 < probability < 1:
        return math.inf if probability <= 0 else -math.inf
    return -NormalDist().inv_cdf(probability)


def beta_range(probability: Range) -> Range:
    return Range(reliability(probability.high), reliability(probability.low))


def density(beta: float) -> float:
    """φ(β), by which an error in β becomes one in P."""
    return math.exp(-(beta**2) / 2) / math.sqrt(2 * math.pi)


def tail(beta: float) -> float:
    """P = Φ(−β)."""
    return math.erfc(beta / math.sqrt(2)) / 2


def one_in(probability: float) -> str:
    """A probability that the user gave, as Riskeer shows it.

    >>> one_in(1 / 30_000), one_in(0.4)
    ('1/30.000', '1/2,5')
    """
    years = 1 / probability
    if years < 100 and abs(years - round(years)) > 0.005:
        return f"1/{round(years, 2)}".replace(".", ",")
    return f"1/{round(years):,}".replace(",", ".")
