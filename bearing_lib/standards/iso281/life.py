"""Basic and modified rating life, clauses 5.3, 6.3, 7.3, 8.3, 9.1 and 9.2."""

from bearing_lib.formula import Value, formula, interpolate, ln, ratio
from bearing_lib.formula.citation import practice
from bearing_lib.formula.expression import Force, Life, Percent, Quantity, Speed, as_expr
from bearing_lib.standards.editions import by_family, dynamic, report
from bearing_lib.standards.kinds import Family, Kind
from bearing_lib.standards.tables import curve

BASIC = by_family("5.3.1 (4)", "6.3.1 (12)", "7.3.1 (16)", "8.3.1 (22)")
LOAD_LIMITS = by_family("5.3.2", "6.3.2", "7.3.2", "8.3.2")
MODIFIED = dynamic("9.1 (23)")
# The life formulae do not hold above this ratio P/C.
HEAVIEST = 0.5


def exponent(kind: Kind) -> float:
    return 3 if kind.ball else ratio(10, 3)


def lightest(kind: Kind) -> float:
    """The least ratio P/C. The standards exclude very light loads but give no figure, so this is a policy."""
    return 0.01 if kind.ball else 0.02


@formula("L_10", unit="Mrev", clause=BASIC[Family.RADIAL_BALL])
def basic_life(C: Force, P: Force, p: float) -> Value:
    """The formula holds for P up to 0.5·C. The exponent p is 3 for balls and 10/3 for rollers.

    The clause is that of radial ball bearings. A dossier cites the clause of the bearing's family.

    >>> round(float(basic_life(14_800, 2000, 3)), 1)
    405.2
    """
    return (C / P) ** p


@formula("L_10h", unit="h", clause=practice("hours"))
def in_hours(L: Life, n: Speed) -> Value:
    return 1_000_000 * L / (60 * n)


@formula("L_nm", unit="Mrev", clause=MODIFIED)
def modified_life(a1: Value, aISO: Value, L10: Life) -> Value:
    return a1 * aISO * L10


@formula("a_1", clause=dynamic("9.2 T12"))
def tabulated_a1(S: Percent) -> Value:
    return interpolate(S, *curve("a1", "reliability", "a1"))


@formula("a_1", clause=report("ISO/TR 1281-2:2008"))
def a1_between_rows(S: Percent, basic: Percent) -> Value:
    """`S` is the required reliability, and `basic` is the reliability of L10, which is 90 %."""
    return 0.95 * (ln(100 / S) / ln(100 / basic)) ** ratio(2, 3) + 0.05


def reliability_factor(S: Quantity) -> Value:
    """a1 for a reliability from 90 % to 99.95 %."""
    listed = S.value in curve("a1", "reliability", "a1").xs
    return tabulated_a1(S) if listed else a1_between_rows(S, as_expr(90))
