"""Finds the title and header of a table, and the two columns that hold the ends of edges."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.advice import DoubtError
from bandwise.formats.text.cells import are_values
from bandwise.formats.text.document import shown
from bandwise.formats.text.fields import Flags
from bandwise.formats.text.numerals import parse_real
from bandwise.formats.text.rows import Rows

_TOP_ROWS = 10
_SAMPLE_ROWS = 200
_RULE = re.compile(r"(?=.*(?:---|===))[-=+:| ]++|```\w*")
_NOUN = "(?:node|vertex|id|name|label)"
_END_HEADINGS = [
    (re.compile(f"{_NOUN}*{tail}{_NOUN}*"), re.compile(f"{_NOUN}*{head}{_NOUN}*"))
    for tail, head in [
        ("source", "target"),
        ("from", "to"),
        ("(?:source|src|from|origin)", "(?:target|tgt|dst|dest|destination|to)"),
        ("parent", "child"),
        ("subject", "object"),
        ("sender", "(?:recipient|receiver)"),
        (f"{_NOUN}[1a]", f"{_NOUN}[2b]"),
        ("level0", "level1"),
    ]
]
_PROPERTY = re.compile(
    r"weight|cost|cap(acity|$)|^len|dist|time|date|year|rating|score|count$|flow|value|^wt?$", re.I
)
_SUFFIX = re.compile(r"(?:[1auix]|tail|start|first|left|source|from|src)$", re.I)
_PAIRS = [
    *("12", "ab", "uv", "ij", "xy", "ft"),
    *(("tail", "head"), ("start", "end"), ("first", "second"), ("left", "right"), ("ego", "alter")),
    *(("source", "target"), ("from", "to"), ("src", "dst"), ("row", "col"), ("row", "column")),
]


def end_columns(cells: Sequence[str]) -> tuple[int, int] | None:
    """Return the columns of the ends, if the cells are headings such as Source and Target."""
    keys = [re.sub(r"[\W_]", "", cell.lower()) for cell in cells[:100]]
    for patterns in _END_HEADINGS:
        tails, heads = ([i for i, key in enumerate(keys) if p.fullmatch(key)] for p in patterns)
        if tails and heads:
            return tails[0], heads[0]
    return None


def are_pair(one: str, other: str) -> bool:
    """Return whether two headings go together, as `u` and `v` or `city1` and `city2` do."""
    first, second = (re.sub(r"[\W_]", "", heading.lower()) for heading in (one, other))
    if end_columns([one, other]):
        return True
    for tail, head in _PAIRS:
        for affix in (first.removesuffix(tail), first.removeprefix(tail)):
            joined = [(affix + tail, affix + head), (tail + affix, head + affix)]
            if (first, second) in joined and (affix or not tail.isdecimal()):
                return True
    return False


def describes_edges(heading: str) -> bool:
    """Return whether a heading is a usual one for a property of edges."""
    return bool(_PROPERTY.search(heading))


def find_column(
    wanted: str | int, headings: Sequence[str], error: Callable[[str], InputError]
) -> int:
    """Return the column that a number from 1, or a heading in any letter case, stands for."""
    word = str(wanted).strip()
    if word.isdecimal() and len(word) < 10 and int(word) >= 1:
        return int(word) - 1
    for spell in (str, str.casefold):
        if spell(word) in (spellings := list(map(spell, headings))):
            return spellings.index(spell(word))
    known = ", ".join(map(shown, headings[:10])) or "nothing, unless you give --header"
    raise error(f"there is no column {shown(word)}: the header names {known}")


def comment_rows(rows: Rows) -> Flags:
    """Return which rows are comments. A quoted name never begins one."""
    marked = rows.begin_with(rows.document.options.comment_marks.encode())
    marked[marked] = rows.document.array[rows[marked].column(0).starts - 1] != ord('"')
    return marked


@lru_cache(maxsize=4096)
def is_number(word: str) -> bool:
    """Return whether a cell is a number in digits."""
    return bool(re.match(r"[-+]?[.,]?\d", word)) and parse_real(word) is not None


def sample(rows: Rows) -> list[list[str]]:
    """Return the first rows as text."""
    return rows[:_SAMPLE_ROWS].words()


def split_header(rows: Rows) -> tuple[Rows, Rows]:
    """Return the header, as one row or none, and the rows of data. A title is left out."""
    rows = _without_rules(rows)
    top, wanted = sample(rows), rows.document.options.header
    start = _title_length(rows, top) if wanted is not False else _lone_cells(top)
    if start:
        rows.document.note(f"title {shown(' '.join(top[start - 1]).strip())} skipped")
        rows, top = rows[start:], top[start:]
    count = int(_has_header(rows, top) if wanted is None else wanted)
    return rows[:count], rows[count:]


def _without_rules(rows: Rows) -> Rows:
    """Markdown, SQL shells and typists draw lines or fences around a header and below a table."""
    near_ends = {*range(min(len(rows), _TOP_ROWS)), len(rows) - 1}
    rules = [row for row in near_ends if _RULE.fullmatch(" ".join(rows.row(row).words()))]
    return rows[np.delete(np.arange(len(rows)), rules)] if 0 < len(rules) < len(rows) else rows


def _lone_cells(top: list[list[str]]) -> int:
    """Count the leading rows that hold a single piece of text, and so cannot be edges."""
    for row, cells in enumerate(top[:_TOP_ROWS]):
        filled = [cell for cell in cells if cell]
        if len(filled) > 1 or is_number(filled[0]) or _recurs_in(filled[0], top[row + 1 :]):
            return row
    return 0


def _title_length(rows: Rows, top: list[list[str]]) -> int:
    for row, cells in enumerate(top[:_TOP_ROWS]):
        if names_the_ends(rows[row:], cells):
            above = [cell for cells in top[:row] if len(cells) > 1 for cell in cells[:2]]
            if not any(_recurs_in(cell, top[row + 1 :]) for cell in above if not is_number(cell)):
                return row if not any(map(_starts_with_numbers, top[:row])) else 0
    # Above numbers, the last row of text serves as the header.
    numeric = [_starts_with_numbers(cells) for cells in top]
    if True in numeric[:_TOP_ROWS] and all(numeric[(first := numeric.index(True)) :]):
        above = [cell for cells in top[:first] for cell in cells[:2] if cell]
        if first > 1 and len(set(above)) == len(above) and not any(map(is_number, above)):
            return first - 1
    return _lone_cells(top)


def _has_header(rows: Rows, top: list[list[str]]) -> bool:
    first, below = top[0], top[1:]
    if names_the_ends(rows, first):
        return True
    if not below:
        return False
    # pandas and R leave the cell above their row numbers empty.
    if _names_the_columns(rows, first) or (not first[0] and below[0][0] and len(first) > 2):
        return True
    ends = [cell for cell in first if cell][:2]
    if _starts_with_numbers(first):
        if not declares_sizes(rows):
            return False
        doubt = "the numbers of vertices and edges, or an edge"
    elif len(below) == 1 and len(first) != len(below[0]) and not set(ends) & set(below[0]):
        doubt = "a header or an edge"  # Or all that is left of a file in another format.
    elif all(map(_starts_with_numbers, below)):
        if not any(map(is_number, ends)) or len(first) != len(below[0]):
            return True
        doubt = "a header or an edge"
    elif _text_above_numbers(first, below, ends):
        return True
    elif any(_recurs(rows, end) for end in ends) or (
        len(first) == len(below[0]) and any(map(is_number, first[2:]))
    ):
        return False
    else:
        doubt = "a header or an edge"
    error = rows.error(0, f"the first row may be {doubt}")
    raise DoubtError(error, {"header": True}, {"header": False})


def declares_sizes(rows: Rows) -> bool:
    """Return whether the first row can be `n m`, with m edges below whose ends are at most n."""
    sizes, valid = rows.row(0).try_integers()
    if len(sizes) != 2 or not valid.all() or sizes[1] != len(rows) - 1 or rows.widths.min() < 2:
        return False
    ends = (rows[1:].column(column).try_integers() for column in (0, 1))
    return all((valid & (ids >= 0) & (ids <= sizes[0])).all() for ids, valid in ends)


def names_the_ends(rows: Rows, cells: list[str]) -> bool:
    """Whether the first row has known headings that are not, after all, names of vertices."""
    if not (columns := end_columns(cells)):
        return False
    headings = [cells[column] for column in columns]
    below = [other for other in sample(rows[1:]) if other != cells]
    stems = {heading.rstrip("12abAB") for heading in headings if heading[-1] in "12abAB"}
    family = "|".join(rf"{re.escape(stem)}(?:\d+|.)" for stem in stems)
    if family and any(re.fullmatch(family, cell) for other in below for cell in other):
        return False
    return not any(_recurs_in(heading, below) for heading in headings)


def _names_the_columns(rows: Rows, cells: list[str]) -> bool:
    """Whether the first row has the columns that the caller names, or a pair like city1, city2."""
    wanted = [str(column).strip().casefold() for column in rows.document.options.columns or ()]
    if any(not word.isdecimal() and word in map(str.casefold, cells) for word in wanted):
        return True
    below = sample(rows[1:])
    if any(_recurs_in(cell, below) for cell in cells):
        return False
    for one, other in pairwise(cells[:100]):
        stem = _SUFFIX.sub("", one)
        if len(stem) > 2 and are_pair(one, other):
            return not any(cell.startswith(stem) for row in below for cell in row)
    return False


def _text_above_numbers(first: list[str], below: list[list[str]], ends: list[str]) -> bool:
    """Whether some column is numbers under a word, in a first row that is unlike an edge."""
    words = [
        cell
        for i, cell in enumerate(first)
        if cell and not is_number(cell) and all(is_number("".join(row[i : i + 1])) for row in below)
    ]
    # A vertex may be called x or source too.
    known = any(map(describes_edges, words)) or (
        len(ends) > 1 and are_pair(*ends) and not are_values(words)
    )
    return bool(words) and (known or not any(_recurs_in(end, below) for end in ends))


def _starts_with_numbers(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell][:2]
    return len(filled) == 2 and all(map(is_number, filled))


def _recurs_in(word: str, others: list[list[str]]) -> bool:
    return bool(word) and any(word in cells for cells in others)


def _recurs(rows: Rows, word: str) -> bool:
    """Whether a word of the first row is also in a row that is not a copy of the first."""
    first = rows.row(0).words()
    if _recurs_in(word, [cells for cells in sample(rows[1:]) if cells != first]):
        return True
    rest = rows[_SAMPLE_ROWS:]
    return bool(len(rest) and rest.fields[rest.first[0] :].equal(word).any())
