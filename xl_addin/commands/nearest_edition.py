"""The offer to a user whose workbook names an edition that we do not know."""

from __future__ import annotations

from typing import NamedTuple

from steentoets_core.model.messages import SteentoetsError
from workbook_template.reading.edition import EditionNeededError
from xl_addin.commands.compare import compare_stored
from xl_addin.reports.document import Document


class Offer(NamedTuple):
    text: str  # which edition is nearest, and how its results compare with those in the workbook
    comparison: Document | None


def offer_nearest(needed: EditionNeededError) -> Offer:
    try:
        comparison = compare_stored(needed.book)
    except SteentoetsError as error:
        return Offer(f"{needed.cause} Of die hetzelfde rekent, is niet na te gaan. {error}", None)
    lead = "Haar uitkomsten zijn naast die in de werkmap gelegd."
    return Offer(f"{needed.cause} {lead} {comparison.summary}", comparison)
