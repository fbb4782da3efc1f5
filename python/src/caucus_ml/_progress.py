"""A progress bar on standard error."""

import sys
import time

from caucus_ml._jvm import bridge

WIDTH = 20
SECONDS_BETWEEN_DRAWS = 0.1


class ProgressBar:
    """Shows what Java reports to `listener`. A bar that is not `shown` writes nothing."""

    def __init__(self, shown: bool) -> None:
        self.listener = bridge("LatestProgress")()
        self._shown = shown
        self._length = 0
        self._drawn_at = 0.0

    def refresh(self) -> None:
        if time.monotonic() - self._drawn_at >= SECONDS_BETWEEN_DRAWS:
            self._draw()

    def finish(self) -> None:
        self._draw()
        if self._length:
            print(file=sys.stderr)
        self._length = 0

    def _draw(self) -> None:
        report = self.listener.take() if self._shown else None
        if report is None:
            return
        share = min(1, report.done() / max(1, report.total()))
        line = (
            f"{str(report.stage()).capitalize()} [{'#' * int(WIDTH * share):{WIDTH}}] {share:4.0%}"
        )
        print(f"\r{line:{self._length}}", end="", file=sys.stderr, flush=True)
        self._length = len(line)
        self._drawn_at = time.monotonic()
