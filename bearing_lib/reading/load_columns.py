"""Which columns of a load table are read, and which of them must be there."""

import re
from dataclasses import replace

import numpy as np

from bearing_lib.core import units
from bearing_lib.core.messages import Message
from bearing_lib.model.duty import FLOW, RIVALS, column_measure
from bearing_lib.reading.unread_columns import Uses, flow_in
from bearing_lib.reading.vocabulary import LOAD_COLUMNS
from bearing_lib.tables import clock, headers
from bearing_lib.tables.columns import Columns, Source
from bearing_lib.tables.grid import Floats
from bearing_lib.tables.guessing import first_values, guessed, roughly, spare
from bearing_lib.tables.headers import Vocabulary, fold

WEIGHTS = ("share", "duration", "time", "revolutions")
# A column that rises over more rows than this holds instants, and not durations.
LONGEST_RISING_SPECTRUM = 20

_RIVALS = (WEIGHTS, *RIVALS)
_RADIAL, _SHARE, _DURATION, _TIME = (LOAD_COLUMNS[key] for key in ("Fr", "share", "duration", "time"))
_HOURS = "hours, operating hours, часы, часов"
_TIME_OR_DURATION = "time, Zeit, время"
# These words in a header mark a statistic or a limit, or the temperature of something else.
_OTHER_QUANTITY = (
    r"(?<![^\W_])(min|max|мин|макс|std|dev|rms|lim|allow|perm|zul|доп|пред|ampl|range|delta|diff|rise|err|ratio|set"
    r"|amb|air|out|room|water|cool|inlet|umgeb|auss|luft|окруж|возд|наруж|вод)|[Δ/]"
)
_FORCE_WORD = re.compile(
    r"\b(f[rxyza][a-z0-9]?|f|forces?|loads?(?! (case|step|factor))"
    r"|radial|axial|thrust|сила|нагрузка|усилие)\b"
)


def vocabulary(supports: tuple[str, ...], uses: Uses) -> Vocabulary:
    """The columns that this case can use."""
    usable = dict.fromkeys(FLOW, uses.elements) | dict.fromkeys(("Fr", "Fa"), not uses.elements)
    usable |= {"misalignment": uses.tilt, "M": uses.moment}
    roles = [
        replace(role, support=support) if support else role
        for key, role in LOAD_COLUMNS.items()
        if usable.get(key, True)
        for support in (supports if key == "Fr" and supports else [None])
    ]
    loads = [("Fr", "Fa")] if not uses.elements else [FLOW] if uses.torque else []
    return Vocabulary(roles, [*loads, ("n",)], _OTHER_QUANTITY)


def _among(name: str, synonyms: str) -> bool:
    return fold(name) in map(fold, synonyms.split(","))


def settle(columns: Columns, uses: Uses, russian: bool) -> list[Source]:
    """The columns in use, each with its unit."""
    # `T [Nm]` is a torque, and on a shaft with gears a bare `T` is likelier a torque than a time.
    recognised = [
        _as_meant(source, columns)
        for source in columns.recognised()
        if not (fold(source.name) == "t" and columns.misfits(source))
        and not (uses.torque and source.header == "T" and source.role is _TIME and not columns.stated(source))
    ]
    recognised += [
        Source(_SHARE, index, header, header, header)
        for index, header in enumerate(columns.table.headers)
        if header == "%" and index not in columns.set_aside
    ]
    # Where the case maps a column to one of several rival keys, the others are not looked for.
    for group in _RIVALS:
        if any(source.role.name in group for source in columns.mapped):
            recognised = [source for source in recognised if source.role.name not in group]
    # A torque holds at standstill too. The power beside it is not read, but compared.
    if any(source.role.name == "torque" and not columns.misfits(source) for source in recognised):
        recognised = [source for source in recognised if source.role.name != "power"]
    names = [source for source in recognised if source.role.name == "name"]
    # Where a table has both `Step` and `Name`, the later column says more. No number depends on it.
    sources = columns.choose([source for source in recognised if source not in names[:-1]])
    for source in list(guessed(columns, sources)):
        if _is_usable(source, sources, first_values(columns, source, russian), uses):
            sources.append(source)
    sources = columns.with_units(sources)
    _check_roles(sources, columns, uses)
    for source in sources:
        if not is_clock(source, columns):
            columns.require_unit(source)
    columns.mistakes.raise_any()
    return sources


def _is_usable(source: Source, others: list[Source], values: Floats | None, uses: Uses) -> bool:
    """Whether a guessed column may be read. It must clash with no other column, and turn no method on."""
    role, present = source.role.name, {other.role.name for other in others}
    if values is None or np.isnan(values).any():
        return False
    match role:
        case "Fa":
            # One support's axial load is not the shaft's.
            supports = {fold(other.role.support) for other in others if other.role.support}
            words = set(map(fold, headers.words_of(source.name)))
            return not supports & words
        case "load_factor":
            # The column may hold the fraction of a nominal load, so it must not lower any load or factor.
            return source.name == role or bool(values.min() >= max(1, uses.load_factor))
        case "share" | "revolutions":
            return not present.intersection(WEIGHTS) and len(values) > 1
        case "viscosity" | "kappa":
            return uses.lubricant and not present & {"viscosity", "kappa"} and bool(values.min() > 0)
        case "eC":
            return uses.lubricant and bool(values.min() >= 0 and values.max() <= 1)
        case "temperature":
            # The column may hold another part's temperature, so it must not replace a higher temperature.
            cooler = uses.temperature is not None and values.mean() < uses.temperature
            in_range = not column_measure(role).is_out_of_range(values).any()
            return bool(in_range and (headers.has_likely_name(source.role, source.name) or not cooler))
    return True


