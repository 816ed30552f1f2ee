import pytest

from steentoets_core.model.messages import SteentoetsError
from tests.files.workbooks import WAVES, changed_parts
from tests.reports.exports import both_covers, export, line
from tests.reports.reading import small_book
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.files.file_book import FileBook
from workbook_template.reading.waves import read_waves
from xl_addin.commands.compare import compare_stored
from xl_addin.commands.riskeer import parse_export
from xl_addin.commands.waves import Assignment, parse_stretch, plan_waves

ON_THE_SHEET = [(0, 0.8, 4.0), (2, 1.2, 4.6), (4, 1.7, 5.2)]
NEIGHBOUR = WAVES | {"start": 1, "end": 2}
# Straight, but for one kink at NAP +3.5 m.
THIRTEEN = [(n / 2, 1 + 0.1 * min(n, 7) - 0.1 * max(n - 7, 0), 4 + 0.1 * n) for n in range(13)]


def imported(book, lines, stretch=(0, 1), levels=()):
    (calculation,) = parse_export(export(*lines))
    plan = plan_waves(book, ASSESSMENT, [Assignment(calculation, *stretch)], levels)
    plan.write()
    return plan, read_waves(book, ASSESSMENT)


def filled(series):
    return [value for value in series if value is not None]


def test_an_export_at_the_sheets_levels_is_copied():
    lines = [line("A", *wave) for wave in ON_THE_SHEET]
    lines += [line("A", level, hs + 0.1, tp, "blokken", 10) for level, hs, tp in ON_THE_SHEET]
    book = small_book(waves=[WAVES, NEIGHBOUR])
    before = read_waves(book, ASSESSMENT)
    plan, table = imported(book, lines)
    stretch = table.stretches[0]
    assert (plan.objection, plan.replaces) == ("", True)
    assert filled(stretch.columns.hs) == [0.8, 1.2, 1.7]
    assert filled(stretch.blocks.hs) == [0.9, 1.3, 1.8]
    assert filled(stretch.blocks.period) == [4.0, 4.6, 5.2]
    assert filled(stretch.blocks.direction) == [10] * 3
    assert (stretch.design_level, table.stretches[1]) == (4, before.stretches[1])


def test_a_table_that_is_replaced_loses_its_sector_and_another_keeps_it():
    sectors = {f"{t}.sector_{b}": 200 for t in ("columns", "blocks") for b in ("start", "end")}
    book = small_book(waves=[WAVES | sectors])
    plan, table = imported(book, [line("A", *wave) for wave in ON_THE_SHEET])
    (stretch,) = table.stretches
    assert (stretch.columns.sector_start, stretch.columns.sector_end) == (None, None)
    assert (stretch.blocks.sector_start, stretch.blocks.sector_end) == (200, 200)
    assert "sector van editie 2010 vervalt" in " ".join(plan.notes)


def test_a_new_stretch_gets_a_row_and_a_reminder():
    plan, table = imported(small_book(), both_covers("A", ON_THE_SHEET), stretch=(1, 1.5))
    assert [(each.start, each.end) for each in table.stretches] == [(0, 1), (1, 1.5)]
    assert not plan.replaces
    assert "Rij 12: Vul zelf de hoogste waterstand in" in " ".join(plan.notes)


def test_the_sheet_takes_the_exports_levels_if_no_other_waves_need_them():
    book = small_book(levels=(0, 2, 4, 6), waves=[WAVES | {"columns.hs.3": 2}])
    plan, table = imported(book, both_covers("A", [(1, 1, 4), (2.5, 1.2, 5), (4.1, 1.4, 6)]))
    assert (plan.objection, filled(table.levels)) == ("", [1, 2.5, 4.1])
    assert filled(table.stretches[0].columns.hs) == [1, 1.2, 1.4]
    assert "worden 1; 2,5; 4,1 in plaats van 0; 2; 4; 6" in plan.notes[0]


def test_thirteen_levels_are_thinned_only_under_objection_and_keep_the_kink():
    plan, table = imported(small_book(), both_covers("A", THIRTEEN))
    assert plan.objection == "De export heeft 13 waterstanden, en op het blad passen er 8."
    assert len(filled(table.levels)) == 8
    assert {0, 3.5, 6} <= set(table.levels)
    assert not [note for note in plan.notes if "lager" in note or "hoger" in note]


def test_other_levels_are_interpolated_and_the_loss_is_told():
    plan, table = imported(small_book(waves=[WAVES, NEIGHBOUR]), both_covers("A", THIRTEEN[:9]))
    assert "andere waterstanden dan het blad" in plan.objection
    assert "rij 12" in plan.objection
    assert filled(table.levels) == [0, 2, 4]
    assert filled(table.stretches[0].columns.hs) == [1.0, 1.4, 1.6]
    # At NAP +3.5 m the sheet gives 1.4 + 0.75 * 0.2 = 1.55 m, and the export 1.7 m.
    assert "golfhoogte wordt tot 0,15 m lager dan in de export: bij NAP +3,50 m" in " ".join(
        plan.notes
    )


def test_outside_the_export_no_falling_line_is_followed():
    waves = [(1, 1.0, 4.0), (2, 1.6, 4.5), (3, 1.4, 5.0)]
    plan, table = imported(small_book(waves=[WAVES, NEIGHBOUR]), both_covers("A", waves))
    assert filled(table.stretches[0].columns.hs) == [1.0, 1.6, 1.4]
    assert filled(table.stretches[0].columns.period) == [4.0, 4.5, 5.5]
    assert all(word in " ".join(plan.notes) for word in ("daaronder", "daarboven", "ligt boven"))


