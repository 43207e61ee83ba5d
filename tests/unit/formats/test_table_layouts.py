"""Random graphs, in every layout and dialect, give the same graph or a refusal, never another."""

import json
from pathlib import Path

import pytest

from bandwise import InputError
from table_layouts import LAYOUTS, as_workbook, example, is_as_written, seeds

pytestmark = pytest.mark.filterwarnings("ignore:the graph is complete")

# Written by `python tests/table_layouts.py PYTHON...`, with one interpreter for each release.
RELEASED = json.loads((Path(__file__).parent / "read_by_releases.json").read_text())
# Their files may not show what they are, or may lose an isolated vertex as a blank row.
MAY_BE_REFUSED = {
    *("edge ids", "numbered edges", "edge index", "adjacency once", "sif", "properties"),
    *("bare", "top only", "side only", "two-mode", "counted"),
    *(layout for layout in LAYOUTS if layout.startswith("triangle ") and layout[-2:] != "11"),
    *(
        "triangles",
        "numbered triangles",
        "quadrangles",
        "counts",
        "counts by year",
        "counts by plot",
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_same_graph_or_a_refusal(read, layout):
    """And never a refusal of what a release read rightly."""
    for seed in seeds(layout):
        content, written, weighted = example(layout, seed)
        try:
            graph = read(content, weighted=weighted)
        except InputError:
            if layout not in MAY_BE_REFUSED or int(RELEASED[layout], 16) >> seed & 1:
                raise
        else:
            assert is_as_written(graph, written), content


@pytest.mark.parametrize("layout", sorted(LAYOUTS.keys() - MAY_BE_REFUSED)[::3])
def test_a_sheet_gives_the_same_graph(read, layout):
    _, written, _ = example(layout, 0)
    assert is_as_written(read(as_workbook(written.rows)), written)
