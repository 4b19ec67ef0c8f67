"""The modules import each other as the architecture page says."""

import ast
import re
from graphlib import TopologicalSorter

import pytest
from support import ROOT

PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
FILES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): file
    for file in (ROOT / "bearing_lib").rglob("*.py")
}


def imported(file):
    """Late imports and those for types count too."""
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, file
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in FILES else node.module for name in names)


IMPORTS = {module: set(imported(file)) & FILES.keys() for module, file in FILES.items()}


@pytest.mark.parametrize(
    ("package", "head"), [("bearing_lib", "bearing_lib"), ("bearing_lib.engine", "analysis")]
)
def test_each_layer_imports_only_those_above_it(package, head):
    table = PAGE.split(f"| In `{head}/` | Job |")[1].split("\n\n")[0]
    layers = [re.findall(r"`(\w+)(?:/|\.py)`", row.split("|")[1]) for row in table.splitlines()[2:]]
    rank = {name: index for index, names in enumerate(layers) for name in names}
    inside = {m: m.removeprefix(f"{package}.").split(".")[0] for m in FILES if m.startswith(f"{package}.")}
    inside.pop("bearing_lib.__main__", None)
    assert set(inside.values()) == set(rank)
    pairs = [(module, other) for module in inside for other in IMPORTS[module] if other in inside]
    assert len(pairs) > 100
    assert [pair for pair in pairs if rank[inside[pair[1]]] > rank[inside[pair[0]]]] == []


def test_no_modules_import_each_other_in_a_circle():
    order = list(TopologicalSorter(IMPORTS).static_order())
    assert order.index("bearing_lib.core.errors") < order.index("bearing_lib.cli")


def test_the_report_has_no_formula_to_calculate_with():
    used = {other for module in FILES if module.startswith("bearing_lib.report") for other in IMPORTS[module]}
    assert {other for other in used if ".standards" in other} == {"bearing_lib.verdict.findings"}
