"""Seeded random cases that the standards cover or flag, but do not refuse."""

from math import cos, log10, radians

from standards import reference, reference_tables
from standards.product import DYNAMIC, GOST_18855, STATIC, step
from standards.reference_bearing import RADIAL_CONTACT, Bearing

PLAIN_ROLLERS = ("cylindrical_roller", "needle_roller", "drawn_cup_needle_roller")
FLAT_THRUST = ("thrust_cylindrical_roller", "thrust_needle_roller")
INCLINED = ("angular_contact_ball", "self_aligning_ball", "tapered_roller", "spherical_roller")
THRUST = ("thrust_ball", *FLAT_THRUST, "thrust_tapered_roller", "thrust_spherical_roller")
TYPES = (*RADIAL_CONTACT, *PLAIN_ROLLERS, *INCLINED, *THRUST)
OPPOSED = ("back_to_back", "face_to_face")
SETS = {
    **dict.fromkeys((*RADIAL_CONTACT, *PLAIN_ROLLERS), ("paired", "tandem")),
    **dict.fromkeys(("deep_groove_ball", "cylindrical_roller"), ("paired", *OPPOSED, "tandem")),
    **dict.fromkeys(("angular_contact_ball", "tapered_roller"), (*OPPOSED, "tandem")),
    **dict.fromkeys(THRUST[1:], ("tandem",)),
}
FIGURES = [
    {row["method"]: row["level"]} | ({"filter": int(row["filter_um"])} if row["filter_um"] else {})
    for row in reference_tables.table("contamination")
]


def editions(rng):
    return {"static": rng.choice(STATIC), "dynamic": rng.choice(DYNAMIC)}


def contact_angle(rng, kind, static):
    if kind == "angular_contact_ball":
        rows = [angle for angle, _ in reference_tables.column("y0_angular_ball", "angle", static)]
        return rng.choice([rng.choice(rows), rng.uniform(rows[0], 20), rng.uniform(20, rows[-1])])
    if kind in INCLINED:
        return rng.uniform(7, 30)
    if kind in THRUST:
        return 90 if kind in FLAT_THRUST else rng.choice([60, 75, 90, *3 * [rng.uniform(46, 86)]])
    return 0


def geometry(rng, kind, angle, Dpw):
    ratio = rng.uniform(0.03, 0.19 if kind in THRUST else 0.29)
    size = Dpw * max(ratio, 0.011 / cos(radians(angle)) if angle < 90 else 0)
    row = {"Z": rng.randint(5, max(5, int(2.5 * Dpw / size))), "Dpw": Dpw}
    return row | ({"Dw": size} if kind.endswith("ball") else {"Dwe": size, "Lwe": size * rng.uniform(0.8, 3)})


def makers_factors(rng, kind, double):
    """Catalogue factors; where the angle follows from them, they replace it."""
    e, Y = rng.uniform(0.2, 0.5), rng.uniform(1.1, 2.4)
    if kind in PLAIN_ROLLERS:
        return {"Y2" if double else "Y": 0.5} | rng.choice([{}, {"X0": 1, "Y0": 0.3}])
    if rng.random() < 0.75:
        e = (0.68 if double else 0.6 if kind in INCLINED[1:] else 0.5) / Y
    factors = {"Y1": Y, "Y2": 1.5 * Y} if double else {"Y": Y}
    if kind in INCLINED[1:]:
        other = {"Y1": Y} if double else {"e": e, "Y2": 1.5 * Y}
        static = {"e": e, "Y0": rng.choice([0.9, 0.9, 0])}
        return rng.choice([factors, factors | {"e": e}, {"e": e}, factors | static, other])
    return factors | {"e": e, "X": 0.5, "X0": 0.55, "Y0": rng.choice([0.4, 0.4, 0.4, 0])}


