"""The view of an assessment as the original's columns. Nothing in the engine reads one."""

import math
from collections.abc import Sequence
from operator import attrgetter

from steentoets_core.basics.numerics import NAN
from steentoets_core.method.assessment import Assessment
from steentoets_core.method.loads.wave_formulas import entered_period
from steentoets_core.method.mechanisms.residual_strength import ResidualHours
from steentoets_core.method.mechanisms.waves import UNSOUND_ROCK
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.revetment.design_thickness import THICK_FACTOR
from steentoets_core.method.revetment.parts import Type
from steentoets_core.method.scores import display_name
from steentoets_core.model.messages import Severity
from steentoets_core.model.results import Result, Score, Status, Value
from steentoets_core.model.trace import Trace

Columns = dict[str, Value]

HEAD_COLUMNS = (
    *("x_fimax", "fi_k", "b_klap", "fi_b2p_hoog", "fi_b2p_steil", "tan_teta_f", "fi_min2", "x_s"),
    *("fi_wmax_k1z", "fi_wmax_k1l", "fi_wmax_k2", "fi_wmax_hf", "fi_wmax_sf"),
)
_OUTLINE = ("yl", "zl", "yr", "zr", "zo", "zb", "tana", "bsegm")
_FILTERS = ("af1", "bf1", "kf1", "af2", "bf2", "kf2")
_PATHS = ("_stoot", "_langs", "_gat1", "_gat2", "_gat3", "")
_TOP_FLOWS = tuple(f"ktop{path}{suffix}" for suffix in ("", "_to") for path in _PATHS)
_LOAD = (
    *("x_s_hoog", "fi_min", "tan_thetaf", "cberm", "c_bovenbeloop", "c_onv", "f_b", "f_sklap"),
    *("f_sfront", "t_belast", *HEAD_COLUMNS, "f_gtm", "f_gtlos"),
)
_SIDES = ("dijk", "dam_bu", "dam_bi")
_NOT_JUDGED: Columns = {
    **{f"{name}_{side}": NAN for name in ("mws", "f_g_t", "f_t_o") for side in _SIDES},
    **dict.fromkeys(("f_g_t_dam", "f_t_o_dam", "d_over_dijk", "d_over_dam", "d_over"), NAN),
    **dict.fromkeys(("g_t_eenvoudig", "t_o_eenvoudig", "d_over_toplaag", "type_eenvoudig"), NAN),
    **dict.fromkeys(("score_toplaag_dijk", "score_toplaag_dam"), "?"),
}
_SCORES = {
    "top_layer": "score_toplaag",
    "current": "score_stroming",
    "subsoil_transport": "score_filter",
    "filter_transport": "score_uitspoel",
    "sliding": "score_afschuif",
    "transition": "score_overgang",
    "residual_strength": "score_reststerkte",
}
_scores_in = attrgetter(*_SCORES)
_MANAGER_WORDS = {
    **dict.fromkeys(("g", "goed"), Score.GOOD),
    **dict.fromkeys(("t", "twijfelachtig"), Score.ADVANCED),
    **dict.fromkeys(("o", "onvoldoende"), Score.INSUFFICIENT),
}


def as_results(rows: Sequence[Assessment]) -> list[Result]:
    """For rows of one cross-section."""
    has_error = any(each.log.failed for each in rows)
    return [_result(each, has_error) for each in rows]


def _result(assessed: Assessment, section_has_error: bool) -> Result:
    row, log, top = assessed.row, assessed.log, assessed.top
    warned = any(message.severity is Severity.WARNING for message in log.messages)
    status = Status.WARNING if warned else Status.CLEAN
    values: Columns = {} if row.dike.is_refused else _revetment(row)
    if not row.dike.is_refused:
        for view in (_place, _prepared, _governing, _under_waves, _other_mechanisms):
            values.update(view(assessed))
    values.update(_scores(assessed))
    trace = Trace(
        defaults=log.defaults,
        safety_factor_reason=row.sizes.safety_factor.reason,
        levels=top.levels,
        shortened=top.shortened,
        steps=log.steps,
        uplifts=log.uplifts,
        reasons={mechanism: assessed.reason(mechanism) for mechanism in assessed.verdicts},
    )
    return Result(
        segment=row.segment,
        edition=row.rules.edition.number,
        status=Status.ERROR_IN_CROSS_SECTION if section_has_error else status,
        scores=assessed.scores,
        values=values,
        messages=tuple(dict.fromkeys(log.messages)),
        route=tuple(dict.fromkeys(log.route)),
        trace=trace,
    )


