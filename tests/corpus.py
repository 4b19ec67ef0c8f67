"""Cases that between them take every branch of every edition."""

from random import Random

from drives import shafts as drives
from inside import seeded as inside

from bearing_lib.standards.tables import rows

EDITIONS = [
    {"static": "ISO 76:2006", "dynamic": "ISO 281:2007"},
    {"static": "GOST 18854-2013", "dynamic": "GOST 18855-2013"},
    {"static": "ISO 76:1987", "dynamic": "ISO 281:2007"},
    {"static": "GOST 18854-82", "dynamic": "GOST 18855-2013"},
]
_BALLS = {"Z": 12, "Dw": 10, "Dpw": 60}
_LARGE_BALLS = {"Z": 14, "Dw": 30, "Dpw": 200}
_ROLLERS = {"Z": 15, "Dwe": 10, "Lwe": 10, "Dpw": 65}
_LARGE_ROLLERS = _ROLLERS | {"Dpw": 120}
_ROWS = [{"Z": 14, "Dpw": 60}, {"Z": 20, "Dpw": 85}]
_SIZES = {
    "deep_groove_ball": [
        _BALLS | {"Cu": "advanced"},
        _LARGE_BALLS | {"Cu": "advanced"},
        _LARGE_BALLS | {"rows": 2},
        _BALLS | {"ri": 5.6, "re": 5.7},
        _BALLS | {"arrangement": "paired"},
        _BALLS | {"arrangement": "tandem", "count": 3},
        {"C": "20 kN", "C0": "11 kN", "d": 40, "D": 80, "arrangement": "back_to_back"},
        _BALLS | {"C": "20 kN", "C0": "11 kN", "arrangement": "face_to_face", "contact_angle": 15},
    ],
    "angular_contact_ball": [
        _BALLS | {"contact_angle": 17, "grooves": "radial"},
        _BALLS | {"contact_angle": 33, "grooves": "thrust"},
        _BALLS | {"contact_angle": 40, "arrangement": "back_to_back"},
        {"C": "20 kN", "C0": "11 kN", "Dpw": 60, "contact_angle": 15, "arrangement": "tandem"},
        {"C": "20 kN", "C0": "11 kN", "Dpw": 60, "Y": 0.6},
    ],
    "self_aligning_ball": [
        _BALLS | {"contact_angle": 10, "Cu": "advanced"},
        _BALLS | {"e": 0.3, "rows": 1, "ri": 5.6},
    ],
    "magneto_ball": [_BALLS | {"ri": 5.6}],
    "insert_ball": [_BALLS],
    "filling_slot_ball": [_BALLS],
    "thrust_ball": [
        _BALLS | {"Cu": "advanced", "ri": 5.7},
        _LARGE_BALLS | {"Cu": "advanced"},
        _LARGE_BALLS | {"contact_angle": 65, "grooves": "radial"},
        _BALLS | {"contact_angle": 87, "double_direction": True, "grooves": "thrust"},
        _BALLS | {"contact_angle": 60, "re": 5.8},
        {"Dw": 10, "rows": _ROWS, "Cu": "advanced"},
    ],
    "cylindrical_roller": [
        _ROLLERS | {"Cu": "advanced"},
        _LARGE_ROLLERS | {"Cu": "advanced", "crown_radius": 300},
        _ROLLERS | {"arrangement": "paired"},
        _ROLLERS | {"e": 0.2, "X": 0.92, "Y": 0.6},
    ],
    "needle_roller": [{"Z": 30, "Dwe": 3, "Lwe": 15, "Dpw": 40}],
    "drawn_cup_needle_roller": [{"C": "15 kN", "C0": "25 kN", "d": 25, "D": 32}],
    "tapered_roller": [
        _LARGE_ROLLERS | {"contact_angle": 14},
        _ROLLERS | {"Y": 1.6, "arrangement": "face_to_face"},
        _ROLLERS | {"e": 0.37, "arrangement": "tandem"},
    ],
    "spherical_roller": [_ROLLERS | {"contact_angle": 11}],
    "thrust_cylindrical_roller": [
        _ROLLERS | {"Cu": "advanced", "arrangement": "tandem"},
        _LARGE_ROLLERS | {"Cu": "advanced"},
        {"Dwe": 8, "Lwe": [8, 6], "rows": _ROWS},
    ],
    "thrust_needle_roller": [{"Z": 30, "Dwe": 2, "Lwe": 6, "Dpw": 40}],
    "thrust_tapered_roller": [_ROLLERS | {"contact_angle": 80, "double_direction": True}],
    "thrust_spherical_roller": [
        _ROLLERS | {"contact_angle": 50},
        {"C": "300 kN", "C0": "900 kN", "Dpw": 140, "X": 1.2, "X0": 2.7},
    ],
}
BEARINGS = [{"type": kind} | sizes for kind, variants in _SIZES.items() for sizes in variants]


