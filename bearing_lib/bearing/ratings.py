"""A bearing's static and dynamic load ratings and its fatigue load limit, as given or from its geometry."""

from collections.abc import Callable, Sequence

import numpy as np

from bearing_lib.bearing.data import BearingData
from bearing_lib.bearing.geometry import RowGeometry, roller_loads
from bearing_lib.contact.half_space import RollerContact
from bearing_lib.core.errors import InputError
from bearing_lib.core.messages import Message
from bearing_lib.formula.citation import Clause
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Quantity, Value, amended, citing, marked, plain, scalar
from bearing_lib.formula.functions import above
from bearing_lib.standards import gost18854_82
from bearing_lib.standards.iso76 import ratings as iso76_ratings
from bearing_lib.standards.iso281 import annex_b, fc, ratings
from bearing_lib.standards.kinds import Family
from bearing_lib.standards.tables import Curve
from bearing_lib.verdict.findings import Note, Outside, finding

# A manufacturer's rating may well be above the standard's, but hardly by this factor.
_MOST_APART = 1.5


class Rating:
    """`one` is the rating of a single bearing, and `of_set` the rating that the loads are compared with."""

    def __init__(self, one: Value, unreduced: Value | None = None, beside: Sequence[Value] = ()) -> None:
        self.one = self.of_set = one
        # The rating before any reduction for large groove radii.
        self.unreduced = marked(unreduced, "tab", Message("qualifier.unreduced")) if unreduced else one
        # Lines to print first, such as the rating from geometry where the manufacturer's is used.
        self.beside = beside
        # The rating from geometry, where the case also gives a rating.
        self.calculated: Value | None = None

    def lines(self) -> list[Value]:
        return [*self.beside, self.one, self.of_set]


def _of_the_set(value: Value) -> Value:
    return amended(value, qualifier=Message("qualifier.of-set"))


def _require_in_table(bearing: BearingData, table: Curve, gamma: Value, factor: str, key: str) -> None:
    if not table.covers(scalar(gamma)):
        limits = {"low": table.xs[0], "high": table.xs[-1]}
        raise bearing.error("gamma-outside-table", key, gamma=scalar(gamma), factor=factor, key=key, **limits)


def _given_or_calculated(bearing: BearingData, key: str, calculate: Callable[[], Rating]) -> Rating | None:
    """A given rating is used in preference to the rating from geometry, which is then printed beside it."""
    given = bearing.given.to_dict().get(key)
    if given is None:
        return calculate() if bearing.rows else None
    if not bearing.rows:
        return Rating(given)
    try:
        other = calculate()
    except InputError:
        bearing.note(finding(Note.GEOMETRY_OUTSIDE_TABLE, key=key))
        return Rating(given)
    if np.any(np.abs(np.log(plain(given) / plain(other.one))) > np.log(_MOST_APART)):
        bearing.note(finding(Note.RATING_DIFFERS, key=key, factor=_MOST_APART))
    calculated = marked(other.one, "calc", Message("qualifier.for-comparison"))
    rating = Rating(given, beside=[calculated, *other.beside])
    rating.calculated = calculated
    return rating


def static_ratings(bearing: BearingData) -> tuple[Rating | None, Rating | None]:
    """The rating for the static check, and the rating that the life standards mean by C0."""
    if not bearing.editions.static.old_basis:
        rating = _static_for_set(
            bearing, _given_or_calculated(bearing, "C0", lambda: _by_contact_stress(bearing))
        )
        return rating, rating
    rating = _given_or_calculated(bearing, "C0", lambda: _by_deformation(bearing))
    rating = _static_for_set(bearing, rating, old_basis=True)
    if rating:
        _note_exclusions(bearing)
    f0 = iso76_ratings.f0_table(bearing.kind)
    in_table = not bearing.kind.ball or all(f0.covers(scalar(row.gamma)) for row in bearing.rows)
    if not (bearing.rows and in_table):
        if rating and bearing.given.C is not None:
            bearing.note(finding(Note.OLD_RATING_BASIS, gost18854_82.RATING))
        return rating, rating
    value = marked(_by_contact_stress(bearing).one, "ISO", Message("qualifier.for-life"))
    return rating, _static_for_set(bearing, Rating(value))


