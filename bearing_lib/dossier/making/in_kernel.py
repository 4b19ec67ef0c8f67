"""What runs inside a kernel before and after a notebook."""

import gc
import os

import matplotlib as mpl
from IPython.core.interactiveshell import InteractiveShell
from matplotlib_inline.backend_inline import set_matplotlib_formats

import bearing_lib.report.dossier  # noqa: F401  (imported now, so that a notebook need not wait for it)


def prepare() -> None:
    # Users' own figures come out as SVG, and the same each time.
    mpl.rcdefaults()
    mpl.rcParams["svg.hashsalt"] = "bearing"
    set_matplotlib_formats("svg", metadata={"Date": None})
    # Each reset collects garbage, which need not walk the libraries again.
    gc.collect()
    gc.freeze()


def reset(folder: str) -> None:
    InteractiveShell.instance().reset(new_session=False)
    os.chdir(folder)
