"""Golven: fill the wave sheet from Riskeer's export.

It takes two steps, so that the user can be asked before anything is thinned or overwritten.
"""

from xl_addin.commands.waves.plan import WavePlan, plan_waves, write_waves
from xl_addin.commands.waves.targets import Assignment, parse_stretch

__all__ = ["Assignment", "WavePlan", "parse_stretch", "plan_waves", "write_waves"]
