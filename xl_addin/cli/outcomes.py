"""The closing table of a calculation."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from xl_addin.cli.batch import Outcome
from xl_addin.cli.console import complain, one_line, print_table, say
from xl_addin.commands.summary import Summary, counted

_SHOWN_MESSAGES = 5


def print_outcomes(outcomes: Sequence[Outcome]) -> None:
    saved = [outcome for outcome in outcomes if not outcome.failure]
    for outcome in saved:
        say(one_line(f"Opgeslagen: {outcome.target}"))
        print_remarks(outcome.summaries, outcome.hidden_sheets)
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
        editions = ", ".join(sorted({summary.edition for summary in group}))
        rows = counted(sum(s.rows for s in group), "regel", "regels")
        sections = counted(sum(s.sections for s in group), "dwarsprofiel", "dwarsprofielen")
        scores = sum((Counter(summary.scores) for summary in group), Counter[str]())
        lines = [
            (f"eindscore {score}" if score != "?" else "geen eindscore (?)", count)
            for score, count in sorted(scores.most_common(), key=lambda item: item[0] == "?")
        ]
        lines.append(("met een fout", sum(s.errors for s in group)))
        lines.append(("met een waarschuwing", sum(s.warnings for s in group)))
        if remarks := sum(s.remarks for s in group):
            lines.append(("met 'Let op'", remarks))
        say(f"\n{sheet}, editie {editions}: {rows} in {sections}")
        print_table(("Uitkomst", "Regels"), lines)


def problems(summary: Summary) -> list[str]:
    """The notes on a sheet and its first errors."""
    lines: list[str] = []
    errors = tuple(text for text in summary.error_texts if text not in summary.notes)
    for texts, rest in ((summary.notes, "zulke meldingen"), (errors, "verschillende fouten")):
        lines += texts[:_SHOWN_MESSAGES]
        if len(texts) > _SHOWN_MESSAGES:
            lines.append(f"... in totaal {len(texts)} {rest} bij {summary.sheet}.")
    return lines


def print_remarks(summaries: Sequence[Summary], hidden_sheets: Sequence[str]) -> None:
    lines = [f"Werkblad {sheet} is verborgen en is niet berekend." for sheet in hidden_sheets]
    if not summaries:
        lines.append("Er is niets berekend: geen zichtbaar blad TOETSING of ONTWERP heeft invoer.")
    for line in (*lines, *(line for summary in summaries for line in problems(summary))):
        say(f"  {one_line(line)}")


def _print_files(outcomes: Sequence[Outcome]) -> None:
    rows = [
        (outcome.source.name, s.sheet, s.edition, s.rows, s.errors, s.warnings)
        for outcome in outcomes
        for s in outcome.summaries
    ]
    if rows:
        say()
        print_table(("Bestand", "Blad", "Editie", "Regels", "Fout", "Waarschuwing"), rows)
