"""The order of the report: who signs, overviews, input, cross-sections, grass, probabilities."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from workbook_template.writing.results import CalculatedSheet
from xl_addin.reports import wording
from xl_addin.reports.document import Alerts, Block, Document, Facts, Line, Paragraph, Part, Table
from xl_addin.reports.grass.report import grass_blocks
from xl_addin.reports.grass.tally import tally_line
from xl_addin.reports.grass.words import TITLE, Grass, rows_of
from xl_addin.reports.probability.quantities import Probabilities
from xl_addin.reports.report.cross_sections import cross_section_part
from xl_addin.reports.report.inputs import wave_part
from xl_addin.reports.report.overview import overview_blocks
from xl_addin.reports.report.probability import probability_part
from xl_addin.reports.settings import design_factor_table, general_settings, own_values
from xl_addin.reports.summary import summarise


class Signing(NamedTuple):
    """What is empty is left open, to be filled in by hand."""

    project: str = ""
    author: str = ""
    checker: str = ""


class Source(NamedTuple):
    name: str  # of the workbook
    fingerprint: str
    notes: Sequence[str]  # on the sheets that the report leaves out


class Findings(NamedTuple):
    sheet: CalculatedSheet
    grass: Grass
    stale_grass: Sequence[int]  # the rows for which sheet Gras shows another verdict
    probabilities: Probabilities


def report(source: Source, signing: Signing, sheets: Sequence[Findings]) -> Document:
    calculated = [each.sheet for each in sheets]
    blocks = _head(source, signing, [sheet.settings.edition for sheet in calculated])
    for index, each in enumerate(sheets):
        overview = list(overview_blocks(*each))
        blocks.append(Part(f"{each.sheet.title}: overzicht", overview, new_page=index > 0))
    blocks.append(_settings_part(calculated[-1]))
    blocks += map(wave_part, calculated)
    blocks += [cross_section_part(each.sheet, rows_of(each.grass)) for each in sheets]
    blocks += [part for each in sheets for part in _grass_part(each.sheet, each.grass)]
    blocks += [part for sheet, *_, found in sheets for part in probability_part(sheet.title, found)]
    kinds = wording.listed(dict.fromkeys(sheet.mode.label for sheet in calculated))
    lines = [t for s in sheets for t in (summarise(s.sheet).line(), tally_line(s.grass))]
    return Document(
        f"Steenzettingen: {kinds}",
        _extent(calculated),
        " ".join(filter(None, [*lines, *source.notes])),
        blocks,
    )


def _head(source: Source, signing: Signing, editions: Sequence[str]) -> list[Block]:
    facts = [
        ("Project", signing.project),
        *wording.provenance(source.name, editions),
        ("Vingerafdruk van de invoer", source.fingerprint),
    ]
    roles = (("Opgesteld door", signing.author), ("Gecontroleerd door", signing.checker))
    lines = [Line([role, name, "", ""]) for role, name in roles]
    signatures = Table(("Ondertekening", "Naam", "Datum", "Handtekening"), lines, to_fill_in=True)
    return [Facts(facts), signatures, Alerts(source.notes)]


def _extent(sheets: Sequence[CalculatedSheet]) -> str:
    sections = [section for sheet in sheets for section in sheet.input.sections]
    names = [*dict.fromkeys(s.name for section in sections for s in section.segments if s.name)]
    if len(names) > 4:
        names[3:] = [f"{len(names) - 3} andere dijkvakken"]
    ends = [end for section in sections for end in (section.start, section.end) if end is not None]
    stretch = f"van {wording.stretch(min(ends), max(ends))}" if any(ends) else ""
    return wording.sentence(", ".join(filter(None, (wording.listed(names), stretch))))


def _settings_part(sheet: CalculatedSheet) -> Part:
    """Those of a design are those of an assessment, and its factors besides."""
    settings = sheet.settings
    blocks: list[Block] = [
        Facts([*general_settings(settings), *own_values(settings)], compact=True)
    ]
    if sheet.mode.design:
        factors: list[Block] = [*design_factor_table(settings)]
        title = "Veiligheidsfactoren van het ontwerp"
        blocks.append(Part(title, factors or [Paragraph("Alle factoren zijn 1.")]))
    return Part("Instellingen", blocks, unbroken=True)


def _grass_part(sheet: CalculatedSheet, verdicts: Grass) -> Iterator[Part]:
    title = f"{sheet.title}: {TITLE.lower()}"
    if isinstance(verdicts, str):
        yield Part(title, [Alerts([verdicts])])
    elif verdicts:
        labels = {row: result.segment.label for row, result in sheet.by_row()}
        yield Part(title, list(grass_blocks(verdicts, labels)), unbroken=len(verdicts) < 15)
