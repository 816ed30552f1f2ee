"""A document as one HTML page that needs no other file, no script and no network."""

from __future__ import annotations

import base64
import re
from collections.abc import Callable
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from xl_addin.reports.document import Document, Picture, walk

# Control characters, the marks that reverse the writing direction, and the halves of a character
# that stand for an undecodable byte in a file name.
_UNSAFE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def as_page(document: Document, progress: Callable[[int, int], None] | None = None) -> str:
    """`progress` gets the number of figures drawn, and the number in all."""
    pictures = [block for block in walk(document.blocks) if isinstance(block, Picture)]
    sources = {}
    for done, picture in enumerate(pictures, 1):
        sources[id(picture)] = _data_address(picture)
        if progress:
            progress(done, len(pictures))
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.filters["source"] = lambda picture: sources[id(picture)]
    return _UNSAFE.sub(" ", environment.get_template("page.html").render(document=document))


def _data_address(picture: Picture) -> str:
    from xl_addin.reports.figures.render import as_svg

    return f"data:image/svg+xml;base64,{base64.b64encode(as_svg(picture.drawing)).decode()}"
