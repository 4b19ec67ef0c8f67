"""Rating one bearing over arrays of loads, without a case file."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bearing_lib import units
from bearing_lib.analysis.calculate import numbers, run
from bearing_lib.analysis.duty import Rows
from bearing_lib.analysis.machine import Machine
from bearing_lib.analysis.tally import Tally
from bearing_lib.case import fields
from bearing_lib.case.load import checked
from bearing_lib.case.model import Bearing, Case, Lubrication, Step
from bearing_lib.errors import InputError
from bearing_lib.formula.expression import plain
from bearing_lib.formula.functions import exceeds
from bearing_lib.messages import Message
from bearing_lib.standards.findings import OUTSIDE
from bearing_lib.standards.iso281.a_iso import LEAST_KAPPA

_STEP_VALUES = ("P0", "P", "L10h", "kappa", "eC", "aISO")
_RANGES = {
    "Fr": (0, units.LARGEST),
    "Fa": (-units.LARGEST, units.LARGEST),
    "n": (-units.LARGEST, units.LARGEST),
    "duration": (0, units.LARGEST),
    "temperature": (fields.COLDEST, fields.HOTTEST),
    "viscosity": (units.SMALLEST, units.LARGEST),
    "kappa": (units.SMALLEST, units.LARGEST),
}


@dataclass(frozen=True)
class RatedLoads:
    """`values` is as in `results.json`, with infinity for an unlimited one. `steps` has an array for each of
    P0, P, L10h, kappa, eC and aISO that was calculated, with NaN in the rows that have none. `findings`
    counts the rows that raised each code (0 for one about the bearing), and `outside` is true if one of
    those that are not accepted means that the standards do not cover the result.
    """

    values: dict[str, float]
    steps: dict[str, NDArray[np.float64]]
    findings: dict[str, int]
    outside: bool


def rate_loads(
    bearing: Bearing,
    *,
    n: ArrayLike,
    Fr: ArrayLike = 0.0,
    Fa: ArrayLike = 0.0,
    duration: ArrayLike = 1.0,
    lubrication: Lubrication | None = None,
    temperature: ArrayLike | None = None,
    viscosity: ArrayLike | None = None,
    kappa: ArrayLike | None = None,
    standards: str | Mapping[str, str] = "ISO",
    reliability: float = 90,
    load_factor: float = 1,
    max_aISO: float = 50,
    accepted: Mapping[str, str] | None = None,
) -> RatedLoads:
    """Rate each row by itself, and combine the rows by the Palmgren–Miner rule.

    Forces are in N, `n` in r/min, `temperature` in °C and `viscosity` in mm²/s. `duration` is how
    long each row lasts, or its share, in any unit. The other arguments are the case's keys of the same names.
    """
    conditions = {"temperature": temperature, "viscosity": viscosity, "kappa": kappa}
    given = {key: value for key, value in conditions.items() if value is not None}
    arrays = _arrays({"Fr": Fr, "Fa": Fa, "n": n, "duration": duration} | given)
    # One step stands for all the rows, so that the case's own rules judge what goes together.
    settings: dict[str, Any] = {
        "bearing": bearing,
        "loads": [Step.model_validate({"n": 1} | dict.fromkeys(given, 1))],
        "lubrication": lubrication or Lubrication(),
        "reliability": reliability,
        "load_factor": load_factor,
        "max_aISO": max_aISO,
    }
    data = Case.model_construct(**settings).to_dict()
    chosen = standards if isinstance(standards, str) else dict(standards)
    case = checked(data | {"standards": chosen, "accepted": dict(accepted or {})})
    machine = Machine(case)
    tally, length = Tally(machine.raters[0]), len(arrays["n"])
    own: dict[str, Any] = {key: arrays[key] for key in given}
    rows = Rows(range(length), arrays["duration"], arrays["n"], (arrays["Fr"],), arrays["Fa"], **own)
    steps: dict[str, NDArray[np.float64]] = {}
    for _, part, rated, _ in run(machine, [tally], rows.pieces()):
        place = slice(part.number.start, part.number.stop)
        for key in _STEP_VALUES:
            if key in rated.values and key not in steps:
                steps[key] = np.empty(length)
                steps[key][: place.start] = np.nan
            if key in steps:
                steps[key][place] = plain(rated.values.get(key, np.nan))
                if key != "P0" and not part.n.all():
                    steps[key][place][part.n == 0] = np.nan
        if "aISO" in rated.values:
            none = rated.values["P"] == 0
            if "kappa-below-range" not in case.accepted:
                none |= exceeds(LEAST_KAPPA, plain(rated.values["kappa"]))
            steps["aISO"][place][none] = np.nan
    if not tally.time:
        raise InputError.at(Message("input.no-time"), key="duration")
    findings = {found.code: 0 for found in tally.rater.subject.findings}
    findings |= {code: int(np.sum(count)) for code, count in tally.counts.items() if np.any(count)}
    outside = any(code in OUTSIDE and code not in case.accepted for code in findings)
    return RatedLoads(numbers(tally.values()), steps, findings, outside)


def _arrays(given: Mapping[str, ArrayLike | None]) -> dict[str, NDArray[np.float64]]:
    for key, value in given.items():
        if np.ma.is_masked(value) or np.asarray(value).dtype.kind not in "iuf":
            raise InputError.at(Message("input.not-numbers"), key=key)
    arrays = {key: np.atleast_1d(np.asarray(value, dtype=np.float64)) for key, value in given.items()}
    length = max(len(array) for array in arrays.values())
    if any(array.shape not in ((1,), (length,)) for array in arrays.values()):
        shapes = [f"{key} {array.shape}" for key, array in arrays.items()]
        raise InputError.at(Message("input.array-shapes", shapes=shapes))
    for key, array in arrays.items():
        low, high = _RANGES[key]
        if not (array.min() >= low and array.max() <= high):
            index = int(np.argmin((array >= low) & (array <= high)))
            limits = Message("input.range-least-most", low=low, high=high, unit="")
            message = Message("input.bad-array", index=index, value=str(array[index]), range=limits)
            raise InputError.at(message, key=key)
    return {key: np.broadcast_to(array, length) for key, array in arrays.items()}
