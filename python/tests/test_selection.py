import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import torch
from conftest import ROOT, clouds, program

from caucus_ml import review_labels, select

FEATURES, LABELS, TRUTH = clouds(wrong=0.2)
NAMES = np.array(["zebra", "élan", "ant"])[LABELS]
METHODS = [
    line.split()[-1]
    for line in (ROOT / ".config/api.txt").read_text().splitlines()
    if line.startswith("caucus method ")
]


def rows_of_program(folder, labels, *options):
    np.savez(folder / "data.npz", features=FEATURES, labels=labels)
    return [int(row) for row in program("select", folder / "data.npz", *options).split()]


@pytest.mark.parametrize("method", METHODS)
def test_every_method_gives_the_programs_rows(method, tmp_path):
    rows = select(FEATURES, NAMES, per_class=5, method=method, seed=3)
    options = ["--method", method, "--per-class", 5, "--seed", 3]
    assert rows.tolist() == rows_of_program(tmp_path, NAMES, *options)


def test_a_ratio_is_decimal_and_numbers_are_ordered_by_value(tmp_path):
    labels = np.array([10.5, -2, 9])[LABELS]
    rows = select(FEATURES, labels, per_class=4, method="random")
    assert rows.tolist() == rows_of_program(tmp_path, labels, "--method=random", "--per-class=4")
    rows = select(FEATURES, labels, ratio=0.1)
    assert rows.tolist() == rows_of_program(tmp_path, labels, "--method=robust", "--ratio=0.1")
    assert len(select(FEATURES[:100], LABELS[:100], ratio=0.29)) == 29


def test_a_method_that_sizes_itself_needs_no_size(tmp_path):
    rows = select(FEATURES, LABELS, method="enn")
    assert rows.tolist() == rows_of_program(tmp_path, LABELS, "--method=enn")


