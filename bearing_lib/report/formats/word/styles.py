"""The page and the styles. Word's own names are kept, so that pasted text takes on its new home's look."""

from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

TEXT_WIDTH = Mm(170)
# The most that a picture may take of the page's height.
TEXT_HEIGHT = Mm(190)
FONT, MONOSPACE = "Times New Roman", "Courier New"

# Size, space before and space after, in points.
_SIZES = {
    "Normal": (11, 0, 6),
    "Title": (20, 0, 8),
    "Subtitle": (11, 6, 4),
    "Heading 1": (14, 16, 6),
    "Heading 2": (12, 12, 4),
    "Heading 3": (11, 10, 3),
    "TOC Heading": (14, 16, 6),
    "toc 1": (11, 0, 2),
    "Caption": (10, 6, 4),
    "Footer": (8, 0, 0),
    "Table Text": (9, 1.5, 1.5),
    "Line": (10, 8, 2),
    "Equation": (10, 0, 3),
    "Remark": (9, 0, 2),
    "Listing": (8, 3, 6),
    "Picture": (11, 6, 0),
}
_BOLD = ("Title", "Heading 1", "Heading 2", "Heading 3", "TOC Heading")
_LOCALES = {"en": "en-GB", "ru": "ru-RU"}


def prepare(document: Document, language: str) -> None:
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = map(Mm, (22, 18, 18, 22))
    styles: Any = document.styles
    for name, (size, before, after) in _SIZES.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        font, spacing = styles[name].font, styles[name].paragraph_format
        # The theme's fonts would win over a named one.
        for unwanted in styles[name].element.xpath("w:rPr/w:rFonts | w:rPr/w:spacing | w:pPr/w:pBdr"):
            unwanted.getparent().remove(unwanted)
        font.name, font.size = MONOSPACE if name == "Listing" else FONT, Pt(size)
        font.bold, font.italic, font.color.rgb = name in _BOLD, name == "Heading 3", RGBColor(0, 0, 0)
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
    for name in ("Line", "Picture", "TOC Heading"):
        styles[name].paragraph_format.keep_with_next = True
    for name in ("Equation", "Remark"):
        styles[name].paragraph_format.left_indent = Mm(10)
    styles["Picture"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    styles["Footer"].paragraph_format.tab_stops.clear_all()
    styles["Footer"].paragraph_format.tab_stops.add_tab_stop(TEXT_WIDTH, WD_TAB_ALIGNMENT.RIGHT)
    styles["Line"].paragraph_format.left_indent = Mm(10)
    styles["Line"].paragraph_format.first_line_indent = Mm(-10)
    styles["Normal"].element.get_or_add_rPr().append(OxmlElement("w:lang", {qn("w:val"): _LOCALES[language]}))
    # Or Word would open it in its mode for old files.
    for setting in document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")
