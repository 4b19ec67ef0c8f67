"""Write the manual's tables of keys, columns and results from the declarations: python docs/make_keys.py

A table stands between two comments, such as `<!-- table: Bearing -->` and `<!-- end of table -->`. The first
names a class of keys, a class of results, or one of `OTHER_TABLES`. A key is listed with its class, except
that the keys which turn the load distribution on share one table. A class that has no table is listed under
the key that holds it. Help that ends in "Default: …" gives the default where the field cannot.
"""

import inspect
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from bearing_lib.core.declarations import Choice, Count, Measure, Role, Scalar, entry_for
from bearing_lib.core.messages.numbers import format_number
from bearing_lib.model.duty import COLUMNS, column_measure
from bearing_lib.model.fields import Model
from bearing_lib.model.keys import parts_of_a_case
from bearing_lib.model.results import Values
from bearing_lib.model.shaft import KEYS_BY_TYPE
from bearing_lib.reading.vocabulary import CATALOGUE_COLUMNS, LOAD_COLUMNS
from bearing_lib.tables import headers

PAGES = sorted(Path(__file__).parent.glob("*.md"))
TABLE = re.compile(r"^(<!-- table: (.+?) -->\n).*?^(<!-- end of table -->)", re.DOTALL | re.MULTILINE)
DISTRIBUTION = "load distribution"
# A header as short as C0r or Kб counts as a symbol.
_SYMBOL = re.compile(r"[A-Za-z0-9]{3}|..?")


@cache
def _links() -> dict[str, str]:
    """The link to the section that holds each table, by the table's name."""
    links = {}
    for page in PAGES:
        text = page.read_text(encoding="utf-8")
        for table in TABLE.finditer(text):
            heading = re.findall(r"^#+ (.*)", text[: table.start()], re.MULTILINE)[-1]
            links[table[2]] = page.name + "#" + re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
    return links


def _forms(annotation: Any) -> Iterator[Any]:
    """The alternatives of an annotation: each a `Scalar`, a class of keys, a list's type or a mapping's."""
    arguments = get_args(annotation)
    if get_origin(annotation) is Annotated:
        yield from [item for item in arguments[1:] if isinstance(item, Scalar)] or _forms(arguments[0])
    elif get_origin(annotation) in (Union, UnionType):
        yield from (form for option in arguments for form in _forms(option))
    elif annotation is not type(None):
        yield annotation


def _holds(annotation: Any, part: type[Model]) -> bool:
    return annotation is part or any(_holds(argument, part) for argument in get_args(annotation))


def listed_keys() -> dict[tuple[type[Model], str], tuple[str, str]]:
    """For each class and field, the name of the table that lists the key, and the key as it is listed."""
    found: dict[tuple[type[Model], str], tuple[str, str]] = {}
    for part in parts_of_a_case():
        table, prefix = part.__name__, ""
        if table not in _links():
            outer = next(at for at in found if _holds(at[0].model_fields[at[1]].annotation, part))
            table, prefix = found[outer][0], f"{found[outer][1]}."
        # The keys that a class inherits come after its own.
        for key in sorted(part.model_fields, key=lambda key: key not in inspect.get_annotations(part)):
            home = DISTRIBUTION if part.declarations()[key].distributes else table
            found[part, key] = home, prefix + (part.model_fields[key].alias or key)
    return found


def _code(words: Iterable[str]) -> str:
    return ", ".join(f"`{word}`" for word in words)


def _quantity(measure: Measure) -> str:
    """The kind of quantity and its range, with the unit of a bare number unless the range shows it."""
    dimension, limits = measure.dimension, measure.range.text("en") if measure.is_bounded else ""
    unit = "" if dimension.needs_unit or limits.endswith(dimension.base.name) else f"({dimension.base.name})"
    return " ".join(filter(None, (dimension.name, unit, limits)))


def _form(form: Any, is_file: bool) -> str:
    if isinstance(form, Measure):
        return _quantity(form) + (f"; {_code(form.words)}" if form.words else "")
    if isinstance(form, Choice):
        return _code(form.choices)
    if isinstance(form, Count):
        return "whole number"
    if isinstance(form, Scalar):
        return "`true`, `false`" if form.schema.get("type") == "boolean" else "path" if is_file else "text"
    if isinstance(form, type):
        return f"[mapping]({_links()[form.__name__]})" if form.__name__ in _links() else "mapping"
    return "list" if get_origin(form) is list else "mapping"


def _values(annotation: Any, is_file: bool) -> str:
    """The single values come first. A list or a mapping names its items if they are quantities or classes."""
    said: list[str] = []
    for form in sorted(_forms(annotation), key=lambda one: (bool(get_origin(one)), isinstance(one, type))):
        items = _forms(get_args(form)[-1]) if get_origin(form) else ()
        item = next((_form(one, is_file) for one in items if isinstance(one, Measure | type)), "")
        is_new = not any(earlier.startswith(item) for earlier in said) and item
        said.append(_form(form, is_file) + (f", each item a {item}" if is_new else ""))
    return "; ".join(said)


