"""The part workbook.xml: which sheets there are, defined names, and recalculation."""

from __future__ import annotations

from workbook_template.book import Block, column_letter
from workbook_template.files.archive import (
    Archive,
    DamagedFileError,
    Element,
    add_child,
    ordered_child,
)

PART = "xl/workbook.xml"

_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"
_AFTER_CALCULATION = (
    *("oleSize", "customWorkbookViews", "pivotCaches", "smartTagPr", "smartTagTypes"),
    *("webPublishing", "fileRecoveryPr", "webPublishObjects", "extLst"),
)
_EMPTY_SHEET = (  # prints on A4 landscape, one page wide
    '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="A1"/><sheetData/>'
    '<pageSetup paperSize="9" fitToHeight="0" orientation="landscape"/>'
)
_PLAIN_STYLES = (
    '<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border/></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    '<cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
)


class WorkbookPart:
    """Every change goes straight to the archive, and only a real change does."""

    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._root = archive.parse(PART)
        self._namespace = self._root.tag[1:].partition("}")[0]
        worksheets = {r.id: r.part for r in archive.relations(PART) if r.kind == "worksheet"}
        self.sheet_parts = {
            tab.get("name", ""): worksheets[relation]
            for tab in self._tabs()
            if (relation := tab.get(_relation_attribute(tab))) in worksheets
        }

    def is_visible(self, sheet: str) -> bool:
        return self._tab(sheet).get("state", "visible") == "visible"

    def set_visible(self, sheet: str, visible: bool) -> None:
        if visible == self.is_visible(sheet):
            return
        self._tab(sheet).set("state", "visible" if visible else "hidden")
        shown = [n for n, tab in enumerate(self._tabs()) if tab.get("state") in (None, "visible")]
        for view in self._root.iter("{*}workbookView"):
            if shown and int(view.get("activeTab", "0")) not in shown:
                view.set("activeTab", str(shown[0]))
        self._store()

    def add_sheet(self, sheet: str) -> None:
        names = (f"xl/worksheets/sheet{n}.xml" for n in range(1, len(self._archive.parts) + 2))
        part = next(name for name in names if name not in self._archive.parts)
        relation = self._add_part(part, "worksheet", "worksheet", _EMPTY_SHEET)
        tabs = self._tabs()
        sheet_id = 1 + max(int(tab.get("sheetId", "0")) for tab in tabs)
        sheets = ordered_child(self._root, "sheets", ())
        tab = add_child(sheets, "sheet", name=sheet, sheetId=str(sheet_id))
        tab.set(_relation_attribute(tabs[0]), relation)
        self.sheet_parts[sheet] = part
        self._store()

    def has_styles(self) -> bool:
        return any(relation.kind == "styles" for relation in self._archive.relations(PART))

    def styles_part(self) -> str:
        """The name of the part with the styles, which is made if the file has none."""
        for relation in self._archive.relations(PART):
            if relation.kind == "styles":
                return relation.part
        self._add_part("xl/styles.xml", "styles", "styleSheet", _PLAIN_STYLES)
        return "xl/styles.xml"

    def defined_names(self) -> list[tuple[str, str]]:
        """Each name with the formula that it stands for."""
        return [(n.get("name", ""), n.text or "") for n in self._root.iter("{*}definedName")]

    def set_print_area(self, sheet: str, block: Block) -> None:
        index = str(self._tabs().index(self._tab(sheet)))
        names = ordered_child(self._root, "definedNames", ("calcPr", *_AFTER_CALCULATION))
        name = names.find(f"*[@name='_xlnm.Print_Area'][@localSheetId='{index}']")
        if name is None:
            name = add_child(names, "definedName", name="_xlnm.Print_Area", localSheetId=index)
        quoted = sheet.replace("'", "''")
        left, right = column_letter(block.left), column_letter(block.right)
        area = f"'{quoted}'!${left}${block.top}:${right}${block.bottom}"
        if name.text != area:
            name.text = area
            self._store()

    @property
    def recalculates_on_load(self) -> bool:
        settings = self._root.find("{*}calcPr")
        return settings is not None and settings.get("fullCalcOnLoad") in ("1", "true")

    def recalculate_on_load(self) -> None:
        ordered_child(self._root, "calcPr", _AFTER_CALCULATION).set("fullCalcOnLoad", "1")
        self._store()

    def drop_calculation_chain(self) -> None:
        """Excel rejects a chain that lists a lost formula, but rebuilds a lost chain."""
        for relation in self._archive.relations(PART):
            if relation.kind == "calcChain":
                self._archive.remove_part(PART, relation)

    def _add_part(self, part: str, kind: str, root: str, content: str) -> str:
        xml = (
            '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
            f'<{root} xmlns="{self._namespace}">{content}</{root}>'
        )
        return self._archive.add_part(PART, part, kind, _CONTENT_TYPE.format(kind), xml.encode())

    def _tabs(self) -> list[Element]:
        return self._root.findall("{*}sheets/{*}sheet")

    def _tab(self, sheet: str) -> Element:
        return {tab.get("name"): tab for tab in self._tabs()}[sheet]

    def _store(self) -> None:
        self._archive.store(PART, self._root)


def _relation_attribute(tab: Element) -> str:
    for attribute in map(str, tab.attrib):
        if attribute.endswith("}id"):
            return attribute
    raise DamagedFileError(PART)
