"""A shaft's elements as they were given."""

from collections.abc import Iterator

from bearing_lib.analysis.loading.elements import ElementModel
from bearing_lib.case.element import Element
from bearing_lib.case.model import Shaft
from bearing_lib.messages import Message, Symbol
from bearing_lib.report.blocks import Block
from bearing_lib.report.links import giving_quantities
from bearing_lib.report.writer import Writer, heads, say, term

_COLUMNS = {"x": ("x", "mm"), "diameter": ("d_w", "mm"), "direction": ("φ", "deg")}


def elements(out: Writer, shaft: Shaft) -> Iterator[Block]:
    if not shaft.elements:
        return
    head = [*heads("element", "kind"), *(out.column(*column) for column in _COLUMNS.values())]
    rows = [_row(out, element) for element in out.duty.elements]
    yield out.table([*head, *heads("further")], rows, "lLrrrL", say("caption-elements"))
    if any(element.mass for element in shaft.elements):
        weighs = shaft.gravity != "none"
        yield out.paragraph(say("gravity", direction=term(shaft.gravity)) if weighs else say("gravity-none"))


def _row(out: Writer, element: ElementModel) -> list[object]:
    spec, sizes, number = element.spec, element.sizes, element.number

    def shown(key: str, value: str) -> object:
        return say("by-default", value=value) if getattr(spec, key) is None else value

    def cell(key: str) -> object:
        size = sizes[key]
        return giving_quantities(shown(key, out.printer.number(size.value, exact=True)), size, force=number)

    cells = [cell(key) if key in sizes else "—" for key in _COLUMNS]
    further = {key: size for key, size in sizes.items() if key not in _COLUMNS}
    words = []
    for key, size in further.items():
        value = shown(key, out.printer.amount(size.value, size.unit, exact=True))
        words.append(say("duty-value", symbol=Symbol(size.symbol), value=value))
    listed = tuple(part for entry in words for part in ({"break": True}, entry))[1:]
    name = f"{number}: {spec.name}" if spec.name else number
    return [name, _described(spec), *cells, giving_quantities(listed or "—", *further.values(), force=number)]


def _described(spec: Element) -> list[Message]:
    keys = [
        "helical_gear" if spec.type == "gear" and spec.helix_angle else spec.type,
        spec.role,
        spec.hand and f"hand-{spec.hand}",
        "internal" if spec.internal else None,
        spec.apex and f"apex{spec.apex}",
    ]
    return [term(key) for key in keys if key]
