"""The series that an import puts on Grasgolven: for each stretch, one per load."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from steentoets_core.grass.verdicts import Zone
from steentoets_core.method.loads.wave_formulas import entered_period
from workbook_template.book import Book
from workbook_template.catalogue.sheets import Mode
from workbook_template.reading.settings import SettingsSheet
from workbook_template.stretch_table import SHORTEST_PERIOD
from xl_addin.commands.riskeer import DIRECTED_IMPACT, IMPACT, RUN_UP, Calculation
from xl_addin.commands.waves import notes
from xl_addin.commands.waves.grass_sheet import NewStretch, OldGrassSheet, write_stretches
from xl_addin.commands.waves.plan import WavePlan
from xl_addin.commands.waves.targets import Assignment, Bounds, check_waves, refuse_rival, rounded
from xl_addin.reports.summary import counted
from xl_addin.reports.wording import as_entered, stretch

# A later one goes before an earlier. The check reduces the impact of oblique waves, and only for
# the directed series has Riskeer sought the worst waves with that reduction.
_ZONES = {IMPACT: Zone.IMPACT, DIRECTED_IMPACT: Zone.IMPACT, RUN_UP: Zone.RUN_UP}
_DESIGN_LEVEL = "'Waterstand bij doorsnede-eis'"

Sources = Mapping[str, Calculation]  # of one stretch, by the key of the series that it takes


def plan_grass_waves(book: Book, mode: Mode, assignments: Sequence[Assignment]) -> WavePlan:
    SettingsSheet(book).check_format()
    old, sources = OldGrassSheet(book, mode), _sources(assignments)
    old.refuse_overlap(list(sources))
    stretches = [_new_stretch(old, bounds, found) for bounds, found in sources.items()]
    replaced = [row for new in stretches for row in old.replaced_rows(new)]
    texts = {
        stretch(*new.bounds): [
            *_level_notes(old, mode, new),
            *_series_notes(new, sources[new.bounds]),
            *[old.shared_note()] * bool(old.shared_rows(new.bounds)),
        ]
        for new in stretches
    }
    told = [*notes.replaced_note(replaced), *notes.by_stretch(texts)]
    return WavePlan(
        (old.name,),
        partial(write_stretches, book, old, stretches),
        "",
        bool(replaced),
        [*told, *notes.skipped_lines(assignments), notes.period_note(old.name)],
        f"{old.name}: de golven van {counted(len(stretches), 'vak', 'vakken')} zijn ingevuld voor "
        f"{old.own}. Bereken het gras opnieuw.",
    )


def _sources(assignments: Sequence[Assignment]) -> dict[Bounds, Sources]:
    found: defaultdict[Bounds, dict[str, Calculation]] = defaultdict(dict)
    for assignment in assignments:
        calculation, sources = assignment.calculation, found[rounded(assignment.bounds)]
        check_waves(calculation)
        for key in calculation.tables:
            refuse_rival(sources.setdefault(key, calculation), assignment, key)
    return dict(sorted(found.items()))


def _new_stretch(old: OldGrassSheet, bounds: Bounds, sources: Sources) -> NewStretch:
    exported = {zone: sources[key].tables[key] for key, zone in _ZONES.items() if key in sources}
    kept = {zone: rows for zone, rows in old.zones(bounds).items() if zone not in exported}
    return NewStretch(bounds, exported, kept)


def _level_notes(old: OldGrassSheet, mode: Mode, new: NewStretch) -> Iterator[str]:
    """Riskeer stops 1 cm under the level at the Doelkans, or at a lower bound of the user's."""
    rows = [*old.rows(new.bounds), *old.shared_rows(new.bounds)]
    typed = next((n for row in rows if (n := old.number(row, "design_level")) is not None), None)
    tops = [series[-1].level for series in new.exported.values()]
    if typed is None:
        yield (
            f"Vul zelf {_DESIGN_LEVEL} in: die staat niet in de export, maar ligt ten minste 1 cm "
            f"boven de hoogste waterstand daarvan. Leeg geldt de waterstand van {mode.wave_sheet}; "
            "is die lager, dan is het oordeel te gunstig."
        )
    elif typed < max(tops):
        yield (
            f"Uw {_DESIGN_LEVEL} blijft staan, maar ligt onder de hoogste waterstand van de export "
            "en is dus te laag voor deze doelkans. Verbeter die, of het oordeel is te gunstig."
        )
    elif typed > min(tops) + notes.NEAR_THE_TOP:
        yield (
            f"Uw {_DESIGN_LEVEL} blijft staan, maar ligt boven de export; daar wordt de lijn van "
            "de golven doorgetrokken. Ga na of dit de juiste berekening is."
        )
    else:
        yield f"Uw {_DESIGN_LEVEL} blijft staan."
    if old.first_kept(new.bounds, "lowest_level") is None:
        yield "'Waterstand 1/10 per jaar' staat niet in de export. Leeg telt ook het lage gras mee."


def _series_notes(new: NewStretch, sources: Sources) -> Iterator[str]:
    if DIRECTED_IMPACT in sources:
        yield (
            "Voor golfklap is de reeks met golfrichting (toets op maat) genomen, want Gras rekent "
            "met de richting." + " De gewone reeks is overgeslagen." * (IMPACT in sources)
        )
    elif IMPACT in sources:
        yield (
            "Riskeer zoekt de gewone golfklap zonder op de richting te letten, maar Gras verlaagt "
            "de klap van scheve golven. Wis Golfrichting bij golfklap om veilig te rekenen, of "
            "exporteer de reeks met golfrichting (toets op maat)."
        )
    for zone in (zone for zone in Zone if zone not in new.exported):
        state = "die golven blijven staan" if zone in new.kept else "het oordeel is een indicatie"
        yield f"De export heeft geen {zone}; {state}."
    periods = (wave.tp for series in new.exported.values() for wave in series)
    if entered_period(min(periods), spectral=True) < SHORTEST_PERIOD:
        yield f"Een periode van 0 is ingevuld als {as_entered(SHORTEST_PERIOD)} s."
