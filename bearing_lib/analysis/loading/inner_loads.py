"""The loads and the tilt that a step puts on a bearing's inside."""

from collections.abc import Iterator

import numpy as np

from bearing_lib.analysis.bearing.inside.state import InnerLoads
from bearing_lib.analysis.loading.load_factor import product
from bearing_lib.analysis.loading.steps import Steps
from bearing_lib.case.bearing import Bearing
from bearing_lib.case.model import Case
from bearing_lib.formula.expression import Floats


def load_factor(case: Case, steps: Steps) -> Floats:
    return steps.column(product(case.load_factor) if steps.load_factor is None else steps.load_factor)


def with_each_sign(case: Case, spec: Bearing, steps: Steps, Fr: Floats, Fa: Floats) -> Iterator[InnerLoads]:
    """`Fr` and `Fa` have their load factor. A misalignment's sign is not known, so there may be two."""
    none = np.zeros(len(steps))
    given = spec.misalignment if steps.misalignment is None else steps.misalignment
    if spec.kind.aligns_itself:
        yield InnerLoads(Fr, Fa, none)
    elif steps.M is not None:
        yield InnerLoads(Fr, Fa, none, steps.column(steps.M) * load_factor(case, steps))
    elif isinstance(given, str):
        yield InnerLoads(Fr, Fa, none, none)
    else:
        tilt = none if given is None else np.abs(steps.column(given))
        yield InnerLoads(Fr, Fa, tilt)
        # Rollers of 0° take both alike.
        if tilt.any() and (spec.kind.ball or not spec.kind.radial_contact):
            yield InnerLoads(Fr, Fa, -tilt)
