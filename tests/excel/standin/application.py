"""Excel's Application, Workbook and Worksheet, on the documents of LibreOffice."""
# ruff: noqa: N802, N803

from functools import cached_property
from pathlib import Path

from tests.excel.standin.cells import Range, blocks_of, parse_address
from tests.excel.standin.com import Com, ComError, unwrapped, write_only
from tests.excel.standin.office import struct, uno
from tests.excel.standin.values import range_address
from tests.excel.standin.windows import WINDOW
from workbook_template.book import Block

AUTOMATIC, MANUAL = -4105, -4135
DUTCH = (31, 31, ",", ".", ";", *[None] * 20, "Standaard")


def _options(**named):
    return [struct("beans.PropertyValue", Name=name, Value=value) for name, value in named.items()]


class Application(Com):
    """Also the test's view of the session: what was asked, shown and called."""

    Hwnd, International = WINDOW, DUTCH
    EnableEvents = True

    def __init__(self, desktop):
        super().__init__(self)
        self.desktop, self.books, self.active = desktop, [], None
        self.calls, self.answers, self.questions, self.messages, self.status = [], [], [], [], []
        self.before_call = None
        self.calculation, self.cut_copy_mode, self.screen_updating = AUTOMATIC, True, True

    def called(self, kind, member):
        self.calls.append(f"{kind}.{member}")
        if self.before_call:
            self.before_call(self.calls[-1])

    def answer(self, question):
        self.questions.append(question)
        assert self.screen_updating, "a question over a frozen screen"
        if not self.answers:
            self.messages.append(f"unexpected question: {question}")
            raise ComError(self.messages[-1])
        return self.answers.pop(0)

    def open(self, path):
        url = Path(path).resolve().as_uri()
        return self.adopt(
            self.desktop.loadComponentFromURL(url, "_blank", 0, _options(Hidden=True))
        )

    def adopt(self, document):
        self.active = Workbook(self, document)
        self.books.append(self.active)
        return self.active

    def close(self):
        while self.books:
            self.books.pop().document.close(True)

    Application = property(lambda self: self)
    Workbooks = property(lambda self: Workbooks(self))
    WorksheetFunction = property(lambda self: WorksheetFunction(self))
    ActiveWindow = property(lambda self: self.active.window)
    StatusBar = write_only(lambda self, text: self.status.append(text))
    CutCopyMode = write_only(lambda self, mode: setattr(self, "cut_copy_mode", mode))

    @property
    def ActiveCell(self):
        selection = self.active.selection()
        top, left = selection.blocks[0][:2]
        return Range(selection.sheet, [Block(top, left, top, left)])

    @property
    def ScreenUpdating(self):
        return self.screen_updating

    @ScreenUpdating.setter
    def ScreenUpdating(self, updating):
        for book in self.books if updating != self.screen_updating else ():
            book.document.unlockControllers() if updating else book.document.lockControllers()
        self.screen_updating = updating

    @property
    def Calculation(self):
        return self.calculation

    @Calculation.setter
    def Calculation(self, mode):
        self.calculation = mode
        for book in self.books:
            book.document.enableAutomaticCalculation(mode == AUTOMATIC)

    def Calculate(self):
        for book in self.books:
            book.document.calculate()

    def Intersect(self, first, second):
        first, second = unwrapped(first), unwrapped(second)
        found = first.all_cells.queryIntersection(second.cells.RangeAddress)
        return Range(first.sheet, blocks_of(found.RangeAddresses))

    def InputBox(self, Prompt, Title, Default, Type):
        assert len(Prompt) <= 255
        answer = self.answer(Prompt)
        return Default if answer is None else answer

    def GetOpenFilename(self, FileFilter, Title):
        answer = self.answer(Title)
        return answer and str(answer)

    def GetSaveAsFilename(self, InitialFilename, FileFilter, Title):
        answer = self.answer(Title)
        return answer and str(answer)


class WorksheetFunction(Com):
    def CountA(self, cells):
        count = uno().Enum("com.sun.star.sheet.GeneralFunction", "COUNT")
        return unwrapped(cells).cells.computeFunction(count)


class Workbooks(Com):
    def __call__(self, name):
        self.excel.called("Workbooks", "Item")
        for book in self.excel.books:
            if book.name.lower() == name.lower():
                return book
        raise ComError(f"no workbook {name}")

    def Open(self, path):
        return self.excel.open(path)


class Window(Com):
    ScrollColumn, SplitColumn, FreezePanes = 1, 0, False
    RangeSelection = property(lambda self: self.excel.active.selection())


