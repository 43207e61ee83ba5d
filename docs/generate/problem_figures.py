"""The figures of problems.md: one graph under each objective of its edges' lengths."""

from itertools import permutations

import numpy as np
from drawing import Panel, panels, plain_graph
from examples import lettered

from bandwise.problems import PROBLEMS, Problem

# Fig. 1 of the HABC paper.
GRAPH = lettered("AB BC CD CE EF FG FH GH")
LABELS = [6, 7, 0, 5, 1, 4, 2, 3]
POINTS = [(20, 50), (80, 50), (140, 50), (140, 100), (200, 50), (260, 50), (315, 20), (315, 80)]


def problem_figures() -> dict[str, str]:
    given = [Panel("ab", LABELS, "On the line"), Panel("cb", LABELS, "On the ring")]
    drawn = [problem for problem in PROBLEMS.values() if problem.key != "profile"]
    optima = [Panel(p.key, _optimum(p), f"{p.name} ({p.key})") for p in drawn]
    return {
        "problems-graph": plain_graph(GRAPH, POINTS),
        "problems-hosts": panels(GRAPH, given),
        "problems-optima": panels(GRAPH, optima, columns=2),
    }


def _optimum(problem: Problem) -> list[int]:
    """The first of the best among all labelings."""
    every = np.array(list(permutations(range(GRAPH.n))))
    line = np.abs(every.T[GRAPH.edges[:, 0]] - every.T[GRAPH.edges[:, 1]])
    lengths = np.minimum(line, problem.ring(GRAPH.n) - line)
    values = {min: -lengths.min(0), max: lengths.max(0), sum: lengths.sum(0)}[problem.combine]
    return every[values.argmin()].tolist()
