"""Calculating files, side by side if there are many. One that fails does not stop the others."""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from workbook_template.derived.left_out import left_out
from workbook_template.files.disk import read_bytes
from workbook_template.files.file_book import FileBook
from xl_addin.cli.failures import describe
from xl_addin.cli.progress import progress_bar
from xl_addin.commands.calculate import calculate_book
from xl_addin.commands.jobs import Progress
from xl_addin.process import tune_process
from xl_addin.reports.summary import Summary, summarise

_WORTH_A_POOL = 3  # files; a worker has to load the engine first
_MAX_WORKERS = 8  # each may take some hundreds of MB


@dataclass(frozen=True, slots=True)
class Outcome:
    source: Path
    target: Path
    summaries: tuple[Summary, ...] = ()
    untouched: tuple[str, ...] = ()  # if nothing was calculated: why not
    failure: str = ""


def calculate_all(jobs: Sequence[tuple[Path, Path]], edition: str | None) -> list[Outcome]:
    """The outcome for each pair of source and target, in their order."""
    if len(jobs) == 1:
        with progress_bar("regels") as progress:
            return [calculate_file(*jobs[0], edition, progress)]
    workers = min(len(jobs), _cores(), _MAX_WORKERS)
    with progress_bar("bestanden") as progress:
        done: dict[Path, Outcome] = {}
        if workers > 1 and len(jobs) >= _WORTH_A_POOL:
            done = _in_pool(jobs, edition, workers, progress)
        for source, target in jobs:
            if source not in done:
                done[source] = calculate_file(source, target, edition)
                progress(len(done), len(jobs))
    return [done[source] for source, _ in jobs]


def calculate_file(
    source: Path, target: Path, edition: str | None, progress: Progress | None = None
) -> Outcome:
    try:
        book = FileBook(read_bytes(source), source.name)
        summaries = tuple(map(summarise, calculate_book(book, edition=edition, progress=progress)))
        untouched = () if summaries else tuple(note.text for note in left_out(book, ()))
        book.save(target)
    except Exception as error:
        return Outcome(source, target, failure=describe(error))
    return Outcome(source, target, summaries, untouched)


def _in_pool(
    jobs: Sequence[tuple[Path, Path]], edition: str | None, workers: int, progress: Progress
) -> dict[Path, Outcome]:
    """What the pool got done. A PC may forbid child processes, or one may run out of memory."""
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed

    done: dict[Path, Outcome] = {}
    with suppress(BrokenExecutor, OSError):
        pool = ProcessPoolExecutor(workers, initializer=_start_worker)
        try:
            futures = [pool.submit(calculate_file, *job, edition) for job in jobs]
            for future in as_completed(futures):
                outcome = future.result()
                done[outcome.source] = outcome
                progress(len(done), len(jobs))
        finally:
            pool.shutdown(cancel_futures=True)
    return done


def _start_worker() -> None:
    tune_process()  # on Windows a worker is a fresh Python
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent deals with Ctrl+C


def _cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
