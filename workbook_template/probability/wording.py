"""Probabilities and their bounds in Dutch, the same on the sheets and on the pages."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from steentoets_core.basics.numerics import dutch
from steentoets_core.model.probability import CLASSES, Range, one_in
from workbook_template.probability.choices import CHOICES, SPREAD_KEYS, Choices

INPUT_NAMES = {
    "load": "belasting",
    "model": "modelfactor",
    "thickness": "dikte",
    "density": "dichtheid",
    "openness": "spleten",
    "filter_d15": "D15 filter",
    "wave_height": "golfhoogte",
    "wave_period": "golfperiode",
}
"""By key of `SampledRow.shares`."""

_NEGLIGIBLE = 1e-9
LEVEL_NAMES = ("Niveau 1 (landelijke afspraak)", "Niveau 2 (eigen spreidingen)")


def level_two_kind(is_yearly: bool) -> str:
    return "per jaar" if is_yearly else "gegeven de belasting"


def scientific(probability: float) -> str:
    return f"{probability:.2E}".replace(".", ",")


def probability_text(probability: Range) -> str:
    """
    >>> probability_text(Range(0, 1.25e-6)), probability_text(Range(0, 1))
    ('onder 1,25E-06', '?')
    """
    return _text(probability, Range(0, 1), scientific)


def on_curve(probability: float) -> Range:
    """A point below this limit lies far outside what was sampled."""
    return Range(0.0, _NEGLIGIBLE) if probability < _NEGLIGIBLE else Range(probability, probability)


def beta_text(beta: Range) -> str:
    """
    >>> beta_text(Range(4.708, math.inf)), beta_text(Range(3.341, 4.708))
    ('boven 4,71', 'tussen 3,34 en 4,71')
    """
    if beta.high == -math.inf:
        return "bezwijkt"
    return _text(beta, Range(-math.inf, math.inf), lambda value: dutch(value, 2))


def thickness_text(thickness: Range) -> str:
    if thickness.low == math.inf:
        return "geen"
    return _text(thickness, Range(0, math.inf), lambda value: dutch(value, 3))


def _text(found: Range, widest: Range, show: Callable[[float], str]) -> str:
    low, high = found
    if low == high:
        return show(low)
    if low <= widest.low:
        return "?" if high >= widest.high else f"onder {show(high)}"
    return f"boven {show(low)}" if high >= widest.high else f"tussen {show(low)} en {show(high)}"


def class_text(classes: Sequence[str]) -> str:
    """
    >>> class_text(("+III", "+II")), class_text(("0",)), class_text(CLASSES)
    ('+II of beter', '0', '?')
    """
    if len(classes) < 2:
        return "".join(classes)
    best, *_, worst = classes
    if best == CLASSES[0]:
        return "?" if worst == CLASSES[-1] else f"{worst} of beter"
    return f"{best} of slechter" if worst == CLASSES[-1] else f"{best} tot {worst}"


def choice_values(choices: Choices) -> dict[str, str]:
    """All that counts, by key of `CHOICES`."""
    values = {key: getattr(choices.norm, key) for key in CHOICES if hasattr(choices.norm, key)}
    values["target"] = choices.target
    values |= {key: getattr(choices.spreads, key) for key in SPREAD_KEYS if choices.spreads}
    return {
        key: one_in(value) if CHOICES[key].is_probability else f"{value:g}".replace(".", ",")
        for key, value in values.items()
        if value
    }


def lacking_choices(choices: Choices) -> list[str]:
    """What is not given for want of a cell."""
    norm, texts = choices.norm, []
    if norm.section_factor is None:
        where = choices.cell("section_factor")
        texts.append(f"De kans voor Riskeer en de BOI-klasse vragen het lengte-effect in {where}.")
    if blank := [choices.cell(key) for key in ("signal", "maximum") if not getattr(norm, key)]:
        texts.append(f"De BOI-klasse vraagt de norm in {' en '.join(blank)}.")
    return texts