def _duties(thrust):
    main, other = ("Fa", "Fr") if thrust else ("Fr", "Fa")
    # One step in each range of κ; then one too heavy, one at rest and one unloaded.
    yield [
        {main: "3 kN", other: "0.1 kN", "n": 500, "share": 50, "kappa": 0.25},
        {main: "1 kN", other: "1.9 kN", "n": -1500, "share": 30, "kappa": 0.7},
        {"Fa": "-2 kN", "n": 1200, "share": 20, "kappa": 5},
    ]
    yield [
        {main: "900 kN", "n": 100, "duration": "2 min"},
        {main: "5 kN", "n": 0, "duration": "3 h"},
        {"n": 2000, "duration": "1 h"},
        {main: "2.2 kN", "oscillation": {"amplitude": 30, "cycles_per_minute": 600}, "duration": "1 h"},
    ]


def _lubrications():
    for row in rows("contamination"):
        yield {"viscosity": 30, "contamination": {row["method"]: row["level"]}}
    yield {"film_parameter": 0.6, "ep_additives": True, "contamination": {"level": "normal_cleanliness"}}
    yield {"viscosity": 8, "ep_additives": True, "contamination": {"oil_filtered": "-/12/9", "filter": 3}}
    yield {"viscosity_40": 10, "viscosity_100": 2.6, "temperature": 120, "contamination": 0.5}
    yield {"kappa": 0.05, "contamination": 0.5}
    yield {"kappa": 0.1, "contamination": 0}
    yield {"kappa": 4, "contamination": 1}


def _shafts():
    angular = {"type": "angular_contact_ball", "contact_angle": 15, "C": "30 kN", "C0": "20 kN", "Dpw": 60}
    tapered = {"type": "tapered_roller", "contact_angle": 14, "C": "60 kN", "C0": "70 kN", "Dpw": 60}
    plain = {"type": "deep_groove_ball"} | _BALLS
    forces = [
        {"x": 83.3, "y": 50, "Fx": "-1.6 kN", "Fy": "3 kN", "Fz": "-2 kN"},
        {"x": 290, "z": -21, "Fx": "300 N", "Fy": "-777 N"},
    ]
    for induced, first, second, carries in (
        (0.5, angular, tapered, ("-x", "+x")),
        ("gost", tapered, angular, ("+x", "-x")),
        (0.6, plain, plain, ("both", "none")),
    ):
        supports = [
            {"name": "A", "position": 10, "carries": carries[0], "bearing": first},
            {"name": "rear end", "position": 210, "carries": carries[1], "bearing": second},
        ]
        loads = [{"n": 900, "share": 100 / 12, "forces": forces[: 1 + step % 2]} for step in range(12)]
        yield {"shaft": {"induced_axial": induced, "supports": supports}, "loads": loads}


def cases(standards):
    level = "normal" if standards["static"] in ("ISO 76:2006", "GOST 18854-2013") else 1.5
    common = {
        "standards": standards,
        "lubrication": {"viscosity": 40, "contamination": {"level": "slight_contamination"}},
        "requirements": {"life": "1000 h", "modified_life": "50 Mrev", "static_safety": level},
    }
    for bearing in BEARINGS:
        for loads in _duties(bearing["type"].startswith("thrust")):
            yield common | {"bearing": bearing, "loads": loads}
    for index, lubrication in enumerate(_lubrications()):
        yield common | {
            "bearing": BEARINGS[index % 3],
            "loads": [{"Fr": "400 N", "n": (800, 1600)[index % 2]}],
            "lubrication": lubrication,
            "reliability": (92.5, 99)[index % 2],
            "load_factor": 1.3,
            "accepted": {"kappa-below-range": "a short start"},
        }
    for shaft in _shafts():
        yield common | shaft


