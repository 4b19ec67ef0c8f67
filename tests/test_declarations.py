"""What follows from the declarations holds for every key and result, and so for any that is added."""

import re

import nbformat
import pytest
from support import BEARING, ROOT, SECTIONS, case_data, write_case

from bearing_lib import Bearing, Case, Requirements, Step, calculate, load_case
from bearing_lib.core import units
from bearing_lib.core.declarations import OF_ONE_PRODUCT, Choice, Count, Measure, Role, Scalar
from bearing_lib.core.errors import RefusalError
from bearing_lib.core.key_paths import key_name
from bearing_lib.core.messages import entries
from bearing_lib.model.duty import COLUMNS
from bearing_lib.model.keys import forms_at, name_at, parts_of_a_case
from bearing_lib.model.results import BearingValues, StepValues, SystemValues, output_of
from bearing_lib.model.shaft import Element
from bearing_lib.reading import unread_columns
from bearing_lib.reading.ambiguous_input import ambiguous_inputs
from bearing_lib.reading.vocabulary import LOAD_COLUMNS
from bearing_lib.starter import case_schema

KEYS = [(holder, key) for holder in parts_of_a_case() for key in holder.model_fields]
RESULTS = [
    (holder, key) for holder in (StepValues, BearingValues, SystemValues) for key in holder.declarations()
]
DIMENSIONS = [one for one in vars(units).values() if isinstance(one, units.Dimension)]


def readers(path=()):
    """Each place in a case where a single value may stand, with the declaration that reads it."""
    for form in forms_at(path):
        if isinstance(form, Scalar):
            yield path, form
    parts = {key for form in forms_at(path) for key in getattr(form, "model_fields", ())}
    for part in (*sorted(parts), 0, "any name"):
        if forms_at((*path, part)):
            yield from readers((*path, part))


READERS = list(readers())
MEASURES = [(path, reader) for path, reader in READERS if isinstance(reader, Measure)]


def refusal(reader, text):
    try:
        reader.read(text, russian=False)
    except RefusalError as error:
        return error.message.key
    return None


def test_the_walk_reaches_every_key():
    reached = {part for path, _ in READERS for part in path}
    assert {key for _, key in KEYS} <= reached
    assert reached >= {"Cu", "lead_angle", "contact_stress", "oil_bath", "up_to", "shaft_finish"}


def test_every_key_and_result_has_a_name_in_both_languages():
    for holder, key in (*KEYS, *RESULTS):
        name = holder.name_of(key)
        area, _, entry = name.key.partition(".")
        assert entry in entries(area), f"{holder.__name__}.{key} needs the entry {name.key}"
        assert re.match("[A-Z]", name.text("en")), name
        assert re.match("[А-Я]", name.text("ru")), name


def test_no_name_or_help_is_left_of_a_key_that_is_gone():
    known = {
        name
        for holder, key in (*KEYS, *RESULTS)
        for name in (key, *(f"{one.__name__}.{key}" for one in holder.__mro__))
    }
    assert {*entries("name"), *entries("key")} - known == {"required", "time", "load_scale"}


def test_a_study_or_a_change_report_can_name_every_key_in_words():
    for path, _ in READERS:
        words = name_at(path, ["A"], "ru")[0].text("ru")
        assert re.match("[А-Я]", words), key_name(path)
    assert name_at(("requirements", "life"), [], "en")[0].text("en") == "Required basic rating life"


def test_every_number_has_a_range():
    for path, measure in MEASURES:
        (low, high), unit = measure.limits, measure.dimension.base.name
        outside = [low - abs(low) / 100 - 1, high * 1.01 + 1, *([] if measure.above is None else [low])]
        for value in outside:
            assert refusal(measure, f"{value!r} {unit}") in ("input.out-of-range", "input.absurd-size"), path
        for value in (high, *([low] if measure.above is None else [])):
            assert refusal(measure, f"{value!r} {unit}") is None, path


def test_every_other_value_has_a_range():
    for path, reader in READERS:
        if isinstance(reader, Count):
            assert [refusal(reader, text) for text in ("0", "1.5", "1000000")] == ["input.not-a-count"] * 3
        elif isinstance(reader, Choice):
            assert refusal(reader, "anything"), path
        assert refusal(reader, "1\x1b"), path


def test_every_number_refuses_the_units_of_other_quantities():
    for path, measure in MEASURES:
        own = measure.dimension
        foreign = [name for one in DIMENSIONS for name in one.units if name and not own.find(name)]
        assert len(foreign) > 40
        assert {refusal(measure, f"1 {name}") for name in foreign} <= {
            "input.wrong-unit",
            "input.unit-not-wanted",
        }, path
        if own in (
            units.FORCE,
            units.TORQUE,
            units.POWER,
            units.MASS,
            units.STRESS,
            units.LIFE,
            units.DURATION,
        ):
            assert refusal(measure, "200") == "input.no-unit", path


