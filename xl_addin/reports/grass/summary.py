"""What the command gras says of the sheet that it filled."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from steentoets_core.grass import Verdict
from steentoets_core.grass.findings import Caveat, GrassRow
from workbook_template.grass.lines import Line


def summary_lines(lines: Sequence[Line]) -> Iterator[str]:
    results = [line.result for line in lines if line.result]
    if not results:
        yield "Er ligt geen gras (toplaagtype 20 of 21)."
    else:
        tally = ", ".join(f"{n} {name}" for name, n in Counter(_outcomes(results)).items())
        yield f"Grassegmenten: {len(results)} ({tally})."
    caveats = Counter(caveat for result in results for caveat in result.all_caveats)
    if blank := caveats[Caveat.ASSUMED_SOD]:
        yield f"Zonder zodekwaliteit, en gerekend als gesloten: {blank}. Vul die in op blad Gras."
    if borrowed := caveats[Caveat.STONE_WAVES]:
        yield (
            f"Gerekend met de golven voor de steenzetting: {borrowed}. De beoordeling schrijft "
            "voor gras eigen golven voor; vul die in op blad Grasgolven."
        )
    if waiting := sum(bool(result.missing) for result in results):
        yield f"Regels die op grondgegevens wachten: {waiting}. Vul de oranje cellen in."
    if gone := len(lines) - len(results):
        yield f"Regels met invoer waarvan het segment niet is teruggevonden: {gone}, onderaan."


def _outcomes(results: Sequence[GrassRow]) -> Iterator[str]:
    def order(result: GrassRow) -> tuple[int, bool, bool]:
        return list(Verdict).index(result.verdict), result.is_indication, bool(result.errors)

    for result in sorted(results, key=order):
        if result.verdict is Verdict.UNKNOWN:
            yield "met een fout" if result.errors else "zonder oordeel"
        else:
            yield result.verdict.lower() + " als indicatie" * result.is_indication
