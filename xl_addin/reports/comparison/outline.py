"""A comparison as a document: the tally first, and then each row that matters."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from steentoets_core.grass.cross_section import is_grass
from steentoets_core.model.editions import EDITION_2010, EDITION_2015, find_edition
from workbook_template.catalogue.entries import Column
from workbook_template.catalogue.settings import SETTINGS
from workbook_template.catalogue.sheets import NO_VALUE, Mode
from workbook_template.reading.cells import as_text
from workbook_template.writing.messages import row_list
from xl_addin.reports import wording
from xl_addin.reports.comparison.differences import VERDICTS, Differences, Kind, Pair
from xl_addin.reports.comparison.sides import Shown
from xl_addin.reports.comparison.steps import FINAL_SCORE, STEP_OF, THICKNESSES
from xl_addin.reports.document import (
    Alerts,
    Badge,
    Block,
    Bullets,
    Document,
    Facts,
    Line,
    Outcome,
    Paragraph,
    Part,
    Table,
    Tone,
)
from xl_addin.reports.messages import grouped
from xl_addin.reports.settings import own_values, shown_value
from xl_addin.reports.summary import counted

_METHOD = (
    "Alle uitkomsten en verborgen tussenwaarden zijn vergeleken. Getallen zijn gelijk als ze "
    "minder dan een miljoenste deel of minder dan 0,0000001 verschillen. Van fouten en "
    "waarschuwingen telt alleen of ze er zijn. Scores die in twee edities alleen anders heten, "
    "zijn gelijk."
)
_GRASS = "De oordelen over gras en de invoer op Gras en Grasgolven zijn niet vergeleken."
_MOST_INPUTS = 6
_BLANK_EXPERIENCE = {
    EDITION_2010: (
        "experience_transition",
        "Editie 2010 keurt een steenzetting onder water niet goed als de ervaring met de overgang "
        "niet is ingevuld.",
    ),
    EDITION_2015: (
        "experience",
        "Editie 2015 keurt een steenzetting af als de ervaring vanuit de zorgplicht niet is "
        "ingevuld.",
    ),
}


def comparison(
    subject: str, names: tuple[str, str], sheets: Sequence[Differences], notes: Sequence[str] = ()
) -> Document:
    """`names` say what the two sides are."""
    outcome = replace(tally(sheets), points=not_compared(sheets))
    blocks: list[Block] = [Facts([("A", names[0]), ("B", names[1])]), outcome]
    blocks += [Alerts([*caveats(sheets), *notes]), *sheet_parts(sheets), method_part(subject)]
    return Document("Vergelijking", subject, outcome.text, blocks)


def caveats(sheets: Sequence[Differences]) -> list[str]:
    sides = (side for sheet in sheets for side in (sheet.left, sheet.right))
    return [*filter(None, dict.fromkeys(find_edition(s.settings.edition).caveat for s in sides))]


def not_compared(sheets: Sequence[Differences]) -> list[str]:
    return [_GRASS] * any(is_grass(e.segment) for sheet in sheets for e in sheet.right.entries)


def sheet_parts(sheets: Sequence[Differences]) -> list[Part]:
    return [Part(sheet.right.sheet.layout.sheet, list(_sheet_blocks(sheet))) for sheet in sheets]


def method_part(subject: str) -> Part:
    about = wording.provenance(subject, ())[2:]
    return Part("Werkwijze", [Paragraph(_METHOD), Facts(about)], unbroken=True)


def tally(sheets: Sequence[Differences]) -> Outcome:
    counts = Counter(pair.kind for sheet in sheets for pair in sheet.pairs)
    text = f"{counted(counts.total(), 'regel', 'regels')} vergeleken: "
    badge = Badge("Gelijk", Tone.PASSES)
    if counts[Kind.SAME] == counts.total():
        text += "alle uitkomsten zijn gelijk." if counts else "geen regel heeft een tegenhanger."
    else:
        badge = Badge("Er zijn verschillen", Tone.DOUBT)
        text += (
            f"{counts[Kind.FINAL]} met een andere eindscore, "
            f"{counts[Kind.MECHANISM] + counts[Kind.THICKNESS]} met een andere deelscore of dikte, "
            f"{counts[Kind.DETAIL]} met alleen andere tussenwaarden of meldingen."
        )
    rows = sum(len(sheet.left.entries) + len(sheet.only_right) for sheet in sheets)
    if left_out := rows - counts.total():
        text += f" Niet vergeleken: {counted(left_out, 'regel', 'regels')}."
        badge = (
            Badge("Niet alles is vergeleken", Tone.DOUBT) if badge.tone is Tone.PASSES else badge
        )
    return Outcome(badge, text)


def _sheet_blocks(sheet: Differences) -> Iterator[Block]:
    mode, counts = sheet.right.sheet.mode, Counter(pair.kind for pair in sheet.pairs)
    totals = [Line([kind.value, str(counts[kind])]) for kind in Kind]
    yield Table(("Uitkomst", "Regels"), totals, wide=False)
    yield Alerts([*_unpaired(sheet), *_experience(sheet)])
    if settings := list(_other_settings(sheet)):
        yield Part("Andere instellingen", [Table(("Instelling", "A", "B"), settings, wide=False)])
    for kind in (Kind.FINAL, Kind.MECHANISM, Kind.THICKNESS):
        if lines := list(_lines([pair for pair in sheet.pairs if pair.kind is kind], mode)):
            headings = ("Rij", "Dwarsprofiel", "Vlak", "Eindscore A", "Eindscore B")
            yield Part(kind.value, [Table((*headings, "Eerste stap die verschilt"), lines)])
    details = (pair for pair in sheet.pairs if pair.kind is Kind.DETAIL)
    if items := grouped((pair.right.row, _first_step(pair, mode)) for pair in details):
        yield Part(Kind.DETAIL.value, [Bullets(items)])


def _first_step(pair: Pair, mode: Mode) -> str:
    return f"vanaf de stap {STEP_OF[pair.keys[0]]}, bij {_title(mode.output(pair.keys[0]))}."


def _unpaired(sheet: Differences) -> Iterator[str]:
    uncalculated = [entry for entry in sheet.left.entries if not entry.has_results]
    for entries, text in (
        (sheet.only_left, "Alleen in A"),
        (sheet.only_right, "Alleen in B"),
        (uncalculated, "Niet vergeleken, want zonder uitkomsten in A"),
    ):
        if entries:
            yield f"{text}: rij {row_list(entry.row for entry in entries)}."


def _experience(sheet: Differences) -> Iterator[str]:
    """A workbook of a later edition has no such columns, and so fails widely under these two."""
    if sheet.left.settings.edition == sheet.right.settings.edition or sheet.right.sheet.mode.design:
        return
    for side in (sheet.left, sheet.right):
        if asked := _BLANK_EXPERIENCE.get(find_edition(side.settings.edition)):
            stone = (entry for entry in side.entries if entry.values.get("typesteenzetting"))
            if blank := sum(not getattr(entry.segment, asked[0]) for entry in stone):
                yield f"{asked[1]} Dat is zo bij {counted(blank, 'regel', 'regels')}."


def _other_settings(sheet: Differences) -> Iterator[Line]:
    sides = sheet.left.settings, sheet.right.settings
    for setting in (setting for setting in SETTINGS.values() if setting.field):
        a, b = (shown_value(settings, setting) for settings in sides)
        if a != b:
            role = {"factor": "Factor op", "increment": "Vergroting van"}.get(setting.role)
            name = f"{role} {setting.label} ({setting.group})" if role else setting.label
            yield Line([name, a, b])
    first, second = (dict(own_values(settings)) for settings in sides)
    for name in first | second:
        if first.get(name) != second.get(name):
            yield Line([name, first.get(name, "geen"), second.get(name, "geen")])


def _lines(pairs: Sequence[Pair], mode: Mode) -> Iterator[Line]:
    """Rows that differ in just the same way share the line of the first."""
    alike: dict[tuple[object, ...], tuple[Line, list[int]]] = {}
    for pair in pairs:
        line = _line(pair, mode)
        alike.setdefault((*line.cells[3:], *line.notes), (line, []))[1].append(pair.right.row)
    for line, (_, *others) in alike.values():
        also = [f"Net zo bij rij {row_list(others)}."] if others else []
        yield Line(line.cells, [*line.notes, *also])


def _line(pair: Pair, mode: Mode) -> Line:
    left, right, first = pair.left, pair.right, pair.keys[0]
    notes = [f"Eerste verschil: {_change(pair, mode, first)}."]
    later = [key for key in pair.keys[1:] if key in (*VERDICTS[1:], *THICKNESSES)]
    if later:
        notes.append(f"Verder: {'; '.join(_change(pair, mode, key) for key in later)}.")
    if inputs := _inputs(pair, mode):
        notes.insert(0, f"Andere invoer: {'; '.join(inputs)}.")
    row = str(right.row) if left.row == right.row else f"{left.row} / {right.row}"
    finals = (str(entry.values.get(FINAL_SCORE, "")) for entry in (left, right))
    place = (row, wording.as_entered(right.section.number), right.segment.label)
    return Line([*place, *finals, STEP_OF[first]], notes)


def _inputs(pair: Pair, mode: Mode) -> list[str]:
    changes = []
    for field in pair.inputs[:_MOST_INPUTS]:
        a, b = (getattr(entry.segment, field) for entry in (pair.left, pair.right))
        shown = (wording.as_entered(v) if isinstance(v, float) else as_text(v) for v in (a, b))
        changes.append(f"{_title(mode.input(field))} {' → '.join(v or 'leeg' for v in shown)}")
    if len(pair.inputs) > _MOST_INPUTS:
        changes.append(f"en nog {len(pair.inputs) - _MOST_INPUTS}")
    if pair.other_waves:
        changes.append(f"de regel of de waterstanden op blad {mode.wave_sheet}")
    if not changes and pair.left.section.segments != pair.right.section.segments:
        changes.append("elders in dit dwarsprofiel")
    return changes


def _change(pair: Pair, mode: Mode, key: str) -> str:
    column, values = mode.output(key), (pair.left.values[key], pair.right.values[key])
    apart = (n for n in range(3, 9) if _shown(values[0], n) != _shown(values[1], n))
    digits, unit = next(apart, 9), column.unit.strip("-")
    before, after = (_shown(value, digits) for value in values)
    return f"{_title(column)} {before} → {after}{f' [{unit}]' if unit else ''}"


def _title(column: Column) -> str:
    title = column.title
    return title.lower() if title.isupper() and len(title) > 5 else title


def _shown(value: Shown, digits: int) -> str:
    if isinstance(value, str):
        return value or "leeg"
    if abs(value) >= NO_VALUE:
        return "geen waarde"
    return wording.as_entered(value) if value.is_integer() else wording.significant(value, digits)
