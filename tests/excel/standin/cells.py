"""Excel's Range, and the small objects that hang from it, on the cells of LibreOffice."""
# ruff: noqa: N802, N803

import re
from functools import cached_property

from tests.excel.standin import values
from tests.excel.standin.com import Com, ComError, unwrapped, write_only
from tests.excel.standin.office import struct, uno
from workbook_template.book import Block, column_number

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
CONTENTS = 1 | 2 | 4 | 16
COPIED_WIDTH = 300  # columns; beyond every sheet of the tests, and far quicker than a whole row
MEDIUM_LINE = 62  # hundredths of a millimetre


def parse_address(address):
    """One area only: the separator between several depends on the locale."""
    corners = [re.fullmatch(r"([A-Z]*)(\d*)", part) for part in address.split(":")]
    if not all(corners):
        raise ComError(f"bad address {address}")
    (left, top), (right, bottom) = corners[0].groups(), corners[-1].groups()
    return Block(
        int(top or 1),
        column_number(left or "A"),
        int(bottom or LAST_ROW),
        column_number(right or "XFD"),
    )


def blocks_of(addresses):
    return [
        Block(a.StartRow + 1, a.StartColumn + 1, a.EndRow + 1, a.EndColumn + 1) for a in addresses
    ]


class Range(Com):
    def __init__(self, sheet, blocks, count=None):
        super().__init__(sheet.excel)
        self.sheet, self.blocks, self.count = sheet, blocks, count

    @property
    def block(self):
        assert len(self.blocks) == 1, "Excel would take the first area only"
        return self.blocks[0]

    @cached_property
    def cells(self):
        top, left, bottom, right = self.block
        return self.sheet.table.getCellRangeByPosition(left - 1, top - 1, right - 1, bottom - 1)

    @property
    def all_cells(self):
        if len(self.blocks) == 1:
            return self.cells
        zero_based = [[n - 1 for n in block] for block in self.blocks]
        return self.sheet.book.ranges(self.sheet.index, zero_based)

    def changed(self):
        """The range, after the checks that make a careless change fail loudly."""
        if self.sheet.table.isProtected():
            raise ComError("the sheet is protected")
        assert not self.sheet.is_filtered(), "Excel would skip the filtered rows"
        return self

    Worksheet = property(lambda self: self.sheet)
    Row = property(lambda self: self.blocks[0].top)
    Column = property(lambda self: self.blocks[0].left)
    Rows = property(lambda self: Range(self.sheet, self.blocks, len(self.blocks[0].rows)))
    Columns = property(lambda self: Range(self.sheet, self.blocks, len(self.blocks[0].columns)))
    Count = property(lambda self: self.count)
    Areas = property(lambda self: Areas(self))
    Text = property(lambda self: self.cells.getCellByPosition(0, 0).String)
    Interior = property(lambda self: Interior(self))
    Font = property(lambda self: Font(self))

    @property
    def EntireRow(self):
        return Range(self.sheet, [b._replace(left=1, right=LAST_COLUMN) for b in self.blocks])

    @property
    def EntireColumn(self):
        return Range(self.sheet, [b._replace(top=1, bottom=LAST_ROW) for b in self.blocks])

    def Merge(self):
        self.cells.merge(True)

    @property
    def MergeArea(self):
        """The cell itself if it is not merged."""
        cursor = self.sheet.table.createCursorByRange(self.cells)
        cursor.collapseToMergedArea()
        return Range(self.sheet, blocks_of([cursor.RangeAddress]))

    @property
    def MergeCells(self):
        """Null, which arrives as None, if only some of the cells are merged."""
        first = Range(self.sheet, [Block(*self.block[:2], *self.block[:2])]).MergeArea.block
        if first[:2] != first[2:] and all(first.overlaps(Block(*c, *c)) for c in [self.block[2:]]):
            return True
        has_any = self.cells.getIsMerged() or self.MergeArea.block != self.block
        return None if has_any else False

    def handed_over(self, rows):
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else tuple(map(tuple, rows))

    def assign(self, given):
        rows = given if isinstance(given, list | tuple) else [[given]]
        assert (len(rows), len(rows[0])) == (len(self.block.rows), len(self.block.columns))
        values.write_values(self.sheet.book, self.changed().cells, rows)
        self.sheet.touched = tuple(map(max, self.sheet.touched, self.block[2:]))

    def reader(read):  # noqa: N805
        return lambda self: self.handed_over(read(self.sheet.book, self.cells))

    Value = property(reader(values.read_values), assign)
    Value2 = property(reader(values.read_bare_values))
    Formula = property(reader(values.read_formulas), assign)

    def lines(self):
        """The rows or the columns of each area."""
        parts = [Range(self.sheet, [block]) for block in self.blocks]
        if self.blocks[0].right == LAST_COLUMN:
            return [part.cells.Rows for part in parts]
        assert self.blocks[0].bottom == LAST_ROW, "only whole rows and columns can be hidden"
        return [part.cells.Columns for part in parts]

    @property
    def Hidden(self):
        return not self.lines()[0].IsVisible

    @Hidden.setter
    def Hidden(self, hidden):
        for lines in self.changed().lines():
            lines.IsVisible = not hidden

    @write_only
    def ColumnWidth(self, characters):
        self.changed().cells.Columns.Width = round(characters * 200)

    @write_only
    def WrapText(self, wrap):
        self.changed().all_cells.IsTextWrapped = wrap

    @write_only
    def NumberFormatLocal(self, local):
        assert not re.search(r"0\.0|General|[hy]", local), "this Excel is Dutch"
        english = local.translate(str.maketrans(",.uj", ".,hy")).replace("Standaard", "General")
        self.changed().all_cells.NumberFormat = self.sheet.book.format_key(english)

    @property
    def NumberFormat(self):
        """None unless all cells have the same one."""
        if self.cells.getPropertyState("NumberFormat").value == "AMBIGUOUS_VALUE":
            return None
        code = values.format_code(self.sheet.book, self.cells.NumberFormat)
        if self.excel.speaks_dutch():
            return code.translate(str.maketrans(".,hy", ",.uj")).replace("General", "Standaard")
        return code

    def AutoFilter(self, Field, Criteria1):
        descriptor = self.cells.createFilterDescriptor(True)
        equal = uno().Enum("com.sun.star.sheet.FilterOperator", "EQUAL")
        rule = {"Field": Field - 1, "Operator": equal, "StringValue": Criteria1}
        descriptor.setFilterFields([struct("sheet.TableFilterField", **rule)])
        descriptor.ContainsHeader = True
        self.cells.filter(descriptor)

    def Borders(self, index):
        return Border(self, index)

    def ClearContents(self):
        self.changed().all_cells.clearContents(CONTENTS)

    def SpecialCells(self, kind):
        assert self.blocks[0][:2] != self.blocks[0][2:], "for one cell Excel searches the sheet"
        if self.sheet.table.isProtected():
            raise ComError("this command cannot be used on a protected sheet")
        cells = self.all_cells
        found = {2: lambda: cells.queryContentCells(1 | 2 | 4), 12: cells.queryVisibleCells}[kind]()
        if not found.RangeAddresses:
            raise ComError("no cells were found")
        return Range(self.sheet, blocks_of(found.RangeAddresses))

    def Insert(self, Shift, CopyOrigin):
        assert self.changed().block.right == LAST_COLUMN
        assert not self.excel.cut_copy_mode, "Excel would insert the copied cells"
        self.sheet.table.Rows.insertByIndex(self.block.top - 1, len(self.block.rows))
        if CopyOrigin == 1:  # LibreOffice always takes the format from above
            below = self.block.bottom + 1
            self.fill_from(Range(self.sheet, [Block(below, 1, below, LAST_COLUMN)]))
            self.cells.clearContents(CONTENTS | 8)

    def Delete(self, Shift=None):
        for block in sorted(self.changed().blocks, reverse=True):
            assert block.right == LAST_COLUMN
            self.sheet.table.Rows.removeByIndex(block.top - 1, len(block.rows))

    def fill_from(self, source):
        """Each copy is slow in LibreOffice, so what is already filled is doubled."""
        top, height, done = self.block.top, len(self.block.rows), len(source.block.rows)
        self.copy_rows(source.block.top, done, top)
        while done < height:
            self.copy_rows(top, min(done, height - done), top + done)
            done *= 2
        self.cells.Rows.IsVisible = source.cells.Rows.IsVisible

    def copy_rows(self, first, count, target):
        rows = values.range_address(self.sheet.index, first - 1, 0, first + count - 2, COPIED_WIDTH)
        self.sheet.table.copyRange(self.sheet.cell_address(target), rows)

    def Copy(self, Destination):
        unwrapped(Destination).changed().fill_from(self)

    def Cut(self, Destination):
        row = unwrapped(Destination).changed().block.top
        self.sheet.table.moveRange(self.sheet.cell_address(row), self.cells.RangeAddress)

    def Select(self):
        if self.sheet.book.active_sheet_name() != self.sheet.table.Name:
            raise ComError("only cells of the active sheet can be selected")
        self.sheet.book.controller.select(self.all_cells)


