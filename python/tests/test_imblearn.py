from collections import Counter

import numpy as np
from conftest import clouds
from imblearn.pipeline import make_pipeline
from imblearn.under_sampling import RandomUnderSampler
from imblearn.utils.estimator_checks import parametrize_with_checks
from sklearn.neighbors import KNeighborsClassifier
from sklearn.utils import estimator_checks

from caucus_ml import select
from caucus_ml.imblearn import CaucusSampler

FEATURES, LABELS, TRUTH = clouds(600, wrong=0.3)


@parametrize_with_checks([CaucusSampler()])
def test_imbalanced_learns_checks(estimator, check):
    check(estimator)


@estimator_checks.parametrize_with_checks([CaucusSampler()])
def test_scikit_learns_checks(estimator, check):
    check(estimator)


def test_named_classes_keep_their_winners_and_the_others_stay_whole():
    names = np.array(["c", "b", "a"])[LABELS]
    sampler = CaucusSampler(sampling_strategy={"c": 7, "b": 0})

    features, kept = sampler.fit_resample(FEATURES, names)

    assert Counter(kept.tolist()) == {"c": 7, "a": np.sum(names == "a")}
    assert np.array_equal(features, FEATURES[sampler.sample_indices_])
    winners = select(FEATURES, LABELS, per_class=7)[:7]
    assert np.array_equal(sampler.sample_indices_[kept == "c"], winners)


def test_a_pipeline_learns_more_than_from_random_rows():
    def score(kind, **options):
        sampler = kind(sampling_strategy=dict.fromkeys(range(3), 20), **options)
        pipeline = make_pipeline(sampler, KNeighborsClassifier(1))
        return pipeline.fit(FEATURES, LABELS).score(FEATURES, TRUTH)

    assert score(CaucusSampler) > 0.95
    assert score(RandomUnderSampler, random_state=0) < 0.85
