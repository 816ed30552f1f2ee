"""`faalkans --vrtool`: from VRTOOL's waves to its relation between thickness and β."""

import json
import math
from dataclasses import replace
from pathlib import Path

import pytest

from steentoets_core.analysis.sizing import passing_thicknesses
from steentoets_core.model.messages import SteentoetsError
from steentoets_core.model.probability import TableThickness
from steentoets_core.model.waves import Waves, WaveTable
from tests.files.workbooks import GRASS, STONE, build, dike
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.files.file_book import FileBook
from workbook_template.template.example import example_book
from xl_addin.cli.failures import UsageError
from xl_addin.cli.vrtool import write_relations
from xl_addin.commands.jobs import read_job
from xl_addin.commands.vrtool.relation import Point, covering, table_points

NAN = math.nan
BETAS = (1.833915, 3.719016, 4.753424309)  # of 1/30, 1e-4 and 1e-6 a year
TABLE = "Qvar 0_1_zuilen"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("dijk.xlsx").write_bytes(build())


def qvar(section="1", years=(2023, 2100), levels=(1.0, 2.0, 3.0), growth=0.1):
    """Made-up waves that grow with the level, the rarity and the year."""
    data = {"dwarsprofiel": section}
    for i, year in enumerate(years):
        for j, beta in enumerate(BETAS):
            hs = [0.6 + 0.1 * level + 0.5 * j + growth * i for level in levels]
            data[f"MHW {i}_{j}"] = 3.0 + 0.75 * j
            data[f"Qvar {i}_{j}_zuilen"] = {
                "zichtjaar": float(year),
                "beta": beta,
                "model": "zuilen",
                "waterstand": list(levels),
                "Hs": hs,
                "Tp": [4.2 * math.sqrt(each) for each in hs],
                "dir": [200.0] * len(levels),
            }
    return data


def save(data, name="Qvar_a.json"):
    path = Path(name)
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(data if isinstance(data, bytes) else json.dumps(data).encode())
    return path


def convert(*waves, book="dijk.xlsx", out=Path("uit"), sheet=None):
    return write_relations(Path(book), waves, out, None, sheet)


def written(year=2023, location="a"):
    return json.loads(Path(f"uit/ZST_{location}_{year}.json").read_text())


def relation(data, rows=None, **workbook):
    Path("dijk.xlsx").write_bytes(build(rows, **workbook))
    assert convert(save(data)) == 0
    return written()


def sized(book, section, data, index):
    """By another search, on a table that is filled out by hand, at levels of its own."""
    sheet, settings = read_job(FileBook.open(book), ASSESSMENT, None)
    table = data[f"Qvar {index}_zuilen"]
    waves = Waves(*([table[key][0], *table[key], table[key][-1]] for key in ("Hs", "Tp", "dir")))
    changes = {"design_level": data[f"MHW {index}"], "columns": waves, "blocks": waves}
    stretches = [replace(stretch, **changes) for stretch in sheet.waves.stretches]
    return passing_thicknesses(
        [each for each in sheet.sections if each.number == section],
        WaveTable([-10, *table["waterstand"], 20], stretches),
        replace(settings, current=False),
        step=0.001,
    )[0]


def test_the_real_file_differs_only_in_its_thicknesses(shared, westerschelde, capsys):
    pair = shared / "reference" / "vrtool"
    assert convert(pair / "Qvar_1.json", book=westerschelde) == 0
    ours, theirs = written(location="1"), json.loads((pair / "ZST_1_2023.json").read_text())
    assert list(ours) == list(theirs)
    for key in list(theirs)[:-2]:
        assert ours[key] == pytest.approx(theirs[key], nan_ok=True), key
        as_lists = (each if isinstance(each, list) else [each] for each in (ours[key], theirs[key]))
        assert len({tuple(map(type, each)) for each in as_lists}) == 1, key
    lower, upper = (theirs[f"deelvak {k}"]["betaFalen"] for k in (0, 1))
    assert ours["deelvak 0"]["betaFalen"] == pytest.approx(lower)
    # VRTOOL asks more than the 0.40 m that lies there, and we ask less.
    assert ours["deelvak 1"]["betaFalen"] == pytest.approx([*upper, 8])

    waves = json.loads((pair / "Qvar_1.json").read_text())
    expected = [sized(westerschelde, 80, waves, f"0_{j}") for j in range(4)]
    for k, existing in enumerate((0.35, 0.4)):
        assert ours[f"deelvak {k}"]["D_opt"] == [*(rows[k] for rows in expected), existing]
    out = capsys.readouterr().out
    assert "zichtjaar 2025 staan in het bestand voor 2023" in out
    assert "1/30.030 (0,56 m) en 1/30.030.030 (3,28 m)" in out


