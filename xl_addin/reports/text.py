"""A document as plain text, for the console."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence

from xl_addin.reports.document import (
    Alerts,
    Block,
    Bullets,
    Document,
    Facts,
    Outcome,
    Paragraph,
    Part,
    Table,
)

_WIDTH = 100


def as_text(document: Document) -> str:
    title = _one_line(document.title)
    head = [title, "=" * len(title), *_wrap(document.subtitle)]
    return "\n".join([*head, *_blocks(document.blocks, depth=0)])


def _blocks(blocks: Sequence[Block], depth: int) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Part):
            title = _one_line(block.title)
            yield from ("", title, ("." if depth else "-") * len(title))
            yield from list(_blocks(block.blocks, depth + 1))[1:]
        elif lines := _lines(block):
            yield from ("", *lines)


def _lines(block: Block) -> list[str]:
    match block:
        case Paragraph():
            return _wrap(block.text)
        case Outcome():
            return [*_wrap(block.badge.text), *_wrap(block.text), *_lines(Bullets(block.points))]
        case Bullets():
            return [line for item in block.items for line in _wrap(item, "- ")]
        case Alerts():
            return [line for item in block.items for line in _wrap(item, "! ")]
        case Facts():
            width = max((len(name) for name, _ in block.pairs), default=0) + 3
            pairs = ((f"{name}:".ljust(width), value or "-") for name, value in block.pairs)
            return [line for name, value in pairs for line in _wrap(value, name)]
        case Table():
            return list(_table(block))
    return []


def _table(table: Table) -> Iterator[str]:
    tops, _, units = zip(*(heading.partition("\n") for heading in table.headings), strict=True)
    headings = [tops, units] if any(units) else [tops]
    body = [[_one_line(str(cell)) for cell in line.cells] for line in table.lines]
    widths = [max(map(len, column)) for column in zip(*headings, *body, strict=True)]
    numeric = table.numeric_columns()

    def aligned(cells: Sequence[str]) -> str:
        columns = zip(cells, widths, numeric, strict=True)
        return "  ".join(c.rjust(w) if right else c.ljust(w) for c, w, right in columns).rstrip()

    yield from map(aligned, [*headings, ["-" * width for width in widths]])
    for cells, line in zip(body, table.lines, strict=True):
        yield aligned(cells)
        for note in line.notes:
            yield from _wrap(note, "    ")


def _wrap(text: str, lead: str = "") -> list[str]:
    return textwrap.wrap(
        _one_line(text),
        _WIDTH,
        initial_indent=lead,
        subsequent_indent=" " * len(lead),
        break_on_hyphens=False,
    )


def _one_line(text: str) -> str:
    """A line break in a user's cell must not pose as a line of our own."""
    return " ".join(text.split())
