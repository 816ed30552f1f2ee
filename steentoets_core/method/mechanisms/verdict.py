"""What the test of a mechanism gives, and the verdicts that several of them share."""

from steentoets_core.method.texts.cautions import Caution
from steentoets_core.model.editions import Edition
from steentoets_core.model.results import Score
from steentoets_core.model.trace import Reason

Verdict = tuple[Score, Reason | str]
"""A score, and the rule that decided."""

NO_METHOD = Score.UNKNOWN, "Steentoets heeft voor deze bekleding geen methode."
HAS_ERROR = Score.UNKNOWN, "Deze regel heeft een foutmelding."
NOT_UNDER_WATER = Score.NOT_APPLICABLE, "Dit speelt alleen op het buitentalud onder water."


def by_experience(record: Score, edition: Edition) -> Verdict:
    """For a record that is good or insufficient."""
    if edition.experience_per_mechanism:
        return record, f"De ervaring met dit mechanisme is {record}."
    if record is Score.GOOD:
        return record, "De ervaring uit de zorgplicht is goed."
    return Score.INSUFFICIENT, Caution.BAD_EXPERIENCE.wording
