"""The button that fills a wave sheet, Faalkansgolven or Grasgolven from Riskeer's export."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from steentoets_core.model.messages import SteentoetsError
from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN, GRASS_SHEET, Mode
from workbook_template.grass.waves import SHEET as GRASS_WAVE_SHEET
from workbook_template.probability.cells import read_probability
from workbook_template.probability.waves import SHEET as PROBABILITY_SHEET
from workbook_template.reading.cells import UnreadableCell, as_text, cell, quoted
from workbook_template.reading.sheet import filled_modes
from xl_addin.commands import waves
from xl_addin.commands.riskeer import Calculation, read_export
from xl_addin.commands.rows import RowSheet
from xl_addin.commands.waves import Assignment, WavePlan
from xl_addin.excel.actions.common import NO_UNDO
from xl_addin.excel.session import Session

_DONE, _ALL = "klaar", "alle"
_LONGEST_LABEL = 110  # what the prompt leaves of an input box's 255 characters
_MOST_QUESTIONS = 5  # before a table of stretches is offered

Group = Sequence[Calculation]  # that get one stretch


def import_waves(session: Session) -> str:
    on_probability = session.is_on(PROBABILITY_SHEET)
    serves_both = on_probability or any(map(session.is_on, (GRASS_SHEET, GRASS_WAVE_SHEET)))
    mode = _ask_mode(session) if serves_both else session.related_mode()
    if mode is None:
        raise SteentoetsError(
            "Ga eerst naar het blad dat u wilt vullen: Toetsgolven, Ontwerpgolven, "
            f"{PROBABILITY_SHEET} of {GRASS_WAVE_SHEET}."
        )
    path = session.dialogs.file_to_open("Export van Riskeer", "Export (*.csv),*.csv")
    session.evaluate_formulas()
    exported = read_export(path)
    stone = [each for each in exported if not each.is_grass]
    if on_probability:
        skipped = waves.skip_grass(exported)
        stone[0].probability()  # refuses an old export before the questions, not after
        groups, for_probability = waves.groups(stone), True
    else:
        skipped, (groups, for_probability) = [], _stone_groups(session, mode, stone)
        groups += _grass_groups(session, [each for each in exported if each.is_grass])
    assignments, notes = _find_stretches(session, exported, groups)
    if not assignments:
        return "Er is geen berekening gekozen; de golven zijn niet gewijzigd."
    plan = waves.plan_import(session.book, mode, assignments, for_probability=for_probability)
    return _carry_out(session, plan, [*skipped, *notes])


def _carry_out(session: Session, plan: WavePlan, more_notes: Sequence[str]) -> str:
    notes = [*more_notes, *plan.notes]
    overwrites = f"Golven die er nu staan worden overschreven. {NO_UNDO}" * plan.replaces
    asks = " ".join(filter(None, (plan.objection, overwrites)))
    if asks:
        session.dialogs.confirm(f"{asks} Doorgaan?", notes)
    with session.editing(*plan.sheets):
        plan.write()
    if notes and not asks:
        session.dialogs.tell(plan.summary, notes)
    return plan.summary


def _ask_mode(session: Session) -> Mode:
    """These sheets serve both, so they do not tell which is meant."""
    if not any(mode.design for mode in filled_modes(session.book)):
        return ASSESSMENT
    question = "Zijn dit de golven voor de toetsing? Kies Nee voor het ontwerp."
    return ASSESSMENT if session.dialogs.ask(question) else DESIGN


def _probabilities(calculations: Sequence[Calculation]) -> list[str]:
    return list(dict.fromkeys(each.category for each in calculations if each.has_probability))


def _stone_groups(
    session: Session, mode: Mode, stone: Sequence[Calculation]
) -> tuple[list[list[Calculation]], bool]:
    """Those to ask a stretch for, and whether they go to Faalkansgolven."""
    prompt = (
        f"Met '{_ALL}' gaan alle doelkansen naar {PROBABILITY_SHEET}. Typ er één om daarmee "
        f"{mode.wave_sheet} te vullen."
    )
    if wanted := _at_one_probability(session, stone, prompt, _ALL):
        return [[each] for each in wanted], False
    return waves.groups(stone), True


def _grass_groups(session: Session, grass: Sequence[Calculation]) -> list[list[Calculation]]:
    prompt = (
        f"Op {GRASS_WAVE_SHEET} past één doelkans. Typ die van de doorsnede-eis voor gras; leeg "
        "slaat het gras over."
    )
    return [[each] for each in _at_one_probability(session, grass, prompt, "")]


def _at_one_probability(
    session: Session, calculations: Sequence[Calculation], prompt: str, default: str
) -> Sequence[Calculation]:
    """The user is asked only if a location has several. An answer without a Doelkans gives none."""
    if all(len(_probabilities(group)) < 2 for group in waves.groups(calculations)):
        return calculations
    prompt += f"\n\nDe export heeft {'; '.join(_probabilities(calculations))}."
    while (answer := session.dialogs.ask_text(prompt, default)).lower() not in (default, ""):
        if found := [c for c in calculations if _as_number(c.category) == _as_number(answer)]:
            return found
        session.dialogs.warn(f"Doelkans {quoted(answer)} staat niet in de export.")
    return []


def _as_number(probability: str) -> float | str | None:
    """So that 1/3000 finds Riskeer's 1/3.000."""
    try:
        return read_probability(probability)
    except UnreadableCell:
        return probability


