"""Sliding of a revetment over its subsoil, after Grondmechanica Delft (1988), CO-286001/2.

Equation numbers are that report's, unless they name Meijers, Hoogeveen (with De Groot), De Groot or
Ernst: their studies are in Taludbekledingen van gezette steen, deel XXII band B (1990).
Lengths are in m, unit weights in kN/m³ and angles in degrees.
"""

from steentoets_core.sliding.bounds import (
    Supports,
    closed_force_bounds,
    force_bounds,
    force_bounds_on_sand,
)
from steentoets_core.sliding.closed import (
    ClosedClayForces,
    ClosedForces,
    closed_on_clay,
    closed_on_sand,
    closed_thickness_on_clay,
)
from steentoets_core.sliding.cyclic import (
    cyclic_friction_angle,
    cyclic_pore_pressure,
    cyclic_toe_force,
)
from steentoets_core.sliding.drainage import SoilModel, soil_model
from steentoets_core.sliding.heads import (
    closed_head_on_filter,
    closed_head_on_sand,
    head_on_filter,
    head_with_closed_toe,
    leakage_height,
    uplift_pressure,
)
from steentoets_core.sliding.impact import (
    Wedge,
    impact_settlement,
    impact_strength_on_clay,
    impact_thickness_on_sand,
)
from steentoets_core.sliding.local import (
    Check,
    ClayChecks,
    CriticalHeads,
    closed_thickness,
    closed_thickness_at_drawdown,
    critical_heads,
    local_safety,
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
from steentoets_core.sliding.subsoil import (
    closed_thickness_on_sand,
    plane_safety_on_clay,
    plane_safety_on_sand,
    steepest_slope_on_clay,
    steepest_slope_on_sand,
)
from steentoets_core.sliding.waves import WaveLoad, wave_load, wave_load_caveats

__all__ = [
    "Check",
    "ClayChecks",
    "ClosedClayForces",
    "ClosedForces",
    "CriticalHeads",
    "PitchingForces",
    "Revetment",
    "SoilModel",
    "Supports",
    "WaveLoad",
    "Wedge",
    "closed_force_bounds",
    "closed_head_on_filter",
    "closed_head_on_sand",
    "closed_on_clay",
    "closed_on_sand",
    "closed_thickness",
    "closed_thickness_at_drawdown",
    "closed_thickness_on_clay",
    "closed_thickness_on_sand",
    "critical_heads",
    "cyclic_friction_angle",
    "cyclic_pore_pressure",
    "cyclic_toe_force",
    "force_bounds",
    "force_bounds_on_sand",
    "head_on_filter",
    "head_with_closed_toe",
    "impact_settlement",
    "impact_strength_on_clay",
    "impact_thickness_on_sand",
    "leakage_height",
    "local_safety",
    "local_stability_on_clay",
    "pitching_on_clay",
    "pitching_on_filter",
    "pitching_thickness",
    "plane_safety_on_clay",
    "plane_safety_on_sand",
    "rock_diameter_by_period",
    "rock_diameter_hudson",
    "rock_diameter_iribarren",
    "soil_model",
    "steepest_slope_on_clay",
    "steepest_slope_on_sand",
    "stone_mass",
    "toe_depth_on_clay",
    "toe_depth_on_filter",
    "uplift_pressure",
    "wave_load",
    "wave_load_caveats",
]
