"""The settings of Algemeen (from settings.csv), and where Info keeps what users may change."""

from __future__ import annotations

from workbook_template.book import column_number
from workbook_template.catalogue.entries import (
    Kind,
    Setting,
    SettingRole,
    Span,
    Visibility,
    read_table,
    split_choices,
)

FORMAT_VERSION = 1
"""The layout of our template. A workbook with a higher number is refused."""

SETTINGS_SHEET, INFO_SHEET = "Algemeen", "Info"

INFO_CODE_COLUMN, INFO_LABEL_COLUMN, INFO_DENSITY_COLUMN, INFO_OPENING_COLUMN = 1, 3, 5, 6
INFO_POROSITY_COLUMN = 5
WIDEST_JOINT = "s"
OWN_FACTOR_HEADING = "Eigen stabiliteitsfactor"
"""Heads a column beside the top-layer types of Info. Any free column will do."""
OWN_FACTOR_SPAN = Span(0.5, 1.7)


def _setting(line: dict[str, str]) -> Setting:
    kind, default = Kind(line["kind"]), line["default"]
    return Setting(
        name=line["name"],
        row=int(line["cell"][1:]),
        column=column_number(line["cell"][0]),
        role=SettingRole(line["role"]),
        field=line["field"],
        kind=kind,
        group=line["group"],
        label=line["label"],
        operator=line["operator"],
        unit=line["unit"],
        number_format=line["format"] or "General",
        plausible=Span.parse(line["plausible"]),
        choices=split_choices(line["choices"]),
        default=float(default) if kind.is_numeric else default or None,
        shown_when=Visibility.parse(line["shown_when"]),
        help=line["help"],
    )


SETTINGS = {line["name"]: _setting(line) for line in read_table("settings.csv")}
EDITION_SETTING = SETTINGS["editie_i"]
STAMP_SETTING = SETTINGS["laatste_berekening"]
FORMAT_SETTING = SETTINGS["formaatversie"]
