"""Worksheet functions: from the VBA wrapper, through xlwings' own server, to the engine."""

import re

import pytest
from pyopenvba.interpreter._values import VBAErrorValue

from tests.excel.sample import sample_book
from tests.excel.standin.vba import AddIn, ThisProcess
from workbook_template.book import Block, column_number
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN
from workbook_template.files.file_book import FileBook
from workbook_template.reading.cells import as_text
from xl_addin.commands.calculate import compute
from xl_addin.excel import evaluation
from xl_addin.excel.declare import CellFailure
from xl_addin.excel.evaluation import all_functions, evaluate
from xl_addin.excel.user_files import log_path

WRONG, NO_VALUE = VBAErrorValue(2015), VBAErrorValue(2042)
VBA_WORDS = {"as", "by", "do", "end", "error", "if", "in", "is", "len", "me", "mod", "on", "or"}
VBA_WORDS |= {"to", "fix"}
VBA_WORDS |= {"type", "string", "date", "input", "open", "array", "circle", "scale", "local"}


@pytest.fixture
def excel():
    """Works out a formula as typed in cell Z1 of a sheet with numbers, a text and an error."""
    add_in = AddIn(ThisProcess())
    add_in.host.calling_cell = add_in.book.active_sheet.vba_get("Range", ["Z1"])
    cells = {"A1": 1.0, "A2": 4.0, "A3": "'2,25", "B1": 5.0, "C1": 10.0, "B2": "hoog", "B3": "=1/0"}
    cells["D9"] = "einde"  # pyOpenVBA cuts a range off at the last cell in use
    for address, value in cells.items():
        add_in.excel.sheet().set_value(address, value)

    def formula(text):
        return add_in.excel.evaluate(re.sub(r"\b([A-Z]\d(:[A-Z]\d)?)\b", r'Range("\1")', text))

    formula.add_in = add_in
    return formula


def steepness(hs, tp):
    return pytest.approx(hs / (1.56 * tp**2))


def test_every_wrapper_passes_its_arguments_in_order_and_registers_its_help(excel):
    add_in, received = excel.add_in, []
    add_in.computer.server = lambda *call: received.append(call) or 7.0
    add_in.excel.run("Auto_Open")
    for name, function in all_functions().items():
        values = [float(n) for n in range(len(function.arguments))]
        required = sum(not function.is_optional(n) for n in range(len(values)))
        for count in (len(values), required):
            assert add_in.excel.run(name, *values[:count]) == 7.0
            module, entry, (called, cell, *passed) = received.pop()
            assert (module, entry, called) == ("xl_addin.excel.server", "call", name)
            assert cell.endswith("!$Z$1") and passed == values[:count] + [None] * len(
                values[count:]
            )
        help = ("Steentoets", function.help, [argument.help for argument in function.arguments])
        assert add_in.host.help[f"'steentoets.xlam'!{name}"] == help


def test_names_are_fit_for_vba():
    for name, function in all_functions().items():
        names = [argument.name for argument in function.arguments]
        assert re.fullmatch(r"ST_[A-Z0-9_]+", name) and len(set(names)) == len(names) <= 60
        assert all(re.fullmatch(r"[a-z][a-z0-9_]*", n) and n not in VBA_WORDS for n in names), name


def test_ranges_come_back_as_arrays_of_their_shape(excel):
    assert excel("ST_GOLFSTEILHEID(2, B1)") == steepness(2, 5)
    assert excel("ST_GOLFSTEILHEID(A1, B1:C1)") == [steepness(1, 5), steepness(1, 10)]
    assert excel("ST_GOLFSTEILHEID(A1:A3, B1:C1)") == [
        [steepness(hs, 5), steepness(hs, 10)] for hs in (1, 4, 2.25)
    ]


def test_bad_input_gives_a_true_error_value_whose_reason_can_be_asked(excel):
    assert excel("ST_GOLFSTEILHEID(1, B1:B4)") == [[steepness(1, 5)], [WRONG], [WRONG], [WRONG]]
    reason = excel("ST_FOUT(Z1)")
    assert all(part in reason for part in ("tp: 'hoog' is geen getal", "foutwaarde", "niets"))
    assert excel("ST_GOLFSTEILHEID(1, A2:B2)") == [steepness(1, 4), WRONG]
    assert excel("ST_GOLFSTEILHEID(A1:A2, A1:A3)") == WRONG
    assert "niet even groot" in excel("ST_FOUT(Z1)")
    excel("ST_GOLFSTEILHEID(1, 5)")
    assert excel("ST_FOUT(Z1)") in ("", None) and "opnieuw" in excel("ST_FOUT(B3)")


def test_a_bug_or_a_server_that_does_not_start_never_looks_like_a_result(excel, monkeypatch):
    monkeypatch.setattr(evaluation, "_common_shape", lambda *_: [][0])
    assert excel("ST_GOLFSTEILHEID(1, 5)") == WRONG
    assert str(log_path()) in excel("ST_FOUT(Z1)") and "IndexError" in log_path().read_text()
    excel.add_in.computer.server, excel.add_in.computer.server_runs = None, False
    assert excel("ST_GOLFSTEILHEID(1, 5)") == WRONG
    assert "steentoets diagnose" in excel("ST_FOUT(Z1)")