def _default(part: type[Model], key: str) -> str:
    field = part.model_fields[key]
    if isinstance(field.default, bool):
        return f"`{str(field.default).lower()}`"
    if isinstance(field.default, int | float):
        return f"{format_number(field.default, 'en')} {part.declarations()[key].unit}".strip()
    return f"`{field.default}`" if isinstance(field.default, str) else "required" * field.is_required()


def _symbol(symbol: str) -> str:
    return re.sub("_(.+)", r"<sub>\1</sub>", symbol)


def _key_cells(part: type[Model], key: str) -> list[str]:
    """The meaning, the values and the default."""
    declared, entry = part.declarations()[key], entry_for("key", part, key)
    further, _, default = (entry.text("en") if entry else "").partition("Default: ")
    is_plain = re.sub("[_*]", "", declared.symbol) in ("", key)
    symbol = "" if is_plain else f" ({_symbol(declared.symbol)})"
    meaning = f"{part.name_of(key).text('en')}{symbol}. {further}".strip().removesuffix(".")
    values = _values(part.model_fields[key].rebuild_annotation(), declared.role is Role.FILE)
    return [meaning, values, default.removesuffix(".") or _default(part, key)]


def _keys(table: str) -> Iterator[list[str]]:
    own = {at: written for at, (home, written) in listed_keys().items() if home == table}
    tops = list(dict.fromkeys(written.partition(".")[0] for written in own.values()))
    is_shared = table == DISTRIBUTION
    yield ["Key", *["Key of"] * is_shared, "Meaning", "Values", "Default"]
    for part, key in own if is_shared else sorted(own, key=lambda at: tops.index(own[at].partition(".")[0])):
        yield [f"`{own[part, key]}`", *[part.__name__.lower()] * is_shared, *_key_cells(part, key)]


def _results(holder: type[Values[Any]]) -> Iterator[list[str]]:
    yield ["Key", "Name", "Symbol", "Unit"]
    for key, output in holder.declarations().items():
        yield [f"`{key}`", holder.name_of(key).text("en"), _symbol(output.symbol), output.unit]


def _spellings(*lists: str) -> list[str]:
    return [name.strip() for names in lists for name in names.split(",") if name.strip()]


def _some_headers(column: headers.Role) -> str:
    """Each symbol, the first two names in Latin letters, and the first Russian name."""
    names = [name for name in _spellings(column.synonyms, column.likely_names) if name != column.name]
    symbols = [name for name in names if _SYMBOL.fullmatch(name)]
    latin = [name for name in names if name not in symbols and name.isascii()]
    russian = [name for name in names if name not in symbols and re.search("[а-я]", name)]
    return ", ".join([*symbols, *latin[:2], *russian[:1]])


def _load_columns() -> Iterator[list[str]]:
    yield ["Column", "Values", "Some other headers", "Only beside a unit"]
    for key, column in LOAD_COLUMNS.items():
        kind = column.dimension.name if column.dimension else "text"
        values = _quantity(column_measure(key)) if key in COLUMNS else kind
        yield [f"`{key}`", values, _some_headers(column), ", ".join(_spellings(column.with_unit)[:3])]


def _catalogue_columns() -> Iterator[list[str]]:
    others = {key: _some_headers(column) for key, column in CATALOGUE_COLUMNS.items()}
    yield ["Column", "Some other headers"]
    yield from ([f"`{key}`", names] for key, names in others.items() if names)
    yield [_code(key for key, names in others.items() if not names), ""]


def _element_types() -> Iterator[list[str]]:
    yield ["`type`", "Needs", "May also have"]
    yield from ([f"`{name}`", *map(_code, keys)] for name, keys in KEYS_BY_TYPE.items())


OTHER_TABLES: dict[str, Callable[[], Iterator[list[str]]]] = {
    "load columns": _load_columns,
    "catalogue columns": _catalogue_columns,
    "element types": _element_types,
}


def table(name: str) -> str:
    results = {holder.__name__: holder for holder in Values.__subclasses__()}
    if name in OTHER_TABLES:
        head, *rows = OTHER_TABLES[name]()
    else:
        head, *rows = _results(results[name]) if name in results else _keys(name)
    if not rows:
        raise ValueError(f"The manual asks for a table of {name}, but nothing is declared under that name.")
    used = [index for index in range(len(head)) if any(row[index] for row in rows)]
    lines = ["| " + " | ".join(row[i].replace("|", r"\|") for i in used) + " |" for row in (head, *rows)]
    return "\n".join([lines[0], "|---" * len(used) + "|", *lines[1:]])


def page(path: Path) -> str:
    """The page's text with its tables as the declarations give them."""
    text = path.read_text(encoding="utf-8")
    return TABLE.sub(lambda found: f"{found[1]}\n{table(found[2])}\n\n{found[3]}", text)


if __name__ == "__main__":
    for path in PAGES:
        if (text := page(path)) != path.read_text(encoding="utf-8"):
            path.write_text(text, encoding="utf-8")
