"""One line of what `diagnose` or the self-test has found."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum


class Verdict(StrEnum):
    GOOD = "goed"
    NOTE = "let op"
    WRONG = "fout"


@dataclass(frozen=True, slots=True)
class Finding:
    verdict: Verdict
    text: str

    def __str__(self) -> str:
        return f"{self.verdict:6}  {self.text}"
