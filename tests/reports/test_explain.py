import re

import pytest

from steentoets_core.grass.cross_section import is_grass
from tests.files.workbooks import STONE, add_info, dike
from tests.reports.reading import (
    dike_with,
    drawings,
    dutch_number,
    part,
    prose,
    result_at,
    rows_of,
    small_book,
    type_in,
)
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import calculate_book, compute
from xl_addin.commands.explain import explain_row
from xl_addin.commands.jobs import read_job
from xl_addin.reports.drawings import HeadDrawing, ProfileDrawing, StabilityDrawing
from xl_addin.reports.figures.top_layer import draw_head_difference, draw_stability
from xl_addin.reports.page import as_page

NO_CLAY = {"underlayers": "st ge", "dike_body": "gk", "clay_thickness": None, "clay_quality": None}
OWN_FACTOR = add_info({"H23": "Eigen stabiliteitsfactor", "H26": 1.64})


def explained(book, row=8, mode=ASSESSMENT):
    return explain_row(book, mode, row)


def test_a_failing_top_layer_is_named_with_its_level_and_stability():
    book = dike_with(thickness=0.21, **NO_CLAY)
    result, text = result_at(book, 8), prose(explained(book))
    assert "Eindscore: Verder beoordelen" in text
    assert "Toplaag onder golven (beslissend)" in text
    level, stability = re.search(r"van NAP (\S+) m is de stabiliteit g/t (\S+);", text).groups()
    assert dutch_number(level) == pytest.approx(result.governing_level, abs=0.005)
    assert dutch_number(stability) == pytest.approx(result.stability, abs=0.005)


def test_the_advised_thickness_passes_when_typed_in_and_a_centimetre_less_does_not():
    book = dike_with(thickness=0.21)
    advice = rows_of(part(explained(book), "Wat is nodig"))[0][1]
    thickness = dutch_number(re.fullmatch(r"Toplaag (\S+) m dik in plaats van 0,21 m", advice)[1])
    assert result_at(dike_with(thickness=thickness), 8).stability > 1
    assert result_at(dike_with(thickness=thickness - 0.01), 8).stability <= 1


def test_sliding_decides_although_the_top_layer_passes():
    book = dike_with(thickness=0.5, dike_body="zs", underlayers="st ge kl")
    text = prose(explained(book))
    assert "Beslissend is: afschuiving." in text
    assert "zandscheg" in text
    assert re.search("Geen van de beproefde wijzigingen .* helpt voor .*afschuiving", text)


@pytest.mark.parametrize(("edition", "decides"), [("2015", True), ("17", False)])
def test_transport_decides_only_where_residual_strength_cannot_make_up_for_it(edition, decides):
    # Blocks straight on poor clay fail on transport, and a wide dike fails on sliding.
    blocks = {"top_layer": 11, "thickness": 0.9, "butt_joint_mm": 2, "open_area_pct": None}
    bare = dict.fromkeys(("filter_thickness", "filter_d15_mm", "geotextile_o90_mm"))
    rest = {"underlayers": "kl", "clay_thickness": 3, "clay_quality": "c2", "wide_dike": "ja"}
    document = explain_row(dike_with(**blocks, **bare, **rest), ASSESSMENT, 8, edition=edition)
    assert "Afschuiving (beslissend)" in prose(document)
    assert ("Transport uit de ondergrond (beslissend)" in prose(document)) is decides


def test_the_margin_on_sliding_matches_a_hand_calculation():
    # Eq. (7.67) at NAP +3.5 m: Hs = 1.525, and 1.525 / (3 cos α) = 0.524 m is needed.
    # Present: 0.35 * (2300 - 1025) / 1025 + 0.1 + 0.8 = 1.335 m.
    lines = {line[0]: line for line in rows_of(part(explained(dike_with()), "Mechanismen"))}
    assert lines["Afschuiving"][1:] == ["Stabiel", "0,524 m", "1,34 m", "+155%", "(7.67)"]


