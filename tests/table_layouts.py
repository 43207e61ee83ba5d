"""Writes a graph in every layout of a table, and a table in every dialect of text.

A layout takes the vertices' names, a dict from pairs of indices to weights, and a generator. It
returns the rows and what a reader should make of them.
"""

import contextlib
import csv
import functools
import io
import itertools
import json
import operator
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

TREES = ["Ash", "Birch", "Cedar", "Elm", "Fir", "Gum", "Holly", "Ivy", "Larch", "Oak", "Yew", "Box"]
CODES = ["NO", "NA", "SE", "DK", "FI", "IS", "TO", "IN", "ID", "DE", "FR", "US"]
NAMES = {
    "from 1": lambda n, rng: list(range(1, n + 1)),
    "from 0": lambda n, rng: list(range(n)),
    "ids": lambda n, rng: rng.sample(range(100, 999), n),
    "words": lambda n, rng: rng.sample(TREES, n),
    "phrases": lambda n, rng: [f"{tree} Hé" for tree in rng.sample(TREES, n)],
    "serials": lambda n, rng: [f"n{k}" for k in range(1, n + 1)],
    "letters": lambda n, rng: rng.sample("abcdefgnxyz" + "tuv", n),
    "codes": lambda n, rng: rng.sample(CODES, n),
    "years": lambda n, rng: list(range(2001, 2001 + n)),
    "sections": lambda n, rng: [f"{1 + k // 5}.{1 + k % 5}" for k in range(n)],
}
# Each gives the edges of a graph on n vertices.
SHAPES = {
    "path": lambda n, rng: list(itertools.pairwise(range(n))),
    "cycle": lambda n, rng: [(v, (v + 1) % n) for v in range(n)],
    "star": lambda n, rng: [(0, v) for v in range(1, n)],
    "tree": lambda n, rng: [(v, rng.randrange(v)) for v in range(1, n)],
    "matching": lambda n, rng: [(v, v + 1) for v in range(0, n - 1, 2)],
    "members": lambda n, rng: [(v, n - rng.randint(1, 3)) for v in range(n - 3)],
    "sorted": lambda n, rng: sorted(_some_pairs(n, rng)),
}


class Written(NamedTuple):
    rows: list
    vertices: set
    edges: dict


def _some_pairs(n, rng):
    pairs = list(itertools.combinations(range(n), 2))
    return rng.sample(pairs, rng.randint(n, min(2 * n, len(pairs) - 1)))


def random_graph(rng):
    n = rng.randint(5, 12)
    chosen = _some_pairs(n, rng)
    weigh = rng.choice([lambda: 1, lambda: rng.randint(1, 9), lambda: rng.randint(1, 99) / 8])
    names = NAMES[rng.choice(list(NAMES))](n, rng)
    return names, {pair[:: rng.choice([1, -1])]: weigh() for pair in chosen}


def _written(rows, names, weights, isolated=True):
    edges = {frozenset((str(names[u]), str(names[v]))): w for (u, v), w in weights.items()}
    return Written(rows, set(map(str, names)) if isolated else set().union(*edges), edges)


def _edge_list(header, row):
    def write(names, weights, rng):
        items = enumerate(weights.items(), 1)
        rows = [row(i, names[u], names[v], w) for i, ((u, v), w) in items]
        return _written([header, *rows] if header else rows, names, weights, isolated=False)

    return write


def _with_properties(names, weights, rng):
    """An edge list of any shape and length, with any further columns, under any headings."""
    n = rng.choice([5, 6, 8, 12, 12, 20, 40])
    names = NAMES[rng.choice([*(NAMES if n <= 12 else LONG_NAMES), "from 0", "from 1"])](n, rng)
    pairs = rng.choice([*SHAPES.values(), _some_pairs, _some_pairs])(n, rng)
    properties = rng.sample(list(PROPERTIES), rng.choice([0, 1, 1, 2, 3, 3, 5]))
    rows = [[names[u], names[v], *(PROPERTIES[x](rng) for x in properties)] for u, v in pairs]
    ends = rng.choice([pair for pair in END_HEADINGS if set(pair).isdisjoint(names)])
    header = [[*ends, *properties]] if rng.random() < 0.6 else []
    return _written(header + rows, names, dict.fromkeys(pairs), isolated=False)


