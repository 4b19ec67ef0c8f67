"""How far a long run has come, for whoever waits for it."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from bearing_lib.core.errors import printable
from bearing_lib.core.messages import words

# How long a run may be silent, in seconds, when it does not print to a terminal.
_PATIENCE = 5


class Progress:
    """On standard error: one line that is rewritten on a terminal, and a line now and then in a log."""

    def __init__(self) -> None:
        self._done = 0
        self._start = self._last = self._heard = time.monotonic()

    def advance(self, name: str, total: int) -> None:
        self._done += 1
        self.count(self._done, total, name)

    def count(self, done: int, total: int, name: str = "") -> None:
        self._show(words("progress", done=done, total=total, name=name[:50]) if done < total else "")

    def steps(self, name: str, count: int) -> None:
        """Within a case, whose length is not known before its end."""
        self._show(words("progress-steps", name=name[:50], count=count))

    def points(self, name: str, done: int, total: int) -> None:
        """Of a case's studies."""
        self._heard = time.monotonic()
        self._show(words("progress-points", name=name[:50], done=done, total=total) if done < total else "")

    @contextmanager
    def ticking(self) -> Iterator[None]:
        """For work in other processes, which may have nothing to report for long."""
        stop = threading.Event()

        def tick() -> None:
            while not stop.wait(_PATIENCE):
                if (now := time.monotonic()) - max(self._last, self._heard) > _PATIENCE:
                    self._show(words("progress-time", done=self._done, seconds=round(now - self._start)))

        thread = threading.Thread(target=tick, daemon=True)
        thread.start()
        try:
            yield
        finally:
            stop.set()
            thread.join()

    def _show(self, line: str) -> None:
        if sys.stderr.isatty():
            print(f"\r\x1b[K{printable(line)}", end="", file=sys.stderr, flush=True)
        elif line and time.monotonic() - self._last > _PATIENCE:
            print(printable(line), file=sys.stderr, flush=True)
        else:
            return
        self._last = time.monotonic()