def _static_for_set(bearing: BearingData, rating: Rating | None, *, old_basis: bool = False) -> Rating | None:
    if rating and bearing.set_key:
        clause = (
            (gost18854_82.PAIR if bearing.pair else gost18854_82.TANDEM)
            if old_basis
            else iso76_ratings.SETS[bearing.set_key]
        )
        symbol = f"{getattr(rating.one, 'symbol', 'C_0r')},Σ"
        rating.of_set = _of_the_set(iso76_ratings.of_set.variant(symbol, clause)(bearing.count, rating.one))
    return rating


def _sum_of_rows(bearing: BearingData, rows: list[Value], clause: Clause, unit: str = "N") -> Value:
    if len(rows) == 1:
        return rows[0]
    by_row = [row.mark(value) for row, value in zip(bearing.rows, rows, strict=True)]
    return iso76_ratings.sum_of_rows.variant(clause=clause, unit=unit)(by_row)


def _by_contact_stress(bearing: BearingData) -> Rating:
    rows = [_static_rating_of_row(bearing, row) for row in bearing.rows]
    clause = iso76_ratings.THRUST_BALL if bearing.kind.ball else iso76_ratings.THRUST_ROLLER
    one = _sum_of_rows(bearing, [reduced for reduced, _ in rows], clause)
    return Rating(
        one, _sum_of_rows(bearing, [table for _, table in rows], clause) if bearing.large_grooves else None
    )


def _static_rating_of_row(bearing: BearingData, row: RowGeometry) -> tuple[Value, Value]:
    """A row's static rating, and what that would be without the reduction for large grooves."""
    kind, alpha = bearing.kind, bearing.known_angle
    if not kind.ball:
        sizes = (row.Z, row.Lwe, row.Dw, alpha, row.Dpw)
        rating = (
            iso76_ratings.thrust_roller(*sizes)
            if kind.thrust
            else iso76_ratings.radial_roller(bearing.i, *sizes)
        )
        return rating, rating

    def with_factor(f0: Value) -> Value:
        if kind.thrust:
            return iso76_ratings.thrust_ball(f0, row.Z, row.Dw, alpha)
        return iso76_ratings.radial_ball(f0, bearing.i, row.Z, row.Dw, alpha)

    table = iso76_ratings.f0_table(kind)
    _require_in_table(bearing, table, row.gamma, "f0", "C0")
    f0 = row.mark(iso76_ratings.tabulated_f0.variant(clause=iso76_ratings.f0_clause(kind))(row.gamma, *table))
    unreduced = with_factor(f0)
    if not (bearing.large_grooves or kind.magneto):
        return unreduced, unreduced
    stress = stated("σ_0", iso76_ratings.rating_stress(kind), iso76_ratings.HERTZ_F0, "MPa")
    loads = bearing.ball_contacts[row].loads(stress, "Q_0")
    Q = annex_b.weaker_contact.variant("Q_0", iso76_ratings.HERTZ_F0)(*loads)
    reduce = iso76_ratings.reduced_thrust_f0 if kind.thrust else iso76_ratings.reduced_radial_f0
    return with_factor(row.mark(reduce(f0, row.mark(Q), row.Dw))), unreduced


