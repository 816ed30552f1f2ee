import csv
import re

import pytest

from steentoets_core.model.editions import EDITIONS
from steentoets_core.model.materials import materials
from steentoets_core.model.settings import Settings
from tests.template.cells import column, get, hidden_columns, inspect, parts, put
from workbook_template.book import column_number
from workbook_template.catalogue.layout_2014 import COLUMNS_2014
from workbook_template.catalogue.settings import SETTINGS
from workbook_template.catalogue.sheets import ASSESSMENT, MODES
from workbook_template.reading.settings import read_settings
from workbook_template.template.build import new_book


def rule_at(sheet, address):
    (rule,) = (rule for rule in sheet.data_validations.dataValidation if address in rule.sqref)
    return rule


def test_it_has_the_twelve_familiar_sheets_and_no_macros(drawn, template_bytes):
    assert drawn.sheetnames == [
        "TOETSING",
        "Toetsgolven",
        "Overzicht toetsresultaten",
        "Dwarsprofiel",
        "Algemeen",
        "Info",
        "ONTWERP",
        "Ontwerpgolven",
        "Overzicht ontwerpresultaten",
        "Invoer van Steentoets2014",
        "Rekenproces Toetsing",
        "Rekenproces Ontwerp",
    ]
    assert {sheet.sheet_state for sheet in drawn} == {"visible"}
    assert not any("vba" in name.lower() for name in parts(template_bytes))


def test_letters_names_and_aliases_are_those_of_the_original(drawn, shared):
    with (shared / "method" / "columns.csv").open(encoding="utf-8") as file:
        lines = [line for line in csv.DictReader(file) if line["name"]]
    for line in lines:
        sheet, cell = drawn[line["sheet"]], line["cell"]
        target = drawn.defined_names[line["name"]].attr_text.replace("$", "")
        assert target in (f"{sheet.title}!{end}" for end in (cell, f"{cell}1", f"{cell}:{cell}"))
        if cell.isalpha():
            assert sheet[f"{cell}2"].value == line["name"]
        if sheet.title == "TOETSING":
            assert (sheet[f"{cell}1"].value or "") == line["alias"], cell


def test_defined_names_are_unique_whatever_their_case(template_bytes):
    xml = parts(template_bytes)["xl/workbook.xml"].decode()
    names = [name.lower() for name in re.findall(r'<definedName name="([^_][^"]*)"', xml)]
    assert len(names) == len(set(names)) > 700


@pytest.mark.parametrize("mode", MODES, ids=lambda mode: mode.label)
def test_every_input_has_help_and_every_coded_one_a_list_to_the_last_row(drawn, mode):
    tables = ((mode.sheet, mode.columns, 7), (mode.wave_sheet, mode.wave_columns, 10))
    for name, columns, heading_row in tables:
        for entry in (entry for entry in columns if entry.role == "input"):
            rule = rule_at(drawn[name], f"{entry.letter}{heading_row + 1}")
            assert rule is rule_at(drawn[name], f"{entry.letter}100000")
            assert rule.prompt == drawn[name][f"{entry.letter}{heading_row}"].comment.text != ""
            assert (rule.type == "list") == (bool(entry.choices) or entry.kind == "code")


def test_every_setting_has_help_and_a_comma_does_not_split_a_choice(drawn):
    general = drawn["Algemeen"]
    for setting in SETTINGS.values():
        assert setting.name == "laatste_berekening" or rule_at(general, setting.address).prompt
    assert rule_at(general, "F34").formula1 == '"2010,2015,17,19,20"'
    periods = general[rule_at(general, "F15").formula1.replace("$", "")]
    assert [cell.value for (cell,) in periods] == ["Tp", "Tm-1,0"]


def test_the_list_of_top_layers_has_overlays_and_reused_columns(drawn):
    cells = drawn.defined_names["toplaagcodes"].attr_text.partition("!")[2].replace("$", "")
    codes = {cell.value for (cell,) in drawn["Info"][cells]}
    assert {1, 20, 27.1, 27.11, 27.13, 27.19, 36.1, 37.1} <= codes
    assert not {20.03, 11.09} & codes


def test_headings_have_the_colour_of_their_sheet_and_stay_in_view(drawn):
    for name, colour, group in (("TOETSING", "FFFF99", "W4"), ("ONTWERP", "CCFFCC", "U4")):
        sheet = drawn[name]
        assert (sheet[group].value, sheet[group].fill.fgColor.rgb[2:]) == ("TOPLAAG", colour)
        assert (sheet.freeze_panes, sheet.print_title_rows) == ("G8", "$4:$7")
        assert sheet.page_setup.orientation == "landscape"
        assert [sheet.row_dimensions[row].hidden for row in (1, 2, 3, 4)] == [1, 1, 1, 0]


def test_labels_are_text_so_that_excel_makes_no_dates_of_them(drawn):
    columns = drawn["TOETSING"].column_dimensions
    assert [columns[letter].number_format for letter in "BCHSU"] == ["@"] * 3 + ["General"] * 2


@pytest.mark.parametrize("edition", EDITIONS, ids=lambda edition: edition.short_name)
def test_a_new_workbook_reads_as_the_default_settings_of_its_edition(edition):
    book = new_book(edition.short_name)
    assert read_settings(book) == Settings(edition=edition.number)
    assert edition.number in get(book, "TOETSING", "A4")
    assert {code / 100 for code in materials(edition)} <= set(column(book, "Info", "A"))


def test_inputs_of_2015_are_hidden_in_a_later_edition(drawn):
    only_2015 = {column_number("ID"), column_number("IE")}
    assert {ASSESSMENT.input(field).number for field in ("experience", "wave_table")} == only_2015
    assert not only_2015 & hidden_columns(drawn["TOETSING"])
    assert only_2015 <= hidden_columns(inspect(new_book("17"))["TOETSING"])


def test_own_values_on_info_count(blank):
    row = 24 + column(blank, "Info", "C", 24).index(27.1)
    put(blank, "Info", **{f"E{row}": 2500, f"F{row}": "s", f"J{row}": 1.64})
    settings = read_settings(blank)
    assert get(blank, "Info", "J23") == "Eigen stabiliteitsfactor"
    assert (settings.densities, settings.openings_mm) == ({27.1: 2500}, {27.1: None})
    assert settings.stability_factors == {27.1: 1.64}


def test_the_paste_area_has_the_columns_of_2014():
    names = {entry.letter: entry.name for entry in COLUMNS_2014}
    assert [names[letter] for letter in ("AP", "AQ", "AR", "BQ", "BR", "BS", "BY", "BZ")] == [
        *("D_ingieting_ti", "E_VGD_ti", "geo1_ti", "overg_ti", "breedte_kering_ti"),
        *("", "opmerkingen_ti", ""),
    ]


def test_no_value_is_stored_but_never_seen(book, libreoffice, tmp_path):
    assert get(book, "TOETSING", "BZ12") == get(book, "Overzicht toetsresultaten", "BZ12") == 1e30
    book.save(tmp_path / "dijk.xlsx")
    page = libreoffice(tmp_path / "dijk.xlsx", "html").read_text(encoding="utf-8")
    shown = re.sub(r"<[^>]*>", " ", page)
    assert f"{get(book, 'TOETSING', 'CP10'):.2f}".startswith("-")
    assert f"{get(book, 'TOETSING', 'CP10'):.2f}" in shown.replace(",", ".")  # the sign survives
    assert not re.search(r"1E\+0?30|10{20}|###", shown)
