"""The results by name, in the order of `results.json`, and the requirements that a case may set on them.

A result that was not calculated is None. While results are worked out they hold any `Value`, and afterwards
they hold floats.
"""

import inspect
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Annotated, Any, Generic, Literal, TypeAlias, TypeVar, Unpack

from bearing_lib.core import units
from bearing_lib.core.declarations import Lifetime, Measure, MeasureOptions, Output, Role, declared_name
from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Number, V
from bearing_lib.model.fields import Model
from bearing_lib.standards.iso76.ratings import least_safety_factor
from bearing_lib.standards.kinds import Kind

_N = TypeVar("_N", bound=Number)
_SAFETY_LEVELS = ("quiet", "normal", "shock")

# The name of a life that adds up by damage, such as L10; and of a value whose largest counts, such as P0.
Life: TypeAlias = str
Peak: TypeAlias = str


def finite_or_none(value: Number) -> float | None:
    """JSON has no infinity, and no NaN for a margin that does not exist."""
    return float(value) if math.isfinite(value) else None


@dataclass
class Values(Generic[V]):
    @classmethod
    @cache
    def declarations(cls) -> dict[str, Output]:
        return {key: hint.__metadata__[0] for key, hint in inspect.get_annotations(cls).items()}

    @classmethod
    def name_of(cls, key: str) -> Message:
        return declared_name(cls, key, cls.declarations()[key].symbol)

    def to_dict(self) -> dict[str, V]:
        """The results that were calculated."""
        return {key: value for key in self.__dataclass_fields__ if (value := getattr(self, key)) is not None}

    def converted(self, convert: Callable[[V], _N]) -> dict[str, _N]:
        """The results as numbers. NaN, by which an array marks a gap, counts as not calculated."""
        numbers = {key: convert(value) for key, value in self.to_dict().items()}
        return {key: n for key, n in numbers.items() if not (isinstance(n, float) and math.isnan(n))}


@dataclass
class StepValues(Values[V]):
    """The results of one bearing in a step. `kappa` is before its cap, and aISO is read at `xi`."""

    e: Annotated[V | None, Output("e")] = None
    X: Annotated[V | None, Output("X")] = None
    Y: Annotated[V | None, Output("Y")] = None
    P: Annotated[V | None, Output("P", "N")] = None
    P0: Annotated[V | None, Output("P_0", "N", at_rest=True)] = None
    L10: Annotated[V | None, Output("L_10", "Mrev")] = None
    L10h: Annotated[V | None, Output("L_10h", "h")] = None
    nu: Annotated[V | None, Output("ν", "mm²/s")] = None
    nu1: Annotated[V | None, Output("ν_1", "mm²/s")] = None
    kappa: Annotated[V | None, Output("κ")] = None
    eC: Annotated[V | None, Output("e_C")] = None
    xi: Annotated[V | None, Output("ξ")] = None
    aISO: Annotated[V | None, Output("a_ISO")] = None
    Lnm: Annotated[V | None, Output("L_nm", "Mrev")] = None
    f_cage: Annotated[V | None, Output("f_cage", "Hz")] = None
    f_outer: Annotated[V | None, Output("f_outer", "Hz")] = None
    f_inner: Annotated[V | None, Output("f_inner", "Hz")] = None
    f_spin: Annotated[V | None, Output("f_spin", "Hz")] = None
    # The load distribution gives the rest. `da` is measured from the centre, and `M` is on the whole set.
    dr: Annotated[V | None, Output("δ_r", "mm", at_rest=True)] = None
    da: Annotated[V | None, Output("δ_a", "mm", at_rest=True)] = None
    tilt: Annotated[V | None, Output("ψ", "°", at_rest=True)] = None
    M: Annotated[V | None, Output("M", "N·mm", at_rest=True)] = None
    Q_max: Annotated[V | None, Output("Q_max", "N", at_rest=True)] = None
    p_inner: Annotated[V | None, Output("p_i", "MPa", at_rest=True)] = None
    p_outer: Annotated[V | None, Output("p_e", "MPa", at_rest=True)] = None
    shoulder_needed: Annotated[V | None, Output("h_req", "mm", at_rest=True)] = None
    k_r: Annotated[V | None, Output("k_r", "N/mm", at_rest=True)] = None
    k_a: Annotated[V | None, Output("k_a", "N/mm", at_rest=True)] = None
    L10r: Annotated[V | None, Output("L_10r", "Mrev")] = None
    Lnmr: Annotated[V | None, Output("L_nmr", "Mrev")] = None


