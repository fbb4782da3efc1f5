import json
import pickle
import threading

import numpy as np
import pandas as pd
import pytest
import torch
from conftest import clouds, program

from caucus_ml import Commit, Memory, StorageError

FEATURES, LABELS, _ = clouds()
NAMES = np.array(["zebra", "élan", "ant"])[LABELS]
IMAGES = np.random.default_rng(0).integers(0, 256, (120, 3, 4, 2), np.uint8)


def anything(batch):
    return np.random.default_rng(0).normal(size=(len(batch), 3))


@pytest.mark.parametrize(
    "values",
    [
        IMAGES,
        np.asfortranarray(FEATURES.astype(np.float16)),
        FEATURES.astype(">f8")[:, ::2],
        np.arange(120),
        torch.tensor(IMAGES),
        torch.tensor(FEATURES).bfloat16(),
        [f"猫 {row}\0" * row for row in range(120)],
        [bytes([row]) * row for row in range(120)],
    ],
    ids=lambda values: str(getattr(values, "dtype", type(values[0]))),
)
def test_values_come_back_as_they_were_after_reopening(values, tmp_path):
    Memory(tmp_path, capacity=120).close()
    with Memory(tmp_path) as memory:
        memory.add(values, np.arange(120), embed=anything)
    with Memory(tmp_path) as memory:
        drawn, labels = memory.sample(120)

    assert type(drawn) is type(values)
    assert getattr(drawn, "dtype", None) == getattr(values, "dtype", None)
    assert sorted(labels.tolist()) == list(range(120))
    for value, row in zip(drawn, labels.tolist(), strict=True):
        same = value == values[row]
        assert same if isinstance(same, bool) else same.all() and value.shape == values[row].shape


def test_it_keeps_what_the_program_keeps_and_the_program_reads_it(tmp_path):
    np.savez(tmp_path / "data.npz", features=FEATURES, labels=NAMES)
    options = ["--features", tmp_path / "data.npz", "--capacity", 12, "--method", "robust"]
    program("memory", "add", tmp_path / "shell", *options)
    with Memory(tmp_path / "python", capacity=12) as memory:
        memory.add(torch.tensor(FEATURES), pd.Series(NAMES), metadata={"step": 1})
        values, labels = memory.exemplars()

    with Memory(tmp_path / "shell", read_only=True) as shell:
        assert np.array_equal(shell.exemplars()[0], values)
        assert np.array_equal(shell.exemplars()[1], labels)
    report = program("memory", "inspect", tmp_path / "python")
    assert all(part in report for part in ["whole: 12 exemplars", '{"step":"1"}', '"zebra"'])
    program("memory", "export", tmp_path / "python", "--out", tmp_path / "out")
    names = json.loads((tmp_path / "out/memory.json").read_text())["class_names"]
    assert np.array_equal(np.load(tmp_path / "out/values.npy"), values)
    assert np.array_equal(np.array(names)[np.load(tmp_path / "out/labels.npy")], labels)


def test_the_program_can_bring_the_first_values(tmp_path):
    np.savez(tmp_path / "data.npz", features=FEATURES, labels=LABELS)
    Memory(tmp_path / "memory", capacity=6).close()
    program("memory", "add", tmp_path / "memory", "--features", tmp_path / "data.npz")
    with Memory(tmp_path / "memory") as memory:
        memory.add(FEATURES, LABELS + 3)
        assert memory.sample(9)[0].shape == (6, 8)


