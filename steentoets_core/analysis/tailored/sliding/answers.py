"""What the checks of sliding share in giving their answer."""

from collections.abc import Sequence

from steentoets_core.analysis.tailored.results import Check, Finding
from steentoets_core.analysis.tailored.values import Ledger, Parameter

UNCONFIRMED = "Formule {} is niet aan een gepubliceerd getal getoetst."


def lacking(draft: Check, ledger: Ledger, *needed: Parameter) -> Check:
    """`draft`, whose text says what is known without the values, with those that it lacks."""
    missing: Sequence[Parameter] = [p for p in needed if p.option not in ledger.given]
    names = [p.quantity.name[0].lower() + p.quantity.name[1:] for p in missing]
    text = f"{draft.text} Geef {' en '.join(names)}.".strip()
    return draft._replace(finding=Finding.LACKS_VALUE, text=text, missing=missing)


def decided(draft: Check, holds: bool, text: str = "") -> Check:
    """`draft` with its finding, and `text` after its own."""
    finding = Finding.HOLDS if holds else Finding.FAILS
    return draft._replace(finding=finding, text=f"{draft.text} {text}".strip())
