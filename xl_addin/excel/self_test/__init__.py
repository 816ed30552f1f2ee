"""Zelftest: our assumptions about Excel, tried in a scratch workbook of the real one."""

from __future__ import annotations

import os
import platform
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from steentoets_core.version import __version__
from workbook_template.files.disk import write_atomically
from workbook_template.template.example import example_book
from xl_addin.excel.findings import Finding, Verdict
from xl_addin.excel.self_test.assumptions import ASSUMPTIONS, Assumption, NotTriedError, Scratch
from xl_addin.excel.session import Session
from xl_addin.excel.user_files import seen_from_outside, user_file

if TYPE_CHECKING:
    import xlwings

_PATH = re.compile(r"(?:[A-Za-z]:[\\/]|\\\\|https?://|(?<![\w#])/)[^'\"\n]*")
_LONGEST_DETAIL = 300
_TIMED_CALLS = 20


@dataclass(frozen=True, slots=True)
class Report:
    setting: list[str]
    findings: list[Finding]

    @property
    def failures(self) -> list[str]:
        return [found.text for found in self.findings if found.verdict is Verdict.WRONG]

    def summary(self) -> str:
        passed = sum(found.verdict is Verdict.GOOD for found in self.findings)
        line = f"{passed} van de {len(self.findings)} proeven zijn geslaagd."
        advice = " Vertrouw de knoppen niet, en stuur het verslag door." * bool(self.failures)
        return line + advice

    def text(self) -> str:
        return "\n".join([*self.setting, "", *map(str, self.findings), "", self.summary()])

    def save(self, path: Path | None = None) -> Path:
        path = path or user_file("zelftest.txt")
        write_atomically(path, f"{self.text()}\n".replace("\n", os.linesep).encode("utf-8-sig"))
        return seen_from_outside(path)


def run_self_test(app: xlwings.App) -> Report:
    findings: list[Finding] = []
    try:
        with _scratch_workbook(app) as name:
            findings += (_try(assumption, app, name) for assumption in ASSUMPTIONS)
    except Exception as error:
        text = f"De kladwerkmap openen en sluiten: {_anonymous(error)}"
        findings.append(Finding(Verdict.WRONG, text))
    return Report(_setting(app), findings)


@contextmanager
def _scratch_workbook(app: xlwings.App) -> Iterator[str]:
    """The example, not yet calculated, with an empty sheet for each assumption."""
    book, path = example_book(), user_file(f"steentoets-zelftest-{os.getpid()}.xlsx")
    for assumption in ASSUMPTIONS:
        book.add_sheet(assumption.sheet)
    book.save(path)
    try:
        opened = app.api.Workbooks.Open(str(seen_from_outside(path)))
        try:
            yield path.name
        finally:
            opened.Close(False)
    finally:
        with suppress(OSError):
            path.unlink()


def _try(assumption: Assumption, app: xlwings.App, book_name: str) -> Finding:
    scratch = Scratch(Session(app, book_name, "Zelftest"), assumption.sheet)
    try:
        seen = assumption.trial(scratch)
    except NotTriedError as reason:
        return Finding(Verdict.NOTE, f"{assumption.claim}: niet geprobeerd. {reason}")
    except Exception as error:
        return Finding(Verdict.WRONG, f"{assumption.claim}: {_anonymous(error)}")
    return Finding(Verdict.GOOD, f"{assumption.claim} ({seen})" if seen else assumption.claim)


def _anonymous(error: Exception) -> str:
    """A path would name the user."""
    return _PATH.sub("<pad>", " ".join(str(error).split()) or repr(error))[:_LONGEST_DETAIL]


def _setting(app: xlwings.App) -> list[str]:
    excel = app.api
    country, _, decimal, _, separator, *_ = excel.International
    started = time.perf_counter()
    for _ in range(_TIMED_CALLS):
        version = excel.Version
    microseconds = 1e6 * (time.perf_counter() - started) / _TIMED_CALLS
    is_early = any(name.startswith("win32com.gen_py.00020813") for name in sys.modules)
    return [
        f"Zelftest van Steentoets {__version__}, {datetime.now():%d-%m-%Y %H:%M}",
        f"Excel {version} build {float(excel.Build):.0f} op {excel.OperatingSystem}",
        f"Land {country:.0f}, decimaalteken '{decimal}', lijstscheiding '{separator}'",
        f"Python {platform.python_version()}; {'vroege' if is_early else 'late'} binding; "
        f"{microseconds:.0f} µs per aanroep",
    ]
