"""What a calculation came to, in a few numbers and lines."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from steentoets_core.model.editions import find_edition
from steentoets_core.model.messages import Message
from steentoets_core.model.results import Result, Score
from workbook_template.reading.cells import CELL_MESSAGE
from workbook_template.reading.sheet import SheetInput, why_skipped
from workbook_template.writing.messages import (
    CELL_FIRST,
    REMARK_PREFIX,
    located,
    message_texts,
    row_list,
)
from workbook_template.writing.results import CalculatedSheet

_MOST_OF_A_KIND = 3  # remarks that differ only in their numbers


@dataclass(frozen=True, slots=True, kw_only=True)
class Summary:
    """`errors`, `warnings` and `remarks` count the rows that have any."""

    sheet: str
    edition: str
    rows: int
    sections: int
    scores: dict[str, int]  # by final score, the most frequent first and `?` last
    rescued: int  # of those that pass, by residual strength
    errors: int
    warnings: int  # on stone only: every other row has one
    remarks: int
    error_texts: tuple[str, ...]  # each naming its cell or row, without repeats
    remark_texts: tuple[str, ...]  # each once, with its rows
    notes: tuple[str, ...]  # what the user must read
    asides: tuple[str, ...]  # what is good to know

    @property
    def caveat(self) -> str:
        return find_edition(self.edition).caveat

    def line(self) -> str:
        scores = ", ".join(f"{count} × {score}" for score, count in self.scores.items())
        scores += f"; {self.rescued} door reststerkte" if self.rescued else ""
        edition = self.edition + (", niet bevestigd" if self.caveat else "")
        remarks = f", {self.remarks} met 'Let op'" if self.remarks else ""
        return (
            f"{self.sheet}: {counted(self.rows, 'regel', 'regels')} berekend met editie "
            f"{edition}{f' ({scores})' if scores else ''}; {self.errors} met een fout, "
            f"{self.warnings} met een waarschuwing{remarks}."
        )

    def brief_line(self) -> str:
        counts = ((self.errors, "met een fout"), (self.remarks, "met 'Let op'"))
        parts = [f"{self.sheet}: {counted(self.rows, 'regel', 'regels')} berekend"]
        parts += [f"{count} {what}" for count, what in counts if count]
        return ", ".join(parts + ["editie niet bevestigd"] * bool(self.caveat)) + "."


def counted(count: int, one: str, many: str) -> str:
    return f"{count} {one if count == 1 else many}"


def summarise(calculated: CalculatedSheet) -> Summary:
    sheet, results = calculated.input, dict(calculated.by_row())
    name = sheet.layout.sheet
    errors = {row: why_skipped(row) for row in sheet.skipped_rows}
    errors |= {row: message_texts(sheet, row, r)[0] for row, r in results.items() if r.errors}
    scores = Counter(str(result.values.get("eindscore") or "?") for result in results.values())
    stones = [result for result in results.values() if result.number("typesteenzetting") > 0]
    return Summary(
        sheet=name,
        edition=calculated.settings.edition,
        rows=len(results),
        sections=len(sheet.sections),
        scores=dict(sorted(scores.most_common(), key=lambda item: item[0] == "?")),
        rescued=sum(result.scores.final is Score.SUFFICIENT for result in stones),
        errors=len(errors),
        warnings=sum(bool(result.warnings) for result in stones),
        remarks=sum(bool(result.remarks) for result in results.values()),
        error_texts=_with_places(name, errors),
        remark_texts=tuple(remark_lines(sheet, results)),
        notes=(*(note.text for note in calculated.notes if note.is_urgent), *sheet.notes),
        asides=(*(n.text for n in calculated.notes if not n.is_urgent), *other_rows(sheet)),
    )


def other_rows(sheet: SheetInput) -> Iterator[str]:
    if sheet.other_rows:
        yield (
            f"{sheet.layout.sheet} rij {row_list(sheet.other_rows, most=8)} is overgeslagen: een "
            "kop of totaal is geen segment."
        )


def remark_lines(sheet: SheetInput, results: Mapping[int, Result]) -> list[str]:
    """Each remark once, with its rows. Those that name a cell go first: they are soonest mended."""
    kinds: dict[tuple[str, str], dict[Message, list[int]]] = {}
    for row, result in results.items():
        for remark in result.remarks:
            kind = remark.code, remark.text if remark.code == CELL_MESSAGE else remark.field
            kinds.setdefault(kind, {}).setdefault(remark, []).append(row)
    lines = [line for kind in kinds.values() for line in _lines_of_a_kind(sheet, kind)]
    return [REMARK_PREFIX + line for line in sorted(lines, key=lambda t: not CELL_FIRST.match(t))]


def _lines_of_a_kind(sheet: SheetInput, kind: Mapping[Message, list[int]]) -> Iterator[str]:
    shown = list(kind.items())
    others = [row for _, rows in shown[_MOST_OF_A_KIND:] for row in rows]
    for number, (remark, rows) in enumerate(shown[:_MOST_OF_A_KIND], 1):
        text = located(sheet, rows[0], remark)
        if not CELL_FIRST.match(text):
            text = f"{sheet.layout.sheet} rij {row_list(rows)}: {text}"
        elif len(rows) > 1 or not text.startswith(f"{sheet.layout.sheet}!"):
            text += f" Dit geldt voor {sheet.layout.sheet} rij {row_list(rows)}."
        if others and number == _MOST_OF_A_KIND:
            text += f" Iets dergelijks geldt voor rij {row_list(others)}."
        yield text


def _with_places(sheet: str, errors: dict[int, str]) -> tuple[str, ...]:
    """Those that name a cell go first: the others are often their consequences."""
    first_rows: dict[str, int] = {}
    for row, text in sorted(errors.items()):
        first_rows.setdefault(text, row)
    in_cells = [text for text in first_rows if CELL_FIRST.match(text)]
    in_rows = [
        f"{sheet} rij {row}: {text}"
        for text, row in first_rows.items()
        if not CELL_FIRST.match(text)
    ]
    return (*in_cells, *in_rows)
