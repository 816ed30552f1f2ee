"""Zips the Windows Python that runs this in the layout of python.org's embeddable package."""

import io
import sys
import zipfile
from pathlib import Path

LEFT_OUT = {"site-packages", "test", "idlelib", "tkinter", "turtledemo", "lib2to3", "ensurepip"}
LIBRARIES = ("ffi-*", "libbz2", "liblzma", "libexpat", "sqlite3", "libcrypto-*", "libssl-*")


def main(target):
    home, name = Path(sys.prefix), "python{}{}".format(*sys.version_info)
    standard_library = io.BytesIO()
    with zipfile.PyZipFile(standard_library, "w") as modules:
        for path in (home / "Lib").iterdir():
            if path.name not in LEFT_OUT and (path.suffix == ".py" or path.is_dir()):
                modules.writepy(path)
    patterns = ["python*.exe", "*.dll", "DLLs/*.pyd", *(f"Library/bin/{n}.dll" for n in LIBRARIES)]
    with zipfile.ZipFile(target, "w") as archive:
        archive.writestr(f"{name}.zip", standard_library.getvalue())
        archive.writestr(f"{name}._pth", f"{name}.zip\r\n.\r\n\r\n#import site\r\n")
        for pattern in patterns:
            for path in home.glob(pattern):
                archive.write(path, path.name)


if __name__ == "__main__":
    main(sys.argv[1])
