"""The sixteen bearing types, by the traits that the standards tell apart."""

from dataclasses import dataclass
from enum import StrEnum

PAIRS = ("paired", "back_to_back", "face_to_face")
ARRANGEMENTS = ("single", *PAIRS, "tandem")

_SIDE_BY_SIDE = ("paired", "tandem")
_OPPOSED = ("back_to_back", "face_to_face", "tandem")
_ANY = (*PAIRS, "tandem")


class Family(StrEnum):
    RADIAL_BALL = "radial_ball"
    THRUST_BALL = "thrust_ball"
    RADIAL_ROLLER = "radial_roller"
    THRUST_ROLLER = "thrust_roller"

    @property
    def ball(self) -> bool:
        return self in (Family.RADIAL_BALL, Family.THRUST_BALL)


@dataclass(frozen=True)
class Kind:
    name: str
    family: Family
    # GOST 18855-2013 and ISO 281:2007, Tables 1, 6 and 9, and 6.1.1.
    bm: float
    default_angle: float | None = None
    default_rows: int = 1
    sets: tuple[str, ...] = ()
    # A single row of this type takes axial load in one direction only.
    one_direction: bool = False

    @property
    def ball(self) -> bool:
        return self.family.ball

    @property
    def thrust(self) -> bool:
        return self.family in (Family.THRUST_BALL, Family.THRUST_ROLLER)

    @property
    def radial_contact(self) -> bool:
        return self.default_angle == 0

    @property
    def self_aligning(self) -> bool:
        return self.name == "self_aligning_ball"

    @property
    def aligns_itself(self) -> bool:
        return self.self_aligning or "spherical" in self.name

    @property
    def has_radial_clearance(self) -> bool:
        """The other types have an axial clearance, which their mounting sets."""
        return self.radial_contact or (self.aligns_itself and not self.thrust)

    @property
    def magneto(self) -> bool:
        return self.name == "magneto_ball"

    @property
    def may_lack_a_ring(self) -> bool:
        """The rollers of these types may run directly on the shaft or in the housing."""
        return self.needle or "cylindrical" in self.name

    @property
    def needle(self) -> bool:
        return "needle" in self.name


KINDS = {
    kind.name: kind
    for kind in (
        Kind("deep_groove_ball", Family.RADIAL_BALL, 1.3, 0, sets=_ANY),
        Kind("angular_contact_ball", Family.RADIAL_BALL, 1.3, sets=_OPPOSED, one_direction=True),
        Kind("self_aligning_ball", Family.RADIAL_BALL, 1.3, default_rows=2),
        Kind("magneto_ball", Family.RADIAL_BALL, 1.3, 0, sets=_SIDE_BY_SIDE, one_direction=True),
        Kind("insert_ball", Family.RADIAL_BALL, 1.3, 0, sets=_SIDE_BY_SIDE),
        Kind("filling_slot_ball", Family.RADIAL_BALL, 1.1, 0, sets=_SIDE_BY_SIDE),
        Kind("thrust_ball", Family.THRUST_BALL, 1.3, 90),
        Kind("cylindrical_roller", Family.RADIAL_ROLLER, 1.1, 0, sets=_ANY),
        Kind("needle_roller", Family.RADIAL_ROLLER, 1.1, 0, sets=_SIDE_BY_SIDE),
        Kind("drawn_cup_needle_roller", Family.RADIAL_ROLLER, 1.0, 0, sets=_SIDE_BY_SIDE),
        Kind("tapered_roller", Family.RADIAL_ROLLER, 1.1, sets=_OPPOSED, one_direction=True),
        Kind("spherical_roller", Family.RADIAL_ROLLER, 1.15, default_rows=2),
        Kind("thrust_cylindrical_roller", Family.THRUST_ROLLER, 1.0, 90, sets=("tandem",)),
        Kind("thrust_needle_roller", Family.THRUST_ROLLER, 1.0, 90, sets=("tandem",)),
        Kind("thrust_tapered_roller", Family.THRUST_ROLLER, 1.1, sets=("tandem",)),
        Kind("thrust_spherical_roller", Family.THRUST_ROLLER, 1.15, sets=("tandem",)),
    )
}
