"""The colours of scores and of the status in column A, as users know them."""

from __future__ import annotations

from workbook_template.book import Look

PLAIN = Look(fill="FFFFFF", text_colour="000000")
_GREEN = Look(fill="00FF00", text_colour="000000")
_YELLOW = Look(fill="FFFF00", text_colour="000000")
_RED = Look(fill="FF0000", text_colour="FFFFFF")

SCORE_LOOKS: dict[float | str, Look] = {
    **dict.fromkeys(("Stabiel", "Voldoet", "goed", "nvt", "voldoende"), _GREEN),
    **dict.fromkeys(("Niet stabiel", "Verder beoordelen", "Toets op maat"), _YELLOW),
    **dict.fromkeys(("Grastoets nodig", "Check z2%/2", "grastoets nodig", "check z2%/2"), _YELLOW),
    **dict.fromkeys(("onbekend", "geavanceerd", "twijfelachtig"), _YELLOW),
    **dict.fromkeys(("niet goed", "onvoldoende"), _RED),
}

# The number has the colour of its cell: only the colour is meant to be seen.
STATUS_LOOKS: dict[float | str, Look] = {
    status: Look(fill=colour, text_colour=colour)
    for status, colour in ((1, "FF00FF"), (2, "3366FF"), (3, "C0C0C0"))
}

REMARK_COLOUR, RESCUE_COLOUR = "FF9900", "D9F2C4"
REMARK_STATUS = Look(fill=REMARK_COLOUR, text_colour=REMARK_COLOUR)
OLD = Look(fill="E0E0E0", text_colour="707070")
OLD_PREFIX = "VEROUDERD: "
