"""The kernel's process: ipykernel, with our library imported before any notebook asks for it."""

import gc
import os
import sys

from ipykernel.iostream import OutStream


class Stream(OutStream):
    """The kernel's standard output or error, which skips a flush when nothing has been written.

    ipykernel flushes several times in each cell, and waits for a thread even with nothing to send.
    """

    _is_written = False

    def write(self, string: str) -> int | None:  # type: ignore[override]
        count = super().write(string)
        self._is_written = True
        return count

    def flush(self) -> None:
        if self._is_written:
            self._is_written = False
            super().flush()  # type: ignore[no-untyped-call]


def main() -> None:
    # Start-up is a quarter shorter without the garbage collector and a debugger that nobody can attach to.
    gc.disable()
    sys.modules["debugpy"] = None  # type: ignore[assignment]
    from ipykernel.kernelapp import IPKernelApp

    app = IPKernelApp.instance(outstream_class=f"{__package__}.in_kernel.Stream")
    app.initialize()
    _prepare()
    # Each reset collects garbage, which need not walk the libraries again.
    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()
    app.start()


def _prepare() -> None:
    import matplotlib as mpl
    from matplotlib_inline.backend_inline import set_matplotlib_formats

    import bearing_lib.report.dossier  # noqa: F401

    # Figures that a user's notebook draws come out as SVG, with the same bytes on every run.
    mpl.rcdefaults()
    mpl.rcParams["svg.hashsalt"] = "bearing"
    set_matplotlib_formats("svg", metadata={"Date": None})


def reset(folder: str) -> None:
    from IPython.core.interactiveshell import InteractiveShell

    InteractiveShell.instance().reset(new_session=False)
    os.chdir(folder)


if __name__ == "__main__":
    main()
