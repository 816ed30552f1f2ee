"""The ribbon tab as Office's customUI part."""

from __future__ import annotations

from xml.etree.ElementTree import Element, SubElement, tostring

from xl_addin.excel.ribbon import GROUPS, Button, Menu

_NAMESPACE = "http://schemas.microsoft.com/office/2009/07/customui"


def ribbon_xml() -> bytes:
    root = Element("customUI", xmlns=_NAMESPACE, onLoad="SteentoetsRibbonLoaded")
    tabs = SubElement(SubElement(root, "ribbon"), "tabs")
    tab = SubElement(tabs, "tab", id="steentoets", label="Steentoets", keytip="ST")
    for number, (label, controls) in enumerate(GROUPS.items(), start=1):
        # The icon stands for the group when a narrow window folds it up.
        group = SubElement(tab, "group", id=f"groep{number}", label=label)
        group.set("imageMso", controls[0].icon)
        for control in controls:
            _add_control(group, control)
    xml: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return xml


def _add_control(parent: Element, control: Button | Menu) -> None:
    element = SubElement(
        parent,
        "menu" if isinstance(control, Menu) else "button",
        id=control.id,
        label=control.label,
        screentip=control.label,
        supertip=control.tip,
        imageMso=control.icon,
    )
    if isinstance(control, Menu):
        for button in control.buttons:
            _add_control(element, button)
        return
    element.set("onAction", "SteentoetsButton")
    if control.is_quick:
        element.set("tag", "quick")
    if control.large:
        element.set("size", "large")
