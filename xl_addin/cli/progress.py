"""A progress bar that appears only once the work turns out to be long."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from xl_addin.cli.console import complain

if TYPE_CHECKING:
    from rich.progress import Progress

_PATIENCE = 0.5  # [s]
_LOG_INTERVAL = 3.0  # [s] between lines, where a bar cannot be drawn


class ProgressBar:
    def __init__(self, unit: str) -> None:
        self._unit = unit
        self._started = self._logged = time.monotonic()
        self._bar: Progress | None = None

    def __call__(self, done: int, total: int) -> None:
        now = time.monotonic()
        if sys.stderr.isatty() and now - self._started > _PATIENCE:
            self._bar = self._bar or self._start()
            self._bar.update(self._bar.task_ids[0], completed=done, total=total, refresh=True)
        elif now - self._logged > _LOG_INTERVAL and done < total:
            self._logged = now
            complain(f"Bezig: {done} van {total} {self._unit}.")

    def close(self) -> None:
        if self._bar:
            self._bar.stop()

    def _start(self) -> Progress:
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress

        bar = Progress(
            "Bezig",
            BarColumn(),
            MofNCompleteColumn(),
            self._unit,
            console=Console(stderr=True),
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        bar.add_task("")
        bar.start()
        return bar


@contextmanager
def progress_bar(unit: str) -> Iterator[ProgressBar]:
    """Gives a function to call with the number done and the number in all."""
    bar = ProgressBar(unit)
    try:
        yield bar
    finally:
        bar.close()
