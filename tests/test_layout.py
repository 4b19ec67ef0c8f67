"""The modules import each other as the architecture page says."""

import ast
import re
from graphlib import TopologicalSorter

import pytest
from support import ROOT

PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
SOURCES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): file.read_text("utf-8")
    for file in (ROOT / "bearing_lib").rglob("*.py")
}
BY_NAME = {"import_module", "__import__", "run_module", "resolve_name", "spec_from_file_location"}


def imported(source):
    """Late imports and those for types count too, and so does any text that names one of our modules."""
    tree = ast.parse(source)
    docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in SOURCES else node.module for name in names)
        elif isinstance(node, ast.Constant) and node not in docstrings:
            yield from re.findall(r"bearing_lib(?:\.[a-z_0-9]+)+", str(node.value))


def means_of_importing_by_name(source):
    """With these, a module's name could be put together at run time, where no test can follow it."""
    nodes = list(ast.walk(ast.parse(source)))
    names = {node.id for node in nodes if isinstance(node, ast.Name)}
    names |= {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    return (names | {node.name for node in nodes if isinstance(node, ast.alias)}) & BY_NAME


def imports(sources):
    return {module: set(imported(source)) & SOURCES.keys() - {module} for module, source in sources.items()}


def imports_from_below(sources):
    table = PAGE.split("| In `bearing_lib/` | Job |")[1].split("\n\n")[0]
    layers = [re.findall(r"`(\w+)(?:/|\.py)`", row.split("|")[1]) for row in table.splitlines()[2:]]
    rank = {name: index for index, names in enumerate(layers) for name in names}
    layer = {
        module: module.split(".")[1]
        for module in SOURCES
        if module not in ("bearing_lib", "bearing_lib.__main__")
    }
    assert set(layer.values()) == set(rank)
    pairs = [(module, other) for module, own in imports(sources).items() for other in own]
    return [
        pair for pair in pairs if set(pair) <= layer.keys() and rank[layer[pair[1]]] > rank[layer[pair[0]]]
    ]


IMPORTS = imports(SOURCES)


def test_each_layer_imports_only_those_above_it():
    assert imports_from_below(SOURCES) == []


def test_no_modules_import_each_other_in_a_circle():
    order = list(TopologicalSorter(IMPORTS).static_order())
    assert order.index("bearing_lib.core.errors") < order.index("bearing_lib.cli")


def test_no_module_imports_by_name():
    assert {module for module, source in SOURCES.items() if means_of_importing_by_name(source)} == set()


@pytest.mark.parametrize(
    "source",
    [
        "def late():\n    from bearing_lib.rules import problems",
        'rules = import_module("bearing_lib.rules")',
        'rules = anything("bearing_lib.rules.duty")',
    ],
)
def test_an_import_from_below_would_be_caught(source):
    assert imports_from_below({"bearing_lib.model.case": source})


@pytest.mark.parametrize(
    "source",
    [
        "from importlib import import_module as load",
        'importlib.import_module(f"{__package__}.rules")',
        '__import__("bearing" + "_lib.rules")',
    ],
)
def test_an_import_by_a_name_that_is_put_together_would_be_caught(source):
    assert means_of_importing_by_name(source)


def test_the_report_has_no_formula_to_calculate_with():
    used = {
        other for module in SOURCES if module.startswith("bearing_lib.report") for other in IMPORTS[module]
    }
    assert "bearing_lib.verdict.findings" in used
    assert {other for other in used if ".standards" in other} == set()
