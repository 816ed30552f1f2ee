"""The columns of Steentoets2014, as the paste area for its rows has them."""

from __future__ import annotations

from dataclasses import replace

from workbook_template.book import column_number
from workbook_template.catalogue.entries import Column, Kind, Role, Visibility
from workbook_template.catalogue.sheets import ASSESSMENT

IMPORT_SHEET = "Invoer van Steentoets2014"
EXPERIENCE_GROUP = "ERVARING"

_EXPERIENCES = (
    "transport uit ondergrond",
    "transport uit granulaire laag",
    "afschuiving",
    "stroming",
    "overgang",
    "afstandhouders",
)


def _between(first: str, last: str) -> tuple[Column, ...]:
    """Columns of today's TOETSING."""
    return ASSESSMENT.columns[column_number(first) - 1 : column_number(last)]


def _experience(heading: str) -> Column:
    return Column(
        name="",
        number=0,
        role=Role.INPUT,
        field="",
        kind=Kind.TEXT,
        group=EXPERIENCE_GROUP,
        heading=heading,
    )


_IN_ORDER = (
    replace(ASSESSMENT.columns[0], name=""),
    *_between("B", "AP"),
    replace(ASSESSMENT.input("stiffness_gpa"), group="TOPLAAG"),
    *_between("AT", "BS"),
    replace(ASSESSMENT.input("wide_dike"), heading=">150 m breed op NAP+2,5 m"),
    *map(_experience, _EXPERIENCES),
    *_between("BV", "BV"),
    replace(ASSESSMENT.input("wave_table"), name="", group=""),
)
COLUMNS_2014 = tuple(
    replace(column, number=number, shown_when=Visibility())
    for number, column in enumerate(_IN_ORDER, 1)
)
