"""An under-sampler for imbalanced-learn."""

from numbers import Integral
from typing import Any, ClassVar

import numpy as np
from imblearn.under_sampling.base import BaseUnderSampler
from sklearn.utils import _safe_indexing

from caucus_ml._selection import select_counts

__all__ = ["CaucusSampler"]


class CaucusSampler(BaseUnderSampler):
    """Under-samples so that the kept rows represent their class, and few are mislabelled.

    Distances are Euclidean, so scale the features first. A sparse matrix is made dense while the
    rows are chosen.

    Args:
        sampling_strategy: How many rows each class keeps, as in all of imbalanced-learn's
            under-samplers. By default, as many as the smallest class has.
        method: How to choose the rows, as in `caucus_ml.select`.
        seed: For methods that draw at random. The default method does not.
        threads: The most threads to use. The default is one for each core.

    Attributes:
        sample_indices_: The numbers of the kept rows.
        sampling_strategy_: How many rows each class that was under-sampled has kept.

    Example:
        >>> from imblearn.pipeline import make_pipeline
        >>> from sklearn.datasets import make_blobs
        >>> from sklearn.svm import SVC
        >>> X, y = make_blobs([450, 50], random_state=0)
        >>> pipeline = make_pipeline(CaucusSampler(), SVC()).fit(X, y)
        >>> len(pipeline[0].sample_indices_)
        100
    """

    _parameter_constraints: ClassVar[dict[str, Any]] = {
        **BaseUnderSampler._parameter_constraints,
        "method": [str],
        "seed": [Integral],
        "threads": [Integral, None],
    }

    def __init__(
        self,
        *,
        sampling_strategy: Any = "auto",
        method: str = "robust",
        seed: int = 0,
        threads: int | None = None,
    ) -> None:
        super().__init__(sampling_strategy=sampling_strategy)
        self.method = method
        self.seed = seed
        self.threads = threads

    def _fit_resample(self, X: Any, y: Any) -> tuple[Any, Any]:  # noqa: N803
        labels, classes, sizes = np.unique(y, return_inverse=True, return_counts=True)
        counts = [
            self.sampling_strategy_.get(label, size)
            for label, size in zip(labels, sizes, strict=True)
        ]
        self.sample_indices_ = select_counts(
            X, classes, counts, self.method, self.seed, self.threads
        )
        return _safe_indexing(X, self.sample_indices_), _safe_indexing(y, self.sample_indices_)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.sampler_tags.sample_indices = True
        return tags
