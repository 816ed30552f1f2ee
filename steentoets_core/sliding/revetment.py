"""The quantities of the sliding report, and the revetment that its total-stability checks share."""

from dataclasses import dataclass
from typing import Annotated

from steentoets_core.basics.arguments import (
    Quantity,
    Slope,
    Thickness,
    quantities,
    require,
    require_single,
    sine_and_cosine,
)
from steentoets_core.basics.numerics import Numbers

WATER_WEIGHT = 10.0  # [kN/m³], as in the report's examples
GRANULAR_WEIGHT = 20.0  # of a wet filter or sand [kN/m³], as in Meijers' examples

UnitWeight = Annotated[
    Numbers, Quantity("Het volumegewicht van de bekleding", "kN/m³", above=0, at_most=100)
]
WaterWeight = Annotated[
    Numbers, Quantity("Het volumegewicht van water", "kN/m³", at_least=9, at_most=13)
]
Drawdown = Annotated[Numbers, Quantity("De waterspiegeldaling", "m", at_least=0, at_most=100)]
ToeDepth = Annotated[Numbers, Quantity("De diepte van de teen", "m", above=0, at_most=1e6)]
CrestHeight = Annotated[
    Numbers, Quantity("De hoogte boven de grondwaterstand", "m", at_least=0, at_most=100)
]
Head = Annotated[Numbers, Quantity("Het stijghoogteverschil", "m", at_least=0, at_most=100)]
LeakageHeight = Annotated[Numbers, Quantity("De lekhoogte λ", "m", at_least=1e-6, at_most=1e6)]
FrontHeight = Annotated[
    Numbers, Quantity("De hoogte van het golffront", "m", at_least=0, at_most=100)
]
FrontAngle = Annotated[
    Numbers, Quantity("De hoek van het golffront met de verticaal", "graden", at_least=0, below=90)
]
UndrainedFriction = Annotated[
    Numbers, Quantity("De ongedraineerde sterkte tan φu", above=0, at_most=100)
]
SoilWeight = Annotated[
    Numbers, Quantity("Het volumegewicht van de natte grond", "kN/m³", above=13, at_most=30)
]
FilterWeight = Annotated[
    Numbers, Quantity("Het volumegewicht van het natte filter", "kN/m³", above=13, at_most=30)
]
FilterOrNone = Annotated[Numbers, Quantity("De dikte van het filter", "m", at_least=0, at_most=100)]
LoadHeight = Annotated[Numbers, Quantity("De golfhoogte", "m", at_least=0.001, at_most=50)]
Period = Annotated[Numbers, Quantity("De periode", "s", at_least=0.001, at_most=1e6)]
Consolidation = Annotated[
    Numbers, Quantity("De consolidatiecoëfficiënt cv", "m²/s", at_least=1e-12, at_most=1000)
]


def submerged_weight(unit_weight: Numbers, water_weight: Numbers) -> Numbers:
    """γ_b − γ_w [kN/m³], of a revetment that does not float."""
    require(unit_weight > water_weight, "De bekleding moet zwaarder zijn dan water.")
    return unit_weight - water_weight


def require_submerged_toe(drawdown: Numbers, toe_depth: Numbers) -> None:
    """The report treats no toe that falls dry."""
    require(
        toe_depth >= drawdown,
        "De teen valt droog: de diepte van de teen moet ten minste de waterspiegeldaling zijn.",
    )


@dataclass(frozen=True, slots=True)
class Revetment:
    """A straight revetment at the lowest point of a wave (Figuur 2.1).

    Heights [m] count from the ground-water level behind it, which the report takes equal to the
    still-water level. Unit weights are in kN/m³.
    """

    tan_alpha: Slope
    thickness: Thickness  # D
    unit_weight: UnitWeight  # γ_b
    drawdown: Drawdown  # d_b: down to the wave trough
    toe_depth: ToeDepth  # z_b
    crest_height: CrestHeight  # s: up to the top of the revetment
    water_weight: WaterWeight = WATER_WEIGHT  # γ_w

    def __post_init__(self) -> None:
        for name, quantity in quantities(Revetment).items():
            require_single(quantity.accept(getattr(self, name)))
        submerged_weight(self.unit_weight, self.water_weight)
        require_submerged_toe(self.drawdown, self.toe_depth)
        require(
            self.crest_height >= self.layer_height,
            "De bekleding moet ten minste D·cos α boven de grondwaterstand uitsteken.",
        )

    @property
    def sin_alpha(self) -> float:
        return float(sine_and_cosine(self.tan_alpha)[0])

    @property
    def cos_alpha(self) -> float:
        return float(sine_and_cosine(self.tan_alpha)[1])

    @property
    def layer_height(self) -> float:
        """D·cos α [m]: how far the underside lies below the surface."""
        return float(self.thickness * self.cos_alpha)

    @property
    def weight(self) -> float:
        """γ_b·D [kN/m²]."""
        return float(self.unit_weight * self.thickness)

    @property
    def weight_under_water(self) -> float:
        """(γ_b − γ_w)·D [kN/m²]."""
        return float((self.unit_weight - self.water_weight) * self.thickness)

    def half_wet_force(self, friction: float) -> float:
        """Down-slope force [kN/m] of the strip that the ground water cuts. Eq. (5.19), (5.60)."""
        weight = (self.weight + self.weight_under_water) / 2
        return float(weight * self.layer_height * (1 - friction / self.tan_alpha))

    def dry_force(self, friction: float, cohesion: float = 0.0) -> float:
        """Down-slope force [kN/m] of the part above the ground water. Eq. (5.20), (5.61)."""
        per_height = self.weight * (1 - friction / self.tan_alpha) - cohesion / self.sin_alpha
        return float(per_height * (self.crest_height - self.layer_height))

    def water_force_on_toe(self, front_height: float = 0.0) -> float:
        """W_4 [kN/m]: the water pressure on the lower edge of a closed revetment. Eq. (6.22)."""
        depth = self.toe_depth - self.drawdown + front_height + self.layer_height / 2
        return float(self.water_weight * self.thickness * depth)
