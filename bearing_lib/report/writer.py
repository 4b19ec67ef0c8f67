"""Writes a case's results as blocks, in the case's language and unit of force."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property

from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.key_paths import key_name
from bearing_lib.core.messages import Message, Symbol, entries
from bearing_lib.core.units import FORCE
from bearing_lib.engine.results import BearingResult, Result
from bearing_lib.formula.citation import Clause, Reference
from bearing_lib.formula.expression import Comparison, Constant, LookUp, Quantity
from bearing_lib.formula.printing import Printer
from bearing_lib.formula.trace import Line
from bearing_lib.report import blocks
from bearing_lib.report.blocks import Block, Prose, Run
from bearing_lib.report.links import wants


def say(key: str, /, **arguments: object) -> Message:
    return Message(f"dossier.{key}", **arguments)


def heads(*keys: str) -> list[Message]:
    return [say(f"head-{key}") for key in keys]


def term(key: str | None) -> Message:
    return Message(f"term.{key}")


def type_name(bearing: RatedBearing) -> Message:
    """The bearing's type in words, which for a thrust bearing may depend on its angle."""
    key = f"{bearing.spec.type}-{'at-90' if bearing.at_90 else 'angled'}"
    return term(key if key in entries("term") else bearing.spec.type)


def edition(name: str) -> Message:
    return Message(f"source.{name}")


