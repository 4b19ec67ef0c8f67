"""The static equivalent load of a step."""

import numpy as np

from bearing_lib.analysis.subject import Subject
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Value, amended, citing, governed_by, marked, plain
from bearing_lib.formula.functions import exceeds
from bearing_lib.messages import Message
from bearing_lib.standards.iso76 import loads
from bearing_lib.standards.iso281.loads import NOT_COVERED


def single_row_y0(subject: Subject) -> Value:
    """From the contact angle; None where that is unknown or outside the edition's rows."""
    if subject.alpha is None:
        return None
    if subject.kind.self_aligning or not subject.kind.ball:
        return loads.y0_from_angle.variant(clause=loads.FACTORS[subject.kind.family])(subject.alpha)
    edition = subject.editions.static.name
    return (
        loads.angular_ball_y0(subject.alpha, edition)
        if loads.y0_table(edition).covers(subject.alpha.value)
        else None
    )


class StaticLoad:
    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.X0, self.Y0 = self._thrust_factors() if subject.kind.thrust else self._radial_factors()

    def __call__(self, Fr: Value, Fa: Value, has_life: Value) -> tuple[Value, dict[str, Value]]:
        """P0, and where each finding arises. `has_life` marks the steps that have a life too."""
        subject = self.subject
        P0, raised = self._thrust(Fr, Fa) if subject.kind.thrust else self._radial(Fr, Fa, has_life)
        return governed_by(P0, loads.SETS[subject.set_key]) if subject.set_key else P0, raised

    def _radial_factors(self) -> tuple[Value, Value]:
        subject, maker = self.subject, self.subject.inputs
        clause = loads.FACTORS[subject.kind.family]
        if subject.at_0 and subject.kind.ball:
            X0, Y0 = (
                stated("X_0", loads.RADIAL_CONTACT_X0, clause),
                stated("Y_0", loads.RADIAL_CONTACT_Y0, clause),
            )
        elif subject.at_0:
            X0, Y0 = stated("X_0", 1, loads.ROLLER_AT_0), None
        else:
            X0 = stated("X_0", loads.TWO_ROW_X0 if subject.two_rows else loads.ONE_ROW_X0, clause)
            Y0 = single_row_y0(subject)
            if Y0 is None and subject.alpha is not None and "Y0" not in maker:
                edition = subject.editions.static.name
                angles = loads.y0_table(edition).xs
                limits = {"low": angles[0], "high": angles[-1], "angle": subject.alpha.value}
                raise subject.error("angle-outside-table", "contact_angle", edition=edition, **limits)
            if Y0 is None and subject.pair:
                Y0 = maker.get("Y0")
            if subject.two_rows and Y0 is not None:
                Y0 = loads.two_row_y0.variant(clause=clause)(marked(Y0, "1", Message("qualifier.of-one-row")))
        return (X0, Y0) if subject.pair else (maker.get("X0", X0), maker.get("Y0", Y0))

    def _thrust_factors(self) -> tuple[Value, Value]:
        subject, maker = self.subject, self.subject.inputs
        if subject.at_90 or not maker.keys() & {"X0", "Y0"} or subject.alpha is None:
            return None, None
        clause = loads.THRUST[subject.kind.family]
        X0 = loads.thrust_x0.variant(clause=clause)(subject.alpha)
        return maker.get("X0", X0), maker.get("Y0", stated("Y_0", 1, clause))

    def _radial(self, Fr: Value, Fa: Value, has_life: Value) -> tuple[Value, dict[str, Value]]:
        subject = self.subject
        clause = loads.RADIAL_BALL if subject.kind.ball else loads.RADIAL_ROLLER
        if self.Y0 is not None:
            return loads.radial.variant(clause=clause)(self.X0, Fr, self.Y0, Fa), {}
        axial = plain(Fa) > 0
        if not subject.at_0:
            if np.any(axial):
                raise subject.error("angle-needed", "contact_angle", keys="Y0")
            return loads.one_component.variant(clause=clause)(Fr), {}
        # The maker's dynamic factor accounts for the axial load only where there is a life.
        covered = np.logical_and(has_life, ("Y2" if subject.two_rows else "Y") in subject.inputs)
        P0 = loads.one_component(Fr)
        P0 = citing(P0, NOT_COVERED) if np.any(axial & ~covered) else P0
        return P0, {"axial-load-not-in-p0": axial & covered, "axial-load-not-covered": axial & ~covered}

    def _thrust(self, Fr: Value, Fa: Value) -> tuple[Value, dict[str, Value]]:
        subject, family = self.subject, self.subject.kind.family
        radial = plain(Fr) > 0
        if subject.at_90:
            P0 = loads.one_component.variant("P_0a", loads.THRUST_AT_90[family])(Fa)
            return citing(P0, NOT_COVERED) if np.any(radial) else P0, {"radial-load-not-covered": radial}
        if subject.alpha is None:
            if np.any(radial):
                raise subject.error("angle-needed", "contact_angle", keys="e, X, X0")
            return loads.one_component.variant("P_0a", loads.THRUST[family])(Fa), {}
        if self.X0 is None:
            P0 = loads.thrust.variant(clause=loads.THRUST[family])(Fr, Fa, subject.alpha)
        else:
            P0 = loads.thrust_with_factors.variant(clause=loads.THRUST[family])(self.X0, Fr, self.Y0, Fa)
        if not subject.one_direction:
            return P0, {}
        limit = loads.radial_limit.variant(clause=loads.THRUST_LIMIT[family])
        covered = limit(loads.COVERED, Fa, subject.alpha)
        above = exceeds(plain(Fr), plain(covered))
        beyond = above
        if not subject.editions.static.old_basis:
            beyond = exceeds(plain(Fr), plain(limit(loads.LESS_CONSERVATIVE, Fa, subject.alpha)))
        P0 = amended(P0, conditions=(exceeds(Fr, covered),)) if np.ndim(radial) == 0 and radial else P0
        less_conservative = np.logical_and(above, np.logical_not(beyond))
        return P0, {"radial-load-not-covered": beyond, "radial-load-less-conservative": less_conservative}
