"""The water levels that load a row, and the search for the worst of them."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from steentoets_core import sliding
from steentoets_core.analysis.tailored.sliding import options
from steentoets_core.analysis.tailored.sliding.subject import Cover, Subject, caveats
from steentoets_core.analysis.tailored.values import Ledger, Origin
from steentoets_core.basics.arguments import require, sine_and_cosine
from steentoets_core.basics.numerics import dutch
from steentoets_core.model.trace import Step
from steentoets_core.sliding.waves import LOWEST_HEAD, SET_UP

_ROUNDS = (13, 7, 7, 7)  # the levels in each round of a search


class Load(NamedTuple):
    """The waves at one water level. Levels are in m NAP."""

    level: float
    hs: float
    tp: float
    wave: sliding.WaveLoad
    set_up: float  # z_1 [m]

    @property
    def steps(self) -> list[Step]:
        return [
            Step("Maatgevende waterstand", self.level, "m+NAP"),
            Step("Golfhoogte Hs", self.hs, "m"),
            Step("Piekperiode Tp", self.tp, "s"),
            Step("Golfneerloop Rd", float(self.wave.run_down), "m", "3.2"),
        ]


class Moment(NamedTuple):
    """A load at one of Meijers' two moments. Heights count from the ground water."""

    name: str
    revetment: sliding.Revetment
    front_height: float = 0.0
    front_angle: float = 0.0


class Loads(NamedTuple):
    subject: Subject
    lowest: float
    highest: float
    set_up: float  # z_1/Hs

    def at(self, level: float) -> Load:
        hs, tp, _ = self.subject.row.site.waves.climate.at(level)
        return Load(level, hs, tp, sliding.wave_load(hs, tp, self.subject.slope), self.set_up * hs)

    def worst(self, severity: Callable[[Load], float]) -> Load:
        """Over all levels, and then more finely around the worst. Of equals, the highest."""
        low, high = self.lowest, self.highest
        tried: dict[float, float] = {}
        levels = self._toe_in_trough()
        for count in _ROUNDS:
            levels |= set(np.linspace(low, high, count).tolist())
            tried |= {level: severity(self.at(level)) for level in levels - set(tried)}
            worst = max(tried, key=lambda level: (round(tried[level], 9), level))
            step = (high - low) / (count - 1)
            low, high = max(worst - step, self.lowest), min(worst + step, self.highest)
        return self.at(worst)

    def _toe_in_trough(self) -> set[float]:
        """The levels at which a trough just reaches the toe: there its force has a sharp peak."""
        levels = set()
        for share in (1.0, LOWEST_HEAD):
            level = self.lowest
            for _ in range(5):
                level = self.subject.toe + share * float(self.at(level).wave.run_down)
                level = min(max(level, self.lowest), self.highest)
            levels.add(level)
        return levels

    def moments(self, load: Load) -> tuple[Moment, Moment]:
        """Just before the wave breaks, and when the head at the toe is lowest."""
        s, (run_down, height, angle) = self.subject, map(float, load.wave)
        ground_water = load.level + load.set_up

        def revetment(trough: float) -> sliding.Revetment:
            # The studies have no toe that falls dry and no top edge under the ground water, so
            # the slope is continued to both.
            drawdown = trough + load.set_up
            toe = max(ground_water - s.toe, drawdown)
            crest = max(s.top - ground_water, s.thickness * sine_and_cosine(s.slope)[1])
            layer = (s.slope, s.thickness, s.unit_weight)
            return sliding.Revetment(*layer, drawdown, toe, crest, s.water_weight)

        return (
            Moment("vlak voor het breken", revetment(run_down), height, angle),
            Moment("bij de laagste stijghoogte aan de teen", revetment(LOWEST_HEAD * run_down)),
        )

    def caveats(self, load: Load) -> list[str]:
        """Of the row, and of the formulas for the run-down and the front at this load."""
        depth = load.level - self.subject.row.site.foreshore.level
        known = None if math.isnan(depth) else depth
        ranges = sliding.wave_load_caveats(load.hs, load.tp, self.subject.slope, known)
        return caveats(self.subject) + ranges


def find_loads(subject: Subject, ledger: Ledger) -> Loads:
    """From the toe up to the design level, or to where the waves stay above the row."""
    design_level = subject.row.site.design_level
    ledger.note("De waterstand bij de norm", design_level, "m+NAP", Origin.WORKBOOK)
    set_up = 0.0 if subject.cover is Cover.CLOSED else SET_UP
    set_up = ledger.take(options.SET_UP, set_up, Origin.STUDY)
    loads = Loads(subject, subject.toe, design_level, set_up)
    peak = loads.at(design_level)
    reach = subject.top + max(peak.hs, float(peak.wave.run_down))
    if options.LEVEL.option in ledger.given:
        lowest = highest = _given_level(subject, ledger)
    else:
        highest = min(design_level, reach)
        lowest = min(subject.toe, highest)
        for word, level in (("laagste", lowest), ("hoogste", highest)):
            ledger.note(f"De {word} waterstand voor afschuiven", level, "m+NAP", Origin.OURS)
    load = loads.at(highest)
    ledger.note("Hs bij de hoogste waterstand voor afschuiven", load.hs, "m", Origin.ENGINE)
    ledger.note("Tp bij de hoogste waterstand voor afschuiven", load.tp, "s", Origin.ENGINE)
    return loads._replace(lowest=lowest, highest=highest)


def _given_level(subject: Subject, ledger: Ledger) -> float:
    level, design_level = ledger.take(options.LEVEL) or 0.0, subject.row.site.design_level
    require(
        subject.toe <= level <= design_level,
        f"{options.LEVEL.quantity.name} moet liggen tussen de teen en de waterstand bij de norm: "
        f"van {dutch(subject.toe)} tot {dutch(design_level)} m+NAP.",
    )
    return level