class Workbook(Com):
    def __init__(self, excel, document):
        super().__init__(excel)
        self.document, self.controller = document, document.CurrentController
        # Neither is the add-in's concern, and both cost time at every change.
        document.IsAdjustHeightEnabled = document.IsUndoEnabled = False
        self.filters, self.sheets = document.getPropertyValue("UnnamedDatabaseRanges"), {}
        self.path = Path(uno().fileUrlToSystemPath(document.URL))
        self.name, self.window, self.permissions = self.path.name, Window(excel), {}

    Name = property(lambda self: self.name)
    Application = property(lambda self: self.excel)
    Worksheets = property(lambda self: Worksheets(self))
    ActiveSheet = property(lambda self: self.sheet(self.active_sheet_name()))
    ProtectStructure = property(lambda self: self.document.isProtected())

    def Activate(self):
        self.excel.active = self

    def sheet(self, name):
        if name not in self.sheets:
            if not self.document.Sheets.hasByName(name):
                raise ComError(f"no sheet {name}")
            self.sheets[name] = Worksheet(self, self.document.Sheets.getByName(name))
        return self.sheets[name]

    def active_sheet_name(self):
        return self.controller.ActiveSheet.Name

    def selection(self):
        chosen = self.controller.Selection
        several = chosen.supportsService("com.sun.star.sheet.SheetCellRanges")
        addresses = chosen.RangeAddresses if several else [chosen.RangeAddress]
        return Range(self.sheet(self.active_sheet_name()), blocks_of(addresses))

    def ranges(self, sheet_index, blocks):
        ranges = self.document.createInstance("com.sun.star.sheet.SheetCellRanges")
        ranges.addRangeAddresses([range_address(sheet_index, *block) for block in blocks], False)
        return ranges

    def standard_format(self, kind):
        return self.document.NumberFormats.getStandardFormat(kind, struct("lang.Locale"))

    def format_key(self, code):
        formats, english = self.document.NumberFormats, struct("lang.Locale", Language="en")
        key = formats.queryKey(code, english, False)
        return key if key >= 0 else formats.addNew(code, english)

    @cached_property
    def parser(self):
        """Prints LibreOffice's formulas in Excel's notation."""
        mapper = self.document.createInstance("com.sun.star.sheet.FormulaOpCodeMapper")
        parser = self.document.createInstance("com.sun.star.sheet.FormulaParser")
        parser.CompileEnglish, parser.FormulaConvention = True, 3
        parser.OpCodeMap = mapper.getAvailableMappings(5, 0x7FFFFFFF)
        return parser

    def save_as(self, path):
        self.document.storeToURL(path.as_uri(), _options(FilterName="Calc MS Excel 2007 XML"))


class Worksheets(Com):
    def __init__(self, book):
        super().__init__(book.excel)
        self.book = book

    Parent = property(lambda self: self.book)

    def __call__(self, name):
        self.excel.called("Worksheets", "Item")
        return self.book.sheet(name)

    def __iter__(self):
        return map(self, self.book.document.Sheets.ElementNames)

    def Add(self, Before, After):
        self.book.document.Sheets.insertNewByName("Blad99", unwrapped(After).index + 1)
        self.book.controller.setActiveSheet(self.book.sheet("Blad99").table)
        return self.book.sheets.pop("Blad99")


class Worksheet(Com):
    def __init__(self, book, table):
        super().__init__(book.excel)
        self.book, self.table = book, table

    @cached_property
    def index(self):
        return self.table.RangeAddress.Sheet

    def cell_address(self, row):
        return struct("table.CellAddress", Sheet=self.index, Row=row - 1, Column=0)

    def is_filtered(self):
        filters, index = self.book.filters, self.index
        return filters.hasByTable(index) and bool(
            filters.getByTable(index).FilterDescriptor.FilterFields
        )

    def permission(self, name):
        return self.book.permissions.get(self.table.Name, {}).get(name, False)

    Name = property(lambda self: self.table.Name, lambda self, name: self.table.setName(name))
    Parent = property(lambda self: self.book)
    FilterMode = property(is_filtered)
    PageSetup = property(lambda self: PageSetup(self))
    Protection = property(lambda self: Protection(self))
    ProtectContents = property(lambda self: self.table.isProtected())
    ProtectDrawingObjects = property(lambda self: self.permission("DrawingObjects"))
    ProtectScenarios = property(lambda self: self.permission("Scenarios"))

    @property
    def Visible(self):
        return -1 if self.table.IsVisible else 2  # 2 is "very hidden", the treacherous kind

    @Visible.setter
    def Visible(self, visible):
        self.table.IsVisible = visible

    @property
    def UsedRange(self):
        cursor = self.table.createCursor()
        cursor.gotoStartOfUsedArea(False)
        cursor.gotoEndOfUsedArea(True)
        return Range(self, blocks_of([cursor.RangeAddress]))

    def Range(self, address):
        return Range(self, [parse_address(address)])

    def Activate(self):
        if not self.table.IsVisible:
            raise ComError("a hidden sheet cannot be activated")
        self.book.controller.setActiveSheet(self.table)

    def ShowAllData(self):
        if self.table.isProtected() or not self.is_filtered():
            raise ComError("ShowAllData failed")
        filtered = self.book.filters.getByTable(self.index).ReferredCells
        filtered.filter(filtered.createFilterDescriptor(True))

    def Unprotect(self, Password):
        try:
            self.table.unprotect(Password)
        except Exception as error:
            raise ComError("wrong password") from error
        self.book.permissions.pop(self.table.Name, None)

    def Protect(self, Contents, **permissions):
        self.book.permissions[self.table.Name] = permissions
        self.table.protect("")


class SheetPart(Com):
    def __init__(self, sheet):
        super().__init__(sheet.excel)
        self.sheet = sheet


class Protection(SheetPart):
    def __getattribute__(self, name):
        if not name.startswith("Allow"):
            return super().__getattribute__(name)
        self.excel.called("Protection", name)
        return self.sheet.permission(name)


class PageSetup(SheetPart):
    @write_only
    def PrintArea(self, address):
        cells = Range(self.sheet, [parse_address(address)]).cells
        self.sheet.table.setPrintAreas([cells.RangeAddress])
