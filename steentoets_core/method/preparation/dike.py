"""The second stage: what each row of a cross-section is made of."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from steentoets_core.basics.numerics import BERM_SLOPE
from steentoets_core.method.loads.boundary import Boundary, WaveSheet
from steentoets_core.method.loads.site import Site
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.layout import (
    Layout,
    Overrides,
    find_layout,
    warnings_to_remarks,
)
from steentoets_core.method.profile.dike_width import Width, measure_dike
from steentoets_core.method.profile.segment_types import find_foreshore
from steentoets_core.method.revetment.checks import check_thickness
from steentoets_core.method.revetment.classification import classify_revetment
from steentoets_core.method.revetment.parts import Layers, Revetment
from steentoets_core.method.revetment.top_layer_input import (
    complete_stone,
    entered_thickness,
    find_grout,
)
from steentoets_core.method.revetment.underlayers import complete_layers
from steentoets_core.method.revetment.validation import invalid_values
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.materials import ROCK_CODE
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.waves import Stretch, WaveTable


class Entered(NamedTuple):
    """All that a calculation of a cross-section starts from."""

    source: CrossSection
    boundary: Boundary
    overrides: Sequence[Overrides]  # for each row


class Described(NamedTuple):
    site: Site
    revetment: Revetment
    log: Log  # with all that has been said so far
    layers_log: Log  # what of that goes with `revetment.layers`


class Dike(NamedTuple):
    entered: Entered
    layout: Layout
    rows: Sequence[Described]
    revetments: Sequence[Revetment]  # of those rows
    width: Width
    is_refused: bool = False  # its input is unusable, and only the logs of its rows mean anything


def survey_all(sections: Iterable[CrossSection], waves: WaveTable, rules: Rules) -> list[Dike]:
    sheet = WaveSheet(waves, rules)
    return [survey(source, sheet.boundary(source.start, source.end)) for source in sections]


def survey(source: CrossSection, boundary: Boundary) -> Dike:
    """A cross-section as entered."""
    return build_dike(Entered(source, boundary, [Overrides()] * len(source.segments)))


def build_dike(entered: Entered) -> Dike:
    refusals = _refusals(entered.source, entered.boundary)
    if not refusals or any(log.failed for log in refusals):
        return _refused(entered, refusals)
    return assemble(entered, find_layout(*entered), {}, {})


def assemble(
    entered: Entered,
    layout: Layout,
    kept: Mapping[int, Described | None],
    same_layers: Mapping[int, Described],
) -> Dike:
    """A variant gives the rows that it leaves alone, and those of which it leaves the layers."""
    segments, boundary = entered.source.segments, entered.boundary
    rows = [
        kept.get(index) or _describe(index, entered, layout, same_layers.get(index))
        for index in range(len(segments))
    ]
    shapes = () if rows[0].log.failed else layout.profile.shapes
    key = len(shapes), segments[0].dike_width, *(segment.wide_dike for segment in segments)
    width = layout.once(measure_dike, key, shapes, segments, boundary.stretch, boundary.rules)
    return Dike(entered, layout, rows, [row.revetment for row in rows], width)


def under_other_waves(dike: Dike, entered: Entered) -> Dike:
    """`entered` differs in its stretch alone. A row stays if the layout says the same of it."""
    boundary, old = entered.boundary, dike.layout
    if boundary.stretch.reader_messages or not boundary.has_only_numbers:
        return build_dike(entered)
    layout, kept = find_layout(*entered), dict[int, Described | None]()
    for index, row in enumerate(dike.rows if layout.profile == old.profile else ()):
        if layout.logs[index].says_the_same(old.logs[index]):
            kept[index] = row._replace(site=_site(index, entered, layout, Log()))
    return assemble(entered, layout, kept, dict(enumerate(dike.rows)))


def _describe(
    index: int, entered: Entered, layout: Layout, same_layers: Described | None
) -> Described:
    segments, rules, overrides = entered.source.segments, entered.boundary.rules, entered.overrides
    segment, material = segments[index], layout.materials[index]
    log = Log().extend(layout.logs[index])
    site = _site(index, entered, layout, log)
    if index == 0 and rules.switches.refinements_2010:
        _check_flat_start(site, material.code == ROCK_CODE and material.calculable, log)
    log.add(*overrides[index].earlier_errors)
    grout = find_grout(segment, log)
    layers, layers_log = _layers(segment, material.calculable, entered, same_layers)
    stone = complete_stone(segment, material, grout, rules, log.extend(layers_log))
    revetment = classify_revetment(segment, stone, layers, site, rules, log)
    if overrides[index].trial_hs is not None:
        warnings_to_remarks(log)
    return Described(site, revetment, log, layers_log)


def resized(row: Described, segment: Segment) -> Described | None:
    """A row whose segment differs in a thickness alone; None if the checks have other findings."""
    old, stone, *rest = row.revetment
    rules = row.site.boundary.rules
    if check_thickness(segment, stone, rules) is not check_thickness(old, stone, rules):
        return None
    stone = stone._replace(thickness=entered_thickness(segment, stone.is_pba))
    return Described(row.site, Revetment._make((segment, stone, *rest)), row.log, row.layers_log)


def _site(index: int, entered: Entered, layout: Layout, log: Log) -> Site:
    profile, boundary = layout.profile, entered.boundary
    foreshore = find_foreshore(index, entered.source.segments, profile, log)
    shape, waves = profile.shapes[index], layout.waves[index]
    return Site(index, shape, profile, foreshore, boundary, boundary.design_level, waves)


def _layers(
    segment: Segment, under_stone: bool, entered: Entered, same: Described | None
) -> tuple[Layers, Log]:
    if same:
        return same.revetment.layers, same.layers_log
    log = Log()
    return complete_layers(segment, under_stone, entered.boundary.rules, log), log


def _check_flat_start(site: Site, is_rock: bool, log: Log) -> None:
    """A profile that starts flat must start on the foreshore, or the load is unknown."""
    is_flat = site.shape.slope < BERM_SLOPE and not is_rock
    if is_flat and site.shape.bottom - site.foreshore.level > 0.2:
        log.report(Error.FLAT_START)


def _refusals(source: CrossSection, boundary: Boundary) -> list[Log]:
    """What the reader found, and the values from which no calculation can start."""
    from_waves = boundary.stretch.reader_messages
    if not (boundary.missing or boundary.has_only_numbers):
        from_waves += (Error.WAVES_NOT_FINITE.message(),)
    logs = [Log() for _ in source.segments]
    for segment, log in zip(source.segments, logs, strict=True):
        log.add(*segment.reader_messages, *from_waves, *invalid_values(segment))
    return logs


def _refused(entered: Entered, refusals: list[Log]) -> Dike:
    nowhere = Boundary(Stretch(), (), entered.boundary.rules, missing=Error.NO_STRETCH)
    blank = survey(CrossSection([Segment()]), nowhere)
    for log in refusals:
        if not log.failed:
            log.report(Error.NOT_CALCULATED)
    (row,) = blank.rows
    rows = [
        row._replace(site=row.site._replace(number=n), log=log) for n, log in enumerate(refusals)
    ]
    return blank._replace(entered=entered, rows=rows, is_refused=True)
