"""Sheet Algemeen as `Settings`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any, TypeVar

from steentoets_core.model.editions import Edition, UnknownEditionError, find_edition
from steentoets_core.model.messages import Message, Severity, SteentoetsError
from steentoets_core.model.segments import YES_WORDS
from steentoets_core.model.settings import Area, Settings
from workbook_template.book import Book, CellValue, cell_address, find_sheet
from workbook_template.catalogue.entries import Kind, Setting, SettingRole
from workbook_template.catalogue.settings import (
    EDITION_SETTING,
    FORMAT_SETTING,
    FORMAT_VERSION,
    SETTINGS,
    SETTINGS_SHEET,
)
from workbook_template.catalogue.sheets import BANNER_ROW, Mode
from workbook_template.reading.cells import (
    CELL_MESSAGE,
    NO_WORDS,
    UnreadableCell,
    as_text,
    cell,
    is_blank,
    quoted,
    read_number,
    refuse_unusable,
)
from workbook_template.reading.edition import EditionNeededError, named_edition
from workbook_template.reading.info import own_value_slips, read_own_values
from workbook_template.reading.layout import require_sheet
from workbook_template.reading.modes import main_modes
from workbook_template.reading.slips import likely_slip

_Record = TypeVar("_Record")

_WAVE_FACTORS_2010 = ("design_factors.transport_wave_", "design_factors.sliding_wave_")
_TRUE_CHOICES = {
    "coordinates": "c",
    "spectral_period": "Tm-1,0",
    "rock_highest_point": "Highest point",
}


class SettingsSheet:
    """The cells of Algemeen, found by the names in its hidden columns A and B."""

    def __init__(self, book: Book) -> None:
        require_steentoets(book)
        self.sheet = require_sheet(book, SETTINGS_SHEET)
        self.grid = book.read(self.sheet)
        self._rows = {
            (column, as_text(cell(self.grid, row, column)).strip().lower()): row
            for row in range(len(self.grid), 0, -1)
            for column in (1, 2)
        }

    @property
    def is_template(self) -> bool:
        """Whether this is our own workbook rather than one of the original."""
        return self.place(FORMAT_SETTING) is not None

    def place(self, setting: Setting) -> tuple[int, int] | None:
        row = self._rows.get((setting.name_column, setting.name.lower()))
        return (row, setting.column) if row else None

    def value(self, setting: Setting) -> CellValue:
        place = self.place(setting)
        return cell(self.grid, *place) if place else None

    def choice(self, setting: Setting) -> str:
        """The choice of a drop-down, spelt as in the catalogue."""
        value = self.value(setting)
        if is_blank(value) and (not self.place(setting) or setting.role is SettingRole.SWITCH):
            return as_text(setting.default)
        try:
            refuse_unusable(value)
        except UnreadableCell as problem:
            raise self.error(setting, str(problem)) from problem
        word = _squeezed(as_text(value))
        if setting.kind is Kind.ANSWER and (word in YES_WORDS or word in NO_WORDS or not word):
            return "ja" if word in YES_WORDS else "nee"
        for choice in setting.choices:
            if word == _squeezed(choice):
                return choice
        what = f"{quoted(value)} is geen geldige keuze" if word else "De cel is leeg"
        raise self.error(setting, f"{what}. Kies uit: {', '.join(setting.choices)}.")

    def number(self, setting: Setting) -> float:
        """A blank cell counts as 0, as in the original."""
        try:
            value = self.value(setting) if self.place(setting) else setting.default
            return read_number(value, setting.kind, setting.unit) or 0.0
        except UnreadableCell as problem:
            raise self.error(setting, str(problem)) from problem

    def located(self, setting: Setting, text: str) -> str:
        address = cell_address(*self.place(setting) or (setting.row, setting.column))
        return f"{self.sheet}!{address} ({setting.label}): {text}"

    def error(self, setting: Setting, text: str) -> SteentoetsError:
        return SteentoetsError(self.located(setting, text))

    def check_format(self) -> None:
        version = self.number(FORMAT_SETTING)
        if version > FORMAT_VERSION:
            raise self.error(
                FORMAT_SETTING,
                f"De werkmap heeft formaat {version:g} en dit programma kent alleen formaat "
                f"{FORMAT_VERSION}. Installeer een nieuwere versie van Steentoets.",
            )


def require_steentoets(book: Book) -> None:
    if not any(find_sheet(book, mode.sheet) for mode in main_modes(book)):
        raise SteentoetsError(
            "Dit is geen werkmap van Steentoets: er is geen werkblad TOETSING of ONTWERP."
        )


def read_settings(book: Book, edition: str | None = None, mode: Mode | None = None) -> Settings:
    """The settings, for the workbook's own edition unless another is given.

    With a `mode`, its own sheet names the edition, and an assessment ignores the design factors.
    """
    sheet = SettingsSheet(book)
    sheet.check_format()
    area = SETTINGS["gebied_i"]
    if not sheet.place(area):
        raise sheet.error(area, f"De naam {area.name} ontbreekt in de (verborgen) kolom A.")
    rules = find_edition(edition) if edition else _own_edition(book, sheet, mode)
    settings = Settings(edition=rules.number, **asdict(read_own_values(book, rules)))
    for setting in SETTINGS.values():
        if _applies(setting, sheet, mode, settings):
            value = _field_value(setting, sheet)
            try:
                settings = _with_field(settings, setting.field, value)
            except SteentoetsError as problem:
                raise sheet.error(setting, str(problem)) from problem
    return settings


def require_edition(book: Book, mode: Mode | None = None) -> None:
    """For a button that asks questions before it reads the workbook."""
    _own_edition(book, SettingsSheet(book), mode)


def read_choices(book: Book) -> dict[str, str]:
    """Every drop-down setting by name. One that cannot be read takes its default."""
    sheet = SettingsSheet(book)
    choices = {}
    for setting in SETTINGS.values():
        try:
            if setting is EDITION_SETTING:
                choices[setting.name] = _own_edition(book, sheet, None).short_name
            elif setting.choices:
                choices[setting.name] = sheet.choice(setting)
        except EditionNeededError as unknown:  # nothing is calculated with these choices
            choices[setting.name] = unknown.nearest.short_name
        except SteentoetsError:
            choices[setting.name] = as_text(setting.default)
    return choices


def doubtful_settings(book: Book, mode: Mode, settings: Settings) -> Iterator[str]:
    """What can be calculated with, but is unlikely to be meant."""
    sheet = SettingsSheet(book)
    for setting in SETTINGS.values():
        is_factor = setting.role is SettingRole.FACTOR and _applies(setting, sheet, mode, settings)
        if is_factor and (factor := sheet.number(setting)) <= 0:
            yield sheet.located(
                setting,
                f"Gerekend is met een veiligheidsfactor van {as_text(factor).replace('.', ',')}. "
                "Vul een getal groter dan 0 in; 1 is neutraal.",
            )
    storm, usual = SETTINGS["stormduur_i"], settings.area.storm_duration
    is_ignored = settings.storm_duration is None and not sheet.is_template
    if is_ignored and sheet.value(storm) not in (None, usual):
        yield sheet.located(
            storm,
            f"Hier staat {quoted(sheet.value(storm))}, maar gerekend is met de {usual:g} uur van "
            f"gebied {settings.area}. Kies het gebied Anders voor een eigen stormduur.",
        )


def setting_slips(book: Book, mode: Mode, settings: Settings) -> list[Message]:
    """A remark for each number on Algemeen or Info that counts, and is probably a slip."""
    sheet = SettingsSheet(book)
    places = {
        setting: place
        for setting in SETTINGS.values()
        if setting.plausible
        and _applies(setting, sheet, mode, settings)
        and (place := sheet.place(setting))
    }
    percentages = book.percentages(sheet.sheet, places.values())
    texts = list(own_value_slips(book, settings))
    for setting, place in places.items():
        value, as_percentage = sheet.number(setting), place in percentages
        if text := likely_slip(value, setting.plausible, setting.unit, as_percentage=as_percentage):
            texts.append(sheet.located(setting, text))
    return [Message(Severity.REMARK, text, code=CELL_MESSAGE) for text in texts]


def _applies(setting: Setting, sheet: SettingsSheet, mode: Mode | None, settings: Settings) -> bool:
    edition = find_edition(settings.edition)
    if setting.field.startswith(_WAVE_FACTORS_2010) and not edition.wave_factors_per_mechanism:
        return False
    if setting.role is SettingRole.SWITCH and setting.kind is Kind.ANSWER:
        return edition.has_switches
    if setting.role in (SettingRole.FACTOR, SettingRole.INCREMENT):
        return bool(setting.field) and (mode is None or mode.design)
    if setting.field == "storm_duration":
        # Only the original's macros keep this hidden cell in step with any other area.
        return sheet.choice(SETTINGS["gebied_i"]) == Area.ANDERS
    if setting.field.startswith("pba_properties"):
        return sheet.choice(SETTINGS["PBA_default_waarden_i"]) == "aangepast"
    return bool(setting.field) and setting is not EDITION_SETTING


def _field_value(setting: Setting, sheet: SettingsSheet) -> object:
    if setting.kind is Kind.ANSWER:
        return sheet.choice(setting) == "ja"
    if setting.field in _TRUE_CHOICES:
        return sheet.choice(setting) == _TRUE_CHOICES[setting.field]
    if setting.choices:
        return int(sheet.choice(setting)) if setting.kind is Kind.WHOLE else sheet.choice(setting)
    return sheet.number(setting)


def _with_field(record: _Record, path: str, value: object) -> _Record:
    """A copy of nested frozen records with one field changed, such as `switches.version`."""
    name, _, rest = path.partition(".")
    outer: Any = record
    inner = _with_field(getattr(record, name), rest, value) if rest else value
    changed: _Record = replace(outer, **{name: inner})
    return changed


def _own_edition(book: Book, sheet: SettingsSheet, mode: Mode | None) -> Edition:
    if chosen := as_text(sheet.value(EDITION_SETTING)).strip():
        try:
            return find_edition(chosen)
        except UnknownEditionError as problem:
            raise sheet.error(EDITION_SETTING, f"{problem} Kies er een uit de lijst.") from problem
    modes = [*filter(None, [mode]), *main_modes(book)]
    names = [name for other in modes if (name := find_sheet(book, other.sheet))]
    for name in names:
        if edition := named_edition(book, name):
            return edition
    raise SteentoetsError(
        f"{names[0]}!A{BANNER_ROW} noemt geen editie, zoals 'STEENTOETS versie 17.1.2.1'. "
        "Kies een editie met --editie, of zet die tekst in de cel."
    )


def _squeezed(text: str) -> str:
    return "".join(text.lower().replace(".", ",").split())
