"""Random graphs, in every layout and dialect, give the same graph or a refusal, never another."""

import random

import pytest

from bandwise import InputError
from table_layouts import LAYOUTS, in_some_dialect, is_as_written, random_graph

ROUNDS = 6
# Their files may not show what they are, or may lose an isolated vertex as a blank row.
MAY_BE_REFUSED = {
    *("edge ids", "numbered edges", "edge index", "adjacency once", "sif"),
    *("bare", "top only", "side only", "two-mode"),
}
UNTITLED = ("sif", "adjacency", "adjacency once")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_same_graph_or_a_refusal(read, layout):
    for seed in range(ROUNDS):
        rng = random.Random(f"{layout}{seed}")
        written = LAYOUTS[layout](*random_graph(rng), rng)
        content = in_some_dialect(written.rows, rng, titled=layout not in UNTITLED)
        # Half a matrix has empty cells, so among weights its NA would be taken for a fault.
        weighted = seed % 2 and None not in written.edges.values() and "half" not in layout
        try:
            graph = read(content, weighted=bool(weighted))
        except InputError:
            if layout not in MAY_BE_REFUSED:
                raise
        else:
            assert is_as_written(graph, written), content