def _triangle(lower, diagonal, counted, named):
    def write(names, weights, rng):
        n, own = len(names), rng.choice([0, 100])
        names = names if named else list(range(1, n + 1))
        # Zeros all along the slope would be a diagonal to any reader.
        weights = weights if (1, 0) in weights else {(0, 1): 2, **weights}
        rows = [[n]] * counted
        for u in range(n):
            half = range(u + diagonal) if lower else range(u + (not diagonal), n)
            cells = [own if u == v else weights.get((u, v), weights.get((v, u), 0)) for v in half]
            rows += filter(None, [[names[u]] * named + cells])
        return _written(rows, names, weights)

    return write


def _counted(layout):
    def write(names, weights, rng):
        written = layout(names, weights, rng)
        return written._replace(rows=[[len(names)], *written.rows])

    return write


def _mesh(solid=False, numbered=False):
    """Elements, which are not to be taken for edges. Their vertices are 1..n in any order."""

    def write(names, weights, rng):
        width, height = rng.randint(3, 7), rng.randint(3, 7)
        ids = list(range(1, width * height + 1))
        ids = rng.sample(ids, len(ids)) if rng.random() < 0.5 else ids
        corners = [v for v in range(width * (height - 1)) if (v + 1) % width]
        faces = [(0, 1, width + 1, width)] if solid else [(0, 1, width), (1, width + 1, width)]
        rows = [[ids[v + step] for step in face] for v in corners for face in faces]
        pairs = [pair for row in rows for pair in itertools.combinations(row, 2)]
        rows = [[k] * numbered + row for k, row in enumerate(rows, 1)]
        return _written(rows, range(len(ids) + 1), dict.fromkeys(pairs), isolated=False)

    return write


def _counts(corner, row_names):
    """A table of counts or measurements, with few zeros or none."""

    def write(names, weights, rng):
        n, columns = (
            len(names) + 1,
            rng.sample(["wet", "damp", "dry", "bog", "arid"], rng.randint(3, 5)),
        )
        cell = rng.choice([lambda: rng.randint(0, 9), lambda: round(rng.random(), 3)])
        names = [*row_names(n), *columns]
        cells = {(u, v): cell() for u in range(n) for v in range(n, len(names))}
        rows = [[names[u], *(cells[u, v] for v in range(n, len(names)))] for u in range(n)]
        return _written([[corner, *columns], *rows], names, {k: x for k, x in cells.items() if x})

    return write


def _cells(n, weights, rng):
    zero, one = rng.choice(
        [(0, 1), (0, 1), (0.0, 1.0), ("", 1), ("NA", 1), ("-", 1), ("inf", 1), ("", "x")]
    )
    if set(weights.values()) == {1} and rng.random() < 0.2:
        zero, one = "FALSE", "TRUE"
    table = [[zero] * n for _ in range(n)]
    for (u, v), weight in weights.items():
        table[u][v] = table[v][u] = one if set(weights.values()) == {1} else weight
    return table


def _labelled(corner=("",), heading=str, shuffle=False, half=None):
    def write(names, weights, rng):
        n, table = len(names), _cells(len(names), weights, rng)
        order = rng.sample(range(n), n) if shuffle else range(n)
        rows = [[*corner, *(heading(names[v]) for v in order)]]
        for u in range(n):
            rows.append([names[u], *("" if half and half(u, v) else table[u][v] for v in order)])
        return _written(rows, names, weights)

    return write


def _as_r(name):
    return f"X{name}" if isinstance(name, int) else name.replace(" ", ".")


def _with_totals(names, weights, rng):
    n = len(names)
    table = [[weights.get((u, v), weights.get((v, u), 0)) for v in range(n)] for u in range(n)]
    table = [[*row, sum(row)] for row in [*table, list(map(sum, table))]]
    headings = [*names, rng.choice(["Total", "All", "Sum", "Grand Total"])]
    rows = [[name, *row] for name, row in zip(headings, table, strict=True)]
    return _written([["", *headings], *rows], names, weights)


def _unlabelled(top=None, side=None):
    def write(names, weights, rng):
        n = len(names)
        names = names if "names" in (top, side) else list(range(1, n + 1))
        # Of two numberings that disagree, no reader can know which gives the names.
        names = [v + 1 for v in names] if top and side and names[0] == 0 else names
        labels = {"names": names, "numbers": range(1, n + 1), "V": [f"V{k + 1}" for k in range(n)]}
        rows = _cells(n, weights, rng)
        if side:
            rows = [[name, *row] for name, row in zip(labels[side], rows, strict=True)]
        if top:
            rows = [[""] * bool(side) + list(labels[top]), *rows]
        return _written(rows, names, weights)

    return write


