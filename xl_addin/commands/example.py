"""Voorbeeld: the example workbook."""

from __future__ import annotations

import os
from itertools import chain, count
from pathlib import Path

from workbook_template.files.disk import make_folder
from xl_addin.commands.calculate import calculate_book
from xl_addin.commands.new import EXTENSION

_NAME = "steentoets-voorbeeld"


def write_example(folder: Path, *, calculated: bool = True) -> Path:
    """Write it under a name that is still free: the user may have worked in an earlier one."""
    from workbook_template.template.example import example_book

    make_folder(folder)
    book = example_book()
    if calculated:
        calculate_book(book)
    names = chain([_NAME], (f"{_NAME}-{number}" for number in count(2)))
    path = next(p for name in names if not os.path.lexists(p := folder / f"{name}{EXTENSION}"))
    book.save(path)
    return path
