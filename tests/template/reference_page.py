"""docs/columns.md, written from the catalogue."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from workbook_template.catalogue.entries import Column, Role, Setting, Span, Visibility
from workbook_template.catalogue.settings import SETTINGS
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.reading.cells import as_text

_INTRODUCTION = """\
# Columns and settings

Generated from `workbook_template/catalogue/` by `python -m tests.template.rebuild`;
change the catalogue, not this page. Headings and help are in Dutch, as users see them. *Name* is
the name in the hidden row 2, and the defined name. *Field* is the name in Python: a field of
`Segment`, `CrossSection`, `Stretch` or `Settings`, or a key of `Result.values`. A number outside
*Plausible* is calculated with, and gets a `Let op`. The ranges are our own judgement, set wide of
the real workbook; they are no limits of the method.
"""
_WAVE_NOTE = """\
Ontwerpgolven has the same columns, with names that end in `_ogi`. H:J repeat for eight water levels
(`Hs12_tgi` and so on) and three tables: H:AE zuilen, AF:BC blokken, BD:CA breuksteen. The levels
stand in row 9 of table 1, as `h_golven1_tgi` to `h_golven8_tgi`. CC:CD, the sector of edition 2010,
repeat for tables 2 and 3 in CE:CH.
"""


def reference_page() -> str:
    places = ("TOETSING", "ONTWERP", "Name", "Field", "Heading", "Unit")
    use = ("Plausible", "Shown")
    inputs = [
        (*_identity(c, twin), _choices(c.choices), *_use(c), c.help)
        for c, twin in _pairs(Role.INPUT)
    ]
    results = [(*_identity(c, twin), _when(c.shown_when)) for c, twin in _pairs(Role.RESULT)]
    intermediates = [_identity(c, twin) for c, twin in _pairs(Role.INTERMEDIATE)]
    waves = [
        (c.letter, _code(c.name), _code(c.field), c.heading, c.unit, *_use(c), c.help)
        for c in ASSESSMENT.wave_columns
        if "." not in c.field or (c.field.startswith("columns.") and c.field[-1] not in "1234567")
    ]
    wave_headings = ("Column", "Name", "Field", "Heading", "Unit", *use, "Help")
    setting_headings = ("Cell", "Name", "Field", "Label", "Unit", "Choices", "Default", *use)
    sections = (
        _INTRODUCTION,
        "## Input\n",
        _table((*places, "Choices", *use, "Help"), inputs),
        "## Results\n",
        _table((*places, "Shown"), results),
        "## Intermediate results\n\nThese are hidden until the user asks for them.\n",
        _table(places, intermediates),
        f"## Toetsgolven\n\n{_WAVE_NOTE}",
        _table(wave_headings, waves),
        "## Algemeen\n\nA setting that a workbook lacks takes its default.\n",
        _table(setting_headings, map(_setting_row, SETTINGS.values())),
    )
    return "\n".join(sections)


def _pairs(role: Role) -> list[tuple[Column, Column | None]]:
    """Each column with its twin on ONTWERP, and then those that only ONTWERP has."""
    twins = {column.name: column for column in DESIGN.columns}
    pairs = [(column, twins.get(column.twin)) for column in ASSESSMENT.columns]
    pairs += [(column, column) for column in DESIGN.columns if not column.twin]
    return [pair for pair in pairs if pair[0].role is role]


def _identity(column: Column, twin: Column | None) -> tuple[str, ...]:
    names = dict.fromkeys(_code(c.name) for c in (column, twin) if c)
    letters = ("" if column is twin else column.letter, twin.letter if twin else "")
    return (*letters, " ".join(names), _code(column.field), column.title, column.unit)


def _setting_row(setting: Setting) -> tuple[str, ...]:
    label = f"{setting.group}: {setting.label}, {setting.role}" if setting.group else setting.label
    return (
        setting.address,
        _code(setting.name),
        _code(setting.field),
        label,
        setting.unit,
        _choices(setting.choices),
        as_text(setting.default),
        *_use(setting),
    )


def _use(entry: Column | Setting) -> tuple[str, str]:
    return _span(entry.plausible), _when(entry.shown_when)


def _span(span: Span | None) -> str:
    return f"{span.low:g} to {span.high:g}" if span else ""


def _when(visibility: Visibility) -> str:
    if visibility.otherwise:
        usual = "" if visibility.never else f"{_when(replace(visibility, otherwise=None))}, or "
        return usual + _when(visibility.otherwise)
    if visibility.never or visibility.edit_mode:
        return "never" if visibility.never else "with the intermediates"
    return " and ".join(
        f"`{c.setting}` {'is not' if c.negated else 'is'} {' or '.join(c.values)}"
        for c in visibility.conditions
    )


def _choices(choices: Sequence[str]) -> str:
    return "; ".join(choices)


def _code(name: str) -> str:
    return f"`{name}`" if name else ""


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (headings, ["---"] * len(headings), *rows)
    return "".join(
        "| " + " | ".join(c.replace("|", "\\|") for c in line) + " |\n" for line in lines
    )
