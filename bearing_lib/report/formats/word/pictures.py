"""Pictures as PNG, drawn by Typst with the PDF's fonts. Not every Word or LibreOffice shows an SVG."""

import hashlib
import io
from pathlib import Path

import typst
from docx.shared import Length, Pt
from docx.text.paragraph import Paragraph

from bearing_lib.errors import BuildError
from bearing_lib.formula.writers import typst_string
from bearing_lib.messages import Message
from bearing_lib.report.blocks import Block, picture_bytes
from bearing_lib.report.escaping import xml_text
from bearing_lib.report.formats.compiler import compiler_for
from bearing_lib.report.formats.content import Content
from bearing_lib.report.formats.word.styles import TEXT_WIDTH

_DOTS_PER_INCH = 250
_PAGE = """#set page(width: auto, height: auto, margin: 0pt)
#context {{
  let picture = image({file})
  let size = measure(picture)
  scale(100% * calc.min(1, {width}pt / size.width, {height}pt / size.height), reflow: true, picture)
}}"""

# As in the HTML. One that falls short is hollow.
_BAR = """<svg xmlns="http://www.w3.org/2000/svg" width="60pt" height="8pt" viewBox="0 0 90 12" stroke="#111">
<path d="M0 6H90" stroke-width="0.5"/><rect x="0.5" y="3" width="{length:.1f}" height="6" fill="{fill}"/>
<path d="M{mark:.1f} 0v12" stroke-width="2"/></svg>"""


class Pictures:
    def __init__(self, content: Content, root: Path) -> None:
        self._root, self._compiler = root, compiler_for(content, root)

    def add_bar(self, paragraph: Paragraph, bar: Block) -> None:
        svg = _BAR.format(
            length=89 * bar["length"], mark=89 * bar["mark"], fill="#999" if bar["met"] else "#fff"
        )
        name = f"bar-{hashlib.sha256(svg.encode()).hexdigest()}.svg"
        self.add(paragraph, {"file": name, "format": "svg", "data": svg}, "", Pt(7))

    def add(self, paragraph: Paragraph, picture: Block, description: str, most_height: Length) -> None:
        (self._root / picture["file"]).write_bytes(picture_bytes(picture))
        main = self._root / f"{picture['file']}.typ"
        main.write_text(
            _PAGE.format(file=typst_string(picture["file"]), width=TEXT_WIDTH.pt, height=most_height.pt)
        )
        try:
            png = self._compiler.compile(main, root=self._root, format="png", ppi=_DOTS_PER_INCH)
        except typst.TypstError as error:
            raise BuildError(Message("build.word-picture", name=description, detail=error.message)) from None
        assert isinstance(png, bytes)
        dots = int.from_bytes(png[16:20])
        shape = paragraph.add_run().add_picture(io.BytesIO(png), width=Pt(72 * dots / _DOTS_PER_INCH))
        # LibreOffice would otherwise leave a gap, and push a full-width picture into the margin.
        shape._inline.attrib.update({"distL": "0", "distR": "0"})
        shape._inline.docPr.set("descr", xml_text(description))
