import pytest

from workbook_template.template.example import example_book
from xl_addin.cli import run


@pytest.fixture
def example():
    """Without the input for the probability, which would cost each page seconds."""
    return example_book(with_probability=False)


@pytest.fixture
def example_file(example, tmp_path):
    path = tmp_path / "dijk.xlsx"
    example.save(path)
    return path


@pytest.fixture
def steentoets(capsys):
    """Runs a command line, and gives its status, output and errors."""

    def invoke(*arguments):
        status = run([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return invoke
