"""Rating one bearing over arrays of loads, without a case file."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bearing_lib.case import Case, checked
from bearing_lib.core import units
from bearing_lib.core.errors import InputError
from bearing_lib.core.key_paths import Place
from bearing_lib.core.messages import Message
from bearing_lib.engine.calculation import Calculation
from bearing_lib.formula.expression import Floats, scalar
from bearing_lib.machine.machine import Machine
from bearing_lib.machine.steps import Steps, step_inputs
from bearing_lib.model.bearing import Bearing
from bearing_lib.model.duty import Lubrication, Step, column_measure
from bearing_lib.verdict.checks import Verdict
from bearing_lib.verdict.findings import Outside

_STEP_VALUES = ("P0", "P", "L10h", "kappa", "eC", "aISO")


@dataclass(frozen=True)
class RatedLoads:
    """`values` is as in `results.json`, with infinity for an unlimited one. `steps` has an array for each of
    P0, P, L10h, kappa, eC and aISO that was calculated, with NaN in the rows that have none. `findings`
    counts the rows that raised each code (0 for one about the bearing), and `outside` is true if one of
    those that are not accepted means that the standards do not cover the result.
    """

    values: dict[str, float]
    steps: dict[str, Floats]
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
    eC: ArrayLike | None = None,
    standards: str | Mapping[str, str] = "ISO",
    reliability: float = 90,
    load_factor: float | Mapping[str, float] = 1,
    life_factor: float | None = None,
    max_aISO: float = 50,
    accepted: Mapping[str, object] | None = None,
) -> RatedLoads:
    """Rate each row by itself, and combine the rows by the Palmgren–Miner rule.

    Forces are in N, `n` in r/min, `temperature` in °C and `viscosity` in mm²/s. `duration` is how
    long each row lasts, or its share, in any unit. The other arguments are the case's keys of the same names.

    >>> bearing = Bearing(type="deep_groove_ball", C="14.8 kN", C0="7.8 kN")
    >>> rated = rate_loads(bearing, Fr=[2000, 1000, 9000], n=[1500, 1500, 0])
    >>> rated.steps["L10h"].round()
    array([ 4502., 36020.,    nan])
    >>> rated.findings, rated.outside
    ({'static-overload': 1}, True)
    """
    conditions = {"temperature": temperature, "viscosity": viscosity, "kappa": kappa, "eC": eC}
    given = {key: value for key, value in conditions.items() if value is not None}
    arrays = _arrays({"Fr": Fr, "Fa": Fa, "n": n, "duration": duration} | given)
    # One step stands for all the rows, so that the rules of a case judge which arguments go together.
    step = Step.model_validate({"n": 1} | {"contamination" if key == "eC" else key: 1 for key in given})
    settings: dict[str, Any] = {
        "bearing": bearing,
        "loads": [step],
        "lubrication": lubrication or Lubrication(),
        "reliability": reliability,
        "load_factor": dict(load_factor) if isinstance(load_factor, Mapping) else load_factor,
        "life_factor": life_factor,
        "max_aISO": max_aISO,
    }
    data = Case.model_construct(**settings).to_dict()
    chosen = standards if isinstance(standards, str) else dict(standards)
    case = checked(data | {"standards": chosen, "accepted": dict(accepted or {})})
    calculation, length, alone = Calculation(Machine(case)), len(arrays["n"]), Place()
    inputs = step_inputs({key: arrays[key] for key in given})
    radial = {alone: arrays["Fr"]}
    rows = Steps(np.arange(length), arrays["duration"], arrays["n"], radial, arrays["Fa"], inputs)
    columns: dict[str, Floats] = defaultdict(lambda: np.full(length, np.nan))
    for piece in rows.pieces():
        reported = calculation.add(piece)[alone].reported.to_dict()
        for key in (key for key in _STEP_VALUES if key in reported):
            columns[key][piece.number[0] : piece.number[-1] + 1] = reported[key]
    if not calculation.duty.time:
        raise InputError.at(Message("input.no-time"), key="duration")
    assessment = calculation.assess()
    # Notes on what a case asks for or leaves unused say nothing about these rows.
    of_ratings = {found.text for found in calculation.bearings[alone].bearing.findings}
    findings: dict[str, int] = defaultdict(int)
    for found in assessment.findings:
        grave = isinstance(found.code, Outside) and not found.only_note
        if found.count or grave or found.text in of_ratings:
            findings[found.code.value] += found.count or 0
    values = assessment.values[alone].converted(scalar)
    return RatedLoads(values, dict(columns), dict(findings), assessment.verdicts.item() == Verdict.OUTSIDE)


def _arrays(given: Mapping[str, ArrayLike | None]) -> dict[str, Floats]:
    for key, value in given.items():
        if np.ma.is_masked(value) or np.asarray(value).dtype.kind not in "iuf":
            raise InputError.at(Message("input.not-numbers"), key=key)
    arrays = {key: np.atleast_1d(np.asarray(value, dtype=np.float64)) for key, value in given.items()}
    length = max(len(array) for array in arrays.values())
    if any(array.shape not in ((1,), (length,)) for array in arrays.values()):
        shapes = [f"{key} {array.shape}" for key, array in arrays.items()]
        raise InputError.at(Message("input.array-shapes", shapes=shapes))
    for key, array in arrays.items():
        measure = column_measure(key)
        low, high = (units.SMALLEST, measure.limits[1]) if measure.above == 0 else measure.limits
        if not (array.min() >= low and array.max() <= high):
            index = int(np.argmin((array >= low) & (array <= high)))
            limits = Message("input.range-least-most", low=low, high=high, unit="")
            message = Message("input.bad-array", index=index, value=str(array[index]), range=limits)
            raise InputError.at(message, key=key)
    return {key: np.broadcast_to(array, length) for key, array in arrays.items()}
