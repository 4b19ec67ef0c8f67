"""The six editions, and the ways in which they differ other than in their clause numbers."""

from dataclasses import dataclass


@dataclass(frozen=True)
class StaticEdition:
    name: str
    # S0, its guide values and Annex A came with the 2006 edition.
    has_safety_factor: bool = True
    # C0 for a permanent deformation, as in ISO 76:1978, not for a contact stress.
    old_basis: bool = False


@dataclass(frozen=True)
class DynamicEdition:
    name: str
    # The static standard whose C0 this one means.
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