def test_the_example_gets_the_thicknesses_of_its_own_stones(capsys):
    example_book().save("voorbeeld.xlsx")
    before, data = Path("voorbeeld.xlsx").read_bytes(), qvar()
    assert convert(save(data), book="voorbeeld.xlsx") == 0
    assert Path("voorbeeld.xlsx").read_bytes() == before
    for i, year in enumerate((2023, 2100)):
        found, expected = written(year), sized("voorbeeld.xlsx", 1, data, f"{i}_1")
        assert found["zichtjaar"] == year
        for k in range(3):
            line = found[f"deelvak {k}"]
            at = line["betaFalen"].index(pytest.approx(4.70813, abs=1e-5))
            assert line["D_opt"][at] == expected[k]
    assert found["toplaagtype"] == [26, 27.1, 27.1, 1, 20, 20]
    assert found["delta"][0] == pytest.approx((2900 - 1025) / 1025)  # a blank density of basalt
    out = capsys.readouterr().out
    assert "Rij 10: VRTOOL rekent niet met type 11,1" in out
    assert "bij 1/10.000 (0,75 m) en 1/1.000.000 (1,50 m)" in out
    assert "afspraak van VRTOOL, geen berekening" in out
    assert "niet de kans op een overstroming" in out


def test_the_design_sheet_can_be_chosen():
    example_book().save("voorbeeld.xlsx")
    assert convert(save(qvar()), book="voorbeeld.xlsx", sheet="ontwerp") == 0
    assert written()["Zb"][:2] == [1.0, 5.6]


def test_level_parts_get_a_slope_and_the_inner_slope_is_left_out(capsys):
    level = GRASS | {"slope": 0}
    rows = [
        STONE,
        level | {"top": 3.5, "width": 4, "top_layer": 1},
        GRASS,
        level | {"bottom": 8, "width": 3},
        STONE | {"bottom": 2, "top": 8, "slope": -0.25},
    ]
    found = relation(qvar(), rows)
    assert found["Zo"] == [0, 3.5, 3.504, 8]
    assert found["Zb"] == [3.5, 3.504, 8, 8.003]
    assert found["tana"] == [0.25, 0.001, 0.25, 0.001]
    assert found["overgang huidig"] == [2] * 4
    assert "De steen van rij 12 telt niet mee" in capsys.readouterr().out


def test_coordinates_give_levels_and_slopes():
    rows = [
        STONE | {"y_left": 0, "z_left": 1, "y_right": 10, "z_right": 3},
        GRASS | {"y_left": 10, "z_left": 3, "y_right": 20, "z_right": 7},
    ]
    found = relation(qvar(), rows, settings={"coord_talud_i": "c"})
    assert (found["Zo"], found["Zb"], found["tana"]) == ([1, 3], [3, 7], [0.2, 0.4])


@pytest.mark.parametrize("levels", [(2.0,), (1.0, 2.5)])
def test_one_or_two_levels_are_held_constant(levels):
    data = qvar(levels=levels)
    assert relation(data)["deelvak 0"]["D_opt"][1] == sized("dijk.xlsx", 1, data, "0_1")[0]


def test_the_period_stays_a_peak_period_whatever_the_workbook_holds():
    spectral = relation(qvar(), settings={"T_keuze_i": "Tm-1,0"})
    assert read_job(FileBook.open("dijk.xlsx"), ASSESSMENT, None)[1].spectral_period
    assert spectral["deelvak 0"] == relation(qvar())["deelvak 0"]


