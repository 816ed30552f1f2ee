"""A PC for the built VBA on which everything outside Excel is real: Python, pywin32, the DLL."""

import secrets
import subprocess
from contextlib import contextmanager
from multiprocessing.connection import Listener

from tests.excel.standin.com import PROPERTY_PUT, USER_LOCALE, Com
from tests.excel.standin.vba import AddIn, Failure
from tests.excel.user import User
from tests.windows import wine
from tests.windows.channel import Channel, RemoteError
from tests.windows.type_library import compile_in, parameters_of

OMITTED = -2147352572


class WineComputer:
    """It has the members of `tests.excel.standin.vba.Computer`."""

    def __init__(self, connection):
        self.objects = StandIn()
        self.channel, self.starts = Channel(connection, self.objects), 0
        self.window = self.ask("window")

    def ask(self, name, *arguments):
        try:
            return self.channel.call(name, *arguments)
        except RemoteError as error:
            raise Failure(*error.args) from None

    folder = property(lambda self: self.ask("folder"), lambda self, to: self.ask("set_folder", to))

    def run(self, command):
        self.starts += 1
        return self.ask("run", command)

    def exists(self, path):
        return self.ask("exists", path)

    def expand(self, text):
        return self.ask("expand", text)

    def load(self, path):
        # pyOpenVBA's VBA may be one of 32 bits; Wine's Excel is not.
        return self.ask("load", path.replace("xlwings32", "xlwings64"))

    def activate(self, command, mode):
        self.starts += mode == 1
        return self.ask("activate", command, mode)

    def call(self, module, entry, arguments):
        return self.ask("call", module, entry, arguments, self.objects.add_in_book())


class StandIn:
    """Answers the calls of Excel's process from the stand-in's objects."""

    def __init__(self):
        self.excel, self.known = None, []

    def native_object(self):
        return self._sent(self.excel.active.window)

    def add_in_book(self):
        """The server asks no more of it than of any workbook."""
        return self._sent(self.excel.active)

    def message_box(self, text, is_question):
        if is_question:
            return self.excel.answer(text) if self.excel.answers else self._unexpected(text)
        self.excel.messages.append(text)
        return "ok"

    def invoke(self, number, name, locale, flags, arguments):
        target, arguments = self.known[number], list(map(self._received, arguments))
        self.excel.caller_locale = locale
        try:
            if flags & PROPERTY_PUT:
                return setattr(target, name, *arguments)
            return self._sent(self._get(target, name, arguments))
        finally:
            self.excel.caller_locale = USER_LOCALE

    def _get(self, target, name, arguments):
        if name in ("_Default", "_NewEnum"):
            return target(*arguments) if arguments else list(target)
        member = getattr(target, name)
        if isinstance(member, Com) or not callable(member):
            return member
        if name == "Open":
            arguments[0] = wine.linux_path(arguments[0])
        names = parameters_of(type(target).__name__, name)
        given = {n: a for n, a in zip(names, arguments, strict=False) if a != OMITTED}
        assert list(given) == names[: len(given)], f"{name} skips an argument"
        outcome = member(**given) if name == "Protect" else member(*given.values())
        is_path = name.endswith("Filename") and outcome and outcome.startswith("/")
        return wine.windows_path(outcome) if is_path else outcome

    def _unexpected(self, question):
        self.excel.messages.append(f"unexpected question: {question}")
        return "no"

    def _sent(self, value):
        if isinstance(value, Com):
            self.known.append(value)
            return {"number": len(self.known) - 1, "kind": type(value).__name__}
        return list(map(self._sent, value)) if isinstance(value, list | tuple) else value

    def _received(self, value):
        return self.known[value["number"]] if isinstance(value, dict) else value


@contextmanager
def user_in_wine(desktop, folder, *, early_binding):
    """A user at an Excel with the installed add-in. `folder` takes the user's own files."""
    library = compile_in(folder, wine.DRIVES["C:"] / "windows" / "system32")
    key = secrets.token_hex()
    with Listener(("127.0.0.1", 0), authkey=key.encode()) as listener:
        listener._listener._socket.settimeout(60)
        arguments = [str(listener.address[1]), key, wine.windows_path(library)]
        command = ["wine", wine.PYTHON, "-m", "tests.windows.excel_process", *arguments]
        # Python under Wine takes no file as its output, so cat passes that on to ours.
        relay = subprocess.Popen(["cat"], stdin=subprocess.PIPE)
        with relay.stdin as pipe:
            process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=pipe, stderr=pipe)
        connection = listener.accept()
    computer = WineComputer(connection)
    user = User(desktop, AddIn(computer, wine.add_in().read_bytes()))
    computer.objects.excel, vars(user.excel)["Hwnd"] = user.excel, computer.window
    computer.ask("register", early_binding)
    user.log = folder / "Ş" / "Steentoets" / "steentoets.log"
    computer.ask("set_environment", "LOCALAPPDATA", wine.windows_path(folder / "Ş"))
    try:
        yield user
    finally:
        connection.close()
        process.wait(60)
        user.excel.close()
