"""Wave overtopping: the discharge over a profile, and the discharge that a sod can bear."""

from steentoets_core.grass.formulas.overtopping.critical import overtopping_failure_chance
from steentoets_core.grass.formulas.overtopping.discharge import (
    Overtopping,
    overtopping,
    overtopping_discharge,
)
from steentoets_core.grass.formulas.overtopping.formulas import DESIGN, ModelFactors
from steentoets_core.grass.formulas.overtopping.profile import OuterProfile

__all__ = [
    "DESIGN",
    "ModelFactors",
    "OuterProfile",
    "Overtopping",
    "overtopping",
    "overtopping_discharge",
    "overtopping_failure_chance",
]
