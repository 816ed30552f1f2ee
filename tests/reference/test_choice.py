"""The engine against the generated cases that are kept in the repository."""

import pytest

from tests.reference.cases import agree, chosen_cases

EDITIONS = ("17.1.2.1", "19.1.1", "20.1.1")
TYPES = (0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11)  # no input of these editions leads to type 9


@pytest.mark.parametrize("case", chosen_cases(), ids=lambda case: case.name)
def test_every_column_agrees_with_the_original(case):
    assert case.differences(case.calculate()) == []


def test_the_choice_has_every_type_in_every_edition():
    present = {
        (case.settings.edition, row["typesteenzetting"])
        for case in chosen_cases()
        for row in case.expected
    }
    assert present >= {(edition, number) for edition in EDITIONS for number in TYPES}


def test_the_comparison_notices_a_difference():
    assert agree(1.0, 1.0000005)
    assert not agree(1.0, 1.000002)
    assert not agree(1e30, None)
    assert not agree("goed", "niet goed")
    assert not agree(True, False)