class Areas(Com):
    def __init__(self, cells):
        super().__init__(cells.excel)
        self.cells = cells

    def __iter__(self):
        return (Range(self.cells.sheet, [block]) for block in self.cells.blocks)


def _colour(bgr):
    """To LibreOffice's order of the three bytes, or back."""
    return int.from_bytes(bgr.to_bytes(3, "little"), "big")


class RangePart(Com):
    def __init__(self, cells, index=None):
        super().__init__(cells.excel)
        self.cells, self.index = cells, index

    @property
    def target(self):
        return self.cells.changed().all_cells


class Interior(RangePart):
    @property
    def Color(self):
        colour = self.cells.cells.CellBackColor
        return float(0xFFFFFF if colour < 0 else _colour(colour))

    @Color.setter
    def Color(self, colour):
        self.target.CellBackColor = _colour(colour)


class Font(RangePart):
    @write_only
    def Color(self, colour):
        self.target.CharColor = _colour(colour)

    @write_only
    def Bold(self, bold):
        self.target.CharWeight = 150.0 if bold else 100.0


class Border(RangePart):
    def draw(self, width):
        line = struct("table.BorderLine2", LineWidth=width)
        side = {9: "BottomLine", 12: "HorizontalLine"}[self.index]
        border = struct("table.TableBorder2", **{side: line, f"Is{side}Valid": True})
        self.cells.changed()
        for block in self.cells.blocks:
            Range(self.cells.sheet, [block]).cells.TableBorder2 = border

    @write_only
    def LineStyle(self, style):
        self.draw({-4142: 0}[style])

    @write_only
    def Weight(self, weight):
        self.draw({-4138: MEDIUM_LINE}[weight])
