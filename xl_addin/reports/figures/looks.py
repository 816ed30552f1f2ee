"""How a verdict is painted: stone plain, grass hatched, and an indication pale."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

from matplotlib.patches import Patch

from xl_addin.reports.document import Badge, GrassBadge, Tone
from xl_addin.reports.drawings import NO_STONE
from xl_addin.reports.figures.style import COLOURS

# Pale colours are all alike in a grey print, so each verdict has its own lines too.
_GRASS = {
    Tone.PASSES: ("////", "#f1f8f3"),
    Tone.DOUBT: ("++++", "#fff6e0"),
    Tone.FAILS: ("xxxxx", "#f6cfca"),
    Tone.UNKNOWN: ("||||", "#f4f1f9"),
    Tone.NEUTRAL: ("----", "#ffffff"),
}


class Look(NamedTuple):
    tone: Tone
    is_grass: bool = False
    is_pale: bool = False

    @property
    def paint(self) -> dict[str, Any]:
        """For a patch or a collection. The lines take the colour of the edge."""
        colour = COLOURS[self.tone]
        if not self.is_grass:
            return {"facecolor": colour, "edgecolor": "w"}
        hatch, pale = _GRASS[self.tone]
        face, lines = (pale, colour) if self.is_pale else (colour, "w")
        return {"facecolor": face, "edgecolor": lines, "hatch": hatch}


def look_of(badge: Badge) -> Look:
    if not isinstance(badge, GrassBadge):
        return Look(badge.tone)
    return Look(badge.tone, True, badge.is_indication or badge.tone in (Tone.UNKNOWN, Tone.NEUTRAL))


def legend_patches(badges: Iterable[Badge]) -> list[Patch]:
    """One for each look, first those of stone."""
    alike: dict[Look, dict[Badge, None]] = {}
    for badge in badges:
        alike.setdefault(look_of(badge), {})[badge] = None
    has_grass = any(look.is_grass for look in alike)
    order = sorted(alike, key=lambda k: (k.is_grass, list(Tone).index(k.tone), k.is_pale))
    return [Patch(**k.paint, linewidth=0.4, label=_label(alike[k], has_grass)) for k in order]


def _label(badges: Collection[Badge], beside_grass: bool) -> str:
    if grass := [badge for badge in badges if isinstance(badge, GrassBadge)]:
        return f"gras: {' / '.join(dict.fromkeys(b.verdict for b in grass))}{_marks(grass)}"
    texts = " / ".join(badge.text for badge in badges)
    if not beside_grass:
        return texts
    return "geen steenzetting of gras" if NO_STONE in badges else f"steen: {texts}"


def _marks(badges: Sequence[GrassBadge]) -> str:
    """Those that all of them have, and then those that some have."""
    present = dict.fromkeys(mark for badge in badges for mark in badge.marks)
    shared = [mark for mark in present if all(mark in badge.marks for badge in badges)]
    partly = ", ".join(mark for mark in present if mark not in shared)
    marks = "; ".join(filter(None, [", ".join(shared), partly and f"deels {partly}"]))
    return marks and f" ({marks})"
