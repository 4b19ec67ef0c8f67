"""How a clause is written down: "5.1.1 (1) T2 FA.5" is a clause, formula, table and figure."""

from dataclasses import replace

from bearing_lib.formula.citation import ANY_EDITION, Clause, Reference
from bearing_lib.standards import editions
from bearing_lib.standards.kinds import Family

_ANNEX_LETTERS = str.maketrans("ABC", "АБВ")


def _place(standard: str, text: str) -> Reference:
    found: dict[str, str] = {}
    for word in text.split():
        kind = {"(": "formula", "T": "table", "F": "figure"}.get(word[0], "clause")
        number = word if kind == "clause" else word[1:].rstrip(")")
        number = number.translate(_ANNEX_LETTERS) if standard.startswith("GOST") else number
        found[kind] = f"{found[kind]}, {number}" if kind in found else number
    return Reference("standard", standard, **found)


def static(
    new: str | None = None,
    *,
    iso_1987: str | None = None,
    gost: str | None = None,
    gost_82: str | None = None,
) -> Clause:
    """A static clause: `new` in ISO 76:2006 and, unless `gost` differs, in GOST 18854-2013."""
    texts = {editions.ISO_76_1987: iso_1987, editions.ISO_76_2006: new}
    texts |= {editions.GOST_18854_82: gost_82, editions.GOST_18854_2013: gost or new}
    places = {edition.name: _place(edition.name, text) for edition, text in texts.items() if text}
    # Amendment 1:2017, which may have renumbered the formulae, has not been seen.
    if new:
        places[editions.ISO_76_2006.name] = replace(places[editions.ISO_76_2006.name], formula=None)
    return Clause(places)


def dynamic(iso: str | None = None, *, gost: str | None = None) -> Clause:
    """A clause of ISO 281:2007 and, unless `gost` differs, of GOST 18855-2013."""
    pairs = ((editions.ISO_281_2007, iso), (editions.GOST_18855_2013, gost or iso))
    return Clause({edition.name: _place(edition.name, text) for edition, text in pairs if text})


def by_family(*places: str | None) -> dict[Family, Clause]:
    """Of clauses 5 to 8 of the dynamic standards: radial ball, thrust ball, radial roller, thrust roller."""
    return {family: dynamic(place) for family, place in zip(Family, places, strict=True) if place}


def otherwise(clause: Clause, fallback: Clause) -> Clause:
    """The clause, with a policy or practice for the static editions that lack it."""
    return Clause(dict.fromkeys(editions.STATIC, fallback.places[ANY_EDITION]) | dict(clause.places))


def report(name: str, text: str = "") -> Clause:
    """A place in a technical report that explains the standards."""
    return Clause({ANY_EDITION: _place(name, text)})
