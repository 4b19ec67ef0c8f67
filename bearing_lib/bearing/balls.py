"""The load distribution in a ball bearing, and the contact stresses and reference life that follow."""

from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np

from bearing_lib.bearing.distribution import InnerLoads, Inside, Modifier, Play, Pose, States, Working
from bearing_lib.bearing.geometry import BallContacts, on_raceway
from bearing_lib.contact.equilibrium import Equilibrium
from bearing_lib.contact.rolling_rows import BallRows
from bearing_lib.formula import ratio, sin
from bearing_lib.formula.definition import tabulated
from bearing_lib.formula.expression import Floats, Mask, Value, array, plain, scalar
from bearing_lib.model.results import StepValues
from bearing_lib.standards.iso16281 import balls

# The sine of a contact angle at which a ball counts as lying in the groove's bottom.
_BOTTOM = 1e-7


class Balls(Inside[BallRows]):
    distribution = balls.DISTRIBUTION

    @cached_property
    def _grooves(self) -> BallContacts:
        given, radius = self.bearing.given, scalar(self.row.Dw) / 2
        if (self.spec.shoulder_height or 0) > radius:
            raise self.bearing.error("shoulder-too-high", "shoulder_height", radius=radius)
        return self.bearing.ball_contacts.get(self.row) or BallContacts(
            self.kind, self.row, given.ri, given.re
        )

    @cached_property
    def _A(self) -> Value:
        return self.cited(balls.groove_distance)(self._grooves.ri, self._grooves.re, self.row.Dw)

    @cached_property
    def _spring(self) -> Value:
        return self.cited(balls.spring)(self.modulus, self.poisson, list(self._grooves.ellipses.values()))

    @cached_property
    def _capacities(self) -> tuple[Value, Value] | None:
        """The dynamic load ratings Qci and Qce of the inner and the outer ring, or None without C."""
        if self.C is None:
            return None
        row, thrust = self.row, self.kind.thrust
        t = self.cited(balls.capacity_ratio)(row.gamma, self._grooves.ri, self._grooves.re, row.Dw, thrust)
        inner, outer = (
            self.cited(balls.thrust_capacity, symbol)(self.C, row.Z, self.alpha, t, symbol == "Q_ci")
            if thrust
            else self.cited(balls.radial_capacity, symbol)(
                self.C, row.Z, self.alpha, self.bearing.i, t, symbol == "Q_ci"
            )
            for symbol in ("Q_ci", "Q_ce")
        )
        return inner, outer

    def constants(self) -> Sequence[Value | None]:
        return [self._A, self._spring, *(self._capacities or ())]

    def rolling_rows(self, play: Play, *, first_only: bool = False) -> BallRows:
        return BallRows(
            **self._layout(play, first_only),
            groove_distance=scalar(self._A),
            groove_circle=scalar(self._groove_circle(play)),
            spring=scalar(self._spring),
            one_sided=not (self.bearing.at_0 or self.kind.self_aligning),
        )

    def _groove_circle(self, play: Play) -> Value:
        row = self.row
        return self.cited(balls.groove_circle)(
            row.Dpw, self._grooves.ri, row.Dw, self.alpha, play.radial, self._A
        )

    def _states(
        self, rows: BallRows, solution: Equilibrium, loads: InnerLoads, modifier: Modifier | None
    ) -> States:
        _, Q, cos, sin = rows.contacts(solution.x)
        most = Q.max(axis=0)
        values = StepValues[Floats](Q_max=most)
        values.p_inner, values.p_outer = map(array, self._stresses(most, self._semi_axes(most)))
        at_edge: Mask = np.False_
        if not self.kind.self_aligning:
            axes = list(map(array, self._semi_axes(Q)))
            inner, outer = map(array, self._heights(np.degrees(np.arctan2(sin, cos)), axes))
            values.shoulder_needed = np.where(Q > 0, np.maximum(inner, outer), 0).max(axis=0)
            # Our criterion: the groove's bottom is nearer to the ellipse's centre than half its semi-axis.
            beyond = (sin < axes[0] / scalar(self.row.Dw)) & (most / 2 < Q)
            at_edge = rows.one_sided & beyond.any(axis=0)
        if self._capacities:
            by_row = [
                list(zip(counts[:, 0].tolist(), row_loads, strict=True))
                for counts, row_loads in zip(
                    *(np.split(column, len(self.sides)) for column in (rows.places.alike, Q)), strict=True
                )
            ]
            L10r, Lnmr = self._lives(by_row, modifier)
            values.L10r = array(L10r)
            values.Lnmr = None if Lnmr is None else np.where(np.isinf(values.L10r), np.inf, plain(Lnmr))
        # Without enough axial load, one row balances only by running through the bottom of its grooves.
        adrift = rows.one_sided and not self.is_double and ((Q > 1e-9) & (sin < _BOTTOM)).any(axis=0)
        return States(values, solution.found & ~np.asarray(adrift), at_edge)

    def _semi_axes(self, Q: Value) -> list[Value]:
        """The contact ellipses' major semi-axes in mm: inner ring first, as in `_stresses` and `_heights`."""
        return [
            on_raceway(side, balls.semi_axis(Q, chi, E, curvature, self.modulus, self.poisson))
            for side, (chi, _, E, curvature) in self._grooves.ellipses.items()
        ]

    def _stresses(self, Q: Value, axes: Sequence[Value]) -> list[Value]:
        return [
            on_raceway(side, balls.stress(Q, ellipse.chi, a))
            for (side, ellipse), a in zip(self._grooves.ellipses.items(), axes, strict=True)
        ]

    def _heights(self, angle: Value, axes: Sequence[Value]) -> list[Value]:
        radii = {"i": self._grooves.ri, "e": self._grooves.re}
        return [
            on_raceway(side, balls.shoulder_needed(r, angle, a, self.row.Dw, self.bearing.at_90))
            for (side, r), a in zip(radii.items(), axes, strict=True)
        ]

    def _lives(
        self, by_row: Sequence[Sequence[tuple[int, Value]]], modifier: Modifier | None
    ) -> tuple[Value, Value | None]:
        assert self._capacities
        assert self.C_of_set is not None
        contacts = []
        for index, loads in enumerate(by_row):
            for symbol, capacity in zip(("Q_ei", "Q_ee"), self._capacities if loads else (), strict=False):
                rotating = self.spec.inner_ring_rotates == (symbol == "Q_ei")
                Qe = self.cited(balls.equivalent_load, symbol)(loads, self.row.Z, rotating)
                contacts.append((self.of_row(Qe, index), capacity))
        L10r = self.cited(balls.life)(contacts, self.count)
        if modifier is None:
            return L10r, None
        if not callable(modifier.factor):
            return L10r, modifier.adjusted(L10r)
        aISO = modifier.factor(self.cited(balls.reference_load)(self.C_of_set, L10r, ratio(1, 3)))
        return L10r, self.cited(balls.modified_life)(modifier.a1, aISO, L10r)

    def work(self, play: Play, pose: Pose, modifier: Modifier | None, wanted: Collection[str]) -> Working:
        rows, working = self.rolling_rows(play), Working()
        deflection, Q, cos, sin = (column[:, 0] for column in rows.contacts(self._displacement(rows, pose)))
        if not (loaded := np.flatnonzero(Q > 0).tolist()):
            return working
        places, c = rows.places, rows.cos_phi[:, 0]
        sin = sin * places.side[:, 0]
        angles = np.degrees(np.arctan2(sin, cos))
        columns = {"δ_j": ("mm", deflection), "α_j": ("°", angles), "Q": ("N", Q)}
        working.elements = self.element_columns(rows, loaded) | {
            key: (unit, v[loaded].tolist()) for key, (unit, v) in columns.items()
        }
        angle, most = self._example(rows, play, pose, int(Q.argmax()), deflection.max())
        working.example = [angle, most]
        self.prove(
            working,
            rows,
            loaded,
            (Q * cos * c, Q * sin, Q * c * (rows.pitch_radius * sin - places.z[:, 0] * cos)),
        )

        def load_of(index: int) -> Value:
            return self.of_element(tabulated("Q", Q[index], "N"), rows, index, True)

        values, largest_axes = working.values, self._semi_axes(most)
        values.Q_max = most
        if "p_max" in wanted:
            values.p_inner, values.p_outer = self._stresses(most, largest_axes)
            working.lines += [values.p_inner, values.p_outer]
        if "shoulder_needed" in wanted:
            heights = np.where(
                Q > 0, np.array(list(map(array, self._heights(angles, self._semi_axes(Q))))), 0
            )
            side, index = map(int, np.unravel_index(heights.argmax(), heights.shape))
            if index == Q.argmax():
                values.shoulder_needed = self._heights(angle, largest_axes)[side]
            else:
                its_angle = self.of_element(tabulated("α_j", angles[index], "°"), rows, index, True)
                axes = [self.of_element(a, rows, index, True) for a in self._semi_axes(load_of(index))]
                values.shoulder_needed = self._heights(its_angle, axes)[side]
            working.lines.append(values.shoulder_needed)
        if {"L10r", "Lnmr"}.intersection(wanted):
            by_row = [
                [(round(scalar(places.alike[at])), load_of(at)) for at in loaded if places.row[at, 0] == row]
                for row in range(len(self.sides))
            ]
            values.L10r, values.Lnmr = self._lives(by_row, modifier if "Lnmr" in wanted else None)
            working.lines += [values.L10r, *([] if values.Lnmr is None else [values.Lnmr])]
        return working

    def _example(
        self, rows: BallRows, play: Play, pose: Pose, index: int, exact: float
    ) -> tuple[Value, Value]:
        """One ball's contact angle and load, as the printed lines of a worked example."""
        row, A, phi = round(scalar(rows.places.row[index])), self._A, self.angle_of(rows, index)
        z, shift = self.places[row], 0.0 if pose.dr is None else pose.dr
        shift = shift if z is None or pose.tilt is None else shift - z * sin(pose.tilt)
        free = None if self.bearing.at_0 else A * sin(self.alpha)
        free = free if free is None or play.axial is None else free - play.axial / 2
        tilt = None if pose.tilt is None else (self._groove_circle(play), pose.tilt, phi)
        assert pose.da is not None

        def of_ball(value: Value) -> Value:
            return self.of_element(value, rows, index)

        U = of_ball(self.cited(balls.radial_distance)(A, self.alpha, play.radial, shift, phi))
        V = of_ball(self.cited(balls.axial_distance)(free, self.sides[row], rows.one_sided, pose.da, tilt))
        delta = of_ball(self.refined(self.cited(balls.deflection)(U, V, A), exact, A))
        angle = of_ball(self.cited(balls.contact_angle)(U, V))
        return angle, of_ball(self.cited(balls.load)(self._spring, delta))
