"""What the stages have to say about one row: the one thing that a stage may change."""

from __future__ import annotations

from steentoets_core.method.texts.notice import Notice
from steentoets_core.model.messages import Message, Severity
from steentoets_core.model.trace import Step, Uplift


class Log:
    __slots__ = ("defaults", "failed", "messages", "route", "steps", "uplifts")

    def __init__(self, failed: bool = False) -> None:
        self.failed = failed  # an error ends the row's way through the method
        self.messages: list[Message] = []
        self.route: list[str] = []
        self.defaults: dict[str, str] = {}
        self.steps: list[Step] = []
        self.uplifts: list[Uplift] = []

    def report(self, notice: Notice, field: str = "", **details: float | str) -> None:
        self.add(notice.message(field, **details) if field or details else notice.plain)

    def add(self, *messages: Message) -> None:
        for message in messages:
            self.messages.append(message)
            self.failed = self.failed or message.severity is Severity.ERROR

    def note(self, text: str) -> None:
        """Add a line to the route of sheet Rekenproces."""
        self.route.append(text)

    def assume(self, field: str, text: str) -> None:
        """Record the default that stands in for a blank input."""
        self.defaults[field] = text

    def says_the_same(self, other: Log) -> bool:
        own = self.messages, self.route, self.defaults
        return own == (other.messages, other.route, other.defaults)

    def extend(self, other: Log) -> Log:
        """Take over what an earlier stage said, so that its own log can serve again."""
        self.failed = self.failed or other.failed
        self.messages += other.messages
        self.route += other.route
        if other.defaults:
            self.defaults.update(other.defaults)
        return self
