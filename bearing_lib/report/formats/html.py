"""The dossier as one HTML file that needs no network, by an nbconvert exporter with our Jinja2 templates."""

import base64
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, ClassVar, Self

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader, StrictUndefined, TemplateError
from markupsafe import Markup
from nbconvert.exporters.templateexporter import TemplateExporter

from bearing_lib.core import shipped_files
from bearing_lib.core.errors import BuildError
from bearing_lib.core.messages import Message
from bearing_lib.formula.notation import Node, linked, row, to_mathml, wrap
from bearing_lib.report.blocks import flat
from bearing_lib.report.compose import Content

_MEDIA_TYPES = {
    ".json": "application/json",
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
    ".csv": "text/csv",
}
# The width, in digits, that fits a phone.
_PHONE_WIDTH = 34


def write(content: Content) -> bytes:
    return _HtmlExporter.render(content).encode()


class Exporter(TemplateExporter):
    """Templates in the user's `folder` override the stock templates, which remain as `stock/NAME`."""

    template_name_in_folder: ClassVar[str]

    def __init__(self, folder: Path | None = None) -> None:
        self._folders = [*([folder] if folder else []), shipped_files.TEMPLATES]
        # Without paths and preprocessors, this machine's Jupyter settings cannot affect the output.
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
        # Nothing changes the notebook, so it needs no copy. nbconvert's mapping would hide undefined names.
        return nb, dict(resources)

    @classmethod
    @cache
    def _stock(cls) -> Self:
        return cls()

    @classmethod
    def render(cls, content: Content) -> str:
        exporter = cls(content.templates) if content.templates else cls._stock()
        blocks = [block for cell in content.cells for block in cell]
        resources = {
            "blocks": content.cells,
            "page": content.page,
            "headings": [block for block in blocks if block["kind"] == "heading" and block["numbered"]],
            "attachments": [
                (file, _MEDIA_TYPES.get(Path(file).suffix, "application/octet-stream"))
                for file in content.attachments
            ],
        }
        try:
            return exporter.from_notebook_node(content.notebook, resources)[0]
        except TemplateError as error:
            place = filter(None, (getattr(error, "name", None), getattr(error, "lineno", None)))
            detail = ": ".join(map(str, [*place, error]))
            raise BuildError(Message("build.template-failed", detail=detail)) from None


class _HtmlExporter(Exporter):
    template_name_in_folder = "dossier.html.j2"

    def _create_environment(self) -> Environment:
        environment = super()._create_environment()
        environment.filters |= {"mathml": _mathml, "data_uri": _data_uri, "css_string": _css_string}
        return environment


def _mathml(node: Node, display: bool = True, links: Mapping[str, str] | None = None) -> Markup:
    style = ' displaystyle="true"' if display else ""
    # Empty text before each later piece makes a leading + or − an operator, which is spaced unlike a sign.
    pieces = (
        row(("text", ""), piece) if index else piece for index, piece in enumerate(wrap(node, _PHONE_WIDTH))
    )
    written = (to_mathml(linked(piece, links) if links else piece) for piece in pieces)
    return Markup("".join(f"<math{style}><mrow>{piece}</mrow></math>" for piece in written))


def _data_uri(picture: dict[str, str]) -> str:
    if picture["format"] == "svg":
        return f"data:image/svg+xml;base64,{base64.b64encode(picture['data'].encode()).decode()}"
    return f"data:image/{picture['format']};base64,{''.join(picture['data'].split())}"


def _css_string(text: str) -> Markup:
    return Markup('"' + re.sub(r"[^\w .,-]", lambda match: f"\\{ord(match[0]):06x} ", text) + '"')
