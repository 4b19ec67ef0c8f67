"""Checkable calculation dossiers for rolling bearings.

The names in `__all__` are the public interface and keep working in every later release.
"""

from typing import TYPE_CHECKING

from bearing_lib.core.errors import BearingError, BuildError, InputError
from bearing_lib.version import __version__

if TYPE_CHECKING:
    from bearing_lib.case import Case, load_case
    from bearing_lib.engine.arrays import rate_loads
    from bearing_lib.engine.calculate import calculate
    from bearing_lib.engine.studies import study
    from bearing_lib.model.bearing import Bearing
    from bearing_lib.model.duty import Lubrication, Step
    from bearing_lib.model.results import Requirements
    from bearing_lib.model.shaft import Element, Shaft, Support
    from bearing_lib.pipeline.batch import build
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

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # The imports are late, so that `bearing check` does not pay for Jupyter, nor `--version` for NumPy.
        match name:
            case "Case" | "load_case":
                from bearing_lib import case as module
            case "Bearing":
                from bearing_lib.model import bearing as module
            case "Element" | "Shaft" | "Support":
                from bearing_lib.model import shaft as module
            case "Lubrication" | "Step":
                from bearing_lib.model import duty as module
            case "Requirements":
                from bearing_lib.model import results as module
            case "calculate":
                from bearing_lib.engine import calculate as module
            case "rate_loads":
                from bearing_lib.engine import arrays as module
            case "study":
                from bearing_lib.engine import studies as module
            case "Dossier":
                from bearing_lib.report import dossier as module
            case "build":
                from bearing_lib.pipeline import batch as module
            case "Review":
                from bearing_lib.review import change_report as module
            case _:
                raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(module, name)


def __dir__() -> list[str]:
    return __all__
