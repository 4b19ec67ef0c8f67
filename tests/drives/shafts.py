"""Shafts with elements, and a second calculation of their forces by vectors."""

from math import cos, pi, radians, sin, tan

import numpy as np

BALL = {"type": "deep_groove_ball", "C": "50.9 kN", "C0": "24 kN", "f0": 13.2}
TAPERED = {"type": "tapered_roller", "C": "60 kN", "C0": "70 kN", "Y": 1.6}
SPUR = {"type": "gear", "x": 70, "diameter": 150, "role": "output"}
WHEELS = ("spur", "helical", "internal", "bevel", "spiral", "worm", "worm_wheel", "belt")


def shaft(elements, loads, positions=(0, 200), bearings=(BALL, BALL), carries=("both", "none"), **more):
    supports = [
        {"name": name, "position": x, "carries": way, "bearing": bearing}
        for name, x, way, bearing in zip("AB", positions, carries, bearings, strict=True)
    ]
    return {"shaft": {"supports": supports, "elements": elements, **more}, "loads": loads}


def random_wheel(rng, kind, role):
    hand = {"hand": rng.choice(["left", "right"])}
    helix = hand | {"helix_angle": rng.uniform(5, 40)}
    cone = {"type": "bevel_gear", "cone_angle": rng.uniform(10, 80), "apex": rng.choice(["+x", "-x"])}
    thread = hand | {"type": kind, "lead_angle": rng.uniform(8, 35), "friction": rng.uniform(0, 0.1)}
    own = {
        "helical": helix | {"pressure_angle": rng.uniform(14, 28)},
        "internal": helix | {"internal": True},
        "bevel": cone,
        "spiral": cone | helix,
        "worm": thread,
        "worm_wheel": thread,
        "belt": {"type": "belt", "factor": rng.uniform(1, 3)},
    }
    direction = rng.choice([0, 90, 180, -90, rng.uniform(-360, 360), rng.uniform(0, 360)])
    place = {"x": rng.uniform(-100, 300), "diameter": rng.uniform(40, 300), "direction": direction}
    return {"type": "gear", "role": role} | place | own.get(kind, {})


def random_elements(rng, kind):
    """With no force of unknown direction."""
    return [
        random_wheel(rng, kind, "input") | {"mass": f"{rng.uniform(1, 30)} kg"},
        random_wheel(rng, rng.choice(WHEELS), "output") | {"torque_share": 60, "factor": 1.2},
        random_wheel(rng, rng.choice(WHEELS), "output") | {"torque_share": 35},
        {"type": "mass", "x": rng.uniform(0, 200), "mass": "8 kg"},
    ]


def four_quadrants(rng):
    """Both senses of rotation with both of the flow, and a standstill."""
    steps = [(n * rng.uniform(100, 2000), flow * rng.uniform(20, 300)) for n in (1, -1) for flow in (1, -1)]
    return [{"n": n, "torque": f"{T} N·m", "duration": "1 h"} for n, T in [*steps, (0, 400)]]


def on_shaft(element, torque, n, gravity="-y"):
    """Each (point, force). The mate pushes along the tooth's normal, which follows from the tooth's form."""
    factor, angle = element.get("factor", 1), radians(element.get("direction", 0))
    ex, er, et = np.array([[1, 0, 0], [0, cos(angle), sin(angle)], [0, -sin(angle), cos(angle)]])
    centre = element["x"] * ex
    if "mass" in element:
        down = np.eye(3)["xyz".index(gravity[1])] * float(gravity[0] + "1")
        yield centre, factor * 9.80665 * float(element["mass"].split()[0]) * down
    if "diameter" not in element:
        return
    receives = (element["role"] == "input") == (torque > 0)
    size = factor * abs(torque) * element.get("torque_share", 100) / 100 / (element["diameter"] / 2)
    if element["type"] == "belt":
        yield centre, size * er
        return
    sense = (1 if n >= 0 else -1) * (1 if receives else -1)
    alpha, hand = radians(element.get("pressure_angle", 20)), 1 if element.get("hand") == "right" else -1
    delta = radians(element.get("cone_angle", 0)) * (1 if element.get("apex") == "+x" else -1)
    face, outwards = cos(delta) * ex - sin(delta) * er, sin(delta) * ex + cos(delta) * er
    lead = radians(element.get("lead_angle", 0))
    beta = pi / 2 - lead if element["type"] == "worm" else lead or radians(element.get("helix_angle", 0))
    # A right-hand tooth advances along +x as it turns right-handed.
    tooth, across = cos(beta) * face + hand * sin(beta) * et, cos(beta) * et - hand * sin(beta) * face
    force = sense * across + tan(alpha) * (outwards if element.get("internal") else -outwards)
    if lead:
        # The friction along the tooth adds to the driver's torque, and takes from the follower's.
        force += (-1 if receives else 1) * sense * hand * element["friction"] / cos(alpha) * tooth
    yield centre + element["diameter"] / 2 * er, force * size / abs(force @ et)
