"""The columns that a load table or a catalogue may have, from the declarations and from `headers.toml`."""

import tomllib
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import get_args

from bearing_lib.core import declarations, units
from bearing_lib.core.messages import Language, Message
from bearing_lib.core.units import Dimension
from bearing_lib.model.bearing import Bearing
from bearing_lib.model.duty import COLUMNS, column_measure
from bearing_lib.tables.headers import SHARE, Role

_HEADERS = tomllib.loads(Path(__file__).with_name("headers.toml").read_text(encoding="utf-8"))
_WARM_PARTS = "bearing brg oil lubricant grease Lager Öl подшипника масла смазки"
_TEMPERATURE_WORDS = "temp temperature T Temperatur температура темп"


def _roles(
    table: str, dimensions: dict[str, Dimension], name_of: Callable[[str], Message]
) -> dict[str, Role]:
    """A key that has headers but no dimension is a column of text."""
    headers = dict(_HEADERS[table])
    for key in (key for key in dimensions if key not in _HEADERS[table]):
        names = [name_of(key).text(language).replace(",", "") for language in get_args(Language)]
        headers[key] = {"names": ",".join([key, *names])}
    roles = {}
    for key, entry in headers.items():
        options = {name: value for name, value in entry.items() if name != "names"}
        roles[key] = Role(key, dimensions.get(key), entry.get("names", ""), **options)
    return roles


def _load_columns() -> dict[str, Role]:
    # A table may give its shares as fractions, and its samples by their instants.
    dimensions = {key: column_measure(key).dimension for key in COLUMNS}
    roles = _roles(
        "loads", dimensions | {"share": SHARE, "time": units.DURATION}, lambda key: COLUMNS[key].name_of(key)
    )
    pairs = [(part, word) for part in _WARM_PARTS.split() for word in _TEMPERATURE_WORDS.split()]
    temperatures = ",".join(f"{part}{word},{word}{part}" for part, word in pairs)
    return roles | {
        "Fr": replace(roles["Fr"], components=3),
        "temperature": replace(roles["temperature"], likely_names=temperatures),
    }


def _catalogue_columns() -> dict[str, Role]:
    """A catalogue gives the numbers of the product. It does not turn the load distribution on."""
    keys = Bearing.keys_of(*declarations.OF_ONE_PRODUCT, declarations.Role.DESIGN)
    dimensions = {
        key: declared.dimension if isinstance(declared, declarations.Measure) else units.NUMBER
        for key, declared in Bearing.declarations().items()
        if key in keys and declared.is_number and not declared.distributes and key != "count"
    }
    return _roles("catalogue", dimensions, Bearing.name_of)


LOAD_COLUMNS, CATALOGUE_COLUMNS = _load_columns(), _catalogue_columns()
