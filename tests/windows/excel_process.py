"""Excel's process inside Wine: its windows, its COM objects, and what its VBA asks of Windows.

python.exe -m tests.windows.excel_process PORT KEY TYPE_LIBRARY
"""
# ruff: noqa: N802

import ctypes
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from datetime import datetime
from multiprocessing.connection import Client

import pythoncom
import win32api
import win32con
import win32event
import win32gui
from win32com.client import dynamic
from win32com.server import policy, util
from win32com.server.exception import COMException

from tests.windows.channel import Channel, RemoteError
from xl_addin.excel.setup.probe import activate

WM_GETOBJECT, OBJID_NATIVEOM = 0x3D, -16
FAILED_CALL, RUN_TIME_ERROR_1004 = -2147352567, -2146827284
ANSWER_BUTTONS = {"ok": 1, "cancel": 2, "yes": 6, "no": 7}


class Forwarder(policy.BasicWrapPolicy):
    """A COM object that passes every call to the stand-in on Linux."""

    def __init__(self, excel, number, kind):
        super().__init__(self)
        self.excel, self.number, self.info = excel, number, excel.types[kind]

    def _wrap_(self, wrapped):
        self._obj_, self._com_interfaces_ = None, []

    def _GetTypeInfoCount_(self):
        return 1

    def _GetTypeInfo_(self, index, locale):
        return 0, self.info

    def _getdispid_(self, name, flags):
        try:
            return self.info.GetIDsOfNames(name)
        except pythoncom.com_error as error:
            raise COMException(scode=error.hresult) from None

    def _invokeex_(self, member, locale, flags, arguments, named, provider):
        name = self.info.GetNames(member)[0]
        try:
            outcome = self.excel.channel.call(
                "invoke", self.number, name, locale, flags, plain(arguments)
            )
        except RemoteError as error:
            raise COMException(error.args[1], RUN_TIME_ERROR_1004, "Excel") from None
        outcome = self.excel.as_com(outcome)
        return util.NewEnum(outcome) if member == pythoncom.DISPID_NEWENUM else outcome


def plain(value):
    if isinstance(value, list | tuple):
        return tuple(map(plain, value))
    if isinstance(value, datetime):
        return datetime.fromisoformat(value.isoformat())
    if isinstance(value, pythoncom.TypeIIDs[pythoncom.IID_IDispatch]):
        return {"number": pythoncom.UnwrapObject(value).number}
    return value


