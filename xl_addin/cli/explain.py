"""`steentoets uitleg`"""

from __future__ import annotations

from xl_addin.cli.options import (
    EditionOption,
    FixedLevelOption,
    RowOption,
    SheetOption,
    choose_mode,
)
from xl_addin.cli.pages import PageOption, WorkbookArgument, deliver, page_path


def command(
    file: WorkbookArgument,
    row: RowOption,
    sheet: SheetOption = None,
    out: PageOption = None,
    edition: EditionOption = None,
    fixed_level: FixedLevelOption = False,
) -> None:
    """Leg uit waarom een regel zijn score krijgt, en wat nodig is om te voldoen.

    Zonder -o komt de uitleg als tekst op het scherm. Met -o wordt het een pagina met figuren. De
    werkmap verandert niet.
    """
    from workbook_template.files.file_book import FileBook
    from xl_addin.commands.explain import explain_row

    target = out and page_path(file, out, f"-uitleg-{(sheet or 'rij').lower()}-{row}")
    book = FileBook.open(file)
    mode = choose_mode(book, sheet)
    deliver(explain_row(book, mode, row, edition=edition, fixed_level=fixed_level), target)
