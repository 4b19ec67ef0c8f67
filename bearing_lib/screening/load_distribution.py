"""Screens for steps that the load distribution does not cover, or in which it contradicts other methods."""

from dataclasses import replace

import numpy as np

from bearing_lib.bearing.distribution import InnerLoads, Play, States
from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.bearing.rollers import Rollers
from bearing_lib.case import Case
from bearing_lib.formula.expression import scalar
from bearing_lib.formula.functions import above
from bearing_lib.machine.steps import load_factor
from bearing_lib.standards.iso281 import a_iso
from bearing_lib.standards.iso16281 import load_at_static_rating, rollers
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.verdict.findings import Note, Outside, finding


class ReferenceLimits:
    def __init__(self, case: Case, bearing: RatedBearing, results: StepResults, loaded: StepResults) -> None:
        """`results` are from the other methods. `loaded` has the distributed loads, and gets the findings."""
        assert bearing.inside
        self._case, self._bearing, self._inside = case, bearing, bearing.inside
        self._results, self._loaded = results, loaded

    def flag_state(self, play: Play, loads: InnerLoads, states: States) -> None:
        """Raise the findings at one clearance, and with one sign of a misalignment."""
        self._flag_contacts(states)
        self._flag_static(play, loads, states)
        self._flag_film(states)

    def _flag_contacts(self, states: States) -> None:
        inside, spec, values, loaded = self._inside, self._bearing.spec, states.values, self._loaded
        variant = "one-row" if spec.one_direction else ""
        loaded.flag(finding(Outside.NO_EQUILIBRIUM, variant=variant), ~states.found)
        height = spec.shoulder_height or (None if spec.kind.thrust else scalar(inside.row.Dw) / 2)
        needed, at_edge = values.shoulder_needed, states.at_edge & states.found
        if height and needed is not None:
            found = finding(Outside.CONTACT_TRUNCATED, variant="" if spec.shoulder_height else "any")
            loaded.flag_worst(found.comparing(needed, height, "mm"), above(needed, height))
        if inside.kind.ball:
            loaded.flag(finding(Outside.CONTACT_TRUNCATED, variant="bottom"), at_edge)
        if isinstance(inside, Rollers) and values.tilt is not None and values.Q_max is not None:
            tilt, found = np.abs(values.tilt), finding(Outside.EDGE_STRESS_NOT_COVERED)
            too_much = above(tilt, rollers.MOST_TILT) & (values.Q_max > 0) & inside.has_edge_factor
            loaded.flag_worst(found.comparing(tilt, rollers.MOST_TILT, "°"), too_much)
            loaded.flag(finding(Outside.EDGE_STRESS_NOT_COVERED, variant="ends"), at_edge)

    def _flag_static(self, play: Play, loads: InnerLoads, states: States) -> None:
        """Check the static safety with preload and tilt, which S0 ignores, and without the load factor."""
        bearing, inside, loaded = self._bearing, self._inside, self._loaded
        least = bearing.required_safety
        is_preloaded = any(size is not None and scalar(size) < 0 for size in play)
        if not (least and bearing.C0 and (is_preloaded or loads.tilt.any())):
            return
        if np.any((factor := load_factor(self._case, loaded.steps)) != 1):
            M = None if loads.M is None else loads.M / factor
            states = inside.solve(play, InnerLoads(loads.Fr / factor, loads.Fa / factor, loads.tilt, M), None)
        assert states.values.Q_max is not None
        elements, Q = scalar(bearing.i) * scalar(inside.row.Z), states.values.Q_max
        C0 = scalar(bearing.C0.one)
        most = load_at_static_rating(C0, elements, scalar(inside.alpha), bearing.kind.thrust)
        found = finding(Outside.STATIC_SAFETY_LOWER).comparing(Q, most / least, "N")
        loaded.flag_worst(found, above(Q, most / least) & (is_preloaded | (loads.tilt != 0)))

    def flag_loads(self) -> None:
        results, loaded = self._results, self._loaded
        bearing, required, steps = self._bearing, self._case.requirements, results.steps
        by_iso = required.need_C or required.system_life or required.static_safety
        if by_iso and steps.inputs.M is not None:
            moment = np.abs(steps.column(steps.inputs.M))
            loaded.flag(finding(Outside.MOMENT_NOT_COVERED).comparing(moment, 0, "N·mm"), moment > 0)
        tilt = steps.inputs.misalignment
        if bearing.kind.aligns_itself and tilt is not None and not bearing.spec.misalignment:
            loaded.flag(finding(Note.INPUT_UNUSED, variant="aligning"), steps.column(tilt) != 0)
        if bearing.at_0 and not bearing.kind.ball and bearing.dynamic_factors.maker.Y is not None:
            found = finding(Outside.AXIAL_LOAD_NOT_COVERED, variant="inside").comparing(results.Fa, 0, "N")
            loaded.flag(replace(found, only_note=not required.need_distribution), above(results.Fa, 0))

    def _flag_film(self, states: States) -> None:
        results, loaded, steps = self._results, self._loaded, self._results.steps
        if results.film and results.values.P is not None and states.values.L10r is not None:
            # A preload does damage in steps without any load, whose film nothing else has judged.
            unloaded = (steps.revolutions > 0) & ~above(results.values.P, 0)
            preloaded = unloaded & np.isfinite(states.values.L10r)
            found = finding(Outside.KAPPA_BELOW_RANGE, a_iso.RANGE, variant="preload")
            found = found.comparing(results.film.kappa, a_iso.LEAST_KAPPA, below=True)
            loaded.flag(found, preloaded & results.film.is_too_thin)
