import os

import pytest

from tests.excel.standin.office import OfficeMissingError, connect, running_office
from tests.excel.user import User


@pytest.fixture(autouse=True)
def profile(tmp_path, monkeypatch):
    """No test touches the real user's log, clipboard or XLSTART."""
    for variable in ("APPDATA", "LOCALAPPDATA"):
        monkeypatch.setenv(variable, str(tmp_path / variable))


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
