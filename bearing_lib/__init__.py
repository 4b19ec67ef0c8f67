"""Checkable calculation dossiers for rolling bearings.

The names in `__all__` are the public interface and keep working in every later release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from bearing_lib.errors import BearingError, BuildError, InputError
from bearing_lib.version import __version__

if TYPE_CHECKING:
    from bearing_lib.analysis.arrays import rate_loads
    from bearing_lib.analysis.calculate import calculate
    from bearing_lib.analysis.studies.frame import study
    from bearing_lib.case.bearing import Bearing
    from bearing_lib.case.element import Element
    from bearing_lib.case.load import load_case
    from bearing_lib.case.model import Case, Lubrication, Requirements, Shaft, Step, Support
    from bearing_lib.pipeline.batch import build
    from bearing_lib.report.dossier import Dossier
    from bearing_lib.review.report.review import Review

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
    "Bearing": "case.bearing",
    "Dossier": "report.dossier",
    "Element": "case.element",
    "Review": "review.report.review",
    "build": "pipeline.batch",
    "calculate": "analysis.calculate",
    "load_case": "case.load",
    "rate_loads": "analysis.arrays",
    "study": "analysis.studies.frame",
}


def __getattr__(name: str) -> object:
    # Late imports: `bearing check` must not pay for Jupyter, nor a cached build for NumPy.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES.get(name, 'case.model')}"), name)


def __dir__() -> list[str]:
    return __all__
