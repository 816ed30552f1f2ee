"""What a Unix shell does to a command line, and Windows leaves to the program."""

from __future__ import annotations

import re
import sys
from collections.abc import Sequence
from glob import glob
from pathlib import Path

# Windows reads \" as a quote inside the text, but the Tab key ends a folder's name like that.
_FOLDER_IN_QUOTES = re.compile(r'((?:^|[\s=])"[^"]*[^"\\])\\"(?=\s|$)')


def close_quotes(command_line: str) -> str:
    r"""
    >>> print(close_quotes(r'bereken -o "C:\uit map\" "a b.xlsx"'))
    bereken -o "C:\uit map\\" "a b.xlsx"
    """
    return _FOLDER_IN_QUOTES.sub(r'\1\\\\"', command_line)


def expand_wildcards(arguments: Sequence[str]) -> list[str]:
    """A pattern without a match stays as it is, and so do brackets in a name."""
    # Beside their workbooks, the results of an earlier run are about to be replaced.
    in_place = arguments[:1] == ["bereken"] and not any(
        a.startswith(("-o", "--uit")) for a in arguments
    )
    expanded = []
    for argument in arguments:
        matches = _matches(argument) if "*" in argument or "?" in argument else []
        results = {_result_of(path) for path in matches} if in_place else set()
        expanded += [path for path in matches if Path(path) not in results] or [argument]
    return expanded


def _matches(pattern: str) -> list[str]:
    """The hidden ~$ file that Excel keeps beside an open workbook is no match."""
    found = glob(pattern.replace("[", "[[]"))  # noqa: PTH207
    return sorted(path for path in found if not Path(path).name.startswith("~$"))


def _result_of(name: str) -> Path:
    from xl_addin.cli.targets import output_path  # --help does without it

    return output_path(Path(name), None)


if sys.platform == "win32":

    def typed_arguments() -> list[str]:
        """The arguments as the user meant them."""
        arguments = sys.argv[1:]
        if any('"' in argument for argument in arguments):
            import win32api

            line = close_quotes(win32api.GetCommandLine())
            arguments = _split(line)[len(sys.orig_argv) - len(arguments) :]
        return expand_wildcards(arguments)

    def _split(command_line: str) -> list[str]:
        import ctypes

        split, count = ctypes.windll.shell32.CommandLineToArgvW, ctypes.c_int()
        split.restype = ctypes.POINTER(ctypes.c_wchar_p)
        return list(split(command_line, ctypes.byref(count))[: count.value])
