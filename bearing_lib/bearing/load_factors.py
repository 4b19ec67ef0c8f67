"""The factors of the equivalent loads: the manufacturer's, completed from the standards."""

from functools import cached_property

from bearing_lib.bearing.data import BearingData, first_given
from bearing_lib.bearing.ratings import Rating
from bearing_lib.core.messages import Message
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Number, Value, marked, plain, scalar
from bearing_lib.standards.iso76 import loads as static_loads
from bearing_lib.standards.iso281 import loads, table_3
from bearing_lib.standards.iso281.loads import Factors
from bearing_lib.standards.kinds import Family


def single_row_y0(bearing: BearingData) -> Value | None:
    """Y0 of one row from the contact angle, or None if that is unknown or outside the edition's table."""
    alpha, edition = bearing.alpha, bearing.editions.static.name
    if alpha is None or bearing.at_0 or bearing.kind.thrust:
        return None
    if bearing.kind.self_aligning or not bearing.kind.ball:
        Y0 = static_loads.y0_from_angle.variant(clause=static_loads.FACTORS[bearing.family])(alpha)
    elif static_loads.y0_table(edition).covers(scalar(alpha)):
        Y0 = static_loads.angular_ball_y0(alpha, edition)
    else:
        return None
    return marked(Y0, "1", Message("qualifier.of-one-row")) if bearing.two_rows else Y0


def static_factors(bearing: BearingData, one_row_Y0: Value | None) -> tuple[Value, Value] | None:
    """X0 and Y0, or None if Y0 is not known or a thrust bearing follows the standard's formula."""
    given, alpha = bearing.given, bearing.alpha
    if bearing.kind.thrust:
        if bearing.at_90 or alpha is None or (given.X0 is None and given.Y0 is None):
            return None
        clause = static_loads.THRUST[bearing.family]
        X0, Y0 = static_loads.thrust_x0.variant(clause=clause)(alpha), stated("Y_0", 1, clause)
        return first_given(given.X0, X0), first_given(given.Y0, Y0)
    radial, axial = _radial_static_factors(bearing, one_row_Y0)
    if not bearing.pair:
        radial, axial = first_given(given.X0, radial), first_given(given.Y0, axial)
    return None if axial is None else (radial, axial)


def _radial_static_factors(bearing: BearingData, Y0: Value | None) -> tuple[Value, Value | None]:
    clause = static_loads.FACTORS[bearing.family]
    if bearing.at_0 and bearing.kind.ball:
        X0 = stated("X_0", static_loads.RADIAL_CONTACT_X0, clause)
        return X0, stated("Y_0", static_loads.RADIAL_CONTACT_Y0, clause)
    if bearing.at_0:
        return stated("X_0", 1, static_loads.ROLLER_AT_0), None
    if Y0 is None and bearing.alpha is not None and bearing.given.Y0 is None:
        edition = bearing.editions.static.name
        angles = static_loads.y0_table(edition).xs
        limits = {"low": angles[0], "high": angles[-1], "angle": scalar(bearing.alpha)}
        raise bearing.error("angle-outside-table", "contact_angle", edition=edition, **limits)
    if Y0 is None and bearing.pair:
        Y0 = bearing.given.Y0
    if bearing.two_rows and Y0 is not None:
        Y0 = static_loads.two_row_y0.variant(clause=clause)(Y0)
    return stated("X_0", static_loads.TWO_ROW_X0 if bearing.two_rows else static_loads.ONE_ROW_X0, clause), Y0


