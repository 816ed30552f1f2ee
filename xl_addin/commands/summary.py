"""What a calculation came to, in a few numbers."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass

from workbook_template.writing.messages import SKIPPED_ROW, message_texts
from workbook_template.writing.results import CalculatedSheet

_CELL_FIRST = re.compile(r"[\w ]+![A-Z]+\d+: ")


@dataclass(frozen=True, slots=True, kw_only=True)
class Summary:
    """`errors`, `warnings` and `remarks` count the rows that have any."""

    sheet: str
    edition: str
    rows: int
    sections: int
    scores: dict[str, int]  # by final score, the most frequent first and `?` last
    errors: int
    warnings: int
    remarks: int
    error_texts: tuple[str, ...]  # each naming its cell or row, without repeats
    notes: tuple[str, ...]

    def line(self) -> str:
        scores = ", ".join(f"{count} × {score}" for score, count in self.scores.items())
        return (
            f"{self.sheet}: {counted(self.rows, 'regel', 'regels')} berekend met editie "
            f"{self.edition}{f' ({scores})' if scores else ''}; {self.errors} met een fout, "
            f"{self.warnings} met een waarschuwing."
        )


def counted(count: int, one: str, many: str) -> str:
    return f"{count} {one if count == 1 else many}"


def summarise(calculated: CalculatedSheet) -> Summary:
    sheet, results = calculated.input, dict(calculated.by_row())
    name = sheet.layout.sheet
    errors = dict.fromkeys(sheet.skipped_rows, SKIPPED_ROW)
    errors |= {row: message_texts(sheet, row, r)[0] for row, r in results.items() if r.errors}
    scores = Counter(str(result.values.get("eindscore") or "?") for result in results.values())
    return Summary(
        sheet=name,
        edition=calculated.settings.edition,
        rows=len(results),
        sections=len(sheet.sections),
        scores=dict(sorted(scores.most_common(), key=lambda item: item[0] == "?")),
        errors=len(errors),
        warnings=sum(bool(result.warnings) for result in results.values()),
        remarks=sum(bool(result.remarks) for result in results.values()),
        error_texts=_with_places(name, errors),
        notes=(*calculated.notes, *sheet.notes),
    )


def _with_places(sheet: str, errors: dict[int, str]) -> tuple[str, ...]:
    """Those that name a cell go first: the others are often their consequences."""
    first_rows: dict[str, int] = {}
    for row, text in sorted(errors.items()):
        first_rows.setdefault(text, row)
    in_cells = [text for text in first_rows if _CELL_FIRST.match(text)]
    in_rows = [
        f"{sheet} rij {row}: {text}"
        for text, row in first_rows.items()
        if not _CELL_FIRST.match(text)
    ]
    return (*in_cells, *in_rows)
