"""The seeded cases and tables that the benchmarks run on."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

BALL = {"type": "deep_groove_ball", "Dpw": 65, "C": "50.9 kN", "C0": "24 kN", "Cu": "1.85 kN", "f0": 13.2}
OIL = {"viscosity_40": 68, "viscosity_100": 8.7, "contamination": {"oil_bath": "-/15/12"}}
REQUIRED = {"life": "5000 h", "modified_life": "5000 h", "static_safety": 1.5}
_MOUNTED_PAIR = {"type": "tapered_roller", "arrangement": "back_to_back", "preload": "1 kN"}
# Each turns the load distribution on.
MOUNTED: dict[str, dict[str, Any]] = {
    "balls": BALL | {"Z": 8, "Dw": 15, "clearance": "10 µm", "shoulder_height": 3},
    "rollers": _MOUNTED_PAIR | {"contact_angle": 14, "Z": 17, "Dwe": 9, "Lwe": 14, "Dpw": 62},
}
_BEARINGS: list[dict[str, Any]] = [
    BALL,
    {"type": "spherical_roller", "d": 60, "D": 110, "C": "159 kN", "C0": "166 kN", "e": 0.24, "Y2": 4.2},
    {"type": "angular_contact_ball", "contact_angle": 25, "Z": 14, "Dw": 15, "Dpw": 80},
    {
        "type": "tapered_roller",
        "d": 35,
        "D": 72,
        "C": "68.8 kN",
        "C0": "61 kN",
        "Y": 1.6,
        "arrangement": "face_to_face",
    },
]


def write_case(path: Path, **keys: object) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps({"lubrication": OIL, "requirements": REQUIRED} | keys, indent=1))
    return path


def write_cases(folder: Path, count: int) -> Path:
    """All different: four kinds of bearing, one to five steps, each with the modified life."""
    random = np.random.default_rng(1)
    for number in range(count):
        steps = [
            {
                "Fr": f"{random.uniform(1500, 4000):.0f} N",
                "Fa": f"{random.uniform(100, 1200):.0f} N",
                "n": round(random.uniform(400, 2000)),
                "duration": f"{random.uniform(1, 9):.1f} h",
                "temperature": round(random.uniform(50, 80)),
            }
            for _ in range(1 + number % 5)
        ]
        write_case(folder / f"case-{number:03}.yaml", bearing=_BEARINGS[number % 4], loads=steps)
    return folder


def write_series(folder: Path, rows: int, bearing: dict[str, Any] = BALL) -> Path:
    """A CSV of time, Fr, Fa, n and temperature, and its case."""
    folder.mkdir(exist_ok=True)
    random, table, block = np.random.default_rng(2), folder / f"series-{rows}.csv", min(rows, 500_000)
    for start in range(0, rows, block):
        columns = {
            "Time [s]": np.arange(start, start + block) / 100,
            "Fr [N]": random.uniform(1500, 4000, block).round(1),
            "Fa [N]": random.uniform(0, 1500, block).round(1),
            "n [rpm]": random.uniform(400, 2000, block).round(1),
            "Temperature [C]": random.uniform(50, 80, block).round(2),
        }
        pd.DataFrame(columns).to_csv(table, mode="a", header=not start, index=False)
    return write_case(table.with_suffix(".yaml"), bearing=bearing, loads={"file": table.name})


def write_torque_series(folder: Path, rows: int) -> Path:
    """A CSV of time, speed and torque, and the case of a shaft with two helical gears on opposed bearings."""
    random, table = np.random.default_rng(4), folder / "torque.csv"
    columns = {
        "Time [s]": np.arange(rows) / 100,
        "n [rpm]": random.uniform(300, 900, rows).round(1),
        "Torque [Nm]": random.uniform(-100, 400, rows).round(1),
    }
    pd.DataFrame(columns).to_csv(table, index=False)
    tapered = {"type": "tapered_roller", "d": 35, "D": 72, "C": "68.8 kN", "C0": "61 kN", "Y": 1.6}
    gear = {"type": "gear", "helix_angle": 15, "hand": "left"}
    shaft = {
        "supports": [
            {"name": "A", "position": 0, "carries": "-x", "bearing": tapered},
            {"name": "B", "position": 210, "carries": "+x", "bearing": tapered},
        ],
        "elements": [
            gear | {"x": 55, "role": "input", "diameter": 216, "direction": 20, "mass": "11 kg"},
            gear | {"x": 140, "role": "output", "diameter": 74, "direction": 150},
        ],
    }
    oil = OIL | {"temperature": 60}
    return write_case(table.with_suffix(".yaml"), shaft=shaft, loads={"file": table.name}, lubrication=oil)


def write_catalogue(path: Path, rows: int) -> Path:
    """Balls and rollers of all sizes, each row with its own numbers."""
    random = np.random.default_rng(3)
    d, ball = random.integers(4, 30, rows) * 5, np.arange(rows) % 2 == 0
    C = d**1.4 * random.uniform(0.04, 0.2, rows)
    columns = {
        "designation": [f"B{row}" for row in range(rows)],
        "type": np.where(ball, "deep_groove_ball", "tapered_roller"),
        "d [mm]": d,
        "D [mm]": (d * random.uniform(1.5, 2.3, rows)).round(),
        "B [mm]": (d * random.uniform(0.3, 0.6, rows)).round(),
        "C [kN]": C.round(2),
        "C0 [kN]": (C * random.uniform(0.5, 1.1, rows)).round(2),
        "f0": np.where(ball, random.uniform(12, 17, rows).round(1), np.nan),
        "Y": np.where(ball, np.nan, random.uniform(1, 2, rows).round(2)),
    }
    pd.DataFrame(columns).to_csv(path, index=False)
    return path
