import os
import shutil
import webbrowser
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest

from tests.excel.sample import sample_book
from tests.excel.standin.office import OfficeMissingError, connect, running_office
from tests.excel.user import User
from xl_addin.excel.setup import shortcuts


@pytest.fixture(autouse=True)
def profile(tmp_path, monkeypatch):
    """No test touches the real user's log, clipboard, desktop or XLSTART."""
    for variable in ("APPDATA", "LOCALAPPDATA"):
        monkeypatch.setenv(variable, str(tmp_path / variable))
    monkeypatch.setattr(shortcuts, "desktop", lambda: tmp_path if os.name == "nt" else None)


@pytest.fixture(autouse=True)
def browser(monkeypatch):
    """The pages that were opened, as paths."""
    opened = []

    def open_page(url):
        opened.append(Path(url2pathname(urlsplit(url).path)))
        return True

    monkeypatch.setattr(webbrowser, "open", open_page)
    return opened


@pytest.fixture(scope="session")
def office():
    try:
        with running_office() as pipe:
            yield pipe
    except OfficeMissingError as missing:
        if os.environ.get("CI"):
            pytest.fail(f"CI must run the live tests: {missing}")
        pytest.skip(f"needs libreoffice-calc and python3-uno: {missing}")


@pytest.fixture
def user(office):
    user = User(connect(office))
    yield user
    user.excel.close()


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """The sample as a file, not yet calculated."""
    path = tmp_path_factory.mktemp("sample") / "dijk.xlsx"
    sample_book().save(path)
    return path


@pytest.fixture
def dike(user, sample, tmp_path):
    """A user with the sample open."""
    user.open(shutil.copy(sample, tmp_path))
    user.select("TOETSING", "B8")
    return user
