"""What is said with a probability of failure. The original has none of this."""

from steentoets_core.method.texts.notice import Notice
from steentoets_core.model.messages import Severity

WHAT_FAILS = (
    "Dit is de kans dat de toplaag bezwijkt onder golven, niet de kans op een overstroming. "
    "Reststerkte, stroming, afschuiving en materiaaltransport zijn niet doorgerekend."
)
TWO_LEVELS = (
    "Niveau 1 (landelijke afspraak) en niveau 2 (eigen spreidingen) zijn verschillende grootheden; "
    "vergelijk ze niet met elkaar."
)
UNCONFIRMED = "Geen gepubliceerde uitkomst bevestigt niveau 2."
CAVEATS = (WHAT_FAILS, TWO_LEVELS, UNCONFIRMED)


class Obstacle(Notice):
    @property
    def severity(self) -> Severity:
        return Severity.ERROR

    NO_METHOD = (
        "top_layer",
        "Dit kan een steenzetting zijn, maar Steentoets heeft geen methode voor deze toplaag op "
        "deze onderlagen.",
    )
    ONE_TABLE_LEFT = "", "Voor een kans per jaar van niveau 2 blijven te weinig tabellen over."
    OVERRULED = "", "Er is geen faalkans, want g/t beslist hier niet. {reason}"


class Doubt(Notice):
    @property
    def severity(self) -> Severity:
        return Severity.REMARK

    TABLE_LEFT_OUT = (
        "",
        "De tabel bij {chance} telt niet mee: boven water is er voor dit type geen methode.",
    )
    LIGHTER_TABLE = (
        "",
        "De tabel bij {chance} vraagt minder dikte dan een die vaker voorkomt; de grootste dikte "
        "is aangehouden.",
    )
    NOTHING_HOLDS = "", "Bij {chance} voldoet geen enkele dikte."
    LEFT_OUT_BY_HEIGHT = (
        "",
        "De rij ligt rond de halve golfoploop, en telt door de keuze op Algemeen als onbelast.",
    )
    SHALLOW_GROUT = "grout_depth", "De ingieting is te ondiep: de toplaag telt als bezweken."
    FAILED_TRIALS = "", "Bij {chance} had niet elke dikte een uitkomst; die tellen als bezweken."
    FAILED_DRAWS = (
        "",
        "Van de {draws} trekkingen waren er {failed} niet te berekenen; die tellen als bezweken.",
    )
    PARTLY_OUTSIDE = (
        "",
        "Van de kans van niveau 2 komt {percent}% van belastingen buiten de tabellen. Voeg een "
        "tabel toe bij een {side} kans.",
    )
    IMPRECISE = "", "De steekproeffout van niveau 2 blijft groot: {error} in β."
