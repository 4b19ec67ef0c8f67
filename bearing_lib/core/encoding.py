"""Detecting the encoding in which a text file was saved."""

import codecs
import re
from contextlib import suppress

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORD = re.compile(rb"[A-Za-z\xc0-\xff]*[\xc0-\xff][A-Za-z\xc0-\xff]*")
_LATIN_LETTER = re.compile(rb"[A-Za-z]")

_EAST_ASIAN = ("gbk", "cp932", "cp949", "big5")
_RUN = re.compile(r"(?<![A-Za-z])[A-Za-z]*[^\x00-\x7f][A-Za-z\x80-\uffff]*")
_SIGNS = "\u00a0°º·×±№£²³µØ½¼¾«»®©§€‰…™•–—„“”‘’"
_SIGN_IN_A_PAIR = re.compile(rf"(?!°С)[{_SIGNS}][^\0-\x7f]|[^\0-\x7f][{_SIGNS}]")
_KANJI_STARTS = "‰ŠŒŽ‘’“”•–—"
# By code page, `_POSSIBLE` matches letters that can be a word, and `_SURE` those that almost surely are.
_POSSIBLE = {
    "cp1251": re.compile(
        "[A-Za-z]*([А-ЯЁІЇЄҐЎ]+|[А-ЯЁІЇЄҐЎ]?[а-яёіїєґў]+|[кмс][А-Я][а-я]?|даН|МПа)?[A-Za-z]*"
    ),
    "cp1252": re.compile("(?!.*[À-ÿ]{3})([A-ZÀ-ÞŒŠŽ]+|[A-ZÀ-ÞŒŠŽ]?[a-zß-ÿœšž]+|[A-Za-z]*)"),
}
_SURE = {
    "cp1251": re.compile(
        "[A-Za-z]*([а-я][а-яё]*|[А-Я][а-я]{2,}|[кмс][А-Я][а-я]?|даН|МПа|[А-Я]|Со|Да|Нм)?[A-Za-z]*"
    ),
    "cp1252": re.compile("[àé]|.*[A-Za-z].*|"),
}
# Python's codecs for escapes and host names also turn bytes into text.
_NO_CHARACTER_SETS = ("idna", "punycode", "undefined", "unicode-escape", "raw-unicode-escape", "charmap")


def detect_encoding(start: bytes, *, whole: bool = True) -> str:
    """The codec for a file, judged from all its bytes or, with `whole=False`, from its first bytes."""
    if marked := marked_encoding(start):
        return marked
    if b"\0" in start[:200] and start.count(0) > 1:
        return "utf-16-le" if start[1:200:2].count(0) > start[:200:2].count(0) else "utf-16-be"
    if not _decodes(start, "utf-8", whole):
        # UTF-8 with a stray byte is damaged, and had better fail than be read as a code page.
        text = start.decode("utf-8", "replace")
        if 2 * text.count("\ufffd") >= len(text) - len(text.encode("ascii", "ignore")):
            return _code_page(start)
        if any(_decodes(start, codec, whole) for codec in _EAST_ASIAN):
            return _code_page(start)
    return "utf-8"


def marked_encoding(start: bytes) -> str | None:
    return next((codec for mark, codec in _MARKS if start.startswith(mark)), None)


def is_encoding(name: str) -> bool:
    with suppress(LookupError, ValueError):
        "".encode(name)
        return codecs.lookup(name).name not in _NO_CHARACTER_SETS
    return False


def is_garbled(start: bytes, codec: str, *, whole: bool = True) -> bool:
    """Whether the detected code page makes no words of these bytes, so that the file must be in another."""
    if codec not in ("cp1251", "cp1252"):
        return False
    runs = set(_RUN.findall(start.decode(codec, "replace")))
    odd = [run for run in runs if not _is_words(run, _POSSIBLE[codec])]
    if 2 * len(odd) > len(runs):
        return True
    odd += [run for run in runs if _SIGN_IN_A_PAIR.search(run.strip("«»“”„"))]
    japanese = odd or any(run[0] in _KANJI_STARTS for run in runs)
    # A Chinese or Korean character is two high bytes, which may well look like two letters.
    chinese = odd or not all(_is_words(run, _SURE[codec]) for run in runs)
    others = [*(["cp932"] if japanese else []), *(["gbk", "cp949", "big5"] if chinese else [])]
    return any(_decodes(start, other, whole) for other in others)


def _is_words(run: str, word: re.Pattern[str]) -> bool:
    return all(word.fullmatch(part) for part in re.split(f"[{_SIGNS}]", run))


def _decodes(start: bytes, codec: str, whole: bool) -> bool:
    try:
        codecs.getincrementaldecoder(codec)().decode(start, final=whole)
    except UnicodeDecodeError:
        return False
    return True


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
