"""The ribbon button Gras, in the stand-in for Excel."""

from tests.excel.conftest import dike, office, profile, sample, user  # noqa: F401
from workbook_template.grass.lines import read_grass_table


def test_the_button_fills_the_sheet_and_keeps_the_sod(dike):  # noqa: F811
    dike.press("gras")
    first = read_grass_table(dike.book).heading_row + 1
    dike.type("Gras", f"I{first + 3}", "fragmentarisch")
    dike.select("TOETSING", "B8")
    dike.press("regels_invoegen")
    dike.press("gras")
    table = read_grass_table(dike.book)
    line = [table.value(first + 3, key) for key in ("row", "number", "sod", "verdict")]
    assert line == [20, 2, "fragmentarisch", "Voldoet niet"]
