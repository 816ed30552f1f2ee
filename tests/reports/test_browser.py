"""The pages in a real browser. They have no script, so a frame around them measures."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

from tests.reports.grass_dike import CLAY_COVER, DIKE, INNER, LOW, type_on_grass
from tests.reports.reading import small_book, type_in
from workbook_template.catalogue.sheets import ASSESSMENT
from workbook_template.template.example import example_book
from xl_addin.commands.explain import explain_row
from xl_addin.commands.grass import fill_grass_sheet
from xl_addin.commands.report import report_book
from xl_addin.reports.page import as_page

CHROMIUM = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")

FLAGS = (
    *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
    *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
)
NAME = '<script>document.title="x"</script> "&amp;" {{ 7*7 }} $\\alpha$'
LABEL = '"><b>vet</b>'
FRAME = """<!doctype html><meta charset="utf-8"><pre id="found"></pre>
<script>
function measure(frame) {
  const page = frame.contentDocument, all = (query) => [...page.querySelectorAll(query)];
  found.textContent = JSON.stringify({
    title: page.title,
    text: page.body.innerText,
    tags: [...new Set(all("body *").map((element) => element.localName))],
    images: all("img").map((image) => image.naturalWidth),
    addresses: all("[src], [href]").map((e) => (e.src || e.getAttribute("href"))[0]),
    deadLinks: all("a").filter((link) => !page.getElementById(link.hash.slice(1))).length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    clipped: all(".scroll").filter((box) => box.scrollWidth > box.clientWidth + 1).length,
    colours: all(".badge").map((badge) => getComputedStyle(badge).backgroundColor),
  });
}
</script>
<iframe width="WIDTH" onload="measure(this)" srcdoc="PAGE"></iframe>"""
A4_PRINTABLE = round((210 - 2 * 14) / 25.4 * 96)  # [px]


def chromium(folder, page, *options):
    (path := folder / "page.html").write_text(page, encoding="utf-8")
    command = [CHROMIUM, *FLAGS, f"--user-data-dir={folder / 'profile'}", *options, path.as_uri()]
    return subprocess.run(command, capture_output=True, check=True, timeout=180).stdout.decode()


def measured(folder, page, width=1100):
    frame = FRAME.replace("WIDTH", str(width)).replace("PAGE", html.escape(page))
    found = re.search(r'<pre id="found">(.+?)</pre>', chromium(folder, frame, "--dump-dom"), re.S)
    return json.loads(html.unescape(found[1]))


@pytest.fixture(scope="module")
def book():
    example = example_book(with_probability=False)
    type_in(example, ASSESSMENT, 8, name=NAME, label=LABEL)
    return example


@pytest.fixture(scope="module")
def report(book):
    return as_page(report_book(book))


def test_the_report_is_whole_and_users_text_stays_text(tmp_path, report):
    found = measured(tmp_path, report)
    assert found["title"] == "Steenzettingen: toetsing en ontwerp"
    assert NAME in found["text"]
    assert LABEL in found["text"]
    assert not {"script", "b"} & set(found["tags"])
    assert len(found["images"]) == 4 + 6
    assert all(found["images"]), "a figure could not be decoded"
    assert set(found["addresses"]) == {"d", "#"}, "only data: and links within the page"
    assert (found["deadLinks"], found["overflow"], found["clipped"]) == (0, 0, 0)
    assert len(set(found["colours"])) >= 4


def test_the_explanation_shows_its_figures_on_a_narrow_screen(tmp_path, book):
    found = measured(tmp_path, as_page(explain_row(book, ASSESSMENT, 8)), width=420)
    assert LABEL in found["text"]
    assert len(found["images"]) == 3
    assert all(found["images"])
    assert found["overflow"] == 0


def test_every_table_fits_on_paper(tmp_path, report):
    as_printed = report.replace("@media print", "@media all")
    assert as_printed != report
    found = measured(tmp_path, as_printed, A4_PRINTABLE)
    assert (found["overflow"], found["clipped"]) == (0, 0)


def test_the_grass_tables_fit_on_paper_with_every_column_and_mark(tmp_path):
    fill_grass_sheet(book := small_book([row | {"label": "GVK123456"} for row in DIKE]))
    type_on_grass(book, LOW, critical_velocity=3, **CLAY_COVER)
    weak = {"critical_velocity": 0.1, "discharge": 50, "daily_ground_water": 1.5, "sand_base": -3}
    type_on_grass(book, INNER, **weak, **CLAY_COVER)
    page = as_page(report_book(book)).replace("@media print", "@media all")
    found = measured(tmp_path, page, A4_PRINTABLE)
    assert "Voldoet niet (indicatie, eigen keuze, eigen zode)" in found["text"]
    assert (found["overflow"], found["clipped"]) == (0, 0)


def test_the_report_prints_on_a4(tmp_path, report):
    chromium(tmp_path, report, f"--print-to-pdf={tmp_path / 'report.pdf'}")
    boxes = re.findall(
        rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", (tmp_path / "report.pdf").read_bytes()
    )
    assert 6 <= len(boxes) <= 18  # six cross-sections, each with its input
    assert {(round(float(width)), round(float(height))) for width, height in boxes} == {(595, 842)}
