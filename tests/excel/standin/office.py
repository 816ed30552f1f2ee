"""A headless LibreOffice of our own, with a private profile, reached through a named pipe."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import uuid
from functools import cache
from pathlib import Path

DEBIAN_PACKAGES = "/usr/lib/python3/dist-packages"
LONGEST_START = 300  # seconds: a loaded machine is slow, and a dead process is noticed at once


class OfficeMissingError(Exception):
    pass


@cache
def uno():
    """LibreOffice's bridge, which comes from the system and not from PyPI."""
    sys.path.append(DEBIAN_PACKAGES)
    builtin_import = __import__
    try:
        import uno as bridge
    except ImportError as error:
        raise OfficeMissingError(f"no python3-uno for this Python: {error}") from error
    finally:
        sys.path.remove(DEBIAN_PACKAGES)
        # uno hooks every import of the process, which slows and confuses the other tests.
        sys.modules["builtins"].__import__ = builtin_import
    return bridge


def struct(name, **fields):
    made = uno().createUnoStruct(f"com.sun.star.{name}")
    for field, value in fields.items():
        setattr(made, field, value)
    return made


def connect(pipe):
    """The desktop of the LibreOffice that listens on this pipe."""
    local = uno().getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext(
        "com.sun.star.bridge.UnoUrlResolver", local
    )
    context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
    return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)


@contextlib.contextmanager
def running_office():
    """Gives the name of the pipe."""
    program = shutil.which("soffice")
    if program is None:
        raise OfficeMissingError("soffice is not on the PATH")
    uno()
    pipe = f"steentoets-{uuid.uuid4().hex}"
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        process = subprocess.Popen(
            [
                program,
                f"-env:UserInstallation={Path(profile).as_uri()}",
                *("--headless", "--invisible", "--norestore", "--nologo", "--nodefault"),
                f"--accept=pipe,name={pipe};urp;",
            ],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "LC_ALL": "C.UTF-8"},
            start_new_session=True,
        )
        try:
            _wait_for(pipe, process)
            yield pipe
        finally:
            with contextlib.suppress(Exception):
                connect(pipe).terminate()
                process.wait(10)
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def _wait_for(pipe, process):
    deadline = time.monotonic() + LONGEST_START
    while True:
        try:
            return connect(pipe)
        except Exception:
            if process.poll() is not None or time.monotonic() > deadline:
                raise
            time.sleep(0.1)
