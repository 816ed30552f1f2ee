"""The final score in a few sentences, and each mechanism with its margin."""

from __future__ import annotations

import math
from collections.abc import Iterator

from steentoets_core.model.results import Result, Score
from steentoets_core.model.trace import Reason
from xl_addin.reports import mechanisms, wording
from xl_addin.reports.document import Block, Line, Paragraph, Table
from xl_addin.reports.explanation.subject import Subject
from xl_addin.reports.mechanisms import RESIDUAL, TOP_LAYER, Mechanism, names

_HEADINGS = ("Mechanisme", "Score", "Belasting of eis", "Sterkte of grens", "Marge", "Formule")


def why(subject: Subject) -> str:
    result, design = subject.result, subject.design
    if result.errors:
        return "Door een fout in de invoer is deze regel niet volledig beoordeeld."
    if not mechanisms.is_stone(result):
        return (
            "Steentoets beoordeelt alleen steenzettingen, en heeft geen methode voor deze toplaag "
            "op deze onderlagen. De regel telt wel mee voor de vorm van het profiel."
        )
    final = result.scores.final
    if final is Score.SUFFICIENT:
        return " ".join(_rescued(result))
    if final is Score.UNKNOWN:
        return " ".join(_unknown(result, design))
    if final.passes:
        return " ".join(_passed(result, design))
    return " ".join(_failed(result, design, subject.residual_in_factor))


def _passed(result: Result, design: bool) -> Iterator[str]:
    modes = mechanisms.failure_modes(design)
    if unknown := [mode for mode in modes if mode.score(result) is Score.UNKNOWN]:
        yield f"Geen mechanisme keurt af, maar niet beoordeeld is: {names(unknown)}."
    else:
        yield "De bekleding voldoet op elk mechanisme dat hier speelt."
    tested = [mode for mode in modes if math.isfinite(mode.ratio(result))]
    if TOP_LAYER not in tested:
        yield _finding(result, TOP_LAYER)
    if tested:
        closest = min(tested, key=lambda mode: mode.ratio(result))
        yield f"De kleinste marge ({margin(closest.ratio(result))}) heeft {closest.name}."


def _rescued(result: Result) -> Iterator[str]:
    yield "De bekleding voldoet alleen dankzij de reststerkte van de onderlagen."
    if failed := mechanisms.failing(result, design=False):
        yield f"Niet in orde: {names(failed)}."
    if unknown := mechanisms.unjudged(result, design=False):
        yield f"Niet beoordeeld: {names(unknown)}."
    reason = RESIDUAL.reason(result)
    if reason and math.isfinite(reason.limit):
        yield (
            f"Na schade houden filter en klei het {wording.number(reason.limit, 1)} uur, en de "
            f"belasting duurt {wording.number(reason.load, 1)} uur."
        )


def _unknown(result: Result, design: bool) -> Iterator[str]:
    yield "Er is geen eindscore, omdat niet elk mechanisme kon worden beoordeeld."
    yield from (_finding(result, mode) for mode in mechanisms.unjudged(result, design))
    if failed := mechanisms.failing(result, design):
        yield f"Wel beoordeeld en niet in orde: {names(failed)}."


def _failed(result: Result, design: bool, residual_in_factor: bool) -> Iterator[str]:
    deciding = mechanisms.deciding(result, design)
    yield f"Beslissend {'is' if len(deciding) == 1 else 'zijn'}: {names(deciding)}."
    yield from dict.fromkeys(_finding(result, mode) for mode in deciding)
    if others := [mode for mode in mechanisms.failing(result, design) if mode not in deciding]:
        yield f"Ook niet in orde: {names(others)}."
    residual, final = result.scores.residual_strength, result.trace.reasons["final"].text
    if design:
        yield final
    elif residual_in_factor:
        yield "Reststerkte telt hier alleen mee via de veiligheidsfactor op de toplaag."
    elif residual is Score.SUFFICIENT:
        yield f"De onderlagen houden het wel lang genoeg, maar dat helpt hier niet. {final}"
    elif residual.fails:
        yield "De reststerkte van de onderlagen maakt dat niet goed."


def _finding(result: Result, mechanism: Mechanism) -> str:
    reason = mechanism.reason(result)
    if reason is None:
        return ""
    if mechanism is TOP_LAYER and math.isfinite(reason.limit):
        return (
            f"Bij een waterstand van {wording.level(result.governing_level)} is de stabiliteit g/t "
            f"van de toplaag {wording.ratio(reason.limit)}; dat moet meer dan 1 zijn."
        )
    text = reason.text
    if math.isfinite(reason.load + reason.limit):
        load, limit = _sides(reason)
        text = f"{text.removesuffix('.')}: hier {load} tegen {limit}."
    return text


def mechanism_blocks(result: Result, design: bool) -> list[Block]:
    deciding = mechanisms.deciding(result, design)
    lines = [_line(result, m, m in deciding) for m in mechanisms.all_mechanisms(design)]
    key = (
        "De marge zegt hoeveel de sterkte of grens boven (+) of onder (-) de belasting of eis ligt."
    )
    if not design:
        key += " Waar n.v.t. staat, toont het werkblad de score van een mechanisme dat voldoet."
    return [Table(_HEADINGS, lines), Paragraph(key, small=True)]


def _line(result: Result, mechanism: Mechanism, decides: bool) -> Line:
    reason = mechanism.reason(result) or Reason("")
    load, limit = _sides(reason)
    if mechanism is TOP_LAYER and math.isfinite(reason.limit):
        load, limit = "1", wording.ratio(reason.limit)
    name = wording.sentence(mechanism.name) + (" (beslissend)" if decides else "")
    cells = (name, mechanism.badge(result), load, limit, margin(mechanism.ratio(result)))
    return Line([*cells, formula(reason.equation)], [reason.text] if reason.text else [], decides)


def _sides(reason: Reason) -> tuple[str, str]:
    """With as many digits as it takes to tell them apart."""
    sides = reason.load, reason.limit
    apart = (n for n in range(3, 7) if len({wording.significant(side, n) for side in sides}) > 1)
    digits, unit = next(apart, 3), reason.unit.strip("-")
    load, limit = (
        f"{wording.significant(side, digits)} {unit if math.isfinite(side) else ''}".strip()
        for side in sides
    )
    return load, limit


def margin(ratio: float) -> str:
    """
    >>> margin(1.256), margin(0.9984), margin(50)
    ('+26%', '-0,2%', '> 999%')
    """
    if math.isnan(ratio):
        return wording.NO_VALUE
    percent = 100 * (ratio - 1)
    if percent > 999:
        return "> 999%"
    return f"{percent:+.{0 if abs(percent) >= 1 else 1}f}%".replace(".", ",")


def formula(equation: str) -> str:
    """
    >>> formula("5.11"), formula("§5.5")
    ('(5.11)', '§5.5')
    """
    return f"({equation})" if equation[:1].isdigit() else equation
