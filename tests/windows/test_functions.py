"""The worksheet functions, from their VBA through xlwings' DLL to the Python that stays."""

import time

import pytest
from pyopenvba.apps.excel import _plain
from pyopenvba.interpreter._values import VBAErrorValue

from tests.companions.test_clamped_functions import CASES as BEAM_CASES
from tests.companions.test_worksheet_functions import CASES
from tests.excel.sample import sample_book
from tests.excel.standin.vba import AddIn, ThisProcess, to_vba
from tests.excel.test_functions import ranges
from tests.template.test_stored_files import roughly
from tests.windows import wine
from workbook_template.catalogue.sheets import ASSESSMENT
from xl_addin.excel.evaluation import all_functions

WRONG = VBAErrorValue(2015)
STONE = (27.1, 0.4, 0.3, 1.2, 3.2, 5.3, 1.5, 5.0, "st ge kl", 0.1, 17.0, 12.0)
STONE += (None, None, None, "ja", None, True, 0.8, 0.1, "b0", None, 1.0, -1.0, 2.1, -1.8)
ARGUMENTS = {name: case[0] for name, case in (CASES | BEAM_CASES).items()} | {
    **dict.fromkeys(("ST_BEOORDEEL", "ST_MINIMALE_DIKTE", "ST_SCORE", "ST_STABILITEIT"), STONE),
    "ST_BELASTINGDUUR": (4.0, 3.0, 0.3, 1.5, 5.0, 5.3, 1.5, -1.5, "oosterschelde"),
    "ST_BEREKEN": ranges(sample_book(), ASSESSMENT, range(8, 15)),
    "ST_BREKERPARAMETER": (0.3, [[1.0], [2.0]], [[4.0, 5.0]]),
    "ST_GOLFOPLOOP": (0.3, 1.5, 5.0),
    "ST_GOLFSTEILHEID": (1.5, [[4.0, 5.0]]),
    "ST_GOLVEN": (1.0, [[0.0, 2.0, 4.0]], [[1.0], [1.4], [2.2]], [[4.0, 5.0, 6.0]]),
    "ST_LEKLENGTE": (27.1, 0.4, "st", 0.1, 17.0, 12.0),
}


def outcome(add_in, name, *arguments):
    """Always as a flat list."""
    found = _plain(add_in.excel.run(name, *map(to_vba, arguments)))
    rows = found if isinstance(found, list) else [found]
    return [cell for row in rows for cell in (row if isinstance(row, list) else [row])]


@pytest.mark.parametrize("early_binding", [True, False])
def test_every_function_gives_what_it_gives_on_linux(start_excel, early_binding):
    add_in, on_linux = start_excel(early_binding=early_binding).add_in, AddIn(ThisProcess())
    for name in all_functions():
        expected = outcome(on_linux, name, *ARGUMENTS[name])
        assert expected[0] != WRONG, name
        assert outcome(add_in, name, *ARGUMENTS[name]) == list(map(roughly, expected)), name
    assert outcome(add_in, "ST_GOLFSTEILHEID", [[1.56], [VBAErrorValue(2007)], [None]], 5.0) == [
        *(pytest.approx(0.04), WRONG, WRONG)
    ]
    assert "F2" in outcome(add_in, "ST_FOUT", WRONG)[0]
    assert (add_in.computer.starts, add_in.dialogs) == (1, [])


@pytest.mark.parametrize("missing", ["python.exe", "Lib/site-packages/xl_addin"])
def test_a_python_that_cannot_start_is_reported_once_and_not_waited_for(start_excel, missing):
    user = start_excel()
    with wine.without(missing):
        started = time.monotonic()
        assert [outcome(user.add_in, "ST_GOLFSTEILHEID", 1.0, 5.0) for _ in "abc"] == [[WRONG]] * 3
        assert time.monotonic() - started < 55  # the DLL's own limit is 60 s or more
        assert user.add_in.computer.starts == len(user.add_in.dialogs) == 1
        assert "diagnose" in user.try_press("ga_klei")
    assert user.press("ga_klei") == ""  # by the slow way
