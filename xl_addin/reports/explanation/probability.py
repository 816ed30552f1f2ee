"""The probability of failure of the row that is explained, and of its cross-section."""

from __future__ import annotations

from collections.abc import Iterator

from steentoets_core.method.texts.probability import CAVEATS
from steentoets_core.model.probability import ConventionRow, Range, SampledRow, beta_range, one_in
from workbook_template.probability.results import RowResults, SectionResults, SheetProbabilities
from workbook_template.probability.wording import (
    beta_text,
    class_text,
    probability_text,
    thickness_text,
)
from workbook_template.writing.messages import REMARK_PREFIX
from xl_addin.reports.document import Alerts, Block, Bullets, Facts, Part
from xl_addin.reports.messages import grouped
from xl_addin.reports.probability import pictures, tables
from xl_addin.reports.probability.assumptions import assumptions_part
from xl_addin.reports.probability.quantities import Probabilities, Quantity, quantities

_TITLE = "Faalkans"


def probability_part(found: Probabilities, row: int) -> Iterator[Part]:
    """`found` is of this row's cross-section alone."""
    if isinstance(found, str):
        yield Part(_TITLE, [Alerts([found])])
    elif found and found.sections:
        section = found.sections[0]
        if not quantities([section]):
            yield Part(_TITLE, [Alerts(section.messages())])
        elif own := next((each for each in section.stone_rows() if each.row == row), None):
            yield Part(_TITLE, list(_blocks(found, section, own)))


def _blocks(found: SheetProbabilities, section: SectionResults, own: RowResults) -> Iterator[Block]:
    yield Bullets(CAVEATS)
    yield Alerts(list(_messages(section, own)))
    for quantity in quantities([section]):
        blocks: list[Block] = [Facts([*_facts(quantity, found, section, own)])]
        blocks.append(tables.neighbours_table(quantity, section, own.row))
        if quantity is Quantity.CONVENTION:
            blocks += _against_thickness(own.convention, found)
        else:
            blocks += _against_load(quantity, own.sampled, own.row)
        yield Part(quantity.title, blocks)
    yield from assumptions_part(found)


def _messages(section: SectionResults, own: RowResults) -> Iterator[str]:
    """Those of the other rows too, since the result of the cross-section rests on them."""
    yield from own.messages
    said = ((each.row, text) for each in section.stone_rows() for text in each.messages)
    yield from grouped((row, text) for row, text in said if text not in own.messages)
    yield from (text for text in section.messages() if not text.startswith(REMARK_PREFIX))


def _facts(
    quantity: Quantity, found: SheetProbabilities, section: SectionResults, own: RowResults
) -> Iterator[tuple[str, str]]:
    level, whole = quantity.of_row(own), quantity.of_section(section)
    yield "Deze rij", _outcome(quantity, level.probability)
    if isinstance(level, SampledRow):
        yield from _sampling(level)
    if (needed := level.target_thickness) and (target := found.choices.target):
        yield f"Dikte voor doelkans {one_in(target)} [m]", thickness_text(needed)
    yield "Het dwarsprofiel", _outcome(quantity, quantity.probability(section))
    if whole and whole.section_probability:
        yield "Kans van het vak, voor Riskeer", probability_text(whole.section_probability)
    if whole and whole.classes:
        yield "BOI-klasse", class_text(whole.classes)


def _outcome(quantity: Quantity, probability: Range) -> str:
    beta = beta_text(beta_range(probability))
    return f"β {beta}; kans {probability_text(probability)} {quantity.kind}"


def _sampling(level: SampledRow) -> Iterator[tuple[str, str]]:
    if error := tables.sampling_error(level):
        yield "Steekproeffout in de kans", f"{error} (één standaardafwijking)"
    if level.draws:
        yield "Trekkingen", str(level.draws)
    if level.shares:
        yield "Aandelen (α²)", tables.shares_text(level)


def _against_thickness(level: ConventionRow | None, found: SheetProbabilities) -> Iterator[Block]:
    if level and level.tables:
        yield tables.thickness_table(level)
        yield from pictures.thickness_picture(level, found)


def _against_load(quantity: Quantity, level: SampledRow | None, row: int) -> Iterator[Block]:
    if level and level.curve:
        yield tables.curve_table(level)
        yield from pictures.curve_picture(quantity, {row: level}, "deze rij")
