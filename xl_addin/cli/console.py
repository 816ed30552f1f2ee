"""Plain text for any console. Nothing that a user typed can act as markup or as an escape."""

from __future__ import annotations

import errno
import re
import sys
import unicodedata
from collections.abc import Sequence

FAILED, WRONG_USAGE, INTERRUPTED = 1, 2, 130

# Control characters but the line feed, the marks that reverse the writing direction, and the
# halves of a character that stand for an undecodable byte in a file name.
_UNSAFE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_LOOK_ALIKES = {"≤": "<=", "≥": ">=", "≈": "~", "→": "->", "×": "x", "·": "*", "√": "wortel "}
_LOOK_ALIKES |= dict.fromkeys("−–—─", "-") | dict.fromkeys("‘’", "'") | dict.fromkeys("“”", '"')


def say(text: str = "") -> None:
    print(printable(text, sys.stdout), flush=True)


def complain(text: str) -> None:
    print(printable(text, sys.stderr), file=sys.stderr, flush=True)


def output_is_closed(error: Exception) -> bool:
    """Windows calls a closed pipe an invalid argument, so there we try the output once more."""
    if not isinstance(error, OSError) or error.errno != errno.EINVAL:
        return isinstance(error, BrokenPipeError)
    try:
        print(flush=True)
    except OSError:
        return True
    return False


def one_line(text: object) -> str:
    """For a file name or a cell's text, which must not pose as a line of our own."""
    return " ".join(str(text).splitlines())


def print_table(headings: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Columns that hold only numbers are aligned to the right."""
    lines = [[printable(one_line(cell), sys.stdout) for cell in row] for row in (headings, *rows)]
    columns = list(zip(*lines, strict=True))
    widths = [max(map(len, column)) for column in columns]
    numeric = [all(re.fullmatch(r"[-+\d.,]*", cell) for cell in column[1:]) for column in columns]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        cells = zip(line, widths, numeric, strict=True)
        say("  ".join(c.rjust(w) if right else c.ljust(w) for c, w, right in cells).rstrip())


def printable(text: str, stream: object) -> str:
    """The text in characters that the stream's code page has, with ξ as `xi` if need be."""
    text = _UNSAFE.sub(lambda found: " " if found[0] in "\t\r" else "?", text)
    encoding = getattr(stream, "encoding", None) or "utf-8"
    if _fits(text, encoding):
        return text
    return "".join(char if _fits(char, encoding) else _spell_out(char) for char in text)


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _spell_out(char: str) -> str:
    name = unicodedata.name(char, "")
    if name.startswith("GREEK"):
        return name.split()[-1].title() if "CAPITAL" in name else name.split()[-1].lower()
    plain = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode()
    return _LOOK_ALIKES.get(char) or plain or "?"