def _find_stretches(
    session: Session, exported: Sequence[Calculation], groups: Sequence[Group]
) -> tuple[list[Assignment], list[str]]:
    """From a table or from the user, with what there is to tell about it."""
    offer = (
        f"Er volgen {len(groups)} vragen naar een vak. Wilt u de vakken liever uit een tabel "
        "lezen, met de kolommen Berekening of Locatie, Van en Tot?"
    )
    if len(groups) <= _MOST_QUESTIONS or not session.dialogs.ask(offer):
        return list(_ask_stretches(session, groups)), []
    path = session.dialogs.file_to_open("Tabel met vakken", "Tabel,*.csv;*.txt;*.xlsx")
    wanted = {each.line: each for group in groups for each in group}
    found = [a for a in waves.read_stretch_file(path, exported) if a.calculation.line in wanted]
    return found, waves.unused_note(list(wanted.values()), found)


def _ask_stretches(session: Session, groups: Sequence[Group]) -> Iterator[Assignment]:
    """A typing error repeats the question, or all earlier answers would be lost."""
    suggestion = _stretch_at_cursor(session) if len(groups) == 1 else ""
    for number, group in enumerate(groups, start=1):
        prompt = (
            f"Berekening {number} van {len(groups)}: {_label(group)[:_LONGEST_LABEL]}\n\n"
            f"Voor welk vak, zoals 10 tot 10,4? Leeg slaat deze over; '{_DONE}' ook de rest."
        )
        while answer := session.dialogs.ask_text(prompt, suggestion):
            if answer.lower() == _DONE:
                return
            try:
                stretch = waves.parse_stretch(answer)
            except SteentoetsError as error:
                session.dialogs.warn(str(error))
            else:
                yield from (Assignment(calculation, *stretch) for calculation in group)
                break


def _label(group: Group) -> str:
    if len(group) == 1:
        return "gras, " * group[0].is_grass + group[0].label
    names = ", ".join(dict.fromkeys(each.name for each in group))
    return f"locatie {group[0].location} ({names})" if group[0].location else names


def _stretch_at_cursor(session: Session) -> str:
    try:
        sheet = RowSheet.open(session.book, session.sheet)
    except SteentoetsError:  # an overview or a log
        return ""
    row = session.cursor_row()
    places = [n for column, n in sheet.inputs.items() if column.field in ("start", "end")]
    bounds = [cell(sheet.grid, row, place) for place in places]
    if row < sheet.first_row or not all(isinstance(bound, float) for bound in bounds):
        return ""
    return " tot ".join(map(as_text, bounds)).replace(".", ",")
