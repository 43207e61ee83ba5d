"""Writes a graph in every layout of a table, and a table in every dialect of text.

A layout takes the vertices' names, a dict from pairs of indices to weights, and a generator. It
returns the rows and what a reader should make of them.
"""

import csv
import io
import itertools
from typing import NamedTuple

TREES = ["Ash", "Birch", "Cedar", "Elm", "Fir", "Gum", "Holly", "Ivy", "Larch", "Oak", "Yew", "Box"]
NAMES = {
    "from 1": lambda n, rng: list(range(1, n + 1)),
    "from 0": lambda n, rng: list(range(n)),
    "ids": lambda n, rng: rng.sample(range(100, 999), n),
    "words": lambda n, rng: rng.sample(TREES, n),
    "phrases": lambda n, rng: [f"{tree} Hé" for tree in rng.sample(TREES, n)],
    "serials": lambda n, rng: [f"n{k}" for k in range(1, n + 1)],
    "letters": lambda n, rng: rng.sample("abcdefgnxyz" + "tuv", n),
}


class Written(NamedTuple):
    rows: list
    vertices: set
    edges: dict


def random_graph(rng):
    n = rng.randint(5, 12)
    pairs = list(itertools.combinations(range(n), 2))
    chosen = rng.sample(pairs, rng.randint(n, min(2 * n, len(pairs) - 1)))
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


LAYOUTS = {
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
}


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


def is_as_written(graph, written):
    """Return whether a graph has the vertices and edges that were written, and their weights."""
    names = list(map(str, graph.names))
    edges = [frozenset((names[u], names[v])) for u, v in graph.edges.tolist()]
    if graph.weights is not None and graph.weights.tolist() != list(map(written.edges.get, edges)):
        return False
    return set(names) == written.vertices and set(edges) == written.edges.keys()
