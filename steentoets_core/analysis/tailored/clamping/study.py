"""The way of one row through KlemSteen."""

from collections.abc import Callable

from steentoets_core.analysis.tailored.clamping.findings import NAMES, SOURCE, describe
from steentoets_core.analysis.tailored.clamping.gauges import lacking_resistances, run_record
from steentoets_core.analysis.tailored.clamping.profiles import run_profiles
from steentoets_core.analysis.tailored.clamping.strip import why_no_beam
from steentoets_core.analysis.tailored.results import Check, Clamping, Finding, Record
from steentoets_core.analysis.tailored.values import Ledger
from steentoets_core.method.assessment import Assessment


def study_clamping(
    assessment: Assessment,
    ledger: Ledger,
    record: Record | None = None,
    progress: Callable[[int], None] | None = None,
) -> Clamping:
    """The three checks of a stone row without errors, or why the model does not apply to it.

    `progress` gets the number of steps of the record finished since its last call. An option or a
    record that does not fit the row raises `SteentoetsError`.
    """
    if reason := why_no_beam(assessment.row):
        return Clamping((), f"KlemSteen is hier niet van toepassing: {reason}.")
    if record is None:
        uplifts = assessment.log.uplifts
        if uplifts and any(uplifts[0].peak):
            return describe(assessment, run_profiles(assessment, ledger))
        why = "belasten deze rij niet" if not uplifts else "hebben hun piek naast deze rij"
        return Clamping((), f"De golven van Steentoets {why}. KlemSteen heeft dan --reeks nodig.")
    if missing := lacking_resistances(ledger):
        options = " en ".join(f"--{parameter.option}" for parameter in missing)
        text = f"Geef voor de stroming in het filter ook {options} op."
        checks = [Check(name, Finding.LACKS_VALUE, text, SOURCE, missing=missing) for name in NAMES]
        return Clamping(checks, f"KlemSteen mist een waarde. {text}")
    return describe(assessment, run_record(assessment.row, record, ledger, progress))