def _by_deformation(bearing: BearingData) -> Rating:
    kind, i, alpha = bearing.kind, bearing.i, bearing.known_angle

    def of_row(k: float, unit: str, row: RowGeometry) -> Value:
        match kind.family:
            case Family.RADIAL_BALL:
                return gost18854_82.radial_ball.variant(unit=unit)(k, i, row.Z, row.Dw, alpha)
            case Family.THRUST_BALL:
                return gost18854_82.thrust_ball.variant(unit=unit)(k, row.Z, row.Dw, alpha)
            case Family.RADIAL_ROLLER:
                return gost18854_82.radial_roller.variant(unit=unit)(k, i, row.Z, row.Lwe, row.Dw, alpha)
        return gost18854_82.thrust_roller.variant(unit=unit)(k, row.Z, row.Lwe, row.Dw, alpha)

    in_newtons, in_kgf = (
        _sum_of_rows(bearing, [of_row(k, unit, row) for row in bearing.rows], gost18854_82.RATING, unit)
        for k, unit in zip(gost18854_82.coefficients(kind), ("N", "kgf"), strict=True)
    )
    return Rating(in_newtons, beside=[marked(in_kgf, "kgf", Message("qualifier.in-kgf"))])


def _note_exclusions(bearing: BearingData) -> None:
    rows = bearing.spec.geometry_rows()
    long = any(row.Dwe and max(row.lengths, default=0) > ratings.LONG_ROLLER * row.Dwe for row in rows)
    if long or gost18854_82.excludes(bearing.kind):
        bearing.note(finding(Outside.BEARING_NOT_COVERED, gost18854_82.SCOPE, variant="design"))
    if bearing.large_grooves or (bearing.kind.magneto and bearing.given.C0 is None):
        bearing.note(finding(Outside.BEARING_NOT_COVERED, gost18854_82.GROOVES, variant="grooves"))


def dynamic_rating(bearing: BearingData) -> Rating | None:
    rating = _given_or_calculated(bearing, "C", lambda: _DynamicFromGeometry(bearing, bearing.i).rating())
    if rating:
        rating.of_set = _dynamic_for_set(bearing, rating.one)
        _note_roller_length(bearing)
    return rating


def _dynamic_for_set(bearing: BearingData, one: Value) -> Value:
    if bearing.set_key is None:
        return one
    clause, symbol = ratings.SETS[bearing.set_key], bearing.symbol("C_*,Σ")
    if not (bearing.kind.ball and bearing.pair and bearing.at_0):
        formula = ratings.ball_set if bearing.kind.ball else ratings.roller_set
        return _of_the_set(formula.variant(symbol, clause)(bearing.count, one))
    # Table 2 has no column for two rows of magneto bearings, whose fc is far below the others'.
    if bearing.given.C is None and not bearing.kind.magneto:
        return _of_the_set(
            amended(_DynamicFromGeometry(bearing, stated("i", 2, clause)).rating().one, symbol=symbol)
        )
    pair = ratings.radial_ball_pair.variant(symbol, clause)(bearing.count, one, *bearing.pair_reductions)
    return _of_the_set(citing(pair, ratings.PAIR_FROM_ONE))


def set_multiple(bearing: BearingData) -> tuple[Value, list[Clause]] | None:
    """The ratio of a set's dynamic rating to a single bearing's given rating, and the clauses for it."""
    if bearing.set_key is None:
        return None
    clause = ratings.SETS[bearing.set_key]
    multiple = bearing.count ** (ratings.BALL_SET_POWER if bearing.kind.ball else ratings.ROLLER_SET_POWER)
    if not (bearing.kind.ball and bearing.pair and bearing.at_0):
        return multiple, [clause]
    two, single = bearing.pair_reductions
    return multiple * (two / single), [clause, ratings.PAIR_FROM_ONE]


def _note_roller_length(bearing: BearingData) -> None:
    for row in [] if bearing.kind.ball or bearing.given.C is not None else bearing.rows:
        clause = ratings.ROLLER_LENGTH[bearing.family]
        if above(row.Lwe, ratings.LONG_ROLLER * row.Dw):
            bearing.note(finding(Note.LONG_ROLLERS, clause))
        cylindrical = bearing.kind.thrust and bearing.kind.default_angle == 90
        if cylindrical and above(row.Lwe, row.Dpw / 5):
            bearing.note(finding(Note.ROLLER_SLIDING, clause))


