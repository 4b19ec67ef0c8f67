"""Text as people type it: control characters, look-alike letters and misspelt words."""

import re
from collections.abc import Collection
from difflib import SequenceMatcher, get_close_matches

from bearing_lib.core.messages import Message

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_AS_LATIN = str.maketrans("АВЕКМНОРСТХУаекорсху", "ABEKMHOPCTXYaekopcxy")


def control_character(text: str) -> str | None:
    """The code of the first control or direction character. Tabs and line feeds are text."""
    found = _CONTROL.search(text)
    return f"U+{ord(found[0]):04X}" if found else None


def as_latin(text: str) -> str:
    """The same to the eye, whichever keyboard typed it."""
    return text.translate(_AS_LATIN)


_LEAST_LIKENESS = 0.7
_LEAST_LIKENESS_OF_WORDS = 0.5


def nearest(word: str, choices: Collection[str]) -> str | None:
    """The choice of which it is a misspelling. One that names something else would be a harmful hint."""
    plain = {_plain(choice): choice for choice in choices}
    typed = _plain(word)
    close = get_close_matches(typed, plain, cutoff=_LEAST_LIKENESS)
    return next((plain[choice] for choice in close if _is_slip(typed, choice)), None)


def _plain(word: str) -> str:
    return re.sub(r"[\s-]+", "_", as_latin(word).lower())


def _is_slip(typed: str, choice: str) -> bool:
    if typed.replace("_", "") == choice.replace("_", ""):
        return True
    # Another digit makes another quantity, and a further word another bearing.
    ours, theirs = choice.split("_"), typed.split("_")
    if re.findall(r"\d+", typed) not in ([], re.findall(r"\d+", choice)) or len(theirs) > len(ours):
        return False
    if len(theirs) < len(ours) and "thrust" in set(ours) - set(theirs):
        return False
    likeness = (max(SequenceMatcher(None, word, own).ratio() for own in ours) for word in theirs)
    return min(likeness) >= _LEAST_LIKENESS_OF_WORDS


def not_among(word: str, choices: Collection[str]) -> Message:
    if suggestion := nearest(word, choices):
        return Message("input.misspelt-choice", value=word, suggestion=suggestion, choices=list(choices))
    return Message("input.unknown-choice", value=word, choices=list(choices))


def look_alike(name: str, names: Collection[str]) -> str:
    """The one of `names` that differs from it only by keyboard, or else the name itself."""
    alike = [other for other in names if as_latin(other) == as_latin(name)]
    return alike[0] if len(alike) == 1 else name


def is_rating_at_90(name: str) -> bool:
    """Timken's C90 and Ca90, which hold for 90 million revolutions."""
    return bool(re.search(r"(?<![^\W_])C[ar]?[\s_(]*90(?!\d)", as_latin(name), re.IGNORECASE))