def test_a_time_or_currency_in_a_cell_is_not_taken_for_its_bare_number(excel):
    excel.add_in.excel.add_module(
        'Sub Prepare()\n Range("C2").Value = "1:4"\n Range("C3").Value = 1.234567\n'
        ' Range("C3").NumberFormat = "$#,##0.00"\n Range("C4").Value = "3/1/2026"\nEnd Sub'
    )
    excel.add_in.excel.run("Prepare")
    assert excel("ST_GOLFSTEILHEID(C2, 5)") == WRONG and "'1:4'" in excel("ST_FOUT(Z1)")
    expected = [[steepness(10, 5)], [WRONG], [steepness(1.234567, 5)], [WRONG]]
    assert excel("ST_GOLFSTEILHEID(C1:C4, 5)") == expected


def test_a_long_message_is_shortened_and_leaves_the_other_results(excel, monkeypatch):
    long = "Een waarschuwing. " * 20 + "Let op: dit valt eraf."
    monkeypatch.setattr("xl_addin.excel.server.evaluate", lambda *_: [["Stabiel", long]])
    score, text = excel("ST_BEREKEN(1, 1, 1, 1)")
    assert score == "Stabiel" and text.startswith(long[:200]) and text.endswith("met Let op)")


def test_a_revetment_on_a_straight_slope_equals_its_row_in_a_workbook(excel):
    book = sample_book()
    book.clear("TOETSING", Block(8, 1, 8, 239))
    book.clear("TOETSING", Block(10, 1, 33, 239))
    book.write("Toetsgolven", 11, column_number("H"), [[1.5, 5.0, None] * 4])
    row = compute(book, ASSESSMENT).results[0][0]
    arguments = (
        '27.1, {}, 0.3, 1.2, 3.2, 5.3, 1.5, 5, "ST GE KL", 0.1, 17, 12, , , , "ja", , True, '
        '0.8, 0.1, "b0", , 1, -1, 2.1, -1.8, "westerschelde", , 20'
    )
    single = [excel(f"ST_{name}({arguments.format(0.4)})") for name in NAMES]
    assert single == [row.score, pytest.approx(row.stability), pytest.approx(row.minimum_thickness)]
    assert row.score == "Stabiel" and 0.2 < row.minimum_thickness < 0.4
    excel.add_in.excel.sheet().set_value("A1", 0.4)
    first, _, _, blank = excel(f"ST_BEOORDEEL({arguments.format('A1:A4')})")
    assert first[:4] == [*single, row.governing_level] and blank == [WRONG] * 5


NAMES = ("SCORE", "STABILITEIT", "MINIMALE_DIKTE")


def test_what_the_method_cannot_calculate_says_why():
    stone = [0.3, 0.3, 0.0, 3.0, 4.0, 1.5, 5.0]
    assert "D15" in evaluate("ST_SCORE", 27.1, *stone, "st")[0][0].reason
    assert isinstance(evaluate("ST_STABILITEIT", 1.0, *stone, "ge")[0][0], CellFailure)


def ranges(book, mode, rows):
    """The four ranges of ST_BEREKEN, with the input from column B on."""
    sheet = book.read(mode.sheet)
    names, *inputs = [sheet[row - 1][1:239] for row in (2, *rows)]
    plain = [
        [[c if isinstance(c, float | str) else as_text(c) for c in row] for row in book.read(name)]
        for name in (mode.wave_sheet, "Algemeen")
    ]
    return [names], inputs, *plain


@pytest.mark.parametrize("mode", [ASSESSMENT, DESIGN])
def test_a_block_of_rows_gives_the_results_of_the_button(mode):
    book = sample_book()
    results = dict(compute(book, mode).by_row())
    block = evaluate("ST_BEREKEN", *ranges(book, mode, range(8, 20)))
    assert [row[0] for row in block] == [results[row].score for row in range(8, 20)]
    assert block[1][1:3] == [results[9].stability, results[9].minimum_thickness]


def test_a_block_of_a_real_workbook_gives_the_numbers_of_the_original(westerschelde):
    book = FileBook.open(westerschelde)
    given = ranges(book, ASSESSMENT, range(8, 20))
    assert "geen editie" in evaluate("ST_BEREKEN", *given)[0][0].reason
    block = evaluate("ST_BEREKEN", *given, [["G_T_eenvoudig_t", "eindscore_t"]], 17.0)
    stored = book.read("TOETSING", Block(8, column_number("CM"), 19, column_number("CU")))
    for (stability, score), original in zip(block, stored, strict=True):
        assert score == original[-1]
        assert (
            stability.no_value if original[0] == 1e30 else stability == pytest.approx(original[0])
        )


def test_a_block_names_the_column_of_a_bad_cell_and_refuses_unknown_names():
    names, rows, *others = ranges(sample_book(), ASSESSMENT, range(8, 22))
    rows[1][21] = "dik"
    rows.insert(7, [None] * len(rows[0]))
    block = evaluate("ST_BEREKEN", names, rows, *others)
    assert block[1][4].startswith("D_ti: 'dik' is geen getal")
    assert block[7] == [""] * 6 and block[9][0] == "Stabiel"
    assert "naam lekkage" in evaluate("ST_BEREKEN", names, rows, *others, "lekkage")[0][0].reason
    assert "even breed" in evaluate("ST_BEREKEN", [names[0][1:]], rows, *others)[0][0].reason


def test_a_remark_in_a_block_names_its_column():
    names, rows, *others = ranges(sample_book(), ASSESSMENT, range(8, 15))
    rows[2][ASSESSMENT.input("clay_thickness").number - 2] = 80.0
    remark = evaluate("ST_BEREKEN", names, rows, *others)[2][5]
    assert "Let op: bklei_ti: 80 m is ongewoon" in remark
