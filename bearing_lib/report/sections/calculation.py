"""The numbered lines, and the tables of the steps that they do not work through."""

import math
from collections.abc import Iterator, Sequence

from bearing_lib.analysis.digest import Kept
from bearing_lib.analysis.outcome import MOST_WORKED, Outcome
from bearing_lib.messages import Message
from bearing_lib.messages.numbers import format_number
from bearing_lib.report.blocks import Block
from bearing_lib.report.figures.charts import roller_pressure
from bearing_lib.report.writer import Writer, say

MOST_TABULATED = 20
MOST_CLASSES = 10

_COLUMNS = {
    "n": ("n", "r/min"),
    "Fr": ("F_r", "N"),
    "Fa": ("F_a", "N"),
    "X": ("X", ""),
    "Y": ("Y", ""),
    "P": ("P", "N"),
    "P0": ("P_0", "N"),
    "L10": ("L_10", "Mrev"),
    "nu": ("ν", "mm²/s"),
    "nu1": ("ν_1", "mm²/s"),
    "kappa": ("κ", ""),
    "eC": ("e_C", ""),
    "aISO": ("a_ISO", ""),
    "Lnm": ("L_nm", "Mrev"),
}


def ratings(out: Writer) -> Iterator[Block]:
    yield out.heading(say("ratings"))
    for outcome in out.outcomes:
        yield from out.bearing_heading(outcome)
        yield from out.lines("ratings", outcome)
        if contacts := outcome.tally.rater.limit.contacts:
            along, across = contacts[0][1].grid
            yield out.figure(
                roller_pressure(out, contacts), say("caption-pressure", along=along, across=across)
            )


def shaft(out: Writer) -> Iterator[Block]:
    if out.case.shaft:
        yield out.heading(say("equilibrium"))
        yield out.paragraph(say("equilibrium-text"))
        yield from out.lines("shaft")


def static(out: Writer) -> Iterator[Block]:
    yield out.heading(say("static"))
    for outcome in out.outcomes:
        yield from out.bearing_heading(outcome)
        if "S0" not in outcome.values:
            yield out.paragraph(say("no-static"))
            continue
        if outcome.tally.rows > 1:
            worst = outcome.digest.worst["P0"]
            yield out.paragraph(say("worst-static", step=worst.label))
        if outcome.tally.rows > MOST_WORKED:
            steps = listed_steps(outcome)
            caption = say("caption-static" if steps else "caption-worst-static")
            yield _steps(
                out, outcome, steps or [outcome.digest.worst["P0"]], ("n", "Fr", "Fa", "P0"), caption
            )
        yield from out.lines("static", outcome)


def life(out: Writer) -> Iterator[Block]:
    yield out.heading(say("life"))
    for outcome in out.outcomes:
        yield from out.bearing_heading(outcome)
        if "L10" not in outcome.values:
            yield out.paragraph(say("no-turning" if "C" in outcome.values else "no-dynamic"))
            continue
        yield from _overview(out, outcome, "L10", ("n", "Fr", "Fa", "X", "Y", "P", "L10"))
        yield from out.lines("life", outcome)
    if lines := list(out.lines("system")):
        yield out.heading(say("system-life"), 2)
        yield from lines


def modified_life(out: Writer) -> Iterator[Block]:
    yield out.heading(say("modified-life"))
    for outcome in out.outcomes:
        yield from out.bearing_heading(outcome)
        if "Lnm" not in outcome.values:
            yield out.paragraph(say("no-modified"))
        else:
            yield from _overview(out, outcome, "Lnm", ("nu", "nu1", "kappa", "eC", "aISO", "Lnm"))
        yield from out.lines("modified", outcome)


def listed_steps(outcome: Outcome) -> list[Kept] | None:
    """All the steps, if they are few enough for a table."""
    return outcome.digest.steps if outcome.tally.rows <= MOST_TABULATED else None


