"""Codes that the method does not know, and so takes for something else without a word."""

from __future__ import annotations

import math

from steentoets_core.method.revetment.parts import FAIR_CLAY, GOOD_CLAY, POOR_CLAY
from steentoets_core.method.state import Row
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.model.materials import DIKE_BODIES, TRANSITIONS, UNDERLAYERS, base_code

_KNOWN = {
    "dike_body": (*DIKE_BODIES, "?"),
    "clay_quality": (*GOOD_CLAY, *FAIR_CLAY, *POOR_CLAY),
    "transition": (*TRANSITIONS, "?"),
    "experience": ("g", "goed", "o", "onvoldoende", "t", "twijfelachtig", "?"),
}
_OFFERED = {
    "dike_body": ", ".join(DIKE_BODIES),
    "clay_quality": "c1, c2, c3",
    "transition": ", ".join(TRANSITIONS),
    "experience": "g, o",
}
_SAND = "za"  # users name it, though every revetment is taken to lie on it


def check_codes(row: Row) -> None:
    """For any row: its clay and its transition count for the others too."""
    _check_top_layer(row)
    for field, known in _KNOWN.items():
        word = getattr(row.segment, field).strip()
        counts = field != "experience" or row.asks_experience
        if word and counts and word.lower() not in known:
            row.report(Remark.UNKNOWN_CODE, field, code=word[:20], known=_OFFERED[field])
    rest = row.segment.underlayers.lower()
    for code in (*UNDERLAYERS, _SAND):
        rest = rest.replace(code, " ")
    if row.stone.listed and any(map(str.isalnum, rest)):
        word = row.segment.underlayers.strip()
        row.report(Remark.UNKNOWN_UNDERLAYER, code=word[:30], known=", ".join(UNDERLAYERS))


def _check_top_layer(row: Row) -> None:
    typed, code = row.segment.top_layer, row.stone.code
    shown = f"{typed or 0:g}".replace(".", ",")
    if not typed:
        row.report(Remark.NO_TOP_LAYER)
    elif base_code(code) not in row.job.materials:
        row.report(Remark.UNKNOWN_TOP_LAYER, code=shown, edition=row.job.edition.short_name)
    elif not math.isclose(100 * typed, code, abs_tol=0.01):
        row.report(Remark.ROUNDED_TOP_LAYER, code=shown, taken=code / 100)
