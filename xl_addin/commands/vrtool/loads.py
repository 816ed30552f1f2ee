"""VRTOOL's waves as the tables that the method takes, and what is assumed on the way."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from steentoets_core.method.loads.wave_formulas import entered_period
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.probability import one_in
from steentoets_core.model.settings import Settings
from steentoets_core.model.waves import Waves, WaveTable
from xl_addin.commands.vrtool.qvar import Load
from xl_addin.reports.wording import listed, number


def wave_tables(
    loads: Sequence[Load], own: WaveTable, settings: Settings
) -> dict[float, WaveTable]:
    """By exceedance. The daily levels and the least Hs stay those of the workbook's `own` table."""
    return {
        load.exceedance: _table(load, _with_waves(load, loads), own, settings) for load in loads
    }


def _with_waves(load: Load, loads: Sequence[Load]) -> Load:
    """A table is empty if all of VRTOOL's levels lie on the grass, which does not spare the stone.

    The waves of a rarer storm then err on the safe side.
    """
    for other in loads:
        if other.conditions and other.exceedance <= load.exceedance:
            return other
    raise SteentoetsError(
        f"'{load.key}' heeft geen golven, en een zeldzamere tabel van dat zichtjaar ook niet. Dat "
        "maakt de steen niet onbelast: laat VRTOOL ook bij lagere waterstanden rekenen."
    )


def _table(load: Load, source: Load, own: WaveTable, settings: Settings) -> WaveTable:
    # The method extends the outer lines of a table, so a repeat at each end keeps them level.
    # That also makes the three levels that it needs.
    first, last = source.conditions[0], source.conditions[-1]
    below, above = first._replace(level=first.level - 1), last._replace(level=last.level + 1)
    levels, hs, tp, direction = zip(below, *source.conditions, above, strict=True)
    periods = [entered_period(each, spectral=settings.spectral_period) for each in tp]
    waves = Waves(hs, periods, direction)
    stretches = [
        replace(stretch, design_level=load.design_level, columns=waves, blocks=waves, rock=waves)
        for stretch in own.stretches
    ]
    return WaveTable(levels, stretches)


def assumptions(loads: Sequence[Load]) -> Iterator[str]:
    """For the tables of one year."""
    beyond = []
    for load in loads:
        source, chance = _with_waves(load, loads), one_in(load.exceedance)
        if source is not load:
            yield (
                f"De tabel bij {chance} ('{load.key}') is leeg; de golven bij "
                f"{one_in(source.exceedance)} zijn gebruikt, met het eigen MHW."
            )
        if (excess := round(load.design_level - source.conditions[-1].level, 2)) > 0:
            beyond.append(f"{chance} ({number(excess)} m)")
    if beyond:
        yield f"Het MHW ligt boven de laatste waterstand van de tabel bij {listed(beyond)}."
