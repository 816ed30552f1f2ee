"""One press in a Python of its own, as Excel starts it, on the workbook open in LibreOffice.

    python -m tests.excel.fresh_press PIPE BUTTON

It prints, as JSON, what the user saw, the number of calls, and the packages that were loaded.
"""

import json
import sys

from tests.excel.standin import windows
from tests.excel.standin.application import Application
from tests.excel.standin.office import connect
from xl_addin.excel.start import press


def main(pipe, button):
    excel = windows.desktop.excel = Application(connect(pipe))
    book = excel.adopt(excel.desktop.Components.createEnumeration().nextElement())
    windows.load()
    sys.argv = ["-c", f"--hwnd={windows.WINDOW}"]
    press(button, book.name.encode("utf-16-be").hex())
    packages = sorted({name.partition(".")[0] for name in sys.modules})
    seen = {"status": excel.status[-1], "messages": excel.messages}
    print(json.dumps(seen | {"calls": len(excel.calls), "packages": packages}))


if __name__ == "__main__":
    main(*sys.argv[1:])
