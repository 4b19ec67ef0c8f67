"""The six editions, the ways in which they differ, and how a clause is written down for each of them."""

from dataclasses import dataclass, replace

from bearing_lib.formula.citation import ANY_EDITION, Clause, Reference
from bearing_lib.standards.kinds import Family

_ANNEX_LETTERS = str.maketrans("ABC", "АБВ")


@dataclass(frozen=True)
class StaticEdition:
    name: str
    # S0, its guide values and Annex A came with the 2006 edition.
    has_safety_factor: bool = True
    # This edition defines C0 by a permanent deformation, as ISO 76:1978 did, not by a contact stress.
    old_basis: bool = False


@dataclass(frozen=True)
class DynamicEdition:
    name: str
    # The static standard that defines the C0 which this edition uses.
    companion: str
    omitted_angles: tuple[float, ...] = ()
    angular_radial_pairs: bool = False


ISO_76_1987 = StaticEdition("ISO 76:1987", has_safety_factor=False)
ISO_76_2006 = StaticEdition("ISO 76:2006")
GOST_18854_82 = StaticEdition("GOST 18854-82", has_safety_factor=False, old_basis=True)
GOST_18854_2013 = StaticEdition("GOST 18854-2013")
ISO_281_2007 = DynamicEdition("ISO 281:2007", ISO_76_2006.name, omitted_angles=(12, 26))
GOST_18855_2013 = DynamicEdition("GOST 18855-2013", GOST_18854_2013.name, angular_radial_pairs=True)

STATIC = {edition.name: edition for edition in (ISO_76_1987, ISO_76_2006, GOST_18854_82, GOST_18854_2013)}
DYNAMIC = {edition.name: edition for edition in (ISO_281_2007, GOST_18855_2013)}
FAMILIES = {
    "ISO": {"static": ISO_76_2006.name, "dynamic": ISO_281_2007.name},
    "GOST": {"static": GOST_18854_2013.name, "dynamic": GOST_18855_2013.name},
}


@dataclass(frozen=True)
class Editions:
    static: StaticEdition
    dynamic: DynamicEdition

    @property
    def names(self) -> tuple[str, ...]:
        """The editions that a citation may resolve to, in order of preference."""
        companion = (self.dynamic.companion,) if self.static.old_basis else ()
        return (self.static.name, self.dynamic.name, *companion)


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
    texts = {ISO_76_1987: iso_1987, ISO_76_2006: new}
    texts |= {GOST_18854_82: gost_82, GOST_18854_2013: gost or new}
    places = {edition.name: _place(edition.name, text) for edition, text in texts.items() if text}
    # Amendment 1:2017, which may have renumbered the formulae, has not been seen.
    if new:
        places[ISO_76_2006.name] = replace(places[ISO_76_2006.name], formula=None)
    return Clause(places)


def dynamic(iso: str | None = None, *, gost: str | None = None) -> Clause:
    """A clause of ISO 281:2007 and, unless `gost` differs, of GOST 18855-2013."""
    pairs = ((ISO_281_2007, iso), (GOST_18855_2013, gost or iso))
    return Clause({edition.name: _place(edition.name, text) for edition, text in pairs if text})


def by_family(*places: str | None) -> dict[Family, Clause]:
    """The clause of each family, in this order: radial ball, thrust ball, radial roller, thrust roller."""
    return {family: dynamic(place) for family, place in zip(Family, places, strict=True) if place}


def otherwise(clause: Clause, fallback: Clause) -> Clause:
    """The clause, with a policy or practice for the static editions that lack it."""
    return Clause(dict.fromkeys(STATIC, fallback.places[ANY_EDITION]) | dict(clause.places))


def report(name: str, text: str = "") -> Clause:
    """A place in a technical report that explains the standards."""
    return Clause({ANY_EDITION: _place(name, text)})
