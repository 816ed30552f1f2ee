"""The final score in a few sentences, and each mechanism with its margin."""

from __future__ import annotations

import math
from collections.abc import Iterator

from steentoets_core.model.results import Result, Score
from steentoets_core.model.trace import Reason
from xl_addin.reports import mechanisms, wording
from xl_addin.reports.document import Badge, Block, Line, Outcome, Paragraph, Table
from xl_addin.reports.explanation.subject import Subject
from xl_addin.reports.mechanisms import CURRENT, RESIDUAL, SLIDING, TOP_LAYER, Mechanism, names

_HEADINGS = ("Mechanisme", "Score", "Belasting of eis", "Sterkte of grens", "Marge", "Formule")


def outcome(subject: Subject) -> Outcome:
    final = mechanisms.final_badge(subject.result)
    text, *points = filter(None, _why(subject))
    return Outcome(Badge(f"Eindscore: {final}", final.tone), text, points)


def _why(subject: Subject) -> Iterator[str]:
    """The answer in one sentence, and then the points that bear it out."""
    result, design = subject.result, subject.design
    if result.errors:
        yield "Door een fout in de invoer is deze regel niet volledig beoordeeld."
    elif not mechanisms.is_stone(result):
        yield (
            "Steentoets beoordeelt alleen steenzettingen, en heeft geen methode voor deze toplaag "
            "op deze onderlagen. De regel telt wel mee voor de vorm van het profiel."
        )
    elif result.scores.final is Score.SUFFICIENT:
        yield from _rescued(result)
    elif result.scores.final is Score.UNKNOWN:
        yield "Er is geen eindscore, omdat niet elk mechanisme kon worden beoordeeld."
        concerned = [*mechanisms.unjudged(result, design), *mechanisms.failing(result, design)]
        yield from (_finding(result, mechanism) for mechanism in concerned)
    elif result.scores.final.passes:
        yield from _passed(result, design)
    else:
        yield from _failed(subject)


def _passed(result: Result, design: bool) -> Iterator[str]:
    modes = mechanisms.failure_modes(design)
    if unknown := [mode for mode in modes if mode.score(result) is Score.UNKNOWN]:
        yield f"Geen mechanisme keurt af, maar niet beoordeeld is: {names(unknown)}."
    elif any(remark.code == "passes_on_experience" for remark in result.remarks):
        yield "De bekleding voldoet alleen doordat de goede ervaring (g) een berekening vervangt."
    else:
        yield "De bekleding voldoet op elk mechanisme dat hier speelt."
    yield from (_finding(result, mode) for mode in dict.fromkeys([TOP_LAYER, *unknown]))
    if tested := [mode for mode in modes if math.isfinite(mode.ratio(result))]:
        closest = min(tested, key=lambda mode: mode.ratio(result))
        yield f"De kleinste marge is {margin(closest.ratio(result))}, bij {closest.name}."


def _rescued(result: Result) -> Iterator[str]:
    yield "De bekleding voldoet alleen dankzij de reststerkte van de onderlagen."
    concerned = [*mechanisms.failing(result, False), *mechanisms.unjudged(result, False), RESIDUAL]
    yield from (_finding(result, mechanism) for mechanism in concerned)


def _failed(subject: Subject) -> Iterator[str]:
    result, design = subject.result, subject.design
    deciding = mechanisms.deciding(result, design)
    yield f"Beslissend {'is' if len(deciding) == 1 else 'zijn'}: {names(deciding)}."
    yield from (_finding(result, mode) for mode in deciding)
    if others := [mode for mode in mechanisms.failing(result, design) if mode not in deciding]:
        yield f"Ook niet in orde: {names(others)}."
    residual, final = result.scores.residual_strength, result.trace.reasons["final"].text
    if not result.scores.final.fails:
        return
    if design:
        yield "" if TOP_LAYER in deciding else final
    elif beyond := [mode for mode in deciding if mode in mechanisms.BEYOND_RESIDUAL]:
        yield f"Reststerkte van de onderlagen telt bij {names(beyond)} niet mee."
    elif subject.residual_in_factor:
        yield "Reststerkte telt in deze editie alleen mee via de veiligheidsfactor op de toplaag."
    elif residual is Score.SUFFICIENT:
        yield f"De onderlagen houden het wel lang genoeg, maar dat helpt hier niet. {final}"
    elif residual.fails:
        yield _finding(result, RESIDUAL)


def _finding(result: Result, mechanism: Mechanism) -> str:
    reason = mechanism.reason(result)
    if reason is None:
        return ""
    text, (load, limit) = reason.text, _sides(reason)
    if not math.isfinite(reason.load + reason.limit):
        return f"{wording.sentence(mechanism.name)}. {text}"
    if (
        mechanism is TOP_LAYER
        and mechanisms.has_unsound_rock(result)
        and reason.limit == result.stability
    ):
        text = "De breuksteen ligt te dun of te smal. De methode zet g/t dan op 0,1."
    elif mechanism is TOP_LAYER:
        text = (
            f"Bij een waterstand van {wording.level(result.governing_level)} is de stabiliteit g/t "
            f"{wording.ratio(reason.limit)}; nodig is meer dan 1."
        )
    elif mechanism is RESIDUAL:
        text = f"Na schade houden filter en klei het {limit}; de belasting duurt {load}."
    elif mechanism in (SLIDING, CURRENT) and reason.unit == "m":  # a size that is required
        text += f" Nodig is {load}; aanwezig is {limit}."
    else:
        text += f" Hier is dat {load}, bij een grens van {limit}."
    return f"{wording.sentence(mechanism.name)}. {text}"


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
    if (
        mechanism is RESIDUAL
        and mechanism.score(result) is Score.NOT_APPLICABLE
        and result.scores.final.fails
    ):
        reason = Reason("Reststerkte speelt bij deze eindscore geen rol.")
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
