"""Respells what Python, NumPy, R and MATLAB print, so that it can be read as a table."""

from __future__ import annotations

import re

from bandwise.formats.text.document import Document

_BRACKETED = re.compile(
    rb"\A(?:\s*+[#%][^\n]*+)*+\s*+(?:\w++[ \t]*+=\s*+)?(?:[\w.]{0,20}(?:array|matrix|tensor)\()?"
    rb"(?=\[)(?P<body>(?:[-+\d.,;\s\[\]()]++|e(?<=[\d.]e)|inf|nan|true|false)++)"
    rb"(?:dtype=[\w.]++\)\s*+)?\Z",
    re.I,
)
_R_CORNER = re.compile(rb"\[(?:,[ ]*+(\d++)|[ ]*+(\d++),)\]")
_R_HEADER = re.compile(rb"^[ \t]++\[,\d++\]", re.M)
# Below its count, PHYLIP gives each name ten characters, which may hold spaces or touch a value.
_PHYLIP = re.compile(
    rb"\s*+\d++ *+(?:\n(?!.{1,10}\t)(?:[A-Za-z][^\n,;]{0,9})?[-\d. \t]*+$)++\Z", re.M
)
_STRICT = re.compile(rb"^[A-Za-z](?:.{0,8} [A-Za-z]|\S{9}\d\.\d\d|.*\.\d++ ++\d.*\t)", re.M)
_TUPLE = rb"\([^()\n\",]*+,[^()\n\"]*+\)"
_TWO_TUPLES = re.compile(rb"[ \t]*+(%b)([ \t,;]++)(%b)[ \t]*+(\{)?" % (_TUPLE, _TUPLE))


def is_bracketed(document: Document) -> bool:
    """Return whether the file is one array in brackets, as in `[[0 1] [1 0]]` or `[0 1; 1 0]`."""
    if b"[" not in document.head or _R_HEADER.search(document.head):
        return False
    return bool(_BRACKETED.match(document.data))


def without_brackets(document: Document) -> Document:
    """Return an array in brackets with each row on a line of its own."""
    array = _BRACKETED.match(document.data)
    assert array
    body = array["body"]
    if b"..." in body:
        at = array.start("body") + body.index(b"...")
        raise document.error("the printout leaves values out: save the array instead", at)
    if body.count(b"[") != body.count(b"]"):
        raise document.cut_short("a '[' is not closed")
    if body.count(b"[") > 1 or b"(" in body:
        # NumPy wraps a long row over several lines.
        rows = re.split(rb"[\])][ \t,]*+\n?", body)
        body = b"\n".join(row.replace(b"\n", b" ") for row in rows)
    body = re.sub(rb";[ \t]*+\n?", b"\n", body).translate(bytes.maketrans(b"[](),", b"     "))
    return document.rewritten(b"\n" * document.data.count(b"\n", 0, array.start("body")) + body)


def respelled(document: Document) -> Document:
    """Quote NetworkX's tuples and PHYLIP's names with spaces, and undo R's `[1,]` and `[,1]`."""
    if len(headers := list(_R_HEADER.finditer(document.head))) > 0:
        if len(headers) > 1:
            problem = "R has printed the matrix in pieces: save it with write.csv"
            raise document.error(problem, headers[1].start())
        return document.rewritten(_R_CORNER.sub(rb"\1\2", document.data))
    if _PHYLIP.match(document.data) and b"." in document.head and _STRICT.search(document.head):
        data = document.data.replace(b"\t", b" ")
        return document.rewritten(re.sub(rb"(?m)^[A-Za-z].{0,9}", rb'"\g<0>" ', data))
    if not (first := _TWO_TUPLES.match(document.data, document.comments_end)):
        return document
    tuples = re.findall(_TUPLE, document.head)
    # Otherwise the line may as well hold several edges, as in "(1, 2), (2, 3)".
    if b'"' in document.head or not (first[4] or len(set(tuples)) < len(tuples)):
        return document
    return document.rewritten(re.sub(_TUPLE, rb'"\g<0>"', document.data))
