"""No calculating clause is left out, and the page that lists them is current."""

import runpy

import corpus
import pytest
from support import ROOT, results

GENERATOR = runpy.run_path(str(ROOT / "docs" / "make_clauses.py"))

# Written from the standards, not from the code.
_STATIC_1987 = """4.1 4.1.1.1 4.1.1.2 4.2 4.2.1.1 4.2.1.2 5.1 5.2 6.1 6.1.1.1 6.1.1.2 6.2 6.2.1.1 6.2.1.2
7.1 7.1.1 7.2 7.2.1"""
_STATIC = """5.1.1 5.1.2.1 5.1.2.2 5.1.2.3 5.2.1 5.2.2.1 5.2.2.2 6.1 6.2 7.1.1 7.1.2.1 7.1.2.2 7.2.1 7.2.2.1
7.2.2.2 8.1.1 8.1.2 8.2.1 8.2.2 9.1 9.2 9.3"""
_DYNAMIC = """5.1.1 5.1.2.1 5.1.2.2 5.1.2.3 5.2.1 5.2.2.1 5.2.2.2 5.3.1 5.3.2 6.1.1 6.1.2 6.2 6.3.1 6.3.2
7.1.1 7.1.2.1 7.1.2.3 7.2.1 7.2.2.1 7.2.2.2 7.3.1 7.3.2 8.1.1 8.1.2 8.1.3.1 8.2 8.3.1 8.3.2
9.1 9.2 9.3.3.2 9.3.3.3.1 9.3.3.3.2 9.3.3.3.3 9.3.3.3.4 9.3.3.4"""
CLAUSES = {
    "ISO 76:1987": _STATIC_1987,
    "ISO 76:2006": f"{_STATIC} A",
    "GOST 18854-2013": f"{_STATIC} 5.2.2.3 А",
    "GOST 18854-82": "1 5 6 7 8 9 10 11 12 13 14",
    "ISO 281:2007": f"{_DYNAMIC} A.4 A.5 A.6 B.3.1 B.3.2.1.2 B.3.2.1.3 B.3.2.2 B.3.3 C.4.2 C.4.3",
    "GOST 18855-2013": f"{_DYNAMIC} 5.2.2.3 А.4 А.5 А.6 Б.3.1 Б.3.2.1.2 Б.3.2.1.3 Б.3.2.2 Б.3.3 В.4.2 В.4.3",
    "ISO/TS 16281:2008": "4.2 4.3 5.2 5.3 6.2",
}


@pytest.fixture(scope="module")
def cited():
    """Each (standard, clause, formula, table, figure) in a traced line or a finding of the corpus."""
    found = set()
    for cases in [*map(corpus.cases, corpus.EDITIONS), corpus.of_practice()]:
        for data in cases:
            result = results(data)
            entries = [*result["trace"], *result["findings"]]
            for place in [place for entry in entries for place in (entry, *entry.get("also", ()))]:
                found.add(
                    tuple(place.get(key) for key in ("standard", "clause", "formula", "table", "figure"))
                )
    return found


def test_the_page_is_current():
    assert GENERATOR["PAGE"].read_text(encoding="utf-8") == GENERATOR["page"](), "run docs/make_clauses.py"


def test_every_clause_formula_table_and_figure_is_cited_by_a_traced_case(cited):
    for edition, clauses in CLAUSES.items():
        assert {place[1] for place in cited if place[0] == edition} == set(clauses.split()), edition
    listed = {(r.standard, r.clause, r.formula, r.table, r.figure) for r in GENERATOR["implemented"]()}
    assert listed == {place for place in cited if place[0] in CLAUSES}
    formulae = {place[2] for place in cited if place[0] == "ISO 281:2007"}
    # (24) to (26) name a function without giving it.
    assert formulae >= {str(number) for number in (*range(1, 24), *range(27, 43))}
    assert formulae >= {f"B.{number}" for number in range(1, 22)} | {f"C.{number}" for number in range(3, 9)}
