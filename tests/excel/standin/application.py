"""Excel's Application, Workbook and Worksheet, on the documents of LibreOffice."""
# ruff: noqa: N802, N803

from functools import cached_property
from pathlib import Path

from tests.excel.standin.cells import Range, blocks_of, parse_address
from tests.excel.standin.com import USER_LOCALE, Com, ComError, parameters, unwrapped, write_only
from tests.excel.standin.office import struct, uno
from tests.excel.standin.values import range_address
from tests.excel.standin.windows import WINDOW
from workbook_template.book import Block

AUTOMATIC, MANUAL = -4105, -4135
DUTCH = (31, 31, ",", ".", ";", *[None] * 13, *"jmdums", None, "Standaard")
PERMISSIONS = [name for name in parameters("Worksheet", "Protect") if name.startswith("Allow")]


def _options(**named):
    return [struct("beans.PropertyValue", Name=name, Value=value) for name, value in named.items()]


class Application(Com):
    """Also the test's view of the session: what was asked, shown and called."""

    Hwnd, International = WINDOW, DUTCH
    Version, Build, OperatingSystem = "16.0", 0.0, "nabootsing"
    EnableEvents = True

    # Where reports of Excel's behaviour differ, the harder kind is the default.
    times_as_numbers = True  # xlwings issues 86 and 2105; else they arrive as dates of 1899
    follows_locale = True  # in Formula and NumberFormat: JNA pull request 663; else always English

    def __init__(self, desktop):
        super().__init__(self)
        self.desktop, self.books, self.active = desktop, [], None
        self.calls, self.answers, self.questions, self.messages, self.status = [], [], [], [], []
        self.before_call, self.caller_locale, self.add_in = None, USER_LOCALE, None
        self.calculation, self.cut_copy_mode, self.screen_updating = AUTOMATIC, True, True

    def called(self, kind, member):
        self.calls.append(f"{kind}.{member}")
        if self.before_call:
            self.before_call(self.calls[-1])

    def speaks_dutch(self):
        return self.follows_locale and self.caller_locale == USER_LOCALE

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
    ActiveWorkbook = property(lambda self: self.active)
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
            # LibreOffice cannot leave out one sheet.
            if all(sheet.calculates for sheet in book.sheets.values()):
                book.document.calculate()

    def Run(self, Macro):
        if self.add_in is None:
            raise ComError(f"cannot run the macro {Macro}")
        return self.add_in.excel.run(Macro.rpartition("!")[2])

    def Intersect(self, first, second):
        first, second = unwrapped(first), unwrapped(second)
        found = first.all_cells.queryIntersection(second.cells.RangeAddress)
        return Range(first.sheet, blocks_of(found.RangeAddresses))

    def InputBox(self, Prompt, Title, Default):
        assert len(Prompt) <= 255
        answer = self.answer(Prompt)
        return Default if answer is None else answer

    def GetOpenFilename(self, FileFilter, FilterIndex, Title):
        answer = self.answer(Title)
        return answer and str(answer)

    def GetSaveAsFilename(self, InitialFilename, FileFilter, FilterIndex, Title):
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

    def Open(self, Filename):
        return self.excel.open(Filename)


class Window(Com):
    ScrollColumn, SplitColumn, FreezePanes = 1, 0, False
    Application = property(lambda self: self.excel)
    RangeSelection = property(lambda self: self.excel.active.selection())
    SelectedSheets = property(lambda self: Sheets(self.excel))


class Sheets(Com):
    Count = property(lambda self: 1 + self.excel.active.grouped)


class Workbook(Com):
    def __init__(self, excel, document):
        super().__init__(excel)
        self.document, self.controller = document, document.CurrentController
        # Neither is the add-in's concern, and both cost time at every change.
        document.IsAdjustHeightEnabled = document.IsUndoEnabled = False
        self.filters, self.sheets = document.getPropertyValue("UnnamedDatabaseRanges"), {}
        self.path = Path(uno().fileUrlToSystemPath(document.URL))
        self.name, self.window, self.permissions = self.path.name, Window(excel), {}
        self.grouped, self.format_kinds = False, {}

    Name = property(lambda self: self.name)
    Application = property(lambda self: self.excel)
    Worksheets = property(lambda self: Worksheets(self))
    ActiveSheet = property(lambda self: self.sheet(self.active_sheet_name()))
    ProtectStructure = property(lambda self: self.document.isProtected())

    def Activate(self):
        self.excel.active = self

    def Close(self, SaveChanges):
        assert SaveChanges is False
        self.excel.books.remove(self)
        self.excel.active = self.excel.books[-1] if self.excel.books else None
        self.document.close(True)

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

    def format_kind(self, key):
        if key not in self.format_kinds:
            self.format_kinds[key] = self.document.NumberFormats.getByKey(key).Type
        return self.format_kinds[key]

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
        self.book, self.table, self.calculates, self.touched = book, table, True, (1, 1)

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

    EnableCalculation = property(
        lambda self: self.calculates, lambda self, on: setattr(self, "calculates", on)
    )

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
        (used,) = blocks_of([cursor.RangeAddress])
        # A cell that was written and emptied may go on counting as used (MS-XLSB, BrtWsDim).
        bottom, right = map(max, used[2:], self.touched)
        return Range(self, [used._replace(bottom=bottom, right=right)])

    def Range(self, address):
        return Range(self, [parse_address(address)])

    def Activate(self):
        if not self.table.IsVisible:
            raise ComError("a hidden sheet cannot be activated")
        self.book.controller.setActiveSheet(self.table)

    def Select(self):
        self.book.controller.setActiveSheet(self.table)
        self.book.grouped = False

    def require_ungrouped(self):
        if self.book.grouped:
            raise ComError("this cannot be done to grouped sheets")

    def ShowAllData(self):
        if self.table.isProtected() or not self.is_filtered():
            raise ComError("ShowAllData failed")
        filtered = self.book.filters.getByTable(self.index).ReferredCells
        filtered.filter(filtered.createFilterDescriptor(True))

    def Unprotect(self, Password):
        self.require_ungrouped()
        try:
            self.table.unprotect(Password)
        except Exception as error:
            raise ComError("wrong password") from error
        self.book.permissions.pop(self.table.Name, None)

    def Protect(self, Password="", **permissions):
        self.require_ungrouped()
        self.protect(Password, **permissions)

    def protect(self, password="", **permissions):
        self.book.permissions[self.table.Name] = permissions
        self.table.protect(password)


class SheetPart(Com):
    def __init__(self, sheet):
        super().__init__(sheet.excel)
        self.sheet = sheet


class Protection(SheetPart):
    pass


for _name in PERMISSIONS:
    setattr(Protection, _name, property(lambda self, name=_name: self.sheet.permission(name)))


class PageSetup(SheetPart):
    @write_only
    def PrintArea(self, address):
        cells = Range(self.sheet, [parse_address(address)]).cells
        self.sheet.table.setPrintAreas([cells.RangeAddress])
