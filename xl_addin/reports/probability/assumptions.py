"""What a probability rests on: the user's choices, and what the method takes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from steentoets_core.model.probability import Norm
from workbook_template.probability.choices import CHOICES, SPREAD_KEYS, Choices
from workbook_template.probability.results import SheetProbabilities
from workbook_template.probability.wording import choice_values, lacking_choices
from xl_addin.reports.document import Bullets, Line, Part, Table
from xl_addin.reports.probability.quantities import Quantity, quantities

_NATIONAL = ("share", "length_factor")  # the only choices that have a default
_CONVENTION = (
    "Niveau 1: een toplaag die de golven met overschrijdingskans p net houdt, krijgt faalkans "
    "p·ω/N. Tussen twee tabellen van blad Faalkansgolven is β lineair in de dikte."
)
_FACTORS_ON = "Niveau 1 rekent altijd met de veiligheidsfactor van de toplaag"
_SAMPLED = (
    "Niveau 2 rekent zonder veiligheidsfactoren. De modelfactor werkt op de dikte, niet op g/t.",
    "Een spreiding is de standaardafwijking van de natuurlijke logaritme, met de invoer als "
    "mediaan. Wat hier geen spreiding heeft, is als zeker genomen.",
)
_GIVEN_THE_LOAD = (
    "Met één golventabel geeft niveau 2 de kans als die belasting optreedt. Hoe vaak dat gebeurt, "
    "telt niet mee."
)


def assumptions_part(found: SheetProbabilities) -> Iterator[Part]:
    """Only what counts for the quantities that were calculated."""
    shown, choices = quantities(found.sections), found.choices
    lines = [
        Line([CHOICES[key].name, value, _source(choices, key)])
        for key, value in choice_values(choices).items()
        if key in SPREAD_KEYS or Quantity.CONVENTION in shown
    ]
    if shown:
        table = Table(("Grootheid", "Waarde", "Herkomst"), lines, wide=False)
        yield Part("Aannames", [table, Bullets([*_method(found, shown)])], unbroken=True)


def _source(choices: Choices, key: str) -> str:
    is_default = key in _NATIONAL and getattr(choices.norm, key) == getattr(Norm(), key)
    return choices.sources.get(key) or ("WBI 2017" if is_default else "niet vermeld")


def _method(found: SheetProbabilities, shown: Sequence[Quantity]) -> Iterator[str]:
    if Quantity.CONVENTION in shown:
        yield _CONVENTION
        yield _FACTORS_ON + (", en met die van het ontwerp." if found.sheet.mode.design else ".")
        yield from lacking_choices(found.choices)
    if found.choices.spreads:
        yield from _SAMPLED
    if Quantity.GIVEN_THE_LOAD in shown:
        yield _GIVEN_THE_LOAD
