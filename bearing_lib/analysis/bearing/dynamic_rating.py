"""A bearing's basic dynamic load rating."""

from bearing_lib.analysis.bearing.data import BearingData
from bearing_lib.analysis.bearing.geometry import RowGeometry
from bearing_lib.analysis.bearing.rating import Rating, given_or_calculated, of_the_set, require_in_table
from bearing_lib.analysis.verdict.findings import finding
from bearing_lib.formula.citation import Clause
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Value, amended, citing, marked, scalar
from bearing_lib.formula.functions import above
from bearing_lib.messages import Message
from bearing_lib.standards.findings import Note
from bearing_lib.standards.iso281 import annex_b, fc, ratings
from bearing_lib.standards.kinds import Family


def dynamic_rating(bearing: BearingData) -> Rating | None:
    rating = given_or_calculated(bearing, "C", lambda: _FromGeometry(bearing, bearing.i).rating())
    if rating:
        rating.of_set = _for_set(bearing, rating.one)
        _note_roller_length(bearing)
    return rating


def _for_set(bearing: BearingData, one: Value) -> Value:
    if bearing.set_key is None:
        return one
    clause, symbol = ratings.SETS[bearing.set_key], bearing.symbol("C_*,Σ")
    if not (bearing.kind.ball and bearing.pair and bearing.at_0):
        formula = ratings.ball_set if bearing.kind.ball else ratings.roller_set
        return of_the_set(formula.variant(symbol, clause)(bearing.count, one))
    # Table 2 has no column for two rows of magneto bearings, whose fc is far below the others'.
    if bearing.given.C is None and not bearing.kind.magneto:
        return of_the_set(amended(_FromGeometry(bearing, stated("i", 2, clause)).rating().one, symbol=symbol))
    pair = ratings.radial_ball_pair.variant(symbol, clause)(bearing.count, one, *bearing.pair_reductions)
    return of_the_set(citing(pair, ratings.PAIR_FROM_ONE))


def set_multiple(bearing: BearingData) -> tuple[Value, list[Clause]] | None:
    """A set's rating over the one that is given for one of its bearings, with the rules for that."""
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


class _FromGeometry:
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
        require_in_table(self.bearing, table, gamma, "fc", "C")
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
