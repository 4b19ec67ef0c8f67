"""Whether the supports hold a shaft in one determinate way, and whether its elements are complete."""

from collections.abc import Iterator

from bearing_lib.core.key_paths import KeyPath
from bearing_lib.core.messages import Message
from bearing_lib.model.case import CaseData
from bearing_lib.model.duty import FLOW, Step
from bearing_lib.model.fields import TableFile
from bearing_lib.model.shaft import KEYS_BY_TYPE, KEYS_OF_ALL, Element, passed_share
from bearing_lib.rules.fault import Fault, fault

MOST_SUPPORTS, MOST_ELEMENTS = 10, 50
_SUPPORTS, _ELEMENTS = ("shaft", "supports"), ("shaft", "elements")


def support_faults(case: CaseData) -> Iterator[Fault]:
    if (shaft := case.shaft) is None:
        return
    supports = shaft.supports
    if not 1 < len(supports) <= MOST_SUPPORTS:
        yield fault("support-count", *_SUPPORTS, count=len(supports), most=MOST_SUPPORTS)
        return
    for key in ("name", "position"):
        values = [getattr(support, key) for support in supports]
        repeats = (index for index, value in enumerate(values) if value in values[:index])
        yield from (fault("supports-alike", *_SUPPORTS, index, key, key=key) for index in repeats)
    if len(shaft.carriers) > 1 and not shaft.has_opposed_pair:
        last = max(index for index, support in enumerate(supports) if support.carries != "none")
        carries = [support.carries for support in shaft.carriers]
        yield fault("carries-pair", *_SUPPORTS, last, "carries", carries=carries)
        return
    for index, support in enumerate(supports):
        is_opposed = shaft.has_opposed_pair and support.carries != "none"
        if support.bearing.type and support.bearing.induces_axial_load and not is_opposed:
            place = (*_SUPPORTS, index)
            found = fault("induced-unopposed", *place, "carries", type=support.bearing.type)
            yield found.unless_lost((*place, "bearing", "rows"), (*place, "bearing", "arrangement"))


def element_faults(case: CaseData) -> Iterator[Fault]:
    elements = case.elements
    if len(elements) > MOST_ELEMENTS:
        yield fault("too-many-elements", *_ELEMENTS, count=len(elements), limit=MOST_ELEMENTS)
    for index, element in enumerate(elements):
        yield from (found.under((*_ELEMENTS, index)) for found in _element_faults(element))
    for role in ("input", "output"):
        indices = [index for index, element in enumerate(elements) if element.role == role]
        if (total := passed_share(elements, role)) > 100 + 1e-9:
            found = fault("torque-shares", *_ELEMENTS, indices[-1], "torque_share", role=role, total=total)
            yield found.unless_lost(*((*_ELEMENTS, index, "torque_share") for index in indices))
    yield from _uncarried_torque_faults(case)
    for index, step in enumerate(case.steps):
        yield from (found.under(("loads", index)) for found in _step_faults(step, elements))


def _element_faults(element: Element) -> Iterator[Fault]:
    keys, name = KEYS_BY_TYPE[element.type], element.type
    taken = list(dict.fromkeys((*KEYS_OF_ALL, *keys.required, *keys.optional)))
    for key, value in element:
        if key not in taken and value is not None and value is not False:
            yield fault("not-for-element", key, type=name, choices=taken)
    for key in keys.required:
        if getattr(element, key) is None:
            yield fault("element-needs", key, type=name, remedy=Message(f"input.give-{key}"))
    if "helix_angle" in taken and element.helix_angle and not element.hand:
        yield fault("hand-missing", "hand")
    if "helix_angle" in taken and element.hand and element.helix_angle is None:
        yield fault("helix-missing", "helix_angle")
    if element.eccentricity and not element.mass and name != "mass":
        yield fault("needs-other-key", "eccentricity", other="mass").unless_lost(("mass",))
    if element.torque_share and not element.role and name == "coupling":
        yield fault("needs-other-key", "torque_share", other="role").unless_lost(("role",))
    if name == "belt" and element.factor and element.factor < 1:
        yield fault("belt-factor-below-1", "factor")


def _uncarried_torque_faults(case: CaseData) -> Iterator[Fault]:
    if any(element.role or element.is_wheel for element in case.elements):
        return
    places: list[KeyPath]
    if isinstance(case.loads, TableFile):
        places = [("columns", key) for key in FLOW if key in case.loads.columns]
    else:
        steps = enumerate(case.loads)
        places = [(index, key) for index, step in steps for key in FLOW if getattr(step, key) is not None]
        places = places[:1]
    roles = [(*_ELEMENTS, index, "role") for index in range(len(case.elements))]
    for place in places:
        yield fault("torque-not-carried", "loads", *place).unless_lost(_ELEMENTS, *roles)


def _step_faults(step: Step, elements: list[Element]) -> Iterator[Fault]:
    if step.power and step.n == 0:
        yield fault("power-at-rest", "power")
    if not elements:
        return
    for key in ("Fr", "Fa"):
        if getattr(step, key) is not None:
            yield fault("reactions-beside-elements", key)
    if step.oscillation and (step.torque or step.power or any(part.eccentricity for part in elements)):
        yield fault("oscillating-drive", "oscillation")
