#!/usr/bin/env python3
"""Learns ten classes in five tasks with PyTorch, and replays from a stored Caucus memory.

With no arguments it trains once without replay, and once with a restart in the middle.
With FOLDER TASKS it goes on in that folder until so many tasks are learnt.
"""
import gzip
import subprocess
import sys
import tempfile
from pathlib import Path

import jpype
import jpype.imports
import numpy as np
import torch
from torch import nn

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "cli"
if not (PROGRAM / "target/lib").is_dir():
    sys.exit("Build the checkout first: mvn verify")
# Debian's JPype does not find its own jar.
OWN_JAR = ["/usr/share/java/org.jpype.jar"] if jpype.__file__.startswith("/usr/lib/python3/") else []
jpype.startJVM(
    "--add-modules=jdk.incubator.vector",
    "--add-opens=java.base/java.lang=ALL-UNNAMED",
    "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
    "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
    "--add-exports=java.base/jdk.internal.ref=ALL-UNNAMED",
    "--add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED",
    classpath=[str(PROGRAM / "target/lib/*"), *OWN_JAR],
)
jpype.imports.registerDomain("dev")
from dev.caucus.core import Selectors
from dev.caucus.memory import Codec, ExemplarMemory, Sample
from java.util import Random

NO_ROWS = jpype.JArray(jpype.JByte, 2)(0)


def to_samples(pixels, labels):
    """Takes a uint8 row and a label for each sample. Java's bytes are signed."""
    return Sample.listOf(jpype.JArray.of(labels.astype(np.int32)), jpype.JArray.of(pixels.view(np.int8)))


def to_pixels(values):
    """Copies a Java list of equally long byte arrays into one uint8 matrix."""
    return np.array(values.toArray(NO_ROWS)).view(np.uint8)


def draw(sampler, count, random):
    batch = sampler.draw(count, random)
    return to_pixels(batch.values()), np.array(batch.labels()), np.array(batch.ids())


def load(part):
    """Fashion-MNIST (Zalando SE, MIT licence): a label and 28 x 28 pixels a row."""
    path = ROOT / f"data/src/main/resources/dev/caucus/data/training/fashion-mnist-{part}.gz"
    rows = np.frombuffer(gzip.decompress(path.read_bytes()), np.uint8).reshape(-1, 785)
    return rows[:, 1:].copy(), rows[:, 0].astype(np.int64)


def inputs(pixels):
    return torch.from_numpy(pixels).float() / 255


def train(model, pixels, labels, memory, seed):
    optimizer = torch.optim.SGD(model.parameters(), lr=0.1)
    sampler, random, shuffle = memory.sampler().balanced(), Random(seed), np.random.default_rng(seed)
    for _ in range(5):
        for rows in np.array_split(shuffle.permutation(len(labels)), len(labels) // 32):
            x, y = pixels[rows], labels[rows]
            if memory.size() > 0:
                old_x, old_y, _ = draw(sampler, 64, random)
                x, y = np.concatenate([x, old_x]), np.concatenate([y, old_y])
            optimizer.zero_grad()
            nn.functional.cross_entropy(model(inputs(x)), torch.from_numpy(y)).backward()
            optimizer.step()


def learn(folder, tasks, capacity=200):
    """Goes on from the folder's last commit, and returns the test accuracy in percent."""
    torch.manual_seed(1)
    torch.set_num_threads(1)
    model = nn.Sequential(nn.Linear(784, 100), nn.ReLU(), nn.Linear(100, 10))

    @torch.no_grad()
    def embed(values):
        return jpype.JArray.of(model[:-1](inputs(to_pixels(values))).numpy())

    pixels, labels = load("train")
    builder = ExemplarMemory.builder(Codec.bytes()).capacity(capacity).selector(Selectors.robustPhragmen())
    with builder.open(folder / "memory") as memory:
        done = int(str(memory.metadata().getOrDefault("tasks", "0")))
        if done > 0:
            model.load_state_dict(torch.load(folder / f"model-{done}.pt"))
            print(f"resuming after task {done}, with {memory.size()} exemplars", file=sys.stderr)
        for task in range(done, tasks):
            own = labels // 2 == task
            train(model, pixels[own], labels[own], memory, seed=task)
            # The checkpoint comes first, so that a commit never names one that is missing.
            torch.save(model.state_dict(), folder / f"model-{task + 1}.pt")
            memory.add(to_samples(pixels[own], labels[own]), embed, {"tasks": str(task + 1)})
    pixels, labels = load("test")
    return 100 * (model(inputs(pixels)).argmax(1).numpy() == labels).mean()


def compare(folder):
    forgetful = learn(folder / "plain", 5, capacity=0)
    unbroken = learn(folder / "unbroken", 5)
    learn(folder / "restarted", 3)
    restarted = float(subprocess.check_output([sys.executable, __file__, folder / "restarted", "5"]))
    print(f"without replay {forgetful:.1f}%, with replay {unbroken:.1f}%, with a restart {restarted:.1f}%")
    if unbroken < forgetful + 20 or restarted != unbroken:
        sys.exit("Replay should gain 20 points, and a restart should change nothing.")


if __name__ == "__main__":
    if len(sys.argv) == 1:
        with tempfile.TemporaryDirectory() as scratch:
            compare(Path(scratch))
    elif len(sys.argv) == 3 and sys.argv[2] in list("12345"):
        print(learn(Path(sys.argv[1]), int(sys.argv[2])))
    else:
        sys.exit(__doc__)
