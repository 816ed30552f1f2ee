"""`steentoets rapport`"""

from __future__ import annotations

from xl_addin.cli.options import EditionOption
from xl_addin.cli.pages import PageOption, WorkbookArgument, deliver, page_path
from xl_addin.cli.progress import progress_bar


def command(file: WorkbookArgument, out: PageOption = None, edition: EditionOption = None) -> None:
    """Reken de werkmap door en maak er één pagina van, om af te drukken of mee te sturen.

    Het rapport komt als <naam>-rapport.html naast de werkmap. De werkmap verandert niet.
    """
    from workbook_template.files.file_book import FileBook
    from xl_addin.commands.report import report_book

    target = page_path(file, out, "-rapport")
    with progress_bar("regels") as progress:
        document = report_book(FileBook.open(file), edition=edition, progress=progress)
    deliver(document, target)
