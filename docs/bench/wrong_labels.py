#!/usr/bin/env python3
"""Compares `caucus labels` with cleanlab on labels that are known to be wrong.

Each data set is an .npz with `features` and `labels`. If it also has `truth`, its labels are
reviewed as they are, and scored on the odd rows: the even ones served to choose Caucus's setting.
Otherwise some labels are moved first. Needs cleanlab and scikit-learn.
"""

import argparse
import csv
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from cleanlab.filter import find_label_issues
from cleanlab.rank import get_label_quality_scores
from numpy.typing import NDArray
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import average_precision_score, f1_score, log_loss
from sklearn.model_selection import StratifiedKFold, cross_val_predict

CAUCUS = Path(__file__).resolve().parents[2] / "caucus"
NOISES = [(0.1, "any"), (0.4, "any"), (0.2, "near")]
SEEDS = [1, 2, 3]
STRENGTHS = [0.3, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0]

Floats = NDArray[np.floating]
Labels = NDArray[np.integer]
Verdict = tuple[NDArray[np.bool_], Floats]  # the suspects, and a score that is low for them


@dataclass
class Case:
    data: str
    noise: str
    seed: int
    features: Floats
    labels: Labels
    truth: Labels
    scored: slice


def move_labels(features: Floats, truth: Labels, share: float, to: str, seed: int) -> Labels:
    """Moves labels to any other class, or to one of the three others whose means are nearest."""
    random = np.random.default_rng(seed)
    classes = int(truth.max()) + 1
    moved = random.choice(len(truth), round(share * len(truth)), replace=False)
    labels = truth.copy()
    if to == "any":
        labels[moved] = (truth[moved] + random.integers(1, classes, len(moved))) % classes
    else:
        means = np.stack([features[truth == label].mean(0) for label in range(classes)])
        distances = (means**2).sum(1) - 2 * features[moved] @ means.T
        each = np.arange(len(moved))
        distances[each, truth[moved]] = np.inf
        labels[moved] = distances.argsort(1)[each, random.integers(0, 3, len(moved))]
    return labels


def cases(path: Path, seed: int) -> Iterator[Case]:
    arrays = np.load(path)
    features = arrays["features"].astype(np.float32)
    features /= np.linalg.norm(features, axis=1, keepdims=True)
    names, labels = np.unique(arrays["labels"], return_inverse=True)
    if "truth" in arrays:
        truth = np.searchsorted(names, arrays["truth"])
        yield Case(path.stem, "by people", seed, features, labels, truth, slice(1, None, 2))
        return
    for share, to in NOISES:
        moved = move_labels(features, labels, share, to, seed)
        yield Case(path.stem, f"{share:.0%} {to}", seed, features, moved, labels, slice(None))
    if seed == SEEDS[0]:
        yield Case(path.stem, "none", seed, features, labels, labels, slice(None))


def tuned_strength(case: Case) -> float:
    """The C with the least held-out log loss on the given labels. The truth plays no part."""
    train, held_out = next(
        StratifiedKFold(5, shuffle=True, random_state=0).split(case.features, case.labels)
    )
    best, least = STRENGTHS[0], np.inf
    for strength in STRENGTHS:
        model = LogisticRegression(C=strength, max_iter=1000)
        model.fit(case.features[train], case.labels[train])
        loss = log_loss(case.labels[held_out], model.predict_proba(case.features[held_out]))
        if loss > least:
            break
        best, least = strength, loss
    return best


def probabilities(case: Case, cache: Path) -> Floats:
    """Five-fold cross-validated probabilities. C is tuned on a case's first seed."""
    tuned = cache / f"{case.data} {case.noise}.txt"
    file = cache / f"{case.data} {case.noise} {case.seed}.npz"
    if not tuned.exists():
        tuned.write_text(str(tuned_strength(case)))
    if not file.exists():
        model = LogisticRegression(C=float(tuned.read_text()), max_iter=1000)
        folds = StratifiedKFold(5, shuffle=True, random_state=case.seed)
        start = time.process_time()
        found = cross_val_predict(
            model, case.features, case.labels, cv=folds, method="predict_proba"
        )
        np.savez(file, found=found, seconds=time.process_time() - start)
    return np.asarray(np.load(file)["found"])


def cleanlab(case: Case, cache: Path) -> Verdict:
    found = probabilities(case, cache)
    suspects = find_label_issues(case.labels, found, n_jobs=1)
    return suspects, get_label_quality_scores(case.labels, found, method="self_confidence")


def caucus(case: Case, cache: Path) -> Verdict:
    file = cache / f"{case.data} {case.noise} {case.seed}.csv"
    if not file.exists():
        with tempfile.TemporaryDirectory() as folder:
            data = Path(folder, "data.npz")
            np.savez(data, features=case.features, labels=case.labels)
            command = [CAUCUS, "labels", data, "--out", file]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    with file.open(newline="") as lines:
        rows = list(csv.DictReader(lines))
    suspects = np.array([row["suspect"] == "true" for row in rows])
    return suspects, np.array([float(row["support"]) for row in rows])


def score(case: Case, verdict: Verdict) -> list[float]:
    """F1, average precision and the share of suspects, in percent."""
    wrong = (case.labels != case.truth)[case.scored]
    suspects, support = (each[case.scored] for each in verdict)
    if not wrong.any():
        return [np.nan, np.nan, 100 * suspects.mean()]
    shares = f1_score(wrong, suspects), average_precision_score(wrong, -support), suspects.mean()
    return [100 * share for share in shares]


def print_row(name: str, figures: Floats) -> None:
    print(
        f"| {name} |", *("|" if np.isnan(each) else f"{each:.1f} |" for each in figures.T.ravel())
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="+", type=Path)
    parser.add_argument("--cache", type=Path, required=True, help="keeps results, to resume")
    arguments = parser.parse_args()
    cache = arguments.cache
    cache.mkdir(exist_ok=True)
    runs = defaultdict(list)
    for path in arguments.data:
        for seed in SEEDS:
            for case in cases(path, seed):
                both = [score(case, method(case, cache)) for method in (caucus, cleanlab)]
                runs[f"{case.data} | {case.noise}"].append(both)
    print("| data | wrong labels | F1 | cleanlab | AP | cleanlab | suspects | cleanlab |")
    means = {name: np.mean(seeds, axis=0) for name, seeds in runs.items()}
    for name, figures in means.items():
        print_row(name, figures)
    print_row("mean |", np.mean([each for each in means.values() if np.isfinite(each).all()], 0))


if __name__ == "__main__":
    main()
