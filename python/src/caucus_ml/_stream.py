"""The stream that feeds a memory a few samples at a time."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeVar

from caucus_ml._arrays import whole_number
from caucus_ml._job import cancellation, run
from caucus_ml._jvm import java, start_jvm
from caucus_ml._samples import Embed, callback, ids_of, java_metadata

if TYPE_CHECKING:
    from caucus_ml._memory import Memory

T = TypeVar("T")


class Stream:
    """Feeds a `Memory` a few samples at a time. `Memory.stream` opens one.

    Offered samples wait in a buffer, the window, and can be replayed right away. When the window is
    full, one commit stores those that the policy keeps. A crash loses at most the current window,
    and `position` says where to resume. While a stream is open, nothing else can change its memory.

    Example:
        >>> import numpy as np
        >>> from caucus_ml import Memory
        >>> features, labels = np.random.default_rng(0).normal(size=(400, 8)), np.arange(400) % 2
        >>> with Memory(capacity=100) as memory, memory.stream() as stream:
        ...     for start in range(stream.position, 400, 10):
        ...         replayed, replayed_labels = stream.sample(10)
        ...         stream.offer(features[start : start + 10], labels[start : start + 10])
        ...     stream.position
        400
    """

    def __init__(
        self,
        memory: "Memory",
        embed: Embed | None,
        policy: str,
        window: int | None,
        before_commit: Callable[[], Mapping[str, Any] | None] | None,
    ) -> None:
        self._memory = memory
        self._samples = memory._samples
        self._interrupted = False
        policies = java("dev.caucus.memory.StreamPolicy")
        choices = {
            "elected": policies.elected(self._samples.embedder(embed)),
            "balanced": policies.balancedReservoir(),
            "reservoir": policies.reservoir(),
        }
        if policy not in choices:
            raise ValueError(f"unknown policy {policy!r}; choose from {', '.join(choices)}")
        chosen = choices[policy]
        self._opened = memory._java.stream(
            chosen if window is None else chosen.withWindow(whole_number("window", window, 1))
        )
        if before_commit is not None:
            supplier = callback(
                "java.util.function.Supplier", "get", lambda: java_metadata(before_commit())
            )
            self._opened.beforeCommit(supplier)

    def offer(self, values: Any, labels: Any) -> None:
        """Offers samples, in their order, and commits whenever the window is full.

        Raises:
            ValueError: Also if `embed` has failed on some values. The stream goes on without them.
        """
        self._call(
            lambda: self._samples.encode(values, labels),
            lambda samples: self._opened.offer(samples),
        )

    def sample(
        self,
        count: int,
        *,
        balanced: bool = False,
        classes: Iterable[Any] | None = None,
        return_ids: bool = False,
    ) -> tuple[Any, ...]:
        """As `Memory.sample`, from the exemplars and the window together."""
        start_jvm()
        return self._samples.draw(self._opened.sampler(), count, balanced, classes, return_ids)

    def replace(self, ids: Any, values: Any) -> None:
        """As `Memory.replace`, with the next commit. An id that has left meanwhile is skipped."""
        self._call(
            lambda: self._samples.replacements(ids, values),
            lambda pairs: [self._opened.replace(*pair) for pair in pairs],
        )

    def remove(self, ids: Any) -> None:
        """As `Memory.remove`, with the next commit. An id that has left meanwhile is skipped."""
        self._call(
            lambda: ids_of(ids), lambda all_ids: [self._opened.remove(each) for each in all_ids]
        )

    @property
    def position(self) -> int:
        """How many samples streams have offered to this memory. After a crash, resume there."""
        start_jvm()
        return int(self._opened.position())

    def flush(self) -> None:
        """Commits now, without waiting for the window to fill."""
        self._call(lambda: None, lambda _: self._opened.flush())

    def close(self) -> None:
        """Commits the open window, unless Ctrl-C has just interrupted that commit."""

        def close() -> None:
            if self._memory._stream is not self:
                return
            self._memory._stream = None
            if self._interrupted:
                # Outside of `run`, each callback cancels the commit.
                with suppress(type(cancellation())):
                    self._opened.close()
            else:
                run(self._opened.close)

        self._memory._in_turn(close)

    def __enter__(self) -> "Stream":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _call(self, prepare: Callable[[], T], work: Callable[[T], object]) -> None:
        def call() -> None:
            prepared = prepare()
            self._interrupted = False
            try:
                run(lambda: work(prepared))
            except KeyboardInterrupt:
                self._interrupted = True
                raise

        self._memory._in_turn(call)
