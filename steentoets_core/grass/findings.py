"""The verdicts on a grass row, each with its reason and with what it rests on."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, StrEnum
from typing import NamedTuple

from steentoets_core.basics.numerics import NAN, Array
from steentoets_core.grass.sod import Sod
from steentoets_core.grass.verdicts import Verdict, Zone
from steentoets_core.model.messages import Message


class Place(StrEnum):
    OUTER_SLOPE = "buitentalud"
    OUTER_BERM = "buitenberm"
    CREST = "kruin"
    INNER_SLOPE = "binnentalud"
    INNER_BERM = "binnenberm"

    @property
    def is_outer(self) -> bool:
        return self in (Place.OUTER_SLOPE, Place.OUTER_BERM)


class Mechanism(StrEnum):
    """Under the manual's abbreviations."""

    GEBU = "erosie buitentalud"
    GABU = "afschuiven buitentalud"
    GEKB = "erosie kruin en binnentalud"
    GABI = "afschuiven binnentalud"


class Mark(StrEnum):
    """What stands beside a verdict that is not simply the manual's."""

    INDICATION = "indicatie"
    DERIVED = "afgeleid"
    OUR_CHOICE = "eigen keuze"
    OWN_SOD = "eigen zode"


class Caveat(Enum):
    """Why a verdict has a mark."""

    ASSUMED_SOD = Mark.INDICATION, "Zode niet ingevuld: gesloten aangenomen."
    STONE_WAVES = Mark.INDICATION, "Gerekend met de golven voor de steenzetting."
    STONE_LEVEL = (
        Mark.INDICATION,
        "Geen waterstand bij de doorsnede-eis op Grasgolven: die van de steenzetting is gebruikt.",
    )
    ONE_SERIES = Mark.INDICATION, "Grasgolven heeft alleen golfklap of alleen golfoploop."
    OBLIQUE_IMPACT = (
        Mark.INDICATION,
        "Doorstaat de golfklappen alleen door de scheve inval; de gewone reeks van Riskeer voor "
        "golfklap is zonder richting afgeleid.",
    )
    WAVES_FOR_EROSION = Mark.INDICATION, "De golven van Grasgolven zijn afgeleid voor GEBU."
    NO_PEAT = Mark.INDICATION, "Dijkopbouw niet ingevuld: geen veen aangenomen."
    ONE_STORM = Mark.OUR_CHOICE, "GEKB is beoordeeld op de schade in één storm, niet op een kans."
    DERIVED_RULE = Mark.DERIVED, "De regel voor GABU is afgeleid van die voor steen op klei."
    NO_CLAY = Mark.OUR_CHOICE, "De handleiding heeft geen regel voor GABU zonder klei."
    UNUSUAL_PROFILE = (
        Mark.OUR_CHOICE,
        "Het profiel valt buiten het overslagmodel, zoals bij een helling tussen 1:15 en 1:8.",
    )
    MATCHED_DISCHARGE = (
        Mark.OUR_CHOICE,
        "Voor de schade is de waterstand verschoven tot het ingevulde debiet ontstaat.",
    )
    INTRUSION = Mark.DERIVED, "De handleiding geeft de stijging door buitenwater in woorden."
    OWN_SOD = Mark.OWN_SOD, "Gerekend met uw eigen zodeparameters of overgangsfactoren."

    def __init__(self, mark: Mark, text: str) -> None:
        self.mark, self.text = mark, text


class Figure(Enum):
    """A number behind a verdict: its name, its unit and its decimals."""

    WATER_LEVEL = "Waterstand", "m+NAP", 2
    HM0 = "Golfhoogte Hm0", "m", 2
    PERIOD = "Golfperiode Tm-1,0", "s", 2
    ANGLE = "Hoek met de dijknormaal", "°", 0
    SLOPE = "Taludhelling tan α", "-", 3
    LEVEL = "Maatgevend niveau", "m+NAP", 2
    RUN_UP = "Golfoploop z2% bij de hoogste waterstand", "m", 2
    CRITICAL_VELOCITY = "Kritieke stroomsnelheid", "m/s", 1
    IMPACT = "Schade door golfklappen", "-", 3
    RAYLEIGH = "Schade door golfoploop volgens Rayleigh", "-", 3
    BM_GRAS = "Schade door golfoploop volgens BM Gras", "-", 3
    DAMAGE = "Maatgevende schade", "-", 3
    FAILS_AFTER = "Bezwijkt na, vanaf het begin van de storm", "uur", 1
    HOLDS_FROM = "Gras houdt vanaf", "m+NAP", 2
    CREST = "Kruinhoogte", "m+NAP", 2
    DISCHARGE = "Overslagdebiet", "l/s/m", 3
    CHANCE = "Kans op falen bij dit debiet", "-", 6
    THICKNESS = "Dikte van de laag", "m", 2
    WEIGHT = "Onderwatergewicht van de klei Δ·d", "m", 3
    NEEDED_WEIGHT = "Benodigd onderwatergewicht", "m", 3
    SLOPE_LENGTH = "Lengte van het talud", "m", 1
    TOE = "Teen van het talud", "m+NAP", 2
    INTRUSION = "Indringingslengte", "m", 1
    INFILTRATION = "Stijging door infiltratie", "m", 2
    GROUND_WATER = "Grondwaterstand", "m+NAP", 2
    UPLIFT = "Veiligheidsfactor tegen opdrukken", "-", 2
    SLIDING = "Veiligheidsfactor tegen afschuiven", "-", 2
    WASH_OUT = "Veiligheidsfactor tegen uitspoelen", "-", 2
    SAFETY = "Laagste veiligheidsfactor", "-", 2

    def __init__(self, label: str, unit: str, decimals: int) -> None:
        self.label, self.unit, self.decimals = label, unit, decimals


