"""The sections of a dossier in their order, under their names as methods of `Dossier`."""

from collections.abc import Callable, Iterable

from bearing_lib.report.blocks import Block
from bearing_lib.report.sections.basic_life import basic_life
from bearing_lib.report.sections.basis import basis, conditions, references, symbols
from bearing_lib.report.sections.clearance import clearance
from bearing_lib.report.sections.conclusion import conclusion
from bearing_lib.report.sections.defect_frequencies import defect_frequencies
from bearing_lib.report.sections.figures import figures
from bearing_lib.report.sections.findings import findings
from bearing_lib.report.sections.first_page import first_page
from bearing_lib.report.sections.inputs import inputs
from bearing_lib.report.sections.modified_life import modified_life
from bearing_lib.report.sections.ratings import ratings, shaft
from bearing_lib.report.sections.reference_life import reference_life
from bearing_lib.report.sections.required_ratings import required_ratings
from bearing_lib.report.sections.static_safety import static_safety
from bearing_lib.report.sections.studies import studies
from bearing_lib.report.writer import Writer

SECTIONS: dict[str, Callable[[Writer], Iterable[Block]]] = {
    "first_page": first_page,
    "basis": basis,
    # GOST 2.106 has the conditions of a calculation after its data.
    "inputs": lambda out: [*inputs(out), *(conditions(out) if out.eskd else ())],
    "ratings": ratings,
    "shaft": shaft,
    "static_safety": static_safety,
    "life": basic_life,
    "modified_life": modified_life,
    "required_ratings": required_ratings,
    "clearance": clearance,
    "reference_life": reference_life,
    "defect_frequencies": defect_frequencies,
    "figures": figures,
    "studies": studies,
    "findings": findings,
    "conclusion": conclusion,
    "symbols": symbols,
    "references": references,
}
