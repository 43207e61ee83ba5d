"""Refuses to read as edges a table whose first columns do not look like the ends of edges."""

from __future__ import annotations

import re
from collections import Counter
from operator import eq

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.tables.headings import are_pair, end_columns, is_number, sample
from bandwise.formats.text.cells import cell_value
from bandwise.formats.text.document import shown
from bandwise.formats.text.rows import Rows
from bandwise.formats.two_sides import TWO_MODE_ADVICE

_MAX_COLUMNS = 100
_SERIAL = re.compile(r"[^\W\d]{0,10}[-_ ]?\d+")
_Table = NDArray[np.float64]


def check_ends(body: Rows, headings: list[str], left: int) -> None:
    """Raise an error unless columns `left` and `left + 1` may be the ends.

    `headings` are those from column `left` on.
    """
    top = [cells[left : left + _MAX_COLUMNS] for cells in sample(body)]
    top = [cells for cells in top if len(cells) > 1]
    if not top or body.document.options.lists_edges:
        return
    paired = len(headings) > 1 and are_pair(*headings[:2])
    if not paired:
        _check_edge_ids(body, headings, top, left)
        _check_relation(body, top, left)
    width = max(map(len, top))
    if min(map(len, top)) < width and all(map(all, top)):
        return  # Ragged rows without gaps are lists, or edges with optional columns.
    values = [
        [cell_value(cell) for cell in (*cells, *[""] * (width - len(cells)))] for cells in top
    ]
    numeric = [None not in column for column in zip(*values, strict=True)]
    if not all(numeric[1:]) or not any(is_number(cells[1]) for cells in top):
        return
    table = np.nan_to_num(np.array([[x or 0 for x in row] for row in values]), posinf=0, neginf=0)
    if not all(is_number(cells[0]) or not cells[0] for cells in top) and not numeric[0]:
        reason = None if paired else _why_a_named_table(top, table[:, 1:], bool(headings))
    else:
        reason = _why_a_matrix(body, table, left, paired)
        if not reason and not paired:
            _check_counter(body, table, left)
    if reason:
        raise _like_a_matrix(body, reason, left)


def _like_a_matrix(body: Rows, reason: str, left: int) -> InputError:
    shape = f"{len(body):,} rows of {int(body.widths.max()) - left:,} cells"
    return body.error(
        0,
        f"{reason}, so this seems to be a matrix, but not square ({shape}): {TWO_MODE_ADVICE}; "
        f"only if each row is an edge, add --columns {left + 1},{left + 2}",
    )


def _why_a_matrix(body: Rows, table: _Table, left: int, paired: bool) -> str | None:
    (height, width), ends = table.shape, table[:, :2]
    binary = np.isin(ends, (0, 1)).mean() >= 0.9 and height > (3 if width == 2 else 1)
    if (
        binary
        and (table.size > 6 or np.isin(table, (0, 1)).all())
        and _binary_throughout(body, left)
    ):
        return "the first two columns are nearly all 0 and 1"
    if paired:
        return None
    fractions = (ends != ends.round()).mean()
    scattered = len(np.unique(ends)) > 0.9 * ends.size or np.abs(ends).max() <= 1
    if fractions >= 0.25 and (width > 3 or (scattered and height > 2) or (width > 2 and scattered)):
        return "the first two columns hold fractions"
    if width == 2:
        return None
    loops = Counter(ends[ends[:, 0] == ends[:, 1], 0].tolist())
    repeated = loops.total() - len(loops)
    like = sum(_like_ends(column, ends) for column in table.T[2:])
    if repeated >= max(height / 5, 1) and (like or loops[0] > 1):
        return "as edges the rows would collapse into loops and repeats"
    if (width == 4 and like == 2 < height) or (width > 4 and 2 * like > width - 2):
        return f"{width:,} columns hold numbers of one kind"
    if width > max(height, 5) or (width > 3 and fractions):
        return "there are many columns of numbers"
    return None