def _place(assessed: Assessment) -> Columns:
    row, site = assessed.row, assessed.row.site
    outline = row.dike.layout.outlines[site.number]
    return dict(
        zip(_OUTLINE, outline, strict=False),
        hoort_bij_dwp=site.number > 0,
        tana_top_rek=site.shape.slope if outline.is_sound else None,
        tana_top_rek_veilig=row.rules.factors.slope.times(site.shape.slope),
        segmenttype=str(site.shape.kind),
        hkr=site.profile.crest_level,
        bkruin=site.profile.crest_width,
        z_bodem=site.foreshore.level,
        tana_bodem=site.foreshore.slope,
        dijkbreedte=row.dike.width.at_design_level,
        breedte_kering=row.dike.width.wide_answer,
    )


def _revetment(row: PreparedRow) -> Columns:
    segment, stone, layers = row.segment, row.revetment.stone, row.revetment.layers
    typed, clamped = (
        segment.underlayers.strip(),
        "n" if stone.material.is_verkalit else segment.clamped,
    )
    return {
        "toetsing": stone.is_pitching,
        "ingegoten": None if 4 <= stone.code % 10 <= 8 else str(stone.grout),
        "onderlaagtype": typed if typed.lower() == layers.codes else layers.codes,
        "dijkopbouw": layers.body,
        "kleikwaliteit": layers.clay_quality,
        "b1": layers.first.thickness,
        "d50f1": layers.first.d50,
        "nf1": layers.first.porosity,
        "filter2": "ja" if layers.second.thickness else "nee",
        "d50f2": layers.second.d50,
        "nf2": layers.second.porosity,
        "d15zand": layers.sand_d15,
        "d50zand": layers.sand_d50,
        "d90zand": layers.sand_d90,
        "opening": stone.opening,
        "rho": stone.density,
        "delta": stone.delta,
        "d15inwas": stone.infill_d15,
        "n_inwas": 0.7,
        "bblok": stone.block_width,
        "lblok": stone.block_length,
        "ss": stone.butt_joint,
        "sl": stone.long_joint,
        "omega": stone.open_area,
        "geklemd": ("nee", "ja")[clamped] if isinstance(clamped, bool) else clamped,
        "invoerlogica": row.revetment.passes_checks,
        "typesteenzetting": int(row.revetment.type),
    }


def _prepared(assessed: Assessment) -> Columns:
    row = assessed.row
    site, sizes, run_up, (thin, thick, length, thick_length) = (
        row.site,
        row.sizes,
        row.run_up,
        row.leakage,
    )
    flows = (*thin[:2], *thin.holes, thin.total, *thick[:2], *thick.holes, thick.total)
    columns: Columns = dict(
        zip(_TOP_FLOWS, flows, strict=True),
        labda=length,
        labda_to=thick_length,
        stabiliteitsfactor=sizes.stability_factor,
        veiligheidsfactor_reststerkte=sizes.safety_factor.value,
        d_top_rek=sizes.thickness,
        d_to=THICK_FACTOR * sizes.thickness,
        h_toets=site.design_level if row.has_waves else NAN,
        hs_toets=site.waves.peak.hs if row.has_waves else NAN,
        h_ghw=NAN if row.log.failed else site.boundary.high_water,
        db=run_up.berm.depth,
        bberm=run_up.berm.width,
        lberm=run_up.berm.length,
        tana_oploop=run_up.slope,
        ksi_op_toets=run_up.xi,
        oploop=run_up.height,
        constructie=None if row.on_dam is None else "havendam" if row.on_dam else "dijk",
    )
    columns.update(zip(_FILTERS, sum(row.filters, ()), strict=False))
    return columns


