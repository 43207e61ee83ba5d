import re

import networkx as nx
import numpy as np
import pytest

from bandwise import InputError
from bandwise.families import FAMILIES, generate, is_family, known_optimum
from benchmark_files import read_rnd, rows_of, small_optima
from brute_force import least_linear_arrangement, searched_to_the_end

FILE_NAMES = {
    r"(path|cycle|hypercube|tree)([\dx]+)": r"\1:\2",
    r"mesh[23]D(.+)": r"mesh:\1",
    r"caterpillar(\d+)": r"graded-caterpillar:\1",
    r"caterpillar_(\d+)_(\d+)": r"caterpillar:\1x\2",
    r"double_star_(\d+)_(\d+)": r"double-star:\1x\2",
    r"3dmesh_(\d+)_(\d+)_(\d+)": r"mesh:\1x\2x\3",
    r"cbt_(\d+)": r"binary-tree:\1",
    r"hypercube_(\d+)_\d+": r"hypercube:\1",
}


def spec_of(name):
    matches = ((re.fullmatch(pattern, name), spec) for pattern, spec in FILE_NAMES.items())
    return next((match.expand(spec) for match, spec in matches if match), None)


def as_networkx(spec):
    return nx.Graph(generate(spec).edges.tolist())


def fingerprint(graph):
    """Equal for isomorphic graphs: how many walks of each length start at each vertex."""
    walks = np.ones(graph.n, np.uint64)
    for _ in range(20):
        walks = np.add.reduceat(walks[graph.neighbours], graph.offsets[:-1])
    return sorted(walks.tolist())


@pytest.mark.parametrize(
    ("spec", "expected"),
    [
        ("mesh:3x1x4", nx.grid_graph([3, 4])),
        ("torus:3x5", nx.grid_graph([3, 5], periodic=True)),
        ("hypercube:4", nx.hypercube_graph(4)),
        ("product:P3xK4", nx.cartesian_product(nx.path_graph(3), nx.complete_graph(4))),
        ("star:6", nx.star_graph(5)),
        ("tree:3x2", nx.balanced_tree(3, 2)),
        ("caterpillar:4x1", nx.path_graph(4)),
        ("wheel:7", nx.wheel_graph(7)),
        ("cycle-power:9x2", nx.circulant_graph(9, [1, 2])),
        ("cycle-power:6x7", nx.complete_graph(6)),
        ("complete-bipartite:2x5", nx.complete_bipartite_graph(2, 5)),
    ],
)
def test_members_are_the_graphs_that_networkx_builds(spec, expected):
    assert nx.is_isomorphic(as_networkx(spec), expected)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_the_size_is_known_before_building(family):
    shape, graph = family.read(family.example.partition(":")[2]), generate(family.example)
    assert (shape.n, shape.m) == (graph.n, graph.m)
    assert graph.origin.loops == graph.origin.duplicates == 0
    assert list(graph.names) == list(range(1, graph.n + 1))
    assert is_family(family.example)


@pytest.mark.parametrize(("sizes", "m"), [("40x39", 39), ("40x90", 90), ("40x0.7", 546)])
def test_random_graphs_are_connected_and_follow_their_seed(sizes, m):
    graph = as_networkx(f"random:{sizes}@3")
    assert (len(graph), graph.size(), nx.is_connected(graph)) == (40, m, True)
    assert graph.edges == as_networkx(f"random:{sizes}@3").edges
    assert graph.edges != as_networkx(f"random:{sizes}").edges


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        ("blob:3", "unknown graph family"),
        ("path:", "write path:N"),
        ("path:3x3", "write path:N"),
        ("mesh:3x-1", "write mesh"),
        ("path:" + "9" * 5000, "write path:N"),
        ("torus:2x5", "at least 3"),
        ("random:10x46", "9 to 45 edges"),
        ("hypercube:99999999999", "too large"),
        ("tree:99999999x99999999", "too large"),
        ("complete:1000000", "too large"),
    ],
    ids=lambda text: text[:24],
)
def test_bad_members_are_refused(spec, cause):
    with pytest.raises(InputError, match=cause):
        generate(spec)


@pytest.mark.parametrize(
    ("spec", "problem"),
    [
        ("hamming:3x3x3", "cab"),
        ("mesh:12x9", "cab"),
        ("binary-tree:30", "cb"),
        ("torus:4x6", "cab"),
    ],
)
def test_no_optimum_is_claimed_outside_a_formulas_range(spec, problem):
    assert known_optimum(spec, problem) is None


SMALL_MEMBERS = [
    *(f"{name}:{n}" for name in ("path", "star", "complete") for n in (2, 3, 6, 7)),
    *(f"{name}:{n}" for name in ("cycle", "wheel") for n in range(4, 10)),
    *(f"complete-bipartite:{a}x{b}" for a in range(1, 6) for b in range(1, 5)),
    *(f"mesh:{sides}" for sides in ("2x2", "3x2", "6x2", "3x3", "5x3", "4x4", "2x2x2")),
    *(f"hamming:{sides}" for sides in ("2x3", "3x3", "4x3", "2x2x3")),
    *("torus:3x3", "torus:3x4", "torus:4x4", "torus:3x5", "hypercube:4", "graded-caterpillar:4"),
    *("cycle-power:9x2", "cycle-power:8x3", "tree:2x1", "tree:2x2", "tree:2x3", "tree:3x2"),
]


def test_formulas_for_the_line_agree_with_exact_methods():
    exact = {
        "bw": lambda graph: searched_to_the_end(graph, "bw"),
        "minla": least_linear_arrangement,
    }
    claims = [(spec, key, known_optimum(spec, key)) for spec in SMALL_MEMBERS for key in exact]
    claims = [claim for claim in claims if claim[2] is not None]
    assert [claim for claim in claims if exact[claim[1]](generate(claim[0])) != claim[2]] == []
    assert len(claims) > 120


def test_formulas_for_minla_give_the_published_optima():
    specs = ["mesh:33x33", "hypercube:10", "tree:2x9"]
    assert [known_optimum(spec, "minla") for spec in specs] == [31_680, 523_776, 3_696]


def test_formulas_agree_with_the_exact_small_optima(shared_data):
    claims = [(known_optimum(s, p), optimum, s, p) for s, p, optimum in small_optima(shared_data)]
    assert [claim for claim in claims if claim[0] not in (None, claim[1])] == []
    assert sum(claim[0] is not None for claim in claims) >= 245


def test_members_and_optima_match_the_benchmarks(shared_data):
    files = formulas = 0
    for row in rows_of(shared_data / "records.csv"):
        is_file = not is_family(row["graph"])
        spec = spec_of(row["instance"]) if is_file else row["graph"]
        if spec is None:
            continue
        graph = generate(spec)
        assert (graph.n, graph.m) == (int(row["n"]), int(row["m"])), spec
        if is_file and graph.n < 700:
            assert fingerprint(graph) == fingerprint(read_rnd(shared_data / row["graph"])), spec
            files += 1
        if (optimum := known_optimum(spec, row["problem"])) is not None:
            assert optimum == int(row["reached"] or row["published"]), spec
            formulas += 1
    assert files > 150
    assert formulas > 230
