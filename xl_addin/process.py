"""Settings for a Python that runs our work: a command, a worker or a press."""

from __future__ import annotations

import gc
import os


def tune_process() -> None:
    # The arrays are small: numpy's threads would only cost start-up time and hinder other workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A run makes many objects and few cycles, so frequent collections would find nothing.
    gc.set_threshold(200_000, 50, 100)
