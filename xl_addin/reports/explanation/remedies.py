"""What would make a row pass. Every change that is named has been calculated in full."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from steentoets_core.analysis.tailored.clamping.strip import why_no_beam
from steentoets_core.analysis.variants import variant
from steentoets_core.basics.numerics import NOT_LOADED
from steentoets_core.model.results import Result, Score
from xl_addin.reports import mechanisms, wording
from xl_addin.reports.document import Block, Line, Paragraph, Part, Table
from xl_addin.reports.explanation.levers import LEVERS, Change, good_experience, metres
from xl_addin.reports.explanation.subject import Subject
from xl_addin.reports.mechanisms import CURRENT, RESIDUAL, SLIDING, TOP_LAYER, Mechanism, names
from xl_addin.reports.messages import FAILING_LEVEL, doubts
from xl_addin.reports.trials import (
    Sized,
    calculate_rows,
    size,
    thicker_fails,
    thickness_field,
    worse_sizes,
)

_STEP = 0.01  # of the top layer's thickness [m]
_OUTSIDE_THE_METHOD = {
    Score.CHECK_RUN_UP: "De toplaag ligt zo hoog dat ze niet is doorgerekend. Zet op blad Algemeen "
    "'Ook hoog gelegen bekleding doorrekenen' op ja.",
    Score.GRASS_TEST: "Beoordeel de doorgroeistenen als grasbekleding.",
}


class Remedy(NamedTuple):
    change: Change
    result: Result


class Search:
    """Tries changes on the row that is explained."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.result = subject, subject.result
        self.row = subject.prepared()
        self.field = thickness_field(self.result.segment)
        self.entered: float = getattr(self.result.segment, self.field) or 0.0
        self.failed = mechanisms.failing(self.result, subject.design)
        if _fails_at_some_level(self.result):
            self.failed.insert(0, TOP_LAYER)

    def size(self, fields: Mapping[str, Any]) -> Sized:
        return size([variant(self.row, **fields)], _STEP)[0]

    def attempt(self, changes: Sequence[Change]) -> list[Remedy]:
        tried = calculate_rows([variant(self.row, **change.fields) for change in changes])
        return list(map(Remedy, changes, tried))

    def caveats(self, remedy: Remedy) -> Iterator[str]:
        """What is left to mend, and the thicker stones with which the remedy is lost."""
        yield from _left_over(remedy.result, self.subject.design)
        if self.field in remedy.change.fields:
            changed = variant(self.row, **remedy.change.fields)
            if exceptions := worse_sizes(changed, remedy.result):
                yield thicker_fails(exceptions)

    def remedies(self) -> list[Remedy]:
        found = self.attempt(good_experience(self.result))
        needed = self.size({}) if {TOP_LAYER, CURRENT} & {*self.failed} else None
        least = max((needed and needed.thickness) or 0.0, self.entered)
        if needed and least > self.entered:
            layer = "PBA" if self.field == "pba_thickness" else "Toplaag"
            change = Change(f"{layer} {metres(least, self.entered)}", {self.field: least})
            found.append(Remedy(change, needed.result))
        # More stone is no remedy of its own if the top layer needs even more.
        found += [
            r for r in self._by_levers() if r.change.fields.get(self.field, least + 1) > least
        ]
        found = list({remedy.change.text: remedy for remedy in found}.values())
        found.sort(key=lambda remedy: len(mechanisms.failing(remedy.result, self.subject.design)))
        return [*found, *self._combined(found)]

    def _by_levers(self) -> Iterator[Remedy]:
        """The smallest change of each lever that helps. If its largest does not, none is tried."""
        rescues = self.result.scores.residual_strength.fails and not self.subject.residual_in_factor
        targets = [*self.failed, *([RESIDUAL] if rescues else [])]
        for lever in LEVERS:
            wanted = [mechanism for mechanism in lever.helps if mechanism in targets]
            changes = lever.changes(self.result) if wanted else []
            largest = self.attempt(changes[-1:])
            if largest and all(_cures(largest[0].result, mechanism) for mechanism in wanted):
                tried = [*self.attempt(changes[:-1]), *largest]
                yield next(r for r in tried if all(_cures(r.result, m) for m in wanted))

    def _combined(self, remedies: Sequence[Remedy]) -> list[Remedy]:
        """If none cures all by itself: one for each mechanism, and the stone that then suffices."""
        if any(all(_cures(remedy.result, m) for m in self.failed) for remedy in remedies):
            return []
        cures = (
            next((n for n, remedy in enumerate(remedies) if _cures(remedy.result, m)), None)
            for m in self.failed
        )
        numbers = sorted({number for number in cures if number is not None})
        if len(numbers) < 2:
            return []
        fields = {k: v for number in numbers for k, v in remedies[number].change.fields.items()}
        text = f"{wording.listed(str(number + 1) for number in numbers)} samen"
        needed = self.size(fields).thickness
        if needed and needed > fields.get(self.field, self.entered):  # a coarser filter asks more
            fields[self.field] = needed
            text += f", maar dan {wording.length(needed)} m dik"
        return self.attempt([Change(text, fields)])


