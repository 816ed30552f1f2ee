"""The original's numbers, on Windows Python. These need ../shared."""

import runpy

from tests.reference.test_original import REFERENCES, assert_agreement, is_the_tie
from tests.windows import wine


def test_westerschelde_by_f9_gives_the_numbers_of_the_original(
    start_excel, shared, westerschelde, tmp_path
):
    tool = runpy.run_path(str(shared / "tools" / "compare.py"))
    tool["copy_without_results"](westerschelde, tmp_path / "leeg.xlsx")
    user = start_excel(tmp_path / "leeg.xlsx")
    assert set(user.column("TOETSING", "CU8:CU341")) == {None}
    user.add_in.book.active_sheet.name = "TOETSING"
    user.add_in.excel.sheet("TOETSING").set_value("D2", "dwp_ti")
    user.add_in.excel.run("Auto_Open")

    user.press("{F9}")

    assert "334 regels berekend" in user.excel.status[-1]
    user.excel.active.save_as(tmp_path / "f9.xlsx")
    tally = tool["Tally"]()
    tool["compare"](westerschelde, tmp_path / "f9.xlsx", {"result", "intermediate"}, tally)
    assert tally.rows.total() == 334
    assert [line for line in tally.examples if not is_the_tie(line)] == []


def test_all_reference_workbooks_agree_by_command(shared):
    assert_agreement(shared, REFERENCES, ["wine", str(wine.FOLDER / "python.exe"), "-X", "utf8"])
