"""The installed software that has a hand in a dossier."""

import hashlib
import sys
from contextlib import suppress
from functools import cache
from importlib import metadata

from bearing_lib import shipped_files
from bearing_lib.report.hashes import sha256_of_tree, template_files
from bearing_lib.version import __version__

# Each of these has a hand in a dossier's bytes.
LIBRARIES = (
    "numpy",
    "scipy",
    "pandas",
    "matplotlib",
    "pydantic",
    "ruamel.yaml",
    "python-calamine",
    "papermill",
    "nbformat",
    "nbconvert",
    "jinja2",
    "markdown-it-py",
    "latex2mathml",
    "typst",
)
# What else an installation needs to draw the same figures and run the notebook, years later.
PINNED = (
    "click",
    "contourpy",
    "cycler",
    "filelock",
    "fonttools",
    "ipykernel",
    "ipython",
    "jupyter-client",
    "jupyter-core",
    "kiwisolver",
    "markupsafe",
    "matplotlib-inline",
    "mdit-py-plugins",
    "nbclient",
    "pillow",
    "pyparsing",
    "pypdf",
    "pyzmq",
    "rich",
    "tornado",
    "traitlets",
    "typer",
)


@cache
def versions() -> dict[str, str]:
    """Ours carries a digest of the code, as two installs from git may share a version number."""
    package, notebooks = shipped_files.PACKAGE, [shipped_files.NOTEBOOK, shipped_files.REVIEW]
    sources = [file for pattern in ("*.py", "*.toml", "*.csv") for file in package.rglob(pattern)]
    sources = [file for file in sources if "shipped" not in file.relative_to(package).parts]
    parts = (
        sha256_of_tree(package, sources),
        sha256_of_tree(shipped_files.TEMPLATES, template_files(shipped_files.TEMPLATES)),
        sha256_of_tree(notebooks[0].parent, notebooks),
    )
    code = hashlib.sha256("".join(parts).encode()).hexdigest()[:10]
    ours = {"bearing_lib": f"{__version__}+{code}", "python": "{}.{}".format(*sys.version_info)}
    return ours | {name: metadata.version(name) for name in LIBRARIES}


@cache
def pins() -> dict[str, str]:
    """They are in `record.json`, but not on the pages or in the fingerprint."""
    found = {}
    for name in PINNED:
        # A library may stop using another.
        with suppress(metadata.PackageNotFoundError):
            found[name] = metadata.version(name)
    return found
