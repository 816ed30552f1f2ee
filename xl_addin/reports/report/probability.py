"""The report's part on the probability of failure of one sheet."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from steentoets_core.method.texts.probability import CAVEATS
from workbook_template.probability.results import SectionResults, SheetProbabilities
from workbook_template.writing.messages import REMARK_PREFIX
from xl_addin.reports import wording
from xl_addin.reports.document import Alerts, Block, Bullets, Paragraph, Part
from xl_addin.reports.messages import grouped
from xl_addin.reports.probability import pictures, tables
from xl_addin.reports.probability.assumptions import assumptions_part
from xl_addin.reports.probability.quantities import Probabilities, Quantity, quantities

_TITLE = "faalkans van de toplaag"
_KEY = "De maatgevende rijen zijn vet. Bij 'onder' en 'boven' is alleen een grens bekend."
_CONVENTION_KEY = "D kritiek is de dikte [m] die de golven bij die overschrijdingskans net houdt."
_SAMPLED_KEY = (
    "De steekproeffout is één standaardafwijking, en zegt niets over de spreidingen zelf."
)


def probability_pointer(found: Probabilities) -> Iterator[Paragraph]:
    """It has no numbers, since those must not be read without their caveats."""
    if isinstance(found, str):
        yield Paragraph(f"De {_TITLE} is niet berekend; achterin staat waarom.")
    elif found and found.sections:
        yield Paragraph(f"De {_TITLE} onder golven staat achterin, en telt hier niet mee.")


def probability_part(sheet_title: str, found: Probabilities) -> Iterator[Part]:
    title = f"{sheet_title}: {_TITLE}"
    if isinstance(found, str):
        yield Part(title, [Alerts([found])])
    elif found and found.sections:
        yield Part(title, list(_blocks(found)), new_page=bool(quantities(found.sections)))


def _blocks(found: SheetProbabilities) -> Iterator[Block]:
    sections = found.sections
    errors = dict.fromkeys(f"Fout: {text}" for section in sections for text in section.errors())
    yield Alerts(CAVEATS)
    yield Alerts([*errors, *_gaps(sections)])
    yield from assumptions_part(found)
    yield from (Part(each.title, list(_quantity(each, found))) for each in quantities(sections))
    said = ((r.row, text) for s in sections for r in s.stone_rows() for text in r.messages)
    if remarks := grouped((row, text) for row, text in said if text.startswith(REMARK_PREFIX)):
        yield Part("Meldingen bij de faalkans", [Bullets(remarks, small=True)])


def _gaps(sections: Sequence[SectionResults]) -> Iterator[str]:
    """Why a cross-section lacks a result, other than by an error. Each reason is given once."""
    numbers = defaultdict(list)
    for each in sections:
        for text in each.messages():
            if not (text.startswith(REMARK_PREFIX) or text in each.errors()):
                numbers[text].append(wording.as_entered(each.section.number))
    for text, some in numbers.items():
        is_general = len(some) == len(sections) > 1
        where = "Elk dwarsprofiel" if is_general else f"Dwarsprofiel {wording.listed(some)}"
        yield f"{where}: {text}"


def _quantity(quantity: Quantity, found: SheetProbabilities) -> Iterator[Block]:
    rows = list(quantity.rows(found.sections))
    yield pictures.beta_picture(quantity, found)
    yield tables.section_table(quantity, found.sections)
    if quantity is Quantity.CONVENTION:
        yield from tables.convention_tables(rows)
        yield Paragraph(f"{_KEY} {_CONVENTION_KEY}", small=True)
    else:
        yield from pictures.governing_pictures(quantity, rows)
        yield tables.sampled_table(quantity, rows)
        yield Paragraph(f"{_KEY} {_SAMPLED_KEY}", small=True)
