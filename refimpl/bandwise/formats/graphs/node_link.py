"""JSON with a list of nodes and a list of links, as NetworkX, D3, Cytoscape.js and others write it.

NetworkX's reader is not used: it knows only its own dialect, and invents the nodes that links miss.
"""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from typing import Any

from bandwise.formats.graphs.attributes import lookup
from bandwise.formats.graphs.declared import DeclaredGraph
from bandwise.formats.graphs.neighbour_lists import from_mapping
from bandwise.formats.text.document import Document
from bandwise.formats.weighing import DIRECTIONS_IGNORED
from bandwise.graph import Graph

SIGNATURE = re.compile(rb'\A\s*+(?:\{\s*+["}]|\[\s*+(?:[{\]]|\[\s*+"))')
_FORMAT = "node-link"
_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"))
_ID_KEYS = ("id", "key", "name", "label")
_Record = dict[str, Any]


def read(document: Document) -> Graph:
    """Read a node-link graph, a bare list of links, or an object that lists neighbours."""
    top = _parsed(document)
    while isinstance(top, dict) and not _lists_links(top):
        if isinstance(graphs := lookup(top, "graphs"), list) and _are_objects(graphs):
            top = document.choose(graphs)
        elif _are_objects(inner := lookup(top, "elements") or lookup(top, "graph")):
            top = inner
        elif lookup(top, "nodes") is None and all(isinstance(x, list | dict) for x in top.values()):
            return from_mapping(top, document.options, _FORMAT, as_text=True)
        else:
            raise document.error('this JSON is no graph: it needs "nodes" and "edges" or "links"')
    nodes, links = _nodes_and_links(document, top)
    ends = [_ends(link) for link in links]
    offsets = _offsets(document, len(links))
    if nodes is None:
        nodes = [{"id": end} for end in dict.fromkeys(x for pair in ends for x in pair if x)]
    graph = DeclaredGraph(document)
    ids, places = _ids(document, nodes, {end for pair in ends for end in pair})
    for id, node in zip(ids, nodes, strict=True):
        graph.add_node(id, node, None)
    for (source, target), link, offset in zip(ends, links, offsets, strict=True):
        link.pop("id", None), link.pop("key", None)
        graph.add_edge(places.get(source, source), places.get(target, target), link, offset)
    if isinstance(top, dict) and top.get("directed") is True:
        graph.notes[DIRECTIONS_IGNORED] = None
    if isinstance(top, dict) and "adjacency" not in top:  # That lists each edge at both its ends.
        graph.undirected = top.get("directed") is False
    return graph.graph(_FORMAT)


def _parsed(document: Document) -> Any:
    try:
        return json.loads(document.data)
    except json.JSONDecodeError as error:
        offset = len(error.doc[: error.pos].encode())
        raise document.error(f"the JSON is faulty or cut short: {error.msg}", offset) from None
    except (ValueError, RecursionError):
        raise document.error("the JSON nests too deep, or has too long a number") from None


def _are_objects(value: Any) -> bool:
    items = value if isinstance(value, list) else [value]
    return bool(items) and all(isinstance(item, dict) for item in items)


def _lists_links(top: _Record) -> bool:
    return any(isinstance(lookup(top, key), list) for key in ("edges", "links", "adjacency"))


def _nodes_and_links(document: Document, top: Any) -> tuple[list[_Record] | None, list[_Record]]:
    if not isinstance(top, dict):
        # Cytoscape.js may mix the two in one list.
        records = [_link(item) for item in top] if isinstance(top, list) else []
        links = list(filter(_is_link, records))
        if not links:
            raise document.error("this JSON is no graph: nothing in it has a source and a target")
        return [x for x in records if not _is_link(x)] or None, links
    listed = lookup(top, "nodes") or lookup(top, "vertices")
    if isinstance(listed, dict):
        listed = [{**(x if isinstance(x, dict) else {}), "id": id} for id, x in listed.items()]
    nodes = [_record(item) for item in listed] if isinstance(listed, list) else None
    if isinstance(lists := lookup(top, "adjacency"), list):
        if not nodes or len(lists) != len(nodes) or not all(isinstance(x, list) for x in lists):
            raise document.error('"adjacency" needs one list for each of the "nodes"')
        rows = zip(nodes, ([_record(item) for item in row] for row in lists), strict=True)
        links = [
            {**x, "source": u.get("id"), "target": x.get("id")} for u, row in rows for x in row
        ]
        return nodes, links
    keys = [key for key in ("edges", "links") if isinstance(lookup(top, key), list)]
    return nodes, [_link(item) for key in keys for item in lookup(top, key)]