class DynamicFactors:
    """The factors e, X and Y. `C0` is the static rating with which Table 3 of ISO 281 is entered."""

    def __init__(self, bearing: BearingData, C0: Rating | None) -> None:
        self._bearing, self._C0, given = bearing, C0, bearing.given
        if bearing.pair:
            self.maker = Factors(None, None, given.Y1, None, given.Y2)
        elif bearing.two_rows:
            self.maker = Factors(given.e, None, given.Y1, given.X, given.Y2)
        else:
            self.maker = Factors(given.e, None, None, given.X, given.Y)
        self.assumed_f0 = stated("f_0", table_3.DEFAULT_F0, table_3.ASSUMED_F0)

    def at(self, Fa: Value) -> Factors[Value]:
        standard = self._fixed if self.by_load is None else self.by_load.factors(self.relative_load(Fa))
        merged = [factor for factor in map(first_given, self.maker, standard) if factor is not None]
        if len(merged) < len(standard):
            keys = "e, X, Y1, Y2" if self._bearing.two_rows else "e, X, Y"
            raise self._bearing.angle_needed(keys)
        return Factors(*merged)

    @cached_property
    def by_load(self) -> table_3.Table3 | None:
        """Table 3, if a factor that the manufacturer does not give depends on the axial load."""
        wanted = (self.maker.e, self.maker.Y, *([self.maker.Y_low] if self._bearing.two_rows else []))
        left_open = any(factor is None for factor in wanted)
        return self._table if self._table and self._table.depends_on_load and left_open else None

    @cached_property
    def least_Y(self) -> Value | None:
        """The standard's Y for Fa/Fr above e, under the largest axial load."""
        table = self._table
        return table.factors(table.last_load).Y if table and table.depends_on_load else self._fixed.Y

    def last_axial_load(self, table: table_3.Table3) -> Number:
        """The Fa of the table's last row."""
        return table.last_load / plain(self.relative_load(1.0))

    def relative_load(self, Fa: Value) -> Value:
        """The relative axial load, with which Table 3 is entered."""
        bearing, given, i = self._bearing, self._bearing.given, self._bearing.i
        if bearing.set_key and bearing.pair:
            i = stated("i", 2, loads.SETS[bearing.set_key])
        elif bearing.set_key:
            Fa = table_3.load_on_one(Fa, bearing.count)
        if given.Z is not None and given.Dw is not None:
            if bearing.at_0:
                return table_3.radial_load_from_geometry(Fa, i, given.Z, given.Dw)
            return table_3.angular_load_from_geometry(Fa, given.Z, given.Dw)
        if self._C0 is None:
            raise bearing.error("trial-c0-needed" if bearing.spec.is_unchosen else "c0-needed", "C0")
        C0, f0 = self._C0.of_set if bearing.pair else self._C0.one, first_given(given.f0, self.assumed_f0)
        if bearing.at_0:
            return table_3.radial_load_from_rating(Fa, f0, C0)
        return table_3.angular_load_from_rating(Fa, f0, i, C0)

    @cached_property
    def _table(self) -> table_3.Table3 | None:
        bearing, kind = self._bearing, self._bearing.kind
        magneto = kind.magneto and not bearing.pair
        if kind.family is not Family.RADIAL_BALL or kind.self_aligning or magneto or bearing.alpha is None:
            return None
        geometric = bearing.given.Z is not None and bearing.given.Dw is not None
        return table_3.Table3(bearing.editions.dynamic, bearing.alpha, bearing.two_rows, geometric)

    @cached_property
    def _fixed(self) -> Factors[Value | None]:
        """The standard's factors as far as they are known without the load."""
        bearing, kind, alpha = self._bearing, self._bearing.kind, self._bearing.alpha
        if self._table:
            return self._table.factors(0.0)
        if kind.magneto:
            return loads.magneto_factors()
        if bearing.at_0:
            return loads.constant_factors(loads.MAKERS_ALONE, 0, 1, 0)
        if alpha is None:
            clause = loads.FACTORS[kind.family]
            Y_low = None if bearing.two_rows else stated("Y", 0, clause)
            return Factors(None, stated("X", 1, clause), Y_low, None, None)
        if kind.thrust:
            return loads.thrust_ball_factors(alpha) if kind.ball else loads.thrust_roller_factors(alpha)
        return loads.line_factors(alpha, 2 if bearing.two_rows else 1, ball=kind.ball)
