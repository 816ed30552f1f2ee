"""What the audit finds: the result is the original's, but it deserves doubt."""

from steentoets_core.method.texts.notice import Notice
from steentoets_core.model.messages import Severity


class Remark(Notice):
    @property
    def severity(self) -> Severity:
        return Severity.REMARK

    # A thickness to be built.
    MINIMUM_FAILS = (
        "",
        "De berekende minimale dikte van {reported} m voldoet bij narekenen niet; {passing} m wel.",
    )
    NO_THICKNESS_PASSES = (
        "",
        "De berekende minimale dikte van {reported} m voldoet bij narekenen niet, en er is tot 4 m "
        "geen dikte gevonden die wel voldoet.",
    )
    GROUT_LIMITS_THICKNESS = (
        "grout_depth",
        "De berekende minimale dikte van {reported} m voldoet bij narekenen niet, en bij deze "
        "ingietdiepte ook geen grotere dikte. Giet dieper in.",
    )
    THICKER_FAILS = (
        "",
        "Niet elke toplaag boven de minimale dikte voldoet: met {thickness} m voldoet ze niet.",
    )
    UNDERLAYER_IS_DESIGN_VALUE = (
        "",
        "De benodigde klei- of filterdikte is een rekenwaarde. Met de veiligheidsfactor erbij moet "
        "{thickness} m worden aangelegd.",
    )

    # The top layer passes, but should not.
    MISSED_LEVEL = (
        "",
        "Bij waterstand {level} m is g/t {stability} en voldoet de toplaag niet. De zoekmethode "
        "van Steentoets slaat die waterstand over.",
    )
    FAILED_IN_SEARCH = (
        "",
        "Bij waterstand {level} m vond de zoekmethode een g/t van {stability}. De toplaag voldoet "
        "alleen doordat de eindberekening een andere golfperiode gebruikt.",
    )
    NO_LOAD_CALCULATED = (
        "",
        "De toplaag geldt als onbelast omdat het fictieve talud of de golfoploop niet te bepalen "
        "is. Ze is dus niet echt beoordeeld.",
    )
    UNEVEN_DAM = (
        "unevenness",
        "De oneffenheden zijn zo groot dat de overslaande golven een steen kunnen lostrekken "
        "(formule 6.17 tot 6.22). Steentoets laat die toets buiten de score.",
    )
    ROCK_DIMENSIONS = (
        "",
        "De breuksteen ligt te dun of te smal; de score houdt daar geen rekening mee.",
    )
    ROCK_ANGLE_TWICE = (
        "dike_normal",
        "De gunstige invloed van scheve golven telt bij breuksteen dubbel. Eenmaal geteld is g/t "
        "{stability} en voldoet de steen niet.",
    )
    GROUT_DEEPER_THAN_STONE = (
        "grout_depth",
        "De ingieting is dieper dan de steen dik is. Met een ingieting over de steendikte is g/t "
        "{stability} en voldoet de toplaag niet.",
    )
    CLAMPING_NOT_POSSIBLE = (
        "clamped",
        "Blokken en bermen tellen niet als geklemd, maar krijgen hier wel de klemfactor 1,4. "
        "Zonder die factor is g/t {stability} en voldoet de toplaag niet.",
    )
    STABILITY_FACTOR_LOST = (
        "top_layer",
        "Deze editie vergeet onder een PBA-overlaging de stabiliteitsfactor van de steen. Met die "
        "factor is g/t {stability} en voldoet de toplaag niet.",
    )
    HOLES_IN_COLUMNS = (
        "hole1_count",
        "Gaten in zuilen maken de toplaag in Steentoets veel te doorlatend. Zonder de gaten is g/t "
        "{stability} en voldoet ze niet.",
    )
    SAFETY_FACTOR_TOO_LOW = (
        "clay_quality",
        "De veiligheidsfactor rekent op klei waarvan de kwaliteit of de aanwezigheid niet blijkt. "
        "Zonder die klei is g/t {stability} en voldoet de toplaag niet.",
    )
    SLOPE_FACTOR_LEFT_OUT = (
        "",
        "Op een talud van één segment past Steentoets de veiligheidsfactor op de helling niet toe. "
        "Met die factor is g/t {stability} en voldoet de toplaag niet.",
    )
    POROSITY_FACTOR_LEFT_OUT = (
        "filter_porosity",
        "De doorlatendheid van het filter mist de veiligheidsfactor op de porositeit. Met die "
        "factor is g/t {stability} en voldoet de toplaag niet.",
    )

    # Other mechanisms.
    CURRENT_FACTOR_LEFT_OUT = (
        "",
        "De score voor stroming gebruikt de stroomsnelheid zonder veiligheidsfactor. Met de "
        "rekenwaarde van {velocity} m/s voldoet de toplaag niet.",
    )
    HIDDEN_SECOND_FILTER = (
        "filter2_thickness",
        "Door de uitgeschakelde tweede filterlaag is het opwaartse verhang 0, zodat transport uit "
        "de ondergrond niet echt is getoetst. Zet de tweede filterlaag op blad Algemeen op ja.",
    )
    COARSE_SAND = (
        "sand_d50_mm",
        "De regels die dit zand goedkeuren gelden niet voor een D50 boven 1 mm.",
    )

    # The final score.
    GOOD_WITH_UNKNOWN = "", "Het ontwerp heet goed, maar {mechanisms} is niet beoordeeld."
    RESCUED_BY_SECOND_FAILURE = (
        "",
        "De eindscore voldoet alleen doordat naast de toplaag nog een mechanisme faalt. Met "
        "alleen de falende toplaag zou ze niet voldoen.",
    )
    RESCUED_WITHOUT_CHECK = (
        "",
        "De eindscore voldoet dankzij reststerkte, maar die is niet getoetst: op blad Algemeen "
        "staat 'Erosie van de onderlagen meetellen' op nee.",
    )
    RESCUED_BY_UNKNOWN_CLAY = (
        "clay_quality",
        "De eindscore voldoet dankzij de klei, maar de onbekende kwaliteit '{quality}' is als goed "
        "opgevat. Vul c1, c2 of c3 in.",
    )

    # A pass that rests on an assumption, or on chance.
    PASSES_ON_A_BLANK = (
        "",
        "Deze cel is leeg, en de regel voldoet met de aangenomen waarde. Met {value}, wat ook "
        "gewoon is, voldoet hij niet. Vul de werkelijke waarde in.",
    )
    PASSES_ON_EXPERIENCE = (
        "experience",
        "De regel voldoet alleen door de goede ervaring (g), die de berekening vervangt. "
        "Nagerekend voldoet {mechanisms} niet.",
    )
    PASSES_BY_CHANCE = (
        "",
        "De waterstand op blad {sheet} heeft meer dan vier decimalen, waardoor Steentoets andere "
        "waterstanden beproeft. Afgerond op {value} m voldoet de regel niet. Rond haar af.",
    )
    PASSES_WITHOUT_TIDE = (
        "",
        "GLW of GHW is leeg op blad {sheet}. Met een getij van NAP {value} m voldoet de regel "
        "niet. Vul beide in.",
    )
    PASSES_WITHOUT_HIGH_WATER = (
        "",
        "Deze editie kent geen meerpeil, en GHW is leeg op blad {sheet}. Met een GHW van NAP "
        "{value} m voldoet de regel niet. Vul GHW in.",
    )
    FIXED_LEVEL = (
        "",
        "De waterstand is vastgehouden op NAP {level} m. Bij een andere kan de toplaag minder "
        "stabiel zijn, dus dit is geen toetsing of ontwerp van een dijk.",
    )

    # Input that editions 2010 and 2015 take in their own way.
    REFUSED_BY_DOCUMENTATION = (
        "",
        "{fact}. Volgens de documentatie van editie {edition} is dat een fout; hier is toch "
        "gerekend. Controleer de invoer.",
    )
    WIDE_DIKE_IGNORED = (
        "wide_dike",
        "Een regel noemt de kering breder dan 150 m, maar alleen het profiel of de eerste regel "
        "telt. Voor zo'n brede kering geldt de rekenregel voor afschuiving niet.",
    )
    LAYERS_DISAGREE = (
        "dike_body",
        "Dijkopbouw, onderlagen en de gegevens van klei of geotextiel passen niet bij elkaar. "
        "Editie 2010 neemt ze zoals ze er staan; latere edities vullen aan of geven een fout.",
    )
    FIRST_WAVES_ONLY = (
        "",
        "Op meren en rivieren rekent editie 2010 alleen met de golven bij de eerste waterstand van "
        "blad {sheet}. Bij een volgende waterstand staan daar hogere of langere golven.",
    )
    MORE_THAN_FOUR_LEVELS = (
        "",
        "Steentoets2010 had golven bij hoogstens vier waterstanden; hier tellen alle {count} van "
        "blad {sheet} mee.",
    )

    # Input that the original passes over in silence.
    NO_TOP_LAYER = "top_layer", "Het type toplaag is leeg, dus deze regel is niet beoordeeld."
    UNKNOWN_TOP_LAYER = (
        "top_layer",
        "De code {code} is onbekend in editie {edition}, dus deze regel is niet beoordeeld. Kies "
        "een code van blad Info.",
    )
    ROUNDED_TOP_LAYER = "top_layer", "De code {code} is onbekend; gerekend is met {taken}."
    UNKNOWN_CODE = "", "De code '{code}' is onbekend, en kan gunstig uitvallen. Kies uit {known}."
    UNKNOWN_UNDERLAYER = (
        "underlayers",
        "In '{code}' staat een onbekende code, die niet meetelt. Kies uit {known}.",
    )
    FIRST_WAVE_TABLE = (
        "wave_table",
        "De golventabel is leeg, dus is met tabel 1 gerekend, die voor zuilen. Vul {table} in "
        "voor de golven die bij dit type horen.",
    )
    BLANK_DESIGN_LEVEL = (
        "start",
        "Op blad {sheet} is de waterstand van dit subvak leeg; er is met NAP 0 gerekend.",
    )
    NO_LEAKAGE_LENGTH = (
        "filter_thickness",
        "De toplaag is niet beoordeeld omdat de leklengte niet te bepalen is. Controleer de "
        "bovenste filterlaag en de gaten.",
    )
    NO_VALUE_PASSES = (
        "",
        "Het itereren heeft geen {quantity} gevonden die voldoet: ook met {last} is de toplaag "
        "niet stabiel. De invoer was {entered}.",
    )
    ITERATION_FAILED = (
        "",
        "Het itereren vond geen dikte-overschot om op te sturen, dus de gevonden waarde heeft geen "
        "betekenis. De invoer was {entered}.",
    )
