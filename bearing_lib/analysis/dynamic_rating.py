"""A bearing's basic dynamic load rating."""

from bearing_lib.analysis.elements import Elements
from bearing_lib.analysis.findings import finding
from bearing_lib.analysis.rating import Rating, given_or_calculated, of_the_set, require_in_table
from bearing_lib.analysis.subject import Subject
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Value, amended, citing, marked
from bearing_lib.formula.functions import exceeds
from bearing_lib.messages import Message
from bearing_lib.standards.iso281 import annex_b, fc, ratings


def dynamic_rating(subject: Subject) -> Rating | None:
    rating = given_or_calculated(subject, "C", lambda: _Geometry(subject, subject.i).rating())
    if rating:
        rating.of_set = _for_set(subject, rating.one)
        _note_roller_length(subject)
    return rating


def _for_set(subject: Subject, one: Value) -> Value:
    if subject.set_key is None:
        return one
    clause, symbol = ratings.SETS[subject.set_key], subject.symbol("C_*,Σ")
    formula = ratings.ball_set if subject.kind.ball else ratings.roller_set
    if subject.kind.ball and subject.pair and subject.at_0:
        formula = ratings.radial_ball_pair
        # Table 2 has no column for two rows of magneto bearings, whose fc is far below the others'.
        if "C" not in subject.inputs and subject.kind.name != "magneto_ball":
            double = _Geometry(subject, stated("i", 2, clause)).rating().one
            return of_the_set(amended(double, symbol=symbol))
    return of_the_set(formula.variant(symbol, clause)(subject.count, one))


def _note_roller_length(subject: Subject) -> None:
    for row in [] if subject.kind.ball or "C" in subject.inputs else subject.elements:
        clause = ratings.ROLLER_LENGTH[subject.kind.family]
        if exceeds(row.Lwe.value, ratings.LONG_ROLLER * row.Dw.value):
            subject.note(finding("long-rollers", clause))
        cylindrical = subject.kind.thrust and subject.kind.default_angle == 90
        if cylindrical and exceeds(row.Lwe.value, row.Dpw.value / 5):
            subject.note(finding("roller-sliding", clause))


