"""Checking finished rows for unknown codes, assumptions and the original's unsafe quirks.

The audit only adds remarks, and only where a verdict or a thickness to be built is affected.
"""

from __future__ import annotations

from collections.abc import Sequence

from steentoets_core.analysis.audit.assumptions import check_assumptions
from steentoets_core.analysis.audit.codes import check_codes
from steentoets_core.analysis.audit.missed_levels import check_missed_levels
from steentoets_core.analysis.audit.thickness import (
    check_minimum_thickness,
    check_underlayer_thickness,
)
from steentoets_core.analysis.audit.verdicts import check_verdicts
from steentoets_core.analysis.audit.what_if import check_what_ifs
from steentoets_core.method.state import Job, Row
from steentoets_core.method.top_layer.searches import Search, run, together
from steentoets_core.model.results import Score


def audit(rows: Sequence[Row], job: Job) -> None:
    for row in rows:
        check_codes(row)
    judged = [row for row in rows if row.stone.type and "top_layer" in row.scores]
    run(map(_check_quirks, judged), job)
    check_assumptions(judged, job)


def _check_quirks(row: Row) -> Search[None]:
    check_verdicts(row)
    checks = []
    if row.scores.get("top_layer") is Score.GOOD:
        checks += [check_missed_levels(row), check_what_ifs(row)]
    if row.job.design:
        check_underlayer_thickness(row)
        checks.append(check_minimum_thickness(row))
    yield from together(checks)
