"""MATLAB's `.mat` files up to version 7, among them SuiteSparse's with their `Problem` struct."""

from __future__ import annotations

import io
import re
import struct
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.matrices.arrays import dense_entries, sparse_entries
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.text.binary import any_failure
from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.files import check_length

MAGIC = re.compile(rb"\A(?:MATLAB|Octave)[^\n]{0,20}? MAT-file")
_HEADER_BYTES = 128
_COMPRESSED = 15
_CHUNK = 2**20
_ADJACENCY = re.compile(r"(?:.*\.)?(?:a|w|adj\w*|network|graph)", re.I)


def read(document: Document) -> Entries:
    """Read one matrix of the file. Vertices are numbered from 1, as in MATLAB."""
    from scipy.io import loadmat, whosmat

    if document.data.startswith(b"MATLAB 7.3"):
        raise document.error("this is a MATLAB 7.3 file, which is HDF5: save it with -v7")
    with any_failure(document, "MATLAB file"):
        if MAGIC.match(document.data):
            check_length(_unpacked_length(document), document.name)
        for _, shape, kind in whosmat(io.BytesIO(document.data)):
            # Each cell of these is given room before it is read.
            if kind in ("cell", "struct", "object"):
                check_length(8 * int(np.prod(shape, dtype=object)), document.name)
        variables = loadmat(io.BytesIO(document.data))
        matrices = dict(_matrices(variables, ""))
        if "Problem.A" in matrices:
            if "Problem.Zeros" in matrices and matrices["Problem.Zeros"].nnz:
                document.note("the zeros listed in Problem.Zeros are no edges")
            matrices = {"Problem.A": matrices["Problem.A"]}
        if not matrices:
            raise InputError("the file holds no matrix of numbers")
        matrix = matrices[choose_variable(document, {k: m.shape for k, m in matrices.items()})]
        convert = sparse_entries if hasattr(matrix, "tocoo") else dense_entries
        return replace(convert(matrix, document.options, base=1), format="mat")


def choose_variable(document: Document, shapes: Mapping[str, tuple[int, ...]]) -> str:
    """Return the variable to read. Square ones count, those with names such as A first."""
    names = [name for name, shape in shapes.items() if min(shape) > 1] or list(shapes)
    if not document.options.two_mode:
        names = [name for name in names if len(set(shapes[name])) == 1] or names
    name = document.choose(sorted(names, key=lambda name: not _ADJACENCY.fullmatch(name)))
    if len(shapes) > 1:
        document.note(f"read the variable {shown(name)}")
    return name


def _matrices(variables: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    """Yield the matrices of numbers, also those in the fields of a struct."""
    for name, value in variables.items():
        if name.startswith("__") or not hasattr(value, "dtype"):
            continue
        if value.dtype.names and value.size == 1:
            fields = {field: value[field].flat[0] for field in value.dtype.names}
            yield from _matrices(fields, f"{prefix}{name}.")
        elif value.dtype.kind in "biufc" and value.ndim == 2 and min(value.shape):
            yield f"{prefix}{name}", value


def _unpacked_length(document: Document) -> int:
    """Each variable may be compressed by itself, and SciPy would unpack it whatever its size."""
    data, length, at = document.data, 0, _HEADER_BYTES
    tag = struct.Struct("<II" if data[at - 2 : at] == b"IM" else ">II")
    while at + tag.size <= len(data):
        kind, size = tag.unpack_from(data, at)
        start, at = at + tag.size, at + tag.size + size
        if kind != _COMPRESSED:
            length += min(size, len(data))
            continue
        stream = zlib.decompressobj()
        for first in range(start, min(at, len(data)), _CHUNK // 64):
            length += len(stream.decompress(data[first : min(first + _CHUNK // 64, at)]))
            check_length(length, document.name)
    return length