def test_an_empty_table_takes_the_waves_of_a_rarer_one(capsys):
    data = qvar()
    borrowed = data | {TABLE: data["Qvar 0_2_zuilen"] | {"beta": BETAS[1]}}
    data[TABLE] |= {key: [] for key in ("waterstand", "Hs", "Tp", "dir")}
    assert relation(data)["deelvak 0"]["D_opt"][1] == sized("dijk.xlsx", 1, borrowed, "0_1")[0]
    assert f"('{TABLE}') is leeg" in capsys.readouterr().out


def test_a_table_that_comes_twice_counts_once():
    data = qvar(years=[2023])
    twice = data | {"Qvar 0_3_zuilen": data[TABLE], "MHW 0_3": data["MHW 0_1"]}
    assert relation(twice)["deelvak 0"] == relation(data)["deelvak 0"]


def test_a_later_year_never_asks_less():
    assert relation(qvar(growth=-0.3))["deelvak 0"] == written(2100)["deelvak 0"]


def test_thicknesses_rise_also_where_none_holds():
    needed = (0.2, 0.2, 0.15, math.inf, math.inf)
    tables = [TableThickness(NAN, NAN, each, 3.0 + n) for n, each in enumerate(needed)]
    assert table_points(tables) == [(0.2, 3), (0.21, 4), (0.22, 5), (4, 6), (4.01, 7)]


@pytest.mark.parametrize(("thickness", "beta"), [(0.18, 2.8), (0.1, 2.326348)])
def test_a_thin_stone_is_extrapolated_down_to_one_in_a_hundred(thickness, beta):
    first, *rest = covering([Point(0.2, 3.0), Point(0.3, 4.0)], thickness)
    assert (first, rest) == (pytest.approx((thickness, beta)), [(0.2, 3), (0.3, 4)])


def test_a_stone_that_nothing_helps_is_not_safe(capsys):
    grouted = dike(top_layer=26.01, grout_depth=0.01, stiffness_gpa=5)
    line = relation(qvar(), grouted)["deelvak 0"]
    assert (line["D_opt"][0], line["betaFalen"][0]) == pytest.approx((0.35, 2.326348))
    assert line["D_opt"][-1] >= 4
    out = capsys.readouterr().out
    assert "Waar geen dikte voldoet" in out
    assert "De faalkans kan veel groter zijn" in out


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        (dike(thickness="dik"), "8"),
        (dike(thickness=None), "8"),
        (dike(top_layer=None), "8"),
        ([STONE, GRASS | {"bottom": 5}, *dike()[2:]], "9"),
    ],
)
def test_a_faulty_row_costs_only_its_own_cross_section(rows, cell, capsys):
    Path("dijk.xlsx").write_bytes(build(rows))
    assert convert(save(qvar()), save(qvar("2"), "Qvar_b.json")) == 1
    assert sorted(path.name for path in Path("uit").iterdir()) == [
        "ZST_b_2023.json",
        "ZST_b_2100.json",
    ]
    address = capsys.readouterr().err.partition("Qvar_a.json: TOETSING!")[2].partition(":")[0]
    assert address.endswith(cell)


def with_table(**changes):
    return qvar() | {TABLE: qvar()[TABLE] | changes}


def without(key):
    return {each: value for each, value in qvar().items() if each != key}


