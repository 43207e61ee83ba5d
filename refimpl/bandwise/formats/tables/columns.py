"""Chooses the two columns of an edge list that hold the ends, or says why it cannot."""

from __future__ import annotations

import re

from bandwise.formats.tables.evidence import check_ends
from bandwise.formats.tables.headings import are_pair, end_columns, is_number, sample
from bandwise.formats.text.document import shown
from bandwise.formats.text.rows import Rows

_ARROW = re.compile(r"<?[-=\N{EN DASH}\N{EM DASH}]+>?|[\N{LEFTWARDS ARROW}-\N{LEFT RIGHT ARROW}]")
_ATTRIBUTE_HEADING = re.compile(
    r"time(stamp)?|date|year|weight|cost|distance|length|count|value|type|relation", re.I
)
_VERTEX_TABLE = re.compile(r"(id|vertex|node),(label|name)", re.I)
_ROW_NUMBER_HEADING = re.compile(r"(edge|row)?[ _]?(id|index|no\.?|nr\.?|number)?|unnamed: 0", re.I)
_SAY_WHICH = "say which columns hold the ends with --columns A,B"


def choose_columns(header: Rows, body: Rows, aligned: bool) -> tuple[int, int]:
    """Return the columns of the ends. In an `aligned` table, empty cells keep their place."""
    headings, options = header.row(0).words() if len(header) else [], body.document.options
    if wanted := options.columns:
        tail, head = (_find(body, headings, column) for column in wanted)
        if tail == head:
            raise body.document.error("--columns needs two different columns")
        if not all(str(column).strip().isdecimal() for column in wanted):
            _check_against_header(body, headings, aligned)
        return tail, head
    top = sample(body)
    _check_row_numbers(body, headings, top)
    if named := end_columns(headings):
        _check_against_header(body, headings, aligned)
        return named
    if all(len(cells) > 2 and _ARROW.fullmatch(cells[1]) for cells in top):
        body.require(body.widths == body.widths[0], f"the rows differ in length: {_SAY_WHICH}")
        return 0, 2
    # A table may start some columns in, or after pandas' unnamed column of row numbers.
    left = min(next(i for i, cell in enumerate([*cells, "-"]) if cell) for cells in top)
    if len(headings) > left + 2 and not headings[left]:
        left += 1
    _check_headings(header, headings[left:])
    check_ends(body, headings[left:], left)
    if aligned and len(headings) > left + 1:
        _check_against_header(body, headings, aligned)
    else:
        _check_even(body, left)
    if len(headings) > left + 1 and are_pair(*headings[left : left + 2]):
        return left, left + 1
    wide = [cells[left:] for cells in top if len(cells) > left + 2]
    _check_third_column(body, wide, trusted=aligned or bool(headings or options.format))
    _check_first_columns(body, wide, headed=bool(headings))
    return left, left + 1


def _find(body: Rows, headings: list[str], column: str | int) -> int:
    word = str(column).strip()
    if word.isdecimal() and len(word) < 10 and int(word) >= 1:
        return int(word) - 1
    for spellings in (headings, [heading.casefold() for heading in headings]):
        for spelling in (word, word.casefold()):
            if spelling in spellings:
                return spellings.index(spelling)
    known = ", ".join(map(shown, headings[:10])) or "nothing, unless you give --header"
    raise body.document.error(f"there is no column {shown(word)}: the header names {known}")


def _check_row_numbers(body: Rows, headings: list[str], top: list[list[str]]) -> None:
    """R's tables and pandas' printouts give their column of row numbers no heading."""
    if len(headings) > 1 and all(len(cells) == len(headings) + 1 for cells in top):
        numbers = [cells[0] for cells in top]
        if any(numbers == [str(row + base) for row in range(len(top))] for base in (0, 1)):
            problem = "the first column has no heading, and may number the rows"
            raise body.error(0, f"{problem}: if so, add --columns 2,3; if not, --columns 1,2")


