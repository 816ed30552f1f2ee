"""What inspections say of a revetment. Section 4.7, and chapter 7 of the 2010 documentation."""

from typing import NamedTuple

from steentoets_core.method.rules import Rules
from steentoets_core.model.results import Score
from steentoets_core.model.segments import Segment

RECORDS = {
    **dict.fromkeys(("g", "goed"), Score.GOOD),
    **dict.fromkeys(("o", "onvoldoende"), Score.INSUFFICIENT),
    **dict.fromkeys(("t", "twijfelachtig", "?"), Score.DOUBTFUL),
}


class Experience(NamedTuple):
    """The record for each mechanism: `UNKNOWN` if it is blank, and None if it is not asked for."""

    subsoil: Score | None = None
    filter: Score | None = None
    sliding: Score | None = None
    current: Score | None = None
    transition: Score | None = None
    spacers: Score | None = None

    @property
    def is_all_bad(self) -> bool:
        return all(record is Score.INSUFFICIENT for record in self[:-1])


FIELDS_2010 = tuple(f"experience_{name}" for name in Experience._fields)
NOT_ASKED = Experience()
_ALL_GOOD = Experience(*[Score.GOOD] * len(FIELDS_2010))
_ALL_BAD = Experience(*[Score.INSUFFICIENT] * len(FIELDS_2010))


def experience_fields(rules: Rules) -> tuple[str, ...]:
    """The fields of `Segment` that count. A design has no past."""
    if rules.design or not rules.edition.uses_experience:
        return ()
    return FIELDS_2010 if rules.edition.experience_per_mechanism else ("experience",)


def read_experience(segment: Segment, rules: Rules) -> Experience:
    """In 2015 one record serves all mechanisms, and anything but a good one is bad."""
    if not (fields := experience_fields(rules)):
        return NOT_ASKED
    records = [_record(getattr(segment, field)) for field in fields]
    if rules.edition.experience_per_mechanism:
        return Experience(*records)
    return _ALL_GOOD if records == [Score.GOOD] else _ALL_BAD._replace(spacers=records[0])


def _record(word: str) -> Score:
    word = word.strip().lower()
    return RECORDS.get(word, Score.DOUBTFUL) if word else Score.UNKNOWN
