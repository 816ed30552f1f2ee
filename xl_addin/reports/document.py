"""What a page says, apart from how it is shown. All text is plain: nothing in it is markup."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

_NUMBER = re.compile(
    r"(niet goed: )?([-+>]? ?[\d,]+|–|onbelast)\*?( ?%| [a-z/]+| \(\w+\))?|"
    r"|(onder |boven |tussen \S+ en )?-?\d+,\d+(E[-+]\d+)?|bezwijkt"  # a probability, or its β
)


class Tone(StrEnum):
    """The colour of a verdict, by its class in the style sheet."""

    PASSES = "passes"
    RESCUED = "rescued"  # passes only through residual strength
    DOUBT = "doubt"
    FAILS = "fails"
    UNKNOWN = "unknown"
    NEUTRAL = "neutral"
    ASSUMED = "assumed"  # no verdict, but a value that the user did not give


@dataclass(frozen=True, slots=True)
class Badge:
    text: str
    tone: Tone

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True)
class GrassBadge(Badge):
    """It never looks like a score of stone in a figure, nor an indication like a firm verdict."""

    verdict: str  # without its marks
    marks: tuple[str, ...]
    is_indication: bool


@dataclass(frozen=True, slots=True)
class Link:
    text: str
    anchor: str  # of a `Part`

    def __str__(self) -> str:
        return self.text


Cell = str | Badge | Link


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: str
    small: bool = False


@dataclass(frozen=True, slots=True)
class Outcome:
    """The answer that the reader came for."""

    badge: Badge
    text: str
    points: Sequence[str] = ()


@dataclass(frozen=True, slots=True)
class Bullets:
    items: Sequence[str]
    small: bool = False


@dataclass(frozen=True, slots=True)
class Alerts:
    items: Sequence[str]


@dataclass(frozen=True, slots=True)
class Facts:
    pairs: Sequence[tuple[str, str]]
    compact: bool = False  # two side by side


@dataclass(frozen=True, slots=True)
class Line:
    cells: Sequence[Cell]
    notes: Sequence[str] = ()  # under the line, over the full width
    marked: bool = False


@dataclass(frozen=True, slots=True)
class Table:
    """A heading may have a second line, for its unit."""

    headings: Sequence[str]
    lines: Sequence[Line]
    wide: bool = True
    small: bool = False
    to_fill_in: bool = False  # by hand, so its lines are tall

    def numeric_columns(self) -> list[bool]:
        return [
            not self.to_fill_in
            and all(_NUMBER.fullmatch(str(line.cells[column])) for line in self.lines)
            for column in range(len(self.headings))
        ]


class Drawing:
    """The data of a figure. It is drawn only for a page, so text never waits for matplotlib."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Picture:
    drawing: Drawing
    description: str  # for who cannot see it
    caption: str = ""


@dataclass(frozen=True, slots=True)
class Part:
    title: str
    blocks: Sequence[Block]
    anchor: str = ""
    new_page: bool = False
    unbroken: bool = False  # printed on one page if it fits


Block = Paragraph | Outcome | Bullets | Alerts | Facts | Table | Picture | Part


@dataclass(frozen=True, slots=True)
class Document:
    title: str
    subtitle: str
    summary: str  # one line, for a status bar
    blocks: Sequence[Block]


def walk(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Part):
            yield from walk(block.blocks)
