"""The buttons that show a page in the browser."""

from __future__ import annotations

import webbrowser
from pathlib import Path

from workbook_template.files.disk import write_atomically
from xl_addin.excel.session import Session
from xl_addin.excel.user_files import user_file


def manual(session: Session) -> str:
    from xl_addin.excel.manual import manual_page

    return _show(user_file("handleiding.html"), manual_page())


def _show(path: Path, page: str) -> str:
    write_atomically(path, page.encode())
    if webbrowser.open(path.resolve().as_uri()):
        return f"{path} staat open in uw browser."
    return f"Open {path} in uw browser."
