"""What the result columns hold until a stage of the calculation fills them."""

from __future__ import annotations

from steentoets_core.basics.numerics import NAN
from steentoets_core.model.results import Value

HEAD_COLUMNS = (
    *("x_fimax", "fi_k", "b_klap", "fi_b2p_hoog", "fi_b2p_steil", "tan_teta_f", "fi_min2", "x_s"),
    *("fi_wmax_k1z", "fi_wmax_k1l", "fi_wmax_k2", "fi_wmax_hf", "fi_wmax_sf"),
)
FRONT_COLUMNS = ("x_s_hoog", "fi_min", "tan_thetaf")
FACTOR_COLUMNS = ("cberm", "c_bovenbeloop", "c_onv", "f_b", "f_sklap", "f_sfront")

_PATHS = ("_stoot", "_langs", "_gat1", "_gat2", "_gat3", "")
_WITHOUT_VALUE = (
    *("h_ghw", "h_toets", "hs_toets", "u_stroom", "veiligheidsfactor_reststerkte"),
    *(f"ktop{path}{suffix}" for path in _PATHS for suffix in ("", "_to")),
    *("labda", "labda_to", "db", "bberm", "lberm", "ksi_op_toets", "tana_oploop", "oploop"),
    *("h_mws", "h_dmws", "hs", "tp", "tp_toets", "beta", "tana_fict", "f_beta", "t_belast"),
    *("c_berm_hs_over_deltad", "ksi", "f", "type_eenvoudig", "f_gtm", "f_gtlos"),
    *FRONT_COLUMNS,
    *FACTOR_COLUMNS,
    *HEAD_COLUMNS,
    *(
        f"{name}_{side}"
        for name in ("mws", "f_g_t", "f_t_o")
        for side in ("dijk", "dam_bu", "dam_bi")
    ),
    *("f_g_t_dam", "f_t_o_dam", "d_over_dijk", "d_over_dam", "g_t_eenvoudig", "t_o_eenvoudig"),
    *("d_over", "d_over_toplaag", "i_neer", "i_op", "t_restf", "t_restk", "t_bezwijk"),
)

NOT_CALCULATED: dict[str, Value] = {
    **dict.fromkeys(_WITHOUT_VALUE, NAN),
    **dict.fromkeys(("t_copybelast", "bklei_o", "d_over_klei")),
    **dict.fromkeys(("score_toplaag_dijk", "score_toplaag_dam", "score_filter_eenv"), "?"),
    "d_top_rek": 0.0,
    "d_to": 0.0,
    "stabiliteitsfactor": 1.0,
    "f_havendam": 1.0,
    "constructie": "dijk",
}
