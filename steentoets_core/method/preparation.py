"""Chapter 4: from a cross-section as entered to rows that are ready for the top layer.

The stages keep the original's order, because an error blanks all that comes after it.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from steentoets_core.method.columns import NOT_CALCULATED
from steentoets_core.method.loads.boundary import (
    StretchFinder,
    attach_waves,
    show_water_levels,
    table_number,
)
from steentoets_core.method.loads.run_up import calculate_run_up
from steentoets_core.method.profile.dike_width import measure_dike
from steentoets_core.method.profile.geometry import lay_out
from steentoets_core.method.profile.segment_types import (
    check_first_segment,
    choose_dike_or_dam,
    classify_segments,
    find_foreshore,
)
from steentoets_core.method.revetment.checks import check_input, check_pba
from steentoets_core.method.revetment.classification import classify_revetment
from steentoets_core.method.revetment.design_thickness import (
    find_design_thickness,
    find_stability_factor,
)
from steentoets_core.method.revetment.leakage import describe_filters, find_leakage_length
from steentoets_core.method.revetment.top_layer_input import (
    complete_stone,
    find_grout,
    identify_stone,
)
from steentoets_core.method.revetment.underlayers import complete_layers
from steentoets_core.method.revetment.validation import has_only_numbers, invalid_values
from steentoets_core.method.state import Job, Row, Section
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.messages import Message, Severity
from steentoets_core.model.segments import CrossSection
from steentoets_core.model.waves import Stretch


class RowStart(NamedTuple):
    """What a row brings along in a round of an iteration."""

    trial_hs: float | None
    errors: tuple[Message, ...]


def prepare(
    source: CrossSection, starts: list[RowStart] | None, job: Job, finder: StretchFinder
) -> Section:
    section = Section(job, source)
    stretch = finder.find(source.start, source.end)
    if not section.rows or _refuse(section, stretch):
        return section
    for row in section.rows:
        row.values.update(NOT_CALCULATED, hoort_bij_dwp=row.index > 0)
        row.trial_hs = starts[row.index].trial_hs if starts else None
        identify_stone(row)
        if source.number is None:
            row.report(Error.NO_NUMBER)
    lay_out(section)
    if starts:
        _warnings_to_remarks(section.rows)
    attach_waves(section, stretch)
    classify_segments(section)
    find_foreshore(section)
    check_first_segment(section.rows[0])
    for row in section.rows:
        _describe_revetment(row, starts[row.index].errors if starts else ())
    _warnings_to_remarks([row for row in section.rows if row.trial_hs is not None])
    measure_dike(section)
    for row in section.rows:
        guarded(row, _complete_row)
    return section


def guarded(row: Row, stage: Callable[[Row], None]) -> None:
    """Run a stage. A failing root or division is an error of this row alone."""
    try:
        stage(row)
    except (ArithmeticError, ValueError):
        row.report(Error.OUT_OF_DOMAIN)


def _refuse(section: Section, stretch: Stretch | Error) -> bool:
    """Pass on what the reader found, and refuse a cross-section with a value that is unusable."""
    from_waves = stretch.reader_messages if isinstance(stretch, Stretch) else ()
    if isinstance(stretch, Stretch) and not has_only_numbers(section.job.waves.levels, stretch):
        from_waves += (Error.WAVES_NOT_FINITE.message(),)
    for row in section.rows:
        for message in (*row.segment.reader_messages, *from_waves, *invalid_values(row.segment)):
            row.add(message)
    section.refused = any(row.failed for row in section.rows)
    for row in section.rows:
        if section.refused and not row.failed:
            row.report(Error.NOT_CALCULATED)
    return section.refused


def _warnings_to_remarks(rows: list[Row]) -> None:
    """An iteration of the original loses the warnings so far. They stay here, as remarks."""
    for row in rows:
        row.messages = dict.fromkeys(map(_as_remark, row.messages))


def _as_remark(message: Message) -> Message:
    lost = message.severity is Severity.WARNING and message.code != "other_wave_table"
    return replace(message, severity=Severity.REMARK) if lost else message


def _describe_revetment(row: Row, earlier_errors: tuple[Message, ...]) -> None:
    for message in earlier_errors:
        row.add(message)
    find_grout(row)
    complete_layers(row)
    complete_stone(row)
    check_input(row)
    classify_revetment(row)


def _complete_row(row: Row) -> None:
    if not row.failed:
        find_stability_factor(row)
    calculable = row.calculable
    if calculable:
        find_design_thickness(row)
    describe_filters(row)
    if row.calculable:
        find_leakage_length(row)
    if calculable and row.stone.has_pba:
        check_pba(row)
    if not row.failed:
        row.values.update(h_toets=row.section.design_level, hs_toets=row.peak_wave.hs)
        if math.isnan(row.peak_wave.angle):
            row.report(Error.TOO_FEW_WAVES, table=str(table_number(row)))
            row.report(Caution.NO_WAVE_ANGLE)
        elif row.peak_wave.angle > 89:
            row.report(Caution.GRAZING_WAVES)
    if not row.failed:
        calculate_run_up(row)
    if not row.failed:
        choose_dike_or_dam(row)
    if not row.failed:
        show_water_levels(row)