def ambiguity(path, text):
    """What the guard makes of that text at that place. None is a key with nothing after it."""
    data = text
    for part in reversed(path):
        data = [data] if isinstance(part, int) else {part: data}
    return [one.kind for one in ambiguous_inputs(data, {path}, Case.model_validate(case_data()))]


def test_a_number_that_may_be_thousands_is_doubted_in_every_small_unit():
    guarded = set()
    for path, measure in MEASURES:
        for unit in {"N", "h", "rpm", "rev", "N·m", "W"} & measure.dimension.units.keys():
            # A step may well last 1.250 h.
            assert ambiguity(path, f"20.000 {unit}") == ["thousands"] * (path[-1] != "duration"), path
            assert ambiguity(path, f"20 000 {unit}") == []
            guarded.add(path[-1])
    assert guarded >= {"life", "C", "n", "power", "Fx"}


def test_a_load_or_a_requirement_without_a_value_is_doubted():
    paths = [("loads", 0, key) for key in Step.keys_of(Role.LOAD)]
    paths += [("requirements", key) for key in Requirements.model_fields]
    paths += [("bearing", key) for key in Bearing.keys_of(Role.OPERATION, Role.ASSUMPTION)]
    paths += [("shaft", "elements", 0, key) for key in Element.model_fields]
    assert [path for path in paths if ambiguity(path, None) != ["blank"]] == []
    assert ambiguity(("bearing", "source"), None) == []


@pytest.mark.parametrize(
    "key", [key for key, holder in COLUMNS.items() if holder.declarations()[key].is_bounded]
)
def test_a_tables_column_has_the_range_of_its_key(tmp_path, key):
    measure = COLUMNS[key].declarations()[key]
    unit = measure.dimension.base.name
    cells = {"Fr": ("kN", 2), "n": ("rpm", 1500)} | {key: (unit, measure.limits[0] - 1)}
    head = ",".join(f"{name} [{unit or '-'}]" for name, (unit, _) in cells.items())
    (tmp_path / "loads.csv").write_text(
        f"{head}\n{','.join(str(cell) for _, cell in cells.values())}\n", "utf-8"
    )
    loads = {"file": "loads.csv", "columns": {key: key}}
    case = load_case(
        write_case(
            tmp_path,
            bearing=BEARING | {"clearance": 0, "Z": 9, "Dw": 7.9} if measure.distributes else BEARING,
            loads=loads,
        )
    )
    with pytest.raises(ValueError, match=key) as caught:
        calculate(case)
    [problem] = caught.value.problems
    assert problem.message.key == ("table.negative-radial" if key == "Fr" else "table.out-of-range")


def test_every_number_of_a_step_is_a_column():
    assert {key for key, declared in Step.declarations().items() if declared.is_number} <= LOAD_COLUMNS.keys()


@pytest.mark.parametrize(
    ("header", "is_doubted"),
    [
        ("Seal friction [Nm]", True),
        ("seal_lbf·ft", True),
        ("torqe", True),
        ("torque max", True),
        ("M_t", True),
        ("Flow [l/min]", False),
        ("Operator", False),
    ],
)
def test_an_unread_column_that_resembles_a_new_key_is_doubted(tmp_path, monkeypatch, header, is_doubted):
    # A lone bearing reads no torque, so here that key stands for one that is new.
    monkeypatch.setattr(unread_columns, "_WITHOUT_RULE", ["torque"])
    (tmp_path / "loads.csv").write_text(f"Fr [kN],n [rpm],{header}\n2,1500,5\n", "utf-8")
    result = calculate(load_case(write_case(tmp_path, loads={"file": "loads.csv"})))
    assert [found.code for found in result.findings] == ["column-unused"] * is_doubted


def test_select_keeps_every_key_that_does_not_describe_the_product():
    from bearing_lib.engine.selection import REPLACED_BY_A_ROW

    kept = Bearing.model_fields.keys() - set(REPLACED_BY_A_ROW)
    assert kept >= {"arrangement", "clearance", "preload", "rotation_factor", "limiting_speed"}
    assert not kept & {"C", "d", "Z", "Y", "designation", *Bearing.keys_of(*OF_ONE_PRODUCT)}


def test_every_requirement_is_written_in_the_unit_of_its_result():
    for key in Requirements.model_fields:
        requires = Requirements.declared(key)
        assert requires.unit == output_of(requires.result).unit
        assert requires.revolutions is None or output_of(requires.revolutions).unit == "Mrev"


def test_the_schema_describes_every_key():
    schema = case_schema()
    fields = [
        field for part in (schema, *schema["$defs"].values()) for field in part.get("properties", {}).values()
    ]
    assert len(fields) == len(KEYS)
    assert all(field["description"] for field in fields)


def test_the_stock_notebook_shows_every_section_in_order():
    cells = nbformat.read(ROOT / "notebooks" / "dossier.ipynb", as_version=4).cells
    shown = [
        name for cell in cells for name in re.findall(r"^dossier\.(\w+)\(\)$", cell.source, re.MULTILINE)
    ]
    assert [name for name in shown if name != "contents"] == SECTIONS
