"""The Dutch manual says what the add-in does, and its single page is whole."""

import re

import pytest

from xl_addin.excel.evaluation import evaluate
from xl_addin.excel.function_list import PAGE, function_list
from xl_addin.excel.manual import manual_folder, manual_page
from xl_addin.excel.ribbon import BUTTONS, GROUPS


def page(name):
    return (manual_folder() / name).read_text(encoding="utf-8")


def test_every_group_and_button_is_described():
    text = page("knoppen.md")
    assert [group for group in GROUPS if f"## {group}\n" not in text] == []
    assert [button.label for button in BUTTONS.values() if button.label not in text] == []


def test_the_list_of_functions_is_current():
    assert page(PAGE) == function_list(), "run python -m xl_addin.excel.function_list"


def test_the_examples_give_what_the_manual_says():
    examples = re.findall(r"\| `=(\w+)\((.*)\)` \| ([\d,]+) \|", page("werkbladfuncties.md"))
    assert len(examples) >= 7
    for name, typed, shown in examples:
        words = typed.split("; ")
        arguments = [word.strip('"') for word in words]  # numbers may come as Dutch text
        half_a_digit = 0.5 * 10 ** -len(shown.partition(",")[2])
        expected = pytest.approx(float(shown.replace(",", ".")), abs=half_a_digit)
        assert evaluate(name, *arguments) == [[expected]], name


def test_the_help_page_holds_every_page_and_picture_and_no_dead_link():
    html = manual_page()
    ids = set(re.findall(r' id="([^"]+)"', html))
    assert {path.stem for path in manual_folder().glob("*.md")} <= ids
    assert set(re.findall(r'href="#([^"]+)"', html)) - ids == set()
    assert re.findall(r'<img src="(?!data:)[^"]*', html) == [] and "<img" in html
