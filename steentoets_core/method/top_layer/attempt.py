"""One calculation of the top layer: with which thickness, and whether it is the one reported."""

from __future__ import annotations

import math
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN, NOT_LOADED
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.revetment.design_thickness import THICK_FACTOR
from steentoets_core.method.state import Row
from steentoets_core.method.texts.notice import Notice
from steentoets_core.method.top_layer.exposure import Exposure
from steentoets_core.model.trace import Step


class Stability(NamedTuple):
    gt: float  # strength over load at the limit between good and doubtful
    to: float = NOT_LOADED  # the same at the limit between doubtful and insufficient
    surplus: float = NAN  # of thickness [m]
    clamped_at_zero: bool = False  # clamping moved a water level of exactly 0 up by 1 mm


UNLOADED = Stability(NOT_LOADED)


class Attempt(NamedTuple):
    row: Row
    thickness: float
    leakage: float
    dam_factor: float = 1.0  # f_havendam
    reported: bool = False  # only then does it raise warnings and leave a trace

    @classmethod
    def as_built(cls, row: Row, reported: bool = False) -> Attempt:
        return cls(row, row.stone.thickness, row.stone.leakage, reported=reported)

    def thicker(self) -> Attempt:
        """With 1.5 times the thickness. Section 5.1.3."""
        stone = self.row.stone
        return Attempt(
            self.row, THICK_FACTOR * stone.thickness, stone.leakage_thick, self.dam_factor
        )

    def with_thickness(self, thickness: float) -> Attempt:
        """With the leakage length estimated from the two that are known. Eq. (5.3)."""
        stone = self.row.stone
        ratio = thickness / stone.thickness
        leakage = stone.leakage * math.sqrt(ratio) + stone.leakage_thick * math.sqrt(
            ratio / THICK_FACTOR
        )
        return Attempt(self.row, thickness, leakage / 2, self.dam_factor)

    def warn(self, notice: Notice, **details: float | str) -> None:
        if self.reported:
            self.row.report(notice, "", **details)

    def note(self, text: str) -> None:
        if self.reported:
            self.row.note(text)

    def show(self, name: str, value: float, unit: str = "-", equation: str = "") -> None:
        if self.reported:
            self.row.trace.steps.append(Step(name, value, unit, equation))

    def show_load(self, sea: Sea, exposure: Exposure) -> None:
        """Record what sections 5.3-5.8 gave."""
        position = exposure.position
        self.row.trace.steps += (
            Step("Golfhoogte Hs", sea.hs, "m", "5.11"),
            Step("Piekperiode Tp", sea.tp, "s", "5.13"),
            Step("Fictieve taludhelling tanα", sea.slope, "-", "5.19"),
            Step("Brekerparameter ξop", sea.xi, "-", "5.20"),
            Step("Factor voor scheve golven fβ", sea.angle_factor, "-", "5.31"),
            Step("Factor voor diepe ligging Cdiep", exposure.depth_factor, "-", "5.28"),
            Step("Bermfactor Cberm", position.berm, "-", "§5.5"),
            Step("Factor voor ligging boven water Cbovenbeloop", position.above_water, "-", "5.30"),
            Step("Belastingduur", exposure.duration, "uur", "5.62"),
            Step("Duurfactor op de belasting fB", exposure.load_factor, "-", "5.66"),
            Step("Duurfactor op de sterkte bij fronten fS", exposure.front_factor, "-", "5.67"),
            Step("Duurfactor op de sterkte bij klappen fS", exposure.impact_factor, "-", "5.68"),
        )
        if exposure.depth_factor < 1:
            self.note("Belasting verminderd door de diepe ligging")
        if position.berm != 1:
            self.note("De berm beïnvloedt de belasting")
        if position.above_water != 1:
            self.note("Belasting verminderd door de ligging boven de waterlijn")
        if math.isclose(3960 * exposure.duration / sea.tp, 1000):
            self.note("Belastingduur op het minimum van 1000 golven")
