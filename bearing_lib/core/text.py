"""Users' text: finding look-alike letters and misspelt words, and escaping it for Markdown, CSV and XML."""

import re
from collections.abc import Collection, Sequence
from difflib import SequenceMatcher, get_close_matches

from bearing_lib.core.errors import printable
from bearing_lib.core.messages import Message

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_AS_LATIN = str.maketrans("АВЕКМНОРСТХУаекорсху", "ABEKMHOPCTXYaekopcxy")
_LEAST_LIKENESS = 0.7
_LEAST_LIKENESS_OF_WORDS = 0.5
# Character references mean the same to every renderer, unlike backslashes, and start no link or mention.
_MARKDOWN = re.compile(
    r"[\\`*\[\]<>|~$&#!@]|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.|^[-+=](?!\d)|(?<=^\d)[.)](?= )"
)


def control_character(text: str) -> str | None:
    """The code of the first control or direction character. Tabs and line feeds are text."""
    found = _CONTROL.search(text)
    return f"U+{ord(found[0]):04X}" if found else None


def as_latin(text: str) -> str:
    """Replace the Cyrillic letters that look like Latin letters by those Latin letters."""
    return text.translate(_AS_LATIN)


def nearest(word: str, choices: Collection[str]) -> str | None:
    """The choice of which `word` is a misspelling. A choice that means something else is never suggested."""
    plain = {_plain(choice): choice for choice in choices}
    typed = _plain(word)
    close = get_close_matches(typed, plain, cutoff=_LEAST_LIKENESS)
    return next((plain[choice] for choice in close if _is_misspelling(typed, choice)), None)


def _plain(word: str) -> str:
    return re.sub(r"[\s-]+", "_", as_latin(word).lower())


def _is_misspelling(typed: str, choice: str) -> bool:
    if typed.replace("_", "") == choice.replace("_", ""):
        return True
    # Another digit makes another quantity, and a further word another bearing.
    wanted, given = choice.split("_"), typed.split("_")
    if re.findall(r"\d+", typed) not in ([], re.findall(r"\d+", choice)) or len(given) > len(wanted):
        return False
    if len(given) < len(wanted) and "thrust" in set(wanted) - set(given):
        return False
    likeness = (max(SequenceMatcher(None, word, part).ratio() for part in wanted) for word in given)
    return min(likeness) >= _LEAST_LIKENESS_OF_WORDS


def not_among(word: str, choices: Collection[str]) -> Message:
    if suggestion := nearest(word, choices):
        return Message("input.misspelt-choice", value=word, suggestion=suggestion, choices=list(choices))
    return Message("input.unknown-choice", value=word, choices=list(choices))


def look_alike(name: str, names: Collection[str]) -> str:
    """The only entry of `names` that looks like `name` in Latin or Cyrillic letters, or else `name`."""
    alike = [other for other in names if as_latin(other) == as_latin(name)]
    return alike[0] if len(alike) == 1 else name


def is_rating_at_90(name: str) -> bool:
    """Whether the name is Timken's C90 or Ca90, a rating for 90 million revolutions."""
    return bool(re.search(r"(?<![^\W_])C[ar]?[\s_(]*90(?!\d)", as_latin(name), re.IGNORECASE))


def markdown_text(text: str) -> str:
    escaped = _MARKDOWN.sub(lambda match: f"&#{ord(match[0])};", printable(text.replace("\n", " ")))
    # Maths is looked for in the finished HTML, where only an element keeps two dollar signs apart.
    return escaped.replace("&#36;", "<span>&#36;</span>")


def markdown_table(head: Sequence[str], rows: Sequence[Sequence[str]], align: str) -> str:
    """A table of cells that are Markdown already. `align` has l, c or r for each column."""
    rules = [{"r": "--:", "c": ":-:"}.get(letter, "---") for letter in align]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (head, rules, *rows))


def csv_text(text: str) -> str:
    """Put an apostrophe before text that starts like a formula, which a spreadsheet would run."""
    like_formula = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
    return f"'{text}" if like_formula else text


def xml_text(text: str) -> str:
    """Replace the characters that XML cannot hold by their escape sequences."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", lambda match: ascii(match[0])[1:-1], text)
