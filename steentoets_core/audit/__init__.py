"""Checking a finished row against the quirks of the original that err on the unsafe side.

The audit only adds remarks, and only where a verdict or a thickness to be built is affected.
"""

from __future__ import annotations

from steentoets_core.audit.missed_levels import check_missed_levels
from steentoets_core.audit.thickness import check_minimum_thickness, check_underlayer_thickness
from steentoets_core.audit.verdicts import check_verdicts
from steentoets_core.audit.what_if import check_what_ifs
from steentoets_core.model.results import Score
from steentoets_core.state import Row
from steentoets_core.top_layer.searches import Search, together


def audit(row: Row) -> Search[None]:
    """For a stone row whose mechanisms have been judged."""
    check_verdicts(row)
    checks = []
    if row.scores.get("top_layer") is Score.GOOD:
        checks += [check_missed_levels(row), check_what_ifs(row)]
    if row.job.design:
        check_underlayer_thickness(row)
        checks.append(check_minimum_thickness(row))
    yield from together(checks)