LAYOUTS = {
    "fortran": np.asfortranarray(FEATURES),
    "strided": np.repeat(FEATURES[::-1], 2, axis=1)[::-1, ::2],
    "big-endian": FEATURES.astype(">f8"),
    "read-only": np.frombuffer(FEATURES.tobytes(), np.float32).reshape(FEATURES.shape),
    "images": FEATURES.reshape(-1, 2, 2, 2),
    "objects": FEATURES.astype(object),
    "lists": FEATURES.tolist(),
    "tensor": torch.tensor(FEATURES.T.copy(), requires_grad=True).T,
    "tensors": list(torch.tensor(FEATURES, requires_grad=True)),
    "frame": pd.DataFrame(FEATURES, index=np.arange(120)[::-1]).astype({0: "Float64"}),
    "series of vectors": pd.Series(list(FEATURES)),
    "sparse": scipy.sparse.csr_matrix(FEATURES),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_features_come_in_any_layout(layout):
    expected = select(FEATURES, LABELS, per_class=5)
    assert np.array_equal(select(LAYOUTS[layout], LABELS, per_class=5), expected)


def test_bfloat16_is_widened():
    halves = torch.tensor(FEATURES).bfloat16()
    expected = select(halves.float().numpy(), LABELS, per_class=5)
    assert np.array_equal(select(halves, LABELS, per_class=5), expected)


@pytest.mark.parametrize(
    "labels",
    [
        LABELS.tolist(),
        LABELS.astype(np.float16),
        LABELS.astype(np.uint64) + 2**63,
        LABELS.astype("S1"),
        LABELS[:, None],
        torch.tensor(LABELS),
        list(torch.tensor(LABELS)),
        pd.Series(LABELS, dtype="Int8"),
        pd.DataFrame({"label": LABELS}),
        pd.Categorical(NAMES),
        pd.Series(NAMES, dtype="string"),
        NAMES.astype(np.dtypes.StringDType()),
    ],
)
def test_labels_come_in_any_form(labels):
    expected = select(FEATURES, LABELS, per_class=5)
    assert sorted(select(FEATURES, labels, per_class=5)) == sorted(expected)


def changed(rows, row, value):
    return [*rows[:row], value, *rows[row + 1 :]]


@pytest.mark.parametrize(
    ("features", "labels", "message"),
    [
        (changed(FEATURES, 7, np.full(8, np.nan)), LABELS, "row 7 is NaN"),
        (changed(FEATURES, 7, np.full(8, 1e300)), LABELS, "row 7 is Infinity"),
        (changed(FEATURES, 7, [1, 2]), LABELS, r"row 7 of features has the shape \(2,\)"),
        (changed(FEATURES, 7, [None] * 8), LABELS, "row 7 of features has None"),
        (changed(FEATURES, 7, ["high"] * 8), LABELS, "row 7 of features has 'high'"),
        (pd.Series(changed(LABELS, 7, None), dtype="Int8").to_frame(), LABELS, "row 7"),
        (np.ma.masked_equal(FEATURES, FEATURES[7, 2]), LABELS, "row 7 of features is masked"),
        (NAMES, LABELS, "row 0 of features has '"),
        (FEATURES * 1j, LABELS, "must be real numbers"),
        (FEATURES[:, :0], LABELS, "row 0 has no features"),
        (FEATURES[:0], LABELS[:0], "no rows"),
        (None, LABELS, "must have a row for each sample"),
        (FEATURES, LABELS[:100], "row 100 has no partner"),
        (FEATURES, changed(NAMES, 7, None), "row 7 has the label None"),
        (FEATURES, changed(NAMES, 7, float("nan")), "row 7 has the label nan"),
        (FEATURES, changed(NAMES, 7, " "), "row 7 has the label ' '"),
        (FEATURES, changed(NAMES, 7, ["a", "b"]), "row 7 must have one label"),
        (FEATURES, pd.Series(changed(NAMES, 7, None), dtype="string"), "row 7 has the label"),
        (FEATURES, np.eye(3)[LABELS], "argmax"),
    ],
)
def test_bad_data_is_refused_with_its_row(features, labels, message):
    with pytest.raises(ValueError, match=message):
        select(features, labels, per_class=2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "give per_class or ratio"),
        ({"per_class": 1, "ratio": 0.5}, "not both"),
        ({"per_class": 0}, "per_class must be from 1"),
        ({"per_class": 2.5}, "per_class must be a whole number"),
        ({"ratio": 0.001}, "less than one row"),
        ({"ratio": -1}, "must be positive"),
        ({"ratio": float("nan")}, "must be a number"),
        ({"per_class": 1, "method": "best"}, "unknown method 'best'.*robust"),
        ({"per_class": 1, "threads": 0}, "threads must be from 1"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(ValueError, match=message):
        select(FEATURES, LABELS, **options)


def test_copies_a_class_of_one_and_many_classes():
    assert sorted(select(np.ones((3, 2)), ["a", "a", "b"], per_class=2)) == [0, 1, 2]
    features = np.random.default_rng(0).normal(size=(4000, 4))
    labels = np.arange(4000) // 2
    assert np.array_equal(labels[select(features, labels, per_class=1)], np.arange(2000))


def test_a_review_finds_the_wrong_labels_and_suggests_the_true_ones():
    features, labels, truth = clouds(600, wrong=0.1)
    names = np.array(["zebra", "élan", "ant"])

    review = review_labels(features, pd.Series(names[labels]))

    assert sorted(review.suspects) == np.flatnonzero(labels != truth).tolist()
    assert np.array_equal(review.suggested, names[truth])
    assert np.all(np.diff(review.support[review.suspects]) >= 0)
    assert review.support[review.suspects].max() < review.support[labels == truth].min()
    assert np.array_equal(review_labels(features, 10 - labels).suggested, 10 - truth)


def test_progress_is_shown_only_on_request(capsys):
    select(FEATURES, LABELS, per_class=5)
    assert capsys.readouterr() == ("", "")
    select(FEATURES, LABELS, per_class=5, progress=True)
    assert capsys.readouterr().err.rstrip(" \n").endswith("[####################] 100%")
