"""One cell's value as XML."""

from __future__ import annotations

import math
import re
from datetime import datetime

from workbook_template.book import CellError, CellValue, Formula, as_days, fit_text

# Excel spells what XML cannot hold as _xHHHH_, so text that looks like that is itself escaped.
_UNSPELLABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_LONE_SURROGATE = re.compile(r"[\ud800-\udfff]")
_STORED_AS_GIVEN = (bool, datetime, CellError, Formula)


def storable(value: CellValue) -> CellValue:
    """The value as it will read back from the file.

    >>> storable(3), storable("")
    (3.0, None)
    """
    if isinstance(value, str):
        return fit_text(_LONE_SURROGATE.sub("\ufffd", value)) or None
    if value is None or isinstance(value, _STORED_AS_GIVEN):
        return value
    if not math.isfinite(value):
        raise ValueError(f"A cell cannot hold {value}")
    return float(value)


def cell_content(value: CellValue) -> tuple[str, str]:
    """The type attribute, and what follows the attributes, of a cell with this value."""
    if isinstance(value, float):
        return "", f"><v>{repr(value).removesuffix('.0')}</v></c>"
    if value is None:
        return "", "/>"
    if isinstance(value, str):
        return ' t="inlineStr"', f'><is><t xml:space="preserve">{_text(value)}</t></is></c>'
    if isinstance(value, bool):
        return ' t="b"', f"><v>{value:d}</v></c>"
    if isinstance(value, datetime):
        return cell_content(as_days(value))
    if isinstance(value, CellError):
        return ' t="e"', f"><v>{escape(value.code)}</v></c>"
    return _formula_content(value)


def _formula_content(formula: Formula) -> tuple[str, str]:
    start = f"><f>{escape(formula.text)}</f"
    if formula.value is None:
        return "", f"{start}></c>"
    if isinstance(formula.value, str):
        return ' t="str"', f"{start}><v>{_text(formula.value)}</v></c>"
    kind, rest = cell_content(storable(formula.value))
    return kind, start + rest


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _text(text: str) -> str:
    return escape(_UNSPELLABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text))
