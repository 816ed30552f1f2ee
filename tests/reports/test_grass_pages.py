"""Grass in the report and in the explanation, with input typed on sheet Gras."""

import math

import matplotlib.style
import numpy as np
import pytest

from steentoets_core.grass.findings import Course
from tests.files.workbooks import GRASS, STONE, WAVES
from tests.reports.grass_dike import CLAY_COVER, CREST, DIKE, HIGH, INNER, LOW, type_on_grass
from tests.reports.reading import drawings, dutch_number, part, prose, rows_of, small_book
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.grass.waves import read_waves_table
from xl_addin.commands.compare import compare_editions
from xl_addin.commands.explain import explain_row
from xl_addin.commands.grass import fill_grass_sheet, grass_verdicts
from xl_addin.commands.report import report_book
from xl_addin.reports.document import Badge, GrassBadge, Table, Tone
from xl_addin.reports.drawings import Band, ProfileDrawing, StormDrawing, StripColumn, StripDrawing
from xl_addin.reports.figures.dike import draw_strip
from xl_addin.reports.figures.looks import legend_patches, look_of
from xl_addin.reports.figures.storm import draw_storm
from xl_addin.reports.figures.style import STYLE
from xl_addin.reports.page import as_page


@pytest.fixture
def book():
    book = small_book(DIKE)
    fill_grass_sheet(book)
    return book


def explained(book, row):
    return explain_row(book, ASSESSMENT, row)


def label(book, row):
    return grass_verdicts(book, ASSESSMENT)[row].label


def advice(book, row):
    return dict(rows_of(part(explained(book, row), "Wat is nodig")))


def give_own_waves(book, hm0):
    table = read_waves_table(book)
    cells = {"start": 0, "end": 1, "design_level": 4, "levels": 4, "hm0": hm0, "period": 3}
    for key, value in cells.items():
        book.write("Grasgolven", table.heading_row + 1, table.places[key], [[value]])


def test_the_first_page_counts_indications_apart_and_grass_apart_from_stone(book):
    give_own_waves(book, 0.2)  # harms no sod, and nothing comes over the crest
    type_on_grass(book, HIGH, sod="gesloten")
    document = report_book(book)
    overview = part(document, "Toetsing: overzicht")
    stone, grass = [block for block in overview.blocks if isinstance(block, Table)]
    assert [line.cells[1:3] for line in stone.lines] == [["1", "100%"], ["4", ""]]
    assert [[str(cell) for cell in line.cells] for line in grass.lines] == [
        ["Voldoet", "1", ""],
        ["Voldoet (indicatie)", "2", ""],
        ["Geen oordeel", "1", ""],
    ]
    assert "1 regel wacht op grondgegevens" in prose(document)
    assert "Gras: 1 × Voldoet, 2 × Voldoet (indicatie), 1 × Geen oordeel." in document.summary
    assert rows_of(part(document, "Niet beoordeeld")) == [["9", "Het gras wacht op grondgegevens."]]


def test_pictures_and_tables_show_each_grass_verdict_with_its_marks(book):
    type_on_grass(book, LOW, sod="open")
    document = report_book(book)
    expected = ["Voldoet niet (indicatie)", "Voldoet (indicatie)", "Geen oordeel", "Geen oordeel"]
    bands = [b for strip in drawings(document, StripDrawing) for b in strip.columns[0].bands]
    (profile,) = drawings(document, ProfileDrawing)
    assert [band.badge.text for band in bands[1:]] == expected
    assert [stroke.badge.text for stroke in profile.strokes[1:]] == expected
    assert [line[-1] for line in rows_of(part(document, "Dwarsprofiel 1"))[1:]] == expected
    assert "geen methode" not in prose(document)
    assert 'class="badge grass passes indication"' in as_page(document)


