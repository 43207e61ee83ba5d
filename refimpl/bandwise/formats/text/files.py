"""Gets the bytes of a file or of standard input, decompressed."""

from __future__ import annotations

import io
import os
import re
import sys
import zlib
from importlib import import_module
from typing import IO

from bandwise.errors import InputError

FilePath = str | os.PathLike[str]

# Offsets into a file then fit in 32 bits.
MAX_BYTES = 2_000_000_000
STANDARD_INPUT = "-"
_CHUNK = 2**20
_COMPRESSORS = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "bz2": re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)"),
    "lzma": re.compile(rb"\xfd7zXZ\x00"),
}


def display_name(path: FilePath) -> str:
    """Return what messages call the file."""
    return "standard input" if path == STANDARD_INPUT else os.fspath(path)


def read_bytes(path: FilePath) -> bytes:
    """Return a file's content, undoing gzip, bzip2 or xz. The path `-` is standard input."""
    name = display_name(path)
    if not name or "\0" in name:
        raise InputError(f"{name!r} cannot be the name of a file")
    try:
        if path == STANDARD_INPUT:
            data = _read_within_limit(sys.stdin.buffer, name)
        else:
            with open(path, "rb") as file:
                check_length(size := os.fstat(file.fileno()).st_size, name)
                data = _read_within_limit(file, name, size)
    except OSError as error:
        raise InputError(f"{name}: {error.strerror or error}") from None
    for module, magic in _COMPRESSORS.items():
        if magic.match(data):
            return _decompress(data, module, name)
    return data


def _decompress(data: bytes, module: str, name: str) -> bytes:
    from lzma import LZMAError

    try:
        with import_module(module).open(io.BytesIO(data)) as file:
            return _read_within_limit(file, name)
    except (OSError, EOFError, LZMAError, zlib.error):
        raise InputError(f"{name}: the compressed data is damaged or cut short") from None


def check_length(length: int, name: str) -> None:
    """Refuse content beyond the limit."""
    if length > MAX_BYTES:
        raise InputError(f"{name}: the content exceeds the limit of {MAX_BYTES:,} bytes")


def _read_within_limit(file: IO[bytes], name: str, expected: int = 0) -> bytes:
    chunks = [file.read(expected)] if expected else []
    length = expected
    while chunk := file.read(_CHUNK):
        chunks.append(chunk)
        check_length(length := length + len(chunk), name)
    return b"".join(chunks)