def test_directions_are_interpolated_through_north():
    lines = [line("A", 0, 1, 4, direction=350), line("A", 4, 2, 5, direction=20)]
    plan, table = imported(small_book(), lines)
    assert filled(table.stretches[0].columns.direction) == [350, 5, 20]
    assert "De export heeft geen blokken; die tabel blijft staan." in " ".join(plan.notes)


def test_a_sheet_with_spectral_periods_gets_those():
    book = small_book(settings={"T_keuze_i": "Tm-1,0"})
    plan, table = imported(book, both_covers("A", [(0, 1, 2.71), (2, 1, 5.42), (4, 1, 8.13)]))
    assert filled(table.stretches[0].columns.period) == pytest.approx([2.5, 5, 7.5])  # eq. (4.4)
    assert "door 1,084 gedeeld" in plan.notes[-1]


@pytest.mark.parametrize(
    ("waves", "options", "message"),
    [
        (ON_THE_SHEET, {"stretch": (0.5, 1.5)}, "overlapt met vak 0 tot 1 in rij 11"),
        (ON_THE_SHEET[:1], {}, "maar één waterstand"),
        (ON_THE_SHEET, {"levels": (0, 4, 2)}, "drie tot acht waterstanden, oplopend"),
        (ON_THE_SHEET, {"levels": (0, 1, 4)}, "gelden ook voor de golven in rij 12"),
    ],
)
def test_what_would_spoil_the_sheet_is_refused(waves, options, message):
    with pytest.raises(SteentoetsError, match=message):
        imported(small_book(waves=[WAVES, NEIGHBOUR]), both_covers("A", waves), **options)


@pytest.mark.parametrize("text", ["", "10", "2:1", "a:b", "1:2:3"])
def test_a_stretch_needs_two_ascending_bounds(text):
    with pytest.raises(SteentoetsError, match="is geen vak"):
        parse_stretch(text)


def test_the_real_workbook_gives_excels_results_after_its_waves_are_imported_again(westerschelde):
    book = FileBook.open(westerschelde)
    table = read_waves(book, ASSESSMENT)
    lines = [
        line(number, level, hs, tp, cover, direction)
        for number, stretch in enumerate(table.stretches)
        for cover, waves in (("zuilen", stretch.columns), ("blokken", stretch.blocks))
        for level, hs, tp, direction in zip(
            table.levels, waves.hs, waves.period, waves.direction, strict=True
        )
        if hs is not None
    ]
    for row in range(9, 11 + len(table.stretches)):
        if row != 10:
            book.write("Toetsgolven", row, 8, [[None] * 48])
    calculations = zip(parse_export(export(*lines)), table.stretches, strict=True)
    plan = plan_waves(book, ASSESSMENT, [Assignment(c, s.start, s.end) for c, s in calculations])
    plan.write()
    assert (plan.objection, plan.replaces) == ("", False)
    assert "alle uitkomsten zijn gelijk" in compare_stored(book).summary


@pytest.fixture
def riskeer(tmp_path):
    lines = both_covers("Noord", THIRTEEN) + both_covers("Zuid", [*ON_THE_SHEET, (6, 2.2, 5.8)])
    (path := tmp_path / "export.csv").write_bytes(export(*lines))
    return path


def test_the_command_lists_the_calculations_until_the_user_chooses(
    steentoets, example_file, riskeer
):
    for options in ((), ("--vak", "10:10,9"), ("--vak", "West=10:10,9")):
        status, out, errors = steentoets("golven", example_file, riskeer, *options)
        assert (status, "Noord" in out, "Zuid" in out, "--vak" in errors) == (2, True, True, True)
    assert len(list(example_file.parent.iterdir())) == 2


def test_the_command_never_thins_unasked(steentoets, example_file, riskeer):
    arguments = ("golven", example_file, riskeer, "--vak", "Noord=10:10,9")
    target = example_file.with_name("dijk-golven.xlsx")
    status, _, errors = steentoets(*arguments)
    assert (status, target.exists()) == (1, False)
    assert "--interpoleer" in errors
    assert "lager dan in de export" in errors
    status, out, _ = steentoets(*arguments, "--interpoleer")
    assert (status, target.exists()) == (0, True)
    assert "lager dan in de export" in out


def test_the_command_changes_only_the_wave_sheet(steentoets, example_file, riskeer):
    options = ("--vak", "2=10,9:12", "--blad", "ontwerp")
    assert steentoets("golven", example_file, riskeer, *options)[0] == 0
    target = example_file.with_name("dijk-golven.xlsx")
    stretch = read_waves(FileBook.open(target), DESIGN).stretches[1]
    assert filled(stretch.blocks.hs) == [0.8, 1.2, 1.7, 2.2]
    changed = changed_parts(example_file.read_bytes(), target.read_bytes())
    assert len(changed - {"xl/workbook.xml"}) == 1


def test_two_calculations_cannot_fill_one_table(steentoets, example_file, riskeer):
    options = ("--vak", "1=10:10,9", "--vak", "2=10:10,9")
    status, _, errors = steentoets("golven", example_file, riskeer, *options)
    assert status == 1
    assert "zowel 'Noord'" in errors