def _governing(assessed: Assessment) -> Columns:
    row, top, waves, load = assessed.row, assessed.top, assessed.top.waves, assessed.top.load
    numbers = (*load.front, *load.factors, load.duration, *load.shapes, *load.peaks)
    peak, is_spectral = row.site.design_level, row.rules.settings.spectral_period
    columns: Columns = dict(
        zip(_LOAD, (*numbers, load.at_rest, load.loose_block), strict=True),
        t_copybelast=load.duration if load.duration <= 1000 else None,
        h_mws=waves.level,
        h_dmws=peak if waves.level > peak + 0.0001 else waves.level,
        hs=waves.hs,
        tp=entered_period(waves.tp, spectral=is_spectral),
        tp_toets=waves.tp_used,
        beta=waves.angle,
        tana_fict=waves.slope,
        f_beta=waves.angle_factor,
        c_berm_hs_over_deltad=waves.load,
        ksi=waves.xi,
        f=waves.f,
        f_havendam=top.dam_factor,
    )
    return columns | {"geklemd": "n"} if top.lifted_as_blocks else columns


def _under_waves(assessed: Assessment) -> Columns:
    row, top, found = assessed.row, assessed.top, assessed.findings.under_waves
    columns = _NOT_JUDGED.copy()
    if found is None:
        return columns | {"mws_dijk": top.waves.level}
    side = "dijk" if not row.on_dam else "dam_bu" if row.site.shape.is_outer else "dam_bi"
    structure, columns[f"mws_{side}"] = "dam" if row.on_dam else "dijk", top.waves.level
    for name in (side, structure):
        columns[f"f_g_t_{name}"], columns[f"f_t_o_{name}"] = top.stability, top.doubt
    columns[f"d_over_{structure}"] = columns["d_over"] = found.surplus
    columns["score_toplaag_dam"] = "nvt"
    columns[f"score_toplaag_{structure}"] = str(found.verdict[0])
    if found.as_dike:
        columns.update(f_g_t_dijk=UNSOUND_ROCK, f_t_o_dijk=UNSOUND_ROCK)
        columns["score_toplaag_dijk"] = str(found.as_dike)
    columns.update(d_over_toplaag=found.minimum_thickness, type_eenvoudig=int(row.revetment.type))
    columns.update(g_t_eenvoudig=found.stability, t_o_eenvoudig=found.doubt)
    return columns


def _other_mechanisms(assessed: Assessment) -> Columns:
    row, (under_waves, simple, sliding, hours, residual) = assessed.row, assessed.findings
    residual, is_grass = residual or ResidualHours(), row.revetment.type is Type.GRASS_BLOCKS
    hours = 0.0 if is_grass and math.isnan(hours) else hours
    return {
        "u_stroom": row.site.boundary.stretch.current if under_waves else NAN,
        "i_neer": assessed.gradients.downward,
        "i_op": assessed.gradients.upward,
        "score_filter_eenv": str(simple),
        "bklei_o": sliding.surplus if sliding else None,
        "d_over_klei": sliding.required if sliding and not assessed.log.failed else None,
        "t_restf": residual.filter,
        "t_restk": residual.clay,
        "t_bezwijk": hours if row.rules.edition.has_time_to_failure else None,
    }


def _scores(assessed: Assessment) -> Columns:
    verdict = assessed.row.segment.manager_verdict.strip().lower()
    agrees = not verdict or _MANAGER_WORDS.get(verdict) is assessed.scores.final
    rules, final = assessed.row.rules, assessed.scores.final
    names = [display_name(score, rules) for score in _scores_in(assessed.scores)]
    return dict(
        zip(_SCORES.values(), names, strict=True),
        eindscore=display_name(final, rules, final=True),
        verschil=None if agrees else "JA, toelichting:",
        eindoordeel_steentoets=display_name(final, rules) if agrees else None,
    )
