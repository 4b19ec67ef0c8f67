import numpy as np
import openpyxl
import pytest

from bearing_lib.core.errors import InputError, Problem
from bearing_lib.core.key_paths import key_name
from bearing_lib.model.fields import TableFile
from bearing_lib.reading.catalogue import read_catalogue
from bearing_lib.reading.load_table import LoadTable


def in_case(message, path):
    return Problem(message, "case.yaml", 1, key_name(path))


class Tables:
    """Writes a table, given as text, bytes or a path, and reads it."""

    def __init__(self, folder):
        self.folder = folder

    def file(self, content):
        if not isinstance(content, str | bytes):
            return content
        path = self.folder / "table.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def workbook(self, formats=None, **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        for place, code in (formats or {}).items():
            book.worksheets[0][place].number_format = code
        book.save(self.folder / "table.xlsx")
        return self.folder / "table.xlsx"

    def open(self, content, supports=(), russian=False, **spec):
        spec = TableFile(file="table", **spec)
        return LoadTable(self.file(content), spec, supports=supports, russian=russian, problem=in_case)

    def loads(self, content, **options):
        """The chunks joined, as lists."""
        table = self.open(content, **options)
        chunks = [vars(chunk) | chunk.inputs | {"inputs": None} for chunk in table.chunks()]
        keys = [key for key, value in chunks[0].items() if value is not None]
        joined = {key: np.concatenate([chunk[key] for chunk in chunks], axis=-1).tolist() for key in keys}
        return joined | {"kind": table.kind}

    def catalogue(self, content, **spec):
        return read_catalogue(self.file(content), TableFile(file="table", **spec), problem=in_case)

    def mistakes(self, content, read=None, **options):
        """Each mistake as its entry, row and column."""
        with pytest.raises(InputError) as caught:
            (read or self.loads)(content, **options)
        return self._listed(caught.value.problems)

    def faults(self, content, **spec):
        """Likewise those of a catalogue's rows."""
        faults = self.catalogue(content, **spec).faults
        return self._listed([problem for index in sorted(faults) for problem in faults[index]])

    def _listed(self, problems):
        for problem in problems:
            for language in ("en", "ru"):
                assert problem.message.text(language)
                assert problem.message.remedy(language)
        return [(problem.message.key.partition(".")[2], problem.line, problem.key) for problem in problems]


@pytest.fixture
def tables(tmp_path):
    return Tables(tmp_path)
