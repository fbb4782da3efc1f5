"""The exemplar memory."""

import os
import threading
import weakref
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NoReturn, TypeVar

import jpype
import numpy as np

from caucus_ml._arrays import java_floats, numpy_ints, seed_of, to_numbers, whole_number
from caucus_ml._errors import JvmError, python_errors
from caucus_ml._job import run
from caucus_ml._jvm import bridge, java, start_jvm
from caucus_ml._progress import ProgressBar
from caucus_ml._samples import Embed, Samples, ids_of, java_metadata
from caucus_ml._stream import Stream

T = TypeVar("T")


@dataclass(frozen=True)
class Commit:
    """What a change of a `Memory` did.

    Attributes:
        number: The commit's number. A new memory is at 0.
        added: How many samples became exemplars.
        dropped: How many exemplars left.
    """

    number: int
    added: int
    dropped: int


class Memory:
    """Keeps a few samples of every class for replay: the exemplars.

    Each change is one atomic commit. If it fails, or the process is killed, the memory stays
    at its last commit.

    The first values decide what the memory holds: rows of an array or a tensor, with one dtype and
    shape; or strings; or `bytes`. It gives them back in that form, also after reopening. Labels are
    all whole numbers or all strings.

    Args:
        path: The memory's folder, which is created if it is missing. Without one, the memory
            lasts until it is closed.
        capacity: The most exemplars of all classes together. A new memory needs this or
            `per_class`. A stored one remembers it.
        per_class: The most exemplars of each class.
        method: How to choose the exemplars, as in `select`. It is not stored, so give it each time.
        normalize: Whether features are scaled to length 1. A new memory does so by default, and a
            stored one remembers it.
        balance_arrivals: If a class comes in several calls of `add`, such as one for each domain,
            whether to keep equally many exemplars from each. By default, larger ones get more.
        approximate: Whether to use an approximate nearest-neighbour search. It is faster from about
            100,000 samples.
        batch_size: The most values that `embed` gets at once.
        seed: For selection and for `sample`. The draws that follow a commit depend only on the
            seed and on that commit, so a resumed run draws what an uninterrupted one does.
        threads: The most threads that selection uses. The default is one for each core.
        progress: Whether `add` and `classify` show a progress bar on standard error.
        read_only: Opens the last commit for reading, even while another process writes.

    Raises:
        StorageError: If the folder is in use, damaged, or not a memory.

    Example:
        >>> import numpy as np
        >>> images = np.random.default_rng(0).integers(0, 256, (100, 3, 32, 32), np.uint8)
        >>> with Memory(capacity=20) as memory:
        ...     memory.add(images, np.arange(100) % 4, embed=lambda batch: batch.mean(axis=(2, 3)))
        ...     replayed, labels = memory.sample(8)
        Commit(number=1, added=20, dropped=0)
        >>> replayed.shape, replayed.dtype
        ((8, 3, 32, 32), dtype('uint8'))
    """

    def __init__(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        capacity: int | None = None,
        per_class: int | None = None,
        method: str = "robust",
        normalize: bool | None = None,
        balance_arrivals: bool = False,
        approximate: bool = False,
        batch_size: int = 256,
        seed: int = 0,
        threads: int | None = None,
        progress: bool = False,
        read_only: bool = False,
    ) -> None:
        if read_only and path is None:
            raise ValueError("read_only needs the path of a stored memory")
        self._bar = ProgressBar(progress)
        self._read_only = read_only
        self._stream: Stream | None = None
        self._turn = threading.RLock()
        self._changing = False
        with python_errors():
            codec = bridge("EncodedValues")()
            builder = java("dev.caucus.memory.ExemplarMemory").builder(codec)
            _set_budget(builder, capacity, per_class)
            builder.selector(bridge("Selections").method(str(method)).selector())
            builder.balanceArrivals(bool(balance_arrivals)).batchSize(
                whole_number("batch_size", batch_size, 1)
            )
            builder.seed(seed_of(seed)).progress(self._bar.listener)
            if normalize is not None:
                builder.normalize(bool(normalize))
            if approximate:
                builder.approximate()
            if threads is not None:
                builder.threads(whole_number("threads", threads, 1))
            if path is None:
                self._opened = builder.onHeap()
            else:
                folder = _java_path(path)
                codec.nameAfter(folder)
                self._opened = builder.openReadOnly(folder) if read_only else builder.open(folder)
            weakref.finalize(self, _release, self._opened).atexit = False
            self._samples = Samples(self._opened, codec, seed_of(seed))

    def add(
        self,
        values: Any,
        labels: Any,
        *,
        embed: Embed | None = None,
        metadata: Mapping[str, Any] | None = None,
    ) -> Commit:
        """Chooses exemplars among new samples, and shrinks the other classes to make room.

        Args:
            values: What to keep of each sample, such as its image.
            labels: A whole number or a string for each.
            embed: Turns a batch of values into a matrix of features. It gets the new samples and
                the stored exemplars, on the calling thread. Without it, the values are their own
                features.
            metadata: Stored as text in the same commit, such as the name of a checkpoint.
        """

        def add() -> Commit:
            first = self._java.samplesSeen().isEmpty() and self._stream is None
            try:
                change = self._java.change().add(self._samples.encode(values, labels))
                return self._commit(
                    change.metadata(java_metadata(metadata)), self._samples.embedder(embed)
                )
            except Exception:
                if first:
                    self._samples.forget_unstored()
                raise

        return self._in_turn(add)

    def sample(
        self,
        count: int,
        *,
        balanced: bool = False,
        classes: Iterable[Any] | None = None,
        return_ids: bool = False,
    ) -> tuple[Any, ...]:
        """Draws `count` different exemplars, or all if there are fewer.

        Args:
            count: How many to draw.
            balanced: Whether they are spread evenly over the classes.
            classes: The labels to draw from. The default is all.
            return_ids: Whether to return the exemplars' ids too, for `replace` and `remove`.

        Returns:
            The values and the labels, and then any ids.
        """
        return self._samples.draw(self._java.sampler(), count, balanced, classes, return_ids)

    def exemplars(
        self, classes: Iterable[Any] | None = None, *, return_ids: bool = False
    ) -> tuple[Any, ...]:
        """Returns all exemplars, or those of some classes, in the form of `sample`.

        They come class by class, and within a class in the order in which they were chosen.
        """
        with python_errors(), self._java.snapshot() as view:
            values, labels, ids = java("java.util.ArrayList")(), [], []
            for label in view.classes() if classes is None else self._samples.labels.find(classes):
                if view.size(label):
                    values.addAll(view.exemplars(label))
                    labels += [int(label)] * view.size(label)
                    ids += numpy_ints(view.ids(label)).tolist()
            return self._samples.columns(values, labels, ids if return_ids else None)

    def classify(self, features: Any, *, embed: Embed | None = None) -> Any:
        """Returns for each row of features the label of the nearest class mean, as iCaRL does.

        Each call passes all exemplars through `embed`, so classify many rows at once.
        """
        with python_errors():
            memory, embedder = self._java, self._samples.embedder(embed)
            rows = java_floats(to_numbers(features, "features"))
        found = run(
            lambda: bridge("RowResults").classify(memory.nearestMean(embedder), rows), self._bar
        )
        return self._samples.decode_labels(found)

    def replace(self, ids: Any, values: Any) -> Commit:
        """Gives exemplars new values, such as the same images with newer logits."""

        def replace() -> Commit:
            change = self._java.change()
            for exemplar, value in self._samples.replacements(ids, values):
                change.replace(exemplar, value)
            return self._commit(change, None)

        return self._in_turn(replace)

    def remove(
        self, ids: Any = (), *, classes: Iterable[Any] = (), embed: Embed | None = None
    ) -> Commit:
        """Removes exemplars by their ids, or whole classes. Their data is deleted from the files.

        With `embed`, the classes that lose exemplars keep their true means for `classify`.
        """

        def remove() -> Commit:
            change = self._java.change()
            for exemplar in ids_of(ids):
                change.remove(exemplar)
            for label in self._samples.labels.find(classes, required=True):
                change.removeClass(label)
            return self._commit(change, embed and self._samples.embedder(embed))

        return self._in_turn(remove)

    def resize(
        self,
        *,
        capacity: int | None = None,
        per_class: int | None = None,
        embed: Embed | None = None,
    ) -> Commit:
        """Changes the budget. A lower one drops the exemplars that were chosen last in each class.

        With `embed`, the classes that lose exemplars keep their true means for `classify`.
        """
        if capacity is None and per_class is None:
            raise ValueError("give capacity or per_class")

        def resize() -> Commit:
            change = self._java.change()
            _set_budget(change, capacity, per_class)
            return self._commit(change, embed and self._samples.embedder(embed))

        return self._in_turn(resize)

    def stream(
        self,
        *,
        embed: Embed | None = None,
        policy: Literal["elected", "balanced", "reservoir"] = "elected",
        window: int | None = None,
        before_commit: Callable[[], Mapping[str, Any] | None] | None = None,
    ) -> Stream:
        """Opens a `Stream`, for samples that come a few at a time. The memory needs a `capacity`.

        Args:
            embed: As for `add`. Only the policy "elected" uses features.
            policy: "elected" balances the classes, and keeps most wrong labels out. "balanced"
                keeps a random sample of each class, and "reservoir" one of the whole stream.
            window: How many samples wait for one commit. The default follows from the capacity.
            before_commit: Called before each commit, and may return metadata for it. This is the
                place to save a checkpoint.
        """

        def open_stream() -> Stream:
            self._stream = Stream(self, embed, policy, window, before_commit)
            return self._stream

        return self._in_turn(open_stream)

    def backup(self, path: str | os.PathLike[str]) -> None:
        """Writes the present commit into a new or empty folder, as a memory of its own."""
        run(lambda: self._java.backup(_java_path(path)))

    @property
    def classes(self) -> np.ndarray[Any, Any]:
        """The labels of the classes that have exemplars."""
        with python_errors():
            return self._samples.labels.decode(numpy_ints(self._java.classes()))

    @property
    def metadata(self) -> dict[str, str]:
        """What the commits have carried, with the latest value of each key."""
        with python_errors():
            return {str(key): str(value) for key, value in self._java.metadata().items()}

    def __len__(self) -> int:
        """The number of exemplars."""
        with python_errors():
            return int(self._java.size())

    def close(self) -> None:
        """Closes an open stream, and frees the folder for the next writer."""
        try:
            if self._stream is not None:
                self._stream.close()
        finally:
            self._in_turn(lambda: run(self._java.close), writes=False)

    def __enter__(self) -> "Memory":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Memory cannot be pickled or copied; give it a path, and open that again")

    @property
    def _java(self) -> Any:
        start_jvm()
        return self._opened

    def _in_turn(self, change: Callable[[], T], *, writes: bool = True) -> T:
        """Lets changes take turns. One from within a callback would wait for its own caller."""
        start_jvm()
        if writes and self._read_only:
            raise ValueError("the memory was opened with read_only=True")
        with self._turn, python_errors():
            if self._changing:
                raise ValueError("the memory cannot be changed or closed during its own commit")
            self._changing = True
            try:
                return change()
            finally:
                self._changing = False

    def _commit(self, change: Any, embedder: Any | None) -> Commit:
        done = run(
            lambda: change.commit() if embedder is None else change.commit(embedder), self._bar
        )
        return Commit(int(done.number()), int(done.added()), int(done.dropped()))


def _set_budget(target: Any, capacity: int | None, per_class: int | None) -> None:
    if capacity is not None and per_class is not None:
        raise ValueError("give capacity or per_class, not both")
    if capacity is not None:
        target.capacity(whole_number("capacity", capacity, 0))
    if per_class is not None:
        target.perClass(whole_number("per_class", per_class, 0))


def _java_path(path: str | os.PathLike[str]) -> Any:
    # Java's working folder does not follow os.chdir.
    return java("java.io.File")(str(Path(path).absolute())).toPath()


def _release(memory: Any) -> None:
    """Frees the folder of a memory that was dropped without being closed."""
    with suppress(JvmError, jpype.JException, jpype.JVMNotRunning):
        start_jvm()
        memory.close()
