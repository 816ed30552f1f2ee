"""A first and a later press of Ga naar under Wine, from the built VBA to Excel's stand-in."""

from __future__ import annotations

import time
from pathlib import Path
from statistics import median

from tests.excel.standin.office import connect, running_office
from tests.excel.user import User
from tests.windows import wine
from tests.windows.computer import user_in_wine

_EXCEL_SESSIONS, _LATER_PRESSES = 3, 5


def go_to_seconds(workbook: Path, folder: Path, *, early_binding: bool) -> tuple[float, float]:
    """The medians. One session goes before, in which Python writes its bytecode and wrappers."""
    wine.steentoets("installeer")
    folder.mkdir()
    first, later = [], []
    with running_office() as pipe:
        for _ in range(1 + _EXCEL_SESSIONS):
            with user_in_wine(connect(pipe), folder, early_binding=early_binding) as user:
                user.open(workbook)
                user.select("TOETSING", "B9")
                first.append(_press(user))
                later.append(median(_press(user) for _ in range(_LATER_PRESSES)))
    return median(first[1:]), median(later[1:])


def _press(user: User) -> float:
    started = time.perf_counter()
    if shown := user.press("ga_klei"):
        raise SystemExit(shown)
    return time.perf_counter() - started
