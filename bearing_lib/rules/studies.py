"""What a study varies and at which values, and whether the case allows that."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from bearing_lib.core import units
from bearing_lib.core.declarations import Converted, Lifetime, Measure, Role, Scalar
from bearing_lib.core.errors import RefusalError
from bearing_lib.core.key_paths import KeyPath, key_name
from bearing_lib.core.messages import Message
from bearing_lib.model.bearing import SOURCES_OF_RATINGS
from bearing_lib.model.case import LOAD_SCALE, MOST_POINTS, MOST_STUDIES, USUAL_POINTS, CaseData, Study
from bearing_lib.model.keys import (
    declarations_along,
    is_users_name,
    known_path,
    put,
    scalar_at,
    taken_keys,
    value_at,
)
from bearing_lib.rules.fault import Fault, fault


@dataclass(frozen=True)
class Setting:
    """One value that a study gives its key: a number in the base unit, or a word."""

    value: float | str
    unit: str = ""
    # What the user wrote for this value, or for the ends of the study's range.
    typed: tuple[str, ...] = ()

    @property
    def written(self) -> str:
        return self.value if isinstance(self.value, str) else f"{self.value!r} {self.unit}".strip()


@dataclass(frozen=True)
class Variation:
    path: KeyPath
    settings: Sequence[Setting]
    # Whether the values between the settings count too.
    is_range: bool
    # The key's value in the case as it is written, if the case gives a value.
    in_case: Setting | None

    @property
    def key(self) -> str:
        return key_name(self.path)

    @property
    def unit(self) -> str:
        return next((setting.unit for setting in self.settings if setting.unit), "")


def variation_of_study(case: CaseData, study: Study) -> Variation:
    """Read a study of the case. A `RefusalError` that is raised has its path within the study."""
    if study.values is not None:
        if rival := next((key for key in ("start", "to", "points") if getattr(study, key)), None):
            keys = ("values", "from" if rival == "start" else rival)
            raise RefusalError(Message("input.only-one-of", keys=keys), keys[1])
        if len(study.values) > MOST_POINTS:
            raise RefusalError(Message("input.study-points", most=MOST_POINTS), "values")
        return variation_of_values(case, study.vary, study.values)
    path, scalar = _varied(case, study.vary)
    if study.start is None or study.to is None:
        raise RefusalError(Message("input.study-values-missing"), *(["to"] if study.start else []))
    if not 2 <= (count := study.points or USUAL_POINTS) <= MOST_POINTS:
        raise RefusalError(Message("input.study-points", most=MOST_POINTS), "points")
    first, last = _read(case, scalar, study.start, "from"), _read(case, scalar, study.to, "to")
    start, end = first.value, last.value
    if not (isinstance(scalar, Measure) and isinstance(start, float) and isinstance(end, float)):
        raise RefusalError(Message("input.study-no-range", key=key_name(path)), "from")
    if first.unit != last.unit:
        raise RefusalError(Message("input.study-units", units=[first.unit, last.unit]), "to")
    if abs(end - start) <= 1e-6 * abs(end):
        raise RefusalError(Message("input.study-empty-range"), "to")
    # Rounded, or 0.3 would be 0.30000000000000004.
    inner = [(start * (count - 1 - index) + end * index) / (count - 1) for index in range(1, count - 1)]
    inner = [float(f"{value:.12g}") if abs(value) > 1e-12 * abs(end - start) else 0.0 for value in inner]
    settings = [Setting(value, first.unit, (study.start, study.to)) for value in (start, *inner, end)]
    return Variation(path, settings, True, _setting_in_case(case, path, scalar))


def variation_of_values(case: CaseData, vary: str, values: Sequence[object]) -> Variation:
    path, scalar = _varied(case, vary)
    if not values:
        raise RefusalError(Message("input.study-values-missing"), "values")
    settings = [_read(case, scalar, value, "values", index) for index, value in enumerate(values)]
    if len(found := dict.fromkeys(setting.unit for setting in settings if setting.unit)) > 1:
        raise RefusalError(Message("input.study-units", units=list(found)), "values")
    return Variation(path, settings, False, _setting_in_case(case, path, scalar))


def _varied(case: CaseData, vary: str) -> tuple[KeyPath, Scalar]:
    if vary.strip() == LOAD_SCALE:
        return (LOAD_SCALE,), Measure()
    try:
        path = known_path(vary)
        is_named = is_users_name(path)
        # A label changes nothing that is calculated, and a dossier would have no record of a varied file.
        if any(key.role in (Role.LABEL, Role.FILE) for key in declarations_along(path)):
            raise RefusalError(Message("input.study-fixed-key", key=key_name(path)))
        if (scalar := scalar_at(path)) is None:
            raise RefusalError(Message("input.study-not-one-value", key=key_name(path)))
        # Another key may be new to the case, but a misspelt name would add a factor in silence.
        needed = path if is_named else path[:1]
        if (is_named or path[0] in ("bearing", "shaft")) and value_at(case, needed) is None:
            raise RefusalError(Message("input.not-in-case", key=key_name(needed)))
        # This refuses a place that the case's lists and tables do not have.
        put(case.to_dict(), path, "")
    except RefusalError as error:
        raise RefusalError(error.message, "vary") from None
    return path, scalar


def _read(case: CaseData, scalar: Scalar, value: object, *place: str | int) -> Setting:
    """Read a value without the key's range, since a study shows a value beyond it as an invalid point."""
    text = str(scalar.write(value) if isinstance(value, Converted | Lifetime) else value).strip()
    russian = case.language == "ru"
    reader = Measure("", scalar.dimension, words=scalar.words) if isinstance(scalar, Measure) else scalar
    try:
        setting = _setting(scalar, reader.read(text, russian))
    except RefusalError as error:
        raise RefusalError(error.message, *place) from None
    return replace(setting, typed=(text,)) if isinstance(value, str) else setting


