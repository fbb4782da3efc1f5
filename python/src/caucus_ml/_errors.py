"""The package's exceptions, and how Java's become Python's."""

from collections.abc import Iterator
from contextlib import contextmanager

import jpype


class JvmError(RuntimeError):
    """Java cannot be used in this process. The message says why, and what to do."""


class StorageError(OSError):
    """A stored memory cannot be opened, read or changed. The message says why, and what to do."""


@contextmanager
def python_errors() -> Iterator[None]:
    """Raises what Java throws as an ordinary exception, which can be pickled and caught by type."""
    try:
        yield
    except jpype.JException as thrown:
        raise translated(thrown) from None


def translated(thrown: jpype.JException) -> Exception:
    message = str(thrown.getMessage())
    for name, kind in (
        ("dev.caucus.memory.StorageException", StorageError),
        ("java.util.concurrent.CancellationException", InterruptedError),
        ("java.lang.IllegalArgumentException", ValueError),
        ("java.lang.IllegalStateException", ValueError),
    ):
        if isinstance(thrown, jpype.JClass(name)):
            return kind(message.replace("perClass", "per_class"))
    if isinstance(thrown, jpype.JClass("java.lang.OutOfMemoryError")):
        return MemoryError(f"{message}; give Java more, as with CAUCUS_JAVA_OPTS=-Xmx16g")
    return RuntimeError(thrown.stacktrace())