BAD_FILES = [
    (b'{"dwarsprofiel":\n "1",}', "geen geldige JSON: het gaat mis op regel 2"),
    (b"", "geen geldige JSON"),
    (b'{"\xe9": 1}', "geen leesbare JSON"),
    (b"[" * 200_000, "geen leesbare JSON"),
    (b" " * 5_000_001, "grens van 5 MB"),
    (b'{"MHW 0_0": 1, "MHW 0_0": 2}', "'MHW 0_0' staat er 2 keer in"),
    ([], "geen Qvar-bestand"),
    ({"dwarsprofiel": "1"}, "'Qvar 0_0_zuilen' ontbreekt"),
    (without("dwarsprofiel"), "'dwarsprofiel' ontbreekt"),
    (without("MHW 1_2"), "'MHW 1_2' ontbreekt"),
    (without("Qvar 1_2_zuilen"), "'Qvar 1_2_zuilen' ontbreekt"),
    (qvar(NAN), "'dwarsprofiel' moet het nummer"),
    (qvar("7"), "is 7, en dat nummer staat niet op werkblad TOETSING"),
    (qvar(years=(2100, 2023)), "'zichtjaar' van 'Qvar 1_0_zuilen' moet later"),
    (qvar(levels=()), "'Qvar 0_0_zuilen' heeft geen golven"),
    (qvar() | {"MHW 0_1": 10**400}, "'MHW 0_1' moet een getal"),
    (qvar() | {TABLE: {}}, f"'zichtjaar' ontbreekt in '{TABLE}'"),
    (qvar() | {TABLE: None}, f"'{TABLE}' moet sleutels"),
    (with_table(Hs=[1, NAN, 1]), f"Waarde 2 in 'Hs' van '{TABLE}' moet een getal van 0 tot 10"),
    (with_table(Hs=[1, "1,2", True]), 'Er staat "1,2"'),
    (with_table(Hs=1), f"'Hs' van '{TABLE}' moet een lijst"),
    (with_table(Tp=[4, 0, 4]), f"Waarde 2 in 'Tp' van '{TABLE}' is 0"),
    (with_table(Tp=[4, 5]), "niet even lang: 'waterstand' 3, 'Hs' 3, 'Tp' 2"),
    (with_table(waterstand=[1, 3, 2]), f"'waterstand' van '{TABLE}' moet oplopen"),
    (with_table(beta=BETAS[0]), "dezelfde 'beta', maar andere golven"),
    (with_table(beta=-1), f"'beta' van '{TABLE}' moet een getal"),
    (with_table(zichtjaar=2050), f"'zichtjaar' van '{TABLE}' is anders"),
]


@pytest.mark.parametrize(("data", "cause"), BAD_FILES, ids=[cause for _, cause in BAD_FILES])
def test_a_bad_file_is_named_with_its_cause(data, cause, capsys):
    assert convert(save(data)) == 1
    error = capsys.readouterr().err
    assert error.startswith("Fout: Qvar_a.json: ")
    assert cause in error
    assert not Path("uit").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_with_a_number_for_its_section(encoding):
    assert relation(json.dumps(qvar(2.0)).encode(encoding))["dwarsprofiel"] == "2"


def test_a_number_that_two_cross_sections_have_is_refused(capsys):
    Path("dijk.xlsx").write_bytes(build([*dike(), STONE, GRASS]))
    assert convert(save(qvar())) == 1
    assert "vanaf rij 8 en 12" in capsys.readouterr().err


def test_bad_names_do_not_stop_the_other_files(capsys):
    names = ("golven.json", "x/Qvar_b.json", "y/qvar_B.json", "Qvar_a.json", "x/../Qvar_a.json")
    assert convert(*(save(qvar(), name) for name in names), Path("Qvar_weg.json")) == 1
    assert {path.name[:5] for path in Path("uit").iterdir()} == {"ZST_a"}
    error = capsys.readouterr().err
    assert "golven.json: De naam moet Qvar_<doorsnede>.json zijn" in error
    assert error.count("net zo heten") == 2
    assert "Qvar_weg.json: Het bestand bestaat niet" in error
    assert "4 van de 5" in error


def test_files_of_an_earlier_run_are_pointed_out(capsys):
    assert (convert(save(qvar())), convert(save(b"{"))) == (0, 1)
    assert "Gebruik ZST_a_2023.json en ZST_a_2100.json in 'uit' niet" in capsys.readouterr().err


def test_without_a_folder_the_files_of_vrtool_stay(capsys):
    theirs = save(b"van VRTOOL", "ZST_a_2023.json")
    assert convert(save(qvar()), out=None) == 0
    assert theirs.read_bytes() == b"van VRTOOL"
    assert Path("dijk-vrtool/ZST_a_2023.json").is_file()
    with pytest.raises(UsageError, match="Kies met -o"):
        convert(save(qvar(), "dijk-vrtool/Qvar_a.json"), out=None)
    assert convert(save(qvar()), out=theirs) == 1
    assert "is niet te maken" in capsys.readouterr().err


def test_edition_2010_is_refused_before_anything_is_written():
    with pytest.raises(SteentoetsError, match="geen faalkans"):
        write_relations(Path("dijk.xlsx"), [save(qvar())], Path("uit"), "2010", None)
    assert not Path("uit").exists()
