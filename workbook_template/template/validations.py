"""Drop-downs, number checks and help for the cells that users fill in."""

from __future__ import annotations

from collections.abc import Sequence

from workbook_template.catalogue.entries import Column, Kind

TOP_LAYER_LIST = "toplaagcodes"  # a defined name on Info

_MAX_TITLE = 32
_LARGEST = 1e20
_OPEN_LISTS = ("underlayers",)

Rule = dict[str, object]


def column_rule(column: Column) -> Rule:
    if column.kind is Kind.CODE:
        check = _suggestions(f"={TOP_LAYER_LIST}", "Deze code staat niet in werkblad Info.")
    elif column.field in _OPEN_LISTS:
        check = list_rule(column.choices) | {"show_error": False}
    elif column.choices:
        check = list_rule(column.choices)
    elif column.kind.is_numeric and column.kind is not Kind.SLOPE:  # a slope may be text
        check = number_rule(column.minimum)
    else:
        check = {"validate": "any"}
    return check | help_rule(column.title, column.help)


def list_rule(choices: Sequence[str], source: str | None = None) -> Rule:
    """`source` names cells with the choices, which is needed if one of them holds a comma."""
    return _suggestions(source or list(choices), f"Kies uit: {'; '.join(choices)}.")


def number_rule(minimum: float | None = None) -> Rule:
    limit = "" if minimum is None else f" van ten minste {minimum:g}"
    return {
        "validate": "decimal",
        "criteria": ">=",
        "value": -_LARGEST if minimum is None else minimum,
        "error_title": "Geen geldig getal",
        "error_message": f"Vul hier een getal in{limit}.",
    }


def help_rule(title: str, text: str) -> Rule:
    short = title if len(title) <= _MAX_TITLE else title[: _MAX_TITLE - 1] + "…"
    return {"input_title": short, "input_message": text}


def _suggestions(source: str | list[str], message: str) -> Rule:
    # Only a warning: the reader accepts more spellings than a list can show.
    return {
        "validate": "list",
        "source": source,
        "error_type": "warning",
        "error_title": "Niet in de lijst",
        "error_message": message,
    }
