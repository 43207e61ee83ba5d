"""The three phases of ITPS (Algorithms 1 to 3) and the iteration that the first two share.

Comments give the line numbers of the paper's pseudocode.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain

from bandwise.algorithms.itps.ceilings import AuthorsReading, PaperReading
from bandwise.algorithms.itps.settings import Settings
from bandwise.moves.longest_edge import Cost, Embedding
from bandwise.parts.neighbourhoods import Neighbourhoods, Swap
from bandwise.rng import Rng
from bandwise.run import Run

DESCENT, THRESHOLD_SEARCH, PERTURBATION = range(3)


def itps(run: Run, settings: Settings) -> None:
    """Algorithm 1."""
    search = Search(run, settings)
    while True:
        for _ in range(settings.depth):
            search.descend()
            if settings.threshold_search:
                search.threshold_search()
        if settings.shift_insert:
            search.perturb()


def best_candidate(candidates: Iterable[list[Swap]]) -> Swap | None:
    """BestSol(CLst): the first of the cheapest."""
    return min(chain.from_iterable(candidates), key=lambda swap: swap.cost, default=None)


def random_candidate(candidates: Iterable[list[Swap]], rng: Rng) -> Swap | None:
    """RandomSol(CLst), by reservoir sampling: the whole list could hold n * n swaps."""
    chosen, listed = None, 0
    for part in filter(None, candidates):
        listed += len(part)
        index = rng.below(listed)
        if index < len(part):
            chosen = part[index]
    return chosen


class Search:
    """The current labeling, the tabu list and the best cost so far."""

    def __init__(self, run: Run, settings: Settings) -> None:
        self.run, self.settings = run, settings
        self.embedding = Embedding(run, settings.keys)
        self.neighbourhoods = Neighbourhoods(self.embedding, settings.sample_size)
        self.reading = AuthorsReading() if settings.authors else PaperReading()
        self.tabu = self.reading.tabu_list(settings.tenure, run.rng)
        self.best = self.embedding.cost

    def descend(self) -> None:
        """Algorithm 2: N1 while it offers a move, and N2 when it does not."""
        self.run.phase(DESCENT)
        stalled, improving = 0, True  # 3-4
        while stalled < self.settings.descent_limit:  # 5
            ceiling = self.reading.descent_ceiling(self.embedding)  # 13
            improving = self.iterate(use_n1=improving, ceiling=ceiling)  # 6-26
            stalled = 0 if self.keep_if_best() else stalled + 1  # 27-32

    def threshold_search(self) -> None:
        """Algorithm 3: N1 or N2 at random, and any move that stays under the threshold."""
        self.run.phase(THRESHOLD_SEARCH)
        stalled = 0  # 3
        while stalled < self.settings.threshold_limit:  # 4
            threshold = self.reading.threshold(self.embedding, self.best)  # 5
            use_n1 = self.run.rng.chance(self.settings.p_n1)  # 6-10
            self.iterate(use_n1, ceiling=threshold)  # 11-23
            stalled = 0 if self.keep_if_best() else stalled + 1  # 24-29

    def perturb(self) -> None:
        """Section II-E: a random end of a random longest edge moves up beside the other."""
        self.run.phase(PERTURBATION)
        edges = self.embedding.critical_edges()
        edge = edges[self.run.rng.below(len(edges))]
        end = self.run.rng.below(2)
        self.shift_beside(edge[end], edge[1 - end])
        self.keep_if_best()

    def shift_beside(self, u: int, v: int) -> None:
        """ShiftInsert(u, v) on a longest edge: Cb - 1 swaps the short way round, up on a tie."""
        embedding, n = self.embedding, self.run.n
        cb = embedding.cost.longest
        direction = 1 if (embedding.labels[u] + cb) % n == embedding.labels[v] else -1
        for _ in range(cb - 1):
            self.run.spend()
            embedding.swap(u, embedding.order[(embedding.labels[u] + direction) % n])
        self.run.shifted(u, direction * (cb - 1), embedding.cost.longest)

    def iterate(self, use_n1: bool, ceiling: Cost) -> bool:
        """Make one move from the candidate list, if it has any. Either way, record one event."""
        run = self.run
        run.spend()  # N1 may be empty, and every loop must be able to stop
        candidates = self.candidates(use_n1, ceiling)
        if run.rng.chance(self.settings.p_best):
            swap = best_candidate(candidates)
        else:
            swap = random_candidate(candidates, run.rng)
        if swap is None:
            run.note(0, 0, self.embedding.cost.longest)
        else:
            self.embedding.swap(swap.u, swap.v)
            self.tabu.add(swap.u, swap.v)
            run.swapped(swap.u, swap.v, swap.cost.longest)
        self.tabu.advance()
        return swap is not None

    def candidates(self, use_n1: bool, ceiling: Cost) -> Iterator[list[Swap]]:
        """CLst, one critical vertex's part at a time."""
        for u in self.embedding.critical_vertices(self.embedding.cost.longest):
            yield [
                swap
                for swap in self.neighbourhoods.swaps(u, use_n1)
                if swap.cost <= ceiling and not self.tabu.forbids(u, swap.v)
            ]

    def keep_if_best(self) -> bool:
        """Whether the current labeling beats all before it, ties on Cb being broken by f_e."""
        if self.embedding.cost >= self.best:
            return False
        self.best = self.embedding.cost
        self.run.offer(self.embedding.labels, self.best.longest)
        return True
