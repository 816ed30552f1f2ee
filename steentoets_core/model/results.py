"""What a calculation gives for one segment."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum

from steentoets_core.model.messages import Message, Severity
from steentoets_core.model.segments import Segment
from steentoets_core.model.trace import Trace

Value = float | str | bool | None
"""A calculated quantity. NaN: it could not be calculated. None: it does not apply."""


class Score(StrEnum):
    """A verdict in the words of the method, before an edition renames it for display."""

    GOOD = "goed"
    SUFFICIENT = "voldoende"
    NOT_APPLICABLE = "nvt"
    DOUBTFUL = "twijfelachtig"
    ADVANCED = "geavanceerd"
    INSUFFICIENT = "onvoldoende"
    NOT_GOOD = "niet goed"
    CHECK_RUN_UP = "check z2%/2"
    GRASS_TEST = "grastoets nodig"
    OUT_OF_RANGE = "onbekend"
    UNKNOWN = "?"

    @property
    def passes(self) -> bool:
        return self in {"goed", "voldoende", "nvt"}

    @property
    def fails(self) -> bool:
        return self in {"geavanceerd", "onvoldoende", "niet goed"}


@dataclass(frozen=True, slots=True)
class Scores:
    """The verdict on each mechanism. A design has none for transition and residual strength."""

    top_layer: Score = Score.UNKNOWN
    current: Score = Score.UNKNOWN
    subsoil_transport: Score = Score.UNKNOWN
    filter_transport: Score = Score.UNKNOWN
    sliding: Score = Score.UNKNOWN
    transition: Score = Score.UNKNOWN
    residual_strength: Score = Score.UNKNOWN
    final: Score = Score.UNKNOWN


class Status(IntEnum):
    """The marker of column A."""

    ERROR_IN_CROSS_SECTION = 1
    WARNING = 2
    CLEAN = 3


@dataclass(frozen=True, slots=True, kw_only=True)
class Result:
    """Everything that was calculated for one segment.

    `values` holds every result and intermediate quantity under the original's variable name, in
    lower case and without `_t` or `_o`, such as `labda`; a design uses the names of an assessment
    (`h_toets`). Scores stand there as the edition displays them. Keys may be missing if the input
    was unusable.
    """

    segment: Segment
    edition: str
    status: Status
    scores: Scores
    values: Mapping[str, Value]
    messages: tuple[Message, ...] = ()
    route: tuple[str, ...] = ()  # the remarks of sheet Rekenproces
    trace: Trace = field(default_factory=Trace, repr=False, compare=False)

    @property
    def errors(self) -> tuple[Message, ...]:
        return self._messages_of(Severity.ERROR)

    @property
    def warnings(self) -> tuple[Message, ...]:
        return self._messages_of(Severity.WARNING)

    @property
    def remarks(self) -> tuple[Message, ...]:
        """What the audit found. They change neither the results nor the status."""
        return self._messages_of(Severity.REMARK)

    @property
    def score(self) -> str:
        """The final score as the edition displays it."""
        return str(self.values["eindscore"])

    @property
    def stability(self) -> float:
        """g/t of the top layer under waves: stable above 1, and 99 if it is not loaded."""
        return self.number("g_t_eenvoudig")

    @property
    def governing_level(self) -> float:
        """The water level at which the top layer is least stable [m NAP]."""
        return self.number("h_mws")

    @property
    def minimum_thickness(self) -> float:
        """The entered thickness less its surplus [m]. Eq. (5.7)."""
        return self.number("d_over_toplaag")

    def number(self, name: str) -> float:
        """The quantity `name` of `values`, or NaN if it is not a number."""
        value = self.values.get(name)
        return math.nan if value is None or isinstance(value, str) else float(value)

    def _messages_of(self, severity: Severity) -> tuple[Message, ...]:
        return tuple(message for message in self.messages if message.severity is severity)
