"""`--elements`: a table in which each row lists vertices that are all joined to each other."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import partial
from itertools import takewhile

import numpy as np

from bandwise.formats.meshes import hmetis
from bandwise.formats.meshes.cliques import join_elements
from bandwise.formats.tables import printed
from bandwise.formats.tables.delimited import SPACE, split_table
from bandwise.formats.tables.headings import comment_rows, is_number, sample
from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.fields import Fields, Flags
from bandwise.formats.text.names import number_vertices
from bandwise.formats.text.numerals import parse_real
from bandwise.formats.text.rows import Rows
from bandwise.graph import Graph, Origin, counted

_VERTEX_HEADING = re.compile(r"(node|vertex|point|corner|member|[nvp])[\W_]*(\d+|[a-z])", re.I)
_ID_HEADING = re.compile(r"(el|elem|element|cell|face|tri|triangle)?[\W_]*(id|no\.?|number)?", re.I)
_ERROR_CELL = re.compile(r"#N/A|#[A-Z/0]{3,6}[!?]")
_RANGE = re.compile(r"([1-9]\d{0,3})-([1-9]\d{0,3})")
_TOP_ROWS = 10
_MOSTLY = 0.8
_SAY_WHICH = "say which columns hold the vertices, as in --columns"


def read(document: Document) -> Graph:
    """Read a table of elements, or an hMETIS file."""
    document.offered.add("elements")
    if printed.is_bracketed(document):
        document = printed.without_brackets(document)
    all_rows, delimiter = split_table(document, document.options.separator)
    comments = comment_rows(all_rows)
    for row, cells in enumerate(sample(marked := all_rows[comments])):
        if _ERROR_CELL.fullmatch(cells[0]):
            raise marked.error(row, f"the row begins with the spreadsheet error {shown(cells[0])}")
    rows = all_rows.excluding(comments)
    if delimiter == SPACE:
        rows = rows.before_remarks(document.options.comment_marks.encode())
    if not len(rows):
        raise document.error("the file holds no elements")
    if _is_hmetis(rows):
        return hmetis.from_rows(rows)
    headings, body = _below_header(rows)
    owners, fields = body.flattened()
    kept: Flags = fields.ends > fields.starts
    if (columns := _vertex_columns(headings, body)) is not None:
        places = np.arange(len(owners)) - (np.cumsum(body.widths) - body.widths)[owners]
        kept &= np.isin(places, columns)
    if padding := int((kept & (padded := fields.equal("-1"))).sum()):
        document.note(f"{counted(padding, 'cell')} of -1 taken for padding")
    owners, fields = owners[kept & ~padded], fields[kept & ~padded]
    if not len(fields):
        raise document.error("the file holds no elements")
    _check_whole(fields)
    names, vertices = number_vertices(fields)
    origin = Origin("elements", notes=tuple(document.notes))
    return join_elements(names, owners, vertices, origin, document.options, error=body.error)


def _is_hmetis(rows: Rows) -> bool:
    options = rows.document.options
    if options.columns or options.header is not None:
        return False
    doubt = "the first row may give the numbers of elements and vertices, or be an element"
    doubt += ": say which with --format hmetis or --no-header"
    if hmetis.fits(rows):
        if (rows.widths == rows.widths[0]).all():
            raise rows.error(0, doubt)
        return True
    # Sizes that do not fit, as in a file that is cut short, must not pass for an element.
    alone = len(rows) > 2 and rows.widths[0] <= 2 and (rows.widths[1:] > rows.widths[0]).all()
    if alone and rows.row(0).try_integers()[1].all():
        raise rows.error(0, f"{doubt}, or skip it with --header")
    return False


def _below_header(rows: Rows) -> tuple[list[str], Rows]:
    """Return the headings, if there are any, and the rows of elements."""
    top, options = sample(rows), rows.document.options
    numeric = [any(map(is_number, cells)) and not _is_title(cells) for cells in top]
    count = numeric.index(True) if True in numeric[:_TOP_ROWS] else 0
    if not all(numeric[count:]):
        count = 0
    wanted = {str(column).strip().casefold() for column in options.columns or ()}
    named = any(not is_number(cell) and cell.casefold() in wanted for cell in top[0])
    if options.header is not None:
        count = max(count, 1) if options.header else 0
    elif not count and (named or _are_vertex_headings(top[0], top[1:])):
        count = 1
    elif not count and top[0] == ["", *map(str, range(len(top[0]) - 1))]:
        count = 1  # pandas numbers its columns, after an unnamed one of row numbers.
    if count >= len(rows):
        raise rows.document.cut_short("there are no elements below the header")
    if count:
        rows.document.note(f"header {shown(' '.join(top[count - 1]).strip())} skipped")
    return top[count - 1] if count else [], rows[count:]


def _is_title(cells: list[str]) -> bool:
    return 2 * sum(map(is_number, cells)) < sum(map(bool, cells)) - 1


def _are_vertex_headings(cells: list[str], below: list[list[str]]) -> bool:
    later = [cell for row in below for cell in row]
    headed = sum(map(bool, map(_VERTEX_HEADING.fullmatch, cells))) > 1
    return headed and not any(map(_VERTEX_HEADING.fullmatch, later))


def _vertex_columns(headings: list[str], body: Rows) -> list[int] | None:
    """Return the columns that hold vertices, or None if all do."""
    document, width = body.document, int(body.widths.max())
    if wanted := document.options.columns:
        columns = [index for column in wanted for index in find_columns(document, headings, column)]
        if len(set(columns)) < 2:
            raise document.error("--columns needs at least two different columns")
        if max(columns) >= max(width, len(headings)):
            raise document.error(f"there is no column {max(columns) + 1}: the rows have {width}")
        return columns
    columns = [i for i, heading in enumerate(headings) if _VERTEX_HEADING.fullmatch(heading)]
    if len(columns) > 1 and len(headings) >= width:
        if len(columns) < len(headings):
            document.note(f"vertices taken from columns {', '.join(str(i + 1) for i in columns)}")
        return columns
    headed = len(headings) > 2 and _ID_HEADING.fullmatch(headings[0])
    if width > 2 and (headed or _numbers_its_rows(body)):
        # A type or a material that never changes often follows the number.
        later = range(1, int(body.widths.min()) - 3)
        first = 2 + len(list(takewhile(partial(_is_constant, body), later)))
        advice = f"{_SAY_WHICH} {first}-{width}"
        raise body.error(0, f"the first column may number the elements: {advice}")
    _check_materials(body)
    return None


def _is_constant(body: Rows, column: int) -> bool:
    word = sample(body)[0][column]
    return bool(word) and len(body) > 2 and bool(body.column(column).equal(word).all())


def _check_materials(body: Rows) -> None:
    """One value throughout is a material's number, or the hub of a fan, which no row repeats."""
    top = sample(body)
    for column in range(int(body.widths.min())):
        word = top[0][column]
        if _is_constant(body, column):
            doubt = f"column {column + 1} is {shown(word)} throughout, and may hold no vertex"
            if body.flat.equal(word).sum() > len(body):
                raise body.error(0, f"{doubt}: {_SAY_WHICH} 1,2,3")
            body.document.note(f"{doubt} (--columns picks those that do)")


