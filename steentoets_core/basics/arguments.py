"""Range checks for the arguments of public formulas, declared in their annotations."""

import inspect
import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, wraps
from typing import Annotated, Any, ParamSpec, TypeVar, get_type_hints

import numpy as np

from steentoets_core.basics.numerics import Numbers
from steentoets_core.model.messages import SteentoetsError

P = ParamSpec("P")
R = TypeVar("R")
Choice = TypeVar("Choice", bound=StrEnum)


@dataclass(frozen=True, slots=True)
class Quantity:
    """The Dutch name, the unit and the range of an argument."""

    name: str
    unit: str = "-"
    above: float = -math.inf
    at_least: float = -math.inf
    below: float = math.inf
    at_most: float = math.inf

    def accept(self, value: object) -> Numbers:
        """`value` as a float or an array of floats, if all of it is in range."""
        try:
            given = np.asarray(value)
        except ValueError:  # rows of unequal length
            given = np.asarray(None)
        if given.dtype.kind not in "iuf" or not given.size or not np.isfinite(given).all():
            raise SteentoetsError(f"{self.name} moet een getal zijn.")
        numbers = given.astype(float)
        for in_range, words, limit in (
            (numbers > self.above, "groter dan", self.above),
            (numbers >= self.at_least, "ten minste", self.at_least),
            (numbers < self.below, "kleiner dan", self.below),
            (numbers <= self.at_most, "ten hoogste", self.at_most),
        ):
            if not in_range.all():
                wrong = self._show(numbers[~in_range].flat[0])
                raise SteentoetsError(
                    f"{self.name} moet {words} {self._show(limit)} zijn, maar is {wrong}."
                )
        return numbers if numbers.ndim else float(numbers)

    def _show(self, value: float) -> str:
        return f"{value:g}".replace(".", ",") + ("" if self.unit == "-" else f" {self.unit}")


Slope = Annotated[Numbers, Quantity("De taludhelling tan α", at_least=0.001, at_most=10)]
Thickness = Annotated[Numbers, Quantity("De dikte", "m", above=0, at_most=100)]
FrictionAngle = Annotated[Numbers, Quantity("De wrijvingshoek φ", "graden", above=0, below=90)]
Cohesion = Annotated[Numbers, Quantity("De cohesie", "kN/m²", at_least=0, at_most=500)]
WaveHeight = Annotated[Numbers, Quantity("De golfhoogte", "m", at_least=0, at_most=50)]


@cache
def quantities(annotated: Callable[..., Any]) -> dict[str, Quantity]:
    """The `Quantity` of each argument of a function, or field of a class, that has one."""
    hints = get_type_hints(annotated, include_extras=True)
    return {
        name: hint.__metadata__[0] for name, hint in hints.items() if hasattr(hint, "__metadata__")
    }


def checked(formula: Callable[P, R]) -> Callable[P, R]:
    """Refuse arguments outside their `Quantity`, and series that do not fit together."""
    signature = inspect.signature(formula)

    @wraps(formula)
    def call(*args: P.args, **kwargs: P.kwargs) -> R:
        bound = signature.bind(*args, **kwargs)
        numbers = {
            name: quantity.accept(bound.arguments[name])
            for name, quantity in quantities(formula).items()
            if bound.arguments.get(name, signature.parameters[name].default)
            is not signature.parameters[name].default
        }
        try:
            np.broadcast_shapes(*map(np.shape, numbers.values()))
        except ValueError:
            raise SteentoetsError("De reeksen getallen moeten even lang zijn.") from None
        bound.arguments.update(numbers)
        return formula(*bound.args, **bound.kwargs)

    return call


def require(condition: Numbers, complaint: str) -> None:
    """Stop with `complaint` unless `condition` holds everywhere."""
    if not np.all(condition):
        raise SteentoetsError(complaint)


def require_single(*values: Numbers) -> None:
    """Stop if a calculation that does not broadcast is given a series."""
    require(not any(map(np.ndim, values)), "Deze berekening neemt losse getallen, geen reeksen.")


def choose(options: type[Choice], word: object, subject: str) -> Choice:
    """The option that `word` names, whatever its case and outer spaces."""
    try:
        return options(str(word).strip().lower())
    except ValueError:
        known = ", ".join(options)
        raise SteentoetsError(f"{subject} '{word}' is onbekend: kies uit {known}.") from None


def sine_and_cosine(tan_alpha: Numbers) -> tuple[Numbers, Numbers]:
    """sin α and cos α of a slope."""
    cosine = (1 + tan_alpha**2) ** -0.5
    return tan_alpha * cosine, cosine


def tangent(degrees: Numbers) -> Numbers:
    """The tangent of an angle in degrees."""
    return np.tan(np.radians(degrees))
