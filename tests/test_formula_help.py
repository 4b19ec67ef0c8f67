"""A formula's help shows its equation, units and clause, and the equation is the one that is computed."""

import inspect
import pkgutil
import pydoc
import re
import runpy
import subprocess
import sys
from functools import cache, partial, wraps
from importlib import import_module
from typing import Annotated

import corpus
import numpy as np
import pytest

from bearing_lib import Case, calculate, standards
from bearing_lib.formula import Value, choose, formula, functions
from bearing_lib.formula.definition import Formula, _leaves, _untraced
from bearing_lib.formula.expression import Quantity
from bearing_lib.standards.iso76 import ratings as static_ratings
from bearing_lib.standards.iso281 import a_iso, life, ratings
from bearing_lib.standards.practice import clearance

FORMULAE = {
    f"{module.name}.{name}": value
    for module in pkgutil.walk_packages(standards.__path__, f"{standards.__name__}.")
    for name, value in vars(import_module(module.name)).items()
    if isinstance(value, Formula)
}
mine = formula("y", unit="mm", name="Gap", clause="Design guide, 4.2")


@cache
def text_of(declared):
    return declared.__doc__


def section(declared, head):
    found = re.search(rf"^{head}:\n((?:    .*\n?)+)", text_of(declared), re.MULTILINE)
    return [line[4:] for line in found[1].splitlines()] if found else []


def test_every_formula_shows_its_equation_unit_arguments_and_clause():
    assert len(FORMULAE) > 200
    for name, declared in FORMULAE.items():
        unit = f"in {declared.unit}" if declared.unit else "without a unit"
        assert text_of(declared).splitlines()[0].endswith(f": {declared.symbol}, {unit}"), name
        equation = section(declared, "Equation")
        assert any(line.startswith(f"{declared.symbol} ") for line in equation), name
        assert f"= {declared.function.__name__}(" not in equation[0] or (
            declared.function.__module__ == functions.__name__
        ), name
        arguments = [line.split()[0] for line in section(declared, "Arguments")]
        assert arguments == list(inspect.signature(declared).parameters), name
        for place in declared.clause.places.values():
            parts = (place.standard, place.clause, place.table, place.figure)
            lines = section(declared, "Source")
            assert any(all(part in line for part in parts if part) for line in lines), name


def test_the_static_rating_of_radial_rollers_reads_as_in_the_standard():
    assert static_ratings.radial_roller.__doc__ == inspect.cleandoc("""
        Basic static radial load rating: C_0r, in N

        Equation:
            C_0r = 44 · (1 - Dwe · cos(alpha) / Dpw) · i · Z · Lwe · Dwe · cos(alpha)

        Arguments:
            i
            Z
            Lwe in mm
            Dwe in mm
            alpha in °
            Dpw in mm

        Source:
            ISO 76:1987, 6.1
            ISO 76:2006, 7.1.1
            GOST 18854-2013, 7.1.1, formula (7)
    """)


def test_both_arms_of_a_branch_are_shown_and_cited():
    assert section(a_iso.reference_viscosity, "Equation") == [
        "ν_1 = 45000 · n^(-0.83) · Dpw^(-0.5) if n < 1000 else 4500 · n^(-0.5) · Dpw^(-0.5)"
    ]
    assert section(a_iso.reference_viscosity, "Source") == [
        "ISO 281:2007, 9.3.3.3.1, formula (28), formula (29)",
        "GOST 18855-2013, 9.3.3.3.1, formula (28), formula (29)",
    ]
    assert section(ratings.radial_ball, "Where")[-1].endswith(
        "= 3.647 · balls · Dw^1.4 if Dw > 25.4 else balls · Dw^1.8"
    )
    assert section(ratings.radial_ball, "Source")[0] == "ISO 281:2007, 5.1.1, formula (1), formula (2)"
    assert section(clearance.inner_ring_diameter, "Equation")[:2] == [
        "D_i is what this returns:",
        "    if kind.ball:",
    ]


def test_constants_policies_and_variants_are_shown():
    assert section(ratings.roller_set, "Where") == ["ROLLER_SET_POWER = 7/9"]
    assert section(static_ratings.safety_factor, "Source")[0].startswith("ISO 76:1987, assumption: ")
    assert section(life.in_hours, "Source")[0].startswith("practice: ")
    assert section(life.in_hours.variant("L_nmh"), "Equation") == ["L_nmh = 1000000 · L / (60 · n)"]


