"""Try or test this checkout with nothing but Python: it sets up `.venv` on first use.

python run.py voorbeeld    any arguments of the command steentoets
python run.py test         any further arguments go to pytest
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def has_pip() -> bool:
    try:
        return subprocess.run([PYTHON, "-m", "pip", "-V"], capture_output=True).returncode == 0
    except OSError:
        return False


def install(extras: str) -> None:
    """Again whenever pyproject.toml has changed."""
    project = (ROOT / "pyproject.toml").read_bytes()
    stamp = ENVIRONMENT / f"installed{extras}"
    if stamp.exists() and stamp.read_bytes() == project:
        return
    if not has_pip():  # also after a first run that broke off
        venv.create(ENVIRONMENT, clear=True, with_pip=True)
    if subprocess.call([PYTHON, "-m", "pip", "install", "--quiet", "-e", f".{extras}"], cwd=ROOT):
        sys.exit("Het installeren is mislukt; de melding van pip staat hierboven.")
    stamp.write_bytes(project)


def main(arguments: list[str]) -> int:
    if arguments[:1] == ["test"]:
        install("[dev]")
        return subprocess.call([PYTHON, "-m", "pytest", *arguments[1:]], cwd=ROOT)
    install("")
    return subprocess.call([PYTHON, "-m", "xl_addin", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
