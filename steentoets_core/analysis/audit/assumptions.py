"""Passes that rest on a blank cell, on the word of an inspector, or on chance.

A whole calculation for each other value would take five times as long as the method itself. So a
glance at the governing level picks the suspects, and only those are calculated in full.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress

from steentoets_core.analysis.audit.blanks import Alternative, alternatives
from steentoets_core.analysis.variants import Change, variant
from steentoets_core.basics.numerics import NO_VALUE_ERRORS, dutch
from steentoets_core.method.assessment import Assessment, assess, scores_of
from steentoets_core.method.log import Log
from steentoets_core.method.mechanisms.subsoil_transport import detailed_test, simple_test
from steentoets_core.method.mechanisms.wash_out import judge_wash_out
from steentoets_core.method.preparation.dike import survey
from steentoets_core.method.preparation.row import PreparedRow, prepare_row
from steentoets_core.method.scores import final_verdict
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.model.messages import Message
from steentoets_core.model.results import Score

NEAR = 1.15  # a g/t that falls to below this may be below 1 at another level
_LEVEL_DECIMALS = 4
_TRANSPORTS = {
    "subsoil": "transport uit de ondergrond",
    "filter": "transport uit de granulaire laag",
}


def check_assumptions(rows: Sequence[Assessment]) -> None:
    """For stone rows."""
    passing = [r for r in rows if r.scores.final.passes and r.row.overrides.trial_hs is None]
    for each in passing:
        experience = each.row.revetment.experience
        if Score.GOOD in (experience.subsoil, experience.filter):
            _check_experience(each)
    doubts = _suspect_blanks(passing)
    for each in passing:
        doubts += ((each, *other) for other in _other_water_levels(each.row))
    in_full = assess([variant(_as_entered(each.row), **change) for each, change, _ in doubts])
    reported = set()
    for (each, _, remark), other in zip(doubts, in_full, strict=True):
        key = id(each), remark.code, remark.field
        if not (other.log.failed or other.scores.final.passes or key in reported):
            reported.add(key)
            each.log.add(remark)


def _as_entered(row: PreparedRow) -> PreparedRow:
    """Without the errors that an iteration carries along: a remark must hold after F9."""
    if not row.overrides.is_iterated:
        return row
    return prepare_row(survey(row.dike.entered.source, row.site.boundary), row.site.number)


def _check_experience(assessed: Assessment) -> None:
    """A good record takes the place of a test on transport."""
    row, waves, unheard = assessed.row, assessed.top.waves, Log()
    experience, rules = row.revetment.experience, row.rules
    trusted = [name for name in _TRANSPORTS if getattr(experience, name) is Score.GOOD]
    revetment = row.revetment._replace(experience=experience._replace(**dict.fromkeys(trusted)))
    try:
        transport = simple_test(row.site, revetment, rules, unheard)
        if transport[0] is Score.DOUBTFUL:
            transport = detailed_test(revetment, assessed.gradients, waves.slope, rules, unheard)
        wash_out = judge_wash_out(row.site, revetment, waves.hs, rules.edition)
    except NO_VALUE_ERRORS:
        return
    scores = scores_of(
        {**assessed.verdicts, "subsoil_transport": transport, "filter_transport": wash_out}
    )
    found = {"subsoil": transport[0], "filter": wash_out[0]}
    lacking = [name for name in trusted if not found[name].passes]
    if lacking and not final_verdict(scores, row.sizes.safety_factor.value, rules)[0].passes:
        field = f"experience_{lacking[0]}" if rules.edition.experience_per_mechanism else ""
        names = " en ".join(_TRANSPORTS[name] for name in lacking)
        assessed.log.report(Remark.PASSES_ON_EXPERIENCE, field, mechanisms=names)


def _suspect_blanks(rows: Sequence[Assessment]) -> list[tuple[Assessment, Change, Message]]:
    """Each with the remark for if it fails in full."""
    at_once = [(row, group) for row in rows for group in _groups(alternatives(row.row))]
    suspects = _at_a_glance([(row, _merged(group)) for row, group in at_once])
    groups = list(compress(at_once, suspects))
    shared = [(row, each.fields) for row, group in groups if len(group) > 1 for each in group]
    is_suspect = iter(_at_a_glance(shared))
    return [
        (row, fields, Remark.PASSES_ON_A_BLANK.message(next(iter(fields)), value=shown))
        for row, group in groups
        for fields, shown in group
        if len(group) == 1 or next(is_suspect)
    ]


def _groups(blanks: list[list[Alternative]]) -> Iterator[list[Alternative]]:
    """The first value of every blank, and then the second."""
    for place in (0, 1):
        if group := [values[place] for values in blanks if place < len(values)]:
            yield group


def _merged(group: list[Alternative]) -> Change:
    return {field: value for each in group for field, value in each.fields.items()}


def _at_a_glance(changes: Sequence[tuple[Assessment, Change]]) -> list[bool]:
    """Whether each row may fail with its change, as seen at its present governing level."""
    rows = [assessed for assessed, _ in changes]
    glances = assess(
        [variant(each.row, **c) for each, c in changes], like=[each.top for each in rows]
    )
    return list(map(_is_suspect, rows, glances))


def _is_suspect(assessed: Assessment, glance: Assessment) -> bool:
    before, after, final = assessed.top.stability, glance.top.stability, glance.scores.final
    if not final.passes or (after < min(before, NEAR) and before > 1):
        return True
    # A rescued row depends on which level governs, and any change of g/t may move that.
    reason = glance.reason("residual_strength")
    return final is Score.SUFFICIENT and after != before and reason.limit < 2 * reason.load


def _other_water_levels(row: PreparedRow) -> Iterator[tuple[Change, Message]]:
    stretch, level, area = row.site.boundary.stretch, row.site.design_level, row.rules.settings.area
    sheet = row.rules.wave_sheet
    if level != (rounded := round(level, _LEVEL_DECIMALS)):
        remark = Remark.PASSES_BY_CHANCE.message(sheet=sheet, value=dutch(rounded, _LEVEL_DECIMALS))
        yield {"stretch": replace(stretch, design_level=rounded)}, remark
    low, high = stretch.mean_low_water, stretch.mean_high_water
    if high is None and area.is_lake and not row.rules.edition.has_lake_level:
        daily = stretch.lake_level or 0.0
        remark = Remark.PASSES_WITHOUT_HIGH_WATER.message(sheet=sheet, value=daily)
        yield {"stretch": replace(stretch, mean_high_water=daily)}, remark
    if (low is None or high is None) and not area.is_inland:
        amplitude = abs(low or high or 1.0)
        low, high = -amplitude if low is None else low, amplitude if high is None else high
        remark = Remark.PASSES_WITHOUT_TIDE.message(
            sheet=sheet, value=f"{dutch(low)} tot {dutch(high)}"
        )
        yield {"stretch": replace(stretch, mean_low_water=low, mean_high_water=high)}, remark
