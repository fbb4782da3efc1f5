#!/usr/bin/env python3
"""Times `caucus embed` beside a plain Transformers script, each as a whole process.

usage: embed_speed.py photos SOURCE TARGET    enlarges a folder's pictures to photos
       embed_speed.py compare DATA [OPTION...]    DATA is such a folder, or Banking77's train.csv

The options go to `caucus embed`. It needs Transformers, torchvision and pandas.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import Image

CAUCUS = os.environ.get("CAUCUS", Path(__file__).parents[2] / "caucus")
PHOTO = (2592, 1944)
BATCH = 32


def make_photos(source: str, target: str) -> None:
    """Grain gives the files a camera's size, and with it a camera's decoding time."""
    grain = np.random.default_rng(0).normal(0, 5, (*PHOTO[::-1], 3)).astype(np.int16)
    for file in sorted(Path(source).glob("*/*")):
        large = np.asarray(Image.open(file).convert("RGB").resize(PHOTO))
        photo = Path(target, file.parent.name, file.stem + ".jpg")
        photo.parent.mkdir(parents=True, exist_ok=True)
        Image.fromarray((large + grain).clip(0, 255).astype(np.uint8)).save(photo, quality=92)


def transformers_on_photos(folder: str) -> np.ndarray:
    from transformers import AutoImageProcessor, AutoModel

    processor = AutoImageProcessor.from_pretrained("facebook/dinov2-small")
    model = AutoModel.from_pretrained("facebook/dinov2-small")
    files = sorted(map(str, Path(folder).glob("*/*")))
    rows = []
    for start in range(0, len(files), BATCH):
        pictures = [Image.open(file).convert("RGB") for file in files[start : start + BATCH]]
        rows.append(model(**processor(pictures, return_tensors="pt")).pooler_output.numpy())
    return np.concatenate(rows)


def transformers_on_text(table: str) -> np.ndarray:
    """Sorted by length, as Sentence Transformers does, so that little is padded."""
    import pandas as pd
    from transformers import AutoModel, AutoTokenizer

    tokenizer = AutoTokenizer.from_pretrained("sentence-transformers/all-MiniLM-L6-v2")
    model = AutoModel.from_pretrained("sentence-transformers/all-MiniLM-L6-v2")
    texts = pd.read_csv(table)["text"]
    order = np.argsort(texts.str.len().to_numpy())
    rows = []
    for start in range(0, len(order), BATCH):
        batch = list(texts[order[start : start + BATCH]])
        tokens = tokenizer(
            batch, padding=True, truncation=True, max_length=256, return_tensors="pt"
        )
        hidden = model(**tokens).last_hidden_state
        rows.append((hidden * tokens["attention_mask"][..., None]).sum(1).numpy())
    return np.concatenate(rows)[np.argsort(order)]


def run_transformers(data: str, out: str) -> None:
    import torch

    with torch.inference_mode():
        rows = (transformers_on_photos if Path(data).is_dir() else transformers_on_text)(data)
    np.savez(out, features=rows / np.linalg.norm(rows, axis=1, keepdims=True))


def measure(name: str, *command: str | Path) -> np.ndarray:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        process = subprocess.Popen([*command, f"{folder}/features.npz"])
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"{name} failed")
        print(f"{name}: {time.perf_counter() - start:.1f} s, {usage.ru_maxrss / 1024:.0f} MB")
        return np.load(f"{folder}/features.npz")["features"]


def compare(data: str, *options: str) -> None:
    ours = measure("caucus", CAUCUS, "embed", data, "--no-cache", *options, "--out")
    theirs = measure("Transformers", sys.executable, __file__, "transformers", data)
    print(f"least cosine: {(ours * theirs).sum(1).min():.5f}")


if __name__ == "__main__":
    os.environ["HF_HUB_DISABLE_TELEMETRY"] = "1"
    commands = {"photos": make_photos, "compare": compare, "transformers": run_transformers}
    if len(sys.argv) < 3 or sys.argv[1] not in commands:
        sys.exit(__doc__)
    commands[sys.argv[1]](*sys.argv[2:])
