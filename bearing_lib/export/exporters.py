"""The classes that nbconvert finds. It loads every exporter to list them, so they import their work late."""

import tempfile
from pathlib import Path
from typing import Any, ClassVar

from nbconvert.exporters.exporter import Exporter
from nbconvert.utils.exceptions import ConversionException
from traitlets import Bool, default

from bearing_lib.core.errors import BearingError
from bearing_lib.report.formats import HTML, PDF, WORD, Format


class BearingExporter(Exporter):
    form: ClassVar[Format]

    allow_code = Bool(False, help="Run the templates that the case names.").tag(config=True)

    @default("file_extension")
    def _suffix(self) -> str:
        return self.form.suffix

    def from_notebook_node(self, nb: Any, resources: Any = None, **kw: Any) -> tuple[Any, Any]:
        from bearing_lib.export.content import exported_content
        from bearing_lib.report.render import write

        # Jupyter's server marks the cells that its user has run or trusted. No file can bring these marks.
        is_trusted = all(cell.metadata.get("trusted") for cell in nb.cells if cell.cell_type == "code")
        notebook, resources = super().from_notebook_node(nb, resources, **kw)
        resources["output_extension"] = self.form.suffix
        folder = Path(resources["metadata"].get("path") or "")
        try:
            with tempfile.TemporaryDirectory(prefix="bearing-") as scratch:
                content = exported_content(notebook, folder, Path(scratch), self.allow_code or is_trusted)
                written = write(content, self.form)
        except BearingError as error:
            raise ConversionException(str(error)) from None
        return written.decode() if self.form is HTML else written, resources


class HtmlExporter(BearingExporter):
    form, output_mimetype, export_from_notebook = HTML, "text/html", "Bearing HTML"


class PdfExporter(BearingExporter):
    form, output_mimetype, export_from_notebook = PDF, "application/pdf", "Bearing PDF"


class WordExporter(BearingExporter):
    form, export_from_notebook = WORD, "Bearing Word"
    output_mimetype = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
