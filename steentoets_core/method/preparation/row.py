"""The third stage: a row's design values, leakage length and run-up."""

import math
from typing import NamedTuple

from steentoets_core.basics.numerics import NO_VALUE_ERRORS
from steentoets_core.method.loads.climate import Wave
from steentoets_core.method.loads.run_up import RunUp, find_run_up
from steentoets_core.method.loads.site import Site
from steentoets_core.method.log import Log
from steentoets_core.method.preparation.dike import Dike
from steentoets_core.method.preparation.layout import Overrides
from steentoets_core.method.profile.segment_types import is_harbour_dam, is_low_dike
from steentoets_core.method.revetment import design_thickness as thicknesses
from steentoets_core.method.revetment.checks import check_pba
from steentoets_core.method.revetment.design_thickness import SafetyFactor, Sizes
from steentoets_core.method.revetment.leakage import (
    NO_LEAKAGE,
    FilterFlow,
    Leakage,
    describe_filters,
    find_leakage,
)
from steentoets_core.method.revetment.parts import Revetment
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.cautions import Caution
from steentoets_core.method.texts.errors import Error
from steentoets_core.model.segments import Segment

_NO_SIZES, _NO_RUN_UP = Sizes(), RunUp()


class PreparedRow(NamedTuple):
    """A row that is ready for the top layer. After an error the later records are blank."""

    dike: Dike
    rules: Rules
    site: Site
    revetment: Revetment
    sizes: Sizes
    filters: tuple[FilterFlow, ...]
    leakage: Leakage
    has_waves: bool  # whether it came as far as the waves at the design level
    run_up: RunUp
    on_dam: bool | None  # None if it is neither on a dike nor on a dam
    log: Log  # closed: later stages start from a copy

    @property
    def segment(self) -> Segment:
        return self.dike.entered.source.segments[self.site.number]

    @property
    def overrides(self) -> Overrides:
        return self.dike.entered.overrides[self.site.number]

    @property
    def is_calculable(self) -> bool:
        """Whether it is a stone revetment, without an error so far."""
        return not self.log.failed and self.revetment.type != 0

    @property
    def grout_too_shallow(self) -> bool:
        return thicknesses.grout_too_shallow(self.revetment.stone, self.sizes, self.rules)


def prepare_rows(dike: Dike) -> list[PreparedRow]:
    return [prepare_row(dike, index) for index in range(len(dike.rows))]


def prepare_row(dike: Dike, index: int) -> PreparedRow:
    """The design values, leakage length and run-up of one row. Sections 4.12-4.15."""
    site, revetment, earlier, _ = dike.rows[index]
    rules, log = site.boundary.rules, Log().extend(earlier)
    sizes, leakage, run_up, has_waves = _NO_SIZES, NO_LEAKAGE, _NO_RUN_UP, False
    filters: tuple[FilterFlow, ...] = ()
    on_dam: bool | None = False
    try:
        is_stone = revetment.type != 0 and not log.failed
        sizes = sizes if log.failed else _sizes(dike, index, rules, log)
        porosity_factor = dike.entered.overrides[site.number].filter_porosity_factor
        filters = describe_filters(revetment, porosity_factor, rules, log)
        if is_stone and not log.failed:
            leakage = find_leakage(revetment, sizes.thickness, filters, rules, log)
        if is_stone and revetment.stone.has_pba:
            check_pba(revetment.segment, log)
        if has_waves := not log.failed:
            _check_angle(site, log)
        run_up = run_up if log.failed else _run_up(dike, site, log)
        on_dam = on_dam if log.failed else _is_on_dam(dike, site, run_up, log)
    except NO_VALUE_ERRORS:
        log.report(Error.OUT_OF_DOMAIN)
    return PreparedRow(
        dike, rules, site, revetment, sizes, filters, leakage, has_waves, run_up, on_dam, log
    )


def _sizes(dike: Dike, index: int, rules: Rules, log: Log) -> Sizes:
    (site, revetment, *_), overrides = dike.rows[index], dike.entered.overrides[index]
    stability = thicknesses.find_stability_factor(revetment.stone, rules, log)
    stability = overrides.stability_factor or stability
    if not revetment.type:
        return Sizes(stability)
    if overrides.safety_factor:
        safety = SafetyFactor(overrides.safety_factor, "opgelegd")
    else:
        clay = 0.0 if rules.design else thicknesses.governing_clay(site, dike.revetments, rules)
        width = dike.width.at_design_level
        safety = thicknesses.find_safety_factor(site, revetment.type, width, clay, rules, log)
    return thicknesses.find_sizes(site, revetment, (stability, safety), rules, log)


def _check_angle(site: Site, log: Log) -> None:
    if math.isnan(site.waves.peak.angle):
        rules = site.boundary.rules
        error = Error.NO_SECTOR if rules.edition.wave_sectors else Error.TOO_FEW_WAVES
        log.report(error, table=str(site.waves.table), sheet=rules.wave_sheet)
        log.report(Caution.NO_WAVE_ANGLE)
    elif site.waves.peak.angle > 89:
        log.report(Caution.GRAZING_WAVES)


def _run_up(dike: Dike, site: Site, log: Log) -> RunUp:
    """With the row's own waves. 2015 takes those of the first row, unless that has an error."""
    edition, wave, first = site.boundary.rules.edition, site.waves.peak, dike.layout.waves[0].peak
    if not edition.run_up_per_row and site.number and first != wave:
        wave = wave if prepare_row(dike, 0).log.failed else first
    run_up, said = dike.layout.once(_logged_run_up, wave, site, wave)
    log.extend(said)
    return run_up


def _logged_run_up(site: Site, wave: Wave) -> tuple[RunUp, Log]:
    edition, log = site.boundary.rules.edition, Log()
    return find_run_up(site.profile.outer, site.design_level, wave, edition, log), log


def _is_on_dam(dike: Dike, site: Site, run_up: RunUp, log: Log) -> bool | None:
    is_stone, edition = dike.revetments[site.number].stone.listed, site.boundary.rules.edition
    on_dam = is_harbour_dam(site.number, dike.entered.source.segments, site.profile, is_stone, log)
    is_stone_on_dike = is_stone and on_dam is False
    if is_stone_on_dike and is_low_dike(site.profile, site.design_level, run_up.height, edition):
        log.report(Caution.LOW_DIKE)
    return on_dam
