from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The folder with the method and the original's results, beside the checkout."""
    if not (SHARED / "reference").is_dir():
        pytest.skip("../shared is not there")
    return SHARED


@pytest.fixture(scope="session")
def westerschelde(shared):
    """The real workbook of edition 17. Never write to it."""
    return shared / "reference" / "westerschelde-17.xlsx"
