"""The GRAPH argument and the reading options that every command with a graph shares.

@takes_graph
def command(problem: str, source: GraphInput, seed: int = 0) -> None:
    graph = source.load()
"""

import inspect
from collections.abc import Callable
from functools import cached_property, wraps
from typing import Annotated, Any

import typer

from bandwise import Graph, InputError
from bandwise.formats import GraphFile
from bandwise.formats.catalogue import FORMATS
from bandwise.formats.meshes.files import MeshFile
from bandwise.formats.options import ReadOptions
from bandwise.sources import locate
from bandwise.weight_headings import mind_heading
from bandwise_tools.terminal import complain

_GRAPH_HELP = "A file, - for standard input, a family such as torus:8x8, or hb:NAME."


class GraphInput:
    """A GRAPH argument with its options. Nothing is read until it is asked for."""

    def __init__(self, name: str, options: ReadOptions) -> None:
        self.name, self.options = name, options

    @cached_property
    def _found(self) -> Graph | GraphFile:
        return locate(self.name, self.options)

    def load(self, *, report: bool = True) -> Graph:
        """Return the graph, and say on standard error what was dropped from it."""
        graph = self._found if isinstance(self._found, Graph) else self._found.graph()
        mind_heading(graph, self.name, self.options)
        if report:
            report_dropped(graph)
        return graph

    def matrix(self, gaps: bool = False) -> Any:
        """Return a matrix file's matrix as a SciPy CSR array; raise `InputError` for the rest."""
        if isinstance(self._found, Graph):
            raise InputError(f"{self.name} is not a matrix file")
        return self._found.matrix(gaps)

    def mesh(self) -> MeshFile | None:
        """Return a mesh file's mesh, and None for the rest."""
        return None if isinstance(self._found, Graph) else self._found.mesh()


def report_dropped(graph: Graph) -> None:
    """Print one line on standard error if the graph is not all that its source held."""
    if remarks := graph.origin.remarks:
        complain("note", "; ".join(remarks))


def _option(flag: str, text: str, metavar: str | None = None) -> Any:
    return typer.Option(flag, help=text, metavar=metavar, show_default=False)


def _read_options(
    graph_format: Annotated[
        str | None,
        _option(
            "--format", f"One of {', '.join(FORMATS)}. By default the content decides.", "NAME"
        ),
    ] = None,
    drop_zeros: Annotated[
        bool, _option("--drop-zeros", "Do not count stored zeros, or rows of weight 0, as edges.")
    ] = False,
    header: Annotated[
        bool | None,
        _option("--header/--no-header", "Whether an edge list's first row names its columns."),
    ] = None,
    columns: Annotated[
        str | None,
        _option("--columns", "The columns with an edge's ends, by name or number from 1.", "A,B"),
    ] = None,
    delimiter: Annotated[
        str | None,
        _option("--delimiter", "What separates the columns: a character, tab or space.", "CHAR"),
    ] = None,
    comments: Annotated[
        str | None,
        _option("--comments", "What begins a comment line. By default # and %.", "CHARS"),
    ] = None,
    encoding: Annotated[
        str | None, _option("--encoding", "The text encoding, such as cp1251.", "NAME")
    ] = None,
    graph_number: Annotated[
        int | None, _option("--graph-number", "Which of a file's graphs to take, from 1.", "N")
    ] = None,
    weighted: Annotated[
        bool, _option("--weighted", "Keep the weights: an edge counts as |weight| x length.")
    ] = False,
    weight_column: Annotated[
        str | None,
        _option("--weight-column", "The column or attribute with the weights to keep.", "NAME"),
    ] = None,
    threshold: Annotated[
        float | None, _option("--threshold", "Entries of magnitude below X are no edges.", "X")
    ] = None,
    names: Annotated[
        str | None,
        _option("--names", "Name the vertices by this attribute, not by their ids.", "ATTRIBUTE"),
    ] = None,
    two_mode: Annotated[
        bool, _option("--two-mode", "Make a vertex of each row and each column of a table.")
    ] = False,
    elements: Annotated[
        bool, _option("--elements", "Each row lists vertices that are all joined, as in a mesh.")
    ] = False,
    add_directions: Annotated[
        bool, _option("--add-directions", "Add up the weights of an edge's two directions.")
    ] = False,
    count_repeats: Annotated[
        bool, _option("--count-repeats", "An edge weighs the number of times it is listed.")
    ] = False,
) -> ReadOptions:
    ends = None if columns is None else columns.split(",")
    return ReadOptions(
        *(graph_format, drop_zeros, header, ends, delimiter, comments, encoding, graph_number),
        *(weighted, weight_column, threshold, names, two_mode),
        elements=elements,
        add_directions=add_directions,
        count_repeats=count_repeats,
    )


def takes_graph(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer a command's `GraphInput` parameter as GRAPH plus the reading options.

    A parameter of type `list[GraphInput]` takes one or more graphs.
    """
    own = dict(inspect.signature(command, eval_str=True).parameters)
    shared = inspect.signature(_read_options).parameters
    (graph,) = (p for p in own.values() if p.annotation in (GraphInput, list[GraphInput]))
    several = graph.annotation is not GraphInput
    argument = typer.Argument(metavar="GRAPH..." if several else "GRAPH", help=_GRAPH_HELP)
    own[graph.name] = graph.replace(
        annotation=Annotated[list[str], argument] if several else Annotated[str, argument]
    )

    @wraps(command)
    def run(**arguments: Any) -> None:
        options = _read_options(**{name: arguments.pop(name) for name in shared})
        given = arguments[graph.name]
        arguments[graph.name] = (
            [GraphInput(name, options) for name in given] if several else GraphInput(given, options)
        )
        command(**arguments)

    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (*own.values(), *shared.values())]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