def bearing(rng, kind, standards):
    angle = contact_angle(rng, kind, standards["static"])
    data = {"type": kind, "contact_angle": angle, "Dpw": 10 ** rng.uniform(1.4, 2.95)}
    if kind not in THRUST and kind != "magneto_ball":
        data["rows"] = rng.choice([1, 1, 2])
    if kind in THRUST and rng.random() < 0.4:
        data["double_direction"] = True
    elif kind in SETS and data.get("rows", 1) == 1 and rng.random() < 0.5:
        data["arrangement"] = rng.choice(SETS[kind])
        data["count"] = rng.randint(2, 4) if data["arrangement"] == "tandem" else 2
        if kind == "deep_groove_ball" and data["arrangement"] in OPPOSED:
            data["contact_angle"] = angle = rng.choice([0, 15]) if standards["dynamic"] == GOST_18855 else 0
    if rng.random() < 0.55:
        return with_geometry(rng, data, angle)
    C = rng.uniform(5, 500)
    ratio = rng.uniform(0.8, 4) if kind in THRUST else rng.uniform(0.4 if kind.endswith("ball") else 0.7, 2)
    data |= {"C": f"{C} kN", "C0": f"{C * ratio} kN"}
    if rng.random() < 0.5:
        data["Cu"] = f"{C / 25} kN"
    if kind in (*RADIAL_CONTACT, "angular_contact_ball") and rng.random() < 0.6:
        data["f0"] = rng.uniform(11, 16)
    pair = data.get("arrangement", "tandem") != "tandem"
    if kind not in THRUST and (not pair or kind == "tapered_roller") and rng.random() < 0.4:
        if kind in INCLINED[1:]:
            del data["contact_angle"]
        data |= makers_factors(rng, kind, data.get("rows") == 2)
    elif kind in THRUST and angle < 90 and rng.random() < 0.4:
        data |= rng.choice([{"Y": rng.uniform(0.4, 1.1)}, {"Y0": rng.uniform(0.5, 1.1)}, {"Y0": 0}])
    return data


def with_geometry(rng, data, angle):
    kind = data["type"]
    if kind in THRUST and "arrangement" not in data and rng.random() < 0.4:
        rows = [geometry(rng, kind, angle, data["Dpw"] * scale) for scale in (0.8, 1.2)]
        if "Lwe" in rows[0]:
            rows[0]["Lwe"] = [rows[0]["Lwe"], 0.7 * rows[0]["Lwe"]]
        return data | {"rows": rows}
    data |= geometry(rng, kind, angle, data["Dpw"])
    if "Dw" in data:
        grooves = ("ri",) if kind == "self_aligning_ball" else ("ri", "re")
        data |= {key: data["Dw"] * rng.uniform(0.505, 0.58) for key in grooves if rng.random() < 0.25}
        if rng.random() < 0.3:
            data["Cu"] = "advanced"
    return data


def doubtful(rng, data, subject):
    """The bearing with a rating that is left out, or that may be far off."""
    factor = 10 ** rng.uniform(-1.2, 1.2)
    C, C0 = subject.C / subject.count, subject.C0 / subject.count
    data = {key: value for key, value in data.items() if key != "Cu"}
    choices = [
        {"C": f"{C * factor} N"},
        {"C0": f"{C0 * factor} N"},
        {"Cu": f"{C0 * rng.uniform(0.2, 0.6)} N"},
    ]
    if subject.rows:
        return data | rng.choice(choices)
    if rng.random() < 0.5:
        # Table 3 cannot be read without C0.
        del data["C" if subject.ball and not subject.thrust else rng.choice(["C", "C0", "C0", "C0"])]
        return data
    return data | rng.choice([*choices, {"d": 0.8 * data["Dpw"], "D": 1.2 * data["Dpw"]}])


def lubrication(rng):
    oil = rng.choice(
        [
            {"kappa": 10 ** rng.uniform(-1.1, 0.8)},
            {"film_parameter": rng.uniform(0.2, 3.5)},
            {"viscosity": rng.uniform(4, 100)},
            {"viscosity_40": 68, "viscosity_100": 8.7, "temperature": rng.uniform(10, 140)},
        ]
    )
    dirt = rng.choice([rng.random(), {"level": rng.choice(list(reference.LEVELS))}, *rng.sample(FIGURES, 3)])
    if rng.random() < 0.08:
        oil["temperature"] = rng.choice([rng.uniform(-50, -35), rng.uniform(140, 180)])
    return oil | {"contamination": dirt, "ep_additives": rng.random() < 0.4}


def timed(rng, steps):
    if rng.random() < 0.5:
        return [row | {"duration": f"{rng.uniform(1, 50)} h"} for row in steps]
    weights = [rng.uniform(1, 9) for _ in steps]
    return [row | {"share": 100 * (w / sum(weights))} for row, w in zip(steps, weights, strict=True)]


