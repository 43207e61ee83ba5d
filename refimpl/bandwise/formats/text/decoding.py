"""Decodes text as people save it: byte-order marks, UTF-16, code pages, any line ends."""

from __future__ import annotations

import codecs
from typing import NamedTuple

from bandwise.errors import InputError
from bandwise.formats.text.files import FilePath, display_name, read_bytes

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_DOS_END_OF_FILE = "\x1a"


class Decoded(NamedTuple):
    """Text whose lines end in LF, and whether its code page had to be guessed."""

    text: str
    guessed: bool


def read_text(path: FilePath, encoding: str | None = None) -> str:
    """Return the text of a file, compressed or not, or of standard input for `-`."""
    return decode(read_bytes(path), display_name(path), encoding).text


def decode(data: bytes, name: str, encoding: str | None = None) -> Decoded:
    """Decode the content of the file called `name`.

    A byte-order mark decides, then `encoding`. Without either, the text is UTF-16 if its zero
    bytes say so, else UTF-8 if it is valid as such, else Windows-1252.
    """
    marked = next((codec for mark, codec in _MARKS.items() if data.startswith(mark)), None)
    stated = marked or encoding or _unmarked_utf16(data)
    guessed = False
    try:
        text = data.decode(stated or "utf-8")
    except LookupError:
        raise InputError(f"there is no text encoding called {stated!r}") from None
    except UnicodeError as error:
        if stated:
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise InputError(f"{name}, line {line}: the text is not valid {stated}") from None
        text, guessed = _windows_1252(data), True
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"{name}, line {line}: a zero byte, so this is binary data and not text")
    if "\r" in text:
        # CR CR LF is what Python's csv module writes on Windows to a file opened as text.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return Decoded(text.replace("\ufeff", "").removesuffix(_DOS_END_OF_FILE), guessed)


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits, separators and line ends all have a zero high byte, which gives UTF-16 away."""
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if len(data) % 2 or max(even, odd) <= max(4 * min(even, odd), len(data[:4096]) // 32):
        return None
    codec = "utf-16-be" if even > odd else "utf-16-le"
    return codec if "\n".encode(codec) in data or b"\n" not in data else None


def _windows_1252(data: bytes) -> str:
    """Decode all of the text, or only the stray bytes in what is mostly UTF-8."""
    # The five bytes that the code page leaves undefined stay distinct, as control codes.
    table = [bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256)]
    valid, mixed = data.decode(errors="ignore"), data.decode(errors="surrogateescape")
    if len(valid) - len(valid.encode("ascii", "ignore")) > len(mixed) - len(valid):
        return mixed.translate({0xDC00 + byte: table[byte] for byte in range(128, 256)})
    return data.decode("latin-1").translate(table)