class Course(NamedTuple):
    """The worst storm at one level, step by step."""

    hours: Array  # the length of each step
    water_levels: Array
    damages: Array  # of each step

    @property
    def damage(self) -> float:
        return float(self.damages.sum())


@dataclass(frozen=True, slots=True)
class Finding:
    """The verdict on one mechanism."""

    verdict: Verdict
    reason: str
    source: str = ""  # the section of the manual, or another source of the rule
    caveats: tuple[Caveat, ...] = ()
    figures: Mapping[Figure, float] = field(default_factory=dict)  # in the order of the calculation
    missing: tuple[str, ...] = ()  # the fields of `GrassInput` without which it is `?`
    notes: tuple[str, ...] = ()
    assumed: tuple[str, ...] = ()  # the defaults that stood in for blanks
    zone: Zone | None = None
    courses: Mapping[Figure, Course] = field(default_factory=dict)  # by the damage that each gives

    @property
    def label(self) -> str:
        return _label(self)


def marks_of(judged: "Finding | GrassRow") -> tuple[Mark, ...]:
    """A `?` has none, though its figures may rest on a caveat."""
    present = {caveat.mark for caveat in judged.caveats if judged.verdict is not Verdict.UNKNOWN}
    return tuple(mark for mark in Mark if mark in present)


def _label(judged: "Finding | GrassRow") -> str:
    marks = ", ".join(marks_of(judged))
    return f"{judged.verdict} ({marks})" if marks else judged.verdict.value


WORST_FIRST = Verdict.FAILS, Verdict.TAILORED, Verdict.UNKNOWN, Verdict.PASSES


@dataclass(frozen=True, slots=True, kw_only=True)
class GrassRow:
    """All verdicts on one grass segment. With `errors` it has no findings."""

    bottom: float
    top: float
    place: Place
    sod: Sod | None = None
    waves: str = ""  # which waves were used
    design_level: float = NAN  # the peak of the storm
    hm0: float = NAN  # at that level
    findings: Mapping[Mechanism, Finding] = field(default_factory=dict)  # those of its place
    notes: tuple[str, ...] = ()
    errors: tuple[tuple[int, Message], ...] = ()  # each with the index of the segment concerned

    @property
    def verdict(self) -> Verdict:
        """That of the worst mechanism."""
        verdicts = {finding.verdict for finding in self.findings.values()} or {Verdict.UNKNOWN}
        return next((each for each in WORST_FIRST if each in verdicts), Verdict.NOT_APPLICABLE)

    @property
    def caveats(self) -> tuple[Caveat, ...]:
        """A pass rests on all mechanisms, and any other verdict on the surest that has it."""
        deciding = [f.caveats for f in self.findings.values() if f.verdict is self.verdict]
        if self.verdict is Verdict.PASSES:
            return tuple(dict.fromkeys(caveat for caveats in deciding for caveat in caveats))
        return min(deciding, key=len, default=())

    @property
    def label(self) -> str:
        return _label(self)

    @property
    def is_indication(self) -> bool:
        return Mark.INDICATION in marks_of(self)

    @property
    def all_caveats(self) -> tuple[Caveat, ...]:
        present = {caveat for finding in self.findings.values() for caveat in finding.caveats}
        return tuple(caveat for caveat in Caveat if caveat in present)

    @property
    def missing(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for f in self.findings.values() for name in f.missing))

    @property
    def messages(self) -> list[str]:
        """Why it does not pass, and then all that the user should know of it."""
        findings = self.findings.values()
        reasons = defaultdict(list)
        for mechanism, finding in self.findings.items():
            is_moot = finding.verdict is Verdict.NOT_APPLICABLE and self.verdict in WORST_FIRST
            if finding.verdict is not Verdict.PASSES and not is_moot:
                reasons[finding.reason].append(mechanism.name)
        texts = (
            *(f"{' en '.join(names)}: {reason}" for reason, names in reasons.items()),
            *self.notes,
            *(note for finding in findings for note in finding.notes),
            *(caveat.text for caveat in self.all_caveats),
            *(text for finding in findings for text in finding.assumed),
        )
        return list(dict.fromkeys(texts))

    @property
    def zone(self) -> Zone | None:
        erosion = self.findings.get(Mechanism.GEBU)
        return erosion.zone if erosion else None

    def figure(self, figure: Figure) -> float:
        """From the first mechanism that has it, or else NaN."""
        return next((f.figures[figure] for f in self.findings.values() if figure in f.figures), NAN)