def _setting_in_case(case: CaseData, path: KeyPath, scalar: Scalar) -> Setting | None:
    value = 1.0 if path == (LOAD_SCALE,) else value_at(case, path)
    if path[-1] == "contamination":
        value = value_at(case, (*path, "eC"))
    return _setting(scalar, value) if isinstance(value, int | float | str | Lifetime) else None


def _setting(scalar: Scalar, value: object) -> Setting:
    if isinstance(value, Lifetime):
        return Setting(value.value, value.unit)
    if isinstance(value, bool):
        return Setting(str(value).lower())
    if isinstance(value, int | float):
        dimension = scalar.dimension if isinstance(scalar, Measure) else units.NUMBER
        return Setting(float(value), dimension.base.name)
    return Setting(str(value))


def study_faults(case: CaseData, *, open_bearings: bool) -> Iterator[Fault]:
    if len(case.studies) > MOST_STUDIES:
        yield fault("too-many-studies", "studies", count=len(case.studies), most=MOST_STUDIES)
    for index, study in enumerate(case.studies):
        try:
            variation = variation_of_study(case, study)
            found = [] if open_bearings else list(designation_faults(case, variation))
        except RefusalError as error:
            found = [Fault(error.message, error.path)]
        of_study = (("studies", index, key) for key in study.written_keys())
        rests_on = (*of_study, ("bearing",), ("shaft",), ("loads",), ("load_factor",))
        yield from (mistake.under(("studies", index)).unless_lost(*rests_on) for mistake in found)


def designation_faults(case: CaseData, variation: Variation) -> Iterator[Fault]:
    """Refuse a study of designations that would keep the same ratings under each other name."""
    place = variation.path[:-1]
    bearing = dict(case.bearings()).get(place)
    if variation.path[-1] != "designation" or bearing is None:
        return
    if bearing.catalogue is None:
        yield fault("study-needs-catalogue", "vary")
        return
    listed = taken_keys(case.origin, place, bearing)
    # Given beside a catalogue, these keys would go with every designation.
    if given := [key for key in SOURCES_OF_RATINGS if getattr(bearing, key) and key not in listed]:
        yield fault("study-own-ratings", "vary", keys=given)
