"""Esc stops a press, up to its first change of the workbook. From there on the press finishes.

A stop is a KeyboardInterrupt, as Ctrl+C is for a command.
"""

from __future__ import annotations

import _thread
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

_GLANCE = 0.03  # seconds; shorter than a tap on a key
_ESCAPE, _KEY_IS_DOWN = 0x1B, 0x8000

_possible, _asked = threading.Event(), threading.Event()


@contextmanager
def stoppable(is_pressed: Callable[[], bool]) -> Iterator[None]:
    done = threading.Event()
    watcher = threading.Thread(target=_watch, args=(is_pressed, done), daemon=True)
    _asked.clear()
    _possible.set()
    earlier = signal.signal(signal.SIGINT, _on_signal)
    watcher.start()
    try:
        yield
    finally:
        _possible.clear()
        done.set()
        watcher.join()
        signal.signal(signal.SIGINT, earlier)


def stop_if_asked() -> None:
    if _asked.is_set() and _possible.is_set():
        _possible.clear()  # the tidying up must not be stopped in its turn
        raise KeyboardInterrupt


def last_chance_to_stop() -> None:
    """Half a sheet of new results would be worse than the wait for the other half."""
    stop_if_asked()
    _possible.clear()


def escape_in(process_id: int) -> Callable[[], bool]:
    """Tells whether Esc went down just now in this process, and not in a dialog of our own."""
    was_down = True

    def is_pressed() -> bool:
        nonlocal was_down
        is_down, in_front = _keyboard()
        pressed, was_down = is_down and not was_down, is_down
        return pressed and in_front == process_id

    return is_pressed


def _keyboard() -> tuple[bool, int]:
    """Whether Esc is down, and the process that has the window in front."""
    if sys.platform == "win32":
        import win32api
        import win32gui
        import win32process

        if win32api.GetAsyncKeyState(_ESCAPE) & _KEY_IS_DOWN:
            return True, win32process.GetWindowThreadProcessId(win32gui.GetForegroundWindow())[1]
    return False, 0


def _watch(is_pressed: Callable[[], bool], done: threading.Event) -> None:
    while not done.wait(_GLANCE):
        if _asked.is_set() or is_pressed():
            _thread.interrupt_main()


def _on_signal(_: int, frame: FrameType | None) -> None:
    """The engine can be left at any point. Other code stops where it says so itself."""
    _asked.set()
    if frame and frame.f_globals.get("__name__", "").startswith("steentoets_core."):
        stop_if_asked()
