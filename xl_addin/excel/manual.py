"""The Dutch manual as one self-contained page, for the Help button."""

from __future__ import annotations

import base64
import re
from itertools import pairwise
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token

from steentoets_core.model.messages import SteentoetsError

_PACKAGE = Path(__file__).parents[1]
_FOLDERS = (_PACKAGE / "handleiding", _PACKAGE.parent / "docs" / "handleiding")  # wheel, checkout
_INDEX = "README.md"
_PAGE = """<!doctype html>
<html lang="nl">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Handleiding Steentoets</title>
<style>
body {{ font: 16px/1.5 "Segoe UI", Arial, sans-serif; color: #222; margin: 0 }}
nav {{ position: fixed; width: 14rem; height: 100%; overflow: auto; padding: 1rem }}
nav {{ background: #ffc }}
nav a {{ display: block; padding: .2rem 0; color: #036; text-decoration: none }}
main {{ margin-left: 17rem; padding: 0 1rem; max-width: 58rem; overflow-wrap: break-word }}
section {{ border-bottom: 2px solid #999; padding: 1rem 0 2rem }}
img {{ max-width: 100%; border: 1px solid #ccc }}
table {{ border-collapse: collapse; display: block; overflow-x: auto }}
th, td {{ border: 1px solid #ccc; padding: .3rem .5rem; text-align: left; vertical-align: top }}
th, pre {{ background: #f3f3f3 }}
pre {{ padding: .6rem; overflow: auto }}
@media print, (max-width: 50rem) {{ nav {{ display: none }} main {{ margin: 0 }} }}
</style>
<nav>{contents}</nav>
<main>{sections}</main>
</html>
"""


def manual_folder() -> Path:
    for folder in _FOLDERS:
        if (folder / _INDEX).is_file():
            return folder
    raise SteentoetsError("De handleiding ontbreekt. Installeer het pakket steentoets opnieuw.")


def manual_page() -> str:
    """The index and the pages that it links to, in that order, with the pictures inside."""
    folder = manual_folder()
    linked = re.findall(r"\]\(([\w-]+\.md)", (folder / _INDEX).read_text(encoding="utf-8"))
    paths = [folder / name for name in dict.fromkeys([_INDEX, *linked])]
    sections = {path.stem: _render(path) for path in paths if path.is_file()}
    titles = {name: re.findall(r"<h1[^>]*>(.*?)</h1>", html) for name, html in sections.items()}
    return _PAGE.format(
        contents="".join(f'<a href="#{n}">{t[0] if t else n}</a>' for n, t in titles.items()),
        sections="".join(f'<section id="{n}">{html}</section>' for n, html in sections.items()),
    )


def _render(path: Path) -> str:
    markdown = MarkdownIt("commonmark").enable("table")
    tokens = markdown.parse(path.read_text(encoding="utf-8"))
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            slug = re.sub(r"[^\w -]", "", following.content.lower()).replace(" ", "-")
            token.attrSet("id", f"{path.stem}-{slug}")
        for child in token.children or ():
            _point_inward(child, path)
    return str(markdown.renderer.render(tokens, markdown.options, {}))


def _point_inward(token: Token, page: Path) -> None:
    if token.type == "image" and (picture := page.parent / str(token.attrs["src"])).is_file():
        kind = {".svg": "svg+xml"}.get(picture.suffix, picture.suffix[1:])
        content = base64.b64encode(picture.read_bytes()).decode()
        token.attrSet("src", f"data:image/{kind};base64,{content}")
    elif token.type == "link_open" and "://" not in str(token.attrs["href"]):
        target, _, anchor = str(token.attrs["href"]).partition("#")
        if "/" in target:  # a technical page, which is not shipped: only its name remains
            del token.attrs["href"]
        else:
            stem = Path(target).stem or page.stem
            token.attrSet("href", f"#{stem}-{anchor}" if anchor else f"#{stem}")
