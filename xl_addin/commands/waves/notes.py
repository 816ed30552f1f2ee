"""What the user must know about an import of waves: all that is not a plain copy."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from steentoets_core.method.loads.wave_formulas import PEAK_OVER_SPECTRAL_PERIOD
from steentoets_core.model.waves import Stretch, Waves
from workbook_template.catalogue.columns import LEVEL_COUNT, WAVE_TABLES
from workbook_template.writing.messages import row_list
from xl_addin.commands.waves.levels import deviations, resample
from xl_addin.commands.waves.targets import Assignment, Target
from xl_addin.reports import wording
from xl_addin.reports.messages import grouped

NEAR_THE_TOP = 0.05  # [m] above the highest exported level

_MOST_NAMED = 4  # stretches, or runs of rows, in one note
_QUANTITIES = (("hs", "golfhoogte", "m"), ("tp", "periode", "s"), ("direction", "richting", "°"))


def objection(targets: Sequence[Target], levels: Sequence[float], kept: Collection[int]) -> str:
    """Why the export cannot go in whole. `kept` are the rows whose waves must stay valid."""
    exported = {condition.level for target in targets for condition in target.series}
    if exported <= set(levels):
        return ""
    if kept:
        return (
            "De export heeft andere waterstanden dan het blad, en die van het blad gelden ook voor "
            f"de golven die blijven staan (rij {row_list(kept)})."
        )
    if len(exported) > LEVEL_COUNT:
        return (
            f"De export heeft {len(exported)} waterstanden, en op het blad passen er {LEVEL_COUNT}."
        )
    return "De export heeft andere waterstanden dan u hebt gekozen."


def level_notes(
    targets: Sequence[Target], old: Sequence[float], new: Sequence[float]
) -> Iterator[str]:
    if old != new:
        before = f" in plaats van {level_list(old)}" if old else ""
        yield f"De waterstanden van het blad worden {level_list(new)}{before} m+NAP."
    yield from grouped((t.row, text) for t in targets for text in _additions(t, new))
    if any(condition.level not in new for target in targets for condition in target.series):
        yield f"De golven worden lineair geïnterpoleerd naar {level_list(new)} m+NAP."
        yield from _largest_deviations(targets, new)


def by_stretch(texts: Mapping[str, Sequence[str]]) -> Iterator[str]:
    """Each text once, with the names of the stretches that have it, unless all do."""
    names: defaultdict[str, list[str]] = defaultdict(list)
    for name, own in texts.items():
        for text in own:
            names[text].append(name)
    for text, which in names.items():
        more = f" en nog {len(which) - _MOST_NAMED}" if len(which) > _MOST_NAMED else ""
        listed = f"Vak {'; '.join(which[:_MOST_NAMED])}{more}: "
        yield text if len(which) == len(texts) else listed + text


def replaced_note(rows: Collection[int]) -> Iterator[str]:
    if rows:
        yield f"De golven in rij {row_list(rows, _MOST_NAMED)} worden vervangen."


def skipped_lines(assignments: Sequence[Assignment]) -> Iterator[str]:
    if lines := [line for each in assignments for line in each.calculation.failed_lines]:
        listed = row_list(lines, _MOST_NAMED)
        yield f"Regel {listed} van de export heeft geen uitkomst en is overgeslagen."


def period_note(sheet: str) -> str:
    ratio = wording.as_entered(PEAK_OVER_SPECTRAL_PERIOD)
    return f"Blad {sheet} vraagt Tm-1,0: de Tp van Riskeer is door {ratio} gedeeld."


def level_list(levels: Sequence[float]) -> str:
    return "; ".join(map(wording.as_entered, levels))


def _additions(target: Target, levels: Sequence[float]) -> Iterator[str]:
    lowest, highest = target.series[0].level, target.series[-1].level
    written = [condition.level for condition in resample(target.series, levels)]
    if written[0] < lowest:
        yield f"De export begint op {wording.level(lowest)}; daaronder zijn die golven aangehouden."
    if written[-1] > highest:
        yield (
            f"De export eindigt op {wording.level(highest)}; daarboven is een stijgende lijn "
            "doorgetrokken, en een dalende niet."
        )
    given = {condition.level for condition in target.series}
    between = [level for level in written if lowest < level < highest and level not in given]
    if between and given <= set(levels):
        yield f"De golven bij {level_list(between)} m+NAP zijn geïnterpoleerd."


def _largest_deviations(targets: Sequence[Target], levels: Sequence[float]) -> Iterator[str]:
    found = [(target, each) for target in targets for each in deviations(target.series, levels)]
    for field, name, unit in _QUANTITIES:
        sized = [(getattr(each, field), each.level, target.name) for target, each in found]
        if field == "direction":
            extremes = {"anders": max((abs(size), *place) for size, *place in sized)}
        else:
            extremes = {"lager": min(sized), "hoger": max(sized)}
        signs = {"lager": -1, "hoger": 1, "anders": 1}
        for word, (size, level, source) in extremes.items():
            if signs[word] * size >= 0.005:
                yield (
                    f"De {name} wordt tot {wording.number(abs(size))} {unit} {word} dan in de "
                    f"export: bij {wording.level(level)} van {source}."
                )


def stretch_notes(
    targets: Sequence[Target],
    stretches: Mapping[int, Stretch],
    filled: Collection[tuple[int, str]],
) -> list[str]:
    """`filled` are the rows and tables that have waves now."""
    texts = []
    for target in targets:
        row, calculation = target.row, target.assignment.calculation
        others = {"columns", "blocks"} - {other.table for other in targets if other.row == row}
        for table in others:
            state = "blijft staan" if (row, table) in filled else "blijft leeg"
            texts.append((row, f"De export heeft geen {WAVE_TABLES[table]}; die tabel {state}."))
        if (row, target.table) in filled:
            texts.append((row, "De golven die er stonden, worden vervangen."))
        if row in stretches and has_sector(getattr(stretches[row], target.table)):
            texts.append((row, "De sector van editie 2010 vervalt: de export geeft de richting."))
        if calculation.failed_lines:
            lines = row_list(calculation.failed_lines)
            texts.append(
                (row, f"Regel {lines} van de export heeft geen uitkomst en is overgeslagen.")
            )
        texts += [(row, text) for text in _water_levels(target, stretches.get(row))]
    return grouped(texts)


def has_sector(table: Waves) -> bool:
    return (table.sector_start, table.sector_end) != (None, None)


def _water_levels(target: Target, stretch: Stretch | None) -> Iterator[str]:
    if stretch is None or stretch.design_level is None:
        yield (
            "Vul zelf de hoogste waterstand in, en GLW en GHW of het meerpeil: die staan niet in "
            "de export."
        )
    elif stretch.design_level > target.series[-1].level + NEAR_THE_TOP:
        yield (
            f"De hoogste waterstand van dit vak ({wording.level(stretch.design_level)}) ligt boven "
            "die van de export. Ga na of dit de juiste berekening is."
        )
