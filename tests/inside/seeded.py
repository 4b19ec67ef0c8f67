"""Seeded bearings of every modelled type, each with one step. Units: N, mm, degrees."""

import math
from random import Random

_O, _X = {"arrangement": "back_to_back"}, {"arrangement": "face_to_face"}
_PAIRED, _TANDEM, _TWO = {"arrangement": "paired"}, {"arrangement": "tandem", "count": 3}, {"rows": 2}
# The type, its contact angles and its sets.
_TYPES = [
    ("deep_groove_ball", [0], [{}, _TWO, _PAIRED, _TANDEM]),
    ("insert_ball", [0], [{}]),
    ("angular_contact_ball", [15, 25, 40], [{}, _TWO, _O, _X, _TANDEM]),
    ("self_aligning_ball", [9, 14], [_TWO]),
    ("thrust_ball", [60, 90], [{}]),
    ("cylindrical_roller", [0], [{}, _TWO, _PAIRED, {"crown_radius": 1500}]),
    ("needle_roller", [0], [{}]),
    ("drawn_cup_needle_roller", [0], [{}]),
    ("tapered_roller", [11, 15, 28], [{}, _TWO, _O, _X, _TANDEM]),
    ("spherical_roller", [9, 14], [_TWO]),
    ("thrust_cylindrical_roller", [90], [{}, _TANDEM]),
    ("thrust_needle_roller", [90], [{}]),
    ("thrust_tapered_roller", [65, 85], [{}]),
    ("thrust_spherical_roller", [50], [{}]),
]
DESIGNS = [(kind, angles, keys) for kind, angles, sets in _TYPES for keys in sets]
LOADS = ("combined", "none", "axial", "radial", "combined")
SETTINGS = ("usual", "large clearance", "heavy preload")
_FORCES = ("C", "C0", "Cu", "preload", "Fr", "Fa")


def seeded(seed):
    """The designs, the kinds of load and the settings take turns."""
    rng = Random(seed)
    kind, angles, keys = DESIGNS[seed % len(DESIGNS)]
    turn = seed + seed // len(DESIGNS)
    bearing = _sized(rng, kind, rng.choice(angles)) | keys
    bearing |= _setting(rng, bearing, SETTINGS[seed // len(DESIGNS) % 3])
    return bearing, _step(rng, bearing, LOADS[turn % 5])


def as_case(bearing, *steps, **settings):
    """With the units that a case wants."""
    return {
        "bearing": with_units(bearing),
        "loads": [{"n": 1000} | with_units(step) for step in steps],
        "load_distribution": True,
    } | settings


def with_units(keys):
    units = dict.fromkeys(_FORCES, "N") | {"M": "N·mm", "misalignment": "deg", "elastic_modulus": "MPa"}
    units |= {"clearance": "mm", "axial_clearance": "mm"}
    return {
        key: f"{value!r} {units[key]}" if key in units and isinstance(value, int | float) else value
        for key, value in keys.items()
    }


def _sized(rng, kind, angle):
    Dpw = rng.choice([25, 60, 150, 600]) * rng.uniform(0.8, 1.2)
    Dw = Dpw * (rng.uniform(0.05, 0.08) if "needle" in kind else rng.uniform(0.08, 0.2))
    Z = int(rng.uniform(0.55, 0.85) * math.pi * Dpw / Dw)
    Lwe = Dw * (rng.uniform(2.6, 4) if "needle" in kind else rng.uniform(0.9, 1.8))
    sizes = {"Dw": Dw} if kind.endswith("ball") else {"Dwe": Dw, "Lwe": Lwe}
    C = Z * Dw * (14 * Dw if kind.endswith("ball") else 36 * Lwe) * (3 if kind.startswith("thrust") else 1)
    ratings = {"C": C, "Cu": C / 25, "rotating_ring": rng.choice(["inner", "outer"])}
    return {"type": kind, "contact_angle": angle, "Z": Z, "Dpw": Dpw} | sizes | ratings


def _setting(rng, bearing, setting):
    kind, Dpw = bearing["type"], bearing["Dpw"]
    two_rows = bearing.get("rows") == 2 or bearing.get("arrangement", "tandem") != "tandem"
    play = {"usual": rng.choice([0, rng.uniform(-1, 4)]), "large clearance": 14, "heavy preload": -7}[setting]
    keys = {}
    if two_rows and not _aligns(bearing):
        keys["row_distance"] = 2.2 * bearing.get("Lwe", bearing.get("Dw"))
    if not kind.startswith(("angular", "tapered", "thrust")):
        return keys | {"clearance": 1e-4 * Dpw * play}
    if two_rows and play < 0:
        return keys | {"preload": -0.03 * play * bearing["C"]}
    return keys | ({"axial_clearance": 3e-4 * Dpw * play} if two_rows else {})


def _step(rng, bearing, load):
    kind, angle = bearing["type"], bearing["contact_angle"]
    one_way = angle and "row_distance" not in bearing and bearing.get("rows") != 2
    size = bearing["C"] * 10 ** rng.uniform(-3, -0.5)
    Fr = size * (load in ("combined", "radial")) * (angle < 90) * (0.2 if kind.startswith("thrust") else 1)
    Fa = size * rng.uniform(0.05, 1.2) * (load in ("combined", "axial")) * bool(angle or "ball" in kind)
    if one_way and load == "combined":
        Fa += Fr * math.tan(math.radians(angle)) * rng.uniform(0.9, 1.6)
    step = {"Fr": Fr, "Fa": Fa if one_way else Fa * rng.choice([1, -1])}
    imposed = rng.choice(["nothing", "tilt", "moment"])
    if imposed == "tilt" and not _aligns(bearing):
        step["misalignment"] = rng.uniform(0.2, 4) / 60
    # Within what the rollers' length or the pitch circle can take.
    if imposed == "moment" and not (_aligns(bearing) or one_way):
        lever = 0.15 * bearing["Lwe"] if "Lwe" in bearing and not angle else 0.1 * bearing["Dpw"]
        step["M"] = (Fr + Fa) * lever * rng.uniform(-1, 1)
    return step


def _aligns(bearing):
    return "self_aligning" in bearing["type"] or "spherical" in bearing["type"]
