"""Turns whatever the caller has into a `Graph`."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from typing import Any, Protocol, TypeAlias

from bandwise.errors import InputError
from bandwise.formats import GraphFile
from bandwise.formats.options import ReadOptions
from bandwise.formats.weighing import thin_out
from bandwise.graph import Graph
from bandwise.weight_headings import mind_heading


class SparseMatrix(Protocol):
    """A SciPy sparse matrix or array."""

    def tocoo(self) -> Any: ...


class DenseMatrix(Protocol):
    """A NumPy array, or anything that converts to one."""

    def __array__(self) -> Any: ...


class NetworkXGraph(Protocol):
    """A NetworkX graph of any class."""

    def is_multigraph(self) -> bool: ...


class Mesh(Protocol):
    """A mesh of meshio."""

    def get_cells_type(self, cell_type: str) -> Any: ...


class IGraph(Protocol):
    """An igraph graph."""

    def get_edgelist(self) -> Any: ...


class RustworkxGraph(Protocol):
    """A rustworkx graph, directed or not."""

    def weighted_edge_list(self) -> Any: ...


Matrix: TypeAlias = SparseMatrix | DenseMatrix | Sequence[Sequence[complex]]
OtherGraph: TypeAlias = NetworkXGraph | IGraph | RustworkxGraph | Mesh | Mapping[Any, Any]
Source: TypeAlias = Graph | str | os.PathLike[str] | Matrix | OtherGraph

# Two letters at least, so that a Windows drive is not taken for a family.
_NAMED_GRAPH = re.compile(r"[A-Za-z][\w-]+:[^/\\]*")


def load(
    source: Source,
    *,
    format: str | None = None,
    drop_zeros: bool = False,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    delimiter: str | None = None,
    comments: str | None = None,
    encoding: str | None = None,
    graph_number: int | None = None,
    weighted: bool = False,
    weight_column: str | int | None = None,
    threshold: float | None = None,
    names: str | None = None,
    two_mode: bool = False,
    elements: bool = False,
    add_directions: bool = False,
    count_repeats: bool = False,
) -> Graph:
    """Return the graph that `source` stands for.

    Directions are ignored, and so are weights unless they are asked for. Loops and repeated edges
    are dropped; `graph.origin` says what was.

    Args:
        source: A path (`"-"` is standard input), a family such as `"torus:8x8"`, a fetched
            benchmark such as `"hb:494_bus"`, a SciPy sparse matrix, a square array, a pandas
            frame, a dict of lists, a graph of NetworkX, igraph or rustworkx, a `meshio.Mesh`, or
            a `Graph`.
        format: The file's format. By default its content decides.
        drop_zeros: Leave out the zeros stored in a sparse matrix, and the rows of an edge list
            whose weight is zero. By default they are edges.
        header: Whether the first row of an edge list names the columns.
        columns: The two columns of an edge list that hold the ends, by name or by number from 1.
        delimiter: What separates the columns of an edge list: a character, `"tab"` or `"space"`.
        comments: The characters that begin a comment line in an edge list; by default `#` and `%`.
        encoding: The file's text encoding, such as `"cp1251"`.
        graph_number: Which graph to take, counting from 1, from a file that holds several.
        weighted: Keep the weights: a matrix's values, the weight column, the `weight` attribute.
        weight_column: The column or attribute that holds the weights. It implies `weighted`.
        threshold: Edges whose weight is below this in magnitude are left out.
        names: The attribute that names the vertices, in place of their ids.
        two_mode: Make a vertex of each row and each column of a matrix, which may be rectangular.
        elements: Each row lists vertices that are all joined to each other, as a mesh's triangles
            do. `columns` may then pick any number of columns, or a range such as `"2-4"`.
        add_directions: Add up the weights of an edge's two directions, where by default the heavier
            one counts. It implies `weighted`.
        count_repeats: An edge weighs the number of times that it is listed, either way round. It
            implies `weighted`.

    Raises:
        InputError: The source is faulty, or can be read in two ways. The message says which.

    Example:
        >>> load([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
        Graph(n=3, m=2)
    """
    options = ReadOptions(
        *(format, drop_zeros, header, columns, delimiter, comments, encoding, graph_number),
        *(weighted, weight_column, threshold, names, two_mode),
        elements=elements,
        add_directions=add_directions,
        count_repeats=count_repeats,
    )
    if isinstance(source, Graph):
        if options.count_repeats:
            raise InputError("a Graph has no repeats: load its source with count_repeats=True")
        if options.needs_weights and source.weights is None:
            raise InputError("this Graph has no weights: load its source with weighted=True")
        return thin_out(source, options, keep_weights=True) if options.needs_weights else source
    if isinstance(source, str | os.PathLike):
        found = locate(source, options)
        return found if isinstance(found, Graph) else mind_heading(found.graph(), source, options)
    from bandwise.formats.objects import from_object

    return mind_heading(from_object(source, options), source, options)


def locate(source: str | os.PathLike[str], options: ReadOptions) -> Graph | GraphFile:
    """Return the family member or the file that a name stands for. An existing file wins."""
    if isinstance(source, str) and _NAMED_GRAPH.fullmatch(source) and not os.path.exists(source):
        prefix, _, name = source.partition(":")
        if prefix.lower() != "hb":
            from bandwise.families import generate

            return thin_out(generate(source), options, keep_weights=True)
        from bandwise.families.datasets import harwell_boeing_path

        source = harwell_boeing_path(name)
    return GraphFile(source, options)
