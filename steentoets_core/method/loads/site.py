"""Where a segment lies, and the water that it meets: all that does not depend on its revetment."""

from typing import NamedTuple

from steentoets_core.method.loads.boundary import Boundary, RowWaves
from steentoets_core.method.profile.segment_types import Foreshore
from steentoets_core.method.profile.shape import Profile, Shape


class Site(NamedTuple):
    number: int  # of the segment in its cross-section, from 0
    shape: Shape
    profile: Profile
    foreshore: Foreshore
    boundary: Boundary
    design_level: float
    waves: RowWaves

    @property
    def is_under_water(self) -> bool:
        """Whether it is on the outer slope, and starts at or below the design level."""
        return self.shape.bottom <= self.design_level and self.shape.is_outer

    def freeboard(self, level: float) -> float:
        """The height of the crest above `level` [m]."""
        return self.profile.crest_level - level
