"""Plain text for the terminal."""

from __future__ import annotations

import shutil
import sys
import textwrap
from collections.abc import Sequence
from contextlib import suppress

from bandwise.storage.display import printable

MIN_WIDTH = 30


def complain(kind: str, message: str) -> None:
    """Print one line on standard error, whatever the message quotes."""
    # The terminal may have hung up, and there may be files still to save.
    with suppress(OSError):
        print(f"{kind}: {printable(message)}", file=sys.stderr)


def print_table(rows: Sequence[Sequence[str]]) -> None:
    """Print aligned columns, of which the last may wrap. Cells stay text: there is no markup."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) + 2 for column in zip(*cells, strict=True)]
    for *first, last in cells:
        start = "".join(map(str.ljust, first, widths))
        print(start + f"\n{' ' * len(start)}".join(_wrap(last, len(start))))


def print_wrapped(text: str, indent: int) -> None:
    """Print an indented paragraph."""
    for line in _wrap(printable(text), indent):
        print(" " * indent + line)


def _wrap(text: str, indent: int) -> list[str]:
    """Only a terminal gets broken lines, so that `grep` sees each row whole."""
    if not sys.stdout.isatty():
        return [text]
    width = max(shutil.get_terminal_size().columns - indent, MIN_WIDTH)
    return textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)
