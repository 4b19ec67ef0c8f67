"""The section on the load distribution, the contact stress and the reference lives."""

from collections.abc import Iterator, Sequence

from bearing_lib.bearing.distribution import Columns, LaminaTable, Play
from bearing_lib.bearing.rollers import Rollers
from bearing_lib.core.messages import Message, Symbol
from bearing_lib.engine.diagrams import play_curve
from bearing_lib.engine.results import BearingResult
from bearing_lib.formula.expression import Quantity, scalar
from bearing_lib.methods.reference_life import ReferenceLife
from bearing_lib.methods.reference_lines import DutyAtPlay, WorkedState
from bearing_lib.model.results import output_of
from bearing_lib.report.blocks import Block
from bearing_lib.report.figures.charts import life_against_play, loads_round, stress_along
from bearing_lib.report.links import giving
from bearing_lib.report.sections.step_tables import Cells, Column, result_cells, steps_table, value_column
from bearing_lib.report.writer import Writer, say
from bearing_lib.totals.summary import MOST_LISTED, ReportedStep


def reference_life(out: Writer) -> Iterator[Block]:
    return out.section("inside", _bearing, say("inside-text"))


def _bearing(out: Writer, result: BearingResult) -> Iterator[Block]:
    if (method := result.reference) is None:
        return
    yield from out.lines("constants", result)
    if not all(duty.is_whole for duty in method.duties):
        yield out.paragraph(say("inside-incomplete"))
    if len(method.duties) > 1:
        yield _by_play(out, method)
    for duty in dict.fromkeys([method.governing, *method.lives.values()]):
        yield from _by_step(out, method, duty)
    for state in method.worked:
        yield from _state(out, result, state)
    if lines := list(out.lines("reference_life", result)):
        yield from (out.heading(say("all-steps"), 3), *lines)
    yield from _figures(out, result, method)


def _size(play: Play) -> Quantity | None:
    return next((size for size in play if isinstance(size, Quantity)), None)


def _by_play(out: Writer, method: ReferenceLife) -> Block:
    duties = method.duties
    sizes = [size for duty in duties if (size := _size(duty.play))]
    symbol = "G" if duties[0].play.radial is not None else "G_a"
    columns: list[Column] = [
        (say("head-play"), [say(f"play-{case}") for case in ("min", "mean", "max")]),
        (out.column(symbol, "mm"), [out.printer.number(size.value) for size in sizes]),
    ]
    values = {life: [duty.life(life) for duty in duties] for life in method.lives}
    values |= {peak: [duty.peak(peak) for duty in duties] for peak in ("p_max", "shoulder_needed")}
    for key, by_play in values.items():
        columns += value_column(out, output_of(key).symbol, output_of(key).unit, by_play, exact=False)
    head, cells = zip(*columns, strict=True)
    return out.table(head, list(zip(*cells, strict=True)), "L" + "r" * (len(head) - 1), say("caption-plays"))


def _by_step(out: Writer, method: ReferenceLife, duty: DutyAtPlay) -> Iterator[Block]:
    """The tables of all the steps or, for a long duty, of those that are worked through."""
    lives = [life for life, governing in method.lives.items() if governing is duty]
    worked = {state.step.id: state.step for state in method.worked if state.play == duty.play}
    steps = duty.summary.up_to(MOST_LISTED) or [worked[step_id] for step_id in sorted(worked)]
    if not any(step.values.Q_max is not None for step in steps):
        return
    tilt = ["tilt"] if any(step.values.tilt for step in steps) else []

    def displacements(step: ReportedStep) -> Cells:
        loads = [("F_r", "N", step.Fr), ("F_a", "N", step.Fa)]
        return [*loads, *result_cells(step, "M", "dr", "da", *tilt, "k_r", "k_a")]

    def results(step: ReportedStep) -> Cells:
        return result_cells(step, "Q_max", "p_inner", "p_outer", "shoulder_needed", *lives)

    at: list[object] = []
    if (size := _size(duty.play)) is not None and len(method.duties) > 1:
        at = [", ", say("duty-value", symbol=Symbol(size.symbol), value=out.printer.amount(size.value, "mm"))]
    for cells, caption in ((displacements, "caption-displacements"), (results, "caption-stresses")):
        table = steps_table(out, steps, cells, caption, named=False)
        yield table | {"caption": table["caption"] + out.runs(*at)}


def _state(out: Writer, result: BearingResult, state: WorkedState) -> Iterator[Block]:
    def lines(topic: str) -> Iterator[Block]:
        wanted = (topic, result.place, state.label)
        return (out.line(line) for line in out.trace.lines if (line.topic, line.place, line.step) == wanted)

    words, working = out.text(state.label), state.working
    yield out.heading(words[0].upper() + words[1:], 3)
    yield out.paragraph(say("state-governs", values=[Symbol(output_of(key).symbol) for key in state.wanted]))
    yield from lines("distribution")
    caption = say("caption-balls" if result.bearing.kind.ball else "caption-rollers")
    table = _table(out, working.elements, caption)
    if working.lamina:
        table["mention"] += out.runs(" ", say("lamina-column", k=working.lamina))
    yield table
    yield from (_laminae(out, laminae) for laminae in working.laminae)
    yield from lines("balance")


def _laminae(out: Writer, table: LaminaTable) -> Block:
    sums = [
        out.strong(out.printer.number(table.sums[symbol], unit)) if symbol in table.sums else ""
        for symbol, (unit, _) in table.columns.items()
    ]
    foot = [[out.strong("Σ"), *sums[1:]]]
    block = _table(out, table.columns, say("caption-laminae", roller=table.roller), foot)
    if table.row:
        block["caption"] += out.runs(", ", Message("qualifier.of-row", row="I" * table.row))
    return block


def _table(out: Writer, columns: Columns, caption: Message, foot: Sequence[Sequence[object]] = ()) -> Block:
    def cell(symbol: str, unit: str, value: float) -> object:
        if symbol == "i":
            return "I" * round(value)
        return giving(out.printer.number(value, unit), {symbol: value})

    head = [
        say("head-ring-row") if symbol == "i" else out.column(symbol, unit)
        for symbol, (unit, _) in columns.items()
    ]
    cells = [[cell(symbol, unit, value) for value in values] for symbol, (unit, values) in columns.items()]
    return out.table(head, [*zip(*cells, strict=True), *foot], "r" * len(head), caption)


def _figures(out: Writer, result: BearingResult, method: ReferenceLife) -> Iterator[Block]:
    inside = result.bearing.inside
    assert inside
    for state in method.worked[:1]:
        svg = loads_round(out, round(scalar(inside.row.Z)), len(inside.sides), state.working.elements)
        yield out.figure(svg, say("caption-round", state=state.label, unit=out.printer.unit("N")))
    for state in method.worked:
        if isinstance(inside, Rollers) and "p_max" in state.wanted:
            svg = stress_along(out, *inside.stress_along(state.play, state.pose))
            yield out.figure(svg, say("caption-along", state=state.label))
    if curve := play_curve(out.result, result):
        caption = say("caption-preload" if curve.against == "preload" else "caption-play")
        remarks = [] if curve.is_whole else [say("play-of-one-step")]
        yield out.figure(life_against_play(out, curve), caption, *remarks)
