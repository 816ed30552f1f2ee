"""The manual's first assessment, typed in from its own tables."""

import re
from pathlib import Path

from tests.template.cells import get, put
from workbook_template.files.file_book import FileBook

PAGE = Path(__file__).parents[2] / "docs" / "handleiding" / "eerste-toetsing.md"


def typed(text):
    return float(text.replace(",", ".")) if re.fullmatch(r"-?[\d,]+", text) else text


def type_the_tables(book):
    for sheet, tables in re.findall(
        r"## \d\. (\w+)\n(.*?)(?=\n## )", PAGE.read_text("utf-8"), re.S
    ):
        for cells, values in re.findall(r"^\| ([A-Z]+\d.*?) \|.*\| (.*) \|$", tables, re.M):
            pairs = zip(cells.split(", "), map(typed, values.split("; ")), strict=True)
            put(book, sheet, **dict(pairs))


def test_each_step_gives_what_the_manual_says(steentoets, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lines = re.findall(r"steentoets ([^`\n]+)", PAGE.read_text("utf-8"))
    new, calculate, explain, report = (line.split() for line in lines)

    def scores_after(change):
        book = FileBook.open("proefdijk.xlsx")
        change(book)
        book.save("proefdijk.xlsx")
        status, output, _ = steentoets(*calculate)
        assert status == 0 and "Let op" not in output and re.search(r"met een fout +0", output)
        return [get(FileBook.open("proefdijk.xlsx"), "TOETSING", cell) for cell in ("CU8", "CU9")]

    assert steentoets(*new)[0] == 0
    assert scores_after(type_the_tables) == ["Verder beoordelen", "?"]
    assert re.search(
        r"Wat is nodig om te voldoen\?.*Toplaag 0,\d+ m", steentoets(*explain)[1], re.S
    )
    assert scores_after(lambda book: put(book, "TOETSING", W8=0.35)) == ["Stabiel", "?"]
    assert steentoets(*report)[0] == 0
    assert "Proefdijk" in Path("proefdijk-rapport.html").read_text("utf-8")
