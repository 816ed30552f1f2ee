"""An edition without stored results has a test for each field of `Edition` that sets it apart."""

from dataclasses import fields
from pathlib import Path


def untested_rules(edition, successor):
    files = Path(__file__).parent.glob(f"test_{edition.short_name}_*")
    source = "".join(path.read_text("utf-8") for path in files)
    names = {f.name for f in fields(edition)} - {"number", "short_name", "is_confirmed"}
    differing = [name for name in names if getattr(edition, name) != getattr(successor, name)]
    assert differing
    return [name for name in differing if f"def test_{name}" not in source]
