"""The ribbon tab as data. The XML, the dispatcher and the manual's test all read it."""

from __future__ import annotations

from dataclasses import dataclass

_QUICK_ACTIONS = ("rows.", "view.", "calculation.calculate_cross_section")


@dataclass(frozen=True, slots=True)
class Button:
    """`action` names a function in the package `actions`. It gets the session and `arguments`."""

    id: str
    label: str
    tip: str
    icon: str  # one of Office's own pictures (imageMso)
    action: str
    arguments: tuple[object, ...] = ()
    large: bool = False

    @property
    def is_quick(self) -> bool:
        """Whether it runs in the Python that stays. Long work gets one of its own."""
        return self.action.startswith(_QUICK_ACTIONS)


@dataclass(frozen=True, slots=True)
class Menu:
    id: str
    label: str
    tip: str
    icon: str
    buttons: tuple[Button, ...]


def _go_to(key: str, label: str, *fields: str) -> Button:
    """It goes to the first of `fields` that the sheet has and shows."""
    tip = f"Gaat in dezelfde regel naar de kolommen van {label}."
    return Button(f"ga_{key}", label, tip, "GoTo", "view.go_to", (label, fields))


_CALCULATE = (
    Button(
        "bereken_alles",
        "Bereken alles opnieuw",
        "Berekent alle regels van TOETSING of ONTWERP. Op die bladen doet F9 hetzelfde.",
        "CalculateNow",
        "calculation.calculate_sheet",
        large=True,
    ),
    Button(
        "bereken_profiel",
        "Bereken huidig dwarsprofiel",
        "Berekent alleen het dwarsprofiel waarin de cursor staat.",
        "CalculateSheet",
        "calculation.calculate_cross_section",
        large=True,
    ),
    Menu(
        "itereer",
        "Itereer",
        "Zoekt de grens van de stabiliteit voor het dwarsprofiel waarin de cursor staat.",
        "WhatIfAnalysisMenu",
        (
            Button(
                "itereer_hs",
                "Itereer Hs",
                "Zoekt de hoogste golf waarbij de toplaag stabiel is. De invoer blijft staan.",
                "WhatIfAnalysisMenu",
                "calculation.iterate",
                ("hs",),
            ),
            Button(
                "itereer_d",
                "Itereer D",
                "Vervangt de dikte van de toplaag door de kleinste die stabiel is. Vraagt eerst.",
                "WhatIfAnalysisMenu",
                "calculation.iterate",
                ("d",),
            ),
            Button(
                "itereer_rho",
                "Itereer Rho",
                "Vervangt de dichtheid van de toplaag door de laagste die stabiel is. "
                "Vraagt eerst.",
                "WhatIfAnalysisMenu",
                "calculation.iterate",
                ("rho",),
            ),
        ),
    ),
)

_ROWS = (
    Button(
        "regels_invoegen",
        "Invoegen lege regel(s)",
        "Voegt boven de selectie zoveel lege regels in als er geselecteerd zijn.",
        "SheetRowsInsert",
        "rows.insert_empty",
    ),
    Button(
        "regel_dupliceren",
        "Invoegen kopie van huidige regel",
        "Zet een kopie onder de regel van de cursor. Werkt ook op de golvenbladen.",
        "PasteDuplicate",
        "rows.insert_copy",
    ),
    Button(
        "regels_verwijderen",
        "Verwijderen regel(s)",
        "Verwijdert de geselecteerde regels, ook op de golvenbladen. Vraagt eerst.",
        "SheetRowsDelete",
        "rows.delete",
    ),
    Button(
        "klembord_knippen",
        "Verplaats regel(s) naar klembord",
        "Onthoudt de geselecteerde regels. Ze verdwijnen hier pas als u ze elders invoegt.",
        "Cut",
        "rows.to_clipboard",
        (True,),
    ),
    Button(
        "klembord_kopieren",
        "Kopieer regel(s) naar klembord",
        "Onthoudt de geselecteerde regels, om ze in dit blad, een ander blad of een andere "
        "werkmap in te voegen.",
        "Copy",
        "rows.to_clipboard",
        (False,),
    ),
    Button(
        "klembord_invoegen",
        "Invoegen regel(s) van klembord",
        "Voegt de onthouden regels boven de selectie in. Elke waarde komt in de kolom met "
        "dezelfde naam.",
        "Paste",
        "rows.paste",
    ),
)

