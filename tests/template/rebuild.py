"""Rebuild the files that are made by code: python -m tests.template.rebuild"""

from pathlib import Path

from tests.core.equation_page import write_equation_page
from tests.template.reference_page import reference_page
from workbook_template.template.build import new_book
from workbook_template.template.example import example_book
from xl_addin.commands.calculate import calculate_book

ROOT = Path(__file__).resolve().parents[2]
TEMPLATE = ROOT / "workbook_template" / "steentoets.xlsx"
EXAMPLE = ROOT / "workbook_template" / "steentoets-voorbeeld.xlsx"
COLUMNS_PAGE = ROOT / "docs" / "columns.md"


def calculated_example():
    book = example_book()
    calculate_book(book)
    return book


if __name__ == "__main__":
    new_book().save(TEMPLATE)
    calculated_example().save(EXAMPLE)
    COLUMNS_PAGE.write_text(reference_page(), encoding="utf-8", newline="\n")
    write_equation_page()
