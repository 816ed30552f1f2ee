"""Where everything stands on Dwarsprofiel.

A calculation stores all cross-sections in hidden columns. Formulas pick the chosen one from there
for the table, and from the table for the chart, so the drop-down works without the add-in.
"""

from __future__ import annotations

from typing import NamedTuple

PROFILE_SHEET = "Dwarsprofiel"

SELECTOR, WARNING = (2, 2), (1, 3)  # row and column
FIRST_TABLE_ROW, TABLE_WIDTH = 33, 8  # vlak, Y and Z of both ends, score, errors, warnings
TEMPLATE_TABLE_ROWS = 40  # with formulas from the start; a longer cross-section adds to them
LINE_COLUMN = TABLE_WIDTH + 1  # beside the table: the segment's line, counted from 1; 0 for none

CHOICE_COLUMN = 10  # from row 1: the chosen cross-section's place in the list, then its `Entry`
WATER_PLOT_COLUMN = 11
PLOT_ROWS_PER_SEGMENT = 3  # both ends, and an empty row that breaks the line
MAX_DRAWN_SEGMENTS = 500

LIST_COLUMN = 27  # from row 1: a label and an `Entry` for each cross-section
CHECK_COLUMN = 34  # beside the list: the checksum of its input
SEGMENT_COLUMN = 35  # from row 1: all segments, each as a row of the table with its line
LAST_COLUMN = SEGMENT_COLUMN + LINE_COLUMN - 1


class Entry(NamedTuple):
    """A cross-section in the list."""

    first_segment: float
    segment_count: float
    y: float  # of its first point, on which every line that has nothing to draw collapses
    z: float
    water_y: float  # of the landward end of the water line
    water_z: float


class Line(NamedTuple):
    legend: str
    colour: str
    scores: tuple[str, ...]  # in lower case
    dashed: bool = False


LINES = (
    Line("stabiel, voldoet, goed", "#00B000", ("stabiel", "voldoet", "goed", "voldoende", "nvt")),
    Line(
        "verder beoordelen, toets op maat",
        "#FFFF00",
        ("verder beoordelen", "toets op maat", "geavanceerd", "twijfelachtig"),
    ),
    Line("niet goed", "#FF0000", ("niet goed", "onvoldoende")),
    Line(
        "grastoets, check z2%/2, onbekend",
        "#FFFF00",
        ("grastoets nodig", "check z2%/2", "onbekend"),
        dashed=True,
    ),
    Line("geen score", "#000000", ()),
)


def line_number(score: str) -> int:
    """
    >>> line_number("Stabiel"), line_number("?")
    (1, 5)
    """
    numbers = (n for n, line in enumerate(LINES, 1) if score.lower() in line.scores)
    return next(numbers, len(LINES))


def plot_column(index: int) -> int:
    """The column with Y of a line, counted from 0; Z is next to it. The joints come last."""
    return WATER_PLOT_COLUMN + 2 * (index + 1)
