"""Fits a graph into a Cartesian product of paths, cycles and cliques, even if edges are missing.

It is a jigsaw puzzle: a vertex is placed once its placed neighbours leave it only one free cell.
The answer only suggests labelings, which are then costed like any other, so a graph that merely
resembles a product does no harm.
"""

from __future__ import annotations

from collections import deque
from typing import NamedTuple

from bandwise.algorithms.auto.axes import Axis, Frame, Shape, Step, find_frame
from bandwise.algorithms.auto.network import Network
from bandwise.problems import length

Cell = tuple[int, ...]


class Factors(NamedTuple):
    """The size of each factor, and each vertex's coordinate in each."""

    sizes: list[int]
    coordinates: list[Cell]


def find_factors(net: Network) -> Factors | None:
    """None unless three vertices in four find a cell without a guess.

    Growth may stall while it is still small, so a few roots are tried.
    """
    for seed in range(net.tuning.seeds):
        frame = find_frame(net, first=(2 * seed + 1) * net.n // (2 * net.tuning.seeds))
        if frame is None:
            return None
        grid = _Grid(net, frame)
        grid.grow(guess=False)
        if 4 * len(grid.cells) >= 3 * net.n:
            break
    else:
        return None
    room = 1
    for i, axis in enumerate(frame.axes):
        if axis.shape is Shape.ENDLESS:
            grid.measure(i)
        room *= frame.axes[i].size
        if room > net.tuning.spare_cells * net.n:
            return None
    if len(grid.cells) < net.n:
        # Now that the axes end or close, fewer cells are free.
        grid.taken = set(grid.cells.values())
        grid.grow(guess=False)
        doubtful = [v for v in range(net.n) if v not in grid.cells]
        grid.grow(guess=True)
        grid.settle([v for v in doubtful if v in grid.cells])
    origin = (0,) * len(frame.axes)
    coordinates = [grid.cells.get(v, origin) for v in range(net.n)]
    return Factors([axis.size for axis in frame.axes], coordinates)


class _Grid:
    """The cells of the vertices placed so far."""

    def __init__(self, net: Network, frame: Frame) -> None:
        self.net, self.run, self.root, self.axes = net, net.run, frame.root, frame.axes
        origin = (0,) * len(frame.axes)
        self.cells = {v: _after(origin, step) for v, step in frame.steps.items()}
        self.cells[frame.root] = origin
        self.taken = set(self.cells.values())

    def grow(self, guess: bool) -> None:
        """Go outwards from the root. A vertex that is in doubt goes to the back of the queue."""
        queue, tries, done = deque([self.root]), {self.root: self.net.tuning.doubts}, set()
        while queue:
            v = queue.popleft()
            if v in self.cells or self._try_to_place(v, guess):
                done.add(v)
                for w in self.net.adjacency[v]:
                    if w not in done:
                        if not tries.get(w):
                            queue.append(w)
                        tries[w] = self.net.tuning.doubts
            else:
                tries[v] -= 1
                if tries[v]:
                    queue.append(v)

    def measure(self, i: int) -> None:
        """Count an endless axis from 0. Edges that leap along it show where a cycle closes."""
        self.run.spend(self.net.n)
        along = {v: cell[i] for v, cell in self.cells.items()}
        low = min(along.values())
        gaps = (
            abs(along[u] - along[v]) for u, v, _, _ in self.net.edges if u in along and v in along
        )
        leap = min((gap for gap in gaps if gap > 1), default=None)
        if leap is None:
            self.axes[i] = Axis(Shape.PATH, max(along.values()) - low + 1)
        else:
            self.axes[i] = Axis(Shape.CYCLE, leap + 1)
        for v, cell in self.cells.items():
            self.cells[v] = _after(cell, Step(i, (cell[i] - low) % self.axes[i].size))

    def settle(self, guessed: list[int]) -> None:
        """Move guessed vertices to where their edges are nearest one step, even to taken cells."""
        for v in guessed * self.net.tuning.settling_passes:
            self.run.spend()
            around = [self.cells[w] for w in self.net.adjacency[v]]

            def misfit(cell: Cell, around: list[Cell] = around) -> int:
                return sum((self._distance(cell, other) - 1) ** 2 for other in around)

            if misfit(self.cells[v]):
                options = self._around(around[self.run.rng.below(len(around))])
                self.cells[v] = min(options, key=misfit)

    def _try_to_place(self, v: int, guess: bool) -> bool:
        self.run.spend()
        first, *others = (self.cells[w] for w in self.net.adjacency[v] if w in self.cells)
        free = [cell for cell in self._around(first) if cell not in self.taken]
        for other in others:
            # A neighbour that suits none was reached from the other side of a cycle.
            free = [cell for cell in free if self._distance(cell, other) == 1] or free
        if len(free) == 1 or guess:
            self.cells[v] = free[0] if free else first
            self.taken.add(self.cells[v])
        return v in self.cells

    def _around(self, cell: Cell) -> list[Cell]:
        steps = []
        for i, ((shape, size), own) in enumerate(zip(self.axes, cell, strict=True)):
            for to in range(size) if shape is Shape.CLIQUE else (own - 1, own + 1):
                if to != own and (shape is not Shape.PATH or 0 <= to < size):
                    steps.append(Step(i, to % size if shape is Shape.CYCLE else to))
        return [_after(cell, step) for step in steps]

    def _distance(self, cell: Cell, other: Cell) -> int:
        total = 0
        for (shape, size), a, b in zip(self.axes, cell, other, strict=True):
            if shape is Shape.CLIQUE:
                total += a != b
            else:
                total += length(a, b, size) if shape is Shape.CYCLE else abs(a - b)
        return total


def _after(cell: Cell, step: Step) -> Cell:
    return (*cell[: step.axis], step.to, *cell[step.axis + 1 :])
