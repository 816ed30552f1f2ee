"""The values that a tailored assessment uses, each with its origin."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, overload

from steentoets_core.basics.arguments import Quantity


class Parameter(NamedTuple):
    """A value that the workbook lacks, or that the user may overrule."""

    option: str  # on the command line, without its dashes
    quantity: Quantity  # its name starts with a capital, as a sentence does
    help: str  # what it is, and after a semicolon what a blank gives

    @property
    def question(self) -> str:
        """The help with its unit."""
        what, _, blank = self.help.partition(";")
        return f"{what} [{self.quantity.unit}];{blank}"


def level(name: str) -> Quantity:
    """The range of a parameter that is a level."""
    return Quantity(name, "m+NAP", at_least=-100, at_most=500)


class Origin(StrEnum):
    GIVEN = "door u opgegeven"
    WORKBOOK = "uit de werkmap"
    ENGINE = "berekend door Steentoets"
    STUDY = "standaardwaarde van de studie"
    OURS = "keuze van dit programma"
    MISSING = "ontbreekt"


class Value(NamedTuple):
    name: str
    value: float | None
    unit: str
    origin: Origin
    option: str = ""  # by which the user can give it


@dataclass(slots=True)
class Ledger:
    """Hands out values, and remembers those that were asked for. `given` is by option."""

    given: Mapping[str, float]
    values: dict[str, Value] = field(default_factory=dict)  # by name, in the order of first use

    @overload
    def take(self, parameter: Parameter, default: float, origin: Origin = ...) -> float: ...
    @overload
    def take(self, parameter: Parameter) -> float | None: ...
    def take(
        self, parameter: Parameter, default: float | None = None, origin: Origin = Origin.STUDY
    ) -> float | None:
        """The user's value, or else `default`, which comes from `origin`."""
        option, quantity = parameter.option, parameter.quantity
        if option in self.given:
            default, origin = float(quantity.accept(self.given[option])), Origin.GIVEN
        origin = Origin.MISSING if default is None else origin
        self.values[quantity.name] = Value(quantity.name, default, quantity.unit, origin, option)
        return default

    def note(self, name: str, value: float, unit: str, origin: Origin) -> float:
        """A value for which there is no option."""
        self.values[name] = Value(name, value, unit, origin)
        return value
