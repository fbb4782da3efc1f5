"""How a memory's values become bytes. The codec's name records the format for reopening."""

import re
import sys
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from caucus_ml._arrays import (
    is_tensor,
    java_byte_strings,
    java_bytes,
    joined_bytes,
    rows_of,
    to_numbers,
    to_numpy,
)

UNDECIDED = "caucus:undecided"
STRINGS = "caucus:strings"
# NumPy has no bfloat16, so its bits are kept as two raw bytes.
BFLOAT16 = np.dtype("V2")


@dataclass(frozen=True)
class ArrayFormat:
    """Rows of one dtype and shape. A shape of None stands for vectors of any length."""

    dtype: np.dtype[Any]
    shape: tuple[int, ...] | None
    tensors: bool = False

    @property
    def codec(self) -> str:
        if self.shape is None:
            return "floats"
        shape = "x".join(map(str, self.shape))
        return f"npy:{self.dtype.str}:{shape}{':torch' if self.tensors else ''}"

    def accepts(self, other: "ValueFormat") -> bool:
        if not isinstance(other, ArrayFormat) or other.dtype != self.dtype:
            return False
        return other.shape == self.shape or (self.shape is None and len(other.shape or ()) == 1)

    def decode(self, rows: Any) -> Any:
        matrix = joined_bytes(rows)
        shape = (matrix.shape[1] // self.dtype.itemsize,) if self.shape is None else self.shape
        return self.wrap(matrix.reshape(-1).view(self.dtype).reshape(len(matrix), *shape))

    def wrap(self, array: NDArray[Any]) -> Any:
        """Returns a tensor if the values are tensors, and if the array can be one."""
        if not self.tensors or array.dtype.kind == "U":
            return array
        import torch

        if array.dtype == BFLOAT16:
            return torch.from_numpy(array.view(np.int16)).view(torch.bfloat16)
        return torch.from_numpy(array)

    def __str__(self) -> str:
        dtype = "bfloat16" if self.dtype == BFLOAT16 else self.dtype
        return f"{dtype} vectors" if self.shape is None else f"{dtype} of the shape {self.shape}"


@dataclass(frozen=True)
class ListFormat:
    """Strings, or under any other codec `bytes`."""

    codec: str

    def accepts(self, other: "ValueFormat") -> bool:
        return isinstance(other, ListFormat) and str(other) == str(self)

    def decode(self, rows: Any) -> list[Any]:
        values = [bytes(row) for row in rows]
        return [value.decode() for value in values] if self.codec == STRINGS else values

    def wrap(self, array: NDArray[Any]) -> Any:
        return array

    def __str__(self) -> str:
        return "strings" if self.codec == STRINGS else "bytes"


ValueFormat = ArrayFormat | ListFormat


def format_of(codec: str) -> ValueFormat:
    if codec == "floats":
        return ArrayFormat(np.dtype("<f4"), None)
    if codec == UNDECIDED:
        return ArrayFormat(np.dtype(np.float32), ())
    if parts := re.fullmatch(r"npy:([^:]+):([\dx]*)(:torch)?", codec):
        shape = tuple(int(length) for length in parts[2].split("x") if length)
        return ArrayFormat(np.dtype(parts[1]), shape, bool(parts[3]))
    return ListFormat(codec)


def encode(values: Any) -> tuple[ValueFormat, Any]:
    """Returns the values' own format, and their bytes as a Java `byte[][]`."""
    rows = rows_of(values, "values")
    if isinstance(rows, np.ndarray) and rows.dtype.kind == "U" and rows.ndim == 1:
        rows = rows.tolist()
    if isinstance(rows, list) and rows and isinstance(rows[0], str | bytes):
        return _encode_list(rows)

    first = rows[0] if isinstance(rows, list) and rows else rows
    array = to_numpy(rows, "values")
    if is_tensor(first) and first.dtype == sys.modules["torch"].bfloat16:
        # A bfloat16 is the upper half of its float32.
        array = (array.view(np.uint32) >> 16).astype(np.uint16).view(BFLOAT16)
    elif array.dtype.kind == "O" or (isinstance(rows, list) and array.dtype.kind in "US"):
        array = to_numbers(rows, "values")
    elif array.dtype.kind == "V":
        raise ValueError(f"values must have a plain dtype, not {array.dtype}")
    if 0 in array.shape[1:]:
        raise ValueError(f"the rows of values are empty: their shape is {array.shape[1:]}")
    return ArrayFormat(array.dtype, array.shape[1:], is_tensor(first)), java_bytes(array)


def _encode_list(values: list[Any]) -> tuple[ValueFormat, Any]:
    kind = str if isinstance(values[0], str) else bytes
    encoded = []
    for row, value in enumerate(values):
        if not isinstance(value, kind):
            raise ValueError(f"row {row} of values is {value!r:.40}, but row 0 is {kind.__name__}")
        try:
            encoded.append(value.encode() if isinstance(value, str) else value)
        except UnicodeEncodeError as error:
            raise ValueError(f"row {row} of values cannot be stored: {error}") from None
    return ListFormat(STRINGS if kind is str else "bytes"), java_byte_strings(encoded)