def test_names_are_matched_after_reopening_and_never_mixed_with_numbers(tmp_path):
    with Memory(tmp_path, per_class=2) as memory:
        memory.add([[1, 0], [0, 1]], ["dog", "café"])
    with Memory(tmp_path) as memory:
        memory.add([[1, 1], [0, 2]], ["ant", "cafe\u0301"])
        assert memory.exemplars()[1].tolist() == ["dog", "café", "café", "ant"]
        assert memory.sample(9, classes=["ant", "bee"])[1].tolist() == ["ant"]
        with pytest.raises(ValueError, match=r"row 0 has the label 1, .* are strings"):
            memory.add([[1, 2]], [1])
    with Memory(capacity=5) as memory:
        memory.add([[1, 2]], [-7.0])
        assert memory.classes.tolist() == [-7]
        with pytest.raises(ValueError, match=r"row 1 has the label 'dog', .* are numbers"):
            memory.add([[1, 2], [2, 1]], [3, "dog"])
        with pytest.raises(ValueError, match=r"row 1 has the label 0\.5"):
            memory.add([[1, 2], [2, 1]], [3, 0.5])


def test_ten_thousand_names(tmp_path):
    names = [f"species {number}" for number in range(10_000)]
    with Memory(tmp_path, per_class=1, method="random") as memory:
        memory.add(np.arange(10_000), names, embed=anything)
    with Memory(tmp_path, read_only=True) as memory:
        values, labels = memory.sample(500)
    assert labels.tolist() == [names[value] for value in values]


def test_the_default_order_keeps_wrong_labels_out():
    features, labels, truth = clouds(900, classes=10, width=32, wrong=0.4)
    with Memory(capacity=30) as memory:
        memory.add(np.arange(900), labels, embed=lambda rows: features[rows])
        rows, kept = memory.exemplars()
        found = memory.classify(features, embed=lambda rows: features[rows])
    assert np.array_equal(kept, truth[rows])
    assert np.array_equal(found, truth)


def test_embed_runs_on_the_callers_thread_with_its_settings():
    calls = []

    def embed(batch):
        calls.append((threading.current_thread(), torch.is_grad_enabled(), len(batch)))
        return batch.flatten(1)

    with Memory(capacity=9, batch_size=100) as memory, torch.no_grad():
        memory.add(torch.tensor(IMAGES), LABELS, embed=embed)
    assert calls == [(threading.current_thread(), False, size) for size in (100, 20)]


def test_a_failed_add_changes_nothing():
    with Memory(capacity=9) as memory:
        with pytest.raises(ZeroDivisionError):
            memory.add(IMAGES, LABELS, embed=lambda batch: 1 / 0)
        with pytest.raises(ValueError, match="strings need features"):
            memory.add(NAMES, LABELS)
        with pytest.raises(ValueError, match="NaN"):
            memory.add([[np.nan]], ["never stored"])
        assert memory.add(FEATURES, NAMES) == Commit(1, 9, 0)
        assert sorted(memory.classes) == sorted(set(NAMES))
        for values, embed, message in [
            (np.where(np.arange(120)[:, None] == 7, np.nan, FEATURES), None, "NaN .* sample 7"),
            (FEATURES.astype(float), None, r"holds float32 of the shape \(8,\), but .* float64"),
            (FEATURES, lambda batch: batch[1:], "119 rows for 120 values"),
            (FEATURES, lambda batch: None, "the result of embed must have a row"),
            (FEATURES, lambda batch: memory.add(batch, NAMES), "during its own commit"),
        ]:
            with pytest.raises(ValueError, match=message):
                memory.add(values, NAMES, embed=embed)
        assert memory.add([], []) == Commit(2, 0, 0)


def test_edits():
    with Memory(capacity=12) as memory:
        memory.add(FEATURES, NAMES)
        values, _, ids = memory.exemplars(["ant"], return_ids=True)
        memory.replace(ids[:1], values[:1] + 1)
        memory.remove(ids[1:2], classes=["élan"])
        assert np.array_equal(memory.exemplars(["ant"])[0], [values[0] + 1, *values[2:]])
        memory.resize(per_class=1)
        assert sorted(memory.sample(9, balanced=True)[1]) == ["ant", "zebra"]
        with pytest.raises(ValueError, match="no class 'bee'"):
            memory.remove(classes=["bee"])
        with pytest.raises(ValueError, match="no exemplar has the id"):
            memory.remove(ids[1:2])


