"""Showing the progress of a long run."""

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
    """Writes to standard error: one line that is rewritten on a terminal, or a line now and then in a log."""

    def __init__(self) -> None:
        self._done = 0
        self._start = self._last = self._heard = time.monotonic()

    def advance(self, name: str, total: int) -> None:
        self._done += 1
        self.count(self._done, total, name)

    def count(self, done: int, total: int, name: str = "") -> None:
        self._show(words("progress", done=done, total=total, name=name[:50]) if done < total else "")

    def steps(self, name: str, count: int) -> None:
        """Show how many steps of a case are done. Their total is not known until the end."""
        self._show(words("progress-steps", name=name[:50], count=count))

    def points(self, name: str, done: int, total: int) -> None:
        """Show how many points of a case's studies are done."""
        self._heard = time.monotonic()
        self._show(words("progress-points", name=name[:50], done=done, total=total) if done < total else "")

    @contextmanager
    def ticking(self) -> Iterator[None]:
        """Show the elapsed time now and then, while other processes work and have nothing to report."""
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
