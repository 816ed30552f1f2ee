"""Checking finished rows for unknown codes, assumptions and the original's unsafe quirks.

The audit only adds remarks, and only where a verdict or a thickness to be built is affected.
"""

from collections.abc import Sequence

from steentoets_core.analysis.audit.assumptions import check_assumptions
from steentoets_core.analysis.audit.codes import check_codes
from steentoets_core.analysis.audit.documented_checks import check_as_documented
from steentoets_core.analysis.audit.missed_levels import check_missed_levels
from steentoets_core.analysis.audit.thickness import (
    check_minimum_thickness,
    check_underlayer_thickness,
)
from steentoets_core.analysis.audit.verdicts import check_verdicts
from steentoets_core.analysis.audit.what_if import check_what_ifs
from steentoets_core.method.assessment import Assessment
from steentoets_core.method.top_layer.searches import Search, run, together
from steentoets_core.model.results import Score


def audit(rows: Sequence[Assessment]) -> None:
    """The remarks go to the log of each."""
    for each in rows:
        if not each.row.dike.is_refused:
            check_codes(each.row.revetment, each.row.rules, each.log)
    judged = [each for each in rows if each.row.revetment.type and each.findings.under_waves]
    run(map(_check_quirks, judged))
    check_assumptions(judged)


def _check_quirks(assessed: Assessment) -> Search[None]:
    check_verdicts(assessed)
    row, top, log, checks = assessed.row, assessed.top, assessed.log, []
    check_as_documented(row, log)
    if assessed.scores.top_layer is Score.GOOD:
        checks += [check_missed_levels(row, top, log), check_what_ifs(row, log)]
    if row.rules.design:
        check_underlayer_thickness(assessed)
        checks.append(check_minimum_thickness(assessed))
    yield from together(checks)
