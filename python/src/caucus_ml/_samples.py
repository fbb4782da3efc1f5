"""Carries one memory's samples to Java and back."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import jpype
import numpy as np

from caucus_ml._arrays import (
    java_floats,
    java_ints,
    numpy_ints,
    rows_of,
    to_numbers,
    to_numpy,
    whole_number,
)
from caucus_ml._errors import python_errors
from caucus_ml._job import on_caller
from caucus_ml._jvm import bridge, java
from caucus_ml._labels import Labels, MemoryLabels
from caucus_ml._values import UNDECIDED, ListFormat, encode, format_of

Embed = Callable[[Any], Any]


class Samples:
    """Knows a memory's kind of values and of labels, which its first samples settle."""

    def __init__(self, memory: Any, codec: Any, seed: int) -> None:
        self._memory = memory
        self._codec = codec
        self._draws = bridge("SeededDraws")(memory, seed)
        self.labels = MemoryLabels(memory)
        self.forget_unstored()

    def forget_unstored(self) -> None:
        """Goes back to what the memory has stored, as after a first `add` that has failed."""
        self._codec.rename(self._memory.codecName())
        self.format = format_of(str(self._codec.name()))
        self.labels.forget_unstored()

    def encode(self, values: Any, labels: Any) -> Any:
        """Returns a Java list of samples."""
        own, rows = encode(values)
        column = Labels.of(labels, len(rows))
        self._check(own, rows)
        numbers = java_ints(self.labels.encode(column))
        if len(rows) and self._codec.name() == UNDECIDED:
            self._codec.rename(own.codec)
            self.format = own
        return java("dev.caucus.memory.Sample").listOf(numbers, rows)

    def replacements(self, ids: Any, values: Any) -> list[tuple[Any, Any]]:
        own, rows = encode(values)
        self._check(own, rows)
        java_ids = ids_of(ids)
        if len(java_ids) != len(rows):
            raise ValueError(f"got {len(java_ids)} ids for {len(rows)} values")
        return list(zip(java_ids, rows, strict=True))

    def draw(
        self,
        sampler: Any,
        count: int,
        balanced: bool,
        classes: Iterable[Any] | None,
        return_ids: bool,
    ) -> tuple[Any, ...]:
        with python_errors():
            if classes is not None:
                sampler = sampler.ofClasses(java_ints(self.labels.find(classes)))
            batch = self._draws.draw(
                sampler.balanced() if balanced else sampler, whole_number("count", count, 0)
            )
            return self.columns(batch.values(), batch.labels(), batch.ids() if return_ids else None)

    def columns(self, values: Any, labels: Any, ids: Any | None) -> tuple[Any, ...]:
        columns = self.format.decode(values), self.decode_labels(labels)
        return columns if ids is None else (*columns, numpy_ints(ids))

    def decode_labels(self, labels: Any) -> Any:
        return self.format.wrap(self.labels.decode(numpy_ints(labels)))

    def embedder(self, embed: Embed | None) -> Any:
        """Returns a Java `Embedder`. Without `embed`, the values are their own features."""

        def features_of(rows: Any) -> Any:
            values = self.format.decode(rows)
            if embed is not None:
                return java_floats(to_numbers(embed(values), "the result of embed"))
            if isinstance(self.format, ListFormat):
                raise ValueError(f"{self.format} need features: pass embed")
            return java_floats(to_numbers(values, "values"))

        return callback("dev.caucus.memory.Embedder", "embed", features_of)

    def _check(self, own: Any, rows: Any) -> None:
        if len(rows) and self._codec.name() != UNDECIDED and not self.format.accepts(own):
            raise ValueError(f"the memory holds {self.format}, but these values are {own}")


def callback(interface: str, method: str, function: Callable[..., Any]) -> Any:
    """Returns a Java object whose method runs a function on the thread that waits for Java."""
    return jpype.JProxy(
        java(interface), {method: lambda *arguments: on_caller(lambda: function(*arguments))}
    )


def ids_of(ids: Any) -> list[Any]:
    array = to_numpy(rows_of(ids, "ids"), "ids")
    if array.size and (array.ndim != 1 or not np.issubdtype(array.dtype, np.integer)):
        raise ValueError("ids must be a vector of whole numbers")
    return [jpype.JLong(each) for each in array.tolist()]


def java_metadata(metadata: Mapping[str, Any] | None) -> Any:
    entries = java("java.util.HashMap")()
    for key, value in (metadata or {}).items():
        entries.put(str(key), str(value))
    return entries
