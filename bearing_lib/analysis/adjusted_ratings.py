"""The axial ratings of one single-row angular ball bearing, in the form that compares across 45°."""

from bearing_lib.analysis.rating import Rating
from bearing_lib.analysis.static_load import single_row_y0
from bearing_lib.analysis.subject import Subject
from bearing_lib.formula.expression import Value
from bearing_lib.standards.iso76 import annex_a
from bearing_lib.standards.iso281 import annex_c

# The static and the dynamic formula, by the grooves.
_RADIAL_BEARING = {
    "radial": (annex_a.radial_bearing_radial_grooves, annex_c.radial_bearing_radial_grooves),
    "thrust": (annex_a.radial_bearing_thrust_grooves, annex_c.radial_bearing_thrust_grooves),
}
_THRUST_BEARING = {
    "radial": (annex_a.thrust_bearing_radial_grooves, annex_c.thrust_bearing_radial_grooves),
    "thrust": (annex_a.thrust_bearing_thrust_grooves, annex_c.thrust_bearing_thrust_grooves),
}


def adjusted_ratings(subject: Subject, static: Rating | None, dynamic: Rating | None) -> dict[str, Value]:
    spec, values = subject.spec, {}
    static = static if subject.editions.static.has_safety_factor else None
    if subject.alpha is None or subject.at_90 or spec.row_count > 1:
        return {}
    if spec.type == "thrust_ball":
        of_static, of_dynamic = _THRUST_BEARING[spec.grooves or "thrust"]
        values["Ca_adjusted"] = dynamic and of_dynamic(dynamic.unreduced)
        values["C0a_adjusted"] = static and of_static(static.unreduced)
    elif spec.type == "angular_contact_ball":
        of_static, of_dynamic = _RADIAL_BEARING[spec.grooves or "radial"]
        Y0 = subject.inputs["Y0"] if spec.Y0 else single_row_y0(subject)
        values["Ca_adjusted"] = dynamic and of_dynamic(dynamic.unreduced, subject.alpha)
        values["C0a_adjusted"] = static and Y0 and of_static(static.unreduced, Y0)
    return {key: value for key, value in values.items() if value is not None}
