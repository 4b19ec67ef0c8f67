"""A bearing's basic static load rating, by the case's edition."""

from bearing_lib.analysis.bearing.data import BearingData
from bearing_lib.analysis.bearing.geometry import RowGeometry
from bearing_lib.analysis.bearing.rating import Rating, given_or_calculated, of_the_set, require_in_table
from bearing_lib.analysis.verdict.findings import finding
from bearing_lib.formula.citation import Clause
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Value, marked, scalar
from bearing_lib.messages import Message
from bearing_lib.standards import gost18854_82 as old
from bearing_lib.standards.findings import Note, Outside
from bearing_lib.standards.iso76 import ratings
from bearing_lib.standards.iso281 import annex_b
from bearing_lib.standards.iso281.ratings import LONG_ROLLER
from bearing_lib.standards.kinds import Family


def static_ratings(bearing: BearingData) -> tuple[Rating | None, Rating | None]:
    """The rating for the static check, and the one that the life standards mean by C0."""
    if not bearing.editions.static.old_basis:
        rating = _for_set(bearing, given_or_calculated(bearing, "C0", lambda: _by_contact_stress(bearing)))
        return rating, rating
    rating = given_or_calculated(bearing, "C0", lambda: _by_deformation(bearing))
    rating = _for_set(bearing, rating, old_basis=True)
    if rating:
        _note_exclusions(bearing)
    f0 = ratings.f0_table(bearing.kind)
    in_table = not bearing.kind.ball or all(f0.covers(scalar(row.gamma)) for row in bearing.rows)
    if not (bearing.rows and in_table):
        if rating and bearing.given.C is not None:
            bearing.note(finding(Note.OLD_RATING_BASIS, old.RATING))
        return rating, rating
    value = marked(_by_contact_stress(bearing).one, "ISO", Message("qualifier.for-life"))
    return rating, _for_set(bearing, Rating(value))


def _for_set(bearing: BearingData, rating: Rating | None, *, old_basis: bool = False) -> Rating | None:
    if rating and bearing.set_key:
        clause = (old.PAIR if bearing.pair else old.TANDEM) if old_basis else ratings.SETS[bearing.set_key]
        symbol = f"{getattr(rating.one, 'symbol', 'C_0r')},Σ"
        rating.of_set = of_the_set(ratings.of_set.variant(symbol, clause)(bearing.count, rating.one))
    return rating


def _sum(bearing: BearingData, rows: list[Value], clause: Clause, unit: str = "N") -> Value:
    if len(rows) == 1:
        return rows[0]
    by_row = [row.mark(value) for row, value in zip(bearing.rows, rows, strict=True)]
    return ratings.sum_of_rows.variant(clause=clause, unit=unit)(by_row)


def _by_contact_stress(bearing: BearingData) -> Rating:
    rows = [_row(bearing, row) for row in bearing.rows]
    clause = ratings.THRUST_BALL if bearing.kind.ball else ratings.THRUST_ROLLER
    one = _sum(bearing, [reduced for reduced, _ in rows], clause)
    return Rating(one, _sum(bearing, [table for _, table in rows], clause) if bearing.large_grooves else None)


def _row(bearing: BearingData, row: RowGeometry) -> tuple[Value, Value]:
    """The rating, and what it would be without large grooves."""
    kind, alpha = bearing.kind, bearing.known_angle
    if not kind.ball:
        sizes = (row.Z, row.Lwe, row.Dw, alpha, row.Dpw)
        rating = ratings.thrust_roller(*sizes) if kind.thrust else ratings.radial_roller(bearing.i, *sizes)
        return rating, rating

    def with_factor(f0: Value) -> Value:
        if kind.thrust:
            return ratings.thrust_ball(f0, row.Z, row.Dw, alpha)
        return ratings.radial_ball(f0, bearing.i, row.Z, row.Dw, alpha)

    table = ratings.f0_table(kind)
    require_in_table(bearing, table, row.gamma, "f0", "C0")
    f0 = row.mark(ratings.tabulated_f0.variant(clause=ratings.f0_clause(kind))(row.gamma, *table))
    unreduced = with_factor(f0)
    if not (bearing.large_grooves or kind.magneto):
        return unreduced, unreduced
    stress = stated("σ_0", ratings.rating_stress(kind), ratings.HERTZ_F0, "MPa")
    loads = bearing.ball_contacts[row].loads(stress, "Q_0")
    Q = annex_b.weaker_contact.variant("Q_0", ratings.HERTZ_F0)(*loads)
    reduce = ratings.reduced_thrust_f0 if kind.thrust else ratings.reduced_radial_f0
    return with_factor(row.mark(reduce(f0, row.mark(Q), row.Dw))), unreduced


def _by_deformation(bearing: BearingData) -> Rating:
    kind, i, alpha = bearing.kind, bearing.i, bearing.known_angle

    def of_row(k: float, unit: str, row: RowGeometry) -> Value:
        match kind.family:
            case Family.RADIAL_BALL:
                return old.radial_ball.variant(unit=unit)(k, i, row.Z, row.Dw, alpha)
            case Family.THRUST_BALL:
                return old.thrust_ball.variant(unit=unit)(k, row.Z, row.Dw, alpha)
            case Family.RADIAL_ROLLER:
                return old.radial_roller.variant(unit=unit)(k, i, row.Z, row.Lwe, row.Dw, alpha)
        return old.thrust_roller.variant(unit=unit)(k, row.Z, row.Lwe, row.Dw, alpha)

    in_newtons, in_kgf = (
        _sum(bearing, [of_row(k, unit, row) for row in bearing.rows], old.RATING, unit)
        for k, unit in zip(old.coefficients(kind), ("N", "kgf"), strict=True)
    )
    return Rating(in_newtons, beside=[marked(in_kgf, "kgf", Message("qualifier.in-kgf"))])


def _note_exclusions(bearing: BearingData) -> None:
    rows = bearing.spec.geometry_rows()
    long = any(row.Dwe and max(row.lengths, default=0) > LONG_ROLLER * row.Dwe for row in rows)
    if long or old.excludes(bearing.kind):
        bearing.note(finding(Outside.BEARING_NOT_COVERED, old.SCOPE, variant="design"))
    if bearing.large_grooves or (bearing.kind.magneto and bearing.given.C0 is None):
        bearing.note(finding(Outside.BEARING_NOT_COVERED, old.GROOVES, variant="grooves"))
