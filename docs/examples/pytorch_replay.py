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

import torch
from torch import Tensor, nn

import caucus_ml

DATA = Path(__file__).parent / "fashion-mnist"


def load(part: str) -> tuple[Tensor, Tensor]:
    """Fashion-MNIST (Zalando SE, MIT licence): a label and 28 x 28 pixels a row."""
    content = bytearray(gzip.decompress((DATA / f"{part}.gz").read_bytes()))
    rows = torch.frombuffer(content, dtype=torch.uint8).reshape(-1, 785)
    return rows[:, 1:], rows[:, 0].long()


def train(model: nn.Module, pixels: Tensor, labels: Tensor, memory: caucus_ml.Memory) -> None:
    optimizer = torch.optim.SGD(model.parameters(), lr=0.1)
    for _ in range(5):
        for rows in torch.randperm(len(labels)).split(32):
            x, y = pixels[rows], labels[rows]
            if len(memory) > 0:
                old_x, old_y = memory.sample(64, balanced=True)
                x, y = torch.cat([x, old_x]), torch.cat([y, old_y])
            optimizer.zero_grad()
            nn.functional.cross_entropy(model(x / 255), y).backward()
            optimizer.step()


def learn(folder: Path, tasks: int, capacity: int = 200) -> float:
    """Goes on from the folder's last commit, and returns the test accuracy in percent."""
    torch.manual_seed(1)
    torch.set_num_threads(1)
    model = nn.Sequential(nn.Linear(784, 100), nn.ReLU(), nn.Linear(100, 10))

    @torch.no_grad()
    def embed(batch: Tensor) -> Tensor:
        return model[:-1](batch / 255)

    pixels, labels = load("train")
    with caucus_ml.Memory(folder / "memory", capacity=capacity) as memory:
        done = int(memory.metadata.get("tasks", 0))
        if done > 0:
            model.load_state_dict(torch.load(folder / f"model-{done}.pt"))
            print(f"resuming after task {done}, with {len(memory)} exemplars", file=sys.stderr)
        for task in range(done, tasks):
            torch.manual_seed(task)
            own = labels // 2 == task
            train(model, pixels[own], labels[own], memory)
            # The checkpoint comes first, so that a commit never names one that is missing.
            torch.save(model.state_dict(), folder / f"model-{task + 1}.pt")
            memory.add(pixels[own], labels[own], embed=embed, metadata={"tasks": task + 1})
    pixels, labels = load("test")
    return 100 * (model(pixels / 255).argmax(1) == labels).double().mean().item()


def compare(folder: Path) -> None:
    forgetful = learn(folder / "plain", 5, capacity=0)
    unbroken = learn(folder / "unbroken", 5)
    learn(folder / "restarted", 3)
    command = [sys.executable, __file__, folder / "restarted", "5"]
    restarted = float(subprocess.check_output(command))
    print(f"without replay {forgetful:.1f}%, with it {unbroken:.1f}%, restarted {restarted:.1f}%")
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