def is_clock(source: Source, columns: Columns) -> bool:
    sample = columns.table.sample(source.index)[:1]
    return source.role in (_TIME, _DURATION) and any(map(clock.is_clock, sample))


def _as_meant(source: Source, columns: Columns) -> Source:
    if source.role not in (_TIME, _DURATION):
        return source
    given = columns.spec.units
    per_cent = "share" in given or columns.in_cells(replace(source, role=_SHARE))
    if per_cent and _among(source.name, _SHARE.with_unit) and not columns.stated(source):
        return replace(source, role=_SHARE)
    if _among(source.name, _HOURS) and not columns.stated(source):
        return replace(source, spelling="h")
    if not _among(source.name, f"{_TIME_OR_DURATION}, t") or "time" in given:
        return source
    if "duration" in given:
        return replace(source, role=_DURATION)
    return _time_or_duration(source, columns)


def _time_or_duration(source: Source, columns: Columns) -> Source:
    """`Time [h]` heads the instants of a series, and just as often the durations of a spectrum."""
    unit = units.DURATION.find(columns.stated(source)) or columns.in_cells(source)
    sample = columns.table.sample(source.index)
    if is_clock(source, columns):
        values = np.array([clock.elapsed(cell) for cell in sample])
    elif unit:
        values = np.array([roughly(cell)[0] for cell in sample])
    else:
        return source
    values = values[~np.isnan(values)]
    if not len(values):
        return source
    rising = bool((values[1:] >= values[:-1]).all())
    long = len(values) > LONGEST_RISING_SPECTRUM
    named = any(other.role.name == "name" for other in columns.mapped + columns.recognised())
    in_seconds = unit is None or unit.divisor >= 3600
    if (rising and (values[0] <= 0 or long)) or (not named and (in_seconds or values[0] <= 0)):
        return source
    if named and not rising and not long and values[0] > 0:
        return replace(source, role=_DURATION)
    columns.add("time-or-duration", source)
    return source


def _check_roles(sources: list[Source], columns: Columns, uses: Uses) -> None:
    mistakes, row = columns.mistakes, columns.table.header.number
    present = {source.role.name for source in sources}
    for position, source in enumerate(sources):
        # Two supports may well share a column.
        if any(
            other.index == source.index and (other.role == source.role or other.role.name != source.role.name)
            for other in sources[:position]
        ):
            mistakes.in_spec(Message("table.used-twice", column=source.header), "columns", source.role.name)
    if "n" not in present:
        mistakes.add("no-column", row, role="n", choices=columns.listed)
    if not uses.elements:
        _check_forces(sources, columns)
    elif uses.torque and not present.intersection(FLOW):
        mistakes.add("no-torque", row, choices=columns.listed)
    for source in sources:
        if uses.life_factor and source.role.name in ("viscosity", "kappa", "eC"):
            columns.add("beside-life-factor", source)
    for group in _RIVALS:
        rivals = [source for source in sources if source.role.name in group]
        if len(rivals) > 1:
            columns.add("only-one-of", rivals[1], roles=group, headers=[source.header for source in rivals])
    if not present.intersection(WEIGHTS) and len(columns.table.sample(0)) > 1:
        mistakes.add("no-weight", row, choices=columns.listed)


def _check_forces(sources: list[Source], columns: Columns) -> None:
    mistakes, table = columns.mistakes, columns.table
    filled = {source.role for source in sources}
    forces = [role for role in columns.vocabulary.roles if role.dimension is units.FORCE]
    missing = [role for role in forces if role not in filled]
    unread = [table.headers[i] for i in spare(columns, sources) if missing and _is_force(i, columns)]
    flow = [table.headers[i] for i in spare(columns, sources) if flow_in(columns, i)]
    if flow and not unread and len(missing) == len(forces):
        mistakes.add("torque-not-carried", table.header.number, flow[0])
    elif supports := [role.support for role in missing if role.support]:
        for support in supports:
            mistakes.add("no-support-column", table.header.number, support=support, choices=columns.listed)
    elif unread:
        roles = [role.name for role in missing]
        mistakes.add("force-left-over", table.header.number, unread[0], headers=unread[:10], roles=roles)
    elif not any(role.dimension is units.FORCE for role in filled):
        mistakes.add("no-force", table.header.number, choices=columns.listed)


def _is_force(index: int, columns: Columns) -> bool:
    header = columns.table.headers[index]
    source = Source(_RADIAL, index, header, header, headers.unit_in(header, _RADIAL))
    if headers.is_unit(columns.stated(source)):
        return _RADIAL.takes(columns.stated(source))
    numeric = any(not np.isnan(roughly(cell)[0]) for cell in columns.table.sample(index))
    named_so = _FORCE_WORD.search(header.lower().replace("_", " "))
    return bool(columns.in_cells(source) or (numeric and named_so))
