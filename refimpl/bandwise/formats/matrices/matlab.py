"""MATLAB's `.mat` files up to version 7, among them SuiteSparse's with their `Problem` struct."""

from __future__ import annotations

import io
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from bandwise.errors import InputError
from bandwise.formats.matrices import mat_elements
from bandwise.formats.matrices.arrays import dense_entries, sparse_entries
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.text.binary import any_failure
from bandwise.formats.text.document import Document, shown

# Version 4 has no mark. It opens with a type, two sizes, a complex flag and the length of a name.
_VERSION_4 = re.compile(
    rb"(?s)\A(?:[\0-\x34]\0\0\0.{8}[\0\1]\0\0\0[\2-\x40]\0\0\0"
    rb"|\0\0[\3\4].{9}\0\0\0[\0\1]\0\0\0[\2-\x40])[A-Za-z]"
)
MAGIC = re.compile(rb"(?s)\A(?:MATLAB|Octave)[^\n]{0,20}? MAT-file|" + _VERSION_4.pattern[4:])
_ADJACENCY = re.compile(r"(?:.*\.)?(?:a|w|adj\w*|network|graph)", re.I)


def read(document: Document) -> Entries:
    """Read one matrix of the file. Vertices are numbered from 1, as in MATLAB."""
    if document.data.startswith(b"MATLAB 7.3"):
        raise document.error("this is a MATLAB 7.3 file, which is HDF5: save it with -v7")
    with any_failure(document, "MATLAB file"):
        old = _VERSION_4.match(document.data)
        matrices = _version_4(document) if old else dict(mat_elements.matrices(document))
        if "Problem.A" in matrices:
            if getattr(matrices.get("Problem.Zeros"), "nnz", 0):
                document.note("the zeros listed in Problem.Zeros are no edges")
            matrices = {"Problem.A": matrices["Problem.A"]}
        if not matrices:
            raise InputError("the file holds no matrix of numbers")
        matrix = matrices[choose_variable(document, {k: m.shape for k, m in matrices.items()})]
        convert = sparse_entries if hasattr(matrix, "tocoo") else dense_entries
        return replace(convert(matrix, document.options, base=1), format="mat")


def _version_4(document: Document) -> dict[str, Any]:
    """SciPy reads this version in Python, so damage gives an exception and no crash."""
    from scipy.io import loadmat

    variables = loadmat(io.BytesIO(document.data))
    numeric = {k: x for k, x in variables.items() if x.dtype.kind in "biufc" and min(x.shape)}
    return {k: x.astype(x.dtype.newbyteorder("=")) for k, x in numeric.items()}


def choose_variable(document: Document, shapes: Mapping[str, tuple[int, ...]]) -> str:
    """Return the variable to read. Square ones count, those with names such as A first."""
    names = [name for name, shape in shapes.items() if min(shape) > 1] or list(shapes)
    if not document.options.two_mode:
        names = [name for name in names if len(set(shapes[name])) == 1] or names
    name = document.choose(sorted(names, key=lambda name: not _ADJACENCY.fullmatch(name)))
    if len(shapes) > 1:
        document.note(f"read the variable {shown(name)}")
    return name
