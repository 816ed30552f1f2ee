"""Ontwerptabel: the thickness needed per type of column and density. Nothing is written."""

from __future__ import annotations

from collections.abc import Sequence

from steentoets_core.method.preparation.dike import survey_all
from steentoets_core.method.rules import rules_for
from steentoets_core.model.materials import Material, hundredths
from steentoets_core.model.messages import SteentoetsError
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.reading.modes import main_mode
from xl_addin.commands.jobs import Progress, read_job
from xl_addin.reports import wording
from xl_addin.reports.design_table import Choices, column_types, section_part
from xl_addin.reports.document import Alerts, Block, Document, Facts, Paragraph, Part
from xl_addin.reports.messages import page_notes
from xl_addin.reports.settings import design_factor_table, own_values
from xl_addin.reports.summary import counted

DENSITIES = (2300.0, 2400.0, 2500.0, 2600.0, 2700.0, 2800.0, 2900.0)
_LIGHTEST, _HEAVIEST = 1500, 5000  # [kg/m³]


def design_table(
    book: Book,
    row: int | None,
    *,
    mode: Mode | None = None,
    edition: str | None = None,
    step: float = 0.05,
    densities: Sequence[float] | None = None,
    codes: Sequence[float] | None = None,
    progress: Progress | None = None,
) -> Document:
    """For the cross-section with this row of ONTWERP or its copy `mode`, or with None for all.

    `progress` counts cross-sections.
    """
    sheet, settings = read_job(book, mode or main_mode(book, design=True), edition)
    if not sheet.sections:
        raise SteentoetsError(f"Werkblad {sheet.layout.sheet} heeft geen dwarsprofielen.")
    sheet = sheet if row is None else sheet.only_section_at(row)
    choices = Choices(_types(settings.edition, codes), _densities(densities), step)
    blocks: list[Block] = [
        Paragraph(_introduction(step)),
        Alerts(page_notes(book, sheet, settings)),
    ]
    dikes = survey_all(sheet.sections, sheet.waves, rules_for(settings, design=True))
    letters: dict[str, str] = {}
    for done, (dike, rows) in enumerate(zip(dikes, sheet.rows, strict=True), 1):
        blocks.append(section_part(dike, rows, choices, letters))
        if progress:
            progress(done, len(sheet.sections))
    facts = Facts([*wording.provenance(book.name, [settings.edition]), *own_values(settings)])
    blocks.append(Part("Uitgangspunten", [facts, *design_factor_table(settings)], unbroken=True))
    summary = f"Ontwerptabel voor {counted(len(sheet.sections), 'dwarsprofiel', 'dwarsprofielen')}."
    return Document(
        "Ontwerptabel", "Benodigde dikte in m, per type zuil en dichtheid", summary, blocks
    )


def _introduction(step: float) -> str:
    return (
        f"Elke dikte is een veelvoud van {wording.length(step)} m en is volledig nagerekend, met "
        "de veiligheidsfactoren en een fijne controle van de waterstanden. Zonder voetnoot is de "
        "eindscore dan 'goed', ook bij de eerstvolgende maten erboven. "
        "Het profiel, de golven en de onderlagen zijn die van het werkblad. "
        "Factor is de stabiliteitsfactor van het type, en Open het open oppervlak. Ga na welke "
        "maten en dichtheden leverbaar zijn."
    )


def _types(edition: str, codes: Sequence[float] | None) -> list[Material]:
    known = {stone.code: stone for stone in column_types(edition)}
    for code in codes or ():
        if hundredths(code) not in known:
            options = ", ".join(
                f"{wording.as_entered(c / 100)} ({s.description})" for c, s in known.items()
            )
            raise SteentoetsError(
                f"Type {wording.as_entered(code)} is in deze editie geen betonzuil. "
                f"Kies uit: {options}."
            )
    return [known[code] for code in dict.fromkeys(map(hundredths, codes or ()))] or [
        *known.values()
    ]


def _densities(densities: Sequence[float] | None) -> list[float]:
    if not all(_LIGHTEST <= density <= _HEAVIEST for density in densities or ()):
        raise SteentoetsError(f"Een dichtheid moet tussen {_LIGHTEST} en {_HEAVIEST} kg/m³ liggen.")
    return sorted(set(densities or DENSITIES))
