"""The phrases of UCINET's DL language, which stand between the words `DL` and `DATA:`."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from bandwise.formats.text.document import Document, shown

SIGNATURE = re.compile(
    rb'\A(?:[^\n]*+\n){0,5}?[ \t"]*+(?P<dl>dl)[\s,;"]++'
    rb"(?=n[rcm]?[\s,]*+=|n[rcm]?[\s,]++\d(?s:.*?)\bdata[ \t]*+:|format\b|title\b|labels\b)",
    re.I,
)
_PHRASE = re.compile(
    rb'[\s,;="]*+(?:(?P<data>data\b[ \t]*+:?)'
    rb"|(?P<size>n[rcm]?)[\s,=]++(?P<number>\d{1,18})\b"
    rb"|format[\s,=]++(?P<format>\w++)"
    rb"|diag(?:onal)?[\s,=]++(?P<diagonal>present|absent)"
    rb"|(?:(?P<side>row|col|matrix|level)\w*+\s++)?lab(?:els?)?\b"
    rb"(?P<embedded>[\s=:]++embed\w*+)?[ \t]*+:?"
    rb"|(?P<bare>embed\w*+):?"
    rb"|title\b[^\n]*+)",
    re.I,
)
_NEXT_PHRASE = re.compile(
    rb'[\s,;="]*+(?:(?:data|labels?)[ \t]*+(?::|$)|(?:format|diagonal|n[rcm]?)[ \t]*+='
    rb"|(?:row|col|matrix|level)\w*+[ \t]++lab|labels?\s++embed|\Z)",
    re.I | re.M,
)
_LABEL = re.compile(rb'[\s,;=]*+(?:"([^"\n]*+)"|([^\s,;=]++))')
_LAYOUTS = {
    **dict.fromkeys(("fullmatrix", "full", "fm"), "fullmatrix"),
    **dict.fromkeys(("upperhalf", "uh"), "upperhalf"),
    **dict.fromkeys(("lowerhalf", "lh"), "lowerhalf"),
    **dict.fromkeys(("edgelist", "edgelist1", "el1", "el"), "edgelist1"),
    **dict.fromkeys(("edgelist2", "el2"), "edgelist2"),
    **dict.fromkeys(("nodelist", "nodelist1", "nl1", "nl"), "nodelist1"),
    **dict.fromkeys(("nodelist2", "nl2"), "nodelist2"),
    **dict.fromkeys(("nodelist1b", "nl1b"), "nodelist1b"),
}


@dataclass
class Header:
    """What the phrases declare. `labels` and `embedded` are by side: "row" or "col"."""

    sizes: dict[str, int] = field(default_factory=dict)
    layout: str = "fullmatrix"
    diagonal: bool = True
    labels: dict[str, list[str]] = field(default_factory=dict)
    embedded: set[str] = field(default_factory=set)
    end: int = 0


def read_header(document: Document) -> Header:
    """Return the declarations, and in `end` the offset at which the data begin."""
    if not (start := SIGNATURE.match(document.data)):
        raise document.error("expected a first line such as 'DL N=5'", 0)
    header, at = Header(), start.end("dl")
    while phrase := _PHRASE.match(document.data, at):
        at = phrase.end()
        words = {key: x.decode().lower() for key, x in phrase.groupdict().items() if x is not None}
        sides = [words["side"]] if "side" in words else ["row", "col"]
        if "data" in words:
            header.end = at
            return header
        if "size" in words:
            header.sizes[words["size"]] = int(words["number"])
        elif "format" in words:
            if words["format"] not in _LAYOUTS:
                problem = f"the DL format {shown(words['format'])} is not read"
                raise document.error(f"{problem}: export a full matrix or an edge list", at)
            header.layout = _LAYOUTS[words["format"]]
        elif "diagonal" in words:
            header.diagonal = words["diagonal"] == "present"
        elif "embedded" in words or "bare" in words:
            header.embedded.update(sides)
        elif not phrase[0].lower().lstrip(b' \t\n,;="').startswith(b"title"):
            labels, at = _labels(document, at)
            header.labels |= dict.fromkeys(sides, labels)
    if not (word := _LABEL.match(document.data, at)):
        raise document.cut_short("the line 'DATA:' is missing")
    raise document.error(
        f"expected a DL phrase or 'DATA:', not {shown(word[0].strip())}", word.end()
    )


def _labels(document: Document, at: int) -> tuple[list[str], int]:
    labels = []
    while not _NEXT_PHRASE.match(document.data, at) and (label := _LABEL.match(document.data, at)):
        labels.append((label[1] or label[2] or b"").decode())
        at = label.end()
    return labels, at