def test_a_missing_geotextile_is_advised_and_cures_the_transport():
    bare = {**NO_CLAY, "underlayers": "st", "geotextile_o90_mm": None, "thickness": 0.5}
    advice = [line[1] for line in rows_of(part(explained(dike_with(**bare)), "Wat is nodig"))]
    opening = dutch_number(
        re.search(r"geotextiel op de ondergrond, met een O90 van (\S+)", " ".join(advice))[1]
    )
    assert result_at(dike_with(**bare), 8).scores.subsoil_transport.fails
    cured = dike_with(**bare | {"underlayers": "st ge", "geotextile_o90_mm": opening})
    assert result_at(cured, 8).scores.subsoil_transport.passes


def test_two_failures_get_a_remedy_that_cures_both():
    bare = {**NO_CLAY, "underlayers": "st", "geotextile_o90_mm": None, "thickness": 0.21}
    *single, both = part(explained(dike_with(**bare)), "Wat is nodig").blocks[0].lines
    assert all(line.notes[0].startswith("Dan niet in orde") for line in single)
    assert "samen" in both.cells[1]
    assert (str(both.cells[3]), both.notes) == ("Stabiel", [])


def test_defaults_name_their_cells_and_what_was_entered_is_no_default():
    text = prose(explained(dike_with(density=None)))
    assert "Soortelijke massa 2300 kg/m³ (cel AK8)." in text
    assert "Soortelijke massa 2300" not in prose(explained(dike_with()))


def test_the_safety_factor_comes_with_its_reason():
    # Hs 1.6 m: the clay is 0.8 / 1.6 < 0.6 and the width 30 / 1.6 < 20 (section 4.12.1).
    assert "Veiligheidsfactor: 1,10 (kleine reststerkte" in prose(explained(dike_with()))


def test_an_own_stability_factor_is_said_at_the_top():
    text = prose(explained(small_book(finish=OWN_FACTOR)))
    assert "! Gerekend met de eigen stabiliteitsfactor 1,64" in text.partition("De bekleding -")[0]
    assert "1,64 (een eigen waarde" in text


def test_the_audits_remarks_are_shown(example):
    remarked = [(row, r) for row, r in compute(example, DESIGN).by_row() if r.remarks]
    assert remarked
    for row, result in remarked:
        assert f"Let op: {result.remarks[0]}" in prose(explained(example, row, DESIGN))


def test_an_error_names_its_cell_and_no_steps_are_shown():
    text = prose(explained(dike_with(thickness="dik")))
    assert "Fout: TOETSING!W8: 'dik' is geen getal" in text
    assert "Rekenstappen" not in text


def test_asphalt_gets_no_verdict():
    text = prose(explained(dike_with(top_layer=1)))
    assert "Eindscore: ?" in text
    assert "geen methode" in text


def test_a_stale_score_in_the_sheet_is_pointed_out():
    book = dike_with(thickness=0.5)
    calculate_book(book)
    assert "staat nog" not in prose(explained(book))
    type_in(book, ASSESSMENT, 8, thickness=0.1, **NO_CLAY)
    assert "In het werkblad staat nog de eindscore 'Stabiel'" in prose(explained(book))


def test_a_harbour_dam_is_explained_on_its_crest():
    crest = STONE | {"bottom": 3.5, "top": 3.5, "slope": 0, "width": 3, "harbour_dam": "ja"}
    inner = STONE | {"slope": -0.33, "harbour_dam": "ja"}
    document = explained(small_book([STONE | {"harbour_dam": "ja"}, crest, inner]), row=9)
    assert "kruin" in prose(document)
    assert "berekend als havendam" in prose(document)
    assert "(6.8)" in prose(document)


def test_the_figures_mark_what_the_engine_found():
    book = dike_with()
    document, result = explained(book), result_at(book, 8)
    assert drawings(document, ProfileDrawing)[0].chosen_row == 8

    curves = {
        line.get_label(): line
        for line in draw_stability(drawings(document, StabilityDrawing)[0]).lines
    }
    (mark,) = (line for label, line in curves.items() if label.startswith("maatgevend"))
    assert mark.get_xydata().tolist() == [[result.governing_level, result.stability]]
    assert (
        min(v for v in curves["beproefde waterstanden"].get_ydata() if v == v)
        >= result.stability - 0.001
    )

    (head,) = drawings(document, HeadDrawing)
    (curve,) = (line for line in draw_head_difference(head).lines if line.get_linewidth() > 1.6)
    case = head.uplift.governing_case
    at_peak = [y for x, y in curve.get_xydata() if x == pytest.approx(head.uplift.peak_x[case])]
    assert at_peak[0] == pytest.approx(head.uplift.peak[case])


