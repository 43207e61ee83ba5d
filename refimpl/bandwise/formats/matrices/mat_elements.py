"""The variables in a MAT-file of version 5 to 7, as MathWorks' "MAT-File Format" lays them out.

SciPy's reader is not used: on a damaged or deeply nested file it crashes the interpreter.
"""

from __future__ import annotations

import math
import struct
import zlib
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bandwise.formats.text.document import Document
from bandwise.formats.text.files import check_length

MAX_DEPTH = 100
_HEADER_BYTES = 128
_CHUNK = 2**14
# The types of elements. Those from 16 on hold text.
_DTYPES = {
    1: "i1",
    2: "u1",
    3: "i2",
    4: "u2",
    5: "i4",
    6: "u4",
    7: "f4",
    9: "f8",
    12: "i8",
    13: "u8",
}
_DTYPES |= {16: "u1", 17: "u2", 18: "u4"}
_ARRAY, _COMPRESSED = 14, 15
# The classes of arrays, and their flags.
_STRUCT, _OBJECT, _SPARSE, _NUMERIC, _OPAQUE = 2, 3, 5, range(6, 16), 17
_COMPLEX, _LOGICAL = 0x800, 0x200


class _Element(NamedTuple):
    type: int
    data: memoryview


def matrices(document: Document) -> Iterator[tuple[str, Any]]:
    """Yield each matrix of numbers with its name, also those in the fields of a struct.

    Raises:
        ValueError: Some part of the file is damaged.
    """
    marker = document.data[_HEADER_BYTES - 2 : _HEADER_BYTES]
    if marker not in (b"IM", b"MI"):
        raise ValueError("the header is damaged or cut short")
    reader, length = _Reader("<" if marker == b"IM" else ">"), 0
    for element in reader.elements(memoryview(document.data)[_HEADER_BYTES:]):
        if element.type == _COMPRESSED:
            stream, unpacked = zlib.decompressobj(), bytearray()
            for start in range(0, len(element.data), _CHUNK):
                unpacked += stream.decompress(element.data[start : start + _CHUNK])
                check_length(length + len(unpacked), document.name)
            length += len(unpacked)
            (element,) = reader.elements(memoryview(unpacked))
        yield from reader.array(element, None, 0)


class _Reader(NamedTuple):
    byte_order: str

    def elements(self, data: memoryview) -> Iterator[_Element]:
        at = 0
        while at + 8 <= len(data):
            kind, size = struct.unpack_from(f"{self.byte_order}II", data, at)
            if kind >> 16:  # Up to four bytes stand in the tag itself.
                kind, size, start, at = kind & 0xFFFF, kind >> 16, at + 4, at + 8
            else:
                start, at = at + 8, at + 8 + size + (kind != _COMPRESSED) * (-size % 8)
            if kind not in _DTYPES and kind not in (_ARRAY, _COMPRESSED):
                raise ValueError(f"there is no element of type {kind}")
            if start + size > min(at, len(data)):
                raise ValueError("an element is cut short")
            yield _Element(kind, data[start : start + size])

    def numbers(self, element: _Element) -> NDArray[Any]:
        if element.type not in _DTYPES:
            raise ValueError("an array lacks its numbers")
        dtype = _DTYPES[element.type]
        return np.frombuffer(element.data, self.byte_order + dtype).astype(dtype)

    def array(self, element: _Element, name: str | None, depth: int) -> Iterator[tuple[str, Any]]:
        """A variable has its own name. What is called "" is checked, and not yielded."""
        if element.type != _ARRAY:
            raise ValueError("expected an array")
        if depth > MAX_DEPTH:
            raise ValueError(f"cells and structs may nest {MAX_DEPTH} deep")
        if not element.data:
            return
        flagged, sizes, named, *parts = self.elements(element.data)
        flags = int(self.numbers(flagged)[0])
        if (kind := flags & 0xFF) >= _OPAQUE:
            return  # MATLAB's tables, strings and graphs, whose layout is not published.
        shape = tuple(map(int, self.numbers(sizes)))
        if min(shape) < 0 or not kind:
            raise ValueError("an array has no class, or a negative size")
        name = bytes(named.data).decode("latin-1") if name is None else name
        if kind == _SPARSE or kind in _NUMERIC:
            matrix = (self.sparse if kind == _SPARSE else self.full)(parts, shape, flags)
            if name and len(shape) == 2 and min(shape):
                yield name, matrix
            return
        inner = [part for part in parts if part.type == _ARRAY]
        names = [""] * len(inner)
        if name and kind in (_STRUCT, _OBJECT) and math.prod(shape) == 1:
            names = [f"{name}.{field}" for field in self.fields(parts[kind == _OBJECT :])]
        for part, field in zip(inner, names, strict=True):
            yield from self.array(part, field, depth + 1)

    def fields(self, parts: list[_Element]) -> list[str]:
        step, names = int(self.numbers(parts[0])[0]), bytes(parts[1].data).decode("latin-1")
        return [names[at : at + step].partition("\0")[0] for at in range(0, len(names), step or 1)]

    def values(self, parts: list[_Element], flags: int) -> NDArray[Any]:
        if len(parts) != (2 if flags & _COMPLEX else 1):
            raise ValueError("an array lacks its numbers")
        real, *imaginary = map(self.numbers, parts)
        return real + 1j * imaginary[0] if imaginary else real

    def full(self, parts: list[_Element], shape: tuple[int, ...], flags: int) -> NDArray[Any]:
        return self.values(parts, flags).reshape(shape, order="F")

    def sparse(self, parts: list[_Element], shape: tuple[int, ...], flags: int) -> Any:
        from scipy.sparse import coo_array

        rows, pointers = (self.numbers(part).astype(np.int64) for part in parts[:2])
        count = int(pointers[-1])
        if (
            len(pointers) != shape[1] + 1
            or pointers[0]
            or count > len(rows)
            or (np.diff(pointers) < 0).any()
        ):
            raise ValueError("the pointers of a sparse matrix are damaged")
        columns = np.repeat(np.arange(shape[1]), np.diff(pointers))
        # MATLAB gives truth values a byte each, whatever type it declares.
        bytewise = flags & _LOGICAL and len(parts[2].data) < 8 * count
        values = self.values([_Element(2, parts[2].data)] if bytewise else parts[2:], flags)
        return coo_array((values[:count], (rows[:count], columns)), shape=shape)
