"""What the user knows of a grass segment, beside its row in Steentoets."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Annotated

from steentoets_core.basics.arguments import Quantity, choose, quantities
from steentoets_core.grass.sod import Sod, Strength, sod_named, strength_of
from steentoets_core.method.loads.boundary import is_number
from steentoets_core.model.messages import Message, Severity, SteentoetsError
from steentoets_core.model.segments import Segment

GIVEN = "grass_input"
"""The code of a message whose field is one of `GrassInput`."""

THICKEST_CLAY = 5.0  # more is a thickness in centimetres [m]
Number = float | None
_Level = Annotated[Number, Quantity("Het niveau", "m", at_least=-100, at_most=1000)]
_Thickness = Annotated[Number, Quantity("De dikte", "m", above=0, at_most=THICKEST_CLAY)]
_Angle = Annotated[Number, Quantity("De wrijvingshoek", "graden", above=0, at_most=60)]
_Speed = Annotated[Number, Quantity("De doorlatendheid", "m/s", above=0, at_most=0.1)]
_OF_THE_SOD = ("critical_velocity", "a", "b", "c")
_OF_A_TRANSITION = ("load_factor", "strength_factor")


class Body(StrEnum):
    """Steentoets' dijkopbouw, and peat."""

    SAND = "gk"
    CLAY_ON_SAND = "kl"
    CLAY = "kk"
    SAND_WEDGE = "zs"
    PEAT = "veen"


@dataclass(frozen=True, slots=True, kw_only=True)
class GrassInput:
    """None is a blank. The soil is that under the sod: clay, or sand where there is no clay."""

    sod: str | None = None
    dike_body: str | None = None
    clay_thickness: _Thickness = None  # at right angles to the slope, with the sod
    density: Annotated[
        Number, Quantity("De volumieke massa van natte grond", "kg/m³", above=1050, at_most=2500)
    ] = None
    friction_angle: _Angle = None
    cohesion: Annotated[Number, Quantity("De cohesie", "kN/m²", at_least=0, at_most=100)] = None
    sand_friction_angle: _Angle = None  # of the core under a clay cover
    sliding_layer: _Thickness = None  # of a clay dike
    firm_clay: bool | None = None  # "stevige klei", section 6.6.3
    drained: bool | None = None  # a toe drain that is shown to work
    no_holes: bool | None = None  # holes through the clay cover are ruled out

    discharge: Annotated[Number, Quantity("Het debiet", "l/s/m", at_least=0, at_most=1e4)] = None
    ground_water: _Level = None  # at the inner toe during the storm; the next six estimate it
    daily_ground_water: _Level = None
    sand_base: _Level = None
    permeability: _Speed = None
    porosity: Annotated[Number, Quantity("De porositeit", above=0, at_most=0.6)] = None
    infiltration: _Speed = None
    wet_share: Annotated[Number, Quantity("Het natte deel", at_least=0, at_most=1)] = None

    # In place of those of `Strength`.
    critical_velocity: Annotated[Number, Quantity("Uc", "m/s", at_least=0, at_most=20)] = None
    a: Annotated[Number, Quantity("Parameter a", "m", above=0, at_most=10)] = None
    b: Annotated[Number, Quantity("Parameter b", "per uur", at_least=-10, at_most=-0.001)] = None
    c: Annotated[Number, Quantity("Parameter c", "m", at_least=0, at_most=5)] = None
    load_factor: Annotated[Number, Quantity("De factor αM", above=0, at_most=10)] = None
    strength_factor: Annotated[Number, Quantity("De factor αS", at_least=0, at_most=10)] = None

    reader_messages: tuple[Message, ...] = ()  # each an error

    def problems(self) -> Iterator[Message]:
        yield from self.reader_messages
        checks = {"sod": sod_named, "dike_body": _body_named} | {
            name: quantity.accept for name, quantity in quantities(GrassInput).items()
        }
        for name, check in checks.items():
            try:
                if (value := getattr(self, name)) is not None:
                    check(value)
            except SteentoetsError as error:
                yield problem(name, str(error))

    @property
    def quality(self) -> Sod:
        return Sod.CLOSED if self.sod is None else sod_named(self.sod)

    @property
    def assumes_sod(self) -> bool:
        return self.sod is None and not set(_OF_THE_SOD) <= self.own_strength.keys()

    @property
    def own_strength(self) -> dict[str, float]:
        values = {name: getattr(self, name) for name in (*_OF_THE_SOD, *_OF_A_TRANSITION)}
        return {name: value for name, value in values.items() if value is not None}

    @property
    def strength(self) -> Strength | None:
        """None for a fragmentary sod, whatever its own parameters."""
        standard = strength_of(self.quality)
        return standard and replace(standard, **self.own_strength)  # type: ignore[arg-type]

    @property
    def body(self) -> Body | None:
        """As in Steentoets, a clay thickness alone means a clay cover."""
        if self.dike_body is None:
            return Body.CLAY_ON_SAND if self.clay_thickness else None
        return _body_named(self.dike_body)

    def with_defaults_of(self, segment: Segment) -> "GrassInput":
        """The segment's own dike body and clay, if they can be right."""
        body, clay = segment.dike_body.strip().lower(), segment.clay_thickness
        is_plausible = clay is not None and is_number(clay) and 0 < clay <= THICKEST_CLAY
        return replace(
            self,
            dike_body=self.dike_body or (body if body in tuple(Body) else None),
            clay_thickness=self.clay_thickness or (clay if is_plausible else None),
        )


def problem(name: str, text: str) -> Message:
    """An error in a field of `GrassInput`."""
    return Message(Severity.ERROR, text, name, GIVEN)


def _body_named(word: object) -> Body:
    return choose(Body, word, "De dijkopbouw")