def test_stone_firm_grass_and_an_indication_differ_without_colour():
    def grass(*marks):
        return GrassBadge(str(marks), Tone.PASSES, "Voldoet", marks, "indicatie" in marks)

    badges = [Badge("Voldoet", Tone.PASSES), grass(), grass("indicatie")]
    stone, firm, indication = legend_patches([*badges, grass("indicatie", "afgeleid")])
    assert [patch.get_label() for patch in (stone, firm, indication)] == [
        *("steen: Voldoet", "gras: Voldoet", "gras: Voldoet (indicatie; deels afgeleid)")
    ]
    assert not stone.get_hatch() and firm.get_hatch()
    assert np.mean(firm.get_facecolor()[:3]) < 0.5 < 0.9 < np.mean(indication.get_facecolor()[:3])
    tones = Tone.PASSES, Tone.DOUBT, Tone.FAILS, Tone.UNKNOWN, Tone.NEUTRAL
    assert len({look_of(GrassBadge("", t, "", (), True)).paint["hatch"] for t in tones}) == 5


def test_a_legend_of_many_verdicts_stays_within_the_figure():
    marks = ("indicatie", "afgeleid", "eigen keuze", "eigen zode")
    tones = Tone.PASSES, Tone.DOUBT, Tone.FAILS, Tone.UNKNOWN
    badges = [Badge("Stabiel door reststerkte", tone) for tone in tones]
    badges += [GrassBadge("", t, "Toets op maat", marks[:n], n > 0) for t in tones for n in (0, 4)]
    bands = [Band(level, level + 1, badge) for level, badge in enumerate(badges)]
    with matplotlib.style.context(STYLE):
        axes = draw_strip(StripDrawing([StripColumn(1, 0, 1, 4, bands)]))
        assert axes.figure.bbox.contains(*axes.get_legend().get_window_extent().max)


def test_the_grass_part_has_each_mechanism_and_groups_what_rows_wait_for(book):
    # Δ·d = (1800 - 1025) / 1025 · 0.8 = 0.60 m, and 1.6 / (3 cos α) = 0.55 m is needed.
    type_on_grass(book, LOW, dike_body="kl", clay_thickness=0.8, density=1800)
    type_on_grass(book, CREST, discharge=5)
    document = report_book(book)
    low, high = rows_of(part(document, "Buitentalud"))
    assert (low[-1], high[-1]) == ("Voldoet (indicatie, afgeleid)", "n.v.t.")
    assert dutch_number(high[6]) >= 0 and dutch_number(high[7]) >= 0  # Rayleigh and BM Gras
    assert [line[5] for line in rows_of(part(document, "Kruin en"))] == ["5,000", "5,000"]
    assert "Rij 11: GEKB: Vul op blad Gras in: Dijkopbouw." in prose(document)
    assert "vergelijk haar niet met de norm" in prose(document)


def test_bad_input_on_sheet_gras_is_named_on_both_pages(book):
    type_on_grass(book, HIGH, sod="dicht")
    explanation = explained(book, HIGH)
    assert explanation.summary == "TOETSING rij 10: oordeel gras: Fout in de invoer."
    assert "Gras!I" in prose(explanation)
    assert "Gras!I" in dict(rows_of(part(report_book(book), "Niet beoordeeld")))["10"]


def test_an_old_verdict_on_sheet_gras_is_pointed_out(book):
    assert "nog een ander oordeel" not in prose(report_book(book))
    assert "staat nog" not in prose(explained(book, HIGH))
    type_on_grass(book, HIGH, sod="fragmentarisch")
    assert "bij 1 regel nog een ander oordeel" in prose(report_book(book))
    assert "staat nog het oordeel 'Voldoet (indicatie)'" in prose(explained(book, HIGH))


def test_the_explanation_answers_with_the_grass_verdict(book):
    document = explained(book, HIGH)
    text = prose(document)
    assert document.blocks[0].badge.text == "Oordeel gras: Voldoet (indicatie)"
    assert document.summary == "TOETSING rij 10: oordeel gras: Voldoet (indicatie)."
    assert text.count("'?'") == 1 and "geen methode" not in text
    assert "Zode niet ingevuld: gesloten aangenomen (indicatie)." in text
    assert "Bezwijkt na" not in text and "Wat is nodig" not in text
    (storm,) = drawings(document, StormDrawing)
    assert [name.split(":")[0] for name in storm.courses] == ["oploop, Rayleigh", "oploop, BM Gras"]


