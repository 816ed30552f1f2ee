import math
from collections import Counter

from steentoets_core.version import __version__
from tests.files.workbooks import GRASS, STONE, add_info, dike
from tests.reports.reading import dike_with, drawings, part, prose, rows_of, small_book
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import compute
from xl_addin.commands.grass import fill_grass_sheet
from xl_addin.commands.jobs import read_job
from xl_addin.commands.report import report_book
from xl_addin.reports.document import Link, Part, Table, Tone, walk
from xl_addin.reports.drawings import ProfileDrawing, StripColumn, StripDrawing
from xl_addin.reports.figures.dike import spans_along_dike
from xl_addin.reports.page import as_page


def test_it_names_edition_program_and_settings():
    book = small_book(settings={"gebied_i": "Waddenzee", "T_keuze_i": "Tm-1,0", "versie": 2013})
    text = prose(report_book(book, edition="20"))
    assert "Steentoets 20.1.1" in text
    assert f"Steentoets in Python {__version__}" in text
    for setting in ("Gebied: Waddenzee", "Stormduur: 45 uur", "golventabellen: Tm-1,0"):
        assert setting in text
    assert "Versie van de methode: 2013" in text
    assert "Versie van de methode" not in prose(report_book(small_book()))


def test_the_example_has_both_sheets_and_every_cross_section(example):
    document = report_book(example)
    assert len(drawings(document, ProfileDrawing)) == 4 + 2
    assert [len(strip.columns) for strip in drawings(document, StripDrawing)] == [4, 4, 2, 2]
    assert ["toplaag", "toplaagdikte", "gedeeld door 1,2"] in rows_of(part(document, "Veiligheids"))
    text = prose(document)
    for _, result in compute(example, DESIGN).by_row():
        assert all(remark.text in text for remark in result.remarks)


def test_every_link_has_its_cross_section(example):
    blocks = list(walk(report_book(example).blocks))
    anchors = [block.anchor for block in blocks if isinstance(block, Part) and block.anchor]
    cells = (c for b in blocks if isinstance(b, Table) for line in b.lines for c in line.cells)
    links = {cell.anchor for cell in cells if isinstance(cell, Link)}
    assert links
    assert links <= set(anchors)
    assert len(anchors) == len(set(anchors))


def test_the_strip_has_each_outer_segment_at_its_levels():
    (strip,) = drawings(report_book(dike_with(thickness=0.5)), StripDrawing)
    first = strip.columns[0]
    assert (first.start, first.end, first.design_level) == (0.2, 0.4, 4)
    bands = [(band.bottom, band.top, band.badge.tone) for band in first.bands]
    assert bands == [(0, 3.5, Tone.PASSES), (3.5, 8, Tone.FAILS)]


def test_cross_sections_that_would_hide_each_other_are_drawn_side_by_side():
    def spans(*bounds):
        return spans_along_dike([StripColumn(1, *pair, math.nan, []) for pair in bounds])

    assert spans((2, 3), (0, 1), (1, 2)) == [(2, 3), (0, 1), (1, 2)]
    assert spans((0, 1), (0, 1)) == spans((0, 2), (1, 3)) == spans((0, 0)) == []


def test_stone_on_crest_and_inner_slope_gets_its_own_strip():
    crest = STONE | {"bottom": 3.5, "top": 3.5, "slope": 0, "width": 3}
    document = report_book(small_book([STONE, crest, STONE | {"slope": -0.33}]))
    assert [len(strip.columns[0].bands) for strip in drawings(document, StripDrawing)] == [1, 2]
    assert as_page(document).count("<img") == 3


def test_an_own_stability_factor_is_in_the_overview_the_settings_and_the_row():
    own = add_info({"H23": "Eigen stabiliteitsfactor", "H26": 1.64})
    text = prose(report_book(small_book(finish=own)))
    assert "! Rij 8, 10: 27,1 Basalton. Gerekend met de eigen stabiliteitsfactor 1,64" in text
    assert "Eigen stabiliteitsfactor van 27,1 Basalton: 1,64 (de methode geeft 0,98)" in text
    assert text.count("Gerekend met de eigen stabiliteitsfactor") == 1 + 2


