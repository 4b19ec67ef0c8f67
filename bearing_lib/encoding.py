"""The encoding of a text file, as people save them."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORD = re.compile(rb"[A-Za-z\xc0-\xff]*[\xc0-\xff][A-Za-z\xc0-\xff]*")
_LATIN_LETTER = re.compile(rb"[A-Za-z]")


def detect_encoding(start: bytes, *, whole: bool = True) -> str:
    """The codec for a file, from all its bytes or, with `whole=False`, from its first ones."""
    for mark, codec in _MARKS:
        if start.startswith(mark):
            return codec
    if b"\0" in start[:200]:
        return "utf-16-le" if start[1:200:2].count(0) > start[:200:2].count(0) else "utf-16-be"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start, final=whole)
    except UnicodeDecodeError:
        # UTF-8 with a stray byte is damaged, and had better fail than be read as a code page.
        text = start.decode("utf-8", "replace")
        if 2 * text.count("\ufffd") >= len(text) - len(text.encode("ascii", "ignore")):
            return _code_page(start)
    return "utf-8"


def _code_page(data: bytes) -> str:
    # Statistical detectors misjudge a file whose only Russian is a unit. Here the shape of the words
    # decides: Russian ones are all high bytes, while Western ones mix them with ASCII letters.
    russian = western = 0
    for word in _WORD.findall(data):
        high = len(_LATIN_LETTER.sub(b"", word))
        if word in (b"\xd7", b"\xd8", b"\xe0"):  # ×, Ø and à stand alone in Western text
            western += 1
        elif high == len(word) or high > 3:
            russian += high
        else:
            western += high
    return "cp1251" if russian and russian >= western else "cp1252"
