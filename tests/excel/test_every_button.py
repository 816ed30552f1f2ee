"""Every button of the ribbon runs to its end. The other files check what each one does."""

from xl_addin.excel.ribbon import BUTTONS


def test_every_button_runs(dike, tmp_path):
    press_every_button(dike, tmp_path)


def press_every_button(dike, tmp_path):
    export = tmp_path / "export.csv"
    lines = [f"a;Steen (zuilen);{level};1;5;270" for level in (0, 2, 4, 6)]
    headings = "Naam berekening;Type bekleding;Waterstand [m+NAP];Golfhoogte (Hs) [m];"
    headings += "Golfperiode (Tp) [s];Golfrichting t.o.v. Noord [°]"
    export.write_text("\n".join([headings, *lines]), encoding="cp1252")
    dike.type("Invoer van Steentoets2014", "B8", "oud vak")
    answers = {
        "itereer_hs": [None, None],
        "itereer_d": ["yes"],
        "itereer_rho": ["yes"],
        "regels_verwijderen": ["yes"],
        "naar_hellingen": ["yes"],
        "rapport": [tmp_path / "rapport é.html"],
        "vergelijk": ["2", "17"],
        "ontwerptabel": [None],
        "maatwerk": [*[""] * 6, "no"],
        "golven": [export, "12:13"],
        "import_2014": ["no"],
        "eigen_factoren": ["27,1", "1,1"],
        "nieuw": [None, tmp_path / "nieuw.xlsx"],
        "converteer": [tmp_path / "omgezet.xlsx"],
    }
    workbook = dike.excel.active
    for button in BUTTONS:
        workbook.Activate()
        on_design = button in ("naar_toetsing", "ontwerptabel")
        # Empty rows, copies and deletions come after the last cross-section that the rest needs.
        row = {"regels_invoegen": 34, "regel_dupliceren": 33, "regels_verwijderen": 34}
        dike.select("ONTWERP" if on_design else "TOETSING", f"B{row.get(button, 9)}")
        if button == "klembord_invoegen":
            dike.select("TOETSING", "B40")
        shown = dike.press(button, *answers.get(button, []))
        assert "Python" not in shown and "niet bijgewerkt" not in shown, (button, shown)
        assert dike.excel.screen_updating and dike.excel.status[-1] != dike.excel.status[0], button
