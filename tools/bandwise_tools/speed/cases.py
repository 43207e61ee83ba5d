"""What is timed: each row of the kernel and algorithm tables, on random graphs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cache

import numpy as np

from bandwise import Graph, InputError
from bandwise.algorithms import all_algorithms
from bandwise.algorithms.spec import Algorithm
from bandwise.engines.kernels import all_kernels
from bandwise.engines.searches import new_search
from bandwise.job import Job
from bandwise.problems import PROBLEMS
from bandwise.rng import Rng

SIZES = (100, 1_000, 10_000)
KERNEL_SIZE = 1_000
RUN_SIZES = (50, 200, 1_000)
HEADLINE_SIZE = 50
MEAN_DEGREES = {"sparse": 5, "dense": 50, "geometric": 8}
# Each of these has a row of its own for every problem and size. The others are their baselines.
FEATURED = ("vns", "itps", "ima", "ma", "habc", "auto")
SEED = 1
# In these the twin visits every vertex and edge that the reference does. In any other kernel it
# rules candidates out unseen or takes another short cut, so the ratio is not the language's alone.
SAME_WORK = frozenset(
    {"objective", "shift-insert", "levels", "sum-delta", "penalty-delta"}
    | {"crossover-cx", "crossover-pmx", "crossover-ox"}
)


class Group(StrEnum):
    """Cases whose ratios mean the same, and so may share a mean."""

    WHOLE_RUN = "whole run"
    SAME_WORK = "same-work kernel"
    PRUNING = "pruning kernel"
    MAIN_LOOP = "main loop"


@dataclass(frozen=True)
class MainLoop:
    """How the reference gets to an algorithm's main loop within a second.

    Attributes:
        entries: The phases that may open the loop; what comes before them is not timed.
        params: A smaller population or shorter phases. They leave the cost of a move as it is.
        warm_up: If not 0, skip the first construction: start from the twin's best labeling after
            so many evaluations.
    """

    entries: Sequence[str] = ()
    params: Mapping[str, object] = field(default_factory=dict)
    warm_up: int = 0


# An algorithm that is not listed is timed from its first evaluation on, with its defaults.
MAIN_LOOPS = {
    "auto": MainLoop(["class round", "line round"]),
    "bnb": MainLoop(["branch"]),
    "grasp-pr": MainLoop(["local search"], warm_up=1_000_000),
    "gvns": MainLoop(["shake"], {"reduced_failures": 0}),
    "habc": MainLoop(["employed bee"], {"food_sources": 1, "chain_steps": 0.02}, 2_000_000),
    "ima": MainLoop(["breed"], {"population": 4, "local_search_steps": 2_000}),
    "itps": MainLoop(["descent"], {"descent_limit": 1, "threshold_limit": 0.01}, 300_000),
    "ma": MainLoop(["cross"], {"population": 4}),
    "maamp": MainLoop(["generation"], {"population": 1}, 1),
    "macab": MainLoop(["generation"], {"population": 1}, 1),
    "mach": MainLoop(["paths"], {"constructions": 0}),
    "sa": MainLoop(["cooling"]),
    "tscb": MainLoop(["tabu search"]),
    "vns": MainLoop(["exchanges"], warm_up=1_000_000),
}


@dataclass(frozen=True)
class Case:
    """One thing to time, on one problem and one graph.

    `kind` is "kernel", "algorithm" for an algorithm's main loop, or "run" for its whole run.
    """

    kind: str
    algorithm: Algorithm
    problem: str
    n: int
    density: str

    @property
    def subject(self) -> str:
        """The name, and the problem where there is a choice."""
        name = self.algorithm.name
        return f"{name} {self.problem}" if len(self.algorithm.problems) > 1 else name

    @property
    def group(self) -> Group:
        if self.kind == "kernel":
            return Group.SAME_WORK if self.algorithm.name in SAME_WORK else Group.PRUNING
        return Group.WHOLE_RUN if self.kind == "run" else Group.MAIN_LOOP

    @property
    def main_loop(self) -> MainLoop:
        listed = MAIN_LOOPS if self.kind == "algorithm" else {}
        return listed.get(self.algorithm.name, MainLoop())

    def job(self) -> Job:
        """The search, as yet without a budget."""
        make = geometric_graph if self.density == "geometric" else random_graph
        graph = make(self.n, MEAN_DEGREES[self.density])
        settings = self.algorithm.settings(self.algorithm.resolve(self.main_loop.params), graph)
        job = Job(graph, PROBLEMS[self.problem], self.algorithm, settings, seed=SEED)
        if not self.main_loop.warm_up:
            return job
        identity = np.arange(self.n, dtype=np.int32)
        warm_up = replace(job, initial=identity, max_evals=self.main_loop.warm_up)
        return replace(job, initial=new_search(warm_up, "c").run().labels)

    def __str__(self) -> str:
        return f"{self.group} {self.subject}, n = {self.n:,}, {self.density}"


def all_cases(sizes: Iterable[int] = SIZES) -> list[Case]:
    """Every kernel and main loop, for each of its problems, at each density and size it takes."""
    tables = {"kernel": all_kernels(), "algorithm": all_algorithms()}
    return [
        Case(kind, row, problem, n, density)
        for n in sizes
        for kind, table in tables.items()
        for row in table.values()
        if _takes(row, n)
        for problem in row.problems
        for density in ("sparse", "dense")
    ]


def whole_runs(sizes: Iterable[int] = RUN_SIZES) -> list[Case]:
    """Every algorithm at the headline's size, and the featured ones at the others too."""
    table = all_algorithms()
    return [
        Case("run", table[name], problem, n, "geometric")
        for n in sizes
        for name in (dict.fromkeys([*FEATURED, *table]) if n == HEADLINE_SIZE else FEATURED)
        for problem in table[name].problems
    ]


def _takes(row: Algorithm, n: int) -> bool:
    try:
        row.settings(row.resolve(), Graph.from_indices(n, [0], [1]))
    except InputError:
        return False
    return True


@cache
def random_graph(n: int, mean_degree: int) -> Graph:
    """Distinct random edges, from our own generator so that every machine times one graph."""
    rng = Rng(n)
    edges: set[tuple[int, int]] = set()
    while len(edges) < n * min(mean_degree, n - 1) // 2:
        u, v = rng.pair(n)
        edges.add((min(u, v), max(u, v)))
    return Graph.from_indices(n, [u for u, _ in edges], [v for _, v in edges])


@cache
def geometric_graph(n: int, mean_degree: int) -> Graph:
    """The nearest pairs among random points in a square. Like a mesh, it has good labelings."""
    rng = Rng(n)
    points = np.array([[rng.below(1 << 20), rng.below(1 << 20)] for _ in range(n)])
    us, vs = np.triu_indices(n, 1)
    distances = ((points[us] - points[vs]) ** 2).sum(axis=1)
    nearest = np.argsort(distances, kind="stable")[: n * mean_degree // 2]
    return Graph.from_indices(n, us[nearest], vs[nearest])
