import os
import shutil
import subprocess

import pytest

from tests.template.cells import inspect
from tests.template.rebuild import calculated_example
from workbook_template.files.file_book import FileBook
from workbook_template.template.build import new_book


@pytest.fixture(scope="session")
def template_bytes():
    return new_book().to_bytes()


@pytest.fixture(scope="session")
def example_bytes():
    return calculated_example().to_bytes()


@pytest.fixture(scope="session")
def drawn(template_bytes):
    """The empty template in openpyxl. Do not change it."""
    return inspect(FileBook(template_bytes))


@pytest.fixture
def blank(template_bytes):
    return FileBook(template_bytes)


@pytest.fixture
def book(example_bytes):
    """The calculated example. TOETSING has cross-sections from rows 8, 15, 22 and 28."""
    return FileBook(example_bytes)


@pytest.fixture
def libreoffice(tmp_path):
    """Converts a file to another type."""
    if not shutil.which("soffice"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs LibreOffice")

    def convert(path, extension):
        profile, folder = (tmp_path / "profile").as_uri(), tmp_path / "converted"
        options = ["--headless", "--convert-to", extension, "--outdir", folder, path]
        command = ["soffice", f"-env:UserInstallation={profile}", *options]
        subprocess.run(command, check=True, capture_output=True, timeout=300)
        return folder / f"{path.stem}.{extension.partition(':')[0]}"

    return convert
