"""Guards around the libraries that read binary formats."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from bandwise.errors import InputError
from bandwise.formats.text.document import Document
from bandwise.formats.text.files import check_length

if TYPE_CHECKING:
    from zipfile import ZipFile


def open_archive(document: Document) -> ZipFile:
    """Return a zip archive whose members together are within the limit on a file's content."""
    from zipfile import ZipFile

    archive = ZipFile(io.BytesIO(document.data))
    # zipfile never unpacks more than a member declares.
    check_length(sum(member.file_size for member in archive.infolist()), document.name)
    return archive


@contextmanager
def any_failure(document: Document, kind: str) -> Iterator[None]:
    """On damaged data, zipfile, zlib, NumPy and SciPy raise a dozen unrelated exceptions."""
    try:
        with warnings.catch_warnings():
            # They warn of styles and of variables that have nothing to do with the graph.
            warnings.simplefilter("ignore")
            yield
    except InputError:
        raise
    except Exception as error:
        cause = " ".join(ascii(str(error))[1:-1].split())[:80] or type(error).__name__
        raise document.error(f"not a readable {kind}: {cause}") from error
