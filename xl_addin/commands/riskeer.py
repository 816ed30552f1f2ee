"""Riskeer's export of wave conditions, as it writes it or after a round trip through Excel."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from steentoets_core.model.messages import SteentoetsError
from workbook_template.files.disk import read_bytes
from workbook_template.probability.cells import read_probability
from workbook_template.reading.cells import UnreadableCell, quoted, read_number
from xl_addin.commands.delimited import filled_lines, readings, split_headings, squeezed

# By our name for it, each heading as Riskeer writes it, and the start by which it is recognised.
_HEADINGS = {
    "name": ("Naam berekening", "naamberekening"),
    "cover": ("Type bekleding", "typebekleding"),
    "level": ("Waterstand [m+NAP]", "waterstand"),
    "hs": ("Golfhoogte (Hs) [m]", "golfhoogte"),
    "tp": ("Golfperiode (Tp) [s]", "golfperiodetp"),
    "direction": ("Golfrichting t.o.v. Noord [°]", "golfrichtingtovnoord"),
}
_OPTIONAL_HEADINGS = {
    "location": ("naamhblocatie", "naamhrlocatie"),
    "category": ("categoriegrens", "doelkans"),
    "probability": ("doelkans",),
}
IMPACT, RUN_UP, DIRECTED_IMPACT = "golfklap", "golfoploop", "golfklap met golfrichting"
_STONE = {"steenzuilen": "columns", "steenblokken": "blocks"}
_GRASS = {
    "grasgolfklap": IMPACT,
    "grasgolfoploop": RUN_UP,
    # One series, under the names that it has had in Riskeer.
    "grasgolfklaptoetsopmaat": DIRECTED_IMPACT,
    "grasgolfklapvoortoetsopmaat": DIRECTED_IMPACT,
    "grasgolfklapmetgolfrichting": DIRECTED_IMPACT,
}
_TABLES = _STONE | _GRASS
_NO_RESULT = ("nan", "-", "")
_RANGES = {"level": (-50, 100), "hs": (0, 30), "tp": (0, 60), "direction": (-360, 360)}


class Condition(NamedTuple):
    level: float  # [m NAP]
    hs: float  # [m]
    tp: float  # [s]
    direction: float  # [degrees from north]


@dataclass(frozen=True, slots=True)
class Calculation:
    """`tables` are by field of `Stretch`, or by load for grass; each by ascending level."""

    name: str
    location: str
    category: str  # its Categoriegrens or Doelkans, if this version of Riskeer gives one
    has_probability: bool  # whether that is a Doelkans
    line: int  # its first
    is_grass: bool = False
    has_namesake: bool = False  # from which only the location tells it
    tables: dict[str, list[Condition]] = field(default_factory=dict)
    failed_lines: list[int] = field(default_factory=list)  # for which Riskeer found no waves

    @property
    def located_name(self) -> str:
        return f"{self.name} ({self.location})" if self.location else self.name

    @property
    def label(self) -> str:
        name = self.located_name if self.has_namesake else self.name
        return f"{name} [{self.category}]" if self.category else name

    def probability(self) -> float:
        """Read only when asked, since Toetsgolven can do with a Doelkans that Excel spoiled."""
        if not self.has_probability:
            instead = " Een categoriegrens zegt niet welke kans erbij hoort." * bool(self.category)
            raise SteentoetsError(
                f"De export heeft geen kolom Doelkans, en die is nodig voor de faalkans.{instead} "
                "Exporteer met een nieuwere Riskeer, of vul blad Faalkansgolven zelf in."
            )
        where = f"Regel {self.line} van de export, kolom Doelkans"
        try:
            probability = read_probability(self.category)
        except UnreadableCell as problem:
            raise SteentoetsError(
                f"{where}: {problem} Heeft Excel die cel veranderd? Exporteer dan opnieuw."
            ) from problem
        if probability is None:
            raise SteentoetsError(f"{where}: de kans ontbreekt.")
        return probability


def read_export(path: Path) -> list[Calculation]:
    try:
        return parse_export(read_bytes(path))
    except SteentoetsError as error:
        raise SteentoetsError(f"{path}: {error}") from error


def parse_export(data: bytes) -> list[Calculation]:
    """Those for stone and then those for grass, in the order of the file but for namesakes."""
    stone: dict[tuple[str, str, str], Calculation] = {}
    grass: dict[tuple[str, str, str], Calculation] = {}
    other_covers: dict[str, None] = {}
    for number, record in _records(data):
        table = _TABLES.get(cover := squeezed(record["cover"]))
        if table is None and not _is_skipped(cover):
            raise SteentoetsError(
                f"Regel {number}: {quoted(record['cover'])} is geen bekend type bekleding."
            )
        if table is None:
            other_covers[quoted(record["cover"])] = None
            continue
        key = record["name"], record.get("location", ""), record.get("category", "")
        new = Calculation(*key, "probability" in record, number, is_grass=cover in _GRASS)
        _add((grass if new.is_grass else stone).setdefault(key, new), table, number, record)
    found = _told_apart(stone.values()) + _told_apart(grass.values())
    if not any(calculation.tables for calculation in found):
        others = f" Wel: {', '.join([*other_covers][:5])}." if other_covers else ""
        raise SteentoetsError(
            "Er staan geen golven in voor Steen (blokken) of (zuilen), of voor Gras (golfklap) of "
            f"(golfoploop).{others}"
        )
    return found


def _is_skipped(cover: str) -> bool:
    """A bare Gras does not say for which load its waves were derived."""
    return cover == "gras" or cover.startswith("asfalt")


def _told_apart(calculations: Iterable[Calculation]) -> list[Calculation]:
    """Later namesakes go last, so that they change no number that a user's script may hold."""
    by_name: dict[tuple[str, str], list[Calculation]] = {}
    for each in calculations:
        by_name.setdefault((each.name, each.category), []).append(each)
    firsts = [replace(first, has_namesake=bool(rest)) for first, *rest in by_name.values()]
    later = [replace(each, has_namesake=True) for _, *rest in by_name.values() for each in rest]
    return firsts + sorted(later, key=lambda each: each.line)


