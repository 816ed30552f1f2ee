"""The checks of one row, in the study's order, and what they say together."""

from collections.abc import Callable, Sequence

from steentoets_core.analysis.tailored.results import Check, Finding, Sliding
from steentoets_core.analysis.tailored.sliding import impact, local, planes, pore_water, total
from steentoets_core.analysis.tailored.sliding.loads import Loads, find_loads
from steentoets_core.analysis.tailored.sliding.options import PARAMETERS
from steentoets_core.analysis.tailored.sliding.subject import Subject, describe, why_no_model
from steentoets_core.analysis.tailored.values import Ledger
from steentoets_core.method.assessment import Assessment
from steentoets_core.model.messages import SteentoetsError

_Checker = Callable[[str, Loads, Ledger], Check]


def study_sliding(assessment: Assessment, ledger: Ledger) -> Sliding:
    """For a stone row without errors. Only a bad given value raises `SteentoetsError`."""
    for parameter in PARAMETERS:  # now, so that no check mistakes one for a limit of its model
        if parameter.option in ledger.given:
            parameter.quantity.accept(ledger.given[parameter.option])
    row = assessment.row
    if reason := why_no_model(row):
        return Sliding((), reason)
    subject = describe(row, ledger)
    if reason := _why_not_calculable(subject):
        return Sliding((), reason)
    loads = find_loads(subject, ledger)
    checks = [_run(name, check, loads, ledger) for name, check in _checkers(subject)]
    return Sliding(checks, _summary(checks))


def _why_not_calculable(subject: Subject) -> str:
    site = subject.row.site
    if site.shape.bottom >= site.design_level:
        return (
            "De rij ligt boven de waterstand bij de norm. De studie behandelt alleen het deel dat "
            "een teruglopende golf droog laat vallen."
        )
    if not subject.thickness:
        return "De dikte van de toplaag is niet ingevuld."
    if subject.unit_weight <= subject.water_weight:
        return "De toplaag is niet zwaarder dan water."
    if subject.slope > 1:
        return "De studie behandelt taluds, en geen wand die steiler is dan 1:1."
    if not (site.waves.peak.hs >= 0.001 and site.waves.peak.tp > 0):
        return "Bij de waterstand bij de norm zijn er geen golven."
    return ""


def _checkers(subject: Subject) -> list[tuple[str, _Checker]]:
    order: list[tuple[str, _Checker, object]] = [
        ("Lokaal, onder de toplaag", local.under_top_layer, True),
        ("Lokaal, onder het filter", local.under_filter, subject.filter_thickness),
        ("Totaal, kracht op de teen", total.on_toe, True),
        ("Totaal, kracht op het anker", total.on_anchor, subject.is_mat),
        ("Golfklap", impact.under_impact, True),
        ("Wateroverspanning", pore_water.cyclic_pressure, True),
        ("Glijvlak in de ondergrond", planes.in_subsoil, True),
        ("Glijvlak onder de klei", planes.under_clay, subject.clay_over_sand is not None),
        ("Grondmodel", pore_water.soil_model, True),
    ]
    return [(name, check) for name, check, applies in order if applies]


def _run(name: str, check: _Checker, loads: Loads, ledger: Ledger) -> Check:
    try:
        return check(name, loads, ledger)
    except SteentoetsError as refusal:
        return Check(name, Finding.OUT_OF_SCOPE, f"Dit valt buiten het model. {refusal}")


def _summary(checks: Sequence[Check]) -> str:
    sentences = []
    for opening, finding in (
        ("Niet stabiel in het model", Finding.FAILS),
        ("Zonder uitkomst, omdat een waarde ontbreekt", Finding.LACKS_VALUE),
        ("Stabiel in het model", Finding.HOLDS),
        ("Niet van toepassing", Finding.OUT_OF_SCOPE),
    ):
        if names := [check.name.lower() for check in checks if check.finding is finding]:
            sentences.append(f"{opening}: {'; '.join(names)}.")
    if checks[0].finding is Finding.INFORMS:
        sentences.append("De toplaag is lokaal niet stabiel; dat alleen is geen afkeuring.")
    return " ".join(sentences)
