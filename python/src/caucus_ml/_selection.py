"""Shrinking a data set, and reviewing its labels."""

import math
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from caucus_ml._arrays import java_floats, java_ints, numpy_ints, seed_of, to_numbers, whole_number
from caucus_ml._errors import python_errors
from caucus_ml._job import run
from caucus_ml._jvm import bridge, java
from caucus_ml._labels import Labels
from caucus_ml._progress import ProgressBar

T = TypeVar("T")


def select(
    features: Any,
    labels: Any,
    *,
    per_class: int | None = None,
    ratio: float | None = None,
    method: str = "robust",
    approximate: bool = False,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> NDArray[np.int64]:
    """Selects the rows that best represent a labelled data set, as `caucus select` does.

    Args:
        features: A row of numbers for each sample: an array, a tensor, a DataFrame or a list.
            Distances are Euclidean, and nothing is rescaled.
        labels: A number or a string for each row.
        per_class: How many rows each class keeps. A smaller class keeps all of its rows.
        ratio: In place of `per_class`, the share of all rows to keep. A small class may get none.
        method: How to choose the rows. In "robust", each row votes for its near neighbours, which
            keeps wrong labels out. Others are "seqp", "herding", "kmeans" and "random", and
            `caucus select --help` lists all.
        approximate: Whether to use an approximate nearest-neighbour search. It is faster from about
            100,000 rows.
        seed: For approximate searches, and for methods that draw at random.
        threads: The most threads to use. The default is one for each core.
        progress: Whether to show a progress bar on standard error.

    Returns:
        The numbers of the kept rows, in the order in which they were chosen. With `per_class`,
        they come class by class.

    Raises:
        ValueError: For bad input. The message names the row.

    Example:
        >>> features = [[0.0], [0.1], [0.2], [5.0], [5.1], [5.2]]
        >>> select(features, ["a", "a", "a", "b", "b", "b"], per_class=1)
        array([1, 4])
    """
    if ratio is not None and not (isinstance(ratio, Real) and math.isfinite(ratio)):
        raise ValueError(f"ratio must be a number, not {ratio!r}")
    seats = 0 if per_class is None else whole_number("per_class", per_class, 1)
    with python_errors():
        plan = bridge("Selections").plan(str(method), seats, None if ratio is None else str(ratio))
    points = _Points(features, labels)
    search = _Search(approximate, seed, threads, progress)
    return numpy_ints(search.run(points, lambda election: plan.elect(election).rows()))


@dataclass(frozen=True, eq=False)
class LabelReview:
    """What `review_labels` has found.

    Attributes:
        suspects: The rows whose labels look wrong, the most doubtful first.
        support: For each row, how well the other rows support its label, from 0 to 1.
        suggested: For each row, the label that it most likely has.
    """

    suspects: NDArray[np.int64]
    support: NDArray[np.float64]
    suggested: NDArray[Any]


def review_labels(
    features: Any,
    labels: Any,
    *,
    approximate: bool = False,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> LabelReview:
    """Finds the labels that look wrong, as `caucus labels` does. The arguments are `select`'s.

    Example:
        >>> import numpy as np
        >>> noise = np.random.default_rng(0).normal(0, 0.1, (100, 2))
        >>> features = np.repeat(np.eye(2), 50, axis=0) + noise
        >>> labels = ["cat"] * 50 + ["dog"] * 50
        >>> labels[7] = "dog"
        >>> review = review_labels(features, labels)
        >>> review.suspects, review.suggested[review.suspects]
        (array([7]), array(['cat'], dtype='<U3'))
    """
    points = _Points(features, labels)
    search = _Search(approximate, seed, threads, progress)
    review = search.run(points, lambda election: java("dev.caucus.core.LabelReview").of(election))
    results, rows = bridge("RowResults"), len(points.classes)
    return LabelReview(
        numpy_ints(review.suspects()),
        np.array(results.support(review, rows), np.float64),
        points.class_labels[numpy_ints(results.suggested(review, rows))],
    )


def select_counts(
    features: Any, classes: Any, counts: Sequence[int], method: str, seed: int, threads: int | None
) -> NDArray[np.int64]:
    """Keeps `counts[c]` rows of the class c. The classes are 0, 1, 2 and so on."""
    with python_errors():
        rule = bridge("Selections").method(method)
    points = _Points(features, classes)
    search = _Search(False, seed, threads, False)
    elect = bridge("Selections").electCounts
    return numpy_ints(search.run(points, lambda election: elect(election, rule, java_ints(counts))))


class _Points:
    """A data set that has been checked and copied to Java."""

    def __init__(self, features: Any, labels: Any) -> None:
        matrix = to_numbers(features, "features")
        if len(matrix) == 0:
            raise ValueError("features has no rows")
        with python_errors():
            self.classes, self.class_labels = Labels.of(labels, len(matrix)).as_classes()
            self.java = java("dev.caucus.core.Points").of(
                java_floats(matrix), java_ints(self.classes)
            )


@dataclass(frozen=True)
class _Search:
    """How the neighbours are searched."""

    approximate: bool
    seed: int
    threads: int | None
    progress: bool

    def run(self, points: _Points, work: Callable[[Any], T]) -> T:
        """Calls `work` with the points' election."""
        bar = ProgressBar(self.progress)
        builder = java("dev.caucus.core.Election").builder(points.java)
        builder.seed(seed_of(self.seed)).progress(bar.listener)
        if self.approximate:
            builder.approximate()
        if self.threads is not None:
            builder.threads(whole_number("threads", self.threads, 1))
        election = builder.build()
        result = run(lambda: work(election), bar)
        for accuracy in election.accuracy():
            if accuracy.isPoor():
                warnings.warn(
                    f"the approximate search was inaccurate; prefer approximate=False: {accuracy}",
                    stacklevel=3,
                )
        return result