@dataclass
class BearingValues(Values[V]):
    """The results of one bearing or set over the duty. `P`, `n` and `aISO` are means; `P0` is the largest."""

    C: Annotated[V | None, Output("C", "N", headline=True, rank=1)] = None
    C0: Annotated[V | None, Output("C_0", "N", headline=True, rank=4)] = None
    Cu: Annotated[V | None, Output("C_u", "N")] = None
    P0: Annotated[V | None, Output("P_0", "N", headline=True, rank=5)] = None
    S0: Annotated[V | None, Output("S_0", headline=True, rank=5)] = None
    P: Annotated[V | None, Output("P", "N", headline=True, rank=2)] = None
    n: Annotated[V | None, Output("n_m", "r/min")] = None
    L10: Annotated[V | None, Output("L_10", "Mrev", rank=2)] = None
    L10h: Annotated[V | None, Output("L_10h", "h", headline=True, rank=2)] = None
    a1: Annotated[V | None, Output("a_1")] = None
    aISO: Annotated[V | None, Output("a_ISO")] = None
    Lnm: Annotated[V | None, Output("L_nm", "Mrev", rank=2)] = None
    Lnmh: Annotated[V | None, Output("L_nmh", "h", headline=True, rank=2)] = None
    Ca_adjusted: Annotated[V | None, Output("C_ar", "N")] = None
    C0a_adjusted: Annotated[V | None, Output("C_0ar", "N")] = None
    # These ratings are those of one bearing, also in a set.
    C_required: Annotated[V | None, Output("C_req", "N", headline=True, rank=1, stands_in_for="C")] = None
    C_required_system: Annotated[V | None, Output("C_req,s", "N")] = None
    C0_required: Annotated[V | None, Output("C_0req", "N", headline=True, rank=4, stands_in_for="C0")] = None
    # The least ratings that keep the case within the standards, where these are above the required ones.
    C_load_limit: Annotated[V | None, Output("C", "N")] = None
    C0_load_limit: Annotated[V | None, Output("C_0", "N")] = None
    # The radial clearance in operation: its probable range, and its range in the worst case.
    clearance_min: Annotated[V | None, Output("G_min", "mm", headline=True)] = None
    clearance_mean: Annotated[V | None, Output("G_m", "mm")] = None
    clearance_max: Annotated[V | None, Output("G_max", "mm")] = None
    clearance_worst_min: Annotated[V | None, Output("G_lo", "mm")] = None
    clearance_worst_max: Annotated[V | None, Output("G_hi", "mm")] = None
    hoop_stress: Annotated[V | None, Output("σ_t", "MPa")] = None
    # Each of these is the worst of its values at the least, the mean and the largest clearance.
    L10r: Annotated[V | None, Output("L_10r", "Mrev", rank=2)] = None
    L10rh: Annotated[V | None, Output("L_10rh", "h", headline=True, rank=2)] = None
    Lnmr: Annotated[V | None, Output("L_nmr", "Mrev", rank=2)] = None
    Lnmrh: Annotated[V | None, Output("L_nmrh", "h", headline=True, rank=2)] = None
    Pref: Annotated[V | None, Output("P_ref", "N")] = None
    p_max: Annotated[V | None, Output("p_max", "MPa", headline=True, rank=2)] = None
    shoulder_needed: Annotated[V | None, Output("h_req", "mm")] = None

    def lives(self) -> list[Life]:
        """The lives whose damage is known. A dossier works through the worst step of the last life."""
        if self.P is None:
            return []
        return ["L10"] if self.Lnm is None and self.aISO is None else ["L10", "Lnm"]


@dataclass
class SystemValues(Values[V]):
    """The results of all the bearings together."""

    system_L10: Annotated[V | None, Output("L_10,s", "Mrev")] = None
    system_L10h: Annotated[V | None, Output("L_10h,s", "h")] = None


def holder_of(result: str) -> type[Values[Any]] | None:
    """The class that declares a result of the whole duty."""
    return next((holder for holder in (BearingValues, SystemValues) if result in holder.declarations()), None)


def output_of(result: str) -> Output:
    return (holder_of(result) or BearingValues).declarations()[result]


class Limit(StrEnum):
    """What kind of limit a required value is."""

    LOWER = "lower"
    UPPER = "upper"
    # A lower limit that may be zero or negative, and so gives no margin.
    NO_RATIO = "no-ratio"


