#!/usr/bin/env python3
"""Compares CaucusBuffer with Avalanche's class-balanced buffer and its herding.

usage: avalanche_buffers.py TRAIN.npz TEST.npz EXPERIENCES RESULTS.json

The archives hold `features` and `labels`, as `caucus embed` writes them. A linear classifier
learns the classes in equal experiences, with one epoch each, and replays from a buffer of 10
samples a class. A tenth of the training rows, wrong labels included, is held out to choose each
buffer's learning rate. Each run is saved in RESULTS.json, so a stopped script goes on from there.
"""

import json
import os
import sys
from pathlib import Path

os.environ["WANDB_MODE"] = "disabled"

import numpy as np
import torch
from avalanche.benchmarks import nc_benchmark
from avalanche.training import Naive
from avalanche.training.plugins import EvaluationPlugin, ReplayPlugin
from avalanche.training.storage_policy import (
    ClassBalancedBuffer,
    ExemplarsBuffer,
    HerdingSelectionStrategy,
    ParametricBuffer,
)
from torch import nn
from torch.utils.data import TensorDataset

from caucus_ml.avalanche import CaucusBuffer

BUFFERS = ("caucus", "herding", "class-balanced")
WRONG_SHARES = (0.4, 0.0)
RATES = (0.003, 0.01, 0.03)
SEEDS = (0, 1, 2)
PER_CLASS = 10


def load(train_file: str, test_file: str) -> list[TensorDataset]:
    archives = [np.load(train_file), np.load(test_file)]
    classes = np.unique(archives[0]["labels"])
    return [
        TensorDataset(
            nn.functional.normalize(torch.from_numpy(archive["features"]).float()),
            torch.from_numpy(np.searchsorted(classes, archive["labels"])),
        )
        for archive in archives
    ]


def corrupt_and_split(data: TensorDataset, wrong: float, seed: int) -> list[TensorDataset]:
    """Moves a share of the labels to any other class. Returns training and validation rows."""
    random = np.random.default_rng(seed)
    features, labels = data.tensors[0], data.tensors[1].numpy().copy()
    classes = labels.max() + 1
    moved = random.permutation(len(labels))[: round(wrong * len(labels))]
    labels[moved] = (labels[moved] + random.integers(1, classes, len(moved))) % classes
    parts = np.split(random.permutation(len(labels)), [len(labels) * 9 // 10])
    return [TensorDataset(features[rows], torch.from_numpy(labels[rows])) for rows in parts]


def make_buffer(name: str, size: int, model: nn.Module) -> ExemplarsBuffer:
    if name == "caucus":
        return CaucusBuffer(size, embed=lambda model, x: model.features(x), threads=1)
    if name == "herding":
        return ParametricBuffer(size, "class", HerdingSelectionStrategy(model, "features"))
    return ClassBalancedBuffer(size)


def learn(data: TensorDataset, buffer: str, rate: float, seed: int, experiences: int) -> nn.Module:
    features, labels = data.tensors
    classes = int(labels.max()) + 1
    benchmark = nc_benchmark(data, data, experiences, task_labels=False, seed=seed)
    torch.manual_seed(seed)
    model = nn.Sequential()
    model.add_module("features", nn.Identity())
    model.add_module("classifier", nn.Linear(features.shape[1], classes))
    size = PER_CLASS * classes
    # Seven of eight samples are replayed, as most classes are old ones.
    replay = ReplayPlugin(size, 16, 112, storage_policy=make_buffer(buffer, size, model))
    strategy = Naive(
        model=model,
        optimizer=torch.optim.Adam(model.parameters(), rate),
        train_mb_size=16,
        eval_mb_size=1024,
        plugins=[replay],
        evaluator=EvaluationPlugin(loggers=[]),
    )
    for experience in benchmark.train_stream:
        strategy.train(experience)
    return model


def accuracy(model: nn.Module, data: TensorDataset) -> float:
    features, labels = data.tensors
    return 100 * (model(features).argmax(1) == labels).float().mean().item()


def main(train_file: str, test_file: str, experiences: str, results_file: str) -> None:
    torch.set_num_threads(1)
    everything, test = load(train_file, test_file)
    saved = Path(results_file)
    results = json.loads(saved.read_text()) if saved.exists() else {}

    def run(wrong: float, buffer: str, rate: float, seed: int) -> dict[str, float]:
        key = f"{wrong} {buffer} {rate} {seed}"
        if key not in results:
            train, validation = corrupt_and_split(everything, wrong, seed)
            model = learn(train, buffer, rate, seed, int(experiences))
            results[key] = {
                "validation": accuracy(model, validation),
                "test": accuracy(model, test),
            }
            saved.with_suffix(".new").write_text(json.dumps(results, indent=1))
            saved.with_suffix(".new").replace(saved)
        return results[key]

    for wrong in WRONG_SHARES:
        for buffer in BUFFERS:
            rate = max(RATES, key=lambda rate: run(wrong, buffer, rate, SEEDS[0])["validation"])
            tests = [run(wrong, buffer, rate, seed)["test"] for seed in SEEDS]
            spread = f"{np.mean(tests):.1f} ± {np.std(tests, ddof=1):.1f}"
            print(f"{wrong:4.0%} wrong  {buffer:<15} rate {rate:<6} {spread}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
