"""`bandwise info`: what a graph looks like once it is read."""

import json
from typing import Any

import typer

from bandwise import Graph, __version__
from bandwise_tools.cli.graph_options import GraphInput, takes_graph
from bandwise_tools.cli.options import JsonOption
from bandwise_tools.terminal import print_table

JSON_FORMAT = 1


def register(app: typer.Typer) -> None:
    """Add the command to the application."""
    app.command()(info)


@takes_graph
def info(source: GraphInput, as_json: JsonOption = False) -> None:
    """Show how a graph was read.

    Prints its format, size, components and degrees, and what was dropped from it.
    """
    graph = source.load(report=False)
    facts = _facts(graph)
    if as_json:
        print(json.dumps(facts))
        return
    rows = [
        ("format", graph.origin.format),
        *[("read as", graph.origin.reading)] * bool(graph.origin.reading),
        ("vertices", f"{graph.n:,}"),
        ("edges", f"{graph.m:,}"),
        ("components", f"{facts['components']:,}"),
        ("isolated", f"{facts['isolated']:,}"),
        ("degrees", f"{facts['min_degree']:,} to {facts['max_degree']:,}"),
        *(("note", remark) for remark in graph.origin.remarks),
    ]
    print_table(rows)


def _facts(graph: Graph) -> dict[str, Any]:
    from scipy.sparse.csgraph import connected_components

    components = connected_components(graph.to_scipy(), directed=False, return_labels=False)
    return {
        "format": JSON_FORMAT,
        "version": __version__,
        "source_format": graph.origin.format,
        "n": graph.n,
        "m": graph.m,
        "components": int(components),
        "isolated": int((graph.degrees == 0).sum()),
        "min_degree": int(graph.degrees.min()),
        "max_degree": int(graph.degrees.max()),
        "loops": graph.origin.loops,
        "duplicates": graph.origin.duplicates,
        "notes": list(graph.origin.notes),
    }
