"""Typer's own texts in Dutch. Most of them bypass gettext, so they are translated afterwards."""

from __future__ import annotations

import re

_Translations = tuple[tuple[str, str], ...]

_HELP: _Translations = (
    (r"^Usage:", "Gebruik:"),
    (r"\{([A-Z][A-Z_.]*?)(?:\.\.\.)?\}", r"\1"),
    (r"Show\s+this\s+message\s+and\s+exit\.", "Toon deze hulp."),
    (r"\brequired\]", "verplicht]"),
    (r"\[default:", "[standaard:"),
    (r"<(?:[Pp]ath|file)>|\bPATH\b", "PAD"),
    (r"<(?:int|float)(?: range)?>|\b(?:INTEGER|FLOAT)(?: RANGE)?\b", "GETAL"),
    (r"<str>|\bTEXT\b", "TEKST"),
)
_USAGE: _Translations = (
    (r"^Missing argument ('.*?')\.", r"Het argument \1 ontbreekt."),
    (r"^Missing option ('.*')\.", r"De optie \1 ontbreekt."),
    (r"Choose from:\s*", "Kies uit: "),
    (r"^No such option:? '?([^\s']+)'?\.?", r"De optie \1 bestaat niet."),
    (r"\(Possible options: (.*)\)|\(?Did you mean (?:one of: )?(.*)\?\)?", r"Bedoelt u \1\2?"),
    (r"^Got unexpected extra argument(?:s|\(s\))? \((.*)\)", r"Te veel argumenten: \1."),
    (r"^Option ('.*') requires an argument\.", r"Na de optie \1 hoort een waarde."),
    (r"^Option ('.*') requires (\d+) arguments\.", r"Na de optie \1 horen \2 waarden."),
    (r"^Option ('.*') does not take a value\.", r"Bij de optie \1 hoort geen waarde."),
    (r"^Invalid value: ", ""),
    (r"^Invalid value for (.*?): ", r"Ongeldige waarde voor \1: "),
    (r"(Input should be|'[^']*' is not) a valid int.*", "geef een geheel getal."),
    (r"(Input should be|'[^']*' is not) a valid (number|float).*", "geef een getal, zoals 0.25."),
    (r"Input should be greater than or equal to (\S+)", r"geef ten minste \1."),
    (r"Input should be less than or equal to (\S+)", r"geef ten hoogste \1."),
    (r"Input should be ('.*') or ('[^']*')", r"kies uit \1 en \2."),
    (r"is not one of", "is geen van"),
    (r"is not in the range", "ligt buiten het bereik"),
    (r"(?:Path|File) ('.*') is not readable\.", r"\1 is niet te lezen."),
)


def translate_help(text: str) -> str:
    return _translate(text, _HELP)


def translate_usage_error(text: str) -> str:
    """
    >>> translate_usage_error("No such option: --edite (Possible options: --editie)")
    'De optie --edite bestaat niet. Bedoelt u --editie?'
    """
    return _translate(" ".join(text.split()), _USAGE)


def _translate(text: str, translations: _Translations) -> str:
    for english, dutch in translations:
        text = re.sub(english, dutch, text, flags=re.MULTILINE)
    return text
