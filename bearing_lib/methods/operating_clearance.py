"""What follows from the operating clearance and the fits."""

from collections.abc import Iterator

from bearing_lib.formula.expression import Number, Value, plain, scalar
from bearing_lib.formula.functions import above
from bearing_lib.methods.method import BearingMethod, Worksheet
from bearing_lib.model.bearing import GostGroup
from bearing_lib.model.results import BearingValues
from bearing_lib.standards.practice import clearance as rules
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.verdict.findings import Finding, Note, Outside, finding

# Policy: a ball bearing's rating life still holds under a radial preload of this part of Dpw.
_HARMLESS_PRELOAD = 1e-4


class OperatingClearance(BearingMethod):
    section = "clearance"

    def evaluate(self, results: StepResults) -> None:
        clearance, spec = self.bearing.clearance, self.bearing.spec
        if not (clearance and clearance.fits and spec.inner_ring_rotates and spec.d):
            return
        inner, C0 = clearance.fits[0], self.bearing.C0
        least, loaded = scalar(inner.interference["worst_min"]), results.turning & above(results.Fr, 0)
        if spec.B is None:
            results.flag(finding(Note.RING_MAY_CREEP, variant="no-width"), loaded)
            return
        Fr = plain(results.Fr) / spec.bearing_count
        needed = plain(rules.interference_against_creep(Fr, spec.d, spec.B, scalar(C0.one) if C0 else None))
        k, k0 = scalar(inner.ratio), scalar(inner.seat_ratio or 0)
        needed = needed * (1 - (k * k0) ** 2) / (1 - k0**2)
        found = finding(Note.RING_MAY_CREEP).comparing(needed, least, "mm")
        results.flag(found, loaded & (needed > least))

    def conclude(self, values: BearingValues[Value]) -> None:
        if clearance := self.bearing.clearance:
            for case, G in clearance.operating.items():
                setattr(values, f"clearance_{case}", G)
            values.hoop_stress = clearance.hoop_stress

    def findings(self, values: BearingValues[Number]) -> Iterator[Finding]:
        bearing, clearance = self.bearing, self.bearing.clearance
        if clearance is None:
            return
        least, mean = (scalar(clearance.operating[case]) for case in ("min", "mean"))
        limit = -_HARMLESS_PRELOAD * scalar(bearing.Dpw) if bearing.kind.ball and bearing.Dpw else 0.0
        if mean < limit and not self.case.distributes_loads:
            yield finding(Outside.CLEARANCE_NEGATIVE).comparing(mean, limit, "mm", below=True)
        if least < 0:
            yield finding(Note.CLEARANCE_MAY_VANISH).comparing(least, 0, "mm", below=True)
        fits = bearing.spec.fits
        if fits is None and isinstance(bearing.spec.clearance, str | GostGroup):
            yield finding(Note.FITS_NOT_GIVEN)
        if fits and fits.temperature is None and {fits.shaft_material, fits.housing_material} != {"steel"}:
            yield finding(Note.FITS_AT_ROOM_TEMPERATURE)
        if clearance.fits:
            inner, d, most = clearance.fits[0], bearing.spec.d or 0, rules.MOST_HOOP_STRESS
            stress = rules.hoop_stress(inner.interference["mean"], d, inner.compliance, inner.ratio)
            found = finding(Note.HOOP_STRESS_HIGH, limit=most).comparing(stress, most, "MPa")
            yield from found.where(above(stress, most))

    def lines(self, sheet: Worksheet) -> None:
        if self.bearing.clearance:
            self.conclude(sheet.traced)
            sheet.add(*self.bearing.clearance.lines())
