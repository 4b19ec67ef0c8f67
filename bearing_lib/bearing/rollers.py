"""The load distribution in a roller bearing, and the contact stresses and reference life that follow."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bearing_lib.bearing.distribution import (
    InnerLoads,
    Inside,
    LaminaTable,
    Modifier,
    Play,
    Pose,
    States,
    Working,
)
from bearing_lib.bearing.geometry import on_raceway
from bearing_lib.contact.equilibrium import Equilibrium
from bearing_lib.contact.rolling_rows import RollerRows
from bearing_lib.core.messages import Message
from bearing_lib.formula import cos
from bearing_lib.formula.definition import added, stated, tabulated
from bearing_lib.formula.expression import Floats, Value, amended, array, plain, scalar
from bearing_lib.formula.functions import above
from bearing_lib.model.results import StepValues
from bearing_lib.standards.iso16281 import rollers

_K = np.arange(1.0, rollers.LAMINAE + 1)
_TOTALS = {"D_k": "D_tot", "D_km": "D_mtot"}


class _Fatigue(NamedTuple):
    """The equivalent loads on both rings and the damage, for one lamina or as arrays for all laminae."""

    qei: Value
    qee: Value
    damage: Value


class Rollers(Inside[RollerRows]):
    distribution = rollers.DISTRIBUTION

    @cached_property
    def _ns(self) -> Value:
        return stated("n_s", rollers.LAMINAE, rollers.LAMINATION)

    @cached_property
    def _spring(self) -> Value:
        return self.cited(rollers.spring)(self.row.Lwe, self._ns)

    @cached_property
    def _radii(self) -> tuple[Value, Value | None] | None:
        """The profile radii of the roller and its raceways, or None with the reference profile."""
        crown = self.bearing.given.crown_radius
        if not self.kind.aligns_itself:
            return None if crown is None else (crown, None)
        if self.bearing.at_90:
            raise self.bearing.error("sphere-at-90", "contact_angle")
        raceway = rollers.sphere_radius(self.row.Dpw, self.row.Dw, self.alpha, self.kind.thrust)
        if crown is not None and not above(raceway, crown):
            raise self.bearing.error("crown-too-flat", "crown_radius", radius=scalar(raceway))
        return rollers.barrel_radius(raceway) if crown is None else crown, raceway

    @property
    def has_edge_factor(self) -> bool:
        return self._radii is None

    @cached_property
    def _capacities(self) -> tuple[Value, Value] | None:
        """A lamina's dynamic load ratings qci and qce on the inner and outer ring, or None without C."""
        if self.C is None:
            return None
        Z, t = self.row.Z, self.cited(rollers.capacity_ratio)(self.row.gamma, self.kind.thrust)
        found = []
        for side in "ie":
            if self.kind.thrust:
                whole = self.cited(rollers.thrust_capacity, f"Q_c{side}")(
                    self.C, Z, self.alpha, t, side == "i"
                )
            else:
                whole = self.cited(rollers.radial_capacity, f"Q_c{side}")(
                    self.C, Z, self.alpha, self.bearing.i, t, side == "i"
                )
            found.append(self.cited(rollers.lamina_capacity, f"q_c{side}")(whole, self._ns))
        return found[0], found[1]

    def constants(self) -> Sequence[Value | None]:
        return [self._spring, *(self._radii or ()), *(self._capacities or ())]

    def rolling_rows(self, play: Play, *, first_only: bool = False) -> RollerRows:
        x = array(rollers.place(_K, self.row.Lwe, self._ns))
        return RollerRows(
            **self._layout(play, first_only),
            laminae=tuple(x.tolist()),
            relief=tuple((2 * array(self._profile(x))).tolist()),
            spring=scalar(self._spring),
        )

    def stress_along(self, play: Play, pose: Pose) -> tuple[Floats, Floats, Floats]:
        """The positions along the most stressed roller, and the stresses on the inner and outer ring."""
        rows = self.rolling_rows(play)
        q = rows.loads(self._displacement(rows, pose))[..., 0]
        inner, outer = map(array, self._stresses(q[q.max(axis=1).argmax()]))
        return np.array(rows.laminae), inner, outer

    def _profile(self, x: Value) -> Value:
        Dwe, Lwe, tapered = self.row.Dw, self.row.Lwe, "tapered" in self.kind.name
        if self._radii:
            return rollers.circular_profile(x, *self._radii)
        if tapered or not above(Lwe, rollers.SHORT * scalar(Dwe)):
            return self.cited(rollers.logarithmic_profile)(x, Dwe, Lwe, tapered)
        return self.cited(rollers.long_profile)(x, Dwe, Lwe)

    def _stresses(self, q: Value) -> list[Value]:
        sizes = (self._ns, self.row.Lwe, self.row.Dw, self.row.gamma)
        return [
            on_raceway(side, rollers.stress(q, sizes, self.modulus, self.poisson, side == "i"))
            for side in "ie"
        ]

    def _fatigue(self, k: Value, loads: Sequence[tuple[int, Value]]) -> _Fatigue:
        assert self._capacities
        f = self.cited(rollers.edge_factor)(k, self._ns) if self.has_edge_factor else None
        qei, qee = (
            self.cited(rollers.equivalent_load, symbol)(
                f, loads, self.row.Z, self.spec.inner_ring_rotates == inner
            )
            for symbol, inner in (("q_ei", True), ("q_ee", False))
        )
        return _Fatigue(
            qei, qee, self.cited(rollers.damage)(qei, self._capacities[0], qee, self._capacities[1])
        )

    def _of_rows(self, rows: RollerRows, q: Floats) -> _Fatigue:
        """The fatigue values as arrays that are indexed by row, lamina and load case."""
        counts = rows.places.alike[: len(q) // len(self.sides), 0].tolist()
        by_roller = q.reshape(len(self.sides), len(counts), *q.shape[1:]).swapaxes(0, 1)
        return self._fatigue(_K[:, None], list(zip(counts, by_roller, strict=True)))

    def _lamina_load(self, fatigue: _Fatigue) -> Value:
        assert self._capacities
        rows = self.bearing.count if self.bearing.set_key else self.bearing.i
        sizes = (rows, self.row.Z, self.alpha, self._ns)
        if self.kind.thrust:
            return rollers.thrust_lamina_load(fatigue.qei, fatigue.qee, sizes)
        return rollers.radial_lamina_load(fatigue.qei, fatigue.qee, *self._capacities, sizes)

    def _states(
        self, rows: RollerRows, solution: Equilibrium, loads: InnerLoads, modifier: Modifier | None
    ) -> States:
        cases = solution.x.shape[1]
        most, Q_max, at_edge = np.empty(cases), np.empty(cases), np.zeros(cases, bool)
        fatigue = np.empty((3, len(self.sides), rollers.LAMINAE, cases if self._capacities else 0))
        for block in rows.blocks(cases):
            q = rows.loads(solution.x[:, block])
            of_rollers = q.max(axis=1)
            most[block], Q_max[block] = of_rollers.max(axis=0), q.sum(axis=1).max(axis=0)
            if not self.has_edge_factor:
                at_edge[block] = (np.maximum(q[:, 0], q[:, -1]) > of_rollers / 2).any(axis=0)
            if self._capacities:
                fatigue[..., block] = list(map(array, self._of_rows(rows, q)))
        values = StepValues[Floats](Q_max=Q_max)
        values.p_inner, values.p_outer = map(array, self._stresses(most))
        if self._capacities:
            values.L10r = array(rollers.life(list(fatigue[2].sum(axis=1)), self.count))
            if modifier and callable(modifier.factor):
                *_, damage = self._modified(_Fatigue(*fatigue), modifier)
                values.Lnmr = array(rollers.life(list(damage.sum(axis=1)), self.count, modifier.a1))
            elif modifier:
                values.Lnmr = array(modifier.adjusted(values.L10r))
        return States(values, solution.found, at_edge)

    def _modified(self, fatigue: _Fatigue, modifier: Modifier) -> tuple[Floats, Floats, Floats]:
        """For each lamina: the load from which aISO is found, aISO, and the damage modified by aISO."""
        assert callable(modifier.factor)
        P, D = array(self._lamina_load(fatigue)), array(fatigue.damage)
        aISO = np.broadcast_to(plain(modifier.factor(P)), P.shape)
        return P, aISO, np.where(D > 0, plain(rollers.modified_damage(D, aISO)), 0)

    def work(self, play: Play, pose: Pose, modifier: Modifier | None, wanted: Collection[str]) -> Working:
        rows, working = self.rolling_rows(play), Working()
        in_case = rows.loads(self._displacement(rows, pose))
        q, places = in_case[..., 0], rows.places
        Q, c, alpha = q.sum(axis=1), rows.cos_phi[:, 0], np.radians(rows.angle)
        if not (loaded := np.flatnonzero(Q > 0).tolist()):
            return working
        working.elements = self.element_columns(rows, loaded) | {"Q": ("N", Q[loaded].tolist())}
        roller, lamina = map(int, np.unravel_index(q.argmax(), q.shape))
        most = self._example(rows, play, pose, roller, lamina, q.max())
        working.example = [most]
        parts = (
            Q * np.cos(alpha) * c,
            Q * places.side[:, 0] * np.sin(alpha),
            (q * rows.levers).sum(axis=1) * c,
        )
        self.prove(working, rows, loaded, parts)
        if "p_max" in wanted:
            working.values.p_inner, working.values.p_outer = stresses = self._stresses(most)
            working.lines += stresses
        if {"L10r", "Lnmr"}.intersection(wanted):
            self._work_life(working, rows, in_case, modifier if "Lnmr" in wanted else None)
        return working

    def _work_life(
        self, working: Working, rows: RollerRows, in_case: Floats, modifier: Modifier | None
    ) -> None:
        fatigue, q, values = self._of_rows(rows, in_case), in_case[..., 0], working.values
        by_lamina = modifier if modifier and callable(modifier.factor) else None
        columns = {
            "q_ei": ("N", array(fatigue.qei)),
            "q_ee": ("N", array(fatigue.qee)),
            "D_k": ("", array(fatigue.damage)),
        }
        if by_lamina:
            P, aISO, modified = self._modified(fatigue, by_lamina)
            columns |= {"P_ks": ("N", P), "a_ISO": ("", aISO), "D_km": ("", modified)}
        D = array(fatigue.damage)[..., 0]
        sums: dict[str, list[Value]] = {"D_k": [], "D_km": []}
        for row in np.flatnonzero(D.any(axis=1)).tolist():
            working.laminae.append(
                self._table(rows, q, row, {key: (unit, v[row, :, 0]) for key, (unit, v) in columns.items()})
            )
            for key in sums.keys() & columns.keys():
                total = added(_TOTALS[key], working.laminae[-1].sums[key], self.clause(rollers.LIFE))
                sums[key].append(self.of_row(total, row))
        row, lamina = map(int, np.unravel_index(D.argmax(), D.shape))
        working.lines.append(self._lamina_lines(working, rows, q, (row, lamina), by_lamina))
        values.L10r = self.cited(rollers.life)(sums["D_k"], self.count)
        if by_lamina:
            values.Lnmr = rollers.life.variant("L_nmr", rollers.BY_LAMINA)(
                sums["D_km"], self.count, by_lamina.a1
            )
        elif modifier:
            values.Lnmr = modifier.adjusted(values.L10r)
        working.lines += [values.L10r, *([] if values.Lnmr is None else [values.Lnmr])]

    def _table(
        self, rows: RollerRows, q: Floats, row: int, columns: dict[str, tuple[str, Floats]]
    ) -> LaminaTable:
        """The table of one row's loaded laminae, with the loads of the row's most loaded roller."""
        roller = int((q.sum(axis=1) * (rows.places.row[:, 0] == row)).argmax())
        x = np.array(rows.laminae)
        first = {
            "k_l": ("", _K),
            "x_k": ("mm", x),
            "P_k": ("mm", array(self._profile(x))),
            "q_jk": ("N", q[roller]),
        }
        first |= {"f_k": ("", array(rollers.edge_factor(_K, self._ns)))} if self.has_edge_factor else {}
        columns, loaded = first | columns, columns["D_k"][1] > 0
        return LaminaTable(
            row + 1 if self.is_double else None,
            round(scalar(rows.places.number[roller])),
            {symbol: (unit, column[loaded].tolist()) for symbol, (unit, column) in columns.items()},
            {key: float(columns[key][1].sum()) for key in ("q_jk", "D_k", "D_km") if key in columns},
        )

    def _lamina_lines(
        self, working: Working, rows: RollerRows, q: Floats, place: tuple[int, int], modifier: Modifier | None
    ) -> Value:
        """Work through the most damaged lamina, and add that lamina's loads to the table of rollers."""
        (row, lamina), places = place, rows.places
        loaded = np.flatnonzero(q.any(axis=1)).tolist()
        working.elements = {**working.elements, "q_k": ("N", q[loaded, lamina].tolist())}
        working.lamina = lamina + 1
        loads = [
            (
                round(scalar(places.alike[at])),
                self.of_element(tabulated("q_k", q[at, lamina], "N"), rows, at, True),
            )
            for at in loaded
            if places.row[at, 0] == row and q[at, lamina]
        ]
        fatigue = self._fatigue(tabulated("k_l", lamina + 1), loads)
        words = Message("qualifier.lamina", k=lamina + 1)
        if modifier is None:
            return amended(fatigue.damage, qualifier=words)
        assert callable(modifier.factor)
        aISO = modifier.factor(self._lamina_load(fatigue))
        return amended(rollers.modified_damage(fatigue.damage, aISO), qualifier=words)

    def _example(self, rows: RollerRows, play: Play, pose: Pose, roller: int, lamina: int, q: float) -> Value:
        """The load on one lamina of one roller, as the printed lines of a worked example."""
        row, phi = round(scalar(rows.places.row[roller])), self.angle_of(rows, roller)
        k, words = tabulated("k_l", lamina + 1), Message("qualifier.lamina", k=lamina + 1)
        x = amended(self.cited(rollers.place)(k, self.row.Lwe, self._ns), qualifier=words)
        radial = None if pose.dr is None else pose.dr * cos(phi)
        radial = radial if radial is None or play.radial is None else radial - play.radial / 2
        axial = None if pose.da is None else pose.da if self.sides[row] > 0 else -pose.da
        axial = axial if axial is None or play.axial is None else axial - play.axial / 2
        tilt = None
        if pose.tilt is not None:
            at_0 = self.bearing.at_0 and not self.is_double
            lever = (
                -x if at_0 else rollers.lever(self.row.Dpw, self.alpha, self.sides[row], self.places[row], x)
            )
            tilt = (lever, pose.tilt, phi)
        alpha = None if self.bearing.at_0 else self.alpha
        delta = self.cited(rollers.deflection)(radial, axial, alpha, tilt, self._profile(x))
        delta = self.refined(delta, (q / rows.spring) ** 0.9, self.row.Dw)
        return self.of_element(
            self.cited(rollers.load)(self._spring, self.of_element(delta, rows, roller)), rows, roller
        )