def _numbers_its_rows(body: Rows) -> bool:
    """In a strip of elements every column counts up, and no row holds a number twice."""

    def counts_up(column: int) -> bool:
        values, valid = body.column(column).try_integers()
        return bool(valid.all() and (np.diff(values) == 1).all())

    if len(body) < 2 or not counts_up(0):
        return False
    if any(cells[0] in cells[1:] for cells in sample(body)):
        return True
    return len(body) > 3 and not all(map(counts_up, range(1, int(body.widths.min()))))


def find_columns(document: Document, headings: list[str], column: str | int) -> Iterable[int]:
    """Return the columns that a heading, a number from 1 or a range such as 2-4 stands for."""
    word = str(column).strip()
    if word.isdecimal() and len(word) < 10 and int(word) >= 1:
        return [int(word) - 1]
    if word.casefold() in (spellings := [heading.casefold() for heading in headings]):
        return [spellings.index(word.casefold())]
    if span := _RANGE.fullmatch(word):
        return range(int(span[1]) - 1, int(span[2]))
    known = ", ".join(map(shown, headings[:10])) or "nothing, unless you give --header"
    raise document.error(f"there is no column {shown(word)}: the header names {known}")


def _check_whole(fields: Fields) -> None:
    """A fraction is a coordinate or a property, and a stray word among numbers is a slip."""
    whole = fields.try_integers()[1]
    others, numbered = fields[~whole], whole.mean() > _MOSTLY
    for index, value in enumerate(map(parse_real, others[:1000].words())):
        if value is None and numbered:
            raise others.error(index, "{} is no number, unlike the other vertices")
        if value is not None and not value.is_integer() and value == value:
            raise others.error(index, f"{{}} is no vertex: {_SAY_WHICH} 1,2,3")
