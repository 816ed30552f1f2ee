import os
import shutil
from contextlib import ExitStack
from itertools import count

import pytest

from tests.excel.conftest import office, profile, sample  # noqa: F401
from tests.excel.standin.office import connect
from tests.windows import wine

collect_ignore = ["excel_process.py"] if os.name == "posix" else ["*"]


@pytest.fixture(scope="session", autouse=True)
def installed():
    """What a double click on installeer.cmd has printed."""
    if not wine.is_there():
        pytest.skip("run these with .ci/windows")
    # No browser starts: this one notes the page that it was given.
    browser = wine.DRIVES["C:"] / "browser.py"
    browser.write_text("import sys\nopen(r'C:\\opened.txt', 'a', -1, 'utf-8').write(sys.argv[1])")
    command = f'"{wine.windows_path(wine.PYTHON)}" C:\\browser.py "%1"'
    keys = {r"page\shell\open\command": command, ".html": "page", ".txt": "page"}
    for key, value in keys.items():
        wine.run("reg", "add", rf"HKCR\{key}", "/ve", "/d", value, "/f")
    return wine.run("cmd", "/c", "installeer.cmd", cwd=wine.FOLDER, typed=b"\r\n")[1]


@pytest.fixture
def start_excel(office, sample, tmp_path):  # noqa: F811
    """Gives a user with the sample, or another workbook, open on TOETSING."""
    from tests.windows.computer import user_in_wine

    numbers = count(1)

    def start(workbook=sample, *, early_binding=True):
        user = stack.enter_context(
            user_in_wine(connect(office), tmp_path, early_binding=early_binding)
        )
        user.open(shutil.copyfile(workbook, tmp_path / f"dijk é {next(numbers)}.xlsx"))
        user.select("TOETSING", "B8")
        return user

    with ExitStack() as stack:
        start.close = stack.close
        yield start
