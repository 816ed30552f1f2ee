import pytest

from workbook_template.template.example import example_book
from xl_addin.cli import run


@pytest.fixture
def example():
    return example_book()


@pytest.fixture
def example_file(tmp_path):
    path = tmp_path / "dijk.xlsx"
    example_book().save(path)
    return path


@pytest.fixture
def steentoets(capsys):
    """Runs a command line, and gives its status, output and errors."""

    def invoke(*arguments):
        status = run([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return invoke
