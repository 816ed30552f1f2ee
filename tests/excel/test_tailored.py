"""The button Maatwerk."""

from tests.reports.test_tailored import record
from xl_addin.excel.user_files import user_file


def test_a_slip_in_an_answer_or_a_file_is_asked_again(dike, browser, tmp_path):
    bad = tmp_path / "fout.csv"
    bad.write_text("tijd;3;4\n0;4,5;x")
    dike.select("TOETSING", "B9")
    soil = ["25", "veel", "25", "", "", "", ""]
    others = ["e=300", "E-modulus = 300; f4=6"]
    files = ["yes", bad, "yes", record(tmp_path / "reeks.csv", 2)]
    shown = dike.press("maatwerk", *soil, *others, *files)
    assert all(
        each in shown for each in ("'veel' is geen getal", "'e' is onbekend", "Regel 2: 'x'")
    )
    page = user_file("maatwerk.html").read_text(encoding="utf-8")
    assert page.count("door u opgegeven") == 4
    assert "reeks.csv heeft 3 tijdstappen" in page
