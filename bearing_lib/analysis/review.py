"""The findings of a calculated case, in words and with their clauses."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from bearing_lib.analysis.digest import Digest
from bearing_lib.analysis.duty import Duty
from bearing_lib.analysis.findings import Finding, finding
from bearing_lib.analysis.rater import Rater
from bearing_lib.analysis.requirements import Check
from bearing_lib.analysis.tally import Tally
from bearing_lib.case.catalogue_rows import taken_keys
from bearing_lib.messages import Message
from bearing_lib.standards.findings import CODES
from bearing_lib.standards.iso76 import loads as static_loads
from bearing_lib.standards.iso281 import a_iso, life, loads


def bearing_findings(tally: Tally, digest: Digest, duty: Duty) -> Iterator[Finding]:
    rater = tally.rater
    found = [*rater.subject.findings, *_about_the_bearing(rater)]
    for code, counted in tally.counts.items():
        if count := int(np.sum(counted)):
            place = _place(duty, digest.first_raising[code], count, tally.rows)
            found.append(replace(_about_steps(code, rater), count=count, where=place))
    if tally.missing and tally.revolutions:
        lacking = [Message(f"finding.lacks-{key}") for key in sorted(tally.missing)]
        found.append(finding("modified-life-missing", lacking=lacking))
    return (replace(one, bearing=rater.subject.name) for one in found)


def case_findings(
    duty: Duty, tallies: Sequence[Tally], values: Sequence[Mapping[str, float]], checks: Sequence[Check]
) -> Iterator[Finding]:
    case, required = duty.case, duty.case.requirements
    basic_only = not required.modified_life and (required.life or required.system_life)
    if case.reliability != 90 and (basic_only or not any("Lnm" in own for own in values)):
        yield finding("reliability-unused", life.MODIFIED, reliability=case.reliability)
    if case.load_factor < 1:
        yield finding("load-factor-below-1")
    if any(step.oscillation for step in duty.steps):
        yield finding("false-brinelling")
    if isinstance(required.static_safety, str) and not tallies[0].revolutions:
        yield finding("static-level-at-rest")
    if unused := duty.unused_temperature():
        yield finding("input-unused", variant="temperature", column=unused)
    for check in checks:
        if not check.evaluated:
            requirement = Message(f"term.{check.requirement}")
            yield replace(
                finding("requirement-not-evaluated", requirement=requirement), bearing=check.bearing
            )


def with_acceptance(findings: Sequence[Finding], accepted: Mapping[str, str]) -> list[Finding]:
    """With the engineer's reasons, the gravest first."""
    raised = {found.code for found in findings}
    idle = [finding("acceptance-unused", accepted=code) for code in accepted if code not in raised]
    reviewed = [replace(found, reason=accepted.get(found.code)) for found in (*findings, *idle)]
    return sorted(
        reviewed, key=lambda f: (("outside", "accepted", "note").index(f.level), CODES.index(f.code))
    )


def _place(duty: Duty, numbers: list[int], count: int, rows: int) -> Message | None:
    if rows == 1:
        return None
    if not numbers:
        return Message("finding.in-rows" if duty.table else "finding.in-steps", count=count, rows=rows)
    labels = numbers if duty.table else [duty.steps[number - 1].name or number for number in numbers]
    key = "finding.in-these-rows" if duty.table else "finding.in-these-steps"
    return Message(key, count=count, rows=rows, which=[*labels, *(["…"] if count > len(numbers) else [])])


def _about_the_bearing(rater: Rater) -> Iterator[Finding]:
    subject, spec = rater.subject, rater.subject.spec
    if subject.large_grooves and subject.elements and not (spec.C and spec.C0):
        yield finding("large-grooves")
    unused = ["e", "X", "Y", "X0", "Y0"] if subject.pair else ["Y"] if subject.two_rows else ["Y1", "Y2"]
    # A catalogue lists the factors for every way of mounting, so those left over are no surprise.
    own = set(subject.inputs) - taken_keys(subject.origin, subject.path, spec)
    if keys := [key for key in unused if key in own]:
        yield finding("input-unused", variant="pair" if subject.pair else "rows", keys=keys)
    if "f0" in own and subject.elements:
        yield finding("input-unused", variant="f0")
    if "crown_radius" in own and spec.Cu != "advanced":
        yield finding("input-unused", variant="crown")


def _about_steps(code: str, rater: Rater) -> Finding:
    subject, family = rater.subject, rater.subject.kind.family
    match code:
        case "load-above-limit":
            return finding(
                code, life.LOAD_LIMITS[family], variant="radial-ball" if family == "radial_ball" else ""
            )
        case "light-load":
            return finding(code, life.LOAD_LIMITS[family], limit=life.lightest(subject.kind))
        case "kappa-below-range" | "kappa-capped":
            return finding(code, a_iso.RANGE)
        case "aiso-capped":
            return finding(code, a_iso.RANGE, cap=rater.case.max_aISO)
        case "ep-additives":
            return finding(code, a_iso.EP_ADDITIVES)
        case "axial-load-beyond-table":
            return finding(code, loads.FACTORS[family])
        case "axial-load-not-covered" if subject.kind.ball:
            return finding(
                code, loads.FACTORS[family], variant="grooves" if subject.large_grooves else "slot"
            )
        case "axial-load-not-covered":
            clause = loads.ONE_COMPONENT[family] if rater.dynamic else static_loads.ROLLER_AT_0
            return finding(code, clause, variant="at-0")
        case "axial-load-not-in-p0":
            return finding(code, static_loads.ROLLER_AT_0)
        case "radial-load-less-conservative":
            return finding(code, static_loads.THRUST_LIMIT[family])
        case "radial-load-not-covered":
            dynamic = (loads.ONE_COMPONENT if subject.at_90 else loads.FACTORS)[family]
            static = (static_loads.THRUST_AT_90 if subject.at_90 else static_loads.THRUST_LIMIT)[family]
            clauses = [clause for clause, half in ((dynamic, rater.dynamic), (static, rater.static)) if half]
            limit = (
                static_loads.COVERED if subject.editions.static.old_basis else static_loads.LESS_CONSERVATIVE
            )
            return finding(code, *clauses, variant="at-90" if subject.at_90 else "", limit=limit)
    return finding(code)
