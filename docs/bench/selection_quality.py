#!/usr/bin/env python3
"""How well a classifier learns from the 10 queries a class that `caucus select` keeps of Banking77.

usage: selection_quality.py FOLDER    the folder holds train.csv and test.csv

It needs scikit-learn. Each selection's classifier gets the C that does best on a validation split.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import train_test_split

CAUCUS = os.environ.get("CAUCUS", Path(__file__).parents[2] / "caucus")
METHODS = ["robust", "herding", "kmeans", "random"]
NOISES = {
    "none": (0.0, False),
    "40% to any class": (0.4, False),
    "20% to a near class": (0.2, True),
}
SEEDS = [1, 2, 3]
Rows = tuple[np.ndarray, np.ndarray]


def caucus(*words: object) -> str:
    done = subprocess.run([CAUCUS, *map(str, words)], capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def embed(table: Path, scratch: Path) -> Rows:
    caucus("embed", table, "--precision", "float32", "--out", scratch / "features.npz")
    archive = np.load(scratch / "features.npz")
    return archive["features"], np.unique(archive["labels"], return_inverse=True)[1]


def spoil(
    features: np.ndarray, truth: np.ndarray, share: float, near: bool, seed: int
) -> np.ndarray:
    """Moves labels to any other class, or to one of the three whose means are nearest."""
    random = np.random.default_rng(seed)
    classes = truth.max() + 1
    means = np.stack([features[truth == label].mean(0) for label in range(classes)])
    labels = truth.copy()
    for row in random.choice(len(truth), round(share * len(truth)), replace=False):
        others = np.argsort(np.linalg.norm(means - features[row], axis=1))
        others = others[others != truth[row]]
        labels[row] = random.choice(others[:3] if near else others)
    return labels


def accuracy(train: Rows, validation: Rows, test: Rows) -> float:
    models = [LogisticRegression(C=c, max_iter=1000).fit(*train) for c in (1, 10, 100, 1000)]
    return 100 * max(models, key=lambda model: model.score(*validation)).score(*test)


def main(folder: Path, scratch: Path) -> None:
    test = embed(folder / "test.csv", scratch)
    everything = embed(folder / "train.csv", scratch)
    features, held_out, truth, held_out_truth = train_test_split(
        *everything, test_size=0.1, stratify=everything[1], random_state=0
    )
    validation = held_out, held_out_truth
    print(f"all rows, true labels: {accuracy((features, truth), validation, test):.1f}")
    print("| wrong labels |", " | ".join(METHODS), "|")
    for noise, (share, near) in NOISES.items():
        scores: dict[str, list[float]] = {method: [] for method in METHODS}
        for seed in SEEDS:
            labels = spoil(features, truth, share, near, seed)
            np.savez(scratch / "noisy.npz", features=features, labels=labels)
            for method in METHODS:
                options = ["--method", method, "--per-class", 10, "--seed", seed, "--no-audit"]
                kept = list(map(int, caucus("select", scratch / "noisy.npz", *options).split()))
                scores[method].append(accuracy((features[kept], labels[kept]), validation, test))
        cells = [f"{np.mean(each):.1f} ± {np.std(each, ddof=1):.1f}" for each in scores.values()]
        print(f"| {noise} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]), Path(temporary))
