"""The table of the main results."""

from collections.abc import Sequence

from bearing_lib.analysis.results import BearingResult
from bearing_lib.formula.expression import Quantity, Value
from bearing_lib.messages import Symbol
from bearing_lib.messages.numbers import BRIEF_DIGITS
from bearing_lib.report.blocks import Block
from bearing_lib.report.links import Marked
from bearing_lib.report.sections import requirements
from bearing_lib.report.sections.required_ratings import enough
from bearing_lib.report.writer import Writer, heads, say

CAPTION = say("caption-results")
_FORCE_DIGITS, _MOST_COLUMNS = 4, 9


def _headlines(out: Writer, one: BearingResult) -> dict[str, Value | None]:
    """By the symbol that serves where a shaft's two bearings have different ones."""
    values, required = one.traced, {check.symbol for check in out.result.checks}
    return {
        "C": values.C,
        "C_req": values.C_required if values.C is None else None,
        "P": values.P,
        "L_10": values.L10 if "L_10" in required else None,
        "L_10h": values.L10h,
        "L_nm": values.Lnm if "L_nm" in required else None,
        "L_nmh": values.Lnmh,
        "L_10r": values.L10r if "L_10r" in required else None,
        "L_10rh": values.L10rh,
        "L_nmr": values.Lnmr if "L_nmr" in required else None,
        "L_nmrh": values.Lnmrh,
        "p_max": values.p_max,
        "G_min": values.clearance_min,
        "C_0": values.C0,
        "C_0req": values.C0_required if values.C0 is None else None,
        "P_0": values.P0,
        "S_0": values.S0,
    }


def results_table(out: Writer) -> Block:
    of_bearings, rows = [_headlines(out, one) for one in out.bearings], []
    for key in of_bearings[0]:
        values = [own[key] for own in of_bearings]
        if known := [value for value in values if isinstance(value, Quantity)]:
            cells = [_result(out, one, value) for one, value in zip(out.bearings, values, strict=True)]
            rows.append([*_name_and_symbol(out, key, known), *cells])
    names = [out.bearing_name(one, "head-value") for one in out.bearings]
    if out.case.shaft and not out.eskd and 0 < len(rows) <= _MOST_COLUMNS:
        # The first page of a shaft has room only for a row to a support.
        _, symbols, *cells_by_support = zip(*rows, strict=True)
        body = [[one.bearing.name, *row] for one, row in zip(out.bearings, cells_by_support, strict=True)]
        return out.table([say("head-support"), *symbols], body, "l" + "r" * len(rows), CAPTION)
    return out.table(
        [*heads("quantity", "symbol"), *names], rows, "LlRR" if out.case.shaft else "Llr", CAPTION
    )


def _name_and_symbol(out: Writer, key: str, quantities: Sequence[Quantity]) -> tuple[object, Symbol]:
    if len({quantity.symbol for quantity in quantities}) > 1:
        return (out.name(quantities[0]) if key == "G_min" else say(f"either-{key}")), Symbol(key)
    name = out.name(quantities[0])
    if quantities[0].symbol == "G_min":
        return (name, ", ", quantities[0].qualifier), Symbol(key)
    reliability = (" (", out.printer.amount(out.case.reliability, "%"), ")") if "nm" in key else ()
    return (name, *reliability), Symbol(quantities[0].symbol)


def _result(out: Writer, one: BearingResult, value: Value | None) -> object:
    if not isinstance(value, Quantity):
        return "—"
    if value.symbol in ("C_req", "C_0req"):
        return Marked(enough(out, value.value), {"wants": {"line": out.trace.number(value)}})
    checks = (c for c in out.result.checks if (c.bearing, c.symbol) == (one.bearing.name, value.symbol))
    digits = next(map(requirements.digits, checks), _FORCE_DIGITS if value.unit == "N" else BRIEF_DIGITS)
    of_set = (" ", say("of-set")) if value.symbol[0] == "C" and one.bearing.spec.bearing_count > 1 else ()
    amount = requirements.brief(out, value.value, value.unit, digits)
    return Marked((amount, *of_set), {"wants": {"line": out.trace.number(value)}})
