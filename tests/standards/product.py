"""Runs the product through its public interface, and compares it with the second calculation."""

from math import inf

import pytest
from pydantic import ValidationError
from standards import reference
from support import says

import bearing_lib

REFUSAL = (bearing_lib.InputError, ValidationError)
STATIC = ISO_1987, ISO_2006, GOST_1982, GOST_2013 = (
    "ISO 76:1987",
    "ISO 76:2006",
    "GOST 18854-82",
    "GOST 18854-2013",
)
DYNAMIC = ISO_281, GOST_18855 = "ISO 281:2007", "GOST 18855-2013"
BALL = {"type": "deep_groove_ball", "C": "14.8 kN", "C0": "7.8 kN", "Cu": "335 N", "f0": 14, "Dpw": 39}


def step(Fr=0, Fa=0, n=1500, **rest):
    return {"Fr": f"{Fr} N", "Fa": f"{Fa} N", "n": n, **rest}


def case(bearing, Fr=2000, Fa=0, n=1500, static=ISO_2006, dynamic=None, **rest):
    standards = {"static": static, "dynamic": dynamic or (GOST_18855 if "GOST" in static else ISO_281)}
    return {"standards": standards, "bearing": bearing, "loads": [step(Fr, Fa, n)], **rest}


def oiled(kappa, eC=0.5, **rest):
    return {"kappa": kappa, "contamination": eC, **rest}


def sides(limit):
    """Just below a limit, on it, and just above it."""
    return limit * (1 - 1e-6), limit, limit * (1 + 1e-6)


def rated(kind, angle=None, **rest):
    """A bearing known by its catalogue data."""
    stated = {} if angle is None else {"contact_angle": angle}
    return {"type": kind, "C": "100 kN", "C0": "80 kN", "Dpw": 80, **stated, **rest}


def drawn(kind, angle=None, **rest):
    """A bearing known by its geometry."""
    sizes = {"Dw": 10} if kind.endswith("ball") else {"Dwe": 10, "Lwe": 12}
    stated = {} if angle is None else {"contact_angle": angle}
    return {"type": kind, "Z": 7, "Dpw": 80, **sizes, **stated, **rest}


class Run:
    def __init__(self, data):
        self.result = bearing_lib.calculate(bearing_lib.Case.model_validate(data)).to_dict()
        self.verdict, self.trace = self.result["verdict"], self.result["trace"]
        self.values, self.steps = (self.result["bearings"][0][key] for key in ("values", "steps"))
        self.first = self.steps[0]
        self.outside, self.notes = (self.codes(level) for level in ("outside", "note"))

    def codes(self, level):
        return {finding["code"] for finding in self.result["findings"] if finding["level"] == level}

    def line(self, symbol):
        return next(line for line in self.trace if line["symbol"] == symbol)


def refused(data, key, /, *carried, **arguments):
    """Whether a case is refused. A refusal without this message has another cause, and fails the test."""
    try:
        Run(data)
    except REFUSAL as error:
        if not says(error, key, *carried, **arguments):
            raise
        return True
    return False


def same(actual, expected, where):
    # An unlimited value is null, and an absent one must not pass for any number.
    found = {key: inf if actual.get(key, -1) is None else actual.get(key) for key in expected}
    assert found == pytest.approx(expected, rel=1e-6, abs=1e-9), where


def checked(data):
    """Runs a case, and asserts that the second calculation gives the same result."""
    run, expected = Run(data), reference.calculate(data)
    for ours, theirs in zip(run.result["bearings"], expected["bearings"], strict=True):
        for row, expected_row in zip(ours["steps"], theirs["steps"], strict=True):
            same(row | {"Fa": abs(row["Fa"])}, expected_row, data)
        same(ours["values"], theirs["values"], data)
        if "L10" in theirs["values"]:
            assert ("Lnm" in ours["values"]) == ("Lnm" in theirs["values"]), data
        findings = [f for f in run.result["findings"] if f["bearing"] == ours["name"]]
        assert {f["code"] for f in findings if f["level"] == "outside"} == theirs["outside"], data
    same(run.result["values"], expected["values"], data)
    assert run.verdict == expected["verdict"], data
    return run
