"""TScb, tabu search for the cyclic bandwidth, rebuilt from section II-C of the ITPS paper."""

from __future__ import annotations

from typing import NamedTuple

from bandwise.algorithms.parameters import Parameter, share
from bandwise.algorithms.spec import Algorithm, Values
from bandwise.graph import Graph
from bandwise.moves.longest_edge import Embedding
from bandwise.parts.arithmetic import ceil_div
from bandwise.parts.neighbourhoods import Neighbourhoods
from bandwise.parts.tabu_list import TabuList
from bandwise.rng import threshold
from bandwise.run import Run

MILLION = 1_000_000
CYCLE = 0
PAPER = (
    "Rodriguez-Tello, Romero-Monsivais, Ramirez-Torres and Lardeux, Tabu search for the cyclic "
    "bandwidth problem, Computers & Operations Research 57, 2015"
)


class Settings(NamedTuple):
    """As `bw_tscb_settings`. `critical_share` is in millionths."""

    critical_share: int
    p_n2: int
    sample_size: int
    cycle: int
    tenure: int


def tscb(run: Run, settings: Settings) -> None:
    """Cycles in which the chance of N2, which mostly does harm, falls from p_n2 to nothing."""
    search = Search(run, settings)
    cycle = settings.cycle
    while True:
        run.phase(CYCLE)
        for step in range(cycle):
            run.spend()  # N1 may be empty, and every loop must be able to stop
            use_n2 = run.rng.chance(settings.p_n2) and run.rng.below(cycle) >= step
            search.iterate(use_n1=not use_n2)
        cycle += cycle // 4 + 1


class Search:
    """The current labeling, the tabu list and the best cost so far."""

    def __init__(self, run: Run, settings: Settings) -> None:
        self.run, self.settings = run, settings
        self.embedding = Embedding(run, keys=2)
        self.neighbourhoods = Neighbourhoods(self.embedding, settings.sample_size)
        self.tabu = TabuList(settings.tenure)
        self.best = self.embedding.cost

    def iterate(self, use_n1: bool) -> None:
        """One critical vertex makes its best allowed swap, even if that is for the worse."""
        run, embedding = self.run, self.embedding
        at_least = ceil_div(self.settings.critical_share * embedding.cost.longest, MILLION)
        critical = embedding.critical_vertices(max(1, at_least))
        u = critical[run.rng.below(len(critical))]
        allowed = [
            swap
            for swap in self.neighbourhoods.swaps(u, use_n1)
            if swap.cost < self.best or not self.tabu.forbids(u, swap.v)
        ]
        if allowed:
            _, v, cost = min(allowed, key=lambda swap: swap.cost)
            embedding.swap(u, v)
            self.tabu.add(u, v)
            run.swapped(u, v, cost.longest)
            run.offer(embedding.labels, cost.longest)
            self.best = min(self.best, cost)
        else:
            run.note(0, 0, embedding.cost.longest)
        self.tabu.advance()


def make_settings(values: Values, graph: Graph) -> Settings:
    return Settings(
        critical_share=round(values["critical_share"] * MILLION),
        p_n2=threshold(values["p_n2"]),
        sample_size=share(values["sample_share"], graph.n),
        cycle=share(values["cycle"], graph.n),
        tenure=values["tenure"],
    )


ALGORITHM = Algorithm(
    name="tscb",
    summary="Tabu search on swaps of the vertices with the longest edges",
    problems=("cb",),
    paper=PAPER,
    reconstruction=True,
    reference=tscb,
    twin="bw_tscb",
    parameters=(
        Parameter("critical_share", 0.95, "Share of Cb from which an edge is critical", "alpha"),
        Parameter("p_n2", 0.3, "Chance of N2 rather than N1 at the start of a cycle"),
        Parameter("sample_share", 0.01, "Share of the vertices that N2 samples", "gamma"),
        Parameter("cycle", 100.0, "Iterations in the first cycle, as a multiple of n", high=1e6),
        Parameter("tenure", 10, "Unit of the periodic tabu tenure, in iterations", "d", 1, 10_000),
    ),
    settings=make_settings,
    phases=(
        (
            "tabu search",
            "An end of a long edge makes its best swap towards its neighbours or, ever more "
            "rarely, with a random vertex.",
        ),
    ),
)
