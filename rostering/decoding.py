"""Bytes to text, in the one place that every reader uses."""

import codecs

from charset_normalizer import from_bytes

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def is_workbook(content: bytes) -> bool:
    """Whether this is a zip (xlsx, ods) or a compound document (xls)."""
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def decode(content: bytes) -> str:
    """The text of a file, with every kind of line end turned into a newline."""
    return _text(content).replace("\r\n", "\n").replace("\r", "\n")


def _text(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    if b"\0" not in content:
        try:
            return content.decode()
        except UnicodeDecodeError:
            pass
    guess = from_bytes(content).best()
    return content.decode("cp1252", errors="replace") if guess is None else str(guess)
