"""The form that errors, warnings and remarks share."""

from enum import Enum
from functools import cached_property

from steentoets_core.basics.numerics import dutch
from steentoets_core.model.messages import Message, Severity


class Notice(Enum):
    """A condition worth a message: the input field concerned, and a text with {placeholders}."""

    def __init__(self, field: str, text: str) -> None:
        self.field = field
        self.wording = text

    @property
    def severity(self) -> Severity:
        return Severity.WARNING

    def message(self, field: str = "", **details: float | str) -> Message:
        shown = {k: v if isinstance(v, str) else dutch(v) for k, v in details.items()}
        text = self.wording.format(**shown)
        return Message(self.severity, text, field or self.field, self.name.lower())

    @cached_property
    def plain(self) -> Message:
        return self.message()