class Writer(Prose):
    """`file_names` has, by key, the names under which the dossier carries the case's files."""

    def __init__(self, result: Result, file_names: Mapping[str, str] | None = None) -> None:
        super().__init__(result.case.language)
        self._file_names = file_names or {}
        self.result, self.case = result, result.case
        self.eskd = self.case.document.layout == "eskd"
        unit = self.case.document.force_unit
        self.printer = Printer(self.language, unit, FORCE.units[unit].factor)
        self.bearings, self.machine, self.duty = result.bearings, result.machine, result.duty
        self.trace = result.trace.copy()
        self.is_sizing = any(rated.bearing.spec.is_unchosen for rated in self.bearings)

    def file_name(self, *path: str | int) -> str:
        return self._file_names.get(key_name(path)) or self.case.files()[path]

    def name(self, quantity: Quantity) -> Message | str:
        """The quantity's name, in the words of the edition that gives it."""
        name, for_life = quantity.name, quantity.qualifier == Message("qualifier.for-life")
        if isinstance(name, Message) and self.case.standards.editions.static.old_basis and not for_life:
            stem = f"{name.key.partition('.')[2]},1982"
            return Message(f"quantity.{stem}") if stem in entries("quantity") else name
        return name

    def column(self, symbol: str, unit: str = "") -> tuple[object, ...]:
        return (Symbol(symbol), ", ", self.unit(unit)) if unit else (Symbol(symbol),)

    def unit(self, unit: str) -> str:
        """The unit as it is written without a number."""
        return self.printer.unit("deg" if unit == "°" else unit)

    def section(
        self, title: str, write: Callable[["Writer", BearingResult], Iterable[Block]], *opening: Message
    ) -> Iterator[Block]:
        """A section with its `opening` sentences, and the blocks that `write` gives for each bearing."""
        written = [(bearing, list(write(self, bearing))) for bearing in self.bearings]
        if any(content for _, content in written):
            yield self.heading(say(title))
            if opening:
                yield blocks.paragraph(self.sentences(*opening))
        for bearing, content in written:
            if bearing.place.support and content:
                yield self.heading(self.bearing_name(bearing), 2)
            yield from (self.of_bearing(block, bearing) for block in content)

    def of_bearing(self, block: Block, result: BearingResult) -> Block:
        """Add the support's name to the caption of a table or figure, if the bearing is on a shaft."""
        if result.place.support and block.get("caption"):
            block["caption"] += self.runs(", ", Message("qualifier.at-support", name=result.bearing.name))
            block["scope"] = {"bearing": result.bearing.name}
        return block

    def bearing_name(self, result: BearingResult, alone: str = "bearing") -> Message:
        return say("support", name=result.place.support) if result.place.support else say(alone)

    def references(self, clauses: Iterable[Clause]) -> list[Reference]:
        return list(dict.fromkeys(clause.resolve(self.case.standards.editions.names) for clause in clauses))

    def citations(self, clauses: Iterable[Clause]) -> list[str]:
        found = self.references(clauses)
        return [
            self._cite(reference, not index or reference.standard != found[index - 1].standard)
            for index, reference in enumerate(found)
        ]

    def _cite(self, reference: Reference, named: bool) -> str:
        if reference.basis == "user":
            return reference.topic
        if reference.standard is None:
            topic = Message(f"{reference.basis}.{reference.topic}")
            name = topic.text(self.language) if reference.topic else ""
            return self.text(say(f"cite-{reference.basis}", name=name))
        parts = [self.text(edition(reference.standard))] if named else []
        for key in ("clause", "formula", "table", "figure"):
            if number := getattr(reference, key):
                kind = "annex" if key == "clause" and number.isalpha() else key
                kind = "formulae" if key == "formula" and "," in number else kind
                parts.append(self.text(say(f"cite-{kind}", number=number.replace(", ", "), ("))))
        return ", ".join(parts)

    def lines(self, topic: str, of: BearingResult | None = None) -> Iterator[Block]:
        """A topic's lines, under a heading for each step."""
        place, step = of.place if of else None, None
        for line in self.trace.lines:
            if (line.topic, line.place) == (topic, place):
                if line.step != step:
                    words = self.text(line.step or say("all-steps"))
                    yield self.heading(words[0].upper() + words[1:], 3)
                step = line.step
                yield self.line(line)

    def line(self, line: Line) -> Block:
        quantity = line.quantity
        qualifier = (", ", quantity.qualifier) if quantity.qualifier else ()
        remarks = [self._look_up(part) for part in quantity.own_parts() if isinstance(part, LookUp)]
        if self.printer.substitutes_newtons(quantity):
            remarks.append(self.runs(say("in-newtons")))
        if quantity.inputs:
            symbols = [Symbol(given.symbol) for given in quantity.inputs]
            remarks.append(self.runs(say("solved-from", inputs=symbols)))
        elif quantity.origin in ("solved", "summed", "added"):
            remarks.append(self.runs(say(quantity.origin)))
        return {
            "kind": "line",
            "number": line.number,
            "name": self.runs(self.name(quantity), *qualifier),
            "equation": self.printer.equation(quantity),
            "conditions": list(map(self.printer.condition, _not_implied(quantity.all_conditions()))),
            "remarks": remarks,
            "where": self._where(line) if self.eskd or line.topic == "user" else [],
            "citations": self.citations(quantity.clauses()),
            "wants": wants(self.trace, line),
        }

    def _look_up(self, look_up: LookUp) -> list[Run]:
        argument = look_up.argument
        symbol, unit = (argument.symbol, argument.unit) if isinstance(argument, Quantity) else ("x", "")
        rows = [
            say("table-row", x=self.printer.amount(x, unit, exact=True), y=self.printer.number(y, exact=True))
            for x, y in look_up.rows
        ]
        at, key = self.printer.amount(argument.value, unit), f"look-up-{len(rows)}"
        return self.runs(say(key, symbol=Symbol(symbol), at=at, first=rows[0], second=rows[-1]))

    @cached_property
    def _first_use(self) -> dict[str, int]:
        lines = reversed(self.result.trace.lines)
        return {q.symbol: line.number for line in lines for q in (line.quantity, *line.quantity.operands())}

    def _where(self, line: Line) -> list[list[Run]]:
        """The symbols that this line is the first to use, explained as GOST R 2.105 has it."""
        explained = {}
        for part in line.quantity.own_parts():
            if not isinstance(part, Quantity) or not part.name:
                continue
            if line.topic == "user" or self._first_use[part.symbol] == line.number:
                name = self.runs(self.name(part))
                if isinstance(part.name, Message) and isinstance(name[0], str):
                    name[0] = name[0][0].lower() + name[0][1:]
                unit = (", ", self.unit(part.unit)) if part.unit else ()
                qualifier = (", ", part.qualifier) if part.qualifier else ()
                explained[part.symbol] = self.runs(Symbol(part.symbol), " — ", *name, *qualifier, *unit)
        found = list(explained.values())
        # The template puts a full stop after the last explanation.
        if found and isinstance(end := found[-1][-1], str):
            found[-1][-1] = end.removesuffix(".")
        return found


def _not_implied(conditions: list[Comparison]) -> list[Comparison]:
    """The conditions without those that another implies, as κ ≥ 1 implies κ ≥ 0.4."""

    def implies(first: Comparison, second: Comparison) -> bool:
        same = first.left is second.left and first.true_relation == second.true_relation
        are_limits = isinstance(first.right, Constant) and isinstance(second.right, Constant)
        nearer = abs(first.right.value - first.left.value) < abs(second.right.value - first.left.value)
        return same and are_limits and nearer and first.true_relation != "≠"

    return [kept for kept in conditions if not any(implies(other, kept) for other in conditions)]
