"""Sliding of one row, by the studies of Grondmechanica Delft (1990)."""

from steentoets_core.analysis.tailored.sliding.options import PARAMETERS
from steentoets_core.analysis.tailored.sliding.study import study_sliding

__all__ = ["PARAMETERS", "study_sliding"]
