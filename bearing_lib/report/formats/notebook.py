"""The executed notebook itself."""

import nbformat

from bearing_lib.report.formats.content import Content


def write(content: Content) -> bytes:
    return f"{nbformat.v4.writes(content.notebook, split_lines=True)}\n".encode()
