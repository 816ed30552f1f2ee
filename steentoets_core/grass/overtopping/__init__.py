"""Wave overtopping: the discharge over a profile, and the discharge that a sod can bear."""

from steentoets_core.grass.overtopping.critical import overtopping_failure_chance
from steentoets_core.grass.overtopping.discharge import (
    Overtopping,
    overtopping,
    overtopping_discharge,
)
from steentoets_core.grass.overtopping.formulas import DESIGN, ModelFactors
from steentoets_core.grass.overtopping.profile import OuterProfile

__all__ = [
    "DESIGN",
    "ModelFactors",
    "OuterProfile",
    "Overtopping",
    "overtopping",
    "overtopping_discharge",
    "overtopping_failure_chance",
]
