import math
import random
import re

import numpy as np
import pytest
from report.mathml import recomputed

from bearing_lib.formula import choose, cos, formula, given, interpolate, maximum, ratio, sqrt
from bearing_lib.formula.notation import to_latex, to_mathml, to_typst, wrap
from bearing_lib.formula.printing import Printer
from bearing_lib.formula.trace import Trace

A, B, C = given("a", 6), given("b", -2), given("c", 3)


def traced(function, *arguments):
    return formula("y", clause="a book")(function)(*arguments)


def text(node):
    return re.sub(r"<[^>]*>", "", to_mathml(node).replace("</msup>", "}").replace("<msup>", "{"))


@pytest.mark.parametrize(
    ("function", "line"),
    [
        (lambda a, b, c: a - (b - c), "y=a−(b−c)=6−(−2−3)=11"),
        (lambda a, b, c: (a + c) * b, "y=(a+c)·b=(6+3)·(−2)=−18"),
        (lambda a, b, c: b**2 - c, "y={b2}−c={(−2)2}−3=1"),
        (lambda a, b, c: -(c**2), "y=−{c2}=−{32}=−9"),
        (lambda a, b, c: (a * c) ** ratio(10, 3), "y={(a·c)10/3}={(6·3)10/3}=15\u202f284"),
    ],
)
def test_brackets_follow_precedence_and_constants_stay_exact(function, line):
    assert text(Printer().equation(traced(function, A, B, C))) == line


def random_expression(rng, depth):
    if depth == 0:
        return given("x", rng.choice([-1, 1]) * rng.uniform(0.5, 9))
    a, b = (random_expression(rng, rng.randrange(depth)) for _ in range(2))
    forms = [
        a + b,
        a - b,
        a * b,
        a / b,
        -a,
        a**2,
        abs(a) ** (1 / (1 + abs(b))),
        sqrt(abs(a)),
        maximum(a, b),
        cos(a) / b,
    ]
    return rng.choice(forms)


def test_any_expression_reads_back_as_its_value_however_it_is_wrapped():
    rng = random.Random(1)
    for _ in range(600):
        expression = random_expression(rng, 5)
        equation = Printer().equation(traced(lambda _, value=expression: value, A))
        numbers, result = recomputed("".join(map(to_mathml, wrap(equation, rng.choice([12, 34, 500])))))
        assert numbers == pytest.approx(expression.value, rel=0.002, abs=1e-9)
        assert result == pytest.approx(expression.value, rel=1e-4)


def test_digits_are_added_where_numbers_cancel():
    third, near = traced(lambda c: 1000 / c, C), traced(lambda c: 999.99 / c, C)
    numbers, _ = recomputed(to_mathml(Printer().equation(traced(lambda x, y: x - y, third, near))))
    assert numbers == pytest.approx(0.01 / 3, rel=0.002)


def test_one_definition_serves_numbers_arrays_and_traces():
    @formula("y", clause="a book")
    def stepped(x):
        return choose(x < 2, 10 * x, interpolate(x, (2, 4, 8), (1, 3, 4)))

    xs, expected = [1.0, 2.0, 3.0, 6.0, 9.0], [10, 1, 2, 3.5, 4]
    assert stepped(np.array(xs)).tolist() == expected
    assert [stepped(x) for x in xs] == expected
    assert [stepped(given("x", x)).value for x in xs] == expected
    assert [text(Printer().condition(c)) for c in stepped(given("x", 3)).all_conditions()] == ["x=3≥2"]


def test_a_python_if_is_refused_rather_than_hidden():
    with pytest.raises(TypeError, match="choose"):
        traced(lambda a: 1 if a > 2 else 0, A)


def test_a_maths_error_cannot_be_recorded():
    result = traced(sqrt, B)
    assert math.isnan(result.value)
    with pytest.raises(ArithmeticError, match="y is not a number"):
        Trace().add(result, topic="user")


def test_a_line_comes_once_and_after_those_it_rests_on():
    first = traced(lambda a: 2 * a, A)
    second, trace = traced(lambda x: x * x, first), Trace()
    assert [line.quantity.value for line in trace.add(second, first, second, topic="user")] == [12, 144]


def test_symbols_and_units_are_never_markup():
    node = Printer().equation(given('<b>_"#read($', 1, unit="\\input{x}$<i>"))
    for written in (to_mathml(node), to_typst(node), to_latex(node)):
        assert ("read" in written, "input" in written) == (True, True)
    assert "<b>" not in to_mathml(node)
    assert "<i>" not in to_mathml(node)
    assert not re.search("[#$]read|\\$", re.sub(r'"[^"]*"', "", to_typst(node)))
    assert not re.search(r"\\input|\$", to_latex(node))
