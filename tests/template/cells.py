"""Reading and typing cells by address."""

import io
import re
import zipfile

import openpyxl

from workbook_template.book import Block, column_number
from workbook_template.files.file_book import FileBook


def place(address):
    letters, row = re.fullmatch(r"([A-Z]+)(\d+)", address).groups()
    return int(row), column_number(letters)


def get(book, sheet, address):
    return book.read(sheet, Block(*place(address), *place(address)))[0][0]


def column(book, sheet, letter, first_row=8):
    """The values down to the last filled one."""
    values = [row[column_number(letter) - 1] for row in book.read(sheet)[first_row - 1 :]]
    while values and values[-1] is None:
        values.pop()
    return values


def put(book, sheet, **values):
    for address, value in values.items():
        book.write(sheet, *place(address), [[value]])


def reopened(book):
    return FileBook(book.to_bytes())


def inspect(book):
    """As another library reads it, with formats and formulas."""
    return openpyxl.load_workbook(io.BytesIO(book.to_bytes()))


def hidden_columns(sheet):
    dimensions = [d for d in sheet.column_dimensions.values() if d.hidden]
    return {number for d in dimensions for number in range(d.min, d.max + 1)}


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