class _DynamicFromGeometry:
    def __init__(self, bearing: BearingData, i: Value) -> None:
        self.bearing, self.i, self.kind, self.alpha = bearing, i, bearing.kind, bearing.known_angle
        self.bm = stated("b_m", self.kind.bm, ratings.BM[self.kind.family])

    def rating(self) -> Rating:
        rows = self.bearing.rows
        gammas = [self._gamma(row) for row in rows]
        factors = [row.mark(self._fc(row, gamma)) for row, gamma in zip(rows, gammas, strict=True)]
        unreduced = self._of_rows(factors)
        if not self.bearing.large_grooves:
            return Rating(unreduced)
        reduce = fc.reduced.variant(clause=fc.TABLES[self.kind.family])
        reduced = []
        for row, gamma, factor in zip(rows, gammas, factors, strict=True):
            grooves = self.bearing.ball_contacts[row]
            reduced.append(row.mark(reduce(factor, self._closed_form(row, gamma, grooves.ri, grooves.re))))
        return Rating(self._of_rows(reduced), unreduced)

    def _gamma(self, row: RowGeometry) -> Value:
        if not self.bearing.at_90:
            return row.gamma
        return row.mark(fc.gamma_at_90.variant(clause=fc.TABLES[self.kind.family])(row.Dw, row.Dpw))

    def _of_rows(self, factors: list[Value]) -> Value:
        rows = self.bearing.rows
        by_row = [row.mark(self._of_row(row, factor)) for row, factor in zip(rows, factors, strict=True)]
        if len(rows) == 1:
            return by_row[0]
        if self.kind.ball:
            return ratings.thrust_ball_rows([row.Z for row in rows], by_row)
        return ratings.thrust_roller_rows([row.Z for row in rows], [row.Lwe for row in rows], by_row)

    def _of_row(self, row: RowGeometry, factor: Value) -> Value:
        balls, rollers = (row.Z, row.Dw), (row.Z, row.Lwe, row.Dw)
        match self.kind.family, self.bearing.at_90:
            case Family.RADIAL_BALL, _:
                return ratings.radial_ball(self.bm, factor, self.i, *balls, self.alpha)
            case Family.RADIAL_ROLLER, _:
                return ratings.radial_roller(self.bm, factor, self.i, *rollers, self.alpha)
            case Family.THRUST_BALL, True:
                return ratings.thrust_ball_at_90(self.bm, factor, *balls)
            case Family.THRUST_BALL, False:
                return ratings.thrust_ball(self.bm, factor, *balls, self.alpha)
            case Family.THRUST_ROLLER, True:
                return ratings.thrust_roller_at_90(self.bm, factor, *rollers)
        return ratings.thrust_roller(self.bm, factor, *rollers, self.alpha)

    def _fc(self, row: RowGeometry, gamma: Value) -> Value:
        alpha = scalar(self.alpha)
        match self.kind.family:
            case Family.RADIAL_BALL:
                return self._look_up(gamma, fc.radial_ball_column(self.kind, scalar(self.i), alpha))
            case Family.RADIAL_ROLLER:
                return self._look_up(gamma, "fc")
            case Family.THRUST_ROLLER:
                return self._look_up(gamma, fc.thrust_roller_column(alpha))
        if alpha in (*fc.THRUST_BALL_ANGLES, 90):
            return self._look_up(gamma, f"{alpha:g}")
        if alpha < fc.THRUST_BALL_ANGLES[-1]:
            low = max(angle for angle in fc.THRUST_BALL_ANGLES if angle < alpha)
            high = min(angle for angle in fc.THRUST_BALL_ANGLES if angle > alpha)
            at_low = self._look_up(gamma, str(low))
            if fc.table(Family.THRUST_BALL, str(high)).covers(scalar(gamma)):
                at_high = marked(self._look_up(gamma, str(high)), f"{high}°")
                return fc.between_angles(self.alpha, low, high, marked(at_low, f"{low}°"), at_high)
        radius = annex_b.groove_radius.variant(clause=fc.BEYOND_COLUMNS)
        ri, re = (radius.variant(symbol)(fc.THRUST_GROOVES, row.Dw) for symbol in ("r_i,tab", "r_e,tab"))
        return citing(amended(self._closed_form(row, gamma, ri, re), symbol="f_c"), fc.BEYOND_COLUMNS)

    def _look_up(self, gamma: Value, column: str) -> Value:
        table = fc.table(self.kind.family, column)
        _require_in_table(self.bearing, table, gamma, "fc", "C")
        value = fc.tabulated.variant(clause=fc.TABLES[self.kind.family])(gamma, *table)
        if column == "fc":
            return value
        key = "angle" if column.isdigit() else column
        return amended(value, qualifier=Message(f"qualifier.column-{key}", angle=column))

    def _closed_form(self, row: RowGeometry, gamma: Value, ri: Value, re: Value) -> Value:
        clause = fc.THRUST_FORM_AT_90 if self.bearing.at_90 else fc.THRUST_FORM if self.kind.thrust else None
        K = fc.inner_conformity.variant(clause=clause)(ri, row.Dw)
        if self.kind.magneto:
            R = fc.inner_conformity.variant("R_f")(ri, row.Dw)
        else:
            R = fc.conformity_ratio.variant(clause=clause)(ri, re, row.Dw)
        if self.bearing.at_90:
            return fc.thrust_form_at_90(fc.thrust_reduction.variant(clause=clause)(self.alpha), K, R, gamma)
        G = fc.size_term.variant(clause=clause)(gamma)
        if self.kind.thrust:
            return fc.thrust_form(fc.thrust_reduction(self.alpha), K, G, R, gamma)
        column = fc.radial_ball_column(self.kind, scalar(self.i), scalar(self.alpha))
        return fc.radial_form(stated("λ", fc.REDUCTION[column], fc.RADIAL_FORM), K, G, R, gamma)


