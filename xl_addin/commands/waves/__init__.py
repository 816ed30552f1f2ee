"""Golven: fill a wave sheet, Faalkansgolven or Grasgolven from Riskeer's export.

It takes two steps, so that the user can be asked before anything is thinned or overwritten.
"""

from xl_addin.commands.waves.choice import choose, groups, has_several_probabilities
from xl_addin.commands.waves.plan import WavePlan, plan_waves
from xl_addin.commands.waves.probability_plan import plan_probability_waves
from xl_addin.commands.waves.routing import plan_import, skip_grass
from xl_addin.commands.waves.stretch_file import read_stretch_file, unused_note
from xl_addin.commands.waves.targets import Assignment, parse_stretch

__all__ = [
    "Assignment",
    "WavePlan",
    "choose",
    "groups",
    "has_several_probabilities",
    "parse_stretch",
    "plan_import",
    "plan_probability_waves",
    "plan_waves",
    "read_stretch_file",
    "skip_grass",
    "unused_note",
]
