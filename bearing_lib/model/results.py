"""The results by name, in the order of `results.json`. One that was not calculated is None.

While they are worked out they hold any `Value`, and in a result they hold floats.
"""

import inspect
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Generic, Literal, TypeAlias, TypeVar

from bearing_lib.formula.expression import Number, V

_N = TypeVar("_N", bound=Number)

# The lives that add up by damage, and the values whose largest over the duty counts.
Life: TypeAlias = Literal["L10", "Lnm", "L10r", "Lnmr"]
Peak: TypeAlias = Literal["P0"]

Force: TypeAlias = Annotated[V | None, "N"]
Revolutions: TypeAlias = Annotated[V | None, "Mrev"]
Hours: TypeAlias = Annotated[V | None, "h"]
Length: TypeAlias = Annotated[V | None, "mm"]
Stress: TypeAlias = Annotated[V | None, "MPa"]
Frequency: TypeAlias = Annotated[V | None, "Hz"]

_AT_REST = {"P0", "dr", "da", "tilt", "M", "Q_max", "p_inner", "p_outer", "shoulder_needed", "k_r", "k_a"}


def limited(value: Number) -> float | None:
    """JSON has no infinity, and no NaN for a margin that there is not."""
    return float(value) if math.isfinite(value) else None


@dataclass
class Values(Generic[V]):
    def to_dict(self) -> dict[str, V]:
        """Those that there are."""
        return {key: value for key in self.__dataclass_fields__ if (value := getattr(self, key)) is not None}

    def converted(self, convert: Callable[[V], _N]) -> dict[str, _N]:
        """As numbers. NaN, by which an array marks a gap, counts as none."""
        numbers = {key: convert(value) for key, value in self.to_dict().items()}
        return {key: n for key, n in numbers.items() if not (isinstance(n, float) and math.isnan(n))}

    @classmethod
    def annotations(cls) -> dict[str, tuple[str, ...]]:
        """What the class says of each value beside its type, such as its unit."""
        hints = inspect.get_annotations(cls).items()
        return {key: hint.__metadata__ for key, hint in hints if hasattr(hint, "__metadata__")}


@dataclass
class StepValues(Values[V]):
    """Of one bearing in a step. `kappa` is before its cap, and `xi` is the eC·Cu/P that aISO was read at."""

    e: V | None = None
    X: V | None = None
    Y: V | None = None
    P: Force[V] = None
    P0: Force[V] = None
    L10: Revolutions[V] = None
    L10h: Hours[V] = None
    nu: Annotated[V | None, "mm²/s"] = None
    nu1: Annotated[V | None, "mm²/s"] = None
    kappa: V | None = None
    eC: V | None = None
    xi: V | None = None
    aISO: V | None = None
    Lnm: Revolutions[V] = None
    f_cage: Frequency[V] = None
    f_outer: Frequency[V] = None
    f_inner: Frequency[V] = None
    f_spin: Frequency[V] = None
    # Inside the bearing. `da` is from the centred place, and `M` is the whole set's.
    dr: Length[V] = None
    da: Length[V] = None
    tilt: Annotated[V | None, "°"] = None
    M: Annotated[V | None, "N·mm"] = None
    Q_max: Force[V] = None
    p_inner: Stress[V] = None
    p_outer: Stress[V] = None
    shoulder_needed: Length[V] = None
    k_r: Annotated[V | None, "N/mm"] = None
    k_a: Annotated[V | None, "N/mm"] = None
    L10r: Revolutions[V] = None
    Lnmr: Revolutions[V] = None

    def at_rest(self) -> "StepValues[V]":
        """Those that a standstill has too."""
        return StepValues(**{key: value for key, value in self.to_dict().items() if key in _AT_REST})


@dataclass
class BearingValues(Values[V]):
    """Of one bearing or set over the duty. `P`, `n` and `aISO` are means; `P0` is the worst step's."""

    C: Force[V] = None
    C0: Force[V] = None
    Cu: Force[V] = None
    P0: Force[V] = None
    S0: V | None = None
    P: Force[V] = None
    n: Annotated[V | None, "r/min"] = None
    L10: Revolutions[V] = None
    L10h: Hours[V] = None
    a1: V | None = None
    aISO: V | None = None
    Lnm: Revolutions[V] = None
    Lnmh: Hours[V] = None
    Ca_adjusted: Force[V] = None
    C0a_adjusted: Force[V] = None
    # These are of one bearing, also in a set.
    C_required: Force[V] = None
    C_required_system: Force[V] = None
    C0_required: Force[V] = None
    # The least that keep the case within the standards, where these are above the required ones.
    C_load_limit: Force[V] = None
    C0_load_limit: Force[V] = None
    # Radial, in operation: the probable range, and the one of the worst case.
    clearance_min: Length[V] = None
    clearance_mean: Length[V] = None
    clearance_max: Length[V] = None
    clearance_worst_min: Length[V] = None
    clearance_worst_max: Length[V] = None
    hoop_stress: Stress[V] = None
    # Each is the worst of those at the least, the mean and the largest clearance.
    L10r: Revolutions[V] = None
    L10rh: Hours[V] = None
    Lnmr: Revolutions[V] = None
    Lnmrh: Hours[V] = None
    Pref: Force[V] = None
    p_max: Stress[V] = None
    shoulder_needed: Length[V] = None

    def lives(self) -> list[Life]:
        """Those whose damage is known, with or without C. The last one's worst step is worked through."""
        if self.P is None:
            return []
        return ["L10"] if self.Lnm is None and self.aISO is None else ["L10", "Lnm"]


@dataclass
class SystemValues(Values[V]):
    """Of a shaft's two bearings together."""

    system_L10: Revolutions[V] = None
    system_L10h: Hours[V] = None
