"""Navigation, the intermediate columns, the settings, and switching the kind of geometry."""

import shutil

import pytest

from workbook_template.book import column_letter
from xl_addin.excel.ribbon import BUTTONS

# Where the original's menu Ga Naar goes on TOETSING.
PLACES = "E W AX BC BG BK BP BW CE CG CI CR CU DA"


def shown(user, sheet, letter):
    return user.cells(sheet, f"{letter}1").Columns.IsVisible


def test_go_to_stays_in_the_row_and_follows_inserted_columns(dike):
    dike.select("TOETSING", "B12")
    reached = []
    for button in (button for button in BUTTONS if button.startswith("ga_")):
        dike.press(button)
        reached.append(dike.cursor()[1:])
    assert " ".join(column_letter(column) for _, column in reached) == PLACES
    assert {row for row, _ in reached} == {12}
    dike.sheet("ONTWERP").table.Columns.insertByIndex(8, 1)
    dike.select("ONTWERP", "A5")
    dike.press("ga_eindscore")
    assert dike.cursor() == ("ONTWERP", 8, 89) and column_letter(89) == "CK"
    assert "geen zichtbare kolommen voor Reststerkte" in dike.try_press("ga_reststerkte")


def test_previous_and_next_move_the_cursor_or_the_figure(dike):
    dike.select("TOETSING", "W10")
    rows = []
    for button in ("vorig", "volgend", "volgend", "volgend", "volgend", "vorig"):
        dike.press(f"{button}_profiel")
        rows.append(dike.cursor()[1])
    assert rows == [10, 15, 22, 28, 28, 22]
    dike.select("Dwarsprofiel", "A1")
    assert "nog niets berekend" in dike.try_press("volgend_profiel")
    dike.press("bereken_alles")
    dike.press("volgend_profiel")
    assert "dwarsprofiel 2" in dike.excel.status[-1]
    assert "Z2-1" in dike.column("Dwarsprofiel", "A25:A45")


def test_intermediates_and_settings_show_and_hide_columns(dike):
    dike.press("tussenresultaten")
    assert shown(dike, "TOETSING", "DE") and not shown(dike, "ONTWERP", "DE")
    dike.press("tussenresultaten")
    assert not shown(dike, "TOETSING", "DE")
    dike.type("Algemeen", "F4", "nee")
    dike.press("instellingen")
    assert shown(dike, "TOETSING", "BB") and not shown(dike, "TOETSING", "BC")
    dike.press("ga_filter2")
    assert column_letter(dike.cursor()[2]) == "BB"


def test_slopes_become_coordinates_and_come_back(dike):
    for address, value in (("S8", "1:4"), ("S9", 0.25), ("Q9", "=R8"), ("Q10", 3.23)):
        dike.type("TOETSING", address, value)
    dike.press("naar_coordinaten")
    # 2.2 m up at 1:4, then 2 m; the mismatch of 3 cm is closed as the calculation does.
    assert dike.values("TOETSING", "M8:P9") == [
        pytest.approx(row) for row in ([0, -1, 8.8, 1.2], [8.8, 1.2, 16.8, 3.2])
    ]
    assert dike.column("TOETSING", "N10") == [3.2] and dike.column("TOETSING", "M15") == [0]
    assert dike.values("TOETSING", "N14:P14")[0][::2] == [8.2, 2.0]  # the inner slope descends
    assert dike.cells("TOETSING", "Q9").FormulaArray == (("=R8",),)
    assert dike.column("Algemeen", "F7") == ["c"] and None not in dike.column("ONTWERP", "M8:M19")
    assert shown(dike, "TOETSING", "M") and not shown(dike, "TOETSING", "Q")

    dike.press("naar_hellingen", "no")
    assert dike.column("Algemeen", "F7") == ["c"]
    dike.press("naar_hellingen", "yes")
    assert dike.values("TOETSING", "Q8:S8") == [pytest.approx([-1, 1.2, 0.25])]
    assert dike.values("TOETSING", "Q13:T13") == [pytest.approx([8.2, 8.2, 0, 3])]
    assert dike.values("TOETSING", "Q14:S14") == [pytest.approx([2, 8.2, -0.3333])]


def test_a_profile_with_an_error_is_not_converted_into_one_without(dike):
    dike.type("TOETSING", "S9", "steil")
    assert "TOETSING!S9" in dike.try_press("naar_coordinaten")
    dike.type("TOETSING", "S9", 0.0)
    dike.type("TOETSING", "Q17", 3.9)
    dike.type("TOETSING", "M16", 99.0)
    dike.press("naar_coordinaten", "yes")
    question = dike.excel.questions[0]
    assert "rij 8 t/m 14: een horizontaal" in question and "rij 15 t/m 21: de segmenten" in question
    assert dike.column("TOETSING", "M8:M22") == [None] * 14 + [0]


def test_switching_a_real_workbook_changes_no_result(user, westerschelde, tmp_path):
    user.open(shutil.copy(westerschelde, tmp_path))
    user.select("TOETSING", "B8")
    stored = user.values("TOETSING", "CM8:CM341"), user.column("TOETSING", "CU8:CU341")
    user.press("naar_coordinaten")
    user.press("bereken_alles")
    assert user.column("TOETSING", "CU8:CU341") == stored[1]
    assert user.values("TOETSING", "CM8:CM341") == [pytest.approx(row) for row in stored[0]]
