"""The axial ratings of one single-row angular ball bearing, in the form that compares across 45°."""

import numpy as np

from bearing_lib.analysis.rating import Rating
from bearing_lib.analysis.static_load import single_row_y0
from bearing_lib.analysis.subject import Subject
from bearing_lib.formula.expression import Value, plain
from bearing_lib.standards.iso76 import annex_a
from bearing_lib.standards.iso281 import annex_c


def adjusted_ratings(subject: Subject, static: Rating | None, dynamic: Rating | None) -> dict[str, Value]:
    kind = subject.kind
    angular = kind.name == "angular_contact_ball" or (kind.name == "thrust_ball" and not subject.at_90)
    if not angular or subject.alpha is None or subject.spec.row_count > 1:
        return {}
    bearing = "thrust" if kind.thrust else "radial"
    formula = f"{bearing}_bearing_{subject.spec.grooves or bearing}_grooves"
    values = {}
    if dynamic:
        angle = () if kind.thrust else (subject.alpha,)
        values["Ca_adjusted"] = getattr(annex_c, formula)(dynamic.unreduced, *angle)
    if static and subject.editions.static.has_safety_factor:
        Y0 = () if kind.thrust else (subject.inputs.get("Y0", single_row_y0(subject)),)
        if all(factor is not None and np.all(plain(factor)) for factor in Y0):
            values["C0a_adjusted"] = getattr(annex_a, formula)(static.unreduced, *Y0)
    return values
