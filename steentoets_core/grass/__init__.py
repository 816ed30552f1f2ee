"""Grass on dikes, after the Schematiseringshandleiding grasbekleding (Rijkswaterstaat, WBI 2017).

Section numbers are the manual's. Levels are in m NAP, cohesion in kN/m² and angles in degrees.
"""

from steentoets_core.grass.cross_section import assess_grass
from steentoets_core.grass.formulas.bm_gras import bm_gras_damage
from steentoets_core.grass.formulas.erosion import (
    impact_damage,
    overtopping_damage,
    run_up_damage,
    run_up_height,
    standing_time,
)
from steentoets_core.grass.formulas.inner_slope import (
    cover_sliding_safety,
    edelman_joustra_safety,
    sand_sliding_safety,
    sand_wash_out_safety,
    uplift_head,
    uplift_safety,
    wash_out_head,
    wash_out_safety,
)
from steentoets_core.grass.formulas.overtopping import (
    overtopping_discharge,
    overtopping_failure_chance,
)
from steentoets_core.grass.sod import Sod
from steentoets_core.grass.verdicts import WAVES_NOTICE, GrassResult, GrassWaves, Verdict, Zone

__all__ = [
    "WAVES_NOTICE",
    "GrassResult",
    "GrassWaves",
    "Sod",
    "Verdict",
    "Zone",
    "assess_grass",
    "bm_gras_damage",
    "cover_sliding_safety",
    "edelman_joustra_safety",
    "impact_damage",
    "overtopping_damage",
    "overtopping_discharge",
    "overtopping_failure_chance",
    "run_up_damage",
    "run_up_height",
    "sand_sliding_safety",
    "sand_wash_out_safety",
    "standing_time",
    "uplift_head",
    "uplift_safety",
    "wash_out_head",
    "wash_out_safety",
]
