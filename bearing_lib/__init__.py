"""Checkable calculation dossiers for rolling bearings.

The names in `__all__` are the public interface and keep working in every later release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from bearing_lib.core.errors import BearingError, BuildError, InputError
from bearing_lib.version import __version__

if TYPE_CHECKING:
    from bearing_lib.engine.arrays import rate_loads
    from bearing_lib.engine.calculate import calculate
    from bearing_lib.engine.studies import study
    from bearing_lib.model.bearing import Bearing
    from bearing_lib.model.case import Case, Lubrication, Requirements, Shaft, Step, Support
    from bearing_lib.model.shaft import Element
    from bearing_lib.pipeline.batch import build
    from bearing_lib.reading.case_file import load_case
    from bearing_lib.report.dossier import Dossier
    from bearing_lib.review.change_report import Review

__all__ = [
    "Bearing",
    "BearingError",
    "BuildError",
    "Case",
    "Dossier",
    "Element",
    "InputError",
    "Lubrication",
    "Requirements",
    "Review",
    "Shaft",
    "Step",
    "Support",
    "__version__",
    "build",
    "calculate",
    "load_case",
    "rate_loads",
    "study",
]

_HOMES = {
    "Bearing": "model.bearing",
    "Dossier": "report.dossier",
    "Element": "model.shaft",
    "Review": "review.change_report",
    "build": "pipeline.batch",
    "calculate": "engine.calculate",
    "load_case": "reading.case_file",
    "rate_loads": "engine.arrays",
    "study": "engine.studies",
}


def __getattr__(name: str) -> object:
    # Late imports: `bearing check` must not pay for Jupyter, nor a cached build for NumPy.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES.get(name, 'model.case')}"), name)


def __dir__() -> list[str]:
    return __all__
