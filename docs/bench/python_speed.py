#!/usr/bin/env python3
"""Times caucus_ml: select beside the program, and draws from a stored memory.

usage: python_speed.py FEATURES.npy LABELS.npy

Each selection is a whole process, with the start of Java and the reading of the files.
"""

import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

import numpy as np

import caucus_ml

PROGRAM = Path(__file__).resolve().parents[2] / "caucus"
SCRIPT = """
import sys, caucus_ml, numpy
print(*caucus_ml.select(*map(numpy.load, sys.argv[1:]), per_class=10), sep="\\n")
"""
RUNS = 3


def time_selections(features: str, labels: str) -> None:
    program = [PROGRAM, "select", features, "--labels", labels, "--method=robust", "--per-class=10"]
    commands = {
        "caucus_ml.select": [sys.executable, "-c", SCRIPT, features, labels],
        "caucus select": program,
    }
    seconds: dict[str, list[float]] = {name: [] for name in commands}
    results = set()
    for _ in range(RUNS):
        for name, command in commands.items():
            start = time.perf_counter()
            results.add(subprocess.run(command, capture_output=True, check=True).stdout)
            seconds[name].append(time.perf_counter() - start)
    if len(results) > 1:
        sys.exit("The rows differ.")
    for name, runs in seconds.items():
        print(f"{name}: {statistics.median(runs):.1f} s, from {min(runs):.1f} to {max(runs):.1f}")


def time_draws() -> None:
    images = np.random.default_rng(1).integers(0, 256, (2000, 3, 32, 32), np.uint8)
    with tempfile.TemporaryDirectory() as folder, caucus_ml.Memory(folder, capacity=2000) as memory:
        memory.add(images, np.arange(2000) % 100, embed=lambda batch: batch[:, 0, 0])
        # The seconds of 1,000 draws are the milliseconds of one.
        runs = timeit.repeat(lambda: memory.sample(64), number=1000, repeat=5)
    print(f"64 images: {statistics.median(runs):.2f} ms, from {min(runs):.2f} to {max(runs):.2f}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    time_selections(*sys.argv[1:])
    time_draws()