@pytest.fixture(scope="module")
def calls():
    """Some traced calls of each formula, from the cases that between them cite every clause."""
    found, call = {}, Formula.__call__

    def recording(declared, *arguments, **named):
        result = call(declared, *arguments, **named)
        if isinstance(result, Quantity):
            found.setdefault(declared.function, []).append((declared, arguments, named, result.value))
        return result

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Formula, "__call__", recording)
        for data in [*corpus.cases(list(corpus.EDITIONS)[-1]), *corpus.of_practice()]:
            calculate(Case.model_validate(data))
    return [made[:: max(1, len(made) // 20)] for made in found.values()]


def read_back(declared):
    """The printed equation as a Python function, with Python's `min`, `max`, `sum` and `abs`."""
    text = "\n    ".join(section(declared, "Equation")).replace("^", "**").replace("·", "*")
    text = text.replace(f"{declared.symbol} is what this returns:", "if True:")
    text = re.sub(rf"(?<!\S){re.escape(declared.symbol)} = (?!.*\n)", "return ", text)
    names = declared.function.__globals__ | {"π": np.pi}
    exec(f"def printed{inspect.signature(declared)}:\n    {text}", names)
    return names["printed"]


def test_each_printed_equation_gives_the_value_that_the_formula_gives(calls):
    written = [made for made in calls if made[0][0].function.__module__ != functions.__name__]
    assert len(written) > 150
    for made in written:
        printed = read_back(made[0][0])
        for declared, arguments, named, value in made:
            with np.errstate(all="ignore"):
                again = printed(*_untraced(arguments), **{key: _untraced(named[key]) for key in named})
            assert again == pytest.approx(value, rel=1e-9), declared


def test_each_argument_is_shown_in_the_unit_in_which_it_is_passed(calls):
    for declared, arguments, named, _ in (call for made in calls for call in made[:3]):
        if declared not in FORMULAE.values() or declared.function.__module__ == functions.__name__:
            continue
        shown = dict(line.partition(" in ")[::2] for line in section(declared, "Arguments"))
        for name, value in inspect.signature(declared).bind(*arguments, **named).arguments.items():
            passed = {
                leaf.unit.replace("deg", "°") for leaf in _leaves([value]) if isinstance(leaf, Quantity)
            }
            listed = {shown[name], *re.split(", | or ", shown[name].strip("()"))}
            # The units of the two sums of a long duty cancel.
            if name not in ("above", "below"):
                assert passed <= {"" if unit == "1" else unit for unit in listed}, (declared, name)


def test_help_shows_the_text():
    text = pydoc.render_doc(life.basic_life)
    for part in ("L_10 = (C / P)^p", "C in N", "ISO 281:2007, 5.3.1, formula (4)", "for P up to 0.5·C"):
        assert part in text
    assert "symbol, unit and clause" in pydoc.render_doc(Formula)


def test_ipython_shows_a_formula_that_a_cell_declares(tmp_path):
    cell = """import numpy as np
from bearing_lib.formula import formula
@formula("y", clause="a book")
def gap(d):
    return np.sqrt(2) + d
%pinfo gap"""
    command = [sys.executable, "-m", "IPython", f"--ipython-dir={tmp_path}", "--colors=nocolor", "-c", cell]
    shown = subprocess.check_output(command, text=True)
    assert re.search(r"Signature: +gap\(d\)", shown)
    assert "y = np.sqrt(2) + d" in shown


def test_a_users_formula_has_help_too():
    least = 0.5

    @mine
    def gap(d: Annotated[Value, "mm"], k=2):
        """For steel shafts."""
        return choose(d > 50, d / k * 3, least)

    assert gap.__doc__ == inspect.cleandoc("""
        Gap: y, in mm

        Equation:
            y = (d / k) · 3 if d > 50 else least

        Where:
            least = 0.5

        Arguments:
            d in mm
            k

        Source:
            Design guide, 4.2

        For steel shafts.
    """)
    assert str(inspect.signature(gap)) == "(d, k=2)"


def test_a_users_function_is_not_taken_for_the_librarys_of_the_same_name():
    def ratio(a, b):
        return b / a

    declared = mine(lambda x: ratio(x, 2))
    assert section(declared, "Equation") == ["y = ratio(x, 2)"]
    assert section(declared, "Where") == ["ratio(a, b) = b / a"]


def test_a_decorators_share_of_the_result_is_shown():
    def plain(x):
        """Before doubling."""
        return x + 1

    @wraps(plain)
    def doubled(x):
        factor = 2
        return factor * plain(x)

    assert section(mine(doubled), "Equation") == ["factor = 2", "y = factor · plain(x)"]


def test_no_equation_is_shown_where_the_source_is_not_certain(tmp_path):
    first, _ = mine(lambda x: x + 1), mine(lambda x: x + 2)
    assert section(first, "Equation") == ["y = <lambda>(x)"]
    assert section(mine(partial(pow, exp=2, mod=None)), "Equation") == ["y = f(base, exp, mod)"]
    script = tmp_path / "edited.py"
    script.write_text("def gap(d):\n    return d + 2\n", encoding="utf-8")
    declared = mine(runpy.run_path(str(script))["gap"])
    script.write_text("def gap(d):\n    return d - 2\n", encoding="utf-8")
    assert section(declared, "Equation") == ["y = gap(d)"]
