"""The file of pressures, as programs and people save it."""

import pytest

from steentoets_core.model.messages import SteentoetsError
from xl_addin.commands.pressure_file import MOST_MEGABYTES, MOST_STEPS, parse_record, read_record

DUTCH = "tijd [s];-0,5;1,5\r\n0;2;2,25\r\n0,5;1,75;3\r\n"
ENGLISH = "time,-0.5,1.5\n0,2,2.25\n0.5,1.75,3\n"


@pytest.mark.parametrize(
    "data",
    [
        DUTCH.encode("cp1252"),
        DUTCH.encode("utf-8-sig"),
        DUTCH.replace(";", "\t").encode("utf-16"),
        f"sep=;\nProef 12; tijd van de storm;\n;;\n{DUTCH};;\n".encode(),
        "".join(f";{line};;\n" for line in DUTCH.splitlines()).encode(),
        ENGLISH.encode(),
        b"t;-5E-01;1.5E+00\n0.0;2;2,25\n0.5;1,75;3",
        ENGLISH.replace(",", "   ").encode(),
        "".join(f'"{line}"\n' for line in ENGLISH.splitlines()).encode(),
        b'tijd,"-0,5","1,5"\n0,2,"2,25"\n"0,5","1,75",3\n',
        b"T (ms);NAP +1,5 m;z = -0,5 [m+NAP]\n0;2,25;2\n500;3;1,75\n",
        # 9.8 kPa is a metre of this water.
        b"tijd;-0,5 [kPa];1,5 (Pa)\n0;24,5;7.350,0\n0,5;22,05;14700\n",
    ],
)
def test_every_form_gives_the_same_record(data):
    times, levels, heads = parse_record(data, water_density=1000)
    assert (times.tolist(), levels.tolist()) == ([0, 0.5], [-0.5, 1.5])
    assert heads.ravel() == pytest.approx([2, 2.25, 1.75, 3])


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("", "geen kopregel"),
        ("0;2;2\n1;2;2", "geen kopregel"),
        ("tijd;1;2", "staan 0 regels"),
        ("tijd;1\n0;2", "Regel 1: Noem 2 tot 200"),
        ("tijd [uur];1;2\n0;2;2", "Regel 1: De eerste kop"),
        ("titel\ntijd;P1;P2\n0;2;2", "Regel 2: De kop 'P1' is geen niveau"),
        ("tijd;1 [psi];2\n0;2;2", "Regel 1: De eenheid"),
        ("tijd;1 [kPa];2\n0;2;2", "Regel 1: Zet de eenheid"),
        ("tijd;1;1,0\n0;2;2", "Regel 1: Twee drukopnemers"),
        ("tijd;1;2\n0;2;2\n\n1;2", "Regel 4: Hier staan 2 waarden"),
        ("tijd;1;2\n0;;2", "Regel 2: Er ontbreekt"),
        ("tijd;1;2\n0;2;NaN", "Regel 2: 'NaN' is geen getal"),
        ("tijd;1;2\n0;2;2\n0;2;2", "Regel 3: De tijd moet later"),
        ("tijd;1;2\n0;2;2\n1;-999;2", "Regel 3: '-999' is geen waterdruk"),
        ("tijd;1 [Pa];2 [Pa]\n0;987,5;1.234", "Regel 2: '1.234' kan duizendtallen"),
        ("tijd;1 [Pa];2 [Pa]\n0;987;1.234", "Regel 2: '1.234' kan duizendtallen"),
        ("tijd,1,2\n0,2,5,2,5", "Regel 2: Hier staan 5 waarden"),
        ("tijd;1;2\n" + "x\n" * (MOST_STEPS + 1), f"1 tot {MOST_STEPS} zijn"),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_names_its_line(text, complaint):
    with pytest.raises(SteentoetsError, match=complaint):
        parse_record(text.encode(), water_density=1025)


def test_a_file_past_the_limit_is_not_read(tmp_path):
    with (tmp_path / "groot.csv").open("wb") as file:
        file.truncate(MOST_MEGABYTES * 10**6 + 1)
    with pytest.raises(SteentoetsError, match=r"groot\.csv: .* grens van 50 MB"):
        read_record(tmp_path / "groot.csv", 1025)
