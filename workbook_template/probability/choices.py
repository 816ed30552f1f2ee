"""Sheet Faalkansinvoer: the norm and the user's spreads. It is made once and then only read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.probability import LIMITS, Norm, Spreads
from workbook_template.book import Block, Book, CellValue, Look, cell_address
from workbook_template.plain_table import RESULT_FILL, Field, Table, create_table, read_table
from workbook_template.probability.cells import AS_TEXT, read_probability
from workbook_template.reading.cells import UnreadableCell, as_text, read_number, tidy

SHEET = "Faalkansinvoer"
FIELDS = (
    Field("name", "Grootheid", 44),
    Field("value", "Waarde", 12),
    Field("source", "Herkomst (invoer)", 30),
    Field("help", "Toelichting", 100),
)
_INTRO = (
    "INVOER VOOR DE FAALKANS",
    "Niveau 1 volgt de landelijke afspraak, en heeft genoeg aan de golven op blad Faalkansgolven.",
    "Niveau 2 rekent alleen als u de modelfactor invult. Geen bron geeft die of de spreidingen: u "
    "kiest en verantwoordt ze zelf.",
    "Een spreiding is de standaardafwijking van de natuurlijke logaritme, ongeveer de "
    "variatiecoëfficiënt. Leeg is: niet onzeker.",
)
_NUMBER = Look(number_format="General_)_)")  # away from the text beside it


class Choice(NamedTuple):
    name: str
    help: str
    is_probability: bool = False


CHOICES = {
    "signal": Choice("Signaleringswaarde [1/jaar]", "Voor de BOI-klasse. Typ 1/30000.", True),
    "maximum": Choice("Ondergrens [1/jaar]", "Of omgevingswaarde; voor de BOI-klasse.", True),
    "section_factor": Choice(
        "Lengte-effect van een vak",
        "De kans van een vak gedeeld door die van zijn dwarsprofiel; voor Riskeer en de klasse.",
    ),
    "share": Choice("Faalkansruimtefactor ω", "Leeg is 0,05, de waarde van het WBI 2017."),
    "length_factor": Choice("Lengte-effect van het traject N", "Leeg is 4, de waarde van het WBI."),
    "target": Choice(
        "Doelkans van een dwarsprofiel [1/jaar]", "Hiervoor krijgt elke rij de nodige dikte.", True
    ),
    "model_median": Choice(
        "Mediaan van de modelfactor",
        "De factor werkt op de dikte, niet op g/t. Boven 1 is de toplaag sterker dan berekend.",
    ),
    "model": Choice("Spreiding van de modelfactor", "Die bepaalt vaak de uitkomst."),
    "thickness": Choice("Spreiding van de dikte", "Bij PBA: de dikte van het PBA."),
    "density": Choice("Spreiding van de dichtheid", "Van de steen."),
    "openness": Choice(
        "Spreiding van spleten en open oppervlak", "Zuilen krijgen ten hoogste 20% open oppervlak."
    ),
    "filter_d15": Choice("Spreiding van de D15 van het filter", "De D50 schaalt mee."),
    "wave_height": Choice(
        "Spreiding van de golfhoogte",
        "De landelijke belastingen bevatten deze onzekerheid al: tel haar niet dubbel.",
    ),
    "wave_period": Choice("Spreiding van de golfperiode", "Zie de golfhoogte."),
}
SPREAD_KEYS = tuple(each.name for each in fields(Spreads))


@dataclass(frozen=True, slots=True)
class Choices:
    norm: Norm = field(default_factory=Norm)
    target: float | None = None
    spreads: Spreads | None = None
    sources: Mapping[str, str] = field(default_factory=dict)  # as the user noted them, by key
    cells: Mapping[str, str] = field(default_factory=dict)  # such as Faalkansinvoer!B7

    def cell(self, key: str) -> str:
        return self.cells.get(key, SHEET)


def read_choices_table(book: Book) -> Table | None:
    return read_table(book, SHEET, FIELDS)


def create_choices_table(
    book: Book, filled: Mapping[str, tuple[CellValue, CellValue]] | None = None
) -> None:
    """`filled` has a value and its source, by key."""
    table = create_table(book, SHEET, FIELDS, _INTRO)
    first, last = table.heading_row + 1, table.heading_row + len(CHOICES)
    for row, choice in enumerate(CHOICES.values(), first):
        book.set_look(
            table.sheet, Block(row, 2, row, 2), AS_TEXT if choice.is_probability else _NUMBER
        )
    for place in (1, len(FIELDS)):
        book.set_look(table.sheet, Block(first, place, last, place), Look(fill=RESULT_FILL))
    lines = [[c.name, *(filled or {}).get(key, (None, None)), c.help] for key, c in CHOICES.items()]
    book.write(table.sheet, first, 1, lines)


def choice_rows(table: Table) -> dict[str, int]:
    """By key. A line that is not recognised must not pass for a blank."""
    names = {row: tidy(as_text(table.value(row, "name"))).casefold() for row in table.filled_rows()}
    found = {}
    for key, choice in CHOICES.items():
        rows = [row for row, name in names.items() if name == choice.name.casefold()]
        if not rows:
            raise SteentoetsError(
                f"Op werkblad {table.sheet} ontbreekt de regel '{choice.name}'. Zet die terug."
            )
        if len(rows) > 1:
            raise SteentoetsError(
                f"{table.sheet}!{cell_address(rows[1], table.places['name'])}: '{choice.name}' "
                f"staat ook in rij {rows[0]}. Verwijder een van beide."
            )
        found[key] = rows[0]
    return found


def read_choices(table: Table | None) -> Choices:
    """A bad cell here concerns every cross-section, so it stops all."""
    if table is None:
        return Choices()
    rows, place = choice_rows(table), table.places["value"]
    cells = {key: f"{table.sheet}!{cell_address(row, place)}" for key, row in rows.items()}
    values: dict[str, Any] = {}
    problems = []
    for key, row in rows.items():
        try:
            if (value := _read(key, table.value(row, "value"))) is not None:
                values[key] = value
        except UnreadableCell as problem:
            problems.append(f"{cells[key]}: {problem}")
    spreads = {key: values.pop(key) for key in SPREAD_KEYS if key in values}
    if lacking := [key for key in SPREAD_KEYS[:2] if spreads and key not in spreads]:
        text = "Vul voor niveau 2 de mediaan en de spreiding van de modelfactor in."
        problems = problems or [f"{cells[lacking[0]]}: {text}"]
    if problems:
        raise SteentoetsError(" ".join(problems))
    target = values.pop("target", None)
    try:
        norm = Norm(**values)
    except SteentoetsError as error:
        raise SteentoetsError(f"{cells['signal']}: {error}") from None
    sources = {key: tidy(as_text(table.value(row, "source"))) for key, row in rows.items()}
    return Choices(norm, target, Spreads(**spreads) if spreads else None, sources, cells)


def _read(key: str, value: CellValue) -> float | None:
    if CHOICES[key].is_probability:
        return read_probability(value, key)
    number = read_number(value)
    if number is not None and (objection := LIMITS[key].objection(number)):
        raise UnreadableCell(objection)
    return number
