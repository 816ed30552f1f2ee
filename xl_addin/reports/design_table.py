"""The thickness that each type of column needs at each density, for the stone of a design."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from steentoets_core.analysis.variants import Change, vary
from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.method.preparation.dike import Dike
from steentoets_core.method.preparation.row import prepare_row, prepare_rows
from steentoets_core.method.revetment.parts import Type
from steentoets_core.model.editions import find_edition
from steentoets_core.model.materials import Material, find_material, hundredths, materials
from steentoets_core.model.results import Result
from steentoets_core.model.segments import Segment, is_yes
from workbook_template.book import column_letter
from xl_addin.reports import mechanisms, wording
from xl_addin.reports.document import (
    Alerts,
    Badge,
    Block,
    Bullets,
    Cell,
    Line,
    Paragraph,
    Part,
    Table,
    Tone,
)
from xl_addin.reports.messages import by_text, doubts, uses_own_factor
from xl_addin.reports.trials import Sized, calculate_rows, size, thicker_fails, too_thin

_NOT_PITCHED = (Type.NONE, Type.GRASS_BLOCKS, Type.ROCK, Type.PBA)
_OF_THE_OLD_STONE = ("opening_mm", "grout_depth", "stiffness_gpa", "has_holes")
_HOLES = tuple(f"hole{n}_{what}" for n in (1, 2, 3) for what in ("cm2", "count"))
_OF_BLOCKS = ("block_width", "block_length", "butt_joint_mm", "long_joint_mm", "wave_table")
_FIRST_THICKNESS = 0.3  # where the search starts if the designer has entered none [m]


@dataclass(frozen=True, slots=True)
class Choices:
    types: Sequence[Material]
    densities: Sequence[float]  # [kg/m³]
    step: float  # [m]


def column_types(edition: str) -> list[Material]:
    """The makes of concrete column. Basalt and the codes without a make are none."""
    listed = materials(find_edition(edition)).values()
    return [stone for stone in listed if stone.is_column and stone.code % 100]


def section_part(dike: Dike, rows: range, choices: Choices, letters: dict[str, str]) -> Part:
    """All pitched rows change type together. None depends on the type or thickness of another.

    `letters` gathers the footnotes of the whole page, so that each letter has one meaning.
    """
    section, edition = dike.entered.source, dike.entered.boundary.rules.edition.number
    title, entered = wording.section_title(section), calculate_rows(prepare_rows(dike))
    errors = ((row, e) for row, result in zip(rows, entered, strict=True) for e in result.errors)
    blocks: list[Block] = [Alerts(by_text(errors))]
    indices = [index for index, result in enumerate(entered) if _is_pitched(result)]
    if not indices:
        return Part(title, [*blocks, Paragraph("Dit dwarsprofiel heeft geen steenzetting.")])
    variants = []
    for stone in choices.types:
        for density in choices.densities:
            changes = {i: _as_column(section.segments[i], stone, density, edition) for i in indices}
            changed = vary(dike, changes)
            variants += [prepare_row(changed, index) for index in indices]
    sized = size(variants, choices.step, cure_others=True)
    for place, index in enumerate(indices):
        cells = sized[place :: len(indices)]
        blocks.append(_row_part(rows[index], entered[index], cells, choices, letters))
    return Part(title, blocks)


def _is_pitched(result: Result) -> bool:
    return mechanisms.is_stone(result) and result.number("typesteenzetting") not in _NOT_PITCHED


def _is_column(segment: Segment, edition: str) -> bool:
    stone = find_material(hundredths(segment.top_layer), find_edition(edition))
    return bool(stone and stone.is_column and segment.open_area_pct)


def _as_column(segment: Segment, stone: Material, density: float, edition: str) -> Change:
    changes: dict[str, float | None] = {"top_layer": stone.code / 100, "density": density}
    changes["thickness"] = segment.thickness or _FIRST_THICKNESS
    if hundredths(segment.top_layer) != stone.code:
        changes |= dict.fromkeys((*_OF_THE_OLD_STONE, *_HOLES))
    if not _is_column(segment, edition):
        changes |= {**dict.fromkeys(_OF_BLOCKS), "open_area_pct": stone.grouted_open_area_pct}
    return changes


def _row_part(
    row: int, entered: Result, cells: Sequence[Sized], choices: Choices, letters: dict[str, str]
) -> Part:
    """`cells` run through the densities of each type in turn."""
    notes = [" ".join(_reservations(sized)) for sized in cells]
    for text in filter(None, notes):
        letters.setdefault(text, column_letter(len(letters) + 1).lower())
    texts = [_cell(sized, letters.get(text)) for sized, text in zip(cells, notes, strict=True)]
    lines, count = [], len(choices.densities)
    for number, stone in enumerate(choices.types):
        result = cells[number * count].result
        factor = wording.number(result.number("stabiliteitsfactor"))
        factor += " (eigen)" if uses_own_factor(result) else ""
        name = wording.cover(result.segment, result.edition)
        area = wording.as_entered(result.segment.open_area_pct)
        shown = [name, factor, area, *texts[number * count : (number + 1) * count]]
        lines.append(Line(shown, marked=stone.code == hundredths(entered.segment.top_layer)))
    densities = (f"{wording.as_entered(density)}\nkg/m³" for density in choices.densities)
    blocks: list[Block] = [
        Paragraph(" ".join(_starting_point(entered))),
        Table(("Type zuil", "Factor\n-", "Open\n%", *densities), lines),
        Bullets(
            [f"({letter}) {text}" for text, letter in letters.items() if text in notes], small=True
        ),
    ]
    levels = " tot ".join(wording.level(entered.number(name)) for name in ("zl", "zr"))
    label = f", vlak {entered.segment.label}" if entered.segment.label else ""
    return Part(f"Rij {row}{label}: {levels}", blocks, unbroken=True)


def _starting_point(result: Result) -> Iterator[str]:
    segment = result.segment
    yield (
        f"Nu: {wording.cover(segment, result.edition)}, {wording.length(segment.thickness)} m, "
        f"{wording.number(result.number('rho'), 0)} kg/m³, eindscore '{result.score}'."
    )
    washed, unclamped = ("" if is_yes(a) else "niet " for a in (segment.washed_in, segment.clamped))
    yield f"Zoals ingevuld is gerekend met {washed}ingewassen en {unclamped}geklemde zuilen."
    if not unclamped:
        yield "Verkalit telt nooit als geklemd."
    if not _is_column(segment, result.edition):
        yield "Het open oppervlak komt uit tabel 5.5 van de methode; ga het na bij de leverancier."


def _cell(sized: Sized, letter: str | None) -> Cell:
    """A design that fails must not look like one that passes, in print without colour either."""
    shown = wording.length(sized.thickness) + (f" ({letter})" if letter else "")
    if sized.thickness and sized.result.scores.final.passes:
        return shown
    return Badge(f"niet goed: {shown}" if sized.thickness else shown, Tone.FAILS)


def _why_thicker(thinner: Result) -> str:
    if failed := mechanisms.failing(thinner, design=True):
        return f"Niet de golven op de toplaag bepalen deze dikte, maar {mechanisms.names(failed)}."
    if thinner.scores.final.passes and not too_thin(thinner):
        return "Een dunnere toplaag voldoet ook, maar niet elke maat daartussen."
    if thinner.errors:
        return f"Een dunnere toplaag geeft een foutmelding: {' '.join(too_thin(thinner))}"
    return "Een dunnere toplaag heet ook goed, maar faalt bij een overgeslagen waterstand."


def _reservations(sized: Sized) -> Iterator[str]:
    result = sized.result
    if result.errors:
        yield from map(str, result.errors)
    elif sized.thickness is None:
        reason = mechanisms.TOP_LAYER.reason(result)
        yield f"Er is geen dikte gevonden die voldoet. {reason.text if reason else ''}".strip()
    else:
        if sized.thinner:
            yield _why_thicker(sized.thinner)
        elif result.stability == NOT_LOADED:
            yield "De golven belasten deze toplaag niet: kies een praktische dikte."
        if failed := mechanisms.failing(result, design=True):
            yield f"De toplaag voldoet, maar het ontwerp niet op {mechanisms.names(failed)}."
        elif not result.scores.final.passes:
            yield f"De toplaag voldoet, maar de eindscore is '{result.score}'."
        if sized.exceptions:
            yield thicker_fails(sized.exceptions)
        yield from doubts(result, design=True)
