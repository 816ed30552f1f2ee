"""Sliding of a revetment over its subsoil, after Grondmechanica Delft (1988), CO-286001/2.

Equation numbers are the report's. Lengths are in m, unit weights in kN/m³ and angles in degrees.
"""

from steentoets_core.sliding.closed import (
    ClosedClayForces,
    ClosedForces,
    closed_on_clay,
    closed_on_sand,
    closed_thickness_on_clay,
)
from steentoets_core.sliding.heads import (
    closed_head_on_filter,
    closed_head_on_sand,
    head_on_filter,
    head_with_closed_toe,
    leakage_height,
    uplift_pressure,
)
from steentoets_core.sliding.local import (
    Check,
    ClayChecks,
    CriticalHeads,
    closed_thickness,
    closed_thickness_at_drawdown,
    critical_heads,
    local_stability_on_clay,
    pitching_thickness,
)
from steentoets_core.sliding.pitching import (
    PitchingForces,
    pitching_on_clay,
    pitching_on_filter,
    toe_depth_on_clay,
    toe_depth_on_filter,
)
from steentoets_core.sliding.revetment import Revetment
from steentoets_core.sliding.rock import (
    rock_diameter_by_period,
    rock_diameter_hudson,
    rock_diameter_iribarren,
    stone_mass,
)

__all__ = [
    "Check",
    "ClayChecks",
    "ClosedClayForces",
    "ClosedForces",
    "CriticalHeads",
    "PitchingForces",
    "Revetment",
    "closed_head_on_filter",
    "closed_head_on_sand",
    "closed_on_clay",
    "closed_on_sand",
    "closed_thickness",
    "closed_thickness_at_drawdown",
    "closed_thickness_on_clay",
    "critical_heads",
    "head_on_filter",
    "head_with_closed_toe",
    "leakage_height",
    "local_stability_on_clay",
    "pitching_on_clay",
    "pitching_on_filter",
    "pitching_thickness",
    "rock_diameter_by_period",
    "rock_diameter_hudson",
    "rock_diameter_iribarren",
    "stone_mass",
    "toe_depth_on_clay",
    "toe_depth_on_filter",
    "uplift_pressure",
]
