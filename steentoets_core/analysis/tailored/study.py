"""Both studies of one row."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from steentoets_core.analysis.tailored import clamping, sliding
from steentoets_core.analysis.tailored.results import Clamping, Record, Sliding
from steentoets_core.analysis.tailored.values import Ledger, Parameter, Value
from steentoets_core.method.assessment import assess
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.model.messages import SteentoetsError

PARAMETERS = {each.option: each for each in (*sliding.PARAMETERS, *clamping.PARAMETERS)}


class Study(NamedTuple):
    sliding: Sliding
    clamping: Clamping
    sliding_values: Sequence[Value]
    clamping_values: Sequence[Value]

    @property
    def missing(self) -> list[Parameter]:
        checks = (*self.sliding.checks, *self.clamping.checks)
        return list(dict.fromkeys(parameter for check in checks for parameter in check.missing))

    @property
    def options(self) -> list[str]:
        """Those that have a bearing on this row."""
        values = (*self.sliding_values, *self.clamping_values)
        return list(dict.fromkeys(value.option for value in values if value.option))


def check_given(given: Mapping[str, float]) -> None:
    """Also the values that this row has no use for, and before any long work."""
    for option, value in given.items():
        if option not in PARAMETERS:
            raise SteentoetsError(f"'{option}' is onbekend: kies uit {', '.join(PARAMETERS)}.")
        PARAMETERS[option].quantity.accept(value)


def study_row(
    row: PreparedRow,
    given: Mapping[str, float],
    record: Record | None = None,
    progress: Callable[[int], None] | None = None,
) -> Study:
    """`row` is of stone, and without errors. `progress` counts the steps of the record."""
    (assessment,) = assess([row])
    for_sliding, for_clamping = Ledger(given), Ledger(given)
    return Study(
        sliding.study_sliding(assessment, for_sliding),
        clamping.study_clamping(assessment, for_clamping, record, progress),
        list(for_sliding.values.values()),
        list(for_clamping.values.values()),
    )