class _Geometry:
    def __init__(self, subject: Subject, i: Value) -> None:
        self.subject, self.i, self.kind, self.alpha = subject, i, subject.kind, subject.alpha
        self.bm = stated("b_m", self.kind.bm, ratings.BM[self.kind.family])

    def rating(self) -> Rating:
        rows = self.subject.elements
        gammas = [self._gamma(row) for row in rows]
        factors = [row.mark(self._fc(row, gamma)) for row, gamma in zip(rows, gammas, strict=True)]
        unreduced = self._of_rows(factors)
        if not self.subject.large_grooves:
            return Rating(unreduced, unreduced)
        reduce = fc.reduced.variant(clause=fc.TABLES[self.kind.family])
        reduced = [
            row.mark(reduce(factor, self._closed_form(row, gamma, grooves.ri, grooves.re)))
            for (row, grooves), gamma, factor in zip(
                self.subject.ball_contacts.items(), gammas, factors, strict=True
            )
        ]
        return Rating(self._of_rows(reduced), marked(unreduced, "tab", Message("qualifier.unreduced")))

    def _gamma(self, row: Elements) -> Value:
        if not self.subject.at_90:
            return row.gamma
        return row.mark(fc.gamma_at_90.variant(clause=fc.TABLES[self.kind.family])(row.Dw, row.Dpw))

    def _of_rows(self, factors: list[Value]) -> Value:
        rows = self.subject.elements
        by_row = [row.mark(self._of_row(row, factor)) for row, factor in zip(rows, factors, strict=True)]
        if len(rows) == 1:
            return by_row[0]
        if self.kind.ball:
            return ratings.thrust_ball_rows([row.Z for row in rows], by_row)
        return ratings.thrust_roller_rows([row.Z for row in rows], [row.Lwe for row in rows], by_row)

    def _of_row(self, row: Elements, factor: Value) -> Value:
        sizes = (row.Z, row.Dw) if self.kind.ball else (row.Z, row.Lwe, row.Dw)
        if not self.kind.thrust:
            radial = ratings.radial_ball if self.kind.ball else ratings.radial_roller
            return radial(self.bm, factor, self.i, *sizes, self.alpha)
        if self.subject.at_90:
            flat = ratings.thrust_ball_at_90 if self.kind.ball else ratings.thrust_roller_at_90
            return flat(self.bm, factor, *sizes)
        angular = ratings.thrust_ball if self.kind.ball else ratings.thrust_roller
        return angular(self.bm, factor, *sizes, self.alpha)

    def _fc(self, row: Elements, gamma: Value) -> Value:
        alpha = self.alpha.value
        match self.kind.family:
            case "radial_ball":
                return self._look_up(gamma, fc.radial_ball_column(self.kind, self.i.value, alpha))
            case "radial_roller":
                return self._look_up(gamma, "fc")
            case "thrust_roller":
                return self._look_up(gamma, fc.thrust_roller_column(alpha))
        if alpha in (*fc.THRUST_BALL_ANGLES, 90):
            return self._look_up(gamma, f"{alpha:g}")
        if alpha < fc.THRUST_BALL_ANGLES[-1]:
            low = max(angle for angle in fc.THRUST_BALL_ANGLES if angle < alpha)
            high = min(angle for angle in fc.THRUST_BALL_ANGLES if angle > alpha)
            at_low = self._look_up(gamma, str(low))
            if fc.table("thrust_ball", str(high)).covers(gamma.value):
                cells = [(at_low, low), (self._look_up(gamma, str(high)), high)]
                return fc.between_angles(
                    self.alpha, low, high, *(marked(cell, f"{at}°") for cell, at in cells)
                )
        radius = annex_b.groove_radius.variant(clause=fc.BEYOND_COLUMNS)
        ri, re = (radius.variant(symbol)(fc.THRUST_GROOVES, row.Dw) for symbol in ("r_i,tab", "r_e,tab"))
        return citing(amended(self._closed_form(row, gamma, ri, re), symbol="f_c"), fc.BEYOND_COLUMNS)

    def _look_up(self, gamma: Value, column: str) -> Value:
        table = fc.table(self.kind.family, column)
        require_in_table(self.subject, table, gamma, "fc", "C")
        value = fc.tabulated.variant(clause=fc.TABLES[self.kind.family])(gamma, *table)
        if column == "fc":
            return value
        by_angle = Message("qualifier.column-angle", angle=column)
        return amended(
            value, qualifier=by_angle if column.isdigit() else Message(f"qualifier.column-{column}")
        )

    def _closed_form(self, row: Elements, gamma: Value, ri: Value, re: Value) -> Value:
        clause = fc.THRUST_FORM_AT_90 if self.subject.at_90 else fc.THRUST_FORM if self.kind.thrust else None
        K = fc.inner_conformity.variant(clause=clause)(ri, row.Dw)
        if self.kind.name == "magneto_ball":
            R = fc.conformity_ratio_of_cylinder(ri, row.Dw)
        else:
            R = fc.conformity_ratio.variant(clause=clause)(ri, re, row.Dw)
        if self.subject.at_90:
            return fc.thrust_form_at_90(fc.thrust_reduction.variant(clause=clause)(self.alpha), K, R, gamma)
        G = fc.size_term.variant(clause=clause)(gamma)
        if self.kind.thrust:
            return fc.thrust_form(fc.thrust_reduction(self.alpha), K, G, R, gamma)
        column = fc.radial_ball_column(self.kind, self.i.value, self.alpha.value)
        return fc.radial_form(stated("λ", fc.REDUCTION[column], fc.RADIAL_FORM), K, G, R, gamma)
