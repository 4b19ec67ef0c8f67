"""A bearing's basic static load rating, by the case's edition."""

from bearing_lib.analysis.elements import Elements
from bearing_lib.analysis.findings import finding
from bearing_lib.analysis.rating import Rating, given_or_calculated, of_the_set, require_in_table
from bearing_lib.analysis.subject import Subject
from bearing_lib.formula.citation import Clause
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Value, marked
from bearing_lib.messages import Message
from bearing_lib.standards import gost18854_82 as old
from bearing_lib.standards.iso76 import ratings
from bearing_lib.standards.iso281 import annex_b
from bearing_lib.standards.iso281.ratings import LONG_ROLLER


def static_ratings(subject: Subject) -> tuple[Rating | None, Rating | None]:
    """The rating for the static check, and the one that the life standards mean by C0."""
    if not subject.editions.static.old_basis:
        rating = _for_set(subject, given_or_calculated(subject, "C0", lambda: _by_contact_stress(subject)))
        return rating, rating
    rating = _for_set(
        subject, given_or_calculated(subject, "C0", lambda: _by_deformation(subject)), old_basis=True
    )
    if rating:
        _note_exclusions(subject)
    f0 = ratings.f0_table(subject.kind)
    if not subject.elements or (
        subject.kind.ball and not all(f0.covers(r.gamma.value) for r in subject.elements)
    ):
        if rating and "C" in subject.inputs:
            subject.note(finding("old-rating-basis", old.RATING))
        return rating, rating
    value = marked(_by_contact_stress(subject).one, "ISO", Message("qualifier.for-life"))
    return rating, _for_set(subject, Rating(value, value))


def _for_set(subject: Subject, rating: Rating | None, *, old_basis: bool = False) -> Rating | None:
    if rating is None:
        return None
    rating.of_set = rating.one
    if subject.set_key:
        clause = (old.PAIR if subject.pair else old.TANDEM) if old_basis else ratings.SETS[subject.set_key]
        symbol = f"{getattr(rating.one, 'symbol', 'C_0r')},Σ"
        rating.of_set = of_the_set(ratings.of_set.variant(symbol, clause)(subject.count, rating.one))
    return rating


def _sum(subject: Subject, rows: list[Value], clause: Clause) -> Value:
    if len(rows) == 1:
        return rows[0]
    by_row = [elements.mark(value) for elements, value in zip(subject.elements, rows, strict=True)]
    return ratings.sum_of_rows.variant(clause=clause, unit=rows[0].unit)(by_row)


def _by_contact_stress(subject: Subject) -> Rating:
    rows = [_row(subject, row) for row in subject.elements]
    clause = ratings.THRUST_BALL if subject.kind.ball else ratings.THRUST_ROLLER
    one = _sum(subject, [reduced for reduced, _ in rows], clause)
    if not subject.large_grooves:
        return Rating(one, one)
    unreduced = _sum(subject, [unreduced for _, unreduced in rows], clause)
    return Rating(one, marked(unreduced, "tab", Message("qualifier.unreduced")))


def _row(subject: Subject, row: Elements) -> tuple[Value, Value]:
    """The rating, and what it would be without large grooves."""
    kind, alpha = subject.kind, subject.alpha
    if not kind.ball:
        sizes = (row.Z, row.Lwe, row.Dw, alpha, row.Dpw)
        rating = ratings.thrust_roller(*sizes) if kind.thrust else ratings.radial_roller(subject.i, *sizes)
        return rating, rating

    def with_factor(f0: Value) -> Value:
        if kind.thrust:
            return ratings.thrust_ball(f0, row.Z, row.Dw, alpha)
        return ratings.radial_ball(f0, subject.i, row.Z, row.Dw, alpha)

    table = ratings.f0_table(kind)
    require_in_table(subject, table, row.gamma, "f0", "C0")
    clause = ratings.THRUST_F0 if kind.thrust else ratings.RADIAL_F0
    f0 = row.mark(ratings.tabulated_f0.variant(clause=clause)(row.gamma, *table))
    unreduced = with_factor(f0)
    if not subject.large_grooves:
        return unreduced, unreduced
    stress = stated("σ_0", ratings.rating_stress(kind), ratings.HERTZ_F0, "MPa")
    Q = annex_b.weaker_contact.variant("Q_0", ratings.HERTZ_F0)(
        *subject.ball_contacts[row].loads(stress, "Q_0")
    )
    reduce = ratings.reduced_thrust_f0 if kind.thrust else ratings.reduced_radial_f0
    return with_factor(row.mark(reduce(f0, row.mark(Q), row.Dw))), unreduced


def _by_deformation(subject: Subject) -> Rating:
    kind = subject.kind
    formula = getattr(old, kind.family)

    def rating(k: float, unit: str) -> Value:
        rows = []
        for row in subject.elements:
            sizes = (row.Z, row.Dw) if kind.ball else (row.Z, row.Lwe, row.Dw)
            rows.append(
                formula.variant(unit=unit)(k, *(() if kind.thrust else (subject.i,)), *sizes, subject.alpha)
            )
        return _sum(subject, rows, old.RATING)

    in_newtons, in_kgf = old.coefficients(kind)
    one = rating(in_newtons, "N")
    return Rating(one, one, beside=[marked(rating(in_kgf, "kgf"), "kgf", Message("qualifier.in-kgf"))])


def _note_exclusions(subject: Subject) -> None:
    spec = subject.spec
    lengths = [
        (max(row.Lwe) if isinstance(row.Lwe, list) else row.Lwe, row.Dwe) for row in spec.geometry_rows()
    ]
    if old.excludes(subject.kind) or any(Lwe and Dwe and Lwe > LONG_ROLLER * Dwe for Lwe, Dwe in lengths):
        subject.note(finding("bearing-not-covered", old.SCOPE, variant="design"))
    if subject.large_grooves:
        subject.note(finding("bearing-not-covered", old.GROOVES, variant="grooves"))
