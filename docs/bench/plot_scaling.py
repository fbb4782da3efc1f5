#!/usr/bin/env python3
"""Plots the time of `caucus select` on the embeddings workload, exact and approximate.

usage: plot_scaling.py FEATURES.npy LABELS.npy PLOT.png

It needs NumPy and Matplotlib, a built checkout, and 3 GB of temporary files.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from matplotlib.figure import Figure

BENCH = Path(__file__).resolve().parent
ROWS = {
    "exact": [50_000, 150_000, 500_000],
    "approximate": [50_000, 150_000, 500_000, 1_500_000, 5_000_000],
}


def select(folder: Path, kind: str) -> tuple[float, float, str]:
    """Returns the whole process's seconds, its peak memory in GB, and what it says of its error."""
    command = [BENCH.parents[1] / "caucus", "select", folder / "embeddings.npy"]
    command += ["--labels", folder / "embeddings-labels.npy"]
    command += ["--method", "seqp", "--per-class", "50"]
    command += ["--approximate"] if kind == "approximate" else []
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    ) as process:
        summary = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(summary)
    error = [line for line in summary.splitlines() if line.startswith("approximate,")]
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e9, " ".join(error)


def plot(seconds: dict[str, list[float]], file: str) -> None:
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for (kind, rows), marker in zip(ROWS.items(), "os", strict=True):
        axes.loglog(rows, seconds[kind], marker=marker, label=kind)
    axes.set_xticks(ROWS["approximate"], [f"{rows:,}" for rows in ROWS["approximate"]])
    axes.set_yticks([3, 10, 30, 100, 300], ["3", "10", "30", "100", "300"])
    axes.minorticks_off()
    axes.set(
        xlabel="rows",
        ylabel="seconds, whole process",
        title="caucus select on the embeddings workload",
    )
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(file, dpi=100)


def main(features: str, labels: str, file: str) -> None:
    seconds = {kind: [] for kind in ROWS}
    with tempfile.TemporaryDirectory() as folder:
        for rows in ROWS["approximate"]:
            workload = ["embeddings", folder, features, labels, str(rows)]
            subprocess.run([sys.executable, BENCH / "make_workload.py", *workload], check=True)
            for kind in (kind for kind in ROWS if rows in ROWS[kind]):
                taken, memory, error = select(Path(folder), kind)
                seconds[kind].append(taken)
                print(f"{rows:>9,} {kind:<11} {taken:6.1f} s {memory:5.2f} GB  {error}", flush=True)
    plot(seconds, file)


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
