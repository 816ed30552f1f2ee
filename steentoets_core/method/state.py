"""The working state of one calculation: its rules, its cross-sections and their rows."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from steentoets_core.basics.numerics import NAN
from steentoets_core.method.profile.shape import Shape
from steentoets_core.method.revetment.parts import Grout, Layers, Stone
from steentoets_core.method.texts.notice import Notice
from steentoets_core.model.editions import find_edition
from steentoets_core.model.materials import materials
from steentoets_core.model.messages import Message, Severity
from steentoets_core.model.results import Score, Value
from steentoets_core.model.segments import CrossSection, Segment
from steentoets_core.model.settings import NO_FACTORS, Factor, Settings
from steentoets_core.model.trace import Reason, Trace
from steentoets_core.model.waves import Stretch, WaveTable

if TYPE_CHECKING:
    from steentoets_core.method.loads.climate import Climate, Wave
    from steentoets_core.method.loads.run_up import RunUp
    from steentoets_core.method.loads.sea import Shore
    from steentoets_core.method.loads.storm import Storm
    from steentoets_core.method.top_layer.exposure import Exposure


class Job:
    """What holds for every row of one sheet."""

    def __init__(self, waves: WaveTable, settings: Settings, design: bool) -> None:
        self.waves = waves
        self.settings = settings
        self.design = design
        self.edition = find_edition(settings.edition)
        self.switches = settings.switches
        self.factors = settings.design_factors if design else NO_FACTORS
        self.materials = materials(self.edition)
        self.wave_sheet = "Ontwerpgolven" if design else "Toetsgolven"


@dataclass(slots=True)
class Governing:
    """The top layer at its governing water level, as the other mechanisms need it."""

    level: float = NAN
    hs: float = NAN  # without design factors, like the next two
    tp: float = NAN
    tp_used: float = NAN  # shortened to ξ = 2 if that governs
    slope: float = NAN  # fictitious
    stability: float = NAN  # g/t
    doubt: float = NAN  # t/o
    surplus: float = NAN  # of thickness, under waves [m]
    weakest_coarse_level: float | None = None  # which a search tries for any thickness


class Row:
    """One segment on its way through the method. Each stage fills in what later ones read."""

    shape: Shape
    stone: Stone
    layers: Layers
    climate: Climate
    search_climate: Climate  # the same, unless the wave table is partly filled
    peak_wave: Wave  # at the design level, without design factors

    def __init__(self, section: Section, index: int, segment: Segment) -> None:
        self.section = section
        self.job = section.job
        self.index = index
        self.segment = segment
        self.failed = False
        self.messages: dict[Message, None] = {}
        self.route: dict[str, None] = {}
        self.values: dict[str, Value] = {}
        self.scores: dict[str, Score] = {}
        self.trace = Trace()
        self.governing = Governing()
        self.foreshore_level = NAN
        self.foreshore_slope = NAN
        self.run_up = NAN
        self.on_dam = False
        self.shore: Shore | None = None  # the outer slope and foreshore that it lies on
        self.gentle_shores: dict[tuple[int, bool], Shore] = {}  # the same, with it at 1:6 or 1:12
        # By shore and mirrored slope. They hold for any thickness, so twins share them.
        self.exposures: dict[tuple[Shore, float | None], dict[Hashable, Exposure]] = {}
        self.asks_experience = self.job.edition.uses_experience and not self.job.design
        self.is_twin = False  # a copy with something changed, of which only g/t matters
        self.suspect_level: float | None = None  # a twin that fails there needs no search
        self.filter_porosity_factor = Factor()  # quirk: the design factor is left out
        self.trial_hs: float | None = None  # Itereer Hs: the wave height at every level

    def report(self, notice: Notice, field: str = "", **details: float | str) -> None:
        self.add(notice.message(field, sheet=self.job.wave_sheet, **details))

    def add(self, message: Message) -> None:
        self.messages[message] = None
        if message.severity is Severity.ERROR:
            self.failed = True

    def note(self, text: str) -> None:
        """Add a line to the route of sheet Rekenproces."""
        self.route[text] = None

    def assume(self, field: str, text: str) -> None:
        """Record the default that stands in for a blank input."""
        self.trace.defaults[field] = text

    def number(self, name: str) -> float:
        """A column that an earlier stage filled, or NaN."""
        value = self.values.get(name)
        return NAN if value is None or isinstance(value, str) else value

    def judge(self, mechanism: str, score: Score, reason: Reason | str) -> None:
        """Give a field of `Scores` its verdict, with the rule that decided."""
        self.scores[mechanism] = score
        self.trace.reasons[mechanism] = Reason(reason) if isinstance(reason, str) else reason

    @property
    def calculable(self) -> bool:
        """Whether the row is a stone revetment, without an error so far."""
        return not self.failed and self.stone.type != 0

    @property
    def is_toe_berm(self) -> bool:
        """Rock that lies flat in front of the slope (teenbestorting)."""
        return self.stone.is_rock and self.index == 0 and self.shape.slope < 1 / 9

    @property
    def grout_too_shallow(self) -> bool:
        """Asphalt that only lies on top does more harm than good. Section 5.14."""
        stone = self.stone
        shallow = stone.grout_depth < max(0.1 * stone.thickness, 0.02)
        return shallow and stone.grout is Grout.ASPHALT and self.job.switches.grouting_2015

    @property
    def bad_experience(self) -> bool:
        """Section 4.7: in 2015, anything but a good record from the duty of care is bad."""
        return self.asks_experience and not self.good_experience

    @property
    def good_experience(self) -> bool:
        return self.asks_experience and self.segment.experience.strip().lower() in ("g", "goed")


@dataclass(eq=False)
class Section:
    """A cross-section and what its rows share."""

    job: Job
    source: CrossSection
    rows: list[Row] = field(init=False)
    refused: bool = False  # its input cannot be calculated at all
    stretch: Stretch = field(default_factory=Stretch)
    design_level: float = NAN
    crest_level: float = NAN
    crest_width: float = 0.0
    outer: list[Row] = field(default_factory=list)  # the unbroken outer slope, from the toe
    storm: Storm = field(init=False)
    shores: dict[tuple[float, float], Shore] = field(default_factory=dict)  # by foreshore
    run_ups: dict[Wave, RunUp] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.rows = [Row(self, i, segment) for i, segment in enumerate(self.source.segments)]

    def release(self) -> None:
        """Break the reference cycles, so that the memory is free without the garbage collector."""
        gentle = (shore for row in self.rows for shore in row.gentle_shores.values())
        for shore in (*self.shores.values(), *gentle):
            shore.seas.clear()
        self.rows = self.outer = []

    def first_entered(self, name: str) -> float | None:
        """The most seaward value of a field of `Segment` that is not blank."""
        values = (getattr(segment, name) for segment in self.source.segments)
        return next((value for value in values if value is not None), None)
