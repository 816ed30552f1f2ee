"""Files as people keep them read the same as clean ones, or say which cell is unclear."""

import re
from dataclasses import fields

import pytest

from steentoets_core.model.messages import Severity, SteentoetsError
from steentoets_core.model.segments import Segment
from steentoets_core.model.settings import Factor, Settings
from tests.files.workbooks import GRASS, STONE, WAVES, add_info, build, dike
from workbook_template.book import Formula
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN, MODES
from workbook_template.files.file_book import FileBook
from workbook_template.reading.settings import read_choices, read_settings
from workbook_template.reading.sheet import filled_modes, read_sheet

HOUR = 1 / 24


def read(*rows, **options):
    book = FileBook(build(*rows, **options))
    return read_sheet(book, ASSESSMENT, read_settings(book))


def first_segment(**changes):
    return read(dike(**changes)).sections[0].segments[0]


def settings_of(**options):
    return read_settings(FileBook(build(**options)))


def test_reads_cross_sections_with_their_rows():
    sheet = read()
    assert sheet.rows == [range(8, 10), range(10, 12)]
    assert [(s.number, s.start, s.end) for s in sheet.sections] == [(1, 0.2, 0.4), (2, 0.2, 0.4)]
    own = {
        field: value for field, value in STONE.items() if field not in ("number", "start", "end")
    }
    assert sheet.sections[0].segments[0] == Segment(**own)
    assert sheet.waves.levels[:4] == [0, 2, 4, None]
    assert sheet.waves.stretches[0].blocks.period[:4] == (4.5, 5, 5.5, None)
    assert sheet.notes == ()


def test_the_catalogue_has_a_column_for_every_field_of_a_segment():
    in_catalogue = {column.field for column in ASSESSMENT.columns if column.role == "input"}
    assert {field.name for field in fields(Segment)} - in_catalogue == {"reader_messages"}


def test_every_input_has_help_that_fits_excels_prompt():
    inputs = [c for mode in MODES for c in mode.columns + mode.wave_columns if c.role == "input"]
    assert [column.name for column in inputs if not 0 < len(column.help) <= 255] == []


@pytest.mark.parametrize(
    ("field", "typed", "meant"),
    [
        ("thickness", "0,35", 0.35),
        ("thickness", "\xa00.35\u200b ", 0.35),
        ("thickness", ",35", 0.35),
        ("thickness", "3,5E-01", 0.35),
        ("thickness", "1.250", 1.25),
        ("thickness", "  ", None),
        ("thickness", Formula("0.7/2", 0.35), 0.35),
        ("density", "2 300", 2300),
        ("density", "2.300", 2300),
        ("density", "2.300,5", 2300.5),
        ("bottom", "− 1,5", -1.5),
        ("bottom", "+1,5", 1.5),
        ("slope", "1:3,5", 1 / 3.5),
        ("slope", "-1 : 2.5", -0.4),
        ("slope", "1 op 4", 0.25),
        ("open_area_pct", "12 %", 12),
        ("top_layer", "27,10", 27.1),
        ("washed_in", " JA ", "JA"),
        ("washed_in", True, True),
        ("underlayers", " ST  GE ", "ST GE"),
        ("label", 12, "12"),
        ("name", "=1+1", "=1+1"),
        ("y_left", "oud", None),
    ],
)
def test_reads_what_can_mean_only_one_thing(field, typed, meant):
    segment = first_segment(**{field: typed})
    assert (getattr(segment, field), segment.reader_messages) == (meant, ())


@pytest.mark.parametrize(
    ("field", "typed", "said"),
    [
        ("bottom", "laag", "Q8: 'laag' is geen getal"),
        ("thickness", "35 cm", "W8: '35 cm' is geen getal"),
        ("thickness", "3 5", "W8: '3 5' is geen getal"),
        ("thickness", "nan", "W8: 'nan' is geen getal"),
        ("thickness", True, "W8: 'WAAR' is geen getal"),
        ("thickness", 1e30, "W8: '1e\\+30' is te groot"),
        ("slope", "1:0", "S8: '1:0' is geen getal"),
        ("density", Formula("NA()", "#N/A"), "AK8: Hier staat de foutwaarde #N/B"),
        ("density", Formula("2000+300"), "AK8: De formule .* geen opgeslagen uitkomst"),
        ("top_layer", (45_684, "d-mmm"), "U8: .* datum of tijd \\(27-01-2025\\)"),
        ("washed_in", 1, "AL8: '1' kan hier niet"),
        ("dike_body", 2, "BK8: '2' kan hier niet"),
    ],
)
def test_an_unclear_cell_gets_an_error_that_names_it(field, typed, said):
    (message,) = first_segment(**{field: typed}).reader_messages
    assert (message.severity, message.field) == (Severity.ERROR, field)
    assert re.match(f"TOETSING!{said}", message.text)


