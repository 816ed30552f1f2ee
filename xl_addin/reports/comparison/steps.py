"""The result columns in the order of the calculation, which is not their order on the sheet."""

from __future__ import annotations

from steentoets_core.method.columns import HEAD_COLUMNS

FINAL_SCORE, MESSAGES = "eindscore", ("fout", "waarschuwing")
THICKNESSES = ("d_over", "bklei_o", "d_over_toplaag", "d_over_klei")

_PATHS = ("_stoot", "_langs", "_gat1", "_gat2", "_gat3", "")
_PERMEABILITIES = " ".join(f"ktop{path}{suffix}" for suffix in ("", "_to") for path in _PATHS)
_STEPS = {
    "profiel": "hoort_bij_dwp zo zb tana tana_top_rek bsegm yl zl yr zr segmenttype z_bodem "
    "tana_bodem hkr bkruin",
    "opbouw van de bekleding": "toetsing ingegoten onderlaagtype dijkopbouw kleikwaliteit b1 d50f1 "
    "nf1 filter2 d50f2 nf2 d15zand d50zand d90zand bblok lblok ss sl omega opening rho delta "
    "d15inwas n_inwas geklemd invoerlogica typesteenzetting",
    "waterstanden en golven": "h_toets h_ghw hs_toets u_stroom dijkbreedte breedte_kering",
    "rekenwaarde van de dikte": "stabiliteitsfactor veiligheidsfactor_reststerkte d_top_rek d_to "
    "tana_top_rek_veilig",
    "doorlatendheid en leklengte": f"af1 bf1 kf1 af2 bf2 kf2 {_PERMEABILITIES} labda labda_to",
    "golfoploop": "db bberm lberm tana_oploop ksi_op_toets oploop constructie",
    "maatgevende waterstand": "h_mws h_dmws mws_dijk mws_dam_bu mws_dam_bi",
    "golfbelasting": "hs tp tp_toets beta tana_fict ksi c_berm_hs_over_deltad f f_beta f_havendam "
    "cberm c_bovenbeloop c_onv t_belast t_copybelast f_b f_sklap f_sfront",
    "stijghoogten": f"x_s_hoog fi_min tan_thetaf {' '.join(HEAD_COLUMNS)}",
    "stabiliteit van de toplaag": "type_eenvoudig f_gtm f_gtlos g_t_eenvoudig t_o_eenvoudig "
    "f_g_t_dijk f_t_o_dijk f_g_t_dam_bu f_g_t_dam_bi f_g_t_dam f_t_o_dam_bu f_t_o_dam_bi f_t_o_dam "
    "score_toplaag score_toplaag_dijk score_toplaag_dam",
    "benodigde dikte van de toplaag": "d_over d_over_toplaag d_over_dijk d_over_dam",
    "materiaaltransport": "i_neer i_op score_uitspoel score_filter_eenv score_filter",
    "afschuiving": "bklei_o d_over_klei score_afschuif",
    "stroming en overgang": "score_stroming score_overgang",
    "reststerkte": "t_bezwijk t_restf t_restk score_reststerkte",
    "eindscore": f"{FINAL_SCORE} verschil eindoordeel_steentoets",
    "meldingen": f"{' '.join(MESSAGES)} indicator",
}

STEP_OF = {key: step for step, keys in _STEPS.items() for key in keys.split()}
"""The step that fills each key of `Result.values`, in the order in which they are filled."""
