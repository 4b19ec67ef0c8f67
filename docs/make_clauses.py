"""Write clauses.md from the citations in bearing_lib.standards: python docs/make_clauses.py"""

import pkgutil
import re
from collections import defaultdict
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from bearing_lib import standards
from bearing_lib.formula.citation import Clause, Reference
from bearing_lib.formula.definition import Formula
from bearing_lib.standards import editions, iso16281

DOCUMENTS = [*editions.STATIC, *editions.DYNAMIC, iso16281.NAME]
PAGE = Path(__file__).with_name("clauses.md")
INTRODUCTION = """\
# Clauses

Where each clause is implemented, as modules of `bearing_lib.standards` and the names in them.
`python docs/make_clauses.py` writes this page from the code's citations. A test fails if the page is stale,
or if no traced test case cites one of its rows.
"""


def _clauses(value: object) -> Iterator[Clause]:
    if isinstance(value, Clause | Formula):
        yield value.clause if isinstance(value, Formula) else value
    elif isinstance(value, dict | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _clauses(item)


def implemented() -> dict[Reference, list[str]]:
    """Each place in an edition, with the names that cite it."""
    found: dict[Reference, list[str]] = defaultdict(list)
    for info in pkgutil.walk_packages(standards.__path__, f"{standards.__name__}."):
        module = import_module(info.name)
        source = Path(module.__file__ or "").read_text(encoding="utf-8")
        for name, value in vars(module).items():
            if name[0] != "_" and re.search(rf"^(def )?{name}\b", source, re.MULTILINE):
                place = f"{info.name.removeprefix(standards.__name__)[1:]}.{name}"
                references = {r for clause in _clauses(value) for r in clause.places.values()}
                for reference in references:
                    if reference.standard in DOCUMENTS:
                        found[reference].append(place)
    return found


def _order(reference: Reference) -> list[list[str]]:
    parts = (reference.clause, reference.formula, reference.table, reference.figure)
    return [
        [word.zfill(3) if word.isdigit() else word for word in re.findall(r"\w+", part or "")]
        for part in parts
    ]


def page() -> str:
    found, lines = implemented(), [INTRODUCTION]
    for edition in DOCUMENTS:
        lines += [
            f"## {edition}\n",
            "| Clause | Formula, table or figure | Implemented in |",
            "|---|---|---|",
        ]
        for one in sorted((r for r in found if r.standard == edition), key=_order):
            forms = (("({})", one.formula), ("Table {}", one.table), ("Figure {}", one.figure))
            parts = ", ".join(form.format(number) for form, number in forms if number)
            lines.append(f"| {one.clause} | {parts} | {', '.join(f'`{name}`' for name in found[one])} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
