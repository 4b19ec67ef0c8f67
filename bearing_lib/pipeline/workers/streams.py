"""The kernel's standard output and error."""

from ipykernel.iostream import OutStream


class Stream(OutStream):
    """ipykernel flushes both several times in each cell, and waits for a thread even with nothing to send."""

    _is_written = False

    def write(self, string: str) -> int | None:  # type: ignore[override]
        count = super().write(string)
        self._is_written = True
        return count

    def flush(self) -> None:
        if self._is_written:
            self._is_written = False
            super().flush()  # type: ignore[no-untyped-call]
