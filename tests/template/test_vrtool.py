"""VRSuiteUtils reads a Steentoets workbook with pandas, by the rules that these tests follow."""

import io

import pandas as pd
import pytest

from workbook_template.conversion.converter import to_template
from workbook_template.files.file_book import FileBook
from xl_addin.commands.calculate import calculate_book

NAMES = ["toplaagtype_oi", "D_oi", "rho_oi", "Zo_oi", "Zb_oi", "tana_oi", "Bsegment_oi"]
COORDINATES = ["Yl_oi", "Zl_oi", "Yr_oi", "Zr_oi"]
BY_POSITION = {"Unnamed: 77": "Hs", "Unnamed: 93": "overschot"}  # BZ and CP, with row 1 empty


def first_tab(data):
    """Headers from row 1, data from row 8."""
    options = {"skiprows": range(1, 7), "dtype": {"dwp_oi": str}, "engine": "openpyxl"}
    return pd.read_excel(io.BytesIO(data), **options)


def cross_section(table, number):
    rows = table[table["dwp_oi"] == str(number)].rename(columns=BY_POSITION)
    return rows[[*NAMES, *COORDINATES, *BY_POSITION.values()]].astype(float)  # text is fatal


def test_it_reads_the_example(example_bytes):
    table = first_tab(example_bytes)
    sections = [cross_section(table, number) for number in (1, 2, 3, 4)]
    assert list(map(len, sections)) == [7, 7, 6, 6]
    assert list(sections[0]["toplaagtype_oi"]) == [26, 27.1, 11.1, 1, 20, 20, 20]
    assert list(sections[0]["Zb_oi"][:3]) == [1.2, 3.2, 5.2]
    for rows in sections:
        assert (rows["toplaagtype_oi"] == 20).any()
        assert rows.loc[rows["tana_oi"] == 0, "Bsegment_oi"].notna().all()
    stone, grass = sections[0].iloc[2], sections[0].iloc[4]
    assert 0.9 < stone["Hs"] < 2.1
    assert stone["overschot"] < 0 < 1e7 < grass["overschot"]


def test_it_reads_the_same_in_a_converted_workbook_as_in_the_original(westerschelde):
    book = to_template(FileBook.open(westerschelde)).book
    calculate_book(book)
    ours, original = first_tab(book.to_bytes()), first_tab(westerschelde.read_bytes())
    for number in original["dwp_oi"].dropna().unique():
        expected = cross_section(original, number).to_numpy()
        assert cross_section(ours, number).to_numpy() == pytest.approx(expected, nan_ok=True)
