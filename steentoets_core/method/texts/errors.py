"""Why a row cannot be calculated, and what to do about it."""

from steentoets_core.method.texts.notice import Notice
from steentoets_core.model.messages import Severity


class Error(Notice):
    @property
    def severity(self) -> Severity:
        return Severity.ERROR

    # Values that no calculation can start from.
    NOT_FINITE = "", "Dit is geen bruikbaar getal. Vul een gewoon getal in."
    WAVES_NOT_FINITE = "", "Bij de golven van dit subvak staat iets dat geen bruikbaar getal is."
    NEGATIVE = "", "De waarde {value} is negatief. Vul 0 of meer in."
    LIGHTER_THAN_WATER = "density", "De soortelijke massa moet minstens 1000 kg/m³ zijn."
    DIRECTION = "dike_normal", "De richting van de dijknormaal moet tussen -360 en 360° liggen."
    NO_SUCH_WAVE_TABLE = "wave_table", "Kies golventabel 1, 2 of 3, of laat de keuze leeg."
    NOT_CALCULATED = "", "Niet berekend: een andere regel van dit dwarsprofiel heeft foute invoer."
    OUT_OF_DOMAIN = (
        "",
        "De formules hebben voor deze invoer geen uitkomst. Controleer de afmetingen, de golven "
        "en de veiligheidsfactoren op nullen en op verkeerde eenheden.",
    )

    # The cross-section.
    NO_NUMBER = "number", "Vul het nummer of de naam van het dwarsprofiel in."
    NO_SLOPE = "slope", "Vul de helling tanα in; een horizontaal segment heeft helling 0."
    NO_COORDINATES = "", "Een grens van dit segment is leeg en volgt niet uit het buursegment."
    HOLLOW = "", "Het profiel stijgt weer na een dalend segment. Splits het in twee dwarsprofielen."
    TOO_STEEP = "", "Het talud is steiler dan 1:1. Controleer de helling of de coördinaten."
    GAP = "", "Dit segment ligt meer dan 5 cm van het buursegment af. Laat de grenzen aansluiten."
    NOT_LEVEL = "top", "Bij helling 0 mogen onder- en bovengrens hoogstens 5 cm verschillen."
    NO_WIDTH = "width", "Vul bij een horizontaal segment de segmentbreedte in."
    WRONG_WIDTH = (
        "width",
        "Uit de niveaus en de helling volgt een breedte van {width} m. Verbeter of wis de "
        "segmentbreedte.",
    )
    ZERO_WIDTH = "", "Dit segment heeft geen breedte. Verbeter zijn grenzen of verwijder de regel."
    UPSIDE_DOWN = (
        "bottom",
        "De ondergrens ligt boven de bovengrens, maar de helling stijgt. Verwissel de niveaus of "
        "maak de helling negatief.",
    )
    OUT_OF_ORDER = (
        "y_left",
        "De Y-waarden lopen niet één kant op. Zet de segmenten van zee naar land.",
    )
    FLAT_START = (
        "",
        "Het eerste segment is flauwer dan 1:9 en ligt meer dan 0,2 m boven het voorland. Voeg "
        "het talud eronder toe, of verhoog het voorland.",
    )
    FLAT_START_2008 = "", "In versie 2008 moet het eerste segment minstens 1:9 steil zijn."
    STARTS_ON_CREST = "", "Het dwarsprofiel begint met de kruin. Voeg het buitentalud toe."
    ONLY_A_BERM = "", "Het buitentalud bestaat alleen uit een berm. Voeg een talud toe."
    ONLY_INNER_SLOPE = "", "Alle segmenten dalen. Voeg het buitentalud toe."
    FORESHORE_SLOPE = "foreshore_slope", "De helling van het voorland mag hoogstens 0,5 zijn."

    # The waves.
    NO_STRETCH = "start", "Geen regel van blad {sheet} omvat dit subvak. Pas van en tot aan."
    TWO_STRETCHES = (
        "start",
        "Dit subvak valt in meer dan één regel van blad {sheet}. Splits het op de grens.",
    )
    TOO_FEW_WAVES = (
        "",
        "Tabel {table} van blad {sheet} moet voor dit subvak bij minstens drie waterstanden de "
        "golfhoogte en de periode geven, en bij een ingevulde dijknormaal ook de richting.",
    )
    NO_SECTOR = (
        "dike_normal",
        "Bij een ingevulde dijknormaal moet tabel {table} van blad {sheet} beide grenzen van de "
        "golfrichting geven (van en tot).",
    )
    LEVELS_NOT_ASCENDING = "", "Laat de waterstanden op blad {sheet} van links naar rechts oplopen."
    NO_FICTITIOUS_SLOPE = (
        "",
        "De rekenwaarde van de golfhoogte is niet positief, zodat er geen fictief talud is. "
        "Controleer op blad Algemeen de factor en de vergroting van de golfhoogte.",
    )
    ITERATION_INPUT = (
        "iteration_steepness",
        "Vul voor Itereer Hs op elke regel de golfsteilheid en het aantal golven in (boven 0).",
    )

    # The top layer.
    NO_THICKNESS = "thickness", "Vul de dikte van de toplaag in."
    TOO_THIN = "thickness", "De toplaag moet minstens 0,04 m dik zijn."
    TOO_LIGHT = "density", "De soortelijke massa moet minstens 1100 kg/m³ zijn."
    TOO_HEAVY = "density", "De soortelijke massa mag hoogstens 4000 kg/m³ zijn."
    OPENING_TOO_LARGE = "opening_mm", "De karakteristieke opening (mm) is groter dan de steen zelf."
    JOINT_TOO_WIDE = "", "Een spleet mag hoogstens 200 mm breed zijn."
    NO_OPEN_AREA = "open_area_pct", "Vul bij zuilen het open oppervlak in, in procenten."
    NO_JOINTS_OR_OPEN_AREA = "butt_joint_mm", "Vul de spleetbreedte of het open oppervlak in."
    OPEN_AREA_TOO_LARGE = "open_area_pct", "Het open oppervlak van zuilen mag hoogstens 20% zijn."
    NO_JOINTS_WITH_HOLES = "butt_joint_mm", "Vul bij blokken met gaten ook de spleetbreedte in."
    NO_JOINTS_WHEN_GROUTED = (
        "butt_joint_mm",
        "Vul de spleetbreedte in: een ingegoten zetting wordt ook zonder ingieting berekend.",
    )
    INFILL_TOO_FINE = "infill_d15_mm", "De D15 van het inwasmateriaal moet minstens 0,5 mm zijn."
    GROUT_UNCLEAR = (
        "grout_depth",
        "Er is een ingietdiepte, maar het type toplaag is niet ingegoten. Kies een type dat op "
        "1 (gietasfalt) of 2 (beton) eindigt, zoals 27,01, of wis de diepte.",
    )
    STIFFNESS_UNIT = "stiffness_gpa", "De VGD-meting is groter dan 1000. Vul haar in GPa in."
    PBA_SWITCHED_OFF = "top_layer", "Dit type heeft PBA. Zet op blad Algemeen PBA aanwezig op ja."
    NO_PBA_THICKNESS = "pba_thickness", "Vul de dikte van de PBA-laag in."
    NO_PBA_GRAIN = "pba_d15_mm", "Vul de D15 van de PBA-laag in."
    PBA_ABOVE_WATER = "", "Voor PBA dat geheel boven de hoogste waterstand ligt is geen methode."
    ROCK_ABOVE_WATER = "", "Voor breuksteen boven de hoogste waterstand is geen methode."
    ROCK_ON_INNER_SLOPE = "top_layer", "Voor breuksteen op een dalend talud is geen methode."
    TOE_WITHOUT_SLOPE = "", "Een teenbestorting heeft een talud erboven nodig. Voeg dat toe."
    CURRENT_NEEDED = (
        "thickness",
        "Deze toplaag is zo licht (ΔD < 0,25 m) dat langsstroming meetelt. Zet op blad Algemeen "
        "stroming op ja en vul op blad {sheet} de stroomsnelheid in.",
    )
    PBA_CURRENT_NEEDED = (
        "pba_thickness",
        "Deze PBA-laag is zo licht (ΔD < 0,25 m) dat langsstroming meetelt. Zet op blad Algemeen "
        "stroming op ja en vul op blad {sheet} de stroomsnelheid in.",
    )

    # The layers below.
    NO_FILTER_GRAIN = "filter_d15_mm", "De onderlagen hebben een filter. Vul de D15 daarvan in."
    NO_FIRST_FILTER_GRAIN = "filter_d15_mm", "Vul de D15 van de bovenste filterlaag in."
    NO_SECOND_FILTER_GRAIN = "filter2_d15_mm", "Vul de D15 van de tweede filterlaag in."
    NO_FILTER_THICKNESS = "filter_thickness", "De onderlagen hebben een filter. Vul de dikte in."
    NO_FIRST_FILTER_THICKNESS = "filter_thickness", "Vul de dikte van de bovenste filterlaag in."
    FILTER_GRADING = "", "De D50 van het filter is kleiner dan de D15. Controleer beide."
    FILTER_TOO_FINE = "filter_d15_mm", "De D15 van het filter moet minstens {limit} mm zijn."
    SECOND_FILTER_TOO_FINE = (
        "filter2_d15_mm",
        "De D15 van de tweede filterlaag moet minstens {limit} mm zijn.",
    )
    SECOND_FILTER_SWITCHED_OFF = (
        "has_second_filter",
        "Zet op blad Algemeen de tweede filterlaag op ja, en vul dan haar gegevens in.",
    )
    SAND_GRADING = "sand_d50_mm", "Voor het zand moet gelden D15 ≤ D50 ≤ D90."
    SAND_TOO_COARSE = "sand_d15_mm", "Zand met een D15 boven 1 mm valt buiten de methode."
    CLAY_GRADING = "clay_d90_mm", "De D90 van de klei is kleiner dan de D50. Controleer beide."
    NO_CLAY_THICKNESS = "clay_thickness", "De dijk heeft een kleilaag. Vul de dikte daarvan in."
    CLAY_UNDESCRIBED = (
        "dike_body",
        "De onderlagen noemen klei. Vul de dijkopbouw of de dikte van de kleilaag in.",
    )
    CLAY_CONTRADICTED = (
        "dike_body",
        "De dijkopbouw zegt geen klei (gk), maar de onderlagen noemen klei. Pas een van beide aan.",
    )
    CLAY_DATA_WITHOUT_CLAY = (
        "dike_body",
        "De dijkopbouw zegt geen klei (gk), maar er zijn kleigegevens. Wis die, of kies kl of kk.",
    )
