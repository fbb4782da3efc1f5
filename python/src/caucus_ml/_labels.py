"""Reads labels, and matches them with the numbers that Java knows classes by."""

import math
import threading
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from caucus_ml._arrays import LARGEST_INT, is_tensor, rows_of, to_numpy
from caucus_ml._jvm import java

Label = int | float | str


@dataclass(frozen=True)
class Labels:
    """The different labels in the order of their first rows, and each row's index into them."""

    distinct: list[Label]
    codes: NDArray[np.intp]

    @classmethod
    def of(cls, data: Any, rows: int | None = None) -> "Labels":
        index: dict[Any, int] = {}
        codes = np.array([index.setdefault(label, len(index)) for label in _column(data)], np.intp)
        if rows is not None and len(codes) != rows:
            first = min(rows, len(codes))
            raise ValueError(f"got {len(codes)} labels for {rows} rows; row {first} has no partner")
        distinct = [_plain(label) for label in index]
        labels = cls(distinct, codes)
        for code, label in enumerate(distinct):
            if not _is_label(label):
                raise labels.refusal(
                    code, "but a label must be a finite number or a text that is not empty"
                )
        return labels

    def refusal(self, code: int, problem: str) -> ValueError:
        row = np.argmax(self.codes == code)
        return ValueError(f"row {row} has the label {self.distinct[code]!r:.40}, {problem}")

    def as_classes(self) -> tuple[NDArray[np.int32], NDArray[Any]]:
        """Numbers the classes as `caucus select` does. Returns each row's, and each one's label."""
        texts = java("java.lang.String")[:]([str(label) for label in self.distinct])
        encoding = java("dev.caucus.core.LabelEncoding").of(java("java.util.Arrays").asList(texts))
        classes = np.array(encoding.labels(), np.int32)
        first = np.unique(classes, return_index=True)[1]
        mixed = len({isinstance(label, str) for label in self.distinct}) > 1
        return classes[self.codes], np.array(self.distinct, object if mixed else None)[first]


class MemoryLabels:
    """Translates the labels of one memory, which are all whole numbers or all names."""

    def __init__(self, memory: Any) -> None:
        self._memory = memory
        self._lock = threading.Lock()
        self._numbers = {str(name): i for i, name in enumerate(memory.classNames())}
        self._names = np.array([], str)
        self._numbered = False

    def forget_unstored(self) -> None:
        """Takes the kind of labels from the stored classes. Names stay, as Java keeps them too."""
        seen = self._memory.samplesSeen()
        named = not seen or 0 <= seen.firstKey() <= seen.lastKey() < len(self._numbers)
        self._numbered = not named
        if self._numbered:
            self._numbers = {}

    def encode(self, labels: Labels) -> NDArray[np.int32]:
        """Returns each row's label in Java, and gives new names theirs."""
        with self._lock:
            named = self._check(labels)
            self._numbered |= bool(labels.distinct) and not named
            numbers = [self._number_of(label) for label in labels.distinct]
            return np.array(numbers, np.int32)[labels.codes]

    def decode(self, numbers: NDArray[np.int64]) -> NDArray[Any]:
        with self._lock:
            if len(self._names) != len(self._numbers):
                self._names = np.array(list(self._numbers))
            return self._names[numbers] if self._numbers else numbers

    def find(self, classes: Any, *, required: bool = False) -> list[int]:
        """Returns the labels in Java of some classes. Unknown names are left out, or refused."""
        if isinstance(classes, str) or not hasattr(classes, "__iter__"):
            raise ValueError(f"classes must be a list of labels, such as [{classes!r}]")
        labels = Labels.of(classes if hasattr(classes, "ndim") else list(classes))
        if not self._check(labels):
            return [int(label) for label in labels.distinct]
        names = [_normal(str(label)) for label in labels.distinct]
        for name in names:
            if required and name not in self._numbers:
                raise ValueError(f"the memory has no class {name!r}")
        return [self._numbers[name] for name in names if name in self._numbers]

    def _check(self, labels: Labels) -> bool:
        """Refuses labels that do not suit the memory, and returns whether they are names."""
        starts_with_name = bool(labels.distinct) and isinstance(labels.distinct[0], str)
        named = bool(self._numbers) or (starts_with_name and not self._numbered)
        for code, label in enumerate(labels.distinct):
            if isinstance(label, str) != named:
                kind = "strings" if named else "numbers"
                raise labels.refusal(code, f"but this memory's labels are {kind}")
            if not isinstance(label, str) and (
                label % 1 or not ~LARGEST_INT <= label <= LARGEST_INT
            ):
                raise labels.refusal(code, "but a memory's numbers must be whole and fit 32 bits")
        return named

    def _number_of(self, label: Label) -> int:
        if not isinstance(label, str):
            return int(label)
        name = label if label in self._numbers else _normal(label)
        if name not in self._numbers:
            self._numbers[name] = int(self._memory.labelOf(name))
        return self._numbers[name]


def _column(data: Any) -> list[Any]:
    rows = rows_of(data, "labels")
    if isinstance(rows, list):
        return [
            label if isinstance(label, str | int) else _only(label, row)
            for row, label in enumerate(rows)
        ]
    array = to_numpy(rows, "labels")
    if array.size != len(array):
        raise ValueError(
            f"labels have the shape {array.shape}, but must be a vector, such as their argmax"
        )
    return list(array.reshape(-1).tolist())


def _only(label: Any, row: int) -> Any:
    array = to_numpy(label, "labels") if is_tensor(label) else np.asarray(label, dtype=object)
    if array.size != 1 or isinstance(label, dict | set):
        raise ValueError(f"row {row} must have one label, but has {label!r:.40}")
    return array.item()


def _plain(label: Any) -> Any:
    if isinstance(label, np.generic):
        label = label.item()
    if isinstance(label, bytes):
        return label.decode(errors="backslashreplace")
    return int(label) if isinstance(label, bool) else label


def _is_label(label: Any) -> bool:
    if isinstance(label, str):
        return bool(_normal(label))
    return isinstance(label, int) or (isinstance(label, Real) and math.isfinite(label))


def _normal(name: str) -> str:
    return str(java("dev.caucus.core.LabelEncoding").normalize(name))
