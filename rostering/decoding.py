"""Bytes to text, in the one place that every reader uses."""

import codecs
import re

from charset_normalizer import from_bytes

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# On a few names, statistics guess badly. A page fits if what it gives are the letters of one language.
_ALPHABETS = {
    "cp1252": (
        "äöüßé",
        "àâçéèêëîïôùûüœ",
        "áéíóúñüºª¿¡",
        "áàâãçéêíóôúºª",
        "æøåäöéü",
        "àèéìòù",
        "éëïöüèá",
        "áðéíóúýþæö",
    ),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("çğıİöşüâ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž"),
}
# Pages of two bytes a character, each with the first bytes of its everyday characters.
_EVERYDAY = {
    "cp949": (*range(0xA1, 0xA4), *range(0xB0, 0xC9)),
    "gb2312": (*range(0xA1, 0xA4), *range(0xB0, 0xD8)),
    "cp932": range(0x81, 0x99),
    "cp950": range(0xA1, 0xC7),
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp949", "gb18030", "cp932", "cp950"]
_PUNCTUATION = set("\xa0–—‘’“”„…€£°·•§«»½×")


def is_workbook(content: bytes) -> bool:
    """Whether this is a zip (xlsx, ods) or a compound document (xls)."""
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def decode(content: bytes) -> str:
    """The text of a file, with every kind of line end turned into a newline."""
    return _text(content).replace("\r\n", "\n").replace("\r", "\n")


def guessed_encoding(content: bytes) -> str | None:
    """The legacy code page that the text is taken to be in, or None if it is Unicode."""
    if is_workbook(content) or _unicode_encoding(content):
        return None
    in_words = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", content))) > len(re.findall(rb"[\x80-\xff]", content)) / 3
    touches_latin = re.search(rb"[a-z]{2}[\x80-\xff]|[^\x80-\xff][A-Za-z][\x80-\xff]+[a-z]{2}", content)
    if (in_words or not touches_latin) and (page := next((p for p in _EVERYDAY if _is_everyday(content, p)), None)):
        return "gb18030" if page == "gb2312" else page
    if in_words and (guess := from_bytes(content, cp_isolation=_OTHER_SCRIPTS).best()):
        return guess.encoding
    return min(_ALPHABETS, key=lambda page: _strangeness(content, page))


def _text(content: bytes) -> str:
    encoding = _unicode_encoding(content) or guessed_encoding(content) or "cp1252"
    return content.decode(encoding, errors="replace").lstrip("\ufeff")


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[::2].count(0), content[1::2].count(0)
    if abs(even - odd) > len(content) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        content.decode()
    except UnicodeDecodeError:
        beyond_ascii = [each for each in content.decode(errors="replace") if not each.isascii()]
        if beyond_ascii.count("\ufffd") > len(beyond_ascii) / 4:  # Fewer are stray bytes in UTF-8.
            return None
    return "utf-8"


def _strangeness(content: bytes, page: str) -> tuple[int, int]:
    """How many characters are no letters at all in this page, and how many lie outside its likeliest language."""
    text = re.sub("õ(?=e)", "ã", content.decode(page, errors="replace"))  # Portuguese has õ only there.
    found = {each for each in text if not each.isascii()} - _PUNCTUATION
    alphabets = [set(letters + letters.upper()) for letters in _ALPHABETS[page]]
    foreign = min(len(found - letters) for letters in alphabets)
    is_usual = page == "cp1252" and found.isdisjoint("ðþýÐÞÝ")  # A ward may well have one name from abroad.
    return len(found.difference(*alphabets)), foreign // 2 if is_usual else foreign


def _is_everyday(content: bytes, page: str) -> bool:
    try:
        codes = [each.encode(page) for each in set(content.decode(page)) if not each.isascii()]
    except UnicodeError:
        return False
    everyday = [code for code in codes if code[0] in _EVERYDAY[page] and (page != "cp949" or code[-1] > 0xA0)]
    return len(everyday) >= 0.9 * len(codes)
