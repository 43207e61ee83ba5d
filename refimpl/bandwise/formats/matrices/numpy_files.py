"""SciPy's `.npz` and NumPy's `.npy`. Pickles in them are never loaded."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.matrices.objects import dense_entries, sparse_entries
from bandwise.formats.text import files
from bandwise.formats.text.document import Document


def read_npz(document: Document) -> Entries:
    """Read what `scipy.sparse.save_npz` wrote, or `numpy.savez` with a single matrix."""
    from zipfile import ZipFile

    from scipy.sparse import load_npz

    with _any_failure(document, ".npz"):
        members = ZipFile(io.BytesIO(document.data)).infolist()
        names = [member.filename for member in members]
        if sum(member.file_size for member in members) > files.MAX_BYTES:
            raise InputError(f"the content exceeds the limit of {files.MAX_BYTES:,} bytes")
        if "format.npy" in names:
            return replace(sparse_entries(load_npz(io.BytesIO(document.data))), format="npz")
        if len(names) == 1 and names[0].endswith(".npy"):
            array = np.load(io.BytesIO(document.data), allow_pickle=False)[names[0]]
            return replace(dense_entries(array), format="npz")
        if "xl/workbook.xml" in names or "content.xml" in names:
            raise InputError("this is a spreadsheet: save it as CSV")
        raise InputError("this zip archive is not a SciPy .npz matrix: unpack it first")


def read_npy(document: Document) -> Entries:
    """Read what `numpy.save` wrote of a square array."""
    with _any_failure(document, ".npy"):
        array = np.load(io.BytesIO(document.data), allow_pickle=False)
        return replace(dense_entries(array), format="npy")


@contextmanager
def _any_failure(document: Document, kind: str) -> Iterator[None]:
    """On damaged data, zipfile, zlib, NumPy and SciPy raise a dozen unrelated exceptions."""
    try:
        yield
    except InputError as error:
        raise document.error(str(error)) from None
    except Exception as error:
        cause = " ".join(str(error).split())[:80] or type(error).__name__
        raise document.error(f"not a readable {kind} matrix: {cause}") from error
