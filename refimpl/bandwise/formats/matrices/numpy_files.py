"""SciPy's `.npz` and NumPy's `.npy`. Pickles in them are never loaded."""

from __future__ import annotations

import io
from dataclasses import replace

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.matrices.arrays import dense_entries, sparse_entries
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.text.binary import any_failure, open_archive
from bandwise.formats.text.document import Document


def read_npz(document: Document) -> Entries:
    """Read what `scipy.sparse.save_npz` wrote, or `numpy.savez` with a single matrix."""
    from scipy.sparse import load_npz

    with any_failure(document, ".npz matrix"):
        names = open_archive(document).namelist()
        if "format.npy" in names:
            return replace(
                sparse_entries(load_npz(io.BytesIO(document.data)), document.options), format="npz"
            )
        if len(names) == 1 and names[0].endswith(".npy"):
            array = np.load(io.BytesIO(document.data), allow_pickle=False)[names[0]]
            return replace(dense_entries(array, document.options), format="npz")
        if "content.xml" in names or "xl/workbook.bin" in names:
            raise InputError("this is an .ods or .xlsb spreadsheet: save it as .xlsx or CSV")
        raise InputError("this zip archive is not a SciPy .npz matrix: unpack it first")


def read_npy(document: Document) -> Entries:
    """Read what `numpy.save` wrote of a square array."""
    with any_failure(document, ".npy matrix"):
        array = np.load(io.BytesIO(document.data), allow_pickle=False)
        return replace(dense_entries(array, document.options), format="npy")
