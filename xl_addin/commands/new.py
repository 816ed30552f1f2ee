"""Nieuw: an empty workbook."""

from __future__ import annotations

import os
from pathlib import Path

from steentoets_core.model.messages import SteentoetsError

EXTENSION = ".xlsx"


def new_workbook(path: Path, edition: str = "2015") -> None:
    from workbook_template.template.build import new_book

    require_new_file(path)
    new_book(edition).save(path)


def require_new_file(path: Path) -> None:
    if path.suffix.lower() != EXTENSION:
        raise SteentoetsError(
            f"'{path}' moet op {EXTENSION} eindigen, anders opent Excel het niet."
        )
    if os.path.lexists(path):
        raise SteentoetsError(f"'{path}' bestaat al. Kies een andere naam, of verwijder het eerst.")