@pytest.mark.parametrize(
    ("time", "slope"),
    [((HOUR + 3 * HOUR / 60, "h:mm"), 1 / 3), ((63.5 / 86_400, "mm:ss.0"), 1 / 3.5)],
)
def test_a_slope_that_excel_made_a_time_is_read_with_a_remark(time, slope):
    segment = first_segment(slope=time)
    assert segment.slope == slope
    assert [message.severity for message in segment.reader_messages] == [Severity.REMARK]


def test_an_error_in_a_name_gets_a_remark():
    (message,) = first_segment(name=Formula("NA()", "#N/A")).reader_messages
    assert (message.severity, message.text[:12]) == (Severity.REMARK, "TOETSING!B8:")


def test_stray_values_in_the_columns_of_itereer_are_ignored():
    assert first_segment(iteration_steepness="?", iteration_wave_count=1e30) == first_segment()


def test_a_blank_bound_is_the_same_as_0():
    assert read([STONE | {"start": 0}, GRASS | {"start": None}]).rows == [range(8, 10)]


def test_an_unknown_answer_gets_a_remark():
    (message,) = first_segment(washed_in="x").reader_messages
    assert (message.severity, message.text[:13]) == (Severity.REMARK, "TOETSING!AL8:")


def test_an_empty_row_ends_a_cross_section_and_a_long_gap_ends_nothing():
    sheet = read([STONE, None, GRASS, *[None] * 70, STONE, GRASS | {"number": "1,0"}])
    assert sheet.rows == [range(8, 9), range(10, 11), range(81, 83)]


def test_an_unreadable_number_does_not_split_its_cross_section():
    assert read([STONE, STONE | {"number": True}, GRASS]).rows == [range(8, 11)]


def test_a_revetment_without_a_location_is_not_skipped_silently():
    assert read([STONE, {"top_layer": 27.1}]).skipped_rows == (9,)


def test_inserted_columns_and_reordered_sheets_change_nothing():
    sheet = read(insert_at=(3, 23, 90), order=("Algemeen", "Toetsgolven", "TOETSING"))
    assert sheet.sections == read().sections
    assert sheet.layout.own_columns == (3, 24, 92)


def rename_column(address, name):
    return lambda book: book.get_worksheet_by_name("TOETSING").write(address, name)


def test_a_column_name_that_occurs_twice_is_refused():
    with pytest.raises(SteentoetsError, match=r"TOETSING!X2: .* D_ti staat ook in kolom W"):
        read(finish=rename_column("X2", "d_TI"))


def test_a_missing_column_is_named():
    assert "ontbreekt ingewassen_ti" in read(finish=rename_column("AL2", "weg")).notes[0]
    with pytest.raises(SteentoetsError, match="ontbreekt de kolomnaam toplaagtype_ti"):
        read(finish=rename_column("U2", "weg"))


def test_hidden_and_empty_sheets_are_not_taken():
    def hide(book):
        book.get_worksheet_by_name("ONTWERP").hide()

    assert filled_modes(FileBook(build(design_rows=dike()))) == [ASSESSMENT, DESIGN]
    assert filled_modes(FileBook(build([], design_rows=dike()))) == [DESIGN]
    assert filled_modes(FileBook(build(design_rows=dike(), finish=hide))) == [ASSESSMENT]


def test_waves_as_text_after_a_long_gap():
    typed = {field: f" {value} ".replace(".", ",") for field, value in WAVES.items()}
    sheet = read(waves=[*[None] * 30, typed | {"lake_level": "n.v.t."}], levels=("0", "2,0", "4"))
    assert (sheet.waves, sheet.wave_sheet.rows) == (read().waves, [41])


def test_an_unreadable_wave_cell_concerns_its_own_stretch_and_a_level_all():
    unreadable = WAVES | {"start": 1, "end": 2, "columns.hs.1": "hoog"}
    sheet = read(waves=[WAVES, unreadable], levels=(0, 2, 4, "top"))
    cells = [[m.text.split(":")[0] for m in s.reader_messages] for s in sheet.waves.stretches]
    assert cells == [["Toetsgolven!R9"], ["Toetsgolven!R9", "Toetsgolven!K12"]]


def test_the_starting_settings_are_the_engines_defaults():
    assert settings_of(settings={"stroming_i": "ja"}) == Settings(edition="17")


def test_reads_settings_as_typed():
    typed = {
        "gebied_i": " anders",
        "rho_water_i": "1.000",
        "stormduur_i": "20,5",
        "gaten_i": " JA ",
        "coord_talud_i": "C",
        "T_keuze_i": "tm-1.0",
        "PBA_default_waarden_i": "aangepast",
        "q_PBA_i": 4,
        "factor_toplaag_D": 1.3,
        "vergr_toplaag_D": "0,01",
        "versie": 2013,
        "ScoreWTI2017": False,
    }
    found = settings_of(settings=typed)
    assert (found.area, found.water_density, found.storm_duration) == ("Anders", 1000, 20.5)
    assert (found.holes, found.coordinates, found.spectral_period) == (True, True, True)
    assert found.pba_properties.impact_factor == 4
    assert found.design_factors.thickness == Factor(1.3, 0.01)
    assert (found.switches.version, found.switches.wti_score_names) == (2013, False)


