"""`steentoets faalkans --vrtool`"""

from __future__ import annotations

import os
import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from steentoets_core.analysis.probability.cases import obstacle_in
from steentoets_core.method.texts.probability import WHAT_FAILS
from steentoets_core.model.editions import find_edition
from steentoets_core.model.messages import SteentoetsError
from workbook_template.catalogue.sheets import FIRST_DATA_ROW
from workbook_template.files.disk import make_folder, write_atomically
from workbook_template.files.file_book import FileBook
from workbook_template.reading.sheet import why_skipped
from xl_addin.cli.console import FAILED, complain, one_line, print_table, say
from xl_addin.cli.failures import UsageError, describe
from xl_addin.cli.options import choose_mode
from xl_addin.commands.jobs import Job, read_job
from xl_addin.commands.vrtool.qvar import location_of, read_qvar
from xl_addin.commands.vrtool.section import Relations, relate
from xl_addin.commands.vrtool.zst import file_name
from xl_addin.reports.wording import listed, number

_ASSUMED = (
    "Onder de eerste en boven de laatste waterstand van een tabel zijn de golven gelijk gehouden. "
    "Ligt het MHW daar ver boven, dan kunnen de echte golven hoger zijn.",
    "De golven voor zuilen gelden voor alle typen steen, en de veiligheidsfactor van de toplaag "
    "staat aan.",
    "Naar de afspraak van VRTOOL krijgt een dikte die niet oploopt 0,01 m meer dan de vorige, en "
    "vraagt een later jaar nooit minder dan een eerder.",
    WHAT_FAILS,
)


def write_relations(
    file: Path, waves: Sequence[Path], out: Path | None, edition: str | None, sheet: str | None
) -> int:
    """Write the ZST files for each Qvar file that allows it, and give the exit status."""
    sources = list({os.path.realpath(path): path for path in waves}.values())
    folder = out or _own_folder(file, sources)
    book = FileBook.open(file)
    job = read_job(book, choose_mode(book, sheet), edition)
    if obstacle := obstacle_in(job[1]):
        raise SteentoetsError(obstacle)
    _about_sheet(job)
    namesakes = defaultdict(list)
    for source in sources:  # names that differ only in case are one file on Windows
        namesakes[source.name.casefold()].append(source)
    done = sum(_attempt(job, path, namesakes[path.name.casefold()], folder) for path in sources)
    if done:
        say("\n".join(_ASSUMED))
    if done < len(sources) > 1:
        complain(f"Niet gelukt: {len(sources) - done} van de {len(sources)} Qvar-bestanden.")
    return 0 if done == len(sources) else FAILED


def _own_folder(file: Path, sources: Sequence[Path]) -> Path:
    """Not that of the waves, where VRTOOL keeps its own files of the same names."""
    folder = file.parent / f"{file.stem}-vrtool"
    if os.path.realpath(folder) in {os.path.realpath(source.parent) for source in sources}:
        raise UsageError(
            f"De resultaten zouden in '{folder}' komen, tussen de bestanden van VRTOOL. Kies met "
            "-o een map."
        )
    return folder


def _about_sheet(job: Job) -> None:
    sheet, settings = job
    edition = find_edition(settings.edition).full_label
    say(one_line(f"Werkblad {sheet.layout.sheet}, editie {edition}."))
    skipped = (f"Rij {n}: {why_skipped(n)}" for n in sheet.skipped_rows if n >= FIRST_DATA_ROW)
    for note in (*sheet.notes, *skipped):
        say(one_line(f"Let op: {note}"))
    say()


def _attempt(job: Job, source: Path, namesakes: Sequence[Path], folder: Path) -> bool:
    try:
        location = location_of(source)
        if rivals := [f"'{other}'" for other in namesakes if other != source]:
            raise SteentoetsError(
                f"De resultaten zouden net zo heten als die van {listed(rivals)}. Geef ze apart "
                "op, elk met een eigen map."
            )
        qvar = read_qvar(source)
        relations = relate(*job, qvar)
        say(one_line(f"{source}: dwarsprofiel {qvar.section:.15g}"))
        _save(relations, location, folder)
    except OSError:  # of our own output: every other one has become a `SteentoetsError`
        raise
    except Exception as error:  # one file must not stop the others
        complain(one_line(f"Fout: {source}: {describe(error)}{_left_over(source, folder)}"))
        return False
    _show(relations)
    return True


def _save(relations: Relations, location: str, folder: Path) -> None:
    make_folder(folder)
    for year, data in relations.files.items():
        target = folder / file_name(location, year)
        verb = "Vervangen" if os.path.lexists(target) else "Opgeslagen"
        write_atomically(target, data)
        say(one_line(f"{verb}: {target}"))


def _left_over(source: Path, folder: Path) -> str:
    """Files of an earlier run could pass for the results of this one."""
    with suppress(OSError, SteentoetsError):
        pattern = re.compile(rf"ZST_{re.escape(location_of(source))}_\d+\.json")
        if names := sorted(path.name for path in folder.iterdir() if pattern.fullmatch(path.name)):
            return f" Gebruik {listed(names)} in '{folder}' niet als resultaat van deze opdracht."
    return ""


def _show(relations: Relations) -> None:
    rows = [
        (row, year, number(thickness, 3), "  ".join(number(p.thickness, 3) for p in points))
        for row, year, thickness, points in sorted(relations.lines)
    ]
    if rows:
        print_table(("Rij", "Jaar", "Dikte [m]", "Nodig per tabel, van vaak naar zelden [m]"), rows)
    for note in relations.notes:
        say(one_line(note))
    say()
