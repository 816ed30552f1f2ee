"""Puts the VBA, the ribbon and the path of Python together in one .xlam."""

from __future__ import annotations

import io
import re
import tempfile
import zipfile
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from xml.sax.saxutils import escape, unescape

from pyopenvba import ExcelFile

from xl_addin.excel.cell_formats import FORMATTED_NUMBER
from xl_addin.excel.start import FLAGS
from xl_addin.excel.xlam.function_module import function_module
from xl_addin.excel.xlam.ribbon_xml import ribbon_xml

SETTINGS_SHEET, INTERPRETER_KEY = "steentoets.conf", "INTERPRETER_WIN"
RIBBON_PART = "customUI/customUI14.xml"
_WORKBOOK_MODULE = "ThisWorkbook"
_SETTINGS_PART = "xl/worksheets/sheet1.xml"
_RIBBON_RELATIONSHIP = (
    f'<Relationship Id="ribbon" Target="{RIBBON_PART}" '
    'Type="http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"/>'
)
_PROPERTIES = (
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<cp:coreProperties '
    'xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" '
    'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Steentoets</dc:title>'
    "<dc:description>Toetsing en ontwerp van steenzettingen</dc:description></cp:coreProperties>"
)


def vba_modules() -> dict[str, str]:
    """The source of each module, with the line ends that VBA needs."""
    sources = {
        _WORKBOOK_MODULE: _source("workbook.bas"),
        "Callbacks": _source("callbacks.bas"),
        "Launcher": _source("launcher.bas"),
        "Marshalling": _source("marshalling.bas"),
        "Functions": function_module(),
    }
    return {name: source.replace("\n", "\r\n") for name, source in sources.items()}


def _source(name: str) -> str:
    """With the facts filled in that VBA and Python must agree on."""
    facts = {"xlwings": version("xlwings"), "flags": " ".join(FLAGS)}
    facts |= {"settings": SETTINGS_SHEET, "formatted": FORMATTED_NUMBER}
    source = (files(__package__) / name).read_text(encoding="utf-8")
    return re.sub(r"\{([a-z]+)\}", lambda found: facts[found[1]], source)


def build_xlam(interpreter: str) -> bytes:
    """The add-in that runs this Python. The same arguments give the same bytes.

    The path stands on a sheet and not in the VBA, so the code that IT reviews is the same for all.
    """
    parts = _parts_with_vba()
    cells = "".join(
        f'<c r="{column}1" t="inlineStr"><is><t>{escape(text)}</t></is></c>'
        for column, text in zip("AB", (INTERPRETER_KEY, interpreter), strict=True)
    )
    _edit(parts, _SETTINGS_PART, "<sheetData/>", f'<sheetData><row r="1">{cells}</row></sheetData>')
    _edit(parts, _SETTINGS_PART, '<dimension ref="A1"/>', '<dimension ref="A1:B1"/>')
    _edit(parts, "xl/workbook.xml", 'name="Sheet1"', f'name="{SETTINGS_SHEET}"')
    _edit(parts, "docProps/app.xml", ">Sheet1<", f">{SETTINGS_SHEET}<")
    _edit(parts, "_rels/.rels", "</Relationships>", _RIBBON_RELATIONSHIP + "</Relationships>")
    parts["docProps/core.xml"] = _PROPERTIES.encode()
    parts[RIBBON_PART] = ribbon_xml()

    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as target:
        for name, content in parts.items():
            target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return archive.getvalue()


def interpreter_of(xlam: Path) -> str | None:
    """The Python that this add-in runs, or None if the file is not one of ours."""
    try:
        with zipfile.ZipFile(xlam) as archive:
            if SETTINGS_SHEET.encode() not in archive.read("xl/workbook.xml"):
                return None
            # Excel moves the two texts to the shared strings when it saves the file after signing.
            holders = {_SETTINGS_PART, "xl/sharedStrings.xml"} & set(archive.namelist())
            xml = "".join(archive.read(name).decode() for name in holders)
    except (zipfile.BadZipFile, KeyError, UnicodeDecodeError):
        return None
    texts = [unescape(text) for text in re.findall(r"<t(?: [^>]*)?>([^<]*)</t>", xml)]
    return next((text for text in texts if text != INTERPRETER_KEY), None)


def is_current(xlam: Path) -> bool:
    """Whether this add-in has the VBA and the ribbon that this version would build."""
    with zipfile.ZipFile(xlam) as archive:
        if RIBBON_PART not in archive.namelist() or archive.read(RIBBON_PART) != ribbon_xml():
            return False
    with ExcelFile(xlam) as workbook:
        found = workbook.vba_modules()
    return all(_words(found.get(name, "")) == _words(s) for name, s in vba_modules().items())


def _words(source: str) -> list[str]:
    """Excel's editor changes case, spacing and attributes when it saves."""
    return re.sub(r"(?m)^Attribute .*$", "", source).lower().split()


def _parts_with_vba() -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "steentoets.xlam"
        with ExcelFile.create_new(path) as workbook:
            project = workbook.vba_project()
            for name, source in vba_modules().items():
                add = workbook.set_module if name == _WORKBOOK_MODULE else project.add_module
                add(name, source)
            project.delete_module("Module1")
            workbook.save()
        with zipfile.ZipFile(path) as archive:
            return {name: archive.read(name) for name in archive.namelist()}


def _edit(parts: dict[str, bytes], name: str, old: str, new: str) -> None:
    if old.encode() not in parts[name]:
        raise LookupError(f"pyOpenVBA's blank add-in has changed: no {old} in {name}")
    parts[name] = parts[name].replace(old.encode(), new.encode())
