"""docs/equations.md, and the equation numbers from which it is made."""

from tests.core.equation_page import EQUATIONS_PAGE, citations, equation_page, method_citations

LAST_EQUATION = {4: 69, 5: 473, 6: 25, 7: 83, 9: 3}  # by chapter of the documentation
SOURCE = '''
"""A module. Section 4.13."""

class Layer:
    def flow(self):
        """k [m/s], up to 1:2.5. Eq. (4.16)-(4.18) and (5.3).

        >>> Layer().flow(4.5)
        """

def bare():
    """Eq. (6.1), (6.2)."""
'''


def test_the_equation_page_is_current():
    advice = "out of date: run python -m tests.core.equation_page"
    assert EQUATIONS_PAGE.read_text(encoding="utf-8") == equation_page(), advice


def test_every_cited_equation_is_in_the_documentation():
    for citation in method_citations():
        assert 1 <= citation.first <= citation.last <= LAST_EQUATION[citation.chapter], citation


def test_equations_and_ranges_are_read_but_not_sections_or_doctests():
    assert list(citations(SOURCE, "layer.py")) == [
        (4, 16, 18, "layer.py", "Layer.flow", "k [m/s], up to 1:2.5."),
        (5, 3, 3, "layer.py", "Layer.flow", "k [m/s], up to 1:2.5."),
        (6, 1, 1, "layer.py", "bare", "A module."),
        (6, 2, 2, "layer.py", "bare", "A module."),
    ]
