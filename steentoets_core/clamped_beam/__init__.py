"""KlemSteen: a clamped top layer as a beam under a record of heads.

After Peters and Pfeiffer (2007), *Onderzoek implementatie klemming in ZSteen*, whose sections are
cited. A strip is 1 m wide. Units are m and N, and levels and heads count from the toe.
"""

from steentoets_core.clamped_beam.beam import Beam
from steentoets_core.clamped_beam.filter_flow import filter_heads
from steentoets_core.clamped_beam.formulas import (
    SpanForces,
    ZoneShape,
    cosine_length,
    deflection,
    elastic_toe_force,
    moment_capacity,
    shear_capacity,
    span_forces,
    zone_shape,
)
from steentoets_core.clamped_beam.record import Outcome, State, Zone, check_record

__all__ = [
    "Beam",
    "Outcome",
    "SpanForces",
    "State",
    "Zone",
    "ZoneShape",
    "check_record",
    "cosine_length",
    "deflection",
    "elastic_toe_force",
    "filter_heads",
    "moment_capacity",
    "shear_capacity",
    "span_forces",
    "zone_shape",
]
