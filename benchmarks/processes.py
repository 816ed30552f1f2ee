"""Running a fresh Python, and what that costs. Needs Linux, for peak memory and core affinity."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

_ROOT = Path(__file__).parents[1]
# As on a user's PC, bytecode is kept.
_ENVIRONMENT = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def python(*arguments: object, cores: int | None = None, repeat: int = 5) -> Cost:
    """The median of `repeat` runs, by wall time."""
    costs = sorted(_run([sys.executable, *map(str, arguments)], cores) for _ in range(repeat))
    return costs[len(costs) // 2]


def steentoets(*arguments: object, cores: int | None = None, repeat: int = 5) -> Cost:
    return python("-m", "xl_addin", *arguments, cores=cores, repeat=repeat)


def _run(command: list[str], cores: int | None) -> Cost:
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    # A child's peak memory starts at its parent's, so a small Python stands in between.
    measured = [sys.executable, "-S", "-c", _MEASURE, ",".join(map(str, allowed)), *command]
    run = subprocess.run(measured, cwd=_ROOT, env=_ENVIRONMENT, capture_output=True, text=True)
    if run.returncode:
        raise SystemExit(f"{' '.join(command)} failed:\n{run.stderr}")
    output, _, figures = run.stdout.rstrip().rpartition("\n")
    seconds, kilobytes = map(float, figures.split())
    return Cost(seconds, kilobytes / 1024, output)


_MEASURE = """
import os, sys, time
os.sched_setaffinity(0, map(int, sys.argv[1].split(",")))
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[2], sys.argv[2:], os.environ), 0)
print(time.perf_counter() - start, usage.ru_maxrss)
sys.exit(os.waitstatus_to_exitcode(status))
"""
