"""A row as a beam: whether it is one, where it begins and ends, and its stones."""

import math
from dataclasses import replace
from typing import NamedTuple

from steentoets_core.analysis.tailored.clamping import parameters
from steentoets_core.analysis.tailored.values import Ledger, Origin
from steentoets_core.basics.arguments import require
from steentoets_core.basics.numerics import Array, dutch
from steentoets_core.clamped_beam import Beam, formulas
from steentoets_core.clamped_beam import beam as study
from steentoets_core.method.preparation.row import PreparedRow
from steentoets_core.method.top_layer import transitions
from steentoets_core.method.top_layer.place import real_place
from steentoets_core.method.top_layer.uplift.trial import Cover


class Strip(NamedTuple):
    """A beam at its place on the dike."""

    beam: Beam
    toe: float  # [m NAP]

    @property
    def levels(self) -> Array:
        return self.toe + self.beam.levels

    def stones_between(self, bottom: float, top: float) -> range:
        """Those that lie at least partly between two levels [m NAP]."""
        first, end = ((level - self.toe) / self.beam.rise for level in (bottom, top))
        return range(max(math.floor(first), 0), min(math.ceil(end), self.beam.stones))


class Load(NamedTuple):
    """What decides where the beam ends [m NAP, m]."""

    level: float  # transitions above it count
    water_level: float
    hs: float
    shift: float = 0.0  # by which Steentoets moves the transition up


def nap(level: float) -> str:
    """A level as a sentence shows it.

    >>> nap(-0.5)
    'NAP -0,50 m'
    """
    return f"NAP {'-' if level < -0.005 else '+'}{dutch(abs(level))} m"


def why_no_beam(row: PreparedRow) -> str:
    """Blank if KlemSteen can take the row."""
    stone, shape, revetment = row.revetment.stone, row.site.shape, row.revetment
    reasons = {
        "breuksteen is geen zetting": stone.is_rock,
        "PBA is een plaat, geen rij losse stenen": stone.is_pba,
        "een ingegoten zetting heeft geen open voegen": stone.grouted,
        "het model kent alleen een zetting van blokken of zuilen op een granulair filter": (
            not revetment.open_on_filter
        ),
        "het model kent geen kruin of binnenzijde": not shape.is_outer,
        "op een berm bouwt het eigen gewicht geen normaalkracht op": (
            shape.is_berm or not shape.slope > 0
        ),
        "Steentoets vindt voor deze rij geen leklengte": not row.leakage.length > 0,
        "de steen is niet zwaarder dan water": not real_place(row).delta > 0,
    }
    return next((reason for reason, applies in reasons.items() if applies), "")


def cover_of(row: PreparedRow) -> Cover:
    """What the engine knows of open stone on a filter."""
    found = real_place(row).cover
    assert found is not None
    return found[0]


def foot_of_slope(row: PreparedRow) -> float:
    """The toe of the profile, or the nearest berm below the row [m NAP]."""
    shapes = row.site.profile.shapes
    berms = [shape.top for shape in shapes[: row.site.number] if shape.is_berm]
    return min(berms[-1] if berms else shapes[0].bottom, row.site.shape.bottom)


def _default_top(row: PreparedRow, load: Load) -> tuple[float, float]:
    """The level of x_N=0 of Steentoets' section 5.13.4, and where the beam ends [m NAP].

    A free end within reach of the waves finds no equilibrium, though real stones lie against a
    transition there. So the beam runs on to Hs above the water, unless a wide joint does free it.
    """
    own_top = row.site.shape.top
    berms, anchors, gaps, _ = transitions.force_levels(row.dike, row.site.number, False)
    berm, anchor, gap = (
        max(own_top, min((level for level in kind if level > load.level), default=math.inf))
        for kind in (berms, anchors, gaps)
    )
    highest = transitions.highest_transition(row.dike)
    support = min(berm, anchor, own_top if highest is None else max(highest, own_top))
    start = min(max(support + load.shift, load.water_level), gap + load.shift)
    return start, min(max(start, load.water_level + load.hs), gap + load.shift)


def describe_stones(row: PreparedRow, slope: float, ledger: Ledger) -> Beam:
    """A beam of the row's stones, which still needs its length."""
    stone, cover, note = row.revetment.stone, cover_of(row), ledger.note
    water, pitch = row.rules.settings.water_density, stone.block_width + stone.long_joint
    sizes = Origin.WORKBOOK if row.segment.block_width else Origin.ENGINE
    beam = Beam(
        slope=slope,
        stones=2,
        pitch=note("De steenmaat langs het talud, met de voeg", pitch, "m", sizes),
        thickness=note("De rekendikte van de toplaag", row.sizes.thickness, "m", Origin.ENGINE),
        density=note(
            "De rekendichtheid van de steen", water * (1 + cover.delta), "kg/m³", Origin.ENGINE
        ),
        water_density=note("De dichtheid van het water", water, "kg/m³", Origin.WORKBOOK),
        joint_friction=note("De wrijving tussen de stenen, f2", cover.friction, "-", Origin.ENGINE),
        modulus=1e6 * ledger.take(parameters.MODULUS, study.MODULUS / 1e6),
        toe_stiffness=ledger.take(parameters.TOE, study.TOE_STIFFNESS),
        bed_stiffness=ledger.take(parameters.BEDDING, study.BED_STIFFNESS),
        deflection_factor=ledger.take(parameters.F4, study.DEFLECTION_FACTOR),
    )
    for name, value in (
        ("De factor op de hefboomsarm, f1", formulas.LEVER_FACTOR),
        ("De contacthoogte gedeeld door de dikte, f3", formulas.CONTACT_FACTOR),
        ("De macht in de doorbuiging, f5", formulas.DEFLECTION_POWER),
        ("De wrijving op de bedding, f6", study.BED_FRICTION),
        ("De toelaatbare doorbuiging gedeeld door de dikte", formulas.ALLOWED_DEFLECTION),
    ):
        note(name, value, "-", Origin.STUDY)
    return beam


def lay(stones: Beam, toe: float, top: float) -> Strip:
    """As many whole stones as come nearest to `top` [m NAP]."""
    count = max(round((top - toe) / stones.rise), 2)
    require(
        count <= study.MOST_STONES,
        f"De ligger van {nap(toe)} tot {nap(top)} telt meer dan {study.MOST_STONES} stenen. "
        "Controleer de steenbreedte, of kies een lagere --bovenrand.",
    )
    return Strip(replace(stones, stones=count), toe)


def take_top(row: PreparedRow, load: Load, ledger: Ledger) -> tuple[float, list[str]]:
    """Where the beam ends [m NAP], with a caveat if that is higher than in Steentoets."""
    start, default = _default_top(row, load)
    ledger.note("Het niveau waar Steentoets de normaalkracht begint", start, "m+NAP", Origin.ENGINE)
    top = ledger.take(
        parameters.TOP_EDGE, default, Origin.OURS if default > start else Origin.ENGINE
    )
    bottom = row.site.shape.bottom
    require(
        top > bottom,
        f"De bovenrand van de ligger ({nap(top)}) moet boven de onderkant van de rij liggen "
        f"({nap(bottom)}).",
    )
    caveat = (
        f"De ligger loopt door tot {nap(top)}, terwijl Steentoets de normaalkracht op {nap(start)} "
        "laat beginnen. Dat is gunstig; met --bovenrand kiest u een ander niveau."
    )
    return top, [caveat] if top > start + 0.005 else []