def fatigue_limit(
    bearing: BearingData, C0: Rating | None
) -> tuple[Rating | None, dict[Quantity, RollerContact]]:
    """The fatigue load limit Cu and, by the advanced method, each roller contact under its limit load."""
    one, contacts = bearing.given.Cu, dict[Quantity, RollerContact]()
    if bearing.spec.Cu == "advanced":
        if not bearing.rows:
            raise bearing.error("advanced-needs-geometry", "Cu", keys=["contact_angle"])
        rows = [row.mark(_advanced_fatigue_limit(bearing, row, contacts)) for row in bearing.rows]
        one = rows[0] if len(rows) == 1 else annex_b.sum_of_rows(rows)
    elif one is None and C0 and bearing.Dpw is not None:
        one = annex_b.simplified_limit(C0.one, bearing.Dpw, bearing.family)
    limit = None if one is None else Rating(one)
    if limit and bearing.set_key:
        limit.of_set = _of_the_set(annex_b.of_set(bearing.count, limit.one))
    return limit, contacts


def _advanced_fatigue_limit(
    bearing: BearingData, row: RowGeometry, contacts: dict[Quantity, RollerContact]
) -> Value:
    kind, alpha = bearing.kind, bearing.known_angle
    stress = stated("σ_Hu", annex_b.FATIGUE_STRESS, annex_b.STRESS, "MPa")
    if kind.ball:
        loads = bearing.ball_contacts[row].loads(stress, "Q_u")
    else:
        row_contacts = roller_loads(row, bearing.given.crown_radius, stress)
        if any(contact.truncated for contact in row_contacts.values()):
            raise bearing.error("contact-truncated", "crown_radius")
        contacts |= row_contacts
        loads = list(row_contacts)
    weaker = annex_b.weaker_self_aligning_contact if kind.self_aligning else annex_b.weaker_contact
    Qu = weaker(*loads)
    if kind.thrust:
        return annex_b.thrust_limit(row.Z, row.mark(Qu), alpha, row.Dpw, kind.family)
    return annex_b.radial_limit(row.Z, Qu, bearing.i, alpha, row.Dpw, kind.family)
