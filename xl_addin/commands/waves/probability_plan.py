"""The tables that an import puts on Faalkansgolven: one per stretch and probability."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial

from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.probability import MOST_TABLES, one_in
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.probability.waves import COVERS, SHEET
from workbook_template.reading.settings import SettingsSheet
from xl_addin.commands.riskeer import Calculation
from xl_addin.commands.waves import notes
from xl_addin.commands.waves.levels import all_levels
from xl_addin.commands.waves.plan import WavePlan
from xl_addin.commands.waves.probability_old import OldSheet, TableKey
from xl_addin.commands.waves.probability_sheet import NewTable, write_tables
from xl_addin.commands.waves.targets import (
    Assignment,
    Bounds,
    check_waves,
    refuse_rival,
)
from xl_addin.reports.summary import counted
from xl_addin.reports.wording import stretch


def plan_probability_waves(book: Book, mode: Mode, assignments: Sequence[Assignment]) -> WavePlan:
    SettingsSheet(book).check_format()
    old = OldSheet(book, mode)
    sources = _sources(assignments)
    _check_stretches(old, list(sources))
    tables = [_new_table(old, key, calculations) for key, calculations in sources.items()]
    stretches = counted(len({key.bounds for key in sources}), "vak", "vakken")
    return WavePlan(
        (old.name,),
        partial(write_tables, book, old, tables),
        "",
        any(old.rows(key) for key in sources),
        [*_notes(old, tables), *notes.skipped_lines(assignments)],
        f"{old.name}: {counted(len(tables), 'golventabel', 'golventabellen')} van {stretches} "
        f"ingevuld voor {old.own}. Bereken de faalkans opnieuw.",
    )


def _sources(assignments: Sequence[Assignment]) -> dict[TableKey, dict[str, Calculation]]:
    """For each table, the calculation of each cover. Along the dike, from frequent to rare."""
    found: defaultdict[TableKey, dict[str, Calculation]] = defaultdict(dict)
    for assignment in assignments:
        calculation = assignment.calculation
        key = TableKey.of(assignment.bounds, calculation.probability())
        check_waves(calculation)
        for cover in calculation.tables:
            refuse_rival(found[key].setdefault(cover, calculation), assignment, cover)
    return {key: found[key] for key in sorted(found)}


def _check_stretches(old: OldSheet, keys: Sequence[TableKey]) -> None:
    stretches = list(dict.fromkeys(key.bounds for key in keys))
    old.refuse_overlap(stretches)
    counts = _table_counts(old, keys)
    for bounds in stretches:
        if counts[bounds] > MOST_TABLES:
            raise SteentoetsError(
                f"Vak {stretch(*bounds)} zou op werkblad {SHEET} {counts[bounds]} kansen krijgen, "
                f"en dat mogen er {MOST_TABLES} zijn. Kies er minder, of wis er eerst enkele."
            )


def _table_counts(old: OldSheet, keys: Iterable[TableKey]) -> Counter[Bounds]:
    return Counter(key.bounds for key in {*keys, *old.table_keys()})


def _new_table(old: OldSheet, key: TableKey, sources: Mapping[str, Calculation]) -> NewTable:
    exported = {cover: calculation.tables[cover] for cover, calculation in sources.items()}
    kept = old.series(key, [cover for cover in COVERS if cover not in exported])
    return NewTable(key, all_levels([*exported.values(), *kept.values()]), exported, kept)


def _notes(old: OldSheet, tables: Sequence[NewTable]) -> Iterator[str]:
    yield from notes.replaced_note([row for table in tables for row in old.rows(table.key)])
    texts, counts = {}, _table_counts(old, (table.key for table in tables))
    for table in tables:
        name = f"{stretch(*table.key.bounds)} bij {one_in(table.key.probability)}"
        texts[name] = [*_level_notes(table), *_sheet_notes(old, table)]
        if counts[table.key.bounds] == 1:
            texts[name].append("Voor een faalkans per jaar is nog een tweede doelkans nodig.")
    yield from notes.by_stretch(texts)


def _level_notes(table: NewTable) -> Iterator[str]:
    everything = {**table.exported, **table.kept}
    if len({wave.level for series in everything.values() for wave in series}) < len(table.levels):
        yield "De export heeft maar twee waterstanden; halverwege is een derde geïnterpoleerd."
        return
    for cover, series in everything.items():
        lowest, highest = series[0].level, series[-1].level
        between = [level for level in table.levels if lowest <= level <= highest]
        additions = {
            "ertussen is geïnterpoleerd": len(between) > len(series),
            "onder de laagste zijn die golven aangehouden": table.levels[0] < lowest,
            "boven de hoogste is een stijgende lijn doorgetrokken": table.levels[-1] > highest,
        }
        if done := [text for text, applies in additions.items() if applies]:
            yield (
                f"De golven voor {COVERS[cover]} krijgen ook de waterstanden van de andere "
                f"bekleding: {', en '.join(done)}."
            )


def _sheet_notes(old: OldSheet, table: NewTable) -> Iterator[str]:
    for cover in ("columns", "blocks", *table.kept.keys() & {"rock"}):
        if cover not in table.exported:
            state = "blijven staan" if cover in table.kept else "blijven leeg"
            yield f"De export heeft geen {COVERS[cover]}; die kolommen {state}."
    if old.shared_rows(table.key):
        yield old.shared_note()
    if old.first_kept(table.key, "design_level") is None:
        yield (
            "'Waterstand bij die kans' staat niet in de export. Vul die zelf in; anders geldt de "
            "hoogste waterstand van de tabel."
        )
    else:
        yield "Uw 'Waterstand bij die kans' blijft staan."
