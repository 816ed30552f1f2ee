"""What a user would notice of a workbook besides its values.

Comparing the XML instead would tie the tests to one version of XlsxWriter.
"""

from tests.template.cells import inspect

EDGES = ("left", "right", "top", "bottom")


def outline(book):
    workbook = inspect(book)
    found = {"names": {name: entry.attr_text for name, entry in workbook.defined_names.items()}}
    for sheet in workbook:
        found |= {f"{sheet.title}: {aspect}": value for aspect, value in _aspects(sheet).items()}
    return found


def _aspects(sheet):
    cells = sheet._cells.values()  # the public ways create every cell of the rectangle
    columns = sheet.column_dimensions.values()
    return {
        "view": (sheet.sheet_state, sheet.freeze_panes, len(sheet._charts)),
        "print": (sheet.print_area, sheet.print_titles, sheet.page_setup.scale),
        "columns": [(c.min, c.max, round(c.width), c.hidden, _look(c)) for c in columns],
        "rows": {number: (row.height, row.hidden) for number, row in sheet.row_dimensions.items()},
        "merged": {str(block) for block in sheet.merged_cells.ranges},
        "formats": {cell.coordinate: _look(cell) for cell in cells},
        "formulas": {cell.coordinate: cell.value for cell in cells if cell.data_type == "f"},
        "notes": {cell.coordinate: cell.comment.text for cell in cells if cell.comment},
        "validations": {
            str(rule.sqref): (rule.type, rule.formula1, rule.prompt, rule.error)
            for rule in sheet.data_validations.dataValidation
        },
        "conditional formats": {
            str(block.sqref): [rule.formula for rule in block.rules]
            for block in sheet.conditional_formatting
        },
    }


def _look(cell):
    lines = [getattr(getattr(cell.border, edge), "style", None) for edge in EDGES]
    text = (cell.font.sz, cell.font.b, cell.alignment.horizontal, cell.alignment.wrap_text)
    return cell.number_format, cell.fill.fgColor.rgb, text, lines
