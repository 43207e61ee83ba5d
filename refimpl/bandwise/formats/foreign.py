"""Knows the formats that are not read, so that an error can name them and none passes for edges."""

from __future__ import annotations

import re

from bandwise.formats.text.document import Document

_EXPORT = "export the graph as an edge list or as GraphML"
_MESH = "try --format mesh, or give its table of elements with --elements"
_CSV = "save it as CSV"
_BINARY = {
    rb"(?s).{257}ustar(?:\x0000|  \x00)": "a tar archive: unpack it first",
    rb"\xd0\xcf\x11\xe0": "an old Office document, such as .xls: save it as .xlsx or CSV",
    rb"\{\\rtf1": "rich text: save it as plain text",
    rb"%PDF-\d": "a PDF document: save the table as CSV",
    rb"\x89HDF\r\n": "HDF5: save the matrix as Matrix Market, .npz or a MATLAB -v7 file",
    rb"PAR1\x15": f"Parquet: {_CSV}, or load it with pandas and pass the frame",
    rb"ARROW1\0": f"Feather: {_CSV}, or load it with pandas and pass the frame",
    rb"SQLite format 3\0": "an SQLite database: export the table as CSV",
    rb"RD[XAB]\d\n|X\n\0\0\0": "R data: save it with write.csv",
    rb"\x80[\x04\x05]\x95": f"a Python pickle, which is never loaded: {_EXPORT}",
}
_NUMBER = rb"[ \t]++[-+.\d][-+.\de]*+"
# Each pattern is looked for at the start of any line near the top, in any letter case.
_TEXT = {
    rb"LEDA\.GRAPH": f"a LEDA graph: {_EXPORT}",
    rb"\$(?:MeshFormat|Nodes|NOD)[ \t]*+$": f"a Gmsh mesh: {_MESH}",
    rb"v(?:%b){3}[^\n]*+\s++(?:v[nt]?(?:%b){2}|[fl] \d)" % (_NUMBER, _NUMBER): (
        f"a Wavefront OBJ mesh: {_MESH}"
    ),
    rb"<(?:NUMBER OF (?:ZONES|NODES|LINKS)|END OF METADATA)>": (
        "a TNTP road network: save the first two columns of its links as an edge list"
    ),
    rb"[CN]?OFF\s++(?:#[^\n]*+\s++)*+\d++[ \t]++\d++[ \t]++\d": f"an OFF mesh: {_MESH}",
    rb"facet normal%b" % _NUMBER: f"an STL mesh: {_MESH}",
    rb"MeshVersionFormatted\b": f"a Medit mesh: {_MESH}",
    rb"\*(?:heading[ \t]*+$|element,[ \t]*+type)": f"an Abaqus mesh: {_MESH}",
    rb"(?:EDGE_WEIGHT_TYPE|EDGE_DATA_FORMAT)[ \t]*+:|NODE_COORD_SECTION": (
        f"a TSPLIB problem: {_EXPORT}"
    ),
    rb"33D32945\b|SECTION Graph[ \t]*+$": f"a SteinLib problem: {_EXPORT}",
    rb"nodedef>": f"a GDF graph: {_EXPORT}",
    rb"\*(?:node|tie) data\b": f"a NetDraw VNA graph: {_EXPORT}",
    rb'\(tlp "': f"a Tulip graph: {_EXPORT}",
    rb"@nodes[ \t]*+$": f"a LEMON graph: {_EXPORT}",
    rb"(?:graph|flowchart) (?:TD|TB|BT|LR|RL);?[ \t]*+$(?!\s*+\{)": f"a Mermaid diagram: {_EXPORT}",
    rb"@relation\b": f"an ARFF table: {_CSV}",
    rb"\S++ \d++\n\S++ \{[^\n]*\}$": f"a NetworkX multiline adjacency list: {_EXPORT}",
}
_TEXT_SIGNATURES = re.compile(
    rb"^[ \t]*+(?:%b)" % b"|".join(b"(%b)" % pattern for pattern in _TEXT), re.I | re.M
)
_TOP_BYTES = 4096
_GAL_HEADER = re.compile(rb"\s*+(?:0[ \t]++(\d{1,9})(?:[ \t]++[^\n]*+)?|(\d{1,9}))[ \t]*+\n")


def binary_kind(data: bytes) -> str | None:
    """Return what the bytes are and what to do about it, if their start gives that away."""
    return next((kind for magic, kind in _BINARY.items() if re.match(magic, data)), None)


def text_kind(document: Document) -> str | None:
    """Return what the text is and what to do about it, if it has a format that is not read."""
    end = document.line_end(document.comments_end + _TOP_BYTES)
    if found := _TEXT_SIGNATURES.search(document.data, 0, end):
        return list(_TEXT.values())[(found.lastindex or 1) - 1]
    if _is_gal(document):
        return f"a GAL file of spatial neighbours: {_EXPORT}"
    return None


def _is_gal(document: Document) -> bool:
    """After the size, a line `id k` and a line of k neighbours take turns."""
    if not (header := _GAL_HEADER.match(document.head)):
        return False
    n, regions = int(header[1] or header[2]), 0
    lines = iter(filter(None, map(bytes.split, document.head[header.end() :].splitlines())))
    for words in lines:
        if len(words) != 2 or not (words[1].isdigit() and len(words[1]) < 10):
            return False
        if (count := int(words[1])) and len(next(lines, [b""] * count)) != count:
            return False
        regions += 1
    return regions == n > 1 or (len(document.head) < len(document.data) and 100 < regions < n)
