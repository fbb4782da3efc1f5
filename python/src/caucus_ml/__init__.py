"""Caucus picks the samples that best represent a labelled data set, for training or replay.

`select` shrinks a data set, `review_labels` finds wrong labels, and `Memory` keeps exemplars for
replay. The modules `caucus_ml.avalanche` and `caucus_ml.imblearn` plug into those libraries.
All of the work is done in Java, in a JVM that starts at first use.
"""

from importlib.metadata import version

from caucus_ml._errors import JvmError, StorageError
from caucus_ml._jvm import start_jvm
from caucus_ml._memory import Commit, Memory
from caucus_ml._selection import LabelReview, review_labels, select
from caucus_ml._stream import Stream

__version__ = version("caucus-ml")

__all__ = [
    "Commit",
    "JvmError",
    "LabelReview",
    "Memory",
    "StorageError",
    "Stream",
    "review_labels",
    "select",
    "start_jvm",
]
