"""The zip archive of a workbook: its parts, their relations, and what we refuse to open."""

from __future__ import annotations

import io
import posixpath
import zipfile
import zlib
from typing import Any, NamedTuple
from urllib.parse import unquote

from lxml import etree

from steentoets_core.model.messages import SteentoetsError
from workbook_template.files.disk import MAX_BYTES

Element = etree._Element

CONTENT_TYPES = "[Content_Types].xml"
SAVE_AS = "Open het in Excel, kies Bestand > Opslaan als en neem het type Excel-werkmap (.xlsx)."

_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")  # both .xls and an encrypted .xlsx
_COMPRESSION_LEVEL = 2  # three times as fast as the usual 6, for files a quarter larger


class DamagedFileError(SteentoetsError):
    def __init__(self, part: str = "") -> None:
        where = f" (onderdeel {part})" if part else ""
        super().__init__(
            f"Het bestand is beschadigd of onvolledig{where}. "
            "Kopieer het opnieuw, of laat Excel het herstellen."
        )


class Relation(NamedTuple):
    id: str
    kind: str  # the last word of its type, such as "worksheet"
    part: str


class Archive:
    """All parts by name. A part that nobody replaces is saved byte for byte as it was."""

    def __init__(self, data: bytes) -> None:
        _refuse_other_formats(data)
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                entries = archive.infolist()
                _refuse_unreadable(entries)
                self.parts = {_part_name(entry): archive.read(entry) for entry in entries}
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError) as error:
            raise DamagedFileError from error
        self._dates = {_part_name(entry): entry.date_time for entry in entries}

    def read(self, part: str) -> bytes:
        if part not in self.parts:
            raise DamagedFileError(part)
        return self.parts[part]

    def parse(self, part: str) -> Element:
        return parse_xml(self.read(part), part)

    def store(self, part: str, root: Element) -> None:
        self.parts[part] = etree.tostring(
            root, xml_declaration=True, encoding="UTF-8", standalone=True
        )

    def relations(self, owner: str) -> list[Relation]:
        """What the part `owner` refers to; "" is the archive itself."""
        return [_relation(owner, item) for item in self.parse(_relations_part(owner))]

    def add_part(self, owner: str, part: str, kind: str, content_type: str, data: bytes) -> str:
        """Add a part that `owner` refers to, and return the id of that relation."""
        self.parts[part] = data
        types = self.parse(CONTENT_TYPES)
        add_child(types, "Override", PartName=f"/{part}", ContentType=content_type)
        self.store(CONTENT_TYPES, types)

        relations = self.parse(_relations_part(owner))
        taken = {item.get("Id") for item in relations}
        new_id = next(f"rId{n}" for n in range(1, len(taken) + 2) if f"rId{n}" not in taken)
        # Strict and ordinary workbooks spell the type differently, so follow a worksheet's.
        sheet_type = next(t for r in relations if (t := r.get("Type", "")).endswith("/worksheet"))
        target = posixpath.relpath(f"/{part}", posixpath.dirname(f"/{owner}"))
        full_type = sheet_type.removesuffix("worksheet") + kind
        add_child(relations, "Relationship", Id=new_id, Type=full_type, Target=target)
        self.store(_relations_part(owner), relations)
        return new_id

    def remove_part(self, owner: str, relation: Relation) -> None:
        self.parts.pop(relation.part, None)
        for index, attribute, value in (
            (CONTENT_TYPES, "PartName", f"/{relation.part}"),
            (_relations_part(owner), "Id", relation.id),
        ):
            root = self.parse(index)
            root[:] = [item for item in root if item.get(attribute) != value]
            self.store(index, root)

    def to_bytes(self) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for part, data in self.parts.items():
                entry = zipfile.ZipInfo(part, self._dates.get(part, (1980, 1, 1, 0, 0, 0)))
                archive.writestr(entry, data, zipfile.ZIP_DEFLATED, _COMPRESSION_LEVEL)
        return buffer.getvalue()


def parse_xml(data: bytes, part: str) -> Element:
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise DamagedFileError(part) from error


class _NoTree:
    def close(self) -> None:
        pass


def check_xml(data: bytes, part: str) -> None:
    """Refuse XML that is not well-formed, without the cost of building its tree."""
    target: Any = _NoTree()
    try:
        etree.fromstring(
            data, etree.XMLParser(target=target, resolve_entities=False, huge_tree=True)
        )
    except etree.XMLSyntaxError as error:
        raise DamagedFileError(part) from error


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def add_child(parent: Element, tag: str, /, **attributes: str) -> Element:
    """Append an element in its parent's namespace."""
    return etree.SubElement(parent, parent.tag.removesuffix(local_name(parent)) + tag, attributes)


def ordered_child(parent: Element, tag: str, later_tags: tuple[str, ...]) -> Element:
    """The child with this tag. A new one goes before `later_tags`, as Excel's schema demands."""
    child = parent.find(f"{{*}}{tag}")
    if child is None:
        child = add_child(parent, tag)
        follower = next((other for other in parent if local_name(other) in later_tags), None)
        if follower is not None:
            follower.addprevious(child)
    return child


def _part_name(entry: zipfile.ZipInfo) -> str:
    """Some programs write backslashes, which Office accepts."""
    return entry.filename.replace("\\", "/")


def _relations_part(owner: str) -> str:
    folder, name = posixpath.split(owner)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _relation(owner: str, item: Element) -> Relation:
    target = posixpath.join(
        posixpath.dirname(owner), unquote(item.get("Target", "")).replace("\\", "/")
    )
    kind = item.get("Type", "").rpartition("/")[2]
    return Relation(item.get("Id", ""), kind, posixpath.normpath(target).lstrip("/"))


_PROTECTED = (
    "Het bestand is beveiligd met een wachtwoord. Open het in Excel en haal dat weg met "
    "Bestand > Info > Werkmap beveiligen."
)


def _refuse_other_formats(data: bytes) -> None:
    if not data:
        raise SteentoetsError("Het bestand is leeg.")
    if data.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise SteentoetsError(_PROTECTED)
        raise SteentoetsError(f"Het bestand heeft het oude formaat .xls. {SAVE_AS}")
    if not data.startswith(b"PK"):
        raise SteentoetsError("Het bestand is geen Excel-werkmap (.xlsx of .xlsm).")


def _refuse_unreadable(entries: list[zipfile.ZipInfo]) -> None:
    if any(entry.flag_bits & 1 for entry in entries):
        raise SteentoetsError(_PROTECTED)
    if sum(entry.file_size for entry in entries) > MAX_BYTES:
        raise SteentoetsError("Het bestand is uitgepakt groter dan de grens van 1 GB. Splits het.")
    names = set(map(_part_name, entries))
    if "xl/workbook.bin" in names or "content.xml" in names:
        raise SteentoetsError(f"Het bestand heeft het formaat .xlsb of .ods. {SAVE_AS}")
    if "xl/workbook.xml" not in names:
        raise SteentoetsError("Het bestand is geen Excel-werkmap (.xlsx of .xlsm).")
