"""The Steentoets method: typed input in, typed results out. See docs/python.md."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from steentoets_core.version import __version__

if TYPE_CHECKING:
    from steentoets_core.analysis.iterations import iterate
    from steentoets_core.analysis.probability.convention import convention_probabilities
    from steentoets_core.analysis.probability.sampled import sampled_probabilities
    from steentoets_core.analysis.sizing import passing_thicknesses
    from steentoets_core.engine import calculate
    from steentoets_core.model.editions import Switches
    from steentoets_core.model.messages import Message, Severity, SteentoetsError
    from steentoets_core.model.probability import Norm, Spreads
    from steentoets_core.model.results import Result, Score, Scores, Status
    from steentoets_core.model.segments import CrossSection, Segment
    from steentoets_core.model.settings import Area, DesignFactors, Factor, PbaProperties, Settings
    from steentoets_core.model.waves import Stretch, Waves, WaveTable
    from steentoets_core.tables import calculate_frame, results_to_frame

__all__ = [
    "Area",
    "CrossSection",
    "DesignFactors",
    "Factor",
    "Message",
    "Norm",
    "PbaProperties",
    "Result",
    "Score",
    "Scores",
    "Segment",
    "Settings",
    "Severity",
    "Spreads",
    "Status",
    "SteentoetsError",
    "Stretch",
    "Switches",
    "WaveTable",
    "Waves",
    "__version__",
    "calculate",
    "calculate_frame",
    "convention_probabilities",
    "iterate",
    "passing_thicknesses",
    "results_to_frame",
    "sampled_probabilities",
]

# Where the public names live, lightest first. A module loads when one of its names is first used,
# because numpy and pandas take longer to import than a cross-section takes to calculate.
_HOMES = (
    *("model.messages", "model.editions", "model.segments", "model.waves", "model.settings"),
    *("model.results", "model.probability", "engine", "analysis.sizing", "analysis.iterations"),
    *("analysis.probability.convention", "tables", "analysis.probability.sampled"),
)


def __getattr__(name: str) -> Any:
    for home in _HOMES if name in __all__ else ():
        module = import_module(f"{__name__}.{home}")
        if hasattr(module, name):
            return getattr(module, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