def damage_share(outcome: Outcome, damage: dict[str, float], key: str) -> float:
    """In per cent of the whole duty's."""
    whole = float(outcome.tally.damage[key][0])
    return 100 * damage.get(key, 0) / whole if whole else 0.0


def class_edge(out: Writer, load: float) -> str:
    return format_number(out.printer.converted(load, "N"), out.language, 3)


def _overview(out: Writer, outcome: Outcome, key: str, columns: Sequence[str]) -> Iterator[Block]:
    if outcome.tally.rows == 1:
        return
    steps, worked = listed_steps(outcome), outcome.life_steps()
    if outcome.tally.rows > MOST_WORKED and worked and key == "L10":
        yield out.paragraph(say("worked-step", step=worked[0].label))
    if steps:
        yield _steps(
            out,
            outcome,
            [s for s in steps if s.weight or "P" in s.values],
            columns,
            say(f"caption-{key}"),
            key,
        )
        return
    if key == "L10":
        yield _classes(out, outcome)
    if worked:
        yield _steps(out, outcome, worked, columns, say("caption-worst-damage"), key)


def time_column(out: Writer) -> tuple[object, ...]:
    return out.column("q", "%") if out.duty.kind == "shares" else out.column("t", "h")


def _per_cent(out: Writer, share: float) -> str:
    return out.printer.number(round(share, 2))


def _steps(
    out: Writer,
    outcome: Outcome,
    steps: list[Kept],
    columns: Sequence[str],
    caption: Message,
    damage: str = "",
) -> Block:
    keys = [key for key in columns if any(key in step.values for step in steps)]
    timed = damage == "L10"
    rows = []
    for step in steps:
        values = (
            out.printer.number(step.values[key], _COLUMNS[key][1]) if key in step.values else "—"
            for key in keys
        )
        time = [out.printer.number(step.weight)] if timed else []
        share = [_per_cent(out, damage_share(outcome, step.damage, damage))] if damage else []
        rows.append((step.number, *([] if damage else [step.name]), *time, *values, *share))
    head = [
        say("head-row" if out.duty.table else "head-step"),
        *([] if damage else [""]),
        *([time_column(out)] if timed else []),
        *(out.column(*_COLUMNS[key]) for key in keys),
        *([say("head-damage")] if damage else []),
    ]
    return out.table(head, rows, "r" * len(head) if damage else "rL" + "r" * len(keys), caption)


def _classes(out: Writer, outcome: Outcome) -> Block:
    tally = outcome.tally
    lives: list[str] = [key for key in ("L10", "Lnm") if key in outcome.values]
    sums = [f"D_{key[1:]}" for key in lives]

    def row(
        label: object, count: int, time: float, revolutions: float, damage: dict[str, float]
    ) -> tuple[object, ...]:
        parts = (out.printer.number(value) for value in (time, revolutions, *(damage[key] for key in lives)))
        return (
            label,
            float(count),
            *parts,
            _per_cent(out, damage_share(outcome, damage, outcome.governing_life)),
        )

    classes = outcome.digest.load_classes(MOST_CLASSES)
    rows = [
        row(
            "–".join(class_edge(out, edge) for edge in (c.low, c.high)),
            c.rows,
            c.time,
            c.revolutions,
            c.damage,
        )
        for c in classes
    ]
    if resting := tally.rows - sum(c.rows for c in classes):
        time = tally.time - math.fsum(c.time for c in classes)
        rows.append(
            row(
                say("standstill"),
                resting,
                time if time > 1e-12 * tally.time else 0.0,
                0.0,
                dict.fromkeys(lives, 0.0),
            )
        )
    whole = {key: float(tally.damage[key][0]) for key in lives}
    rows.append(row(out.strong(say("total")), tally.rows, tally.time, tally.revolutions, whole))
    head = [
        out.column("P", "N"),
        say("head-rows"),
        out.column("T", "%" if out.duty.kind == "shares" else "h"),
        out.column("U"),
    ]
    head += [*map(out.column, sums), say("head-damage")]
    return out.table(head, rows, "L" + "r" * (len(head) - 1), say("caption-classes"))
