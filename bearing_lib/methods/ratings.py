"""The lines of a bearing's load ratings, which `RatedBearing` has worked out before any load."""

from collections.abc import Iterator

from bearing_lib.formula.expression import Quantity, Value
from bearing_lib.methods.method import BearingMethod, Worksheet


class Ratings(BearingMethod):
    section = "ratings"

    def lines(self, sheet: Worksheet) -> None:
        for value, always in self._values():
            sheet.trace.add(value, topic=self.section, place=self.bearing.place, if_used=not always)

    def _values(self) -> Iterator[tuple[Value | None, bool]]:
        """Each value, with whether it is printed even if no other line uses it."""
        bearing = self.bearing
        for size, always in ((bearing.alpha, True), (bearing.Dpw, False)):
            if isinstance(size, Quantity) and size.expression:
                yield size, always
        for rating, always in ((bearing.C0, True), (bearing.C0_for_life, False), (bearing.C, True)):
            yield from ((value, always) for value in (rating.lines() if rating else ()))
        if bearing.given.temperature_factor is not None:
            yield bearing.C_for_life, False
        for value in (bearing.Ca_adjusted, bearing.C0a_adjusted):
            yield value, bool(bearing.spec.grooves)
        for value in bearing.Cu.lines() if bearing.Cu else ():
            yield value, isinstance(bearing.spec.Cu, str)
