import os
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest

os.environ.update(WANDB_MODE="disabled", WANDB_ERROR_REPORTING="false", HF_HUB_OFFLINE="1")

ROOT = Path(__file__).resolve().parents[2]


def clouds(rows=120, classes=3, width=8, wrong=0.0, seed=0):
    """Returns features, labels of which a share is wrong, and the true labels."""
    random = np.random.default_rng(seed)
    truth = random.permutation(rows) % classes
    centres = 3 * np.random.default_rng(0).normal(size=(classes, width))
    features = (centres[truth] + random.normal(size=(rows, width))).astype(np.float32)
    shift = random.integers(1, classes, rows) * (random.random(rows) < wrong)
    return features, (truth + shift) % classes, truth


def program(*arguments):
    """Runs the `caucus` program of this checkout, and returns its standard output."""
    command = [ROOT / "caucus", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def python(tmp_path):
    """Runs code in a new interpreter. The time limit turns a hang into a failure."""

    def run(code, *arguments, status=0, **environment):
        done = subprocess.run(
            [sys.executable, "-c", textwrap.dedent(code), *map(str, arguments)],
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": str(Path(__file__).parent), **environment},
            capture_output=True,
            text=True,
            timeout=120,
            check=False,
        )
        assert done.returncode == status, done.stderr
        return done

    return run
