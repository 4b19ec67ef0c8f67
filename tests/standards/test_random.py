"""The product against the second calculation, on seeded random cases."""

from random import Random

import pytest
from standards import random_cases
from standards.product import checked

TAPERED, TAPERED_BY_Y = {"type": "tapered_roller", "contact_angle": 14}, {"type": "tapered_roller", "Y": 1.6}
AT_15, AT_18, AT_40 = ({"type": "angular_contact_ball", "contact_angle": angle} for angle in (15, 18, 40))
DEEP, CYLINDRICAL = {"type": "deep_groove_ball"}, {"type": "cylindrical_roller"}


@pytest.mark.parametrize("kind", random_cases.TYPES)
def test_one_bearing(kind):
    rng = Random(kind)
    for _ in range(20):
        checked(random_cases.single(rng, kind))


@pytest.mark.parametrize(
    ("kinds", "carries"),
    [
        ((TAPERED, TAPERED_BY_Y), ("-x", "+x")),
        ((TAPERED_BY_Y, AT_40), ("+x", "-x")),
        ((AT_40, AT_40), ("-x", "+x")),
        ((AT_15, AT_15), ("-x", "+x")),
        ((AT_18, AT_15 | {"arrangement": "tandem"}), ("+x", "-x")),
        ((DEEP, AT_15), ("+x", "-x")),
        ((DEEP, DEEP), ("-x", "+x")),
        ((DEEP, CYLINDRICAL), ("both", "none")),
        ((CYLINDRICAL, TAPERED | {"arrangement": "face_to_face"}), ("none", "both")),
    ],
)
def test_shaft(kinds, carries):
    rng = Random(str(kinds))
    for _ in range(5):
        checked(random_cases.shaft(rng, kinds, carries))