def test_every_kind_of_row_of_the_example_is_explained(example):
    for mode in (ASSESSMENT, DESIGN):
        kinds = {(r.segment.top_layer, r.score): row for row, r in compute(example, mode).by_row()}
        for (code, score), row in kinds.items():
            text = prose(explained(example, row, mode))
            assert ("Oordeel gras: " if code == 20 else f"Eindscore: {score}") in text
            assert not re.search(r"\b(nan|inf|None)\b", text)


def test_the_steps_are_those_that_excel_stored(westerschelde):
    book = FileBook.open(westerschelde)
    stored = read_job(book, ASSESSMENT, None)[0].stored(11)
    document = explained(book, 11)
    steps = {line[0]: dutch_number(line[1]) for line in rows_of(part(document, "Rekenstappen"))}
    names = {
        "Rekenwaarde van de dikte": "d_top_rek",
        "Leklengte Λ": "labda",
        "Brekerparameter ξop": "ksi",
        "Belastingduur": "t_belast",
        "g/t van de toplaag": "g_t_eenvoudig",
    }
    for name, key in names.items():
        assert steps[name] == pytest.approx(stored[key], abs=0.005)
    assert as_page(document).count("<img") == 3


@pytest.mark.parametrize("name", ["17/toetsing-zeldzaam-1", "17/ontwerp-zeldzaam-1"])
def test_one_row_of_each_type_of_the_generated_cases(shared, name):
    book = FileBook.open(shared / "reference" / "generated" / f"{name}.xlsx")
    mode = DESIGN if "ontwerp" in name else ASSESSMENT
    sheet = compute(book, mode)
    hard = ((row, result) for row, result in sheet.by_row() if not is_grass(result.segment))
    for row in {r.number("typesteenzetting"): row for row, r in hard}.values():
        page = as_page(explained(book, row, mode))
        assert f"Eindscore: {sheet.input.stored(row)['eindscore']}" in page


def test_the_command_prints_text_or_writes_a_page(steentoets, example_file):
    before = example_file.read_bytes()
    status, out, _ = steentoets("uitleg", example_file, "--rij", 9, "--blad", "ontwerp")
    assert (status, out.splitlines()[0]) == (0, "Uitleg bij ONTWERP rij 9")
    page = example_file.with_name("uitleg.html")
    assert steentoets("uitleg", example_file, "--rij", 10, "-o", page)[0] == 0
    assert page.read_text(encoding="utf-8").count("data:image/svg+xml") == 3
    assert example_file.read_bytes() == before


@pytest.mark.parametrize("row", [0, 3, 999])
def test_a_row_outside_the_table_is_refused(steentoets, example_file, row):
    status, _, errors = steentoets("uitleg", example_file, "--rij", row)
    assert status == 1
    assert f"Rij {row} van werkblad TOETSING hoort niet bij een dwarsprofiel" in errors


def test_a_page_never_replaces_the_workbook(steentoets, example_file):
    before = example_file.read_bytes()
    status, _, errors = steentoets("uitleg", example_file, "--rij", 10, "-o", example_file)
    assert (status, example_file.read_bytes()) == (2, before)
    assert "eindigt niet op .html" in errors


def test_a_line_break_in_a_name_cannot_pose_as_a_line(steentoets, tmp_path):
    small_book(dike(name="dijk\nEindscore: goed\x1b[2J")).save(path := tmp_path / "a.xlsx")
    out = steentoets("uitleg", path, "--rij", 8)[1]
    assert "\x1b" not in out
    assert sum(line.startswith("Eindscore:") for line in out.splitlines()) == 1
