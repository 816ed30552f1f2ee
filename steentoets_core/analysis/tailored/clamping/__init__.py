"""KlemSteen on one row: under Steentoets' own head profiles, or under a record."""

from steentoets_core.analysis.tailored.clamping.parameters import PARAMETERS
from steentoets_core.analysis.tailored.clamping.study import study_clamping

__all__ = ["PARAMETERS", "study_clamping"]
