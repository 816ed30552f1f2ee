"""Numbers, places and verdicts in Dutch, the same on every page."""

from __future__ import annotations

import math
from collections.abc import Iterable
from datetime import datetime

from steentoets_core.basics.numerics import NOT_LOADED, dutch
from steentoets_core.model.editions import find_edition
from steentoets_core.model.materials import (
    PBA_CODE,
    PBA_OVERLAY,
    REUSED,
    base_code,
    find_material,
    hundredths,
)
from steentoets_core.model.results import Score
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.version import __version__
from xl_addin.reports.document import Badge, Tone

NO_VALUE = "–"
_TOO_LARGE = 1e20  # a stand-in of the original, never a quantity


def number(value: float | None, decimals: int = 2) -> str:
    """
    >>> number(1.256), number(-0.001), number(None), number(math.inf)
    ('1,26', '0,00', '–', '–')
    """
    if value is None or not abs(value) < _TOO_LARGE:
        return NO_VALUE
    return dutch(round(value, decimals) + 0.0, decimals)


def significant(value: float, digits: int = 3) -> str:
    """
    >>> significant(0.04736), significant(1.0), significant(2314.7)
    ('0,0474', '1,00', '2315')
    """
    size = math.floor(math.log10(abs(value))) if value and math.isfinite(value) else 0
    return number(value, min(max(digits - 1 - size, 0), 12))


def as_entered(value: float | str | None) -> str:
    """
    >>> as_entered(27.1), as_entered(42.0), as_entered("DP 4.a")
    ('27,1', '42', 'DP 4.a')
    """
    if isinstance(value, str):
        return value
    return "?" if value is None else f"{value:.10g}".replace(".", ",")


def length(value: float | None) -> str:
    """A thickness in m, with its millimetres only if it has any."""
    has_millimetres = value and math.isfinite(value) and round(value * 1000) % 10
    return number(value, 3 if has_millimetres else 2)


def ratio(value: float) -> str:
    """Strength over load, never rounded to the 1 that it misses.

    >>> ratio(1.256), ratio(0.9984), ratio(99.0)
    ('1,26', '0,998', 'onbelast')
    """
    return "onbelast" if value == NOT_LOADED else beside(value, 1, 2)


def beside(value: float, limit: float, decimals: int) -> str:
    """With more decimals if it would round to a limit that it misses."""
    apart = (n for n in range(decimals, 7) if round(value, n) != limit)
    return number(value, next(apart, decimals))


def level(value: float) -> str:
    """
    >>> level(1.77), level(-0.5)
    ('NAP +1,77 m', 'NAP -0,50 m')
    """
    shown = number(value)
    return shown if shown == NO_VALUE else f"NAP {'' if shown[0] == '-' else '+'}{shown} m"


def slope(tangent: float) -> str:
    """
    >>> slope(-0.2857), slope(0.0)
    ('1:3,5', 'vlak')
    """
    if not abs(tangent) < _TOO_LARGE:
        return NO_VALUE
    run = 1 / abs(tangent) if tangent else math.inf
    return "vlak" if run > 1000 else f"1:{number(run, 1 if run < 10 else 0)}"


def listed(items: Iterable[str]) -> str:
    """
    >>> listed(["a", "b", "c"])
    'a, b en c'
    """
    *first, last = list(items) or [""]
    return f"{', '.join(first)} en {last}" if first else last


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def stretch(start: float | None, end: float | None) -> str:
    return f"{as_entered(start)} tot {as_entered(end)}"


def section_title(section: CrossSection) -> str:
    name = next((segment.name for segment in section.segments if segment.name), "")
    title = f"Dwarsprofiel {as_entered(section.number)}, van {stretch(section.start, section.end)}"
    return f"{title} ({name})" if name else title


def cover(segment: Segment, edition: str) -> str:
    """The top layer by code and name."""
    if not segment.top_layer:
        return "niet ingevuld"
    code = hundredths(segment.top_layer)
    material = find_material(code, find_edition(edition))
    suffixes = {PBA_OVERLAY: ", overlaagd met PBA", REUSED: ", hergebruikt"}
    suffix = suffixes[code % 10] if code != base_code(code) else ""
    name = material.description + suffix if material else "onbekend type"
    return f"{as_entered(segment.top_layer)} {name}"


def has_pba(segment: Segment) -> bool:
    """Then the thickness that matters is that of the PBA."""
    code = hundredths(segment.top_layer)
    return code == PBA_CODE or code % 10 == PBA_OVERLAY


def badge(score: Score, shown: str) -> Badge:
    """In the colours of the sheet, where only an outright rejection is red."""
    if score.passes:
        return Badge(shown, Tone.RESCUED if score is Score.SUFFICIENT else Tone.PASSES)
    if score is Score.UNKNOWN:
        return Badge(shown, Tone.UNKNOWN)
    rejected = shown in (Score.INSUFFICIENT, Score.NOT_GOOD)
    return Badge(shown, Tone.FAILS if rejected else Tone.DOUBT)


def provenance(book_name: str, editions: Iterable[str]) -> list[tuple[str, str]]:
    """What a reader needs to repeat the calculation."""
    rules = (f"Steentoets {find_edition(each).full_label}" for each in dict.fromkeys(editions))
    return [
        ("Werkmap", book_name),
        ("Editie van de rekenregels", listed(rules)),
        ("Programma", f"Steentoets in Python {__version__}"),
        ("Berekend op", f"{datetime.now():%d-%m-%Y %H:%M}"),
    ]
