"""Rows that were cut or copied. A press keeps no state, so they wait in a file."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import CellError
from workbook_template.files.disk import write_atomically
from workbook_template.reading.settings import read_choices
from workbook_template.reading.waves import read_waves
from xl_addin.commands.rows import Record, RowSheet

_GEOMETRY_SETTING = "coord_talud_i"


@dataclass(frozen=True, slots=True)
class Clipboard:
    book: str
    sheet: str
    rows: list[int]
    records: list[Record]
    cut: bool
    holds_waves: bool
    basis: str  # what gives the numbers their meaning: the water levels, or the kind of geometry

    @classmethod
    def take(cls, sheet: RowSheet, rows: Sequence[int], *, cut: bool) -> Clipboard:
        records = sheet.records(rows)
        return cls(
            sheet.book.name, sheet.name, list(rows), records, cut, sheet.holds_waves, _basis(sheet)
        )

    @classmethod
    def load(cls, path: Path) -> Clipboard:
        try:
            return cls(**json.loads(path.read_bytes(), object_hook=_decode))
        except (OSError, ValueError, TypeError) as error:
            raise SteentoetsError(
                "Het klembord van Steentoets is leeg. Kies eerst 'Kopieer regel(s) naar klembord' "
                "of 'Verplaats regel(s) naar klembord'."
            ) from error

    def save(self, path: Path) -> None:
        write_atomically(path, json.dumps(asdict(self), default=_encode).encode())

    def still_stands_in(self, sheet: RowSheet) -> bool:
        """Whether this is the sheet that the rows came from, and they have not changed or moved."""
        is_source = (sheet.book.name, sheet.name) == (self.book, self.sheet)
        return is_source and sheet.records(self.rows) == self.records

    def require_fit(self, sheet: RowSheet) -> None:
        if sheet.holds_waves != self.holds_waves:
            raise SteentoetsError(
                f"Op het klembord staan regels van {self.sheet}. Die passen niet in {sheet.name}."
            )
        if (basis := _basis(sheet)) != self.basis:
            raise SteentoetsError(
                f"De regels op het klembord horen bij {self.basis}, maar {sheet.name} werkt met "
                f"{basis}. Maak dat eerst gelijk en kopieer de regels opnieuw."
            )


def _basis(sheet: RowSheet) -> str:
    if sheet.holds_waves:
        levels = read_waves(sheet.book, sheet.mode).levels
        shown = "; ".join(f"{level:g}".replace(".", ",") for level in levels if level is not None)
        return f"de waterstanden {shown}" if shown else "nog geen waterstanden"
    return "coördinaten" if read_choices(sheet.book)[_GEOMETRY_SETTING] == "c" else "taludhellingen"


def _encode(value: datetime) -> dict[str, str]:
    return {"moment": value.isoformat()}


def _decode(fields: dict[str, Any]) -> object:
    if set(fields) == {"moment"}:
        return datetime.fromisoformat(fields["moment"])
    return CellError(**fields) if set(fields) == {"code"} else fields
