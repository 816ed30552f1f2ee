"""The first stage: the profile of a cross-section, and the waves of each of its rows."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from steentoets_core.method.loads.boundary import Boundary, RowWaves, find_waves
from steentoets_core.method.log import Log
from steentoets_core.method.profile.geometry import Outline, lay_out
from steentoets_core.method.profile.segment_types import (
    classify_segments,
    first_entered,
    is_declared_dam,
)
from steentoets_core.method.profile.shape import Profile
from steentoets_core.method.revetment.top_layer_input import identify
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.materials import Material
from steentoets_core.model.messages import Message, Severity
from steentoets_core.model.segments import CrossSection
from steentoets_core.model.settings import Factor

T = TypeVar("T")


class Overrides(NamedTuple):
    """What a variant of a row can change besides its input."""

    # An iteration.
    is_iterated: bool = False
    trial_hs: float | None = None  # the wave height at every level [m]
    earlier_errors: tuple[Message, ...] = ()
    # In the place of what the method would find.
    stability_factor: float | None = None
    safety_factor: float | None = None
    grout_alone: bool = False  # without the chance that the bare stone does better
    # Quirks: the original leaves these two design factors out.
    straight_slope_factor: Factor | None = None
    filter_porosity_factor: Factor = Factor()


class Layout(NamedTuple):
    """All sequences have an entry for each row."""

    profile: Profile
    outlines: Sequence[Outline]
    materials: Sequence[Material]
    waves: Sequence[RowWaves]
    logs: Sequence[Log]
    answers: dict[Hashable, Any]

    def once(self, function: Callable[..., T], key: Hashable, *arguments: Any) -> T:
        """`function(*arguments)`, shared by the rows and variants for which `key` is the same."""
        answer: T | None = self.answers.get((function, key))
        if answer is None:
            answer = self.answers[function, key] = function(*arguments)
        return answer


def find_layout(source: CrossSection, boundary: Boundary, overrides: Sequence[Overrides]) -> Layout:
    rules, segments = boundary.rules, source.segments
    logs = [Log() for _ in segments]
    for segment, log in zip(segments, logs, strict=True):
        log.add(*segment.reader_messages, *boundary.stretch.reader_messages)
        if source.number in (None, ""):
            log.report(Error.NO_NUMBER)
    outlines, normal = lay_out(segments, rules, logs), first_entered(segments, "dike_normal")
    materials, waves, wave_crests = [identify(segment, rules) for segment in segments], [], []
    inland = rules.edition.first_waves_inland and rules.settings.area.is_inland
    for index, (segment, own, log) in enumerate(zip(segments, overrides, logs, strict=True)):
        if own.is_iterated:
            warnings_to_remarks(log)
        material, first_only = materials[index], inland and not is_declared_dam(index, segments)
        waves.append(find_waves(segment, material, boundary, normal, own.trial_hs, log, first_only))
        hs = waves[-1].peak.hs if own.trial_hs is None else 0.0  # quirk of Itereer Hs
        wave_crests.append(boundary.design_level + hs)
    shapes = [outline.shape() for outline in outlines]
    profile = classify_segments(shapes, segments, wave_crests, rules.edition, logs)
    return Layout(profile, outlines, materials, waves, logs, {})


def warnings_to_remarks(log: Log) -> None:
    """An iteration of the original loses the warnings so far. They stay here, as remarks."""
    for number, message in enumerate(log.messages):
        if message.severity is Severity.WARNING and message.code != "other_wave_table":
            log.messages[number] = replace(message, severity=Severity.REMARK)