def _binary_throughout(body: Rows, left: int) -> bool:
    """A long log of contacts may begin with a run between 0 and 1."""
    spread = body[:: max(len(body) // 200, 1)]
    ends = [cell_value(cell) for cells in sample(spread) for cell in cells[left : left + 2]]
    return sum(end in (0, 1) or end != end for end in ends) >= 0.9 * len(ends)


def _like_ends(column: _Table, ends: _Table) -> bool:
    """Whether a column may be of the kind of the first two, unlike times or most weights."""
    if (column != column.round()).any() and (ends == ends.round()).all():
        return False
    if not column.any():
        return bool((ends == 0).mean() > 0.25)
    if len(column) > 3 and (np.diff(column) >= 0).all() and column.all():
        return False
    return bool(1 / 3 <= np.abs(column).max() / max(np.abs(ends).max(), 1) <= 3)


def _why_a_named_table(top: list[list[str]], table: _Table, headed: bool) -> str | None:
    """Distinct names beside columns of numbers are the rows of a table, and hardly edges."""
    if len({cells[0] for cells in top}) < len(top) or table.shape[1] < 2 or len(top) < 2:
        return None
    like = sum(_like_ends(column, table[:, :1]) for column in table.T[1:])
    fractions = (table[:, 0] != table[:, 0].round()).any()
    if table.shape[1] > 2 or fractions or (like and (headed or (table == 0).any(axis=0).all())):
        return "each row is a new name beside numbers"
    return None


def check_not_transposed(rows: Rows) -> None:
    """PyTorch Geometric and others keep the tails in one row and the heads in the next."""
    if not 2 <= len(rows) <= 5 or rows.document.options.lists_edges:
        return
    rows = rows[rows.widths > rows.widths.max() // 2]
    if len(rows) != 2 or rows.widths[0] != rows.widths[1] or rows.widths[0] < 4:
        return
    tails, heads = (cells[:_MAX_COLUMNS] for cells in sample(rows))
    if end_columns(tails) or len({is_number(cell) for cell in tails + heads}) > 1:
        return
    if any(is_number(cell) and not cell.isdecimal() for cell in tails + heads):
        return
    distinct = set(tails + heads)
    if 2 < len(distinct) < 2 * len(tails) - 1 - (len(tails) == 4) and not any(
        map(eq, tails, heads)
    ):
        advice = "--format edge-index takes each column for an edge, --format edge-list each row"
        raise rows.error(0, f"there are two long rows: {advice}; {TWO_MODE_ADVICE}")


def _check_counter(body: Rows, table: _Table, left: int) -> None:
    """A first column that counts the rows is an end only in a path, a tree or the like."""
    if len(table) < 5 or table.shape[1] < 3 or (table[:, :3] != table[:, :3].round()).any():
        return
    counter, tails, heads = table[:, :3].T
    if counter[0] not in (0, 1) or (np.diff(counter) != 1).any() or (tails == heads).any():
        return
    steps = Counter((tails - counter).tolist())
    tree = (tails < counter).all() or (tails > counter).all()
    tree = tree and np.isin(tails, counter).mean() > 0.25
    regular = len(steps) <= 2 and np.isin(tails, counter).any()
    simple = len(set(zip(tails.tolist(), heads.tolist(), strict=True))) == len(table)
    linked = np.isin(tails, heads).any() or (tails == counter).any()
    if simple and linked and not tree and not regular:
        first, last = f"{left + 1},{left + 2}", f"{left + 2},{left + 3}"
        problem = "the first column may number the rows"
        raise body.error(0, f"{problem}: if so, add --columns {last}; if not, --columns {first}")


def _check_edge_ids(body: Rows, headings: list[str], top: list[list[str]], left: int) -> None:
    """In `road,city1,city2` the first column names the edge."""
    if any(len(cells) < 3 for cells in top):
        return
    first, second, third = ({cells[column] for cells in top} for column in range(3))
    serials = len(first) == len(top) > 1 and all(map(_SERIAL.fullmatch, first))
    words = not any(map(is_number, third)) and not any(map(_SERIAL.fullmatch, second))
    later = [k for k in range(1, len(headings) - 1) if are_pair(*headings[k : k + 2])]
    if first & second and not later:
        return
    if later and (later[0] == 1 or not first & second):
        ends = later[0]
    elif serials and words and len(third) > 1 and not all(map(is_number, first)):
        ends = 1
    else:
        return
    problem = f"the ends may be in columns {left + ends + 1} and {left + ends + 2}"
    advice = f"if so, add --columns {left + ends + 1},{left + ends + 2}"
    other = TWO_MODE_ADVICE if all(map(is_number, second)) else f"--columns {left + 1},{left + 2}"
    raise body.error(0, f"{problem}: {advice}; if not, {other}")


def _check_relation(body: Rows, top: list[list[str]], left: int) -> None:
    """A second column with few values, between two with many, says how those are related."""
    wide = [cells for cells in top if len(cells) > 2]
    first, second, third = ({cells[column] for cells in wide} for column in range(3))
    if len(wide) < 2 or second & (first | third):
        return
    if any(map(is_number, third)) and (any(map(is_number, second)) or not first & third):
        return
    coded = all(map(is_number, second)) and not any(map(is_number, first))
    if (coded and len(second) <= len(third)) or (len(second) < len(third) and len(wide) > 2):
        problem = f"column {left + 2}, with {shown(wide[0][1])}, may hold the kind of each edge"
        first_two, outer = f"{left + 1},{left + 2}", f"{left + 1},{left + 3}"
        advice = (
            "--format sif" if max(map(len, wide)) > min(map(len, top)) else f"--columns {outer}"
        )
        raise body.error(0, f"{problem}: if so, add {advice}; if not, --columns {first_two}")
