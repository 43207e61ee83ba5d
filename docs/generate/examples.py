"""The figures of the chapters' worked examples. Moves are made by the algorithms' own code."""

from typing import Any

import numpy as np
from drawing import Panel, overview, panels

import bandwise
from bandwise import Graph
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.repair import repair
from bandwise.algorithms.auto.starts import level_start
from bandwise.job import Job
from bandwise.labeling import Labeling, inverse
from bandwise.moves.crossovers import cycle_crossover
from bandwise.moves.shift_insert import shift_insert
from bandwise.parts.construction import Plan, follow_plan
from bandwise.problems import PROBLEMS
from bandwise.run import Run
from bandwise.trace import Kind, Trace
from bandwise_tools.speed.cases import geometric_graph


def example_figures() -> dict[str, str]:
    return _overview() | _habc() | _vns() | _itps() | _ima() | _ma() | _auto()


def lettered(edges: str) -> Graph:
    """The graph with edges such as "AB BC", its vertices in alphabetical order."""
    return Graph.from_edges(map(tuple, edges.split()), sorted(set(edges) - {" "}))


def _run(graph: Graph, problem: str) -> Run:
    """A run without an algorithm, for calling one step alone."""
    return Run(Job(graph, PROBLEMS[problem], None, (), trace_capacity=10_000))


def _swaps(graph: Graph, problem: str, algorithm: str, **options: Any) -> list[Panel]:
    """The labeling after each swap of a run."""
    trace = bandwise.solve(graph, problem, algorithm, trace=True, **options).trace
    return [
        Panel(problem, list(labels), f"Swap {graph.names[a]} and {graph.names[b]}", (a, b))
        for (kind, a, b, *_), labels in trace.replay()
        if kind == Kind.SWAP
    ]


def _swapped(graph: Graph, before: Panel, pair: str, verdict: str = "") -> Panel:
    labeling, vertices = Labeling(before.labels), [*map(graph.names.index, pair)]
    labeling.swap(*vertices)
    title = f"Swap {pair[0]} and {pair[1]}" + (verdict and f": {verdict}")
    return Panel(before.problem, labeling.labels, title, vertices)


def _numbered(shown: list[Panel]) -> list[Panel]:
    return [panel._replace(title=f"{i}. {panel.title}") for i, panel in enumerate(shown, 1)]


def _from_zero(labels: list[int]) -> list[int]:
    return [label - 1 for label in labels]


def _overview() -> dict[str, str]:
    """By algorithms whose trajectories are pinned, so that the figure stays as it is."""
    graph = geometric_graph(40, 5)
    band = bandwise.solve(graph, "bw", "rcm").labels - 1
    ring = bandwise.solve(graph, "cbs", "ma", max_evals=2_000_000).labels - 1
    return {"overview": overview(graph, band, ring)}


def _habc() -> dict[str, str]:
    graph, start = lettered("AB BC CD CE EF FG FH GH"), [7, 8, 1, 6, 2, 5, 3, 4]
    params = {"NP": 1, "n_L": 0.25}
    *search, chain, repair = _swaps(
        graph, "cab", "habc", initial=start, params=params, max_evals=94
    )
    forage = [
        search[-1]._replace(title="The food source", marked=()),
        chain._replace(title="NO1: D ejects H"),
        repair._replace(title="FLS swaps them back"),
    ]
    return {
        "habc-local-search": panels(
            graph, [Panel("cab", _from_zero(start), "Fig. 1"), *_numbered(search)]
        ),
        "habc-forage": panels(graph, forage),
    }


