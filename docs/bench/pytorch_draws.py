#!/usr/bin/env python3
"""Times the PyTorch example's way of drawing: 3 KB exemplars from a stored memory into tensors."""
import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "examples"))
from pytorch_replay import Codec, ExemplarMemory, Random, draw, jpype, np, to_pixels, to_samples, torch

EXEMPLARS, BYTES, BATCH, BATCHES = 2000, 3072, 64, 2000


def rate(sampler, random):
    start = time.perf_counter()
    for _ in range(BATCHES):
        tensors = [torch.from_numpy(column) for column in draw(sampler, BATCH, random)]
    assert tensors[0].shape == (BATCH, BYTES)
    return BATCH * BATCHES / (time.perf_counter() - start)


with tempfile.TemporaryDirectory() as folder:
    with ExemplarMemory.builder(Codec.bytes()).capacity(EXEMPLARS).open(Path(folder)) as memory:
        pixels = np.random.default_rng(1).integers(0, 256, (EXEMPLARS, BYTES), np.uint8)
        memory.add(
            to_samples(pixels, np.arange(EXEMPLARS) % 100),
            lambda values: jpype.JArray.of(to_pixels(values)[:, :16].astype(np.float32)),
        )
        rates = [rate(memory.sampler(), Random(run)) for run in range(5)]
print(f"{statistics.median(rates):,.0f} exemplars a second; the runs gave {min(rates):,.0f} to {max(rates):,.0f}")
