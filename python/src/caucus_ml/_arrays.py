"""Turns what users pass into NumPy arrays, and moves those to Java and back."""

import operator
import sys
from collections.abc import Callable, Iterator
from typing import Any

import jpype
import numpy as np
from numpy.typing import DTypeLike, NDArray

from caucus_ml._jvm import bridge

# A large array moves in parts, so that it needs no full copy in between, and Ctrl-C is heard.
PART_BYTES = 1 << 18
LARGEST_INT = 2**31 - 1


def whole_number(name: str, value: Any, least: int, most: int = LARGEST_INT) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise ValueError(f"{name} must be a whole number, not {value!r}") from None
    if not least <= number <= most:
        raise ValueError(f"{name} must be from {least} to {most:,}, not {number}")
    return number


def seed_of(value: Any) -> int:
    return whole_number("seed", value, -(2**63), 2**63 - 1)


def is_tensor(data: Any) -> bool:
    # Without PyTorch loaded there are no tensors, and loading it takes seconds.
    return isinstance(data, getattr(sys.modules.get("torch"), "Tensor", ()))


def rows_of(data: Any, name: str) -> Any:
    """Returns an array or a tensor as it is, and anything else as a list of its rows."""
    if hasattr(data, "toarray"):
        data = data.toarray()
    elif hasattr(data, "to_numpy"):
        data = np.asarray(data)
    if (
        getattr(data, "ndim", 1) == 0
        or isinstance(data, str | bytes | dict | set)
        or not hasattr(data, "__len__")
    ):
        raise ValueError(f"{name} must have a row for each sample, but is a {type(data).__name__}")
    if is_tensor(data) or (isinstance(data, np.ndarray) and data.dtype.kind not in "OT"):
        return data
    return list(data)


def to_numpy(data: Any, name: str) -> NDArray[Any]:
    """Takes the result of `rows_of`. Floats that NumPy has no dtype for become float32."""
    if is_tensor(data):
        torch = sys.modules["torch"]
        if data.is_floating_point() and data.dtype not in (
            torch.float16,
            torch.float32,
            torch.float64,
        ):
            data = data.float()
        return np.asarray(data.detach().to_dense().numpy(force=True))
    if np.ma.is_masked(data):
        raise ValueError(f"row {np.ma.getmaskarray(data).nonzero()[0][0]} of {name} is masked")
    if isinstance(data, np.ndarray):
        return np.asarray(data)
    rows = [to_numpy(row, name) if is_tensor(row) else row for row in data]
    try:
        return np.asarray(rows)
    except ValueError:
        shapes = (np.asarray(row, dtype=object).shape for row in rows)
        first = next(shapes)
        for row, shape in enumerate(shapes, start=1):
            if shape != first:
                raise ValueError(
                    f"row {row} of {name} has the shape {shape}, but row 0 has {first}"
                ) from None
        raise


def to_numbers(data: Any, name: str) -> NDArray[Any]:
    """Returns an array of real numbers, or names the first row that has something else."""
    rows = rows_of(data, name)
    array = to_numpy(rows, name)
    if array.dtype.kind in "biuf":
        return array
    if array.dtype.kind not in "OUS":
        raise ValueError(f"{name} must be real numbers, not {array.dtype}")
    for row, values in enumerate(rows):
        for value in np.asarray(values, dtype=object).flat:
            if isinstance(value, str | bytes) or not hasattr(value, "__float__"):
                shown = value.item() if isinstance(value, np.generic) else value
                raise ValueError(f"row {row} of {name} has {shown!r:.40}, which is not a number")
    return array.astype(np.float64)


def java_floats(array: NDArray[Any]) -> Any:
    """Copies numbers into a `float[][]`, with each row flattened."""
    # What is too large becomes infinite, which Java refuses with its row.
    with np.errstate(over="ignore"):
        return _java_rows(array, jpype.JFloat, np.float32)


def java_bytes(array: NDArray[Any]) -> Any:
    """Copies each row's bytes into a `byte[][]`."""
    return _java_rows(array, jpype.JByte, array.dtype)


def java_byte_strings(values: list[bytes]) -> Any:
    bridge("BulkRows").requireRoom(len(values), sum(map(len, values)))
    rows = jpype.JArray(jpype.JByte, 2)(len(values))
    for row, value in enumerate(values):
        rows[row] = value
    return rows


def joined_bytes(rows: Any) -> NDArray[np.uint8]:
    """Copies a Java list of equally long `byte[]` into a matrix."""
    count = rows.size()
    matrix = np.empty((count, len(rows.get(0)) if count else 0), np.uint8)
    join: Callable[[Any, int], Any] = bridge("BulkRows").join
    for start, end in _parts(matrix):
        part = join(rows.subList(start, end), matrix.shape[1])
        matrix[start:end].reshape(-1)[:] = np.frombuffer(part, np.uint8)
    return matrix


def java_ints(numbers: Any) -> Any:
    return jpype.JArray(jpype.JInt)(np.ascontiguousarray(numbers, np.int32))


def numpy_ints(java_array: Any) -> NDArray[np.int64]:
    return np.array(java_array, np.int64)


def _java_rows(array: NDArray[Any], element: Any, dtype: DTypeLike) -> Any:
    fill = bridge("BulkRows").fill
    bridge("BulkRows").requireRoom(len(array), array.size * np.dtype(dtype).itemsize)
    rows = jpype.JArray(element, 2)(len(array))
    for start, end in _parts(array):
        fill(rows, start, end, array[start:end].astype(dtype, copy=False).tobytes())
    return rows


def _parts(array: NDArray[Any]) -> Iterator[tuple[int, int]]:
    step = max(1, PART_BYTES * len(array) // max(1, array.nbytes))
    for start in range(0, len(array), step):
        yield start, min(start + step, len(array))
