"""The warnings: a row has a result, but the user should know how it came about."""

from steentoets_core.method.texts.notice import Notice


class Caution(Notice):
    # The cross-section.
    STEEP_TOE = "", "Het talud is steiler dan 1:2. Ga zelf na of de teen stabiel is."
    LEVELS_SWAPPED = "bottom", "De ingevulde ondergrens ligt hoger dan de bovengrens."
    AS_HARBOUR_DAM = "", "Kruin en binnentalud zijn berekend met de formules voor een havendam."
    LOW_DIKE = (
        "harbour_dam",
        "De kruin is laag, maar dit segment is als dijk berekend. Vul ja in voor een havendam.",
    )
    NO_DIKE_WIDTH = (
        "dike_width",
        "De dijkbreedte is leeg en volgt niet uit het profiel, dus de veiligheidsfactor is 1,1.",
    )
    STEEP_FICTITIOUS_SLOPE = "", "Het fictieve talud is steiler dan 1:2: de uitkomst is onzeker."
    FLAT_FICTITIOUS_SLOPE = (
        "",
        "Onder de waterlijn ligt vrijwel alleen berm: de uitkomst is onzeker.",
    )

    # The waves.
    OTHER_WAVE_TABLE = "", "De golventabel voor dit type is leeg; een andere tabel is gebruikt."
    DIRECTION_FOR_SECTOR = (
        "",
        "Tabel {table} van blad {sheet} heeft geen sector (van en tot); gerekend is met de "
        "golfrichting per waterstand.",
    )
    HIGH_WAVES = "", "De golfhoogte is {hs} m. Boven 4 m is de methode niet betrouwbaar."
    STEEP_WAVES = "", "De golfsteilheid is groter dan 0,08. Controleer golfhoogte en periode."
    NO_PERIOD = "", "De rekenwaarde van de golfperiode is 0. Controleer haar factor op Algemeen."
    GRAZING_WAVES = "dike_normal", "De golven lopen langs de dijk of ervan af (hoek boven 89°)."
    NO_WAVE_ANGLE = "dike_normal", "Wis de dijknormaal om met loodrechte golven te rekenen."
    OFFSHORE_WAVES = "dike_normal", "De golven zijn aflandig. Controleer de richtingen."
    SHALLOW_WATER = (
        "foreshore_level",
        "De golven zijn te hoog voor de waterdiepte. Verlaag de golfhoogte bij lage waterstanden, "
        "of controleer het voorland.",
    )
    PERIOD_SHORTENED = (
        "",
        "Een kortere golfperiode (ξ = 2) is ongunstiger en is gebruikt. Ga na of die kan optreden.",
    )
    TIDE_REVERSED = "", "GLW ligt boven GHW; er is zonder getij gerekend."
    NO_CURRENT = "", "De stroomsnelheid op blad {sheet} is leeg; stroming is niet beoordeeld."
    PBA_CURRENT = "", "De uitkomst voor PBA geldt bij een langsstroming onder 5 m/s."

    # The top layer.
    NOT_STONE = "top_layer", "Steentoets heeft geen methode voor deze toplaag op deze onderlagen."
    LOOSE_ROCK = "top_layer", "Kies type 25,1 om breuksteen als overlaging of teen te berekenen."
    THICK = "thickness", "De toplaag is dikker dan 0,6 m: de uitkomst is onzeker."
    LARGE_BLOCKS = "", "De stenen zijn breder of langer dan 0,6 m: de uitkomst is onzeker."
    LARGE_HOLES = "hole1_cm2", "De gaten beslaan meer dan een derde van het blok."
    HOLES_SWITCHED_OFF = "has_holes", "De gaten tellen pas mee als gaten op Algemeen op ja staat."
    FINE_INFILL = "infill_d15_mm", "Het inwasmateriaal is erg fijn; er is met D15 = 2 mm gerekend."
    CLAMPED_WITHOUT_INFILL = "clamped", "Klemming is onwaarschijnlijk zonder inwassing."
    CHOOSE_COLUMN_TYPE = "top_layer", "Een specifiek type zuil kan een hogere stabiliteit geven."
    REUSED_COLUMNS = (
        "top_layer",
        "De klemming van hergebruikte zuilen is onzeker. Vraag advies aan een specialist.",
    )
    NOMINAL_DIAMETER = "thickness", "Bij dit type is de dikte opgevat als steendiameter Dn50."
    OWN_STABILITY_FACTOR = (
        "top_layer",
        "Gerekend met de eigen stabiliteitsfactor {own} in plaats van {listed}.",
    )
    OWN_STABILITY_FACTOR_UNUSED = (
        "top_layer",
        "De eigen stabiliteitsfactor {own} is niet gebruikt: in deze berekening geldt er geen.",
    )
    BAD_EXPERIENCE = (
        "experience",
        "De ervaring uit de zorgplicht is leeg of niet goed (g), dus is een toets op maat nodig.",
    )
    BAD_RECORD = "", "Deze ervaring is onvoldoende (o), en gaat voor de berekening."
    TRANSITION_WITHOUT_RECORD = (
        "experience_transition",
        "De bovenste overgang ligt onder water en de ervaring ermee is leeg of twijfelachtig, dus "
        "is de score geavanceerd. Vul g in als de ervaring goed is.",
    )
    BAD_SPACERS = (
        "",
        "Zonder goede ervaring (g) zijn deze blokken berekend als blokken met slechte "
        "afstandhouders (type 9).",
    )
    PBA_INSPECTION = "experience", "De score van deze PBA-laag volgt uit de inspectie."
    PBA_DEFAULT = "", "{subject} van PBA is leeg op blad Algemeen; de standaardwaarde is gebruikt."

    # Grouting.
    GROUT_ASSUMED = (
        "grout_depth",
        "Gezien de ingietdiepte en VGD-meting is met gietasfalt gerekend.",
    )
    GROUT_IGNORED = "top_layer", "Voor dit type zetting telt de ingieting niet mee."
    GROUT_TOO_SHALLOW = (
        "grout_depth",
        "Het gietasfalt zit minder dan 2 cm of 10% van de dikte diep, dus de toplaag voldoet niet.",
    )
    RUBBLE_GROUT_TOO_SHALLOW = (
        "grout_depth",
        "De ingieting reikt niet tot de halve dikte en telt daarom niet mee.",
    )
    GROUTED_RUBBLE = (
        "thickness",
        "Bij deze ingegoten steen zijn dikte en soortelijke massa opgevat als laaggemiddelden.",
    )
    GROUTED_RUBBLE_2015 = "top_layer", "Noorse steen is berekend alsof ze niet is ingegoten."

    # Rock.
    NARROW_TOE = "width", "De teenbestorting moet minstens {width} m breed zijn."
    THIN_ROCK = "rock_layer_thickness", "De laag breuksteen moet minstens {thickness} m dik zijn."
    NO_ROCK_THICKNESS = "rock_layer_thickness", "Vul de laagdikte van de breuksteen in."
    TOE_WIDTH_RANGE = (
        "width",
        "De teen is smaller dan drie stenen, buiten het bereik van de formule.",
    )
    ROCK_IN_SHALLOW_WATER = "", "De formules voor breuksteen vragen een waterdiepte boven 3·Hs."
    TOE_DEPTH_RANGE = (
        "",
        "Bij waterstand {level} m ligt de teen {reason}; daar is de formule niet getoetst.",
    )
    ROCK_SLOPE_RANGE = "", "Het schadegetal voor breuksteen geldt voor taluds van 1:1,5 tot 1:6."
    ROCK_BREAKER_RANGE = "", "De reductiefactor voor een overlaging geldt voor ξ van 0,5 tot 5."

    # Harbour dams.
    DAM_HEAD = "", "Deze uitkomst geldt niet voor de kop van de dam; beoordeel die apart."
    DAM_BREAKER_RANGE = "", "De formules voor het binnentalud gelden voor ξ van 1,5 tot 3."
    DAM_CREST_RANGE = (
        "",
        "De formules voor het binnentalud vragen een kruin van minstens 1 m breed.",
    )
    DAM_SLOPE_RANGE = (
        "",
        "De formules voor het binnentalud vragen een buitentalud van 1:2,7 of flauwer.",
    )

    # The layers below.
    CLAY_ASSUMED = "dike_body", "Uit de overige invoer is afgeleid dat er een kleilaag ligt."
    FILTER_ASSUMED = (
        "underlayers",
        "De onderlagen noemen geen filter; er is met steenslag gerekend.",
    )
    UPPER_GEOTEXTILE_ASSUMED = (
        "underlayers",
        "Een geotextiel direct onder de toplaag is toegevoegd.",
    )
    GEOTEXTILE_ASSUMED = "underlayers", "Een geotextiel op de ondergrond is toegevoegd."
    GEOTEXTILE_MISPLACED = (
        "upper_geotextile_thickness_mm",
        "Er is geen filter. Vul het geotextiel in bij de kolommen voor dat op de ondergrond.",
    )
    GEOTEXTILE_DEFAULTS = (
        "",
        "Debiet of verval van het geotextiel is leeg; daarvoor is 10 l/s/m² of 100 mm genomen.",
    )
    THIN_FILTER = "filter_thickness", "Het filter is dunner dan 3 cm; er is met 3 cm gerekend."
    THICK_FILTER = "filter_thickness", "Het filter is dikker dan 1 m: de uitkomst is onzeker."
    FINE_FILTER = "filter_d15_mm", "Het filter is erg fijn; de toplaag rekent met D15 = {limit} mm."
    COARSE_FILTER = "filter_d15_mm", "Het filter is grover dan 300 mm: de uitkomst is onzeker."
    COARSE_SECOND_FILTER = "filter2_d15_mm", "Het tweede filter is grover dan 300 mm."
    FINER_FILTER_HELPS = "filter_d15_mm", "Verkalit is stabieler op een filter met D15 onder 8 mm."
    SECOND_FILTER_SWITCHED_OFF = (
        "filter2_thickness",
        "Er is een tweede filterlaag ingevuld, maar die staat op blad Algemeen op nee.",
    )
    OLD_SAND_ASPHALT = "underlayers", "Laat zandasfalt van meer dan 30 jaar oud inspecteren."
    NO_SAND_ASPHALT_THICKNESS = (
        "clay_thickness",
        "Geef de dikte van het zandasfalt op als kleidikte.",
    )
    POOR_CLAY_UNDER_SAND_ASPHALT = (
        "clay_thickness",
        "Zandasfalt telt als goede klei. Laat de slechte klei buiten de laagdikte.",
    )
    SAND_WEDGE = "dike_body", "Klei op een zandscheg valt buiten de regels voor materiaaltransport."
    NO_CLAY_GRAIN = "clay_d50_mm", "Zonder D50 en D90 van de klei geldt het geotextiel als te open."
    FILTER_TOO_THIN_FOR_TRANSPORT = (
        "filter_thickness",
        "Het filter is te dun voor de gedetailleerde toets op transport uit de ondergrond.",
    )

    # Itereer.
    NO_CONVERGENCE = "", "Itereer Hs is bij {hs} m gestopt zonder een grens te vinden."
    NOTHING_TO_ITERATE = "", "Itereer Hs is gestopt: de score '{score}' heeft geen grens."
