"""Over many seeded random cases: every number counts, more load is never safer, nothing crashes."""

import copy
import re
from functools import reduce
from operator import getitem
from random import Random

import pytest
from standards import random_cases
from standards.product import REFUSAL
from support import SECTIONS, results

from bearing_lib import Case, Dossier, calculate
from bearing_lib.engine.results import results_json

# The width only describes, and so do the rows of a radial contact bearing whose ratings are given.
DESCRIPTIVE = {"B", "rows"}
QUANTITY = re.compile(r"(-?\d[\d.e+-]*) (k?N|h)")
TAPERED = {"type": "tapered_roller", "contact_angle": 14}
AT_15 = {"type": "angular_contact_ball", "contact_angle": 15}
SHAFTS = [
    ((TAPERED, AT_15), ("-x", "+x")),
    (({"type": "deep_groove_ball"},) * 2, ("+x", "-x")),
    (({"type": "deep_groove_ball"}, {"type": "cylindrical_roller"}), ("both", "none")),
]
SUBJECTS = [*random_cases.TYPES, *range(len(SHAFTS))]


def random_case(rng, subject):
    if isinstance(subject, int):
        return random_cases.shaft(rng, *SHAFTS[subject])
    return random_cases.single(rng, subject)


def numbers(data, path=()):
    """The path of each number, with or without a unit."""
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from numbers(value, (*path, key))
    elif not isinstance(data, bool) and (not isinstance(data, str) or QUANTITY.fullmatch(data)):
        yield path


def value_at(data, path):
    return reduce(getitem, path, data)


def changed(data, path, change):
    data = copy.deepcopy(data)
    holder = value_at(data, path[:-1])
    old = holder[path[-1]]
    if isinstance(old, str):
        number, unit = QUANTITY.fullmatch(old).groups()
        holder[path[-1]] = f"{change(float(number))} {unit}"
    else:
        holder[path[-1]] = change(old)
    return data


def outcome(data):
    """The results without the inputs that they repeat, or None if the case is refused."""
    try:
        found = results(data)
    except REFUSAL:
        return None
    steps = [step for one in found["bearings"] for step in one["steps"]]
    return {
        "values": [found["values"], *(one["values"] for one in found["bearings"])],
        "steps": [{key: step[key] for key in step.keys() - {"Fr", "Fa", "n"}} for step in steps],
        "checks": found["checks"],
        "findings": found["findings"],
    }


def with_every_kind_of_load(data):
    """A factor counts only under its own kind of load, so the duty gets one step of each."""
    if "shaft" not in data:
        time = "share" if "share" in data["loads"][0] else "duration"
        for step in data["loads"]:
            if time in step:
                step["duration"] = f"{str(step.pop(time)).split()[0]} h"
        for Fr, Fa in ((1, 0.001), (1, 0.3), (1, 1), (30, 30), (0.3, 1), (0.001, 1)):
            data["loads"].append({"Fr": f"{Fr} kN", "Fa": f"{Fa} kN", "n": 300, "duration": "1 h"})
    return data


def is_reported(path, before):
    """A finding names the key as unused, or says that what it serves could not be calculated."""
    texts = {found["code"]: "" for found in before["findings"]}
    for found in before["findings"]:
        texts[found["code"]] += " " + found["text"].replace("_0", "0")
    if re.search(rf"\b{path[-1]}\b", texts.get("input-unused", "")):
        return True
    if path[-1] == "duration":
        return "C" not in before["values"][1]
    of_modified_life = {"lubrication", "viscosity", "kappa", "contamination", "Cu"}
    return "modified-life-missing" in texts and bool(of_modified_life.intersection(path))


CHANGES = [
    lambda old: old + 1 if isinstance(old, int) else old * 1.03 or 0.5,
    lambda old: old * 0.8,
    lambda old: old * 2,
    lambda old: old / 200,
    lambda old: old + 160,
    lambda old: old / 10,
    lambda old: old * 1000 + 100_000,
    lambda old: old + 10_000_000,
    lambda old: 0.1,
]


@pytest.mark.parametrize("subject", SUBJECTS)
def test_each_number_moves_a_result_or_raises_a_finding(subject):
    rng, moved, idle = Random(f"numbers {subject}"), 0, []
    for _ in range(4):
        data = random_case(rng, subject)
        own_steps = len(data["loads"])
        data = with_every_kind_of_load(data)
        if (before := outcome(data)) is None:
            continue
        for path in numbers(data):
            added = path[0] == "loads" and path[1] >= own_steps
            # The figure for the coarsest filter is also the one for any finer filter.
            if path[-1] in DESCRIPTIVE or added or (path[-1] == "filter" and value_at(data, path) == 40):
                continue
            # A refusal proves nothing, unless every change is refused.
            same = False
            for change in CHANGES:
                other = changed(data, path, change)
                after = None if other == data else outcome(other)
                if after not in (None, before):
                    moved += 1
                    break
                same |= after == before
            else:
                if same and not is_reported(path, before):
                    idle.append((path, data))
    assert idle == []
    assert moved > 30


def scaled(data, factor):
    for path in numbers(data["loads"], ("loads",)):
        if {"Fr", "Fa", "Fx", "Fy", "Fz"}.intersection(path):
            data = changed(data, path, lambda old: old * factor)
    return data


@pytest.mark.parametrize("subject", SUBJECTS)
def test_scaling_all_loads_up_never_raises_the_static_safety(subject):
    rng, compared = Random(f"scaling {subject}"), 0
    for _ in range(8):
        data = random_case(rng, subject)
        safeties = [
            [one["values"].get("S0") for one in results(scaled(data, factor))["bearings"]]
            for factor in (0.01, 1, 1.001, rng.uniform(1.1, 5), 300)
        ]
        for series in zip(*safeties, strict=True):
            if None not in series:
                assert list(series) == sorted(series, reverse=True), data
                compared += 1
    assert compared > 3


EXTREMES = (1e-9, 1e-6, 1e-3, 0.03, 30, 1e3, 1e6, 1e9, 0)


@pytest.mark.parametrize("subject", SUBJECTS)
def test_no_valid_case_ends_in_a_traceback_however_extreme(subject):
    rng, rated = Random(f"extremes {subject}"), 0
    for _ in range(30):
        data = random_case(rng, subject)
        for path in rng.sample(list(numbers(data)), rng.randint(1, 3)):
            factor = rng.choice(EXTREMES)
            data = changed(data, path, lambda old, factor=factor: old * factor)
        try:
            case = Case.model_validate(data)
            result = calculate(case)
        except REFUSAL:
            continue
        results_json(result.to_dict())
        rated += 1
        if rated % 5 == 0:
            dossier = Dossier(case)
            for section in SECTIONS:
                getattr(dossier, section)()
    assert rated > 5
