"""Users' text in Markdown, CSV and XML, where it must stay text."""

import re
from collections.abc import Sequence

from bearing_lib.core.errors import printable

# Character references mean the same to every renderer, unlike backslashes, and start no link or mention.
_MARKDOWN = re.compile(
    r"[\\`*\[\]<>|~$&#!@]|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.|^[-+=](?!\d)|(?<=^\d)[.)](?= )"
)


def markdown_text(text: str) -> str:
    escaped = _MARKDOWN.sub(lambda match: f"&#{ord(match[0])};", printable(text.replace("\n", " ")))
    # Maths is looked for in the finished HTML, where only an element keeps two dollar signs apart.
    return escaped.replace("&#36;", "<span>&#36;</span>")


def markdown_table(head: Sequence[str], rows: Sequence[Sequence[str]], align: str) -> str:
    """Of cells that are Markdown already. `align` has l, c or r for each column."""
    rules = [{"r": "--:", "c": ":-:"}.get(letter, "---") for letter in align]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (head, rules, *rows))


def csv_text(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    like_formula = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
    return f"'{text}" if like_formula else text


def xml_text(text: str) -> str:
    """With what no XML file can hold spelt out."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", lambda match: ascii(match[0])[1:-1], text)
