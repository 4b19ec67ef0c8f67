"""The rules that span several keys of a case."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from bearing_lib.core.errors import Problem, RefusalError
from bearing_lib.core.key_paths import KeyPath, key_name
from bearing_lib.core.text import not_among
from bearing_lib.model.case import CaseData
from bearing_lib.model.results import SystemValues, holder_of
from bearing_lib.rules.bearing import bearing_faults, with_columns
from bearing_lib.rules.duty import duty_faults, life_factor_faults, lubrication_faults
from bearing_lib.rules.fault import Fault, fault
from bearing_lib.rules.mounting import distribution_faults, required_clearance_faults
from bearing_lib.rules.shaft import element_faults, support_faults
from bearing_lib.rules.studies import study_faults
from bearing_lib.verdict.findings import CODES, up_to, written_acceptances


def problems(
    case: CaseData, broken: Sequence[KeyPath], *, open_bearings: bool = False, sizing: bool = True
) -> list[Problem]:
    """The case's faults, except those that may arise only because the `broken` keys were removed."""
    faults = [
        *_general(case),
        *required_clearance_faults(case),
        *distribution_faults(case, open_bearings=open_bearings),
        *study_faults(case, open_bearings=open_bearings),
        *duty_faults(case),
        *lubrication_faults(case),
        *life_factor_faults(case),
        *support_faults(case),
        *element_faults(case),
    ]
    lost_requirement = any(path[0] == "requirements" for path in broken)
    sizing &= bool(case.requirements.need_C or case.requirements.static_safety or lost_requirement)
    for path, spec in [] if open_bearings else case.bearings():
        row = case.origin.rows.get(key_name(path))
        for found in bearing_faults(spec, sizing=sizing):
            message = with_columns(found.message, row.ignored if row else ())
            faults.append(replace(found, message=message).under(path))
    return [case.origin.problem(found.message, found.path) for found in faults if not found.follows(broken)]


def _general(case: CaseData) -> Iterator[Fault]:
    if (case.bearing is None) == (case.shaft is None):
        yield fault("bearing-or-shaft", "bearing").unless_lost(("shaft",))
    for key, requires in case.requirements.made():
        if case.bearing and holder_of(requires.result) is SystemValues:
            yield fault("needs-shaft", "requirements", key)
    for path, spec in case.bearings():
        if spec.catalogue and spec.catalogue.scale != 1:
            yield fault("scale-of-catalogue", *path, "catalogue", "scale")
    level, static = case.requirements.static_safety, case.standards.editions.static
    if isinstance(level, str) and not static.has_safety_factor:
        yield fault("level-not-in-edition", "requirements", "static_safety", edition=static.name, level=level)
    for code in case.accepted:
        if code not in CODES:
            yield Fault(not_among(code, CODES), ("accepted", code))
    names = [support.name for support in case.supports]
    for path, code, acceptance in written_acceptances(case):
        if names and acceptance.bearing and acceptance.bearing not in names:
            yield Fault(not_among(acceptance.bearing, names), (*path, "bearing"))
        try:
            up_to(case, code, acceptance)
        except RefusalError as error:
            yield Fault(error.message, (*path, "up_to"))