def _fails_at_some_level(result: Result) -> bool:
    return any(remark.code in FAILING_LEVEL for remark in result.remarks)


def _cures(trial: Result, mechanism: Mechanism) -> bool:
    if trial.errors or not mechanism.score(trial).passes:
        return False
    if mechanism is RESIDUAL:  # it must change the verdict, and not through a quirk
        return trial.scores.final.passes and not doubts(trial, design=False)
    return mechanism is not TOP_LAYER or not _fails_at_some_level(trial)


def remedy_part(subject: Subject) -> Part | None:
    search = Search(subject)
    if not search.failed:
        return _reserve_part(search)
    rescued = subject.result.scores.final is Score.SUFFICIENT
    title = f"Wat is nodig om {'zonder reststerkte ' if rescued else ''}te voldoen?"
    return Part(title, list(_blocks(search, search.remedies())), unbroken=True)


def _reserve_part(search: Search) -> Part | None:
    sized = search.size({}) if search.result.stability < NOT_LOADED else None
    if not (sized and sized.thickness and search.entered):
        return None
    text = "De toplaag heeft geen hele centimeter dikte over."
    if sized.thickness < search.entered:
        text = (
            f"De toplaag is {wording.length(search.entered)} m dik. Nagerekend voldoet ze ook met "
            f"{wording.length(sized.thickness)} m; de eindscore is dan '{sized.result.score}'."
        )
        text = " ".join([text, *_left_over(sized.result, search.subject.design)])
    exceptions = {*sized.exceptions, *worse_sizes(search.row, search.result)}
    if exceptions:
        text += f" {thicker_fails(sorted(exceptions))}"
    return Part("Hoeveel dikte is er over?", [Paragraph(text)])


def _blocks(search: Search, remedies: Sequence[Remedy]) -> Iterator[Block]:
    if remedies:
        lines = [_line(number, remedy, search) for number, remedy in enumerate(remedies, 1)]
        yield Table(("Nr", "Wijziging", "g/t", "Eindscore wordt"), lines)
        text = (
            "Elke wijziging is apart doorgerekend, met de overige invoer ongewijzigd. Of ze "
            "uitvoerbaar is, beoordeelt u zelf."
        )
        yield Paragraph(text, small=True)
    hopeless = [m for m in search.failed if not any(_cures(r.result, m) for r in remedies)]
    if advice := _OUTSIDE_THE_METHOD.get(search.result.scores.top_layer):
        hopeless = [mechanism for mechanism in hopeless if mechanism is not TOP_LAYER]
        yield Paragraph(advice)
    if hopeless:
        yield Paragraph(
            "Geen van de beproefde wijzigingen van dikte, dichtheid, filter, geotextiel of klei "
            f"helpt voor {names(hopeless)}. Daarvoor is een andere opbouw of een nadere "
            "beoordeling nodig; bij Mechanismen staat welke regel afkeurt."
        )
    yield from _tailored_pointer(search)


def _tailored_pointer(search: Search) -> Iterator[Paragraph]:
    """Only where one of the research models is about what fails."""
    topics = ["het afschuiven"] * (SLIDING in search.failed)
    topics += ["de klemming"] * (TOP_LAYER in search.failed and not why_no_beam(search.row))
    subject, sheet = search.subject, search.subject.calculated.input.layout.sheet
    if topics:
        yield Paragraph(
            f"Voor een toets op maat rekent Maatwerk {wording.listed(topics)} na met "
            "onderzoeksmodellen, die de score niet veranderen. Kies die knop, of geef de opdracht: "
            f'steentoets maatwerk BESTAND --rij {subject.row} --blad "{sheet}"'
        )


def _line(number: int, remedy: Remedy, search: Search) -> Line:
    result = remedy.result
    cells = (str(number), remedy.change.text, mechanisms.shown_stability(result))
    return Line([*cells, mechanisms.final_badge(result)], list(search.caveats(remedy)))


def _left_over(result: Result, design: bool) -> Iterator[str]:
    if left := mechanisms.failing(result, design):
        rescue = " De reststerkte vangt dat op." if result.scores.final.passes else ""
        yield f"Dan niet in orde: {names(left)}.{rescue}"
    yield from doubts(result, design)