class Requires(Measure):
    """The declaration of a requirement on a `result`, whose unit gives the requirement its dimension.

    `governed_by` names the damage or the peak whose worst step governs the result, or is None if no step
    does. A fatigue `life` may also be required in `revolutions`, which names that result. `by_type` gives the
    value that holds for a type of bearing, or None if the requirement does not apply to the type.
    """

    def __init__(
        self,
        result: str,
        limit: Limit = Limit.LOWER,
        *,
        governed_by: Life | Peak | None,
        life: Literal["basic", "modified"] | None = None,
        revolutions: str | None = None,
        by_type: Callable[[Kind, Any], float | None] | None = None,
        **options: Unpack[MeasureOptions],
    ) -> None:
        self.result, self.limit, self.governed_by = result, limit, governed_by
        self.life, self.revolutions, self.by_type = life, revolutions, by_type
        if limit is not Limit.NO_RATIO and "least" not in options:
            options.setdefault("above", 0)
        output = output_of(result)
        super().__init__(
            output.symbol, units.LIFE if revolutions else units.BY_PRINTED_UNIT[output.unit], **options
        )


def _safety_factor(kind: Kind, wanted: float | str) -> float:
    return least_safety_factor(kind, wanted).value if isinstance(wanted, str) else wanted


def _if_type_has_clearance(kind: Kind, wanted: float) -> float | None:
    return wanted if kind.has_radial_clearance else None


class Requirements(Model):
    """The least values that pass, and the largest `contact_stress`. A life is in h or million revolutions.

    >>> Requirements(life="20 000 h", static_safety="normal").life
    Lifetime(value=20000.0, unit='h')
    """

    usual_role = Role.REQUIREMENT

    life: Annotated[
        Lifetime | None,
        Requires("L10h", revolutions="L10", governed_by="L10", life="basic", aliases=("L10h",)),
    ] = None
    modified_life: Annotated[
        Lifetime | None, Requires("Lnmh", revolutions="Lnm", governed_by="Lnm", life="modified")
    ] = None
    system_life: Annotated[
        Lifetime | None, Requires("system_L10h", revolutions="system_L10", governed_by=None, life="basic")
    ] = None
    static_safety: Annotated[
        float | str | None,
        Requires("S0", governed_by="P0", words=_SAFETY_LEVELS, by_type=_safety_factor, aliases=("S0",)),
    ] = None
    reference_life: Annotated[
        Lifetime | None,
        Requires(
            "L10rh", revolutions="L10r", governed_by="L10r", life="basic", distributes=True, aliases=("L10r",)
        ),
    ] = None
    modified_reference_life: Annotated[
        Lifetime | None,
        Requires("Lnmrh", revolutions="Lnmr", governed_by="Lnmr", life="modified", distributes=True),
    ] = None
    contact_stress: Annotated[
        float | None,
        Requires("p_max", Limit.UPPER, governed_by="p_max", least=100, most=10_000, distributes=True),
    ] = None
    clearance: Annotated[
        float | None,
        Requires("clearance_min", Limit.NO_RATIO, governed_by=None, by_type=_if_type_has_clearance),
    ] = None

    @classmethod
    def declared(cls, key: str) -> Requires:
        requires = cls.declarations()[key]
        assert isinstance(requires, Requires)
        return requires

    @classmethod
    def name_of(cls, key: str) -> Message:
        return Message(f"term.{key}")

    def made(self) -> Iterator[tuple[str, Requires]]:
        """The requirements that the case makes, each with its declaration."""
        return ((key, self.declared(key)) for key, value in self if value is not None)

    def for_type(self, key: str, kind: Kind) -> Any:
        """The value that is required of that type of bearing, or None."""
        wanted, by_type = getattr(self, key), self.declared(key).by_type
        return by_type(kind, wanted) if by_type and wanted is not None else wanted

    @property
    def need_C(self) -> bool:
        """Whether the requirements set the dynamic load rating of each bearing by itself."""
        return bool(self.life or self.modified_life)

    @property
    def any_basic_life(self) -> bool:
        return any(requires.life == "basic" for _, requires in self.made())

    @property
    def any_modified_life(self) -> bool:
        return any(requires.life == "modified" for _, requires in self.made())

    @property
    def need_distribution(self) -> bool:
        return any(requires.distributes for _, requires in self.made())
