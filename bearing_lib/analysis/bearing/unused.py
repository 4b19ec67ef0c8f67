"""The numbers that a case gives for a bearing, and that no load could make count."""

from collections.abc import Iterator

from bearing_lib.analysis.bearing.rated import RatedBearing
from bearing_lib.analysis.verdict.findings import Finding, finding, unused
from bearing_lib.standards.findings import Note

_DYNAMIC, _STATIC = ("e", "X", "Y", "Y1", "Y2"), ("X0", "Y0")


def unused_inputs(bearing: RatedBearing) -> Iterator[Finding]:
    # A catalogue lists the factors for every way of mounting, so those left over are no surprise.
    own = bearing.given.to_dict().keys() - bearing.from_catalogue
    of_other_rows = ["e", "X", "Y", *_STATIC] if bearing.pair else ["Y"] if bearing.two_rows else ["Y1", "Y2"]
    if keys := [key for key in of_other_rows if key in own]:
        yield finding(Note.INPUT_UNUSED, variant="pair" if bearing.pair else "rows", keys=keys)
    table = bearing.dynamic_factors.by_load if bearing.has_P else None
    if "f0" in own and (bearing.rows or (table and table.geometric)):
        yield finding(Note.INPUT_UNUSED, variant="f0")
    elif "f0" in own and table is None:
        yield from unused("f0")
    if "crown_radius" in own and bearing.spec.Cu != "advanced" and bearing.inside is None:
        yield finding(Note.INPUT_UNUSED, variant="crown")
    if bearing.kind.aligns_itself and bearing.spec.misalignment:
        yield finding(Note.INPUT_UNUSED, variant="aligning")
    idle = [*_idle_factors(bearing), *_idle_sizes(bearing, bool(table and table.geometric))]
    angle_counts = bearing.has_P or bearing.rows or bearing.kind.thrust or bearing.given.Y0 is None
    reported = (*of_other_rows, bearing.angle_key if angle_counts else None)
    yield from unused(*(key for key in idle if key in own and key not in reported))


def _idle_factors(bearing: RatedBearing) -> Iterator[str]:
    if (
        not bearing.has_P
        or bearing.is_plain_roller
        or bearing.at_90
        or (bearing.kind.thrust and bearing.alpha is None)
    ):
        yield from _DYNAMIC
    if not bearing.has_P or bearing.at_90 or (bearing.kind.thrust and bearing.alpha is None):
        yield "rotation_factor"
    if not bearing.has_P:
        yield "temperature_factor"
    if bearing.static_factors is None:
        yield from _STATIC


def _idle_sizes(bearing: RatedBearing, in_table_3: bool) -> Iterator[str]:
    """An internal geometry that is not complete gives no rating."""
    if not bearing.rows and not in_table_3:
        yield from ["Lwe"] if bearing.rolling_set else ["Z", "Dw", "Dwe", "Lwe"]
    if bearing.kind.magneto:
        yield "re"
