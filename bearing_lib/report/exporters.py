"""nbconvert exporters that put an executed notebook through our Jinja2 templates, to HTML and to Typst."""

import base64
import re
from pathlib import Path
from typing import Any, ClassVar

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader, StrictUndefined
from markupsafe import Markup
from nbconvert.exporters.templateexporter import TemplateExporter

from bearing_lib import shipped_files
from bearing_lib.formula.notation import Node, row, wrap
from bearing_lib.formula.writers import to_mathml, to_typst, typst_string
from bearing_lib.report.blocks import flat

# The width, in digits, that fits a phone and a page.
_PHONE, _PAGE = 34, 80


class _Exporter(TemplateExporter):
    """`folder` holds the user's templates, which come before ours; `stock/NAME` is always ours."""

    template_name_in_folder: ClassVar[str]

    def __init__(self, folder: Path | None = None) -> None:
        self._folders = [*([folder] if folder else []), shipped_files.TEMPLATES]
        # Without paths and preprocessors, no Jupyter setting of this machine has a say.
        super().__init__(  # type: ignore[no-untyped-call]
            template_paths=[], default_preprocessors=[], template_file=self.template_name_in_folder
        )

    def _create_environment(self) -> Environment:
        stock = PrefixLoader({"stock": FileSystemLoader(shipped_files.TEMPLATES)})
        environment = Environment(
            loader=ChoiceLoader([FileSystemLoader(self._folders), stock]),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            optimized=False,
        )
        environment.filters["flat"] = flat
        return environment

    def _preprocess(self, nb: Any, resources: Any) -> tuple[Any, Any]:
        # Nothing changes the notebook, so it needs no copy. nbconvert's own mapping would answer to any name.
        return nb, dict(resources)

    def render(self, notebook: Any, **resources: object) -> str:
        return self.from_notebook_node(notebook, dict(resources))[0]


class HtmlExporter(_Exporter):
    template_name_in_folder = "dossier.html.j2"

    def _create_environment(self) -> Environment:
        environment = super()._create_environment()
        environment.filters |= {"mathml": _mathml, "data_uri": _data_uri, "css_string": _css_string}
        return environment


class TypstExporter(_Exporter):
    """In its templates, `{{ text }}` gives a Typst string, so users' text cannot become markup."""

    template_name_in_folder = "dossier.typ.j2"

    def _create_environment(self) -> Environment:
        environment = super()._create_environment()
        environment.finalize = _typst_value
        environment.filters |= {"typst_math": _typst_math, "breakable": _breakable}
        return environment


def _mathml(node: Node, display: bool = True) -> Markup:
    style = ' displaystyle="true"' if display else ""
    # After something, however empty, an operator that starts a piece is spaced as one and not as a sign.
    pieces = (row(("text", ""), piece) if index else piece for index, piece in enumerate(wrap(node, _PHONE)))
    return Markup("".join(f"<math{style}><mrow>{to_mathml(piece)}</mrow></math>" for piece in pieces))


def _data_uri(picture: dict[str, str]) -> str:
    if picture["format"] == "svg":
        return f"data:image/svg+xml;base64,{base64.b64encode(picture['data'].encode()).decode()}"
    return f"data:image/{picture['format']};base64,{''.join(picture['data'].split())}"


def _css_string(text: str) -> Markup:
    return Markup('"' + re.sub(r"[^\w .,-]", lambda match: f"\\{ord(match[0]):06x} ", text) + '"')


def _typst_value(value: object) -> Markup:
    if isinstance(value, Markup):
        return value
    if value is None or isinstance(value, int | float):
        return Markup(str(value).lower())
    return Markup(typst_string(str(value)))


def _typst_math(node: Node, display: bool = True) -> Markup:
    """An array of equations, between which a line may break."""
    form = "$display({})$, " if display else "${}$, "
    return Markup("(" + "".join(form.format(to_typst(piece)) for piece in wrap(node, _PAGE)) + ")")


def _breakable(text: str) -> str:
    """A very long word gets places to break, so that it cannot run off the page."""
    return re.sub(r"\S{26,}", lambda word: "\u200b".join(re.findall(".{1,8}", word[0])), text)