def _crosstab(names, weights, rng):
    tails, heads = (sorted({pair[end] for pair in weights}) for end in (0, 1))
    rows = [[names[u], *(weights.get((u, v), 0) for v in heads)] for u in tails]
    header = [rng.choice(["", "source"]), *(names[v] for v in heads)]
    return _written([header, *rows], names, weights, isolated=False)


def _two_mode(names, weights, rng):
    n, width = len(names), rng.randint(2, len(names))
    names = [f"shop {name}" for name in names] + [f"part{k}" for k in range(width)]
    weights = {(u, n + v % width): weight for (u, v), weight in weights.items()}
    rows = [[names[u], *(weights.get((u, n + v), 0) for v in range(width))] for u in range(n)]
    return _written([[rng.choice(["", "shop"]), *names[n:]], *rows], names, weights)


def _adjacency(both_ways):
    def write(names, weights, rng):
        arcs = [*weights, *(pair[::-1] for pair in weights if both_ways)]
        rows = [[name, *(names[v] for u, v in arcs if names[u] == name)] for name in names]
        return _written(rows, names, dict.fromkeys(weights))

    return write


def _sif(names, weights, rng):
    kinds = rng.choice([["pp"], ["activates", "inhibits"], ["feeds", "eats"]])
    rows = [[names[u], rng.choice(kinds), names[v]] for u, v in weights]
    lone = [[name] for v, name in enumerate(names) if not any(v in pair for pair in weights)]
    return _written(rows + lone, names, dict.fromkeys(weights))


def _transposed(names, weights, rng):
    rows = [[names[pair[end]] for pair in weights] for end in (0, 1)]
    return _written(rows, names, dict.fromkeys(weights), isolated=False)


def _unweighted(layout):
    return lambda names, weights, rng: layout(names, dict.fromkeys(weights), rng)


LONG_NAMES = ("ids", "serials", "years", "sections")
END_HEADINGS = [
    *(("source", "target"), ("from", "to"), ("u", "v"), ("x", "y"), ("node1", "node2")),
    *(("fbus", "tbus"), ("person", "club"), ("who", "whom"), ("user", "item")),
]
PROPERTIES = {
    "weight": lambda rng: rng.randint(1, 9),
    "cap": lambda rng: rng.randint(1, 20),
    "cost": lambda rng: rng.randint(1, 20),
    "lanes": lambda rng: rng.randint(1, 20),
    "r": lambda rng: round(rng.random(), 3),
    "km": lambda rng: rng.randint(10, 99) / 10,
    "open": lambda rng: rng.randint(0, 1),
    "one": lambda rng: 1,
    "year": lambda rng: rng.randint(1990, 2020),
    "time": lambda rng: rng.randint(10**9, 2 * 10**9),
    "role": lambda rng: rng.choice(["member", "chair", "guest"]),
}
LAYOUTS = {
    "properties": _with_properties,
    "pairs": _unweighted(_edge_list(None, lambda i, u, v, w: [u, v])),
    "triples": _edge_list(None, lambda i, u, v, w: [u, v, w]),
    "timed": _edge_list(None, lambda i, u, v, w: [u, v, w, 1_700_000_000 + i]),
    "headed": _edge_list(["Source", "Target", "Weight"], lambda i, u, v, w: [u, v, w]),
    "ends last": _edge_list(["weight", "to", "from"], lambda i, u, v, w: [w, v, u]),
    "pandas edges": _edge_list(["", "u", "v", "w"], lambda i, u, v, w: [i - 1, u, v, w]),
    "R edges": _unweighted(_edge_list(["", "V1", "V2"], lambda i, u, v, w: [i, u, v])),
    "edge ids": _unweighted(
        _edge_list(["road", "town1", "town2"], lambda i, u, v, w: [f"A{i}", u, v])
    ),
    "numbered edges": _unweighted(_edge_list(None, lambda i, u, v, w: [i, u, v])),
    "edge index": _transposed,
    "adjacency": _adjacency(both_ways=True),
    "adjacency once": _adjacency(both_ways=False),
    "sif": _sif,
    "matrix": _labelled(),
    "corner": _labelled(corner=["name"]),
    "no corner": _labelled(corner=[]),
    "shuffled": _labelled(shuffle=True),
    "upper case": _labelled(heading=lambda name: str(name).upper(), shuffle=True),
    "R names": _labelled(heading=_as_r, shuffle=True),
    "upper half": _labelled(half=lambda u, v: u >= v),
    "lower half": _labelled(half=lambda u, v: u <= v),
    "totals": _with_totals,
    "bare": _unlabelled(),
    "top only": _unlabelled(top="names"),
    "side only": _unlabelled(side="names"),
    "write.csv": _unlabelled(top="V", side="numbers"),
    "V and names": _unlabelled(top="V", side="names"),
    "numbers and names": _unlabelled(top="names", side="numbers"),
    "crosstab": _crosstab,
    "two-mode": _two_mode,
    "counted": _counted(_unlabelled()),
    "phylip": _counted(_unlabelled(side="names")),
    **{
        f"triangle {kind}": _triangle(*(bit == "1" for bit in kind))
        for kind in map("".join, itertools.product("01", repeat=4))
    },
    "triangles": _mesh(),
    "numbered triangles": _mesh(numbered=True),
    "quadrangles": _mesh(solid=True),
    "counts": _counts("site", lambda n: [f"s{k}" for k in range(n)]),
    "counts by year": _counts("", lambda n: range(1991, 1991 + n)),
    "counts by plot": _counts("plot", lambda n: range(1, n + 1)),
}
# In these a title is a vertex to any reader.
UNTITLED = ("sif", "adjacency", "adjacency once", "triangle 1101")


