#!/usr/bin/env python3
"""Times `caucus select` beside FAISS's search for each row's nearest row of another class.

usage: faiss_peer.py FEATURES.npy LABELS.npy exact|approximate

It needs NumPy, faiss-cpu and a built checkout. Caucus's time is a whole process that also reads the
file and selects. FAISS's is the index and the search alone. The runs take turns.
"""

import re
import statistics
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path

import faiss
import numpy as np

PROGRAM = Path(__file__).resolve().parents[2] / "caucus"
RUNS = 3
# Neighbours and probes. FAISS knows no labels, so it must return enough to reach another class.
SEARCHES = {"exact": [(64, None)], "approximate": [(64, 48), (128, 48)]}
CHECKED_ROWS = 512


def select(features: str, labels: str, method: str, kind: str) -> str:
    command = [
        PROGRAM,
        "select",
        features,
        "--labels",
        labels,
        "--per-class=50",
        "--method",
        method,
    ]
    command += ["--approximate"] if kind == "approximate" else []
    summary = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    return "".join(re.findall(r"\S+ found their distance.*", summary))


def search(rows: np.ndarray, neighbours: int, probes: int | None) -> np.ndarray:
    """Each row's nearest rows: exactly, or by IVF-PQ fast scan with exact refinement."""
    if probes is None:
        return faiss.knn(rows, rows, neighbours)[1]
    clusters = round(2 * len(rows) ** 0.5)
    index = faiss.index_factory(rows.shape[1], f"IVF{clusters},PQ{rows.shape[1] // 2}x4fs,RFlat")
    # As little training as Caucus gives its own clusters.
    ivf = faiss.extract_index_ivf(index)
    ivf.cp.niter, ivf.cp.min_points_per_centroid, ivf.nprobe = 5, 1, probes
    index.train(np.random.default_rng(1).choice(rows, 32 * clusters, replace=False))
    index.add(rows)
    return index.search(rows, neighbours)[1]


def main(features: str, labels: str, kind: str) -> None:
    rows, classes = np.load(features).astype(np.float32), np.load(labels)
    checked = np.random.default_rng(2).choice(len(rows), CHECKED_ROWS, replace=False)
    squares = (rows**2).sum(1)
    truth = [
        np.where(classes == classes[row], np.inf, squares - 2 * (rows @ rows[row])).argmin()
        for row in checked
    ]

    def peer(neighbours: int, probes: int | None) -> str:
        found = (search(rows, neighbours, probes)[checked] == np.c_[truth]).any(1)
        return f"{found.mean():.1%} found their nearest row of another class"

    jobs: dict[str, Callable[[], str]] = {
        f"caucus {method}": partial(select, features, labels, method, kind)
        for method in ("seqp", "robust")
    }
    for neighbours, probes in SEARCHES[kind]:
        jobs[f"FAISS, {neighbours} neighbours"] = partial(peer, neighbours, probes)
    seconds, notes = defaultdict(list), {}
    for _ in range(RUNS):
        for name, job in jobs.items():
            start = time.perf_counter()
            notes[name] = job()
            seconds[name].append(time.perf_counter() - start)
    for name, runs in seconds.items():
        spread = f"{min(runs):.1f} to {max(runs):.1f}"
        print(f"{name}: {statistics.median(runs):.1f} s ({spread}) {notes[name]}")


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[3] not in SEARCHES:
        sys.exit(__doc__)
    main(*sys.argv[1:])
