"""Prepared rows, as entered or varied, calculated in full and audited."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice

from steentoets_core.analysis.audit import audit
from steentoets_core.method.assessment import assess
from steentoets_core.method.columns import as_results
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.model.results import Result


def audited_results(sections: Sequence[Sequence[PreparedRow]]) -> list[list[Result]]:
    """`sections` each hold all or some rows of one cross-section."""
    assessed = assess([row for rows in sections for row in rows])
    audit(assessed)
    in_order = iter(assessed)
    return [as_results(list(islice(in_order, len(rows)))) for rows in sections]


@contextmanager
def collector_paused() -> Iterator[None]:
    """Thousands of searches are alive at once, which the collector would walk again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