def _drives():
    rng = Random("corpus")
    free = {
        "type": "coupling",
        "x": 260,
        "force": "300 N",
        "factor": 1.2,
        "mass": "4 kg",
        "eccentricity": 0.2,
    }
    for index, kind in enumerate(drives.WHEELS):
        steps = drives.four_quadrants(rng)[index % 4 :][:2]
        steps[0] = {"n": steps[0]["n"], "power": "-7.5 kW", "revolutions": 90_000, "load_factor": {"Kб": 1.2}}
        steps[1]["forces"] = [{"x": 30, "z": 20, "Fx": "100 N", "Fy": "-250 N"}]
        elements = [*drives.random_elements(rng, kind), free]
        bearings = (
            (drives.TAPERED, {"type": "tapered_roller", "Y": 1.4}) if index % 2 else (drives.TAPERED,) * 2
        )
        data = drives.shaft(elements, steps, bearings=bearings, carries=("-x", "+x"), gravity="+z")
        yield data | {"requirements": {"life": "1e6 h", "system_life": "900 Mrev", "static_safety": 2}}
    locked = drives.SPUR | {"type": "worm", "lead_angle": 3, "friction": 0.1, "hand": "left"}
    yield drives.shaft([locked], [{"n": 900, "torque": "-5 Nm"}])


def _sizings():
    required = {"life": "9000 h", "modified_life": "50 Mrev", "static_safety": "normal"}
    oil = {"lubrication": {"viscosity": 20, "contamination": 0.4}, "reliability": 95}
    pair = {"type": "deep_groove_ball", "C0": "20 kN", "Dpw": 60, "arrangement": "paired"}
    roller = {"type": "tapered_roller", "Y": 1.6, "Dpw": 60, "Cu": "5 kN", "arrangement": "tandem"}
    factors = {"rotation_factor": 1.2, "temperature_factor": 0.9}
    named = {"life_factor": 0.7, "load_factor": {"Kб": 1.3, "Ka": 1.1, "привод": 1.05}}
    for count in (1, 4, 30):
        loads = [
            {"Fr": f"{k % 3} kN", "Fa": f"{k % 3 * 400} N", "n": 100 * k, "revolutions": 1000 * k}
            for k in range(1, count + 1)
        ]
        for bearing, settings in (
            (pair, oil),
            (roller | factors, oil),
            (roller, named),
            (BEARINGS[0], named),
        ):
            yield {"bearing": bearing, "loads": loads, "requirements": required} | settings


def _insides():
    oil = {"lubrication": {"kappa": 0.8, "contamination": 0.5, "ep_additives": True}, "reliability": 95}
    required = {"reference_life": "900 Mrev", "modified_reference_life": "9000 h", "contact_stress": "2 GPa"}
    named = {"life_factor": 0.7, "load_factor": 1.2}
    for index, seed in enumerate((0, 4, 8, 10, 11, 14, 20, 23, 24, 27, 29, 39, 50, 69, 79)):
        bearing, step = inside.seeded(seed)
        steps = [step | {"share": 50, "n": n} for n in (900, 300)]
        steps = [step] if index % 2 == 0 and (step["Fr"] or step["Fa"]) else steps
        yield inside.as_case(bearing, *steps, requirements=required, **(oil if index % 3 else named))
    fits = {"shaft": "k5", "housing": [-0.02, 0.01], "temperature_difference": "9 K", "shaft_bore": 20}
    listed = {"type": "cylindrical_roller", "d": 40, "D": 90, "B": 23, "C": 93_000, "C0": 78_000}
    mounted = listed | {"clearance": "C3", "fits": fits | {"housing_material": "aluminium"}}
    yield inside.as_case(mounted, {"Fr": 6000}, requirements={"clearance": "0 µm", "life": "9000 h"})
    tapered = drives.TAPERED | {"d": 35, "D": 72, "B": 18, "misalignment": "1'"}
    loads = [{"n": 900, "torque": "150 Nm"}]
    driven = drives.shaft([drives.SPUR], loads, bearings=(tapered,) * 2, carries=("-x", "+x"), preload="2 kN")
    yield driven | named | {"requirements": required}


def of_practice():
    """Drives, sizings, practice factors and load distributions, which are the same in every edition."""
    return [*_drives(), *_sizings(), *_insides()]