def seeds(layout, exhaustive=bool(os.environ.get("BANDWISE_EXHAUSTIVE"))):  # noqa: B008
    return range((40 if exhaustive else 5) * (50 if layout == "properties" else 1))


def example(layout, seed):
    """Return a file's bytes, what it holds, and whether to read its weights."""
    rng = random.Random(f"{layout}{seed}")
    written = LAYOUTS[layout](*random_graph(rng), rng)
    content = in_some_dialect(written.rows, rng, titled=layout not in UNTITLED)
    # Half a matrix has empty cells, so among weights its NA would be taken for a fault.
    weighted = seed % 2 and None not in written.edges.values() and "half" not in layout
    return content, written, bool(weighted)


def in_some_dialect(rows, rng, titled):
    """Return the rows as the bytes of a file."""
    gaps = any(cell == "" for row in rows for cell in row)
    delimiter = rng.choice(",,;\t|" if gaps else ",,;\t| ")
    if delimiter in ";\t" and rng.random() < 0.5:
        rows = [[str(x).replace(".", ",") if isinstance(x, float) else x for x in r] for r in rows]
    if titled and rng.random() < 0.3:
        padding = [""] * (len(rows[0]) - 1) * (delimiter != " ")
        rows = [[rng.choice(["Ties", "Survey of 2024"]), *padding], padding, *rows]
    text = io.StringIO()
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_NONNUMERIC])
    line_end = rng.choice(["\n", "\r\n", "\n", "\n\n"])
    csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator=line_end).writerows(rows)
    return text.getvalue().encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16", "cp1252"]))


def as_workbook(rows):
    """Return the rows as the bytes of an `.xlsx` file."""
    import openpyxl

    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(buffer)
    return buffer.getvalue()


def is_as_written(graph, written):
    """Return whether a graph has the vertices and edges that were written, and their weights."""
    names = list(map(str, graph.names))
    edges = [frozenset((names[u], names[v])) for u, v in graph.edges.tolist()]
    weights = getattr(graph, "weights", None)  # The first release has none.
    if weights is not None and weights.tolist() != list(map(written.edges.get, edges)):
        return False
    return set(names) == written.vertices and set(edges) == written.edges.keys()


def _read_rightly(layout, path):
    """Return a bit for each seed: whether the installed bandwise finds the graph's edges."""
    import bandwise

    bits = 0
    for seed in seeds(layout, exhaustive=True):
        content, written, _ = example(layout, seed)
        path.write_bytes(content)
        with contextlib.suppress(bandwise.InputError):
            bits |= is_as_written(bandwise.load(path), written) << seed
    return bits


if __name__ == "__main__" and sys.argv[1:]:
    # Records what the releases read rightly, given the interpreters in which they are installed.
    runs = [
        json.loads(subprocess.check_output([x, "-W", "ignore", __file__])) for x in sys.argv[1:]
    ]
    either = {x: f"{functools.reduce(operator.or_, (run[x] for run in runs)):x}" for x in LAYOUTS}
    record = Path(__file__).parent / "unit/formats/read_by_releases.json"
    record.write_text(json.dumps(either, indent=0) + "\n")
elif __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        print(json.dumps({x: _read_rightly(x, Path(folder) / "graph") for x in LAYOUTS}))
