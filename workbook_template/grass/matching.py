"""Finds the segment that a line of sheet Gras belongs to, after the user has edited the profile.

Row numbers are of no use, since rows get inserted. A line is recognised by what it says about its
segment, and a match that could be read in two ways is not made.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple


class Identity(NamedTuple):
    sheet: str
    number: float | str | None
    start: float | None
    end: float | None
    label: str
    bottom: float | None
    top: float | None


# What may have changed, from least to most.
_CHANGES: tuple[tuple[str, ...], ...] = (
    (),
    ("label",),
    ("number",),
    ("number", "label"),
    ("start", "end"),
    ("bottom",),
    ("top",),
    ("bottom", "top"),
)


def match(old: Sequence[Identity], new: Sequence[Identity]) -> dict[int, int]:
    """For each of `new` that is recognised, by its index, the index in `old`."""
    pairs: dict[int, int] = {}
    for changed in _CHANGES:
        earlier = _groups(old, set(pairs.values()), changed)
        for key, later in _groups(new, set(pairs), changed).items():
            if len(earlier[key]) == len(later):
                found = zip(later, earlier[key], strict=True)
                pairs.update((n, o) for n, o in found if _could_be_same(old[o], new[n]))
    return pairs


def _groups(
    identities: Sequence[Identity], taken: set[int], changed: tuple[str, ...]
) -> defaultdict[tuple[object, ...], list[int]]:
    kept = [name for name in Identity._fields if name not in changed]
    groups: defaultdict[tuple[object, ...], list[int]] = defaultdict(list)
    for index, identity in enumerate(identities):
        if index not in taken:
            groups[tuple(getattr(identity, name) for name in kept)].append(index)
    return groups


def _could_be_same(old: Identity, new: Identity) -> bool:
    """Without a label to go by, the two must at least share some height."""
    if new.label or (old.bottom, old.top) == (new.bottom, new.top):
        return True
    if old.bottom is None or old.top is None or new.bottom is None or new.top is None:
        return False
    return old.bottom < new.top and new.bottom < old.top
