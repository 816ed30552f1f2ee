"""What the program has to say about a row."""

from dataclasses import dataclass
from enum import StrEnum


class Severity(StrEnum):
    ERROR = "fout"
    WARNING = "waarschuwing"
    REMARK = "let op"  # from the audit: the result is the original's, but deserves doubt


@dataclass(frozen=True, slots=True)
class Message:
    """Dutch sentences that say what is wrong and what to do.

    `field` is the field of `Segment` or `CrossSection` concerned, so that a workbook can name the
    cell. `code` identifies the condition, whatever the wording.
    """

    severity: Severity
    text: str
    field: str = ""
    code: str = ""

    def __str__(self) -> str:
        return self.text


class SteentoetsError(Exception):
    """A problem that stops a whole job. Its text is one Dutch line, fit to show to the user."""
