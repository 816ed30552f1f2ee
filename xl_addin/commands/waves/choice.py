"""Which calculations of an export the user means, and which of them can share a stretch."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from steentoets_core.model.messages import SteentoetsError
from workbook_template.reading.cells import quoted
from xl_addin.commands.riskeer import Calculation
from xl_addin.commands.waves.targets import Assignment, Bounds, rounded
from xl_addin.reports.wording import stretch


def choose(text: str, calculations: Sequence[Calculation]) -> list[Calculation]:
    """By name, number or location, in that order: calculations may be called 1, 2 and 3."""
    found = named(text, calculations) if text else list(calculations)
    found = found or [each for number, each in enumerate(calculations, 1) if str(number) == text]
    found = found or located(text, calculations)
    if not found:
        raise SteentoetsError(f"Berekening '{text}' staat niet in de export.")
    check_together(found)
    return found


def named(name: str, calculations: Sequence[Calculation]) -> list[Calculation]:
    wanted = name.casefold()
    return (
        [c for c in calculations if c.label == name]
        or [c for c in calculations if wanted in (c.name.casefold(), c.label.casefold())]
        or [c for c in calculations if c.located_name.casefold() == wanted]
    )


def located(location: str, calculations: Sequence[Calculation]) -> list[Calculation]:
    exact = [each for each in calculations if each.location == location]
    return exact or [c for c in calculations if c.location.casefold() == location.casefold()]


def check_together(calculations: Sequence[Calculation]) -> None:
    if reason := _why_apart(calculations):
        raise SteentoetsError(f"Er is meer dan één berekening{reason}.")


def groups(calculations: Sequence[Calculation]) -> list[list[Calculation]]:
    """Those that take one stretch: all of a location, or else those of one name there."""
    found = []
    for at_location in _split(calculations, lambda each: each.location or each.name):
        parts = _split(at_location, lambda c: c.name) if _why_apart(at_location) else [at_location]
        for part in parts:
            found += [[each] for each in part] if _why_apart(part) else [part]
    return found


def has_several_probabilities(assignments: Iterable[Assignment]) -> bool:
    """For one stone of a stretch. Zuilen at one and blokken at another still fit Toetsgolven."""
    seen: defaultdict[tuple[Bounds, str], set[str]] = defaultdict(set)
    for assignment in assignments:
        if assignment.calculation.has_probability and not assignment.calculation.is_grass:
            for table in assignment.calculation.tables:
                seen[rounded(assignment.bounds), table].add(assignment.calculation.category)
    return any(len(probabilities) > 1 for probabilities in seen.values())


def why_not_one_load(grass: Iterable[Assignment]) -> str:
    """Nothing if each stretch has one Doelkans. Both its series share the water level at that."""
    firsts: dict[Bounds, Calculation] = {}
    for each in grass:
        first = firsts.setdefault(rounded(each.bounds), each.calculation)
        if first.category != each.calculation.category:
            return (
                f"Vak {stretch(*each.bounds)} krijgt golven voor gras van zowel "
                f"{quoted(first.label)} als {quoted(each.calculation.label)}. Op Grasgolven horen "
                "alleen die bij de doorsnede-eis: noem die berekening met wat er tussen [ ] staat."
            )
    return ""


def _why_apart(calculations: Sequence[Calculation]) -> str:
    """The end of a sentence, or nothing if they can serve one stretch together."""
    tables = [(each.category, table) for each in calculations for table in each.tables]
    clash = len(set(tables)) < len(tables)
    namesakes = len({(each.name, each.category) for each in calculations}) == 1
    stone = [each for each in calculations if not each.is_grass]
    if len({each.location for each in calculations}) > 1 and (clash or not namesakes):
        return ", op verschillende locaties"
    if len({each.category for each in stone if not each.has_probability}) > 1:
        return ", en een categoriegrens is geen doelkans voor blad Faalkansgolven"
    if clash:
        return " voor dezelfde bekleding" + " en doelkans" * calculations[0].has_probability
    return ""


def _split(
    calculations: Iterable[Calculation], key: Callable[[Calculation], str]
) -> list[list[Calculation]]:
    parts = defaultdict(list)
    for calculation in calculations:
        parts[key(calculation)].append(calculation)
    return list(parts.values())
