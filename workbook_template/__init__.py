"""The Steentoets workbook: its catalogue, its template, and cells to input and back."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from workbook_template.contents import Workbook

__all__ = ["read_workbook"]


def read_workbook(path: str | os.PathLike[str], edition: str | int | None = None) -> Workbook:
    """Read the input of an .xlsx or .xlsm, with its own edition unless another is given.

    Raises `SteentoetsError` for a file or a setting that cannot be read. A cell that cannot be
    read is reported in the `reader_messages` of its segment or stretch.
    """
    # Imported here, so that the add-in does not load the file back end with the package.
    from workbook_template.contents import read_contents
    from workbook_template.files.file_book import FileBook

    return read_contents(FileBook.open(path), None if edition is None else str(edition))