def _record(item: Any) -> _Record:
    """Return an object with its nested data lifted up, or one that holds a bare id."""
    if not isinstance(item, dict):
        return {"id": item}
    nested = [item.pop(k) for k in ("data", "attributes", "metadata") if _is_object(item, k)]
    if _ends(dict(item)).count(None) == 0:
        ends = {end for pair in _END_KEYS for end in pair}
        nested = [{k: x for k, x in part.items() if k.lower() not in ends} for part in nested]
    record = dict(item)
    for part in nested:
        record |= {key: value for key, value in part.items() if key not in record}
    return record


def _is_object(item: _Record, key: str) -> bool:
    return isinstance(item.get(key), dict)


def _link(item: Any) -> _Record:
    if not isinstance(item, list):
        return _record(item)
    if len(item) not in (2, 3):
        return {}
    extra = item[2] if _are_objects(item[2:]) else dict(zip(["weight"], item[2:], strict=False))
    return {**extra, "source": item[0], "target": item[1]}


def _is_link(record: _Record) -> bool:
    """A node may have an attribute called source. Without an id, that is half of a faulty link."""
    found = sum(end is not None for end in _ends(dict(record)))
    return record.get("group") != "nodes" and found >= (2 if "id" in record else 1)


def _ends(link: _Record) -> tuple[str | None, str | None]:
    """Take the ends out of a link. Of several pairs of keys, the others are attributes."""
    keys = {key.lower(): key for key in link} | {key: key for key in link}
    pair = max(_END_KEYS, key=lambda pair: sum(end in keys for end in pair))
    tail, head = (_id(link.pop(keys.get(end, end), None)) for end in pair)
    return tail, head


def _id(value: Any) -> str | None:
    if isinstance(value, dict):  # D3 replaces the ends with the nodes themselves.
        value = next((value[key] for key in _ID_KEYS if key in value), None)
    if isinstance(value, float):
        return None if value != value else str(int(value) if value.is_integer() else value)
    # NetworkX writes a tuple as a list.
    return None if value is None else str(tuple(value) if isinstance(value, list) else value)


def _ids(
    document: Document, nodes: list[_Record], ends: set[str | None]
) -> tuple[Sequence[str | None], dict[str | None, str | None]]:
    """Return the nodes' ids, and the id at each position if the links go by position."""
    columns = [[_id(lookup(node, key)) for node in nodes] for key in _ID_KEYS]
    usable = [ids for ids in columns if None not in ids and len(set(ids)) == len(ids)]
    positions = [str(v) for v in range(len(nodes))]
    has_ids = any(id is not None for id in columns[0])
    keyed = columns[1] in usable and ends <= set(columns[1])
    if has_ids and columns[0] not in usable and not keyed:
        return columns[0], {}
    # Without ids, D3's numbers are positions, even if the names are numbers too.
    by_position = ends <= set(positions)
    referred = next((ids for ids in usable if ends <= set(ids)), None)
    if referred and (has_ids or not by_position):
        return referred, {}
    ids = usable[0] if usable else list(positions)
    if not by_position:
        return ids, {}
    if has_ids:
        document.note("links read as positions in the list of nodes, since they are not its ids")
    return ids, dict(zip(positions, ids, strict=True))


def _offsets(document: Document, count: int) -> Sequence[int | None]:
    """Return where each link stands, if its first key gives that away."""
    found = [key.start() for key in re.finditer(rb'"(?:source|from|src)"\s*+:', document.data)]
    return found if len(found) == count else [None] * count
