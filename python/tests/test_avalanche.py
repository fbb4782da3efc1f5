import os
import signal
from collections import Counter
from types import SimpleNamespace

import dill
import numpy as np
import pytest
import torch
from avalanche.benchmarks import nc_benchmark, ni_benchmark
from avalanche.checkpointing import maybe_load_checkpoint, save_checkpoint
from avalanche.training import Naive
from avalanche.training.determinism.rng_manager import RNGManager
from avalanche.training.plugins import EvaluationPlugin, ReplayPlugin
from conftest import clouds
from torch import nn
from torch.utils.data import TensorDataset

from caucus_ml import Memory
from caucus_ml.avalanche import CaucusBuffer

pytestmark = pytest.mark.filterwarnings("ignore:Call to deprecated", "ignore:No loggers")

FEATURES, LABELS, _ = clouds(360, classes=6, wrong=0.2)
DATA = TensorDataset(torch.tensor(FEATURES), torch.tensor(LABELS))


def contents(dataset):
    return sorted((int(label), *inputs.tolist()) for inputs, label, *_ in dataset)


@pytest.mark.parametrize("make_benchmark", [nc_benchmark, ni_benchmark])
def test_it_keeps_what_a_memory_keeps_as_classes_come_and_return(make_benchmark):
    buffer = CaucusBuffer(30, embed=lambda model, x: model(x))
    agent = SimpleNamespace(model=nn.Sequential(nn.Dropout(), nn.Dropout().eval()))
    with Memory(capacity=30) as memory:
        for experience in make_benchmark(DATA, DATA, 3, task_labels=False, seed=0).train_stream:
            buffer.post_adapt(agent, experience)
            inputs, labels, _ = zip(*experience.dataset, strict=True)
            memory.add(inputs, labels)
            assert contents(buffer.buffer) == contents(zip(*memory.exemplars(), strict=True))
        buffer.resize(agent, 12)
        memory.resize(capacity=12)
        assert contents(buffer.buffer) == contents(zip(*memory.exemplars(), strict=True))

    assert Counter(map(int, buffer.buffer.targets)) == dict.fromkeys(range(6), 2)
    assert [layer.training for layer in agent.model] == [True, False]


def test_it_embeds_without_augmentation_and_replays_with_it():
    seen = []
    benchmark = nc_benchmark(
        DATA, DATA, 3, task_labels=False, seed=0, train_transform=lambda x: x + 1000
    )
    buffer = CaucusBuffer(6, embed=lambda model, x: seen.append(x.max()) or x)
    for experience in benchmark.train_stream:
        buffer.post_adapt(SimpleNamespace(model=nn.Identity()), experience)

    assert max(seen) < 100
    assert all(inputs.min() > 900 for inputs, *_ in buffer.buffer)


def test_an_empty_buffer_can_be_resized_and_a_bad_option_is_refused_at_once():
    buffer = CaucusBuffer(6, embed=lambda model, x: x)
    buffer.resize(None, 3)
    assert (buffer.max_size, len(buffer.buffer)) == (3, 0)
    with pytest.raises(ValueError, match="unknown method"):
        CaucusBuffer(6, embed=lambda model, x: x, method="best")


def train(checkpoint, killed_at=None):
    """Goes on from the checkpoint, with loaders that fork. Returns the weights and the buffer."""
    # Otherwise dill pickles PyTorch's optimiser classes by value and fails, whatever the buffer.
    dill.settings["byref"] = True
    torch.set_num_threads(1)
    RNGManager.set_random_seeds(1)
    benchmark = nc_benchmark(DATA, DATA, 3, task_labels=False, seed=0)
    model = nn.Sequential(nn.Linear(8, 16), nn.ReLU(), nn.Linear(16, 6))
    buffer = CaucusBuffer(30, embed=lambda model, x: model[:2](x))
    strategy = Naive(
        model=model,
        optimizer=torch.optim.SGD(model.parameters(), 0.05),
        train_mb_size=16,
        plugins=[ReplayPlugin(30, storage_policy=buffer)],
        evaluator=EvaluationPlugin(loggers=[]),
    )
    strategy, done = maybe_load_checkpoint(strategy, checkpoint)
    for experience in benchmark.train_stream[done:]:
        strategy.train(experience, num_workers=1)
        if experience.current_experience == killed_at:
            os.kill(os.getpid(), signal.SIGKILL)
        save_checkpoint(strategy, checkpoint)
    weights = nn.utils.parameters_to_vector(strategy.model.parameters()).detach().numpy()
    return done, weights, contents(strategy.plugins[0].storage_policy.buffer)


def test_a_killed_run_resumes_and_ends_as_an_unbroken_one(python, tmp_path):
    python("from test_avalanche import train; train('killed.pt', 1)", status=-signal.SIGKILL)

    done, weights, buffer = train(tmp_path / "killed.pt")
    _, unbroken_weights, unbroken_buffer = train(tmp_path / "unbroken.pt")

    assert done == 1
    assert np.array_equal(weights, unbroken_weights)
    assert buffer == unbroken_buffer