class Excel:
    def __init__(self, connection, type_library):
        self.channel, self.dll, self.server = Channel(connection, self), None, None
        self.path, self.library = type_library, pythoncom.LoadTypeLib(type_library)
        infos = map(self.library.GetTypeInfo, range(self.library.GetTypeInfoCount()))
        self.types = {info.GetDocumentation(-1)[0]: info for info in infos}
        self.shell = dynamic.Dispatch("WScript.Shell")
        self.main = self._window("XLMAIN", 0, win32con.WS_OVERLAPPEDWINDOW | win32con.WS_VISIBLE)
        self._window("EXCEL7", self._window("XLDESK", self.main))
        threading.Thread(target=self._answer_message_boxes, daemon=True).start()

    def as_com(self, value):
        if isinstance(value, dict):
            return pythoncom.WrapObject(Forwarder(self, value["number"], value["kind"]))
        return list(map(self.as_com, value)) if isinstance(value, list | tuple) else value

    # What follows is called from Linux.

    def window(self):
        return self.main

    def register(self, registered):
        """With the type library in the registry, pywin32 binds early."""
        if registered:
            pythoncom.RegisterTypeLib(self.library, self.path)
        else:
            guid, locale, system, major, minor, _ = self.library.GetLibAttr()
            with suppress(pythoncom.com_error):
                pythoncom.UnRegisterTypeLib(guid, major, minor, locale, system)

    def set_environment(self, name, value):
        os.environ[name] = value

    def exists(self, path):
        return dynamic.Dispatch("Scripting.FileSystemObject").FileExists(path)

    def expand(self, text):
        return self.shell.ExpandEnvironmentStrings(text).rstrip("\0")  # Wine keeps the closing zero

    def folder(self):
        return self.shell.CurrentDirectory

    def set_folder(self, folder):
        self.shell.CurrentDirectory = folder

    def run(self, command):
        return self._meanwhile(lambda: dynamic.Dispatch("WScript.Shell").Run(command, 0, True))

    def beside(self, command):
        """A program that the user starts while Excel is open."""
        options = {"input": "\n", "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        done = self._meanwhile(lambda: subprocess.run(command, text=True, **options))
        return done.returncode, done.stdout

    def load(self, path):
        with suppress(OSError):
            self.dll = ctypes.WinDLL(path)
            return True
        return False

    def activate(self, command, mode):
        self.server = None
        with suppress(OSError):
            self.server = activate(self.dll, command, mode)
        return self.server is not None

    def call(self, module, entry, arguments, workbook):
        member, kind = self.server.GetIDsOfNames("CallUDF"), pythoncom.DISPATCH_METHOD
        given = (module, entry, arguments, self.as_com(workbook), None)
        return plain(self.server.Invoke(member, 0, kind, True, *given))

    def escape(self, down):
        win32gui.SetForegroundWindow(self.main)
        win32api.keybd_event(win32con.VK_ESCAPE, 0, 0 if down else win32con.KEYEVENTF_KEYUP, 0)

    def objects_in_use(self):
        return pythoncom._GetGatewayCount()

    def _meanwhile(self, work):
        """Excel answers COM calls while its VBA waits."""
        done, outcome = win32event.CreateEvent(None, True, False, None), []

        def in_thread():
            pythoncom.CoInitialize()
            try:
                outcome.append(work())
            except Exception as error:
                outcome.append(error)
            win32event.SetEvent(done)

        threading.Thread(target=in_thread, daemon=True).start()
        while win32event.MsgWaitForMultipleObjects([done], False, -1, win32event.QS_ALLINPUT):
            pythoncom.PumpWaitingMessages()
        if isinstance(outcome[0], Exception):
            raise outcome[0]
        return outcome[0]

    def _window(self, name, parent, style=win32con.WS_CHILD):
        kind = win32gui.WNDCLASS()
        kind.lpszClassName, kind.lpfnWndProc = name, {WM_GETOBJECT: self._native_object}
        win32gui.RegisterClass(kind)
        return win32gui.CreateWindow(name, name, style, 0, 0, 200, 100, parent, 0, 0, None)

    def _native_object(self, window, message, token, wanted):
        if ctypes.c_int32(wanted).value != OBJID_NATIVEOM:
            return 0
        native = self.as_com(self.channel.call("native_object"))
        address = ctypes.c_void_p(int(repr(native).rstrip(">").split()[-1], 16))
        interface = ctypes.create_string_buffer(bytes(pythoncom.IID_IDispatch))
        return ctypes.windll.oleacc.LresultFromObject(interface, token, address)

    def _answer_message_boxes(self):
        while True:
            time.sleep(0.1)
            box = win32gui.FindWindow("#32770", None)
            if box and win32gui.IsWindowVisible(box):
                self._answer(box)

    def _answer(self, box):
        children = []
        win32gui.EnumChildWindows(box, lambda child, _: children.append(child), None)
        shown = {win32gui.GetDlgCtrlID(c) for c in children if win32gui.IsWindowVisible(c)}
        texts = [
            win32gui.GetWindowText(c) for c in children if win32gui.GetClassName(c) == "Static"
        ]
        is_question = ANSWER_BUTTONS["yes"] in shown
        answer = self.channel.call("message_box", "".join(texts), is_question)
        win32gui.PostMessage(box, win32con.WM_COMMAND, ANSWER_BUTTONS[answer], 0)
        while win32gui.IsWindow(box):
            time.sleep(0.02)


if __name__ == "__main__":
    port, key, type_library = sys.argv[1:]
    with suppress(EOFError, ConnectionError):
        Excel(Client(("127.0.0.1", int(port)), authkey=key.encode()), type_library).channel.serve()
    win32api.TerminateProcess(win32api.GetCurrentProcess(), 0)  # as a crash would: no tidying up
