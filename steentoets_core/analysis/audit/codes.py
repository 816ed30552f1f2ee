"""Codes that the method does not know, and so takes for something else without a word."""

import math

from steentoets_core.method.log import Log
from steentoets_core.method.revetment.experience import RECORDS, experience_fields
from steentoets_core.method.revetment.parts import KNOWN_CLAY, Revetment
from steentoets_core.method.rules import Rules
from steentoets_core.method.texts.remarks import Remark
from steentoets_core.model.materials import DIKE_BODIES, TRANSITIONS, UNDERLAYERS, find_material

_KNOWN = {
    "dike_body": (*DIKE_BODIES, "?"),
    "clay_quality": KNOWN_CLAY,
    "transition": (*TRANSITIONS, "?"),
}
_OFFERED = {
    "dike_body": ", ".join(DIKE_BODIES),
    "clay_quality": "c1, c2, c3",
    "transition": ", ".join(TRANSITIONS),
}
_SAND = "za"  # users name it, though every revetment is taken to lie on it


def check_codes(revetment: Revetment, rules: Rules, log: Log) -> None:
    """For any row: its clay and its transition count for the others too."""
    _check_top_layer(revetment, rules, log)
    for field in (*_KNOWN, *experience_fields(rules)):
        word = getattr(revetment.segment, field).strip()
        if word and word.lower() not in _KNOWN.get(field, RECORDS):
            offered = _OFFERED.get(field, "g, o")
            log.report(Remark.UNKNOWN_CODE, field, code=word[:20], known=offered)
    rest = revetment.segment.underlayers.lower()
    for code in (*UNDERLAYERS, _SAND):
        rest = rest.replace(code, " ")
    if revetment.stone.listed and any(map(str.isalnum, rest)):
        word = revetment.segment.underlayers.strip()
        log.report(Remark.UNKNOWN_UNDERLAYER, code=word[:30], known=", ".join(UNDERLAYERS))


def _check_top_layer(revetment: Revetment, rules: Rules, log: Log) -> None:
    typed, code = revetment.segment.top_layer, revetment.stone.code
    shown = f"{typed or 0:g}".replace(".", ",")
    if not typed:
        log.report(Remark.NO_TOP_LAYER)
    elif not find_material(code, rules.edition):
        log.report(Remark.UNKNOWN_TOP_LAYER, code=shown, edition=rules.edition.short_name)
    elif not math.isclose(100 * typed, code, abs_tol=0.01):
        log.report(Remark.ROUNDED_TOP_LAYER, code=shown, taken=code / 100)
