"""The examples in the docstrings run, and each public name has one."""

import doctest
import re
from importlib import import_module

import pytest
from support import ROOT

import bearing_lib
from bearing_lib import formula
from bearing_lib.formula.definition import Formula

MODULES = sorted(
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for file in (ROOT / "bearing_lib").rglob("*.py")
    if ">>> " in file.read_text(encoding="utf-8")
)


def examples(name):
    module = import_module(name)
    found = doctest.DocTestFinder().find(module)
    # To doctest, a formula is no function.
    for one in vars(module).values():
        if isinstance(one, Formula) and one.function.__module__ == name:
            found += doctest.DocTestFinder().find(one.function, globs=vars(module))
    return [test for test in found if test.examples]


@pytest.mark.parametrize("name", MODULES)
def test_the_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcomes = [doctest.DocTestRunner(verbose=False).run(test) for test in examples(name)]
    assert {outcome.failed for outcome in outcomes} == {0}


def test_each_public_name_has_an_example():
    code = " ".join(line.source for name in MODULES for test in examples(name) for line in test.examples)
    assert {*bearing_lib.__all__, *formula.__all__} - set(re.findall(r"\w+", code)) == {
        "__version__",
        "Value",
    }
