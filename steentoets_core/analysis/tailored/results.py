"""What the research models say of one row. None of it is a score."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from steentoets_core.analysis.tailored.values import Parameter
from steentoets_core.basics.numerics import NAN, Array
from steentoets_core.model.trace import Step


class Finding(StrEnum):
    HOLDS = "stabiel in het model"
    FAILS = "niet stabiel in het model"
    INFORMS = "ter informatie"  # a number that decides nothing by itself
    LACKS_VALUE = "mist een waarde"
    OUT_OF_SCOPE = "niet van toepassing"


class Check(NamedTuple):
    name: str
    finding: Finding
    text: str  # the answer with its deciding number, or why there is none
    source: str = ""  # the report and its equation
    steps: Sequence[Step] = ()
    missing: Sequence[Parameter] = ()
    caveats: Sequence[str] = ()  # such as a load outside the model's range
    unity: float = NAN  # of a clamping check: load over capacity


class Sliding(NamedTuple):
    checks: Sequence[Check]  # in the study's order
    summary: str  # what they say together; with no checks, why there are none


class Snapshot(NamedTuple):
    """The beam at one moment. Each array has a value for every joint, from the toe up."""

    name: str
    levels: Array  # [m NAP]
    top_heads: Array  # [m NAP]
    bed_heads: Array  # [m NAP]
    normal_forces: Array  # [kN/m]
    lifted: Sequence[tuple[float, float]]  # each zone from level to level [m NAP]


class History(NamedTuple):
    """The highest unity checks of each step of a record. They are infinite without normal force."""

    times: Array  # [s]
    moment: Array
    shear: Array
    deflection: Array


class Clamping(NamedTuple):
    checks: Sequence[Check]  # moment, shear and deflection
    summary: str  # what they say together; with no checks, why there are none
    worst: Snapshot | None = None
    history: History | None = None


class Record(NamedTuple):
    """Measured or simulated heads on the slope."""

    times: Array  # ascending [s]
    levels: Array  # of the gauges, ascending [m NAP]
    heads: Array  # [m NAP], a row for each time and a column for each gauge