def _add(calculation: Calculation, table: str, number: int, record: dict[str, str]) -> None:
    if any(record[name].lower() in _NO_RESULT for name in ("hs", "tp")):
        calculation.failed_lines.append(number)
        return
    condition = Condition(*(_number(number, name, record[name]) for name in Condition._fields))
    conditions = calculation.tables.setdefault(table, [])
    if any(other.level == condition.level and other != condition for other in conditions):
        raise SteentoetsError(
            f"Regel {number}: berekening {quoted(calculation.label)} heeft bij waterstand "
            f"{record['level']} al andere golven. Geef elke berekening in Riskeer een eigen naam."
        )
    conditions[:] = sorted({*conditions, condition})


def _number(line: int, name: str, text: str) -> float:
    where, (low, high) = f"Regel {line}, kolom {_HEADINGS[name][0]}", _RANGES[name]
    try:
        value = read_number(text)
    except UnreadableCell as problem:
        raise SteentoetsError(f"{where}: {quoted(text)} is geen getal.") from problem
    if value is None or not low <= value <= high:
        raise SteentoetsError(f"{where}: {quoted(text)} ligt niet tussen {low} en {high}.")
    return value


def _records(data: bytes) -> Iterator[tuple[int, dict[str, str]]]:
    """Each line under the headings with its number, and its cells by our name for them."""
    lines = filled_lines(data)
    # A user may have typed a title above the headings.
    first = next(
        (i for i, (_, line) in enumerate(lines) if _HEADINGS["name"][1] in squeezed(line)), 0
    )
    separator, headings = split_headings(lines[first][1] if lines else "")
    places = _places(headings)
    for number, line in lines[first + 1 :]:
        cells = min(readings(line, separator), key=lambda cells: len(cells) < len(headings))
        if len(cells) < len(headings) or any(cells[len(headings) :]):
            cells = _realigned(number, cells, headings, places)
        if cells[: len(headings)] != headings:  # two exports may have been pasted together
            yield number, {name: cells[place] for name, place in places.items()}


def _places(headings: Sequence[str]) -> dict[str, int]:
    def find(*starts: str) -> int | None:
        return next((i for i, h in enumerate(headings) if squeezed(h).startswith(starts)), None)

    places = {name: find(start) for name, (_, start) in _HEADINGS.items()}
    if missing := [_HEADINGS[name][0] for name, place in places.items() if place is None]:
        raise SteentoetsError(
            f"In de kopregel ontbreekt de kolom {', '.join(missing)}. Kies het .csv-bestand "
            "dat Riskeer maakt bij het exporteren van de golfcondities."
        )
    places |= {name: find(*starts) for name, starts in _OPTIONAL_HEADINGS.items()}
    return {name: place for name, place in places.items() if place is not None}


def _realigned(
    number: int, cells: list[str], headings: Sequence[str], places: dict[str, int]
) -> list[str]:
    """Mend a line on which a comma in a name made extra cells.

    Which name had the comma cannot be told, so the calculation's takes the extra cells. The waves
    come after all names, and are right either way.
    """
    extra, name = len(cells) - len(headings), places["name"]
    mended = [*cells[:name], ", ".join(cells[name : name + extra + 1]), *cells[name + extra + 1 :]]
    if extra > 0 and name < places["cover"] and _is_cover(mended[places["cover"]]):
        return mended
    raise SteentoetsError(
        f"Regel {number} heeft {len(cells)} kolommen, en de kopregel {len(headings)}."
    )


def _is_cover(text: str) -> bool:
    return squeezed(text).startswith((*_STONE, "gras", "asfalt"))
