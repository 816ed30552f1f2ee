"""A number that can be calculated with, but is probably not what the user meant."""

from __future__ import annotations

import math

from workbook_template.catalogue.entries import Kind, Span

# By unit: what may have been typed instead, and the factor that mends it.
_OTHER_UNITS = {
    "m": (("in cm", 0.01), ("in mm", 0.001)),
    "m+NAP": (("in cm", 0.01), ("in mm", 0.001)),
    "mm": (("in m", 1000.0), ("in µm", 0.001)),
    "cm2": (("in m²", 1e4), ("in mm²", 0.01)),
    "%": (("als fractie", 100.0),),
    "-": (("in procenten", 0.01),),
    "kg/m3": (("in ton/m³", 1000.0), ("in kN/m³", 100.0)),
    "m/s": (("in cm/s", 0.01),),
    "l/s/m2": (("in m/s", 1000.0),),
    "GPa": (("in MPa", 0.001),),
    "MPa": (("in GPa", 1000.0),),
    "uur": (("in minuten", 1 / 60), ("in seconden", 1 / 3600)),
}
# Slopes that people type as 1:n. 1:12 is left out: as a time it is 0.05, which is 1:20.
_SLOPE_RUNS, _FORESHORE_RUNS = range(1, 12), (10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200)


def likely_slip(
    value: float,
    span: Span | None,
    unit: str,
    kind: Kind = Kind.NUMBER,
    *,
    as_percentage: bool = False,
) -> str | None:
    """What to tell the user, if anything. A zero stands for "none" in most columns.

    >>> likely_slip(80, Span(0.05, 4.5), "m")
    '80 m is ongewoon (gewoon is 0,05 tot 4,5). Is het in cm getypt? Vul dan 0,8 in.'
    """
    if not value or span is None:
        return None
    if as_percentage and span.holds(100 * value) and not (kind is Kind.SLOPE and span.holds(value)):
        return (
            f"De cel is opgemaakt als percentage: u ziet {_shown(100 * value)}%, maar gerekend is "
            f"met {_shown(value)}. Zet de opmaak op Standaard en typ het getal opnieuw."
        )
    if kind is Kind.SLOPE and (run := _run_behind_time(value, span)):
        return (
            f"Excel maakt van 1:{_shown(run)} het getal {value:.4f}".replace(".", ",")
            + f", als tijd. Bedoelt u die helling, typ dan =1/{_shown(run)}."
        )
    if span.holds(value):
        return None
    amount = f"{_shown(value)} {unit.strip('-')}".strip()
    usual = f"{_shown(span.low)} tot {_shown(span.high)}"
    return f"{amount} is ongewoon (gewoon is {usual}). {_cause(value, span, unit, kind)}"


def _cause(value: float, span: Span, unit: str, kind: Kind) -> str:
    if kind is Kind.SLOPE and span.holds(1 / value):
        return f"Is 1:{_shown(abs(value))} bedoeld? Typ dan =1/{_shown(value)}."
    for other, factor in _OTHER_UNITS.get(unit, ()):
        if span.holds(value * factor):
            return f"Is het {other} getypt? Vul dan {_shown(value * factor)} in."
    return "Controleer de komma, het teken en de eenheid."


def _run_behind_time(value: float, span: Span) -> float | None:
    """In a cell with a number format Excel stores 1:4 as 64 minutes, and 1:3,5 as 63.5 seconds."""
    minutes, seconds = 1440 * value - 60, 86_400 * value - 60
    runs = _SLOPE_RUNS if span.low < 0 else _FORESHORE_RUNS
    if round(minutes) in runs and math.isclose(minutes, round(minutes), abs_tol=1e-9):
        return round(minutes)
    has_decimals = math.isclose(seconds, round(seconds, 2), abs_tol=1e-9) and round(seconds, 2) % 1
    return round(seconds, 2) if 1 < seconds < 12 and has_decimals else None


def _shown(value: float) -> str:
    return f"{value:.10g}".replace(".", ",")