def _check_headings(header: Rows, headings: list[str]) -> None:
    """The first two columns are taken for the ends only if their headings do not deny it."""
    if len(headings) > 2 and _ROW_NUMBER_HEADING.fullmatch(headings[0]):
        raise header.error(0, f"column {shown(headings[0])} may number the rows: {_SAY_WHICH}")
    if _VERTEX_TABLE.fullmatch(",".join(headings[:2])):
        raise header.error(0, f"this seems to list vertices: give the edges, or {_SAY_WHICH}")
    described = [word for word in headings[:2] if _ATTRIBUTE_HEADING.fullmatch(word)]
    if described:
        raise header.error(0, f"column {shown(described[0])} may not hold vertices: {_SAY_WHICH}")


def _check_first_columns(body: Rows, top: list[list[str]], headed: bool) -> None:
    """Refuse rows of three or more cells whose first two are unlikely to be the ends."""
    if body.document.options.format or not top:
        return
    first, second, third = ({cells[column] for cells in top} for column in range(3))
    if len(body) == 1 and not headed and (len(top[0]) > 4 or not is_number(top[0][2])):
        raise body.error(0, f"put each edge on a line of its own, or {_SAY_WHICH}")
    # As in "1 likes 2", but not in the weighted star "a hub 2".
    alike = all(map(is_number, first)) == all(map(is_number, third))
    if len(top) > 1 and len(second) == 1 < len(third) and alike and not is_number(top[0][1]):
        raise body.error(0, f"column 2 is {shown(top[0][1])} throughout: {_SAY_WHICH}")
    fractions = any(is_number(cell) and "." in cell for cell in first)
    if fractions and all(map(str.isdecimal, second | third)):
        raise body.error(0, f"the first column may hold weights: {_SAY_WHICH}")


def _check_against_header(body: Rows, headings: list[str], aligned: bool) -> None:
    """A row of another length has its cells shifted, as by a delimiter inside a name."""
    good = body.widths <= len(headings) if aligned else body.widths == len(headings)
    body.require(
        good | (body.widths < 2),
        f"the row does not have the header's {len(headings)} columns: "
        f"put names that hold the delimiter in quotes, or {_SAY_WHICH}",
    )


def _check_even(body: Rows, left: int) -> None:
    """Rows of several lengths are edges only if the surplus cannot be neighbours or names."""
    widths = body.widths[body.widths > left + 1]
    if not len(widths) or widths.min() == widths.max() or body.document.options.format:
        return
    longer = body[body.widths > left + 2]
    top = [cells[left:] for cells in sample(longer)]
    if all(is_number(cells[2]) and not is_number(cells[1]) for cells in top):
        return
    if any(is_number(cells[2]) and not cells[2].isdecimal() for cells in top):
        return
    body.require(
        (body.widths == widths[0]) | (body.widths <= left + 1),
        "the rows differ in length: put names that hold the delimiter in quotes, "
        "or choose with --format edge-list, adjacency-list or metis",
    )


def _check_third_column(body: Rows, top: list[list[str]], trusted: bool) -> None:
    """A third column that repeats names from the first two may be the real end."""
    first, second, third = ({cells[column] for cells in top} for column in range(3))
    # A word among weights is a fault of its own, which is reported where the weights are read.
    numbers = sum(is_number(cells[2]) for cells in top)
    weights = numbers == len(top) or (
        body.document.options.needs_weights and 2 * numbers >= len(top)
    )
    if weights and (all(map(is_number, first)) or first & second):
        return
    if (first | second) & third - {""}:
        raise body.error(0, f"the third column holds vertex names too: {_SAY_WHICH}")
    # Blanks may as well part the words of one name, as in "Ann Lee Bob Ray".
    if not (trusted or first & second or any(map(is_number, first | third))):
        raise body.error(0, f"put names with spaces in quotes, or {_SAY_WHICH}")