def duty(rng, subject, oil):
    steps, fastest = [], min(3.8, log10(1.7e6 / subject.Dpw))
    for k in range(rng.randint(1, 4)):
        main = min(subject.C, 2 * subject.C0) * 10 ** rng.uniform(-2, -0.2)
        other = main * rng.choice([0, 10 ** rng.uniform(-1.5, 0.3)])
        Fr, Fa = (other / 2, main) if subject.thrust else (main, other)
        row = step(Fr, Fa * rng.choice([1, 1, 1, -1]), rng.choice([1, -1]) * 10 ** rng.uniform(1.5, fastest))
        if k:
            own = {key: oil[key] * 1.1 for key in ("temperature", "viscosity", "kappa") if key in oil}
            dirt = {"contamination": rng.choice(FIGURES)}
            row |= rng.choice([{}, {"n": 0}, step(), {"Fr": 0}, own, dirt])
        if rng.random() < 0.1:
            del row["n"]
            row["oscillation"] = {"amplitude": rng.uniform(5, 80), "cycles_per_minute": rng.uniform(30, 600)}
        steps.append(row)
    if rng.random() < 0.03:
        steps = [row | {"Fr": "0 N", "Fa": "0 N"} for row in steps]
    at_rest = step(subject.C0 / 2, subject.C0 * rng.uniform(0.3, 0.7), 0)
    return timed(rng, steps) + ([at_rest] if rng.random() < 0.2 else [])


def options(rng):
    wanted = {"life": "2000 h", "modified_life": "3000 h", "static_safety": 1.5}
    offered = {
        "reliability": rng.choice([95, 99, 99.95, rng.uniform(90, 99.95)]),
        "load_factor": rng.uniform(1, 1.6),
        "max_aISO": rng.uniform(2, 30),
        "accepted": {"kappa-below-range": "Start-up only."},
        "requirements": {key: wanted[key] for key in rng.sample(list(wanted), rng.randint(1, 3))},
    }
    return {
        key: value for key, value in offered.items() if rng.random() < (0.7 if key == "requirements" else 0.4)
    }


def single(rng, kind):
    standards, oil = editions(rng), lubrication(rng)
    while True:
        data = bearing(rng, kind, standards)
        try:
            subject = Bearing(data, **standards)
        except reference_tables.Refused:
            continue
        loads = duty(rng, subject, oil)
        if rng.random() < 0.2:
            data = doubtful(rng, data, subject)
        if rng.random() < 0.2:
            data["limiting_speed"] = 10 ** rng.uniform(3, 4.3)
        case = {"standards": standards, "bearing": data, "loads": loads, "lubrication": oil, **options(rng)}
        if subject.least_S0() and rng.random() < 0.5:
            case["requirements"] = {"static_safety": 1}
        return case


def shaft(rng, kinds, carries):
    """`kinds` holds the two bearings without their ratings."""
    supports = [
        {"name": name, "position": x, "carries": way}
        | {"bearing": kind | {"C": f"{rng.uniform(30, 90)} kN", "C0": f"{rng.uniform(48, 80)} kN", "Dpw": 70}}
        for name, x, way, kind in zip("AB", (20, rng.uniform(150, 400)), carries, kinds, strict=True)
    ]

    def force():
        place = {"x": rng.uniform(-60, 450), "y": rng.uniform(-80, 80), "z": rng.uniform(-80, 80)}
        return place | {key: f"{rng.uniform(-3, 3)} kN" for key in ("Fx", "Fy", "Fz")}

    known = {"Fr": {name: f"{rng.uniform(1, 9)} kN" for name in "AB"}, "Fa": f"{rng.uniform(-4, 4)} kN"}
    loads = timed(rng, [{"n": 900, "forces": [force(), force()]}, {"n": 1400, **known}])
    offered = {"system_slope": 1.5}
    if "none" not in carries:
        offered["induced_axial"] = rng.choice([0.6, "gost", "gost"])
    chosen = {key: value for key, value in offered.items() if rng.random() < 0.6}
    return {
        "standards": editions(rng),
        "shaft": {"supports": supports, **chosen},
        "loads": loads,
        "lubrication": lubrication(rng),
        "requirements": {"system_life": "20000 h"},
    }
