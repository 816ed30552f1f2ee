"""docs/equations.md, written from the docstrings: python -m tests.core.equation_page"""

import ast
import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
METHOD = ROOT / "steentoets_core" / "method"
EQUATIONS_PAGE = ROOT / "docs" / "equations.md"

_INTRODUCTION = """\
# Equations

Where each equation of Documentatie Steentoets2015 (Deltares) is calculated. For the way back, read
the function's docstring, which names its equation or section. An equation can stand in several
rows, also as part of a range. Rock and the rules of editions 17 to 20 are not in that document, so
they have no row. For an equation that is missing, start at the rows around it.
[Differences](differences.md) covers the quirks of the original.

Generated from the docstrings in `steentoets_core/method/` by `python -m tests.core.equation_page`;
change the docstring, not this page.
"""
_CHAPTERS = {
    4: "Construction and loads",
    5: "The top layer of the outer slope",
    6: "The top layer of a harbour dam",
    7: "The other mechanisms",
    9: "Iterations",
}
_CITATION = re.compile(r"\(([4-9])\.(\d+)\)(?:-\(\1\.(\d+)\))?")
_FULL_STOP = re.compile(r"(?<![Ee]q)\.(?:\s+|$)")
_ONLY_NUMBERS = re.compile(r"(Eq\.|and|[\d\s().,-])*")
_Documented = ast.Module | ast.ClassDef | ast.FunctionDef


class Citation(NamedTuple):
    """An equation, or a range of them, in one docstring."""

    chapter: int
    first: int
    last: int
    file: str  # within the method
    name: str  # empty for the module itself
    summary: str


def equation_page() -> str:
    chapters = groupby(method_citations(), key=lambda citation: citation.chapter)
    return "\n".join([_INTRODUCTION, *(_chapter(*chapter) for chapter in chapters)])


def write_equation_page() -> None:
    EQUATIONS_PAGE.write_text(equation_page(), encoding="utf-8", newline="\n")


def method_citations() -> list[Citation]:
    return sorted(
        citation
        for path in METHOD.rglob("*.py")
        for citation in citations(path.read_text("utf-8"), path.relative_to(METHOD).as_posix())
    )


def citations(source: str, file: str) -> Iterator[Citation]:
    """A docstring that holds nothing but numbers borrows the summary of its module."""
    module = ast.parse(source)
    for name, prose in _docstrings(module):
        summary = _first_sentence(prose) or _first_sentence(_prose(module))
        for chapter, first, last in dict.fromkeys(_CITATION.findall(prose)):
            yield Citation(int(chapter), int(first), int(last or first), file, name, summary)


def _docstrings(node: _Documented, name: str = "") -> Iterator[tuple[str, str]]:
    yield name, _prose(node)
    for child in node.body:
        if isinstance(child, ast.ClassDef | ast.FunctionDef):
            yield from _docstrings(child, f"{name}.{child.name}".lstrip("."))


def _prose(node: _Documented) -> str:
    """The docstring on one line, without its doctest."""
    return " ".join((ast.get_docstring(node) or "").partition(">>>")[0].split())


def _first_sentence(prose: str) -> str:
    sentences = _FULL_STOP.split(prose)
    return next((f"{each}." for each in sentences if not _ONLY_NUMBERS.fullmatch(each)), "")


def _chapter(number: int, cited: Iterable[Citation]) -> str:
    heading = f"## Chapter {number}: {_CHAPTERS[number]}\n\n"
    return heading + "| Equation | Function | What |\n|---|---|---|\n" + "".join(map(_row, cited))


def _row(citation: Citation) -> str:
    chapter, first, last, file, name, summary = citation
    numbers = "-".join(f"({chapter}.{number})" for number in dict.fromkeys((first, last)))
    label = f"{Path(file).stem}.{name}".rstrip(".")
    link = f"[`{label}`](../steentoets_core/method/{file})"
    return f"| {numbers} | {link} | " + summary.replace("|", "\\|") + " |\n"


if __name__ == "__main__":
    write_equation_page()
