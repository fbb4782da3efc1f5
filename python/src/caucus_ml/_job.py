"""Runs long Java calls so that Ctrl-C works.

Python handles a signal only between its own instructions, so the Java call gets a thread of its
own, and the caller's thread waits. Callbacks such as `embed` are handed back to the caller's
thread, as PyTorch keeps `no_grad`, `autocast` and the current device for each thread.
"""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from queue import Empty, SimpleQueue
from typing import Any, Generic, TypeVar, cast

import jpype

from caucus_ml._errors import translated
from caucus_ml._jvm import java, start_jvm
from caucus_ml._progress import ProgressBar

T = TypeVar("T")

POLL_SECONDS = 0.1
CANCEL_SECONDS = 1.0


def run(work: Callable[[], T], bar: ProgressBar | None = None) -> T:
    """Returns the result of `work`, which calls Java. Ctrl-C cancels it."""
    start_jvm()
    job = _Job(work)
    try:
        job.start()
        job.serve(bar)
    except BaseException:
        job.cancel()
        raise
    finally:
        if bar is not None:
            bar.finish()
    return job.outcome.result()


def on_caller(callback: Callable[[], T]) -> T:
    """From within a call that Java makes to Python, runs a callback on the thread that waits."""
    job = threading.current_thread()
    if not isinstance(job, _Job):
        raise cancellation()
    return cast(T, job.ask(callback))


def cancellation() -> BaseException:
    """What a callback throws to stop Java's work."""
    error: BaseException = java("java.util.concurrent.CancellationException")("interrupted")
    return error


class _Job(threading.Thread, Generic[T]):
    def __init__(self, work: Callable[[], T]) -> None:
        super().__init__(name="caucus", daemon=True)
        self.outcome: Future[T] = Future()
        self._work = work
        self._java_thread: Any = None
        self._cancelled = False
        # None ends each queue: the work is done, or it was cancelled.
        self._callbacks: SimpleQueue[Callable[[], Any] | None] = SimpleQueue()
        self._replies: SimpleQueue[Future[Any] | None] = SimpleQueue()
        # The first exception of a callback, and what stands for it in Java.
        self._raised: tuple[Exception, Any] | None = None

    def run(self) -> None:
        try:
            self._java_thread = java("java.lang.Thread").currentThread()
            if not self._cancelled:
                self.outcome.set_result(self._work())
        except jpype.JException as thrown:
            self.outcome.set_exception(self._python_error(thrown))
        except BaseException as error:
            self.outcome.set_exception(error)
        finally:
            java("java.lang.Thread").detach()
            self._callbacks.put(None)

    def serve(self, bar: ProgressBar | None) -> None:
        while True:
            if bar is not None:
                bar.refresh()
            try:
                callback = self._callbacks.get(timeout=POLL_SECONDS)
            except Empty:
                continue
            if callback is None:
                return
            reply: Future[Any] = Future()
            try:
                reply.set_result(callback())
            except Exception as error:
                reply.set_exception(error)
            self._replies.put(reply)

    def ask(self, callback: Callable[[], Any]) -> Any:
        self._callbacks.put(callback)
        reply = None if self._cancelled else self._replies.get()
        if reply is None:
            raise cancellation()
        try:
            return reply.result()
        except Exception as error:
            stand_in = java("java.lang.RuntimeException")(repr(error))
            self._raised = self._raised or (error, stand_in)
            raise stand_in from None

    def cancel(self) -> None:
        self._cancelled = True
        self._replies.put(None)
        if self._java_thread is not None:
            self._java_thread.interrupt()
            self.join(CANCEL_SECONDS)

    def _python_error(self, thrown: Any) -> Exception:
        if self._raised is None:
            return translated(thrown)
        original, stand_in = self._raised
        if stand_in.equals(thrown):
            return original
        error = translated(thrown)
        error.__cause__ = original
        return error
