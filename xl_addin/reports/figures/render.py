"""From the data of a figure to an image."""

from __future__ import annotations

import io
from collections.abc import Callable
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from xl_addin.reports import drawings
from xl_addin.reports.document import Drawing
from xl_addin.reports.figures import clamping, probability
from xl_addin.reports.figures.dike import draw_profile, draw_strip
from xl_addin.reports.figures.storm import draw_storm
from xl_addin.reports.figures.style import STYLE
from xl_addin.reports.figures.top_layer import draw_head_difference, draw_stability

_ARTISTS: dict[type[Drawing], Callable[[Any], Axes]] = {
    drawings.ProfileDrawing: draw_profile,
    drawings.StripDrawing: draw_strip,
    drawings.StabilityDrawing: draw_stability,
    drawings.HeadDrawing: draw_head_difference,
    drawings.StormDrawing: draw_storm,
    drawings.BeamHeadsDrawing: clamping.draw_heads,
    drawings.NormalForceDrawing: clamping.draw_normal_force,
    drawings.UnityDrawing: clamping.draw_unity,
    drawings.BetaDrawing: probability.draw_beta,
    drawings.ThicknessDrawing: probability.draw_thickness,
    drawings.FragilityDrawing: probability.draw_fragility,
    drawings.SharesDrawing: probability.draw_shares,
}
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))


def as_svg(drawing: Drawing) -> bytes:
    image = io.BytesIO()
    with matplotlib.style.context(STYLE, after_reset=True):  # whatever the user's own settings
        figure = _ARTISTS[type(drawing)](drawing).get_figure()
        assert isinstance(figure, Figure)
        figure.savefig(image, format="svg", metadata=_NO_METADATA)
    return image.getvalue()
