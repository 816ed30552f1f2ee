"""One calculation of the top layer: with which thickness, and whether it is the one reported."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN, NOT_LOADED
from steentoets_core.method.loads.duration import FEWEST_WAVES
from steentoets_core.method.loads.exposure import Exposure
from steentoets_core.method.loads.sea import Sea
from steentoets_core.method.loads.wave_formulas import wave_count
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.design_thickness import THICK_FACTOR
from steentoets_core.method.texts.notice import Notice
from steentoets_core.model.trace import Step


class Stability(NamedTuple):
    gt: float  # strength over load at the limit between good and doubtful; NaN if a formula fails
    to: float = NOT_LOADED  # the same at the limit between doubtful and insufficient
    surplus: float = NAN  # of thickness [m]
    clamped_at_zero: bool = False  # clamping moved a water level of exactly 0 up by 1 mm


UNLOADED, NO_VALUE = Stability(NOT_LOADED), Stability(NAN)


def only(results: Sequence[Stability]) -> Stability:
    """The result for a single sea, without which the calculation cannot go on."""
    (result,) = results
    if math.isnan(result.gt):
        raise ArithmeticError("the formulas have no value")
    return result


class Attempt(NamedTuple):
    thickness: float
    leakage: float
    on_dam: bool = False  # whether f_havendam counts
    log: Log | None = None  # only the reported attempt, on a single sea, has one

    def warn(self, notice: Notice, **details: float | str) -> None:
        if self.log:
            self.log.report(notice, "", **details)

    def note(self, text: str) -> None:
        if self.log:
            self.log.note(text)

    def show(self, name: str, value: float, unit: str = "-", equation: str = "") -> None:
        if self.log:
            self.log.steps.append(Step(name, value, unit, equation))

    def show_load(self, sea: Sea, load: Exposure) -> None:
        """Record what sections 5.3-5.8 gave."""
        if not (self.log and load.is_loaded):
            return
        self.log.steps += (
            Step("Golfhoogte Hs", sea.hs, "m", "5.11"),
            Step("Piekperiode Tp", sea.tp, "s", "5.13"),
            Step("Fictieve taludhelling tanα", sea.slope, "-", "5.19"),
            Step("Brekerparameter ξop", sea.xi, "-", "5.20"),
            Step("Factor voor scheve golven fβ", load.angle_factor, "-", "5.31"),
            Step("Factor voor diepe ligging Cdiep", load.depth_factor, "-", "5.28"),
            Step("Bermfactor Cberm", load.berm, "-", "§5.5"),
            Step("Factor voor ligging boven water Cbovenbeloop", load.above_water, "-", "5.30"),
            Step("Belastingduur", load.duration, "uur", "5.62"),
            Step("Duurfactor op de belasting fB", load.load_factor, "-", "5.66"),
            Step("Duurfactor op de sterkte bij fronten fS", load.front_factor, "-", "5.67"),
            Step("Duurfactor op de sterkte bij klappen fS", load.impact_factor, "-", "5.68"),
        )
        if load.depth_factor < 1:
            self.note("Belasting verminderd door de diepe ligging")
        if load.berm != 1:
            self.note("De berm beïnvloedt de belasting")
        if load.above_water != 1:
            self.note("Belasting verminderd door de ligging boven de waterlijn")
        if math.isclose(wave_count(load.duration, sea.tp), FEWEST_WAVES):
            self.note("Belastingduur op het minimum van 1000 golven")


def as_built(row: PreparedRow, log: Log | None = None) -> Attempt:
    return Attempt(row.sizes.thickness, row.leakage.length, False, log)


def thicker(row: PreparedRow, on_dam: bool = False) -> Attempt:
    """With 1.5 times the thickness. Section 5.1.3."""
    return Attempt(THICK_FACTOR * row.sizes.thickness, row.leakage.thick_length, on_dam)


def estimated_leakage(ratio: float, length: float, thick_length: float) -> float:
    """Λ [m] at `ratio` times the design thickness, from those at 1 and 1.5 times it. Eq. (5.3)."""
    return (length * math.sqrt(ratio) + thick_length * math.sqrt(ratio / THICK_FACTOR)) / 2