_COPY = (
    Button(
        "naar_ontwerp",
        "Kopieer regel naar ontwerp",
        "Zet de invoer van de geselecteerde regels van TOETSING onderaan in ONTWERP.",
        "OutlineDemote",
        "rows.copy_selection",
        ("TOETSING",),
    ),
    Button(
        "naar_toetsing",
        "Kopieer regel naar toetsing",
        "Zet de invoer van de geselecteerde regels van ONTWERP onderaan in TOETSING.",
        "OutlinePromote",
        "rows.copy_selection",
        ("ONTWERP",),
    ),
    Button(
        "profiel_overzetten",
        "Kopieer dwarsprofiel",
        "Zet het hele dwarsprofiel van de cursor van TOETSING in ONTWERP, of andersom.",
        "TableSelect",
        "rows.copy_cross_section",
    ),
)

_VIEW = (
    Menu(
        "ga_naar",
        "Ga naar",
        "Springt in dezelfde regel naar een groep kolommen.",
        "GoTo",
        (
            _go_to("vakgrenzen", "Vakgrenzen", "start"),
            _go_to("toplaag", "Toplaag", "thickness"),
            _go_to("filter", "Bovenste filterlaag", "filter_thickness"),
            _go_to("filter2", "Tweede filterlaag", "filter2_thickness", "has_second_filter"),
            _go_to("geotextiel", "Geotextiel", "geotextile_o90_mm"),
            _go_to("klei", "Klei", "dike_body"),
            _go_to("zand", "Zand", "sand_d15_mm"),
            _go_to("golven", "Golven en water", "h_ghw"),
            _go_to("afschuiving", "Afschuiving", "score_afschuif"),
            _go_to("transport", "Materiaaltransport", "score_filter"),
            _go_to(
                "stabiliteit",
                "Stabiliteit toplaag",
                "veiligheidsfactor_reststerkte",
                "c_berm_hs_over_deltad",
            ),
            _go_to("reststerkte", "Reststerkte", "t_restf"),
            _go_to("eindscore", "Eindscore", "eindscore"),
            _go_to("meldingen", "Waarschuwing/Foutmelding", "fout"),
        ),
    ),
    Button(
        "vorig_profiel",
        "Vorig profiel",
        "Gaat naar het vorige dwarsprofiel, in de figuur of in TOETSING en ONTWERP.",
        "ReviewPreviousComment",
        "view.step",
        (-1,),
    ),
    Button(
        "volgend_profiel",
        "Volgend profiel",
        "Gaat naar het volgende dwarsprofiel, in de figuur of in TOETSING en ONTWERP.",
        "ReviewNextComment",
        "view.step",
        (1,),
    ),
    Menu(
        "geometrie",
        "Geometrie",
        "Rekent alle profielen om van taludhellingen naar coördinaten, of andersom.",
        "ChartTypeXYScatterInsertGallery",
        (
            Button(
                "naar_coordinaten",
                "Naar coördinaten",
                "Vult de coördinaten uit de niveaus en hellingen, en rekent er voortaan mee.",
                "ChartTypeXYScatterInsertGallery",
                "view.switch_geometry",
                (True,),
            ),
            Button(
                "naar_hellingen",
                "Naar taludhellingen",
                "Vult de niveaus en hellingen uit de coördinaten, en rekent er voortaan mee.",
                "ChartTypeLineInsertGallery",
                "view.switch_geometry",
                (False,),
            ),
        ),
    ),
    Button(
        "tussenresultaten",
        "Tussenresultaten",
        "Toont of verbergt de kolommen met tussenresultaten (Ctrl+Shift+F9).",
        "OutlineShowDetail",
        "view.toggle_intermediates",
    ),
    Button(
        "instellingen",
        "Pas instellingen toe",
        "Toont en verbergt kolommen en bladen volgens Algemeen, zonder te rekenen.",
        "Refresh",
        "view.apply_settings",
    ),
)

