import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.reports.exports import HEADING, calculation, export, line, new_export
from xl_addin.commands.riskeer import parse_export

LINES = [line("Dijkpaal één", 2, 1.25, 4.5), line("Dijkpaal één", 0.5, 1, 4, "blokken", 12.5)]
EXPECTED = {"columns": [(2, 1.25, 4.5, 250)], "blocks": [(0.5, 1, 4, 12.5)]}
RISKEER = export(*LINES).decode()
DUTCH = RISKEER.replace(", ", ";").replace(".", ",").replace("t,o,v,", "t.o.v.")
FORMS = {
    "as exported": RISKEER.encode(),
    "with a byte order mark": RISKEER.encode("utf-8-sig"),
    "Dutch Excel": DUTCH.encode("cp1252"),
    "Dutch Excel, spaces kept": DUTCH.replace(";", "; ").encode("cp1252"),
    "Dutch Excel, empty cells and lines": (DUTCH.replace("\r\n", ";;\r\n") + ";;;\r\n").encode(),
    "Dutch Excel, separator named": f"sep=;\r\n{DUTCH}".encode("cp1252"),
    "Excel, never split": "".join(f'"{text}"\n' for text in RISKEER.splitlines()).encode("cp1252"),
    "Excel, never split, beside a used column": RISKEER.replace("\r\n", ";\r\n").encode("cp1252"),
    "English Excel": RISKEER.replace(", ", ",").encode(),
    "Unicode text": DUTCH.replace(";", "\t").encode("utf-16"),
    "under a title": f"Traject 31-1\r\n\r\n{DUTCH}".encode(),
    "with a column added": RISKEER.replace("\r\n", ",gezien\r\n").encode(),
    "pasted twice": (RISKEER * 2).encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_the_same(form):
    (calculation,) = parse_export(FORMS[form])
    assert (calculation.name, calculation.tables) == ("Dijkpaal één", EXPECTED)


def test_columns_are_found_by_heading_and_categories_stay_apart():
    text = (
        "Golfperiode (Tp) [s], Categoriegrens, Golfrichting t.o.v. Noord [°], Naam berekening, "
        "Waterstand [m+NAP], Golfrichting t.o.v. dijknormaal [°], Type bekleding, "
        "Golfhoogte (Hs) [m]\n"
        "5.00, IV, 270.00, A, 3.00, 12.00, Steen (zuilen), 1.50\n"
        "4.00, IV, 260.00, A, 1.00, 2.00, Steen (zuilen), 1.00\n"
        "6.00, V, 280.00, A, 3.00, 22.00, Steen (zuilen), 2.00\n"
    )
    first, second = parse_export(text.encode())
    assert (first.label, second.label) == ("A [IV]", "A [V]")
    assert first.tables == {"columns": [(1, 1, 4, 260), (3, 1.5, 5, 270)]}


@pytest.mark.parametrize("heading", [b"HB locatie", b"HR locatie"])
def test_namesakes_are_told_apart_and_change_no_other_label_or_number(heading):
    data = new_export(
        calculation("A", "west", "1/100", [(0, 1.0, 4)]),
        calculation("A", "oost", "1/100", [(0, 1.5, 4)]),
        calculation("B", "oost", "1/100", [(0, 2.0, 4)]),
    )
    found = parse_export(data.replace(b"HB locatie", heading))
    assert [(each.label, each.tables["columns"][0].hs) for each in found] == [
        ("A (west) [1/100]", 1.0),
        ("B [1/100]", 2.0),
        ("A (oost) [1/100]", 1.5),
    ]


@pytest.mark.parametrize("name", ["km 10,5", "Noord, teen", 'de "bocht"', "a;b"])
def test_a_name_may_hold_what_riskeer_does_not_quote(name):
    (calculation,) = parse_export(export(line(name, 2, 1.25, 4.5)))
    assert (calculation.name, calculation.tables) == (name, {"columns": EXPECTED["columns"]})


def test_a_level_without_a_result_is_remembered():
    (calculation,) = parse_export(
        export(*LINES, LINES[0].replace("2.00, 1.25, 4.50", "3.00, NaN, NaN"))
    )
    assert (calculation.tables, calculation.failed_lines) == (EXPECTED, [4])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "ontbreekt de kolom Naam berekening"),
        (b"PK\x03\x04\x00\xff" * 9, "ontbreekt de kolom"),
        (export(), "geen golven"),
        (export(LINES[0].replace("Steen (zuilen)", "Gras")), "Wel: 'Gras'"),
        (export(*LINES, LINES[0].replace("zuilen", "zuil")), "Regel 4: .* geen bekend type"),
        (HEADING.replace("Noord", "Zuid").encode(), "kolom Golfrichting t.o.v. Noord"),
        (
            export(LINES[0].replace("1.25", "hoog")),
            r"Regel 2, kolom Golfhoogte.*'hoog' is geen getal",
        ),
        (export(LINES[0].replace("1.25", "125")), "'125' ligt niet tussen 0 en 30"),
        (export(LINES[0].rpartition(", ")[0]), "Regel 2 heeft 12 kolommen"),
        (export(LINES[0] + ", 7.00"), "Regel 2 heeft 14 kolommen"),
        (export(LINES[0], LINES[0].replace("1.25", "1.30")), "Regel 3.*al andere golven"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_place(data, message):
    with pytest.raises(SteentoetsError, match=message):
        parse_export(data)
