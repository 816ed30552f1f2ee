"""The table that `golven --vakken` reads."""

import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.reports.exports import calculation, new_export
from tests.reports.reading import small_book
from xl_addin.commands.riskeer import parse_export
from xl_addin.commands.waves.stretch_file import parse_stretch_file

CALCULATIONS = parse_export(
    new_export(*(calculation("A", place, "1/30", [(0, 1, 4)]) for place in ("één", "104")))
)
EXPECTED = [("één", 10, 10.5), ("104", 10.5, 11), ("één", 11, 12)]
DUTCH = "Locatie;Van;Tot\r\néén;10;10,5\r\n104;10,5;11\r\néén;11;12\r\n"
ENGLISH = DUTCH.replace(",", ".").replace(";", ",")


def workbook():
    book = small_book()
    book.add_sheet("vakken")
    rows = [["Locatie", "Van", "Tot"], ["één", 10, 10.5], [104, "10,5", 11], ["één", 11, 12]]
    book.write("vakken", 3, 2, rows)
    return book.to_bytes()


FORMS = {
    "Dutch Excel": DUTCH.encode("cp1252"),
    "English Excel": ENGLISH.encode("utf-8-sig"),
    "typed, with decimal commas": DUTCH.replace(";", ", ").encode(),
    "quoted decimal commas": ENGLISH.replace("10.5", '"10,5"').encode(),
    "Unicode text": DUTCH.replace(";", "\t").encode("utf-16"),
    "separator named, title, blank lines": f"sep=;\nVan dijk tot dijk\n\n{DUTCH};;\n".encode(),
    "other headings": DUTCH.replace("Locatie;Van;Tot", "Naam HB locatie;VAN [km];tot").encode(),
    "a note over two lines": DUTCH.replace("Tot", "Tot;Totaal").replace("12", '12;"a\nb"').encode(),
    "a location without a stretch": f"{DUTCH}104;;\n".encode(),
    "name and location": "".join(
        f"{name};{line}\n" for name, line in zip(["Berekening", *"AaA"], DUTCH.split(), strict=True)
    ).encode(),
    "workbook": workbook(),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_the_same(form):
    found = parse_stretch_file(FORMS[form], CALCULATIONS)
    assert [(each.calculation.location, *each.bounds) for each in found] == EXPECTED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "geen kopregel"),
        ("Van;Tot\n1;2", "geen kopregel"),
        ("Locatie;Van;Tot", "geen enkel vak"),
        ("Locatie;Van;Tot;van\n104;1;2;3", "twee keer de kolom Van"),
        ("Locatie,Van,Tot\n104,10,5,11", "Regel 2 heeft 4 kolommen, en de kopregel 3"),
        ("Locatie;Van;Tot\n\n104;1;twee", "Regel 3: In kolom Tot: 'twee' is geen getal"),
        ("Locatie;Van;Tot\n104;1", "Regel 2: Vul zowel Van als Tot in"),
        ("Locatie;Van;Tot\n104;2;1", "Regel 2: .* Van groter dan Tot"),
        ("Locatie;Van;Tot\n;1;2", "Regel 2: Vul de berekening of de locatie in"),
        ('Locatie;Van;Tot\n104;1;2;"a\n104;2;3', "Regel 2: een aanhalingsteken"),
        ("Locatie;Van;Tot\n104;1;3\néén;2;4", "Regel 3: .* overlapt met vak 1 tot 3 van regel 2"),
        ("Berekening;Van;Tot\n1;1;2", "Regel 2: Berekening '1' staat niet in de export"),
        ("Berekening;Van;Tot\nA;1;2", "Regel 2: .* op verschillende locaties"),
        pytest.param("Locatie;Van;Tot" + "\n104;1;2" * 2001, "2000 regels", id="long"),
        pytest.param(" " * 10_000_001, "10 MB", id="large"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_line(text, message):
    with pytest.raises(SteentoetsError, match=message):
        parse_stretch_file(text.encode(), CALCULATIONS)