def test_draws_after_a_commit_do_not_depend_on_earlier_ones(tmp_path):
    with Memory(tmp_path / "memory", capacity=60) as memory:
        assert len(memory.sample(5)[0]) == 0
        memory.add(FEATURES[:60], LABELS[:60])
        memory.sample(5)
        memory.add(FEATURES[60:], LABELS[60:])
        draws = [memory.sample(5, return_ids=True)[2].tolist() for _ in range(2)]
        memory.backup(tmp_path / "copy")
    assert draws[0] != draws[1]
    with Memory(tmp_path / "copy") as copy:
        assert [copy.sample(5, return_ids=True)[2].tolist() for _ in range(2)] == draws


def test_misuse_is_refused(tmp_path):
    with pytest.raises(ValueError, match="set capacity or per_class"):
        Memory(tmp_path / "new")
    memory = Memory(tmp_path / "memory", capacity=5)
    with pytest.raises(StorageError, match="open"):
        Memory(tmp_path / "memory")
    with pytest.raises(ValueError, match="read_only"):
        Memory(tmp_path / "memory", read_only=True).add(FEATURES, LABELS)
    with pytest.raises(TypeError, match="cannot be pickled"):
        pickle.dumps(memory)
    del memory
    with Memory(tmp_path / "memory") as memory:
        pass
    for use in (len, lambda closed: closed.sample(1), lambda closed: closed.add([[1]], [1])):
        with pytest.raises(ValueError, match="closed"):
            use(memory)


def feed(folder, stop):
    """Streams up to a position, and returns what was drawn before each offer."""
    features, labels, _ = clouds(400, classes=8)
    order = np.argsort(labels)
    features, names = features[order], np.char.add("class ", labels[order].astype(str))
    draws = {}
    with Memory(folder, capacity=80) as memory:
        stream = memory.stream(window=20, before_commit=lambda: {"at": stream.position})
        for start in range(stream.position, stop, 10):
            values, drawn = stream.sample(4)
            assert [names[(features == value).all(1)][0] for value in values] == drawn.tolist()
            draws[start] = values.tolist()
            stream.offer(features[start : start + 10], names[start : start + 10])
    return draws


def test_a_stream_with_names_resumes(tmp_path):
    unbroken = feed(tmp_path / "unbroken", 400)
    feed(tmp_path / "resumed", 200)
    resumed = feed(tmp_path / "resumed", 400)

    assert resumed == {start: drawn for start, drawn in unbroken.items() if start >= 200}
    with Memory(tmp_path / "resumed") as memory:
        assert (len(memory.classes), memory.metadata["at"]) == (8, "400")


def test_a_stream_outlives_a_broken_sample():
    def embed(rows):
        if 7 in rows:
            raise KeyError("seven")
        return FEATURES[rows]

    with Memory(capacity=100) as memory, memory.stream(embed=embed, window=20) as stream:
        with pytest.raises(ValueError, match=r"KeyError\('seven'\).*goes on") as raised:
            stream.offer(np.arange(120), LABELS)
        assert isinstance(raised.value.__cause__, KeyError)
        assert stream.position == 120
        assert 7 not in stream.sample(100)[0]


@pytest.mark.parametrize("policy", ["balanced", "reservoir"])
def test_a_stream_replaces_and_removes(policy):
    with Memory(capacity=10) as memory:
        with memory.stream(policy=policy, window=5) as stream:
            stream.offer(["a", "b", "c"], [0, 0, 1])
            values, _, ids = stream.sample(3, return_ids=True)
            stream.replace([ids[values.index("a")]], ["A"])
            stream.remove([ids[values.index("b")]])
            with pytest.raises(ValueError, match="a stream is open"):
                memory.add(["d"], [1], embed=anything)
            stream.flush()
            assert memory.exemplars()[0] == ["A", "c"]
        memory.add(["d"], [1], embed=anything)