_INSIGHT = (
    Button(
        "uitleg",
        "Uitleg",
        "Laat zien waarom de regel van de cursor deze score heeft, en wat hem goed zou maken.",
        "Info",
        "pages.explain",
        large=True,
    ),
    Button(
        "rapport",
        "Rapport",
        "Maakt een rapport van de hele werkmap, om af te drukken of mee te sturen.",
        "FilePrintPreview",
        "pages.report",
        large=True,
    ),
    Button(
        "controle",
        "Controle",
        "Berekent het blad en noemt de regels met 'Let op': uitkomsten van de methode die bij "
        "narekenen twijfel verdienen.",
        "AcceptInvitation",
        "calculation.audit",
    ),
    Button(
        "vergelijk",
        "Vergelijk",
        "Vergelijkt met de opgeslagen resultaten, een andere editie of een andere werkmap.",
        "ReviewCompareTwoVersions",
        "pages.compare",
    ),
    Button(
        "ontwerptabel",
        "Ontwerptabel",
        "Geeft voor het dwarsprofiel van de cursor in ONTWERP de benodigde dikte per zuiltype "
        "en dichtheid.",
        "TableInsert",
        "pages.design_table",
    ),
    Button(
        "gras",
        "Gras",
        "Beoordeelt al het gras op erosie en afschuiven, en vult het blad Gras.",
        "ChartTypeAreaInsertGallery",
        "calculation.assess_grass",
    ),
    Button(
        "faalkans",
        "Faalkans",
        "Berekent de kans dat de toplaag bezwijkt onder golven, en vult het blad Faalkans.",
        "PercentStyle",
        "calculation.assess_probability",
    ),
    Button(
        "maatwerk",
        "Maatwerk",
        "Past de onderzoeksmodellen voor afschuiven en klemming toe op de regel van de cursor. "
        "Geen score verandert.",
        "FunctionWizard",
        "tailored.study",
    ),
)

_INPUT = (
    Button(
        "golven",
        "Golven uit Riskeer",
        "Vult het golvenblad, of de golven voor faalkans of gras, met een export van Riskeer.",
        "ImportTextFile",
        "waves.import_waves",
    ),
    Button(
        "import_2014",
        "Kopieer van Steentoets2014",
        "Neemt de regels van het blad 'Invoer van Steentoets2014' over in TOETSING.",
        "ImportExcel",
        "imports.import_2014",
    ),
    Button(
        "eigen_factoren",
        "Eigen stabiliteitsfactoren",
        "Vervangt de stabiliteitsfactor van een type toplaag, bijvoorbeeld na nieuwe proeven.",
        "PropertySheet",
        "imports.own_factors",
    ),
)

_WORKBOOK = (
    Button(
        "nieuw",
        "Nieuw",
        "Maakt een lege Steentoets-werkmap en opent die.",
        "FileNew",
        "workbooks.new",
    ),
    Button(
        "voorbeeld",
        "Voorbeeld",
        "Opent een ingevulde en berekende werkmap om mee te oefenen.",
        "FileOpen",
        "workbooks.example",
    ),
    Button(
        "converteer",
        "Converteer",
        "Zet de invoer van deze werkmap in een nieuwe werkmap. De oude blijft zoals hij is.",
        "UpgradeWorkbook",
        "workbooks.convert",
    ),
    Button(
        "zelftest",
        "Zelftest",
        "Probeert in een kladwerkmap of Steentoets goed met dit Excel samenwerkt, en schrijft "
        "een kort verslag zonder uw gegevens.",
        "Spelling",
        "workbooks.self_test",
    ),
    Button("help", "Help", "Opent de handleiding.", "Help", "pages.manual", large=True),
)

GROUPS: dict[str, tuple[Button | Menu, ...]] = {
    "Berekenen": _CALCULATE,
    "Regels": _ROWS,
    "Toetsing en ontwerp": _COPY,
    "Beeld": _VIEW,
    "Inzicht": _INSIGHT,
    "Invoer": _INPUT,
    "Werkmap": _WORKBOOK,
}

BUTTONS: dict[str, Button] = {
    button.id: button
    for controls in GROUPS.values()
    for control in controls
    for button in (control.buttons if isinstance(control, Menu) else (control,))
}
