"""The whole file, with the same bytes each time."""

import datetime
import io
import tempfile
import zipfile
from pathlib import Path

import docx
from docx.document import Document

from bearing_lib.report.escaping import xml_text
from bearing_lib.report.formats.content import Content
from bearing_lib.report.formats.word.body import Body
from bearing_lib.report.formats.word.pictures import Pictures
from bearing_lib.report.formats.word.styles import prepare
from bearing_lib.report.formats.word.text import add_text, begin_field, end_field

_LONGEST_PROPERTY = 255


def write(content: Content) -> bytes:
    document = docx.Document()
    prepare(document, content.page["language"])
    _describe(document, content)
    _footer(document, content)
    with tempfile.TemporaryDirectory(dir=content.scratch) as root:
        Body(document, content, Pictures(content, Path(root))).write()
    saved = io.BytesIO()
    document.save(saved)
    return _without_times(saved)


def _describe(document: Document, content: Content) -> None:
    properties, page = document.core_properties, content.page
    properties.title, properties.language = xml_text(page["title"])[:_LONGEST_PROPERTY], page["language"]
    properties.author, properties.comments = "", page["words"]["word_copy"]
    properties.created = properties.modified = datetime.datetime.fromisoformat(content.date or "1970-01-01")
    # The template's picture of an empty page.
    relations = document.part.package.rels
    for key in [key for key, relation in relations.items() if relation.reltype.endswith("/thumbnail")]:
        del relations[key]


def _footer(document: Document, content: Content) -> None:
    paragraph, words = document.sections[0].footer.paragraphs[0], content.page["words"]
    add_text(paragraph, [f"{content.page['stamp']} · {words['word_stamp']}\t{words['page']} "])
    begin_field(paragraph, "PAGE")
    add_text(paragraph, ["1"])
    end_field(paragraph)


def _without_times(saved: io.BytesIO) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name)
            # It would otherwise say whether Windows wrote it.
            entry.create_system = 0
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
    return packed.getvalue()