def test_a_sod_that_fails_gets_its_time_and_the_level_from_which_it_holds(book):
    type_on_grass(book, LOW, sod="open")
    document = explained(book, LOW)
    (storm,) = drawings(document, StormDrawing)
    assert 0 < storm.fails_after < 45
    assert "GEBU: Gras houdt vanaf NAP +" in prose(document)
    assert "GABU: Vul in: Dijkopbouw in Gras!" in prose(document)
    assert as_page(document).count("<img") == 2


def test_each_advice_for_the_inner_slope_holds_when_typed_in(book):
    type_on_grass(book, INNER, ground_water=5, **CLAY_COVER)
    assert label(book, INNER).startswith("Voldoet niet")
    found = advice(book, INNER)
    assert not any("stevige klei" in text for text in found)  # this is a sand dike
    (water,) = (text for text in found if "grondwater" in text)
    level = dutch_number(water.split()[-2])
    type_on_grass(book, INNER, ground_water=level)
    assert label(book, INNER) == found[water] == "Voldoet (indicatie, eigen keuze)"
    type_on_grass(book, INNER, ground_water=level + 0.01)
    assert label(book, INNER).startswith("Voldoet niet")
    assert "Gaten door de kleilaag zijn uitgesloten" in advice(book, INNER)
    type_on_grass(book, INNER, drained="ja")
    assert label(book, INNER) == found["De drainage in de binnenteen werkt aantoonbaar"]


def test_firm_clay_is_offered_for_a_clay_dike(book):
    type_on_grass(book, INNER, dike_body="kk")
    assert advice(book, INNER) == {
        "De dijk is van stevige klei": "Voldoet (indicatie, eigen keuze)"
    }


def test_a_row_does_not_take_the_input_of_a_like_row_in_another_cross_section():
    rows = [STONE, GRASS, *(row | {"number": 2} for row in (STONE, GRASS))]
    fill_grass_sheet(book := small_book(rows))
    type_on_grass(book, 11, sod="fragmentarisch")
    assert "Zode: fragmentarisch" in prose(explained(book, 11))
    assert "Zode: niet ingevuld" in prose(explained(book, 9))
    (profile,) = drawings(explained(book, 10), ProfileDrawing)
    assert profile.strokes[1].badge.text == "Voldoet niet"


def test_an_unreadable_grass_sheet_is_the_answer_for_grass_alone():
    book = small_book(DIKE)
    book.add_sheet("Gras")
    book.write("Gras", 1, 1, [["mijn eigen aantekeningen"]])
    assert explained(book, LOW).blocks[0].text.startswith("Het gras is niet gecontroleerd.")
    assert explained(book, 8).blocks[0].badge.text.startswith("Eindscore")


@pytest.mark.parametrize("design_level", [None, 7])
def test_no_water_level_or_one_above_the_crest_still_gives_every_page(design_level):
    book = small_book(DIKE, waves=[WAVES | {"design_level": design_level}])
    answer = "Toets op maat (indicatie)" if design_level else "Fout in de invoer"
    assert answer in as_page(explained(book, INNER))
    assert answer in as_page(report_book(book))


def test_an_infinite_damage_in_one_step_stays_within_the_figure():
    course = Course(np.array([5.0]), np.array([3.0]), np.array([math.inf]))
    axes = draw_storm(StormDrawing({"golfklappen": course}, 0.0))
    assert np.isfinite(axes.lines[0].get_ydata()).all()
    assert 1 < axes.get_ylim()[1] < 4


def test_a_comparison_says_that_it_leaves_the_grass_out(book):
    assert "oordelen over gras" in prose(compare_editions(book, "17", "20"))
    assert "oordelen over gras" not in prose(compare_editions(small_book([STONE]), "17", "20"))
