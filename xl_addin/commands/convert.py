"""Converteer: a workbook of the original, moved to our template."""

from __future__ import annotations

from pathlib import Path

from workbook_template.book import Book
from workbook_template.catalogue.layout_2014 import IMPORT_SHEET
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.reading.stored import read_stored
from xl_addin.commands.import_2014 import import_2014, pasted_rows
from xl_addin.commands.new import require_new_file


def convert(
    old: Book, new: Path, *, edition: str | None = None, with_2014: bool = False
) -> list[str]:
    """Write the new file, and say in Dutch what moved and what could not be carried over.

    Rows in the paste area for Steentoets2014 may be left over from an earlier import. So they join
    TOETSING only if that is empty, or with `with_2014`.
    """
    from workbook_template.conversion.converter import to_template

    require_new_file(new)
    conversion = to_template(old, edition)
    notes = _import_pasted_rows(conversion.book, with_2014)
    conversion.book.save(new)
    return [*notes, *conversion.notes]


def _import_pasted_rows(book: Book, wanted: bool) -> list[str]:
    if not wanted and not pasted_rows(book):
        return []
    if not wanted and read_stored(book, ASSESSMENT).rows:
        return [
            f"De regels in '{IMPORT_SHEET}' staan daar nog en zijn niet aan TOETSING toegevoegd. "
            "Dat kan met --met-2014, of met de knop Kopieer van Steentoets2014."
        ]
    imported = import_2014(book, replace=False)
    return [f"Uit '{IMPORT_SHEET}' zijn {imported.rows} regels in TOETSING gezet.", *imported.notes]