def test_hidden_settings_that_do_not_apply_are_ignored():
    found = settings_of(settings={"gebied_i": "Waddenzee", "stormduur_i": 35, "q_PBA_i": "x"})
    assert (found.storm_duration, found.pba_properties.impact_factor) == (None, 5)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"gebied_i": "Zuiderzee"}, "F2 .*'Zuiderzee' is geen geldige keuze. Kies uit: Wester"),
        ({"rho_water_i": None}, "F3 .*groter zijn dan 0"),
        ({"gaten_i": "soms"}, "F6 .*Kies uit: ja, nee"),
        ({"gebied_i": "Anders", "stormduur_i": 2}, "F14 .*meer dan 4"),
        ({"factor_toplaag_D": "veel"}, "E61 .*geen getal"),
        ({"formaatversie": 2}, "F36 .*nieuwere versie"),
        ({"editie_i": 21}, "F34 .*dichtstbijzijnde is 20.1.1"),
    ],
)
def test_a_bad_setting_names_its_cell(typed, said):
    with pytest.raises(SteentoetsError, match=f"^Algemeen!{said}"):
        settings_of(settings=typed)


@pytest.mark.parametrize(("typed", "factor"), [(0, 0), (None, 0), (-1, -1)])
def test_any_design_factor_counts_as_in_the_original_but_with_a_note(typed, factor):
    book = FileBook(build(design_rows=dike(), settings={"factor_toplaag_Tp_i": typed}))
    settings = read_settings(book)
    assert settings.design_factors.wave_period == Factor(factor)
    (note,) = read_sheet(book, DESIGN, settings).notes
    assert re.match(f"Algemeen!E57 .*veiligheidsfactor van {factor}\\.", note)
    assert read_sheet(book, ASSESSMENT, settings).notes == ()


def test_a_storm_duration_that_is_out_of_step_with_the_area_gets_a_note():
    (note,) = read(settings={"gebied_i": "Waddenzee", "stormduur_i": 35}).notes
    assert re.match("Algemeen!F14 .*'35'.* 45 uur", note)


def test_a_bad_design_factor_does_not_stop_an_assessment():
    book = FileBook(build(settings={"factor_toplaag_D": "?"}))
    assert read_settings(book, mode=ASSESSMENT).edition == "17.1.2.1"


def test_choices_fall_back_on_their_defaults():
    choices = read_choices(FileBook(build(settings={"gebied_i": "?", "gaten_i": "J"})))
    found = [choices[name] for name in ("gebied_i", "gaten_i", "editie_i")]
    assert found == ["Westerschelde", "ja", "17"]


def test_the_option_outranks_the_drop_down_which_outranks_a4():
    book = FileBook(build(settings={"editie_i": 19}))
    assert (read_settings(book).edition, read_settings(book, "20").edition) == ("19.1.1", "20.1.1")


@pytest.mark.parametrize(
    ("banner", "said"),
    [
        ("STEENTOETS versie 17.1.1.1, Deltares", "dichtstbijzijnde is 17.1.2.1.*--editie 17"),
        ("STEENTOETS versie 22.1.1", "dichtstbijzijnde is 20.1.1.*--editie 20"),
        ("Mijn dijk", "noemt geen editie.*--editie"),
    ],
)
def test_an_unknown_edition_says_how_to_choose_one(banner, said):
    with pytest.raises(SteentoetsError, match=f"^TOETSING!A4.*{said}"):
        settings_of(banner=banner)
    assert read_settings(FileBook(build(banner=banner)), "17").edition == "17.1.2.1"


def test_an_untouched_info_overrides_nothing():
    assert settings_of(finish=add_info({})) == settings_of()


def test_edits_in_info_count():
    edits = {"E26": "2.450", "F26": "s", "F24": 8, "E160": 0.35}
    found = settings_of(finish=add_info(edits | {"N23": "Eigen\nstabiliteitsfactor", "N26": "1,1"}))
    assert (found.densities, found.openings_mm) == ({27.1: 2450}, {11: 8, 27.1: None})
    assert (found.porosities, found.stability_factors) == ({"st": 0.35}, {27.1: 1.1})


@pytest.mark.parametrize("edit", [{"E26": "zwaar"}, {"E160": 40}, {"N26": 0}, {"N25": 1.2}])
def test_a_bad_edit_in_info_names_its_cell(edit):
    with pytest.raises(SteentoetsError, match=f"^Info!{next(iter(edit))}:"):
        settings_of(finish=add_info(edit | {"N23": "Eigen stabiliteitsfactor"}))


def test_the_real_workbook(westerschelde):
    book = FileBook.open(westerschelde)
    settings = read_settings(book)
    sheet = read_sheet(book, ASSESSMENT, settings)
    assert settings == Settings(edition="17", current=False)
    assert (sum(map(len, sheet.rows)), len(sheet.sections)) == (334, 41)
    assert (len(sheet.waves.stretches), sheet.notes, sheet.layout.own_columns) == (41, (), ())