def test_a_bad_cross_section_does_not_stop_the_others():
    skipped = {"top_layer": 27.1, "thickness": 0.3}
    document = report_book(small_book([*dike(thickness="dik"), skipped]))
    reasons = dict(rows_of(part(document, "Niet beoordeeld")))
    assert "TOETSING!W8: 'dik' is geen getal" in reasons["8"]
    assert reasons["12"].startswith("Deze regel is niet berekend")
    assert len(drawings(document, ProfileDrawing)) == 1
    assert "fout in de invoer" in as_page(document)


def test_a_sheet_without_any_place_still_gives_a_page():
    assert "<img" not in as_page(report_book(small_book([GRASS | {"bottom": "laag"}])))


def test_grass_is_a_separate_check_with_the_users_sod(example):
    sheet = fill_grass_sheet(example).sheet
    grid = example.read(sheet)
    row, column = next(
        (r, c) for r, cells in enumerate(grid, 1) for c, v in enumerate(cells, 1) if v == "Z1-5"
    )
    sod = next(
        c
        for cells in grid[:row]
        for c, v in enumerate(cells, 1)
        if str(v).lower().startswith("zode (")
    )
    example.write(sheet, row, sod, [["fragmentarisch"]])
    grass = part(report_book(example), "Toetsing: gras")
    assert "(aparte controle)" in grass.title
    (line,) = (line for line in rows_of(grass) if line[1] == grid[row - 1][column - 1])
    assert (line[4], line[-2]) == ("fragmentarisch", "Voldoet niet")


def test_an_unreadable_grass_sheet_costs_only_the_grass():
    book = small_book()
    book.add_sheet("Gras")
    book.write("Gras", 1, 1, [["mijn eigen aantekeningen"]])
    document = report_book(book)
    assert "Het gras is niet gecontroleerd." in prose(document)
    assert len(drawings(document, ProfileDrawing)) == 2


def test_the_totals_are_those_that_excel_stored(westerschelde):
    book = FileBook.open(westerschelde)
    sheet, _ = read_job(book, ASSESSMENT, None)
    stored = Counter(sheet.stored(row)["eindscore"] for rows in sheet.rows for row in rows)
    document = report_book(book)
    totals = {
        name: int(count) for name, count, *_ in rows_of(part(document, "Toetsing: overzicht"))
    }
    assert totals["Stabiel"] + totals["Stabiel door reststerkte"] == stored["Stabiel"]
    assert totals["Verder beoordelen"] == stored["Verder beoordelen"]
    assert totals["geen steenzetting"] == stored["?"]
    assert len(drawings(document, ProfileDrawing)) == len(sheet.sections)
    assert "nog een andere eindscore" not in prose(document)


def test_the_command_writes_beside_the_workbook_or_in_a_folder(steentoets, tmp_path):
    small_book().save(path := tmp_path / "dijk.xlsx")
    before = path.read_bytes()
    status, out, _ = steentoets("rapport", path)
    assert (status, out.splitlines()[0]) == (0, f"Opgeslagen: {tmp_path / 'dijk-rapport.html'}")
    (folder := tmp_path / "uit").mkdir()
    assert steentoets("rapport", path, "-o", folder)[0] == 0
    assert [page.name for page in folder.iterdir()] == ["dijk-rapport.html"]
    assert path.read_bytes() == before


def test_an_empty_workbook_gets_a_message_and_no_page(steentoets, tmp_path):
    small_book([]).save(path := tmp_path / "leeg.xlsx")
    status, _, errors = steentoets("rapport", path)
    assert (status, [file.name for file in tmp_path.iterdir()]) == (1, ["leeg.xlsx"])
    assert "geen zichtbaar werkblad" in errors
