"""The closing table of a calculation."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from steentoets_core.model.editions import find_edition
from xl_addin.cli.batch import Outcome
from xl_addin.cli.console import complain, one_line, print_table, say
from xl_addin.reports.summary import Summary, counted

_SHOWN_ERRORS, _SHOWN_NOTES, _SHOWN_REMARKS = 5, 20, 20


def print_outcomes(outcomes: Sequence[Outcome]) -> None:
    saved = [outcome for outcome in outcomes if not outcome.failure]
    for outcome in saved:
        say(one_line(f"Opgeslagen: {outcome.target}"))
        print_remarks(outcome.summaries, outcome.untouched)
    if len(outcomes) > 1:
        _print_files(saved)
    print_scores([summary for outcome in saved for summary in outcome.summaries])
    for outcome in outcomes:
        if outcome.failure:
            complain(one_line(f"Fout: {outcome.source}: {outcome.failure}"))


def print_scores(summaries: Sequence[Summary]) -> None:
    """One table for all assessments and one for all designs, which have other scores."""
    for sheet in dict.fromkeys(summary.sheet for summary in summaries):
        group = [summary for summary in summaries if summary.sheet == sheet]
        editions = ", ".join(sorted({find_edition(s.edition).full_label for s in group}))
        rows = counted(sum(s.rows for s in group), "regel", "regels")
        sections = counted(sum(s.sections for s in group), "dwarsprofiel", "dwarsprofielen")
        scores = sum((Counter(summary.scores) for summary in group), Counter[str]())
        lines = [
            (f"eindscore {score}" if score != "?" else "geen eindscore (?)", count)
            for score, count in sorted(scores.most_common(), key=lambda item: item[0] == "?")
        ]
        if rescued := sum(s.rescued for s in group):
            lines.append(("goedgekeurd door reststerkte", rescued))
        lines.append(("met een fout", sum(s.errors for s in group)))
        lines.append(("steenzetting met een waarschuwing", sum(s.warnings for s in group)))
        if remarks := sum(s.remarks for s in group):
            lines.append(("met 'Let op'", remarks))
        say(f"\n{sheet}, editie {editions}: {rows} in {sections}")
        print_table(("Uitkomst", "Regels"), lines)
    for caveat in dict.fromkeys(filter(None, (summary.caveat for summary in summaries))):
        say(f"\n{caveat}")


def problems(summary: Summary) -> list[str]:
    """The notes on a sheet, its first errors and its remarks."""
    lines = list(summary.asides)
    said = {note.partition(": ")[2] for note in summary.notes}
    errors = tuple(text for text in summary.error_texts if text.partition(": ")[2] not in said)
    for texts, most, rest in (
        (summary.notes, _SHOWN_NOTES, "zulke meldingen"),
        (errors, _SHOWN_ERRORS, "verschillende fouten"),
        (summary.remark_texts, _SHOWN_REMARKS, "keer 'Let op'"),
    ):
        lines += texts[:most]
        if len(texts) > most:
            lines.append(f"... in totaal {len(texts)} {rest} bij {summary.sheet}.")
    return lines


def print_remarks(summaries: Sequence[Summary], untouched: Sequence[str]) -> None:
    lines = list(untouched)
    if not summaries:
        lines.append("Er is niets berekend: geen zichtbaar blad TOETSING of ONTWERP heeft invoer.")
    for line in (*lines, *(line for summary in summaries for line in problems(summary))):
        say(f"  {one_line(line)}")


def _print_files(outcomes: Sequence[Outcome]) -> None:
    rows = [
        (
            outcome.source.name,
            s.sheet,
            find_edition(s.edition).full_label,
            s.rows,
            s.errors,
            s.warnings,
            s.remarks,
        )
        for outcome in outcomes
        for s in outcome.summaries
    ]
    if rows:
        say()
        print_table(("Bestand", "Blad", "Editie", "Regels", "Fout", "Waarschuwing", "Let op"), rows)
