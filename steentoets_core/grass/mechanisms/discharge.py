"""The overtopping discharge, from which GEKB and GABI both start."""

from collections.abc import Callable
from dataclasses import replace

from steentoets_core.grass.findings import Caveat, Figure, Finding
from steentoets_core.grass.mechanisms.subject import Subject
from steentoets_core.grass.verdicts import Verdict

HARMLESS_DISCHARGE = 0.1  # [l/s/m]
LITTLE_OVERTOPPING = "Het overslagdebiet is ten hoogste 0,1 l/s/m."


def with_discharge(subject: Subject, judge: Callable[[Subject, float], Finding]) -> Finding:
    """Ask `judge` at the user's discharge [l/s/m], or else at that of the storm."""
    load, given = subject.crest_load, subject.given.discharge
    figures = {Figure.CREST: load.profile.crest}
    if load.overflows:
        reason = "Het water staat tot boven de kruin: dat is overloop, geen overslag."
        return Finding(Verdict.TAILORED, reason, "6.6.1", (subject.borrowed_waves,), figures)
    figures[Figure.DISCHARGE] = discharge = load.discharge if given is None else given
    finding = judge(subject, discharge)
    extended = (
        ("Voor de overslag is het talud onder de teen verlengd.",) if load.is_extended else ()
    )
    return replace(
        finding, figures={**figures, **finding.figures}, assumed=(*extended, *finding.assumed)
    )


def storm_caveats(subject: Subject) -> tuple[Caveat, ...]:
    """Of a verdict that rests on the storm at the crest."""
    unusual = (Caveat.UNUSUAL_PROFILE,) if subject.crest_load.profile.is_unconfirmed else ()
    return subject.borrowed_waves, *unusual


def discharge_caveats(subject: Subject) -> tuple[Caveat, ...]:
    """Of a verdict that rests on the discharge alone."""
    return storm_caveats(subject) if subject.given.discharge is None else ()