def _vns() -> dict[str, str]:
    graph, start = lettered("AB AD BC BH CF CG DG EG EH"), [1, 5, 2, 3, 4, 6, 7, 8]
    index = graph.names.index
    levels = ["C", "BGF", "AHDE"]
    level = [next(i for i, names in enumerate(levels) if name in names) for name in graph.names]
    built = follow_plan(_run(graph, "ab"), Plan([*map(index, "".join(levels))], level, 0), 2)
    order = inverse(built)
    construction = [
        Panel("ab", built, step, order[first:end], absent=order[end:])
        for step, first, end in [("Sweep 1", 0, 3), ("Sweep 2", 3, 6), ("The greedy step", 6, 8)]
    ]
    (improving,) = _swaps(graph, "ab", "vns", initial=start, params={"MaxIter": 1}, max_evals=1000)
    moves = [
        given := Panel("ab", _from_zero(start), "Fig. 1"),
        improving._replace(title=f"{improving.title}: improves"),
        _swapped(graph, given, "GH", "does not improve"),
    ]
    chain = [Panel("ab", built, "The construction")]
    for link in ("BE", "EC", "CA"):
        chain.append(_swapped(graph, chain[-1], link)._replace(title=" ejects ".join(link)))
    return {
        "vns-construction": panels(graph, construction),
        "vns-moves": panels(graph, moves),
        "vns-chain": panels(graph, chain, columns=2),
    }


def _itps() -> dict[str, str]:
    graph = lettered("ab ae af ah bd bg ce cj di eg fg fj hi")
    start, params = [5, 9, 6, 1, 2, 3, 10, 4, 8, 7], {"reading": "paper", "p_best": 1}
    descent = _swaps(graph, "cb", "itps", initial=start, params=params, target=3)
    shift = [given := Panel("cb", _from_zero(start), "Fig. 4")]
    for passed in "ahf":
        shift.append(_swapped(graph, shift[-1], f"c{passed}", "one step towards e"))
    return {
        "itps-descent": panels(graph, [given, *_numbered(descent)], columns=2),
        "itps-shift": panels(graph, shift, columns=2),
    }


def _ima() -> dict[str, str]:
    graph = lettered("ab bc cd de ef fg gh")
    first, second = _from_zero([3, 1, 4, 2, 6, 8, 5, 7]), _from_zero([1, 3, 6, 5, 2, 7, 4, 8])
    child = cycle_crossover(first, second)
    inherited = [v for v in range(graph.n) if child[v] != first[v]]
    crossover = [
        Panel("ab", first, "First parent"),
        Panel("ab", second, "Second parent", inherited),
        Panel("ab", child, "CX child", inherited),
    ]
    climb = [
        _swapped(graph, crossover[-1], "ah", "refused"),
        kept := _swapped(graph, crossover[-1], "dh", "kept"),
        _swapped(graph, kept, "ch", "kept"),
    ]
    return {"ima-crossover": panels(graph, crossover), "ima-climb": panels(graph, climb)}


def _ma() -> dict[str, str]:
    graph = lettered("ab bc cd de ef fg gh ha")
    index = graph.names.index
    child = Labeling(inverse([*map(index, "bfaedchg")]))
    shown = [Panel("cbs", list(child.labels), "After crossover")]
    shift_insert(child, index("a"), -2)
    shown.append(Panel("cbs", list(child.labels), "Insertion of a", [index("a")]))
    arc = child.order[2:6]
    child = Labeling(inverse([*child.order[:2], *reversed(arc), *child.order[6:]]))
    shown.append(Panel("cbs", child.labels, "Inversion from f to c", arc))
    shown.append(_swapped(graph, shown[-1], "gh", "local search"))
    return {"ma-child": panels(graph, shown, columns=2)}


def _auto() -> dict[str, str]:
    graph = lettered("AB BC CD CE EF FG FH GH")
    run = _run(graph, "ab")
    shown = [Panel("ab", level_start(run), "Level start")]
    net = Network.of(run, run.ring)
    net.place(list(shown[0].labels))
    repair(run, net, 5, champion := Champion(run))
    for kind, u, v, *_ in Trace(graph.n, np.array(run.recorder.words), complete=True):
        if kind == Kind.SWAP and shown[-1].labels != champion.labels:
            shown.append(_swapped(graph, shown[-1], graph.names[u] + graph.names[v]))
    return {"auto-weighting": panels(graph, shown)}
