"""A user at an Excel that has the add-in: opens, selects, presses, answers and looks."""

from tests.excel.standin import windows
from tests.excel.standin.application import Application
from tests.excel.standin.cells import Range, parse_address
from tests.excel.standin.vba import AddIn, ThisProcess
from xl_addin.excel.live_book import LiveBook
from xl_addin.excel.user_files import log_path


class User:
    def __init__(self, desktop, add_in=None):
        self.excel = windows.desktop.excel = Application(desktop)
        xlwings = windows.load()
        self.app = xlwings.App(impl=xlwings._xlwindows.App(xl=windows.WINDOW))
        self.add_in = self.excel.add_in = add_in or AddIn(ThisProcess())
        self.log = log_path()

    def open(self, path):
        return self.excel.open(path)

    @property
    def book(self):
        return LiveBook(self.app.books[self.excel.active.name], self.app)

    def sheet(self, name):
        return self.excel.active.sheet(name)

    def cells(self, sheet, address):
        """LibreOffice's own range, to look at or change without any code of the add-in."""
        return Range(self.sheet(sheet), [parse_address(address)]).cells

    def values(self, sheet, address):
        return [
            [None if v == "" else v for v in row] for row in self.cells(sheet, address).DataArray
        ]

    def column(self, sheet, address):
        return [row[0] for row in self.values(sheet, address)]

    def type(self, sheet, address, value):
        cells = self.cells(sheet, address)
        if isinstance(value, str) and value.startswith("="):
            cells.setFormulaArray([[value]])
        else:
            cells.setDataArray([[value.removeprefix("'") if isinstance(value, str) else value]])

    def select(self, sheet, *addresses):
        self.sheet(sheet).Activate()
        Range(self.sheet(sheet), [parse_address(address) for address in addresses]).Select()

    def cursor(self):
        return self.excel.active.active_sheet_name(), *self.excel.active.selection().blocks[0][:2]

    def filter(self, sheet, address, keep):
        """Hide the rows whose first cell in this range is not `keep`."""
        self.sheet(sheet).Range(address).AutoFilter(1, keep)

    def try_press(self, button, *answers):
        """A button or key, through the VBA of the built add-in. Gives the messages shown."""
        excel = self.excel
        excel.answers, excel.questions, excel.messages = list(answers), [], []
        excel.calls, excel.status, excel.cut_copy_mode = [], [], True
        self.add_in.book.name, shown = excel.active.name, len(self.add_in.dialogs)
        self.add_in.key(button) if "{" in button else self.add_in.click(button)
        return "\n".join([*excel.messages, *self.add_in.dialogs[shown:]])

    def press(self, button, *answers):
        """As `try_press`, but it must succeed and ask exactly as many questions as expected."""
        self.log.unlink(missing_ok=True)
        shown = self.try_press(button, *answers)
        assert not self.log.exists(), self.log.read_text()
        assert not self.excel.answers, f"asked only {self.excel.questions}"
        return shown
