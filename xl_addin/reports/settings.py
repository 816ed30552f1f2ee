"""The settings of a calculation, under their names on sheet Algemeen."""

from __future__ import annotations

from collections.abc import Iterator
from operator import attrgetter

from steentoets_core.model.editions import find_edition
from steentoets_core.model.materials import UNDERLAYERS, hundredths, materials
from steentoets_core.model.settings import Settings
from workbook_template.catalogue.entries import Kind, Setting, SettingRole
from workbook_template.catalogue.settings import EDITION_SETTING, SETTINGS
from xl_addin.reports.document import Line, Table
from xl_addin.reports.wording import as_entered, number

_DEFAULTS = Settings()
# The two choices of each setting that `Settings` keeps as a bool: for False, and for True.
_CHOICES = {
    "coordinates": ("t", "c"),
    "spectral_period": ("Tp", "Tm-1,0"),
    "rock_highest_point": ("Reference (spherical foot staff)", "Highest point"),
}
_RARE = ("switches.", "pba_properties.", "rock_")  # shown only if they are not as usual


def shown_value(settings: Settings, setting: Setting) -> str:
    value = attrgetter(setting.field)(settings)
    if setting.field == "storm_duration" and value is None:
        value = settings.area.storm_duration
    if setting is EDITION_SETTING:
        return find_edition(value).full_label
    if isinstance(value, bool):
        return _CHOICES.get(setting.field, ("nee", "ja"))[value]
    if setting.kind is Kind.TEXT:
        return str(value)
    return f"{as_entered(value)} {setting.unit.strip('-').replace('m3', 'm³')}".strip()


def general_settings(settings: Settings) -> Iterator[tuple[str, str]]:
    for setting in SETTINGS.values():
        if setting.field and setting.role in (SettingRole.GENERAL, SettingRole.SWITCH):
            value = shown_value(settings, setting)
            if not setting.field.startswith(_RARE) or value != shown_value(_DEFAULTS, setting):
                yield setting.label, value


def own_values(settings: Settings) -> Iterator[tuple[str, str]]:
    """What the user changed on sheet Info."""
    listed = materials(find_edition(settings.edition))

    def name(code: float) -> str:
        material = listed.get(hundredths(code))
        return f"{as_entered(code)} {material.description if material else ''}".strip()

    for code, factor in settings.stability_factors.items():
        material = listed.get(hundredths(code))
        usual = f" (de methode geeft {number(material.stability_factor)})" if material else ""
        yield f"Eigen stabiliteitsfactor van {name(code)}", as_entered(factor) + usual
    for code, density in settings.densities.items():
        yield f"Eigen soortelijke massa van {name(code)}", f"{as_entered(density)} kg/m³"
    for code, opening in settings.openings_mm.items():
        size = "de breedste spleet" if opening is None else f"{as_entered(opening)} mm"
        yield f"Eigen karakteristieke opening van {name(code)}", size
    for layer, porosity in settings.porosities.items():
        yield f"Eigen porositeit van {UNDERLAYERS.get(layer, layer)}", as_entered(porosity)


def design_factor_table(settings: Settings) -> Iterator[Table]:
    """The design factors that change anything, if there are such."""
    lines = []
    for setting in SETTINGS.values():
        if setting.role is SettingRole.FACTOR and setting.field:
            factor = attrgetter(setting.field.removesuffix(".factor"))(settings)
            if (factor.factor, factor.increment) != (1, 0):
                operation = "gedeeld door" if setting.operator == "/" else "maal"
                effect = f"{operation} {as_entered(factor.factor)}"
                effect += f", plus {as_entered(factor.increment)}" if factor.increment else ""
                lines.append(Line([setting.group, setting.label, effect]))
    if lines:
        yield Table(("Mechanisme", "Grootheid", "Rekenwaarde"), lines, wide=False)
