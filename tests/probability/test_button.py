"""The ribbon button Faalkans, in the stand-in for Excel."""

from tests.excel.conftest import office, profile, user  # noqa: F401
from tests.probability.test_sheets import (  # noqa: F401
    BETA,
    CHANGES,
    ROWS,
    SECTIONS,
    bare_bytes,
    book,
    wave_lines,
    with_input,
)
from xl_addin.commands.calculate import calculate_book
from xl_addin.commands.probability import fill_probability_sheets


def test_the_results_call_themselves_old_while_the_user_types(user, book, tmp_path):  # noqa: F811
    book.save(tmp_path / "dijk.xlsx")
    user.open(tmp_path / "dijk.xlsx")
    assert "overstroming" in user.press("faalkans")
    headings, first, _ = user.book.read(SECTIONS)[9:12]
    assert round(first[headings.index(BETA)], 3) == 4.677
    assert first[headings.index("Niveau 1: BOI-klasse")] == "+I"
    user.select("TOETSING", "B8")
    user.press("bereken_alles")
    for sheet, change in CHANGES:
        ((address, value),) = change.items()
        (typed,) = user.column(sheet, address)
        assert user.column(ROWS, "A11:A12") == [None, None]
        user.type(sheet, address, value)
        assert user.column(ROWS, "A11:A12") == ["verouderd"] * 2, sheet
        assert user.column(SECTIONS, "A2")[0].startswith("VEROUDERD")
        user.type(sheet, address, "" if typed is None else typed)
    user.type("TOETSING", "W8", 0.35)
    user.press("bereken_alles")
    assert user.column(SECTIONS, "A1")[0].startswith("VEROUDERD")
    user.press("faalkans")
    assert user.column(SECTIONS, "A1:A2") == ["FAALKANS PER DWARSPROFIEL", None]
    assert user.column(ROWS, "A11:A12") == [None, None]


def test_the_formulas_of_a_file_agree_with_an_original_workbook(user, westerschelde, tmp_path):  # noqa: F811
    original = with_input(westerschelde.read_bytes(), wave_lines(4.15, 4.25))
    fill_probability_sheets(original)
    calculate_book(original)
    original.save(tmp_path / "dijk.xlsx")
    user.open(tmp_path / "dijk.xlsx")
    user.excel.active.document.calculateAll()
    assert user.column(SECTIONS, "A2") == [None]
    user.type("TOETSING", "W9", 0.401)
    user.excel.active.document.calculate()  # the original is set to calculate by hand
    assert user.column(SECTIONS, "A2")[0].startswith("VEROUDERD")
