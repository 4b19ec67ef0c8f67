"""A step's viscosity ratio and contamination factor."""

from functools import cached_property

from bearing_lib.analysis.duty import Rows
from bearing_lib.case.model import Case, Contamination
from bearing_lib.formula.definition import from_case, stated
from bearing_lib.formula.expression import Quantity, Value, amended, citing, plain
from bearing_lib.messages import Message
from bearing_lib.standards.iso281 import a_iso, contamination, table_13
from bearing_lib.standards.practice import viscosity


class Lubricant:
    def __init__(self, case: Case) -> None:
        self.spec = case.lubrication

    def viscosity_ratio(self, rows: Rows, n: Value, Dpw: Value) -> dict[str, Value]:
        """ν, ν1 and κ, as far as they can be had. What a step gives wins over the case's lubrication."""
        if rows.kappa is not None:
            return {"kappa": rows.kappa}
        nu = rows.viscosity if rows.viscosity is not None else self._viscosity(rows.temperature)
        if nu is None:
            return {} if self._kappa is None else {"kappa": self._kappa}
        if Dpw is None:
            return {"nu": nu}
        nu1 = a_iso.reference_viscosity(n, Dpw)
        kappa = a_iso.viscosity_ratio(nu, nu1)
        dirt = rows.contamination or self.spec.contamination
        return {"nu": nu, "nu1": nu1, "kappa": citing(kappa, a_iso.GREASE) if dirt and dirt.grease else kappa}

    @cached_property
    def _kappa(self) -> Value:
        if self.spec.film_parameter:
            return a_iso.ratio_from_film(from_case("Λ", self.spec.film_parameter))
        return from_case("κ", self.spec.kappa) if self.spec.kappa else None

    def _viscosity(self, temperature: Value) -> Value:
        if self.spec.viscosity_40 is None or temperature is None:
            return self._usual_viscosity
        ordinate = viscosity.ordinate_at(*self._line, temperature)
        return viscosity.operating_viscosity(viscosity.shifted_viscosity(ordinate))

    @cached_property
    def _usual_viscosity(self) -> Value:
        if self.spec.viscosity_40 and self.spec.temperature is not None:
            return self._viscosity(from_case("θ", self.spec.temperature, "°C"))
        return from_case("ν", self.spec.viscosity, "mm²/s") if self.spec.viscosity else None

    @cached_property
    def _line(self) -> tuple[Value, Value]:
        W40, W100 = (
            viscosity.ordinate.variant(f"W_{at}")(
                from_case(f"ν_{at}", getattr(self.spec, f"viscosity_{at}"), "mm²/s")
            )
            for at in (40, 100)
        )
        slope = viscosity.slope(W40, W100)
        return viscosity.intercept(W40, slope), slope


def contamination_factor(spec: Contamination | None, kappa: Value, Dpw: Value) -> Value:
    """eC, or None if something that it rests on is not known."""
    if spec is None or spec.eC is not None:
        return None if spec is None or spec.eC is None else from_case("e_C", spec.eC)
    if spec.level:
        return _from_level(spec.level, Dpw)
    if kappa is None or Dpw is None:
        return None
    if spec.grease:
        figure, listed = next(f for f in contamination.figures("grease") if spec.grease in f.levels), True
    else:
        method = "oil_bath" if spec.oil_bath else "oil_filtered"
        found = contamination.oil_figure(method, getattr(spec, method), spec.filter)
        assert found, "the rules refuse what no figure covers"
        figure, listed = found
    eC = contamination.from_figure.variant(clause=figure.clause)(kappa, Dpw, figure)
    return eC if listed else citing(eC, contamination.DIRTIER_FIGURE)


def _from_level(level: str, Dpw: Value) -> Value:
    small, large = table_13.LEVELS[level]
    if Dpw is None:
        return stated("e_C", small[0], contamination.TABLE_13) if small == large else None
    eC = contamination.from_level(Dpw, level)
    if not isinstance(eC, Quantity):
        return eC
    low, high = map(float, small if plain(Dpw) < 100 else large)
    words = Message("qualifier.level-range", level=Message(f"term.{level}"), low=low, high=high)
    return citing(amended(eC, qualifier=words), contamination.LOW_END)
