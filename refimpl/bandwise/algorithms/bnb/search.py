"""The depth-first search."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from bandwise.algorithms.bnb.options import bottleneck_options, can_match, sum_options
from bandwise.algorithms.bnb.partial import Partial
from bandwise.algorithms.bnb.prefixes import search_prefixes
from bandwise.budget import UNLIMITED
from bandwise.problems import Objective
from bandwise.run import Run

START, BRANCH = range(2)
# In a sum it is the edges to placed vertices that raise the bound.
PLACED_WEIGHT = 4
FIRST_NODES = 100

# A vertex, and the labels still to try for it.
Branch = tuple[int, Iterator[int]]


def branch_and_bound(run: Run, settings: tuple[()]) -> None:
    """Returns only when no labeling is better than the best."""
    run.phase(START)
    run.evaluate(run.start())
    run.phase(BRANCH)
    if run.problem.objective is Objective.ENVELOPE:
        search_prefixes(run)
        return
    partial = Partial(run)
    # Starting again puts the vertices that have failed most near the root. The allowance
    # grows, so some search gets to its end. In a sum no one vertex is to blame for a dead end.
    nodes = UNLIMITED if run.problem.total else FIRST_NODES
    while True:
        best = run.best_value
        if search(partial, nodes):
            return
        if run.best_value == best:
            nodes += nodes // 2
        while partial.placed:
            partial.take_back()


def search(partial: Partial, nodes: int) -> bool:
    """Depth first. True at its end; False after that many placements, or a better bottleneck."""
    run = partial.run
    stack = [first_branch(partial)]
    while stack and nodes:
        v, labels = stack[-1]
        if len(partial.placed) == len(stack):
            partial.take_back()
        label = next(labels, None)
        if label is None:
            stack.pop()
            continue
        run.spend()
        nodes -= 1
        partial.place(v, label)
        value = partial.values[-1]
        run.note(v, label, value)
        if not run.problem.better(value, run.best_value):
            continue
        if len(partial.placed) == run.n:
            run.load(partial.labels, value)
            run.offer(partial.labels, value)
            if not run.problem.total:
                return False
        elif branch := next_branch(partial):
            stack.append(branch)
    return not stack


def first_branch(partial: Partial) -> Branch:
    """The first vertex with the most trouble. A ring may be turned, and a line reversed."""
    run = partial.run
    v = max(range(run.n), key=lambda v: trouble(partial, v))
    return v, iter(range(1 if run.problem.cyclic else (run.n + 1) // 2))


def next_branch(partial: Partial) -> Branch | None:
    """The first vertex with the fewest options for its trouble, or None at a dead end."""
    run = partial.run
    options = sum_options(partial) if run.problem.total else bottleneck_options(partial)
    if options is None or not can_match(partial, options):
        return None

    def freedom(v: int) -> Fraction:
        return Fraction(len(options[v]), trouble(partial, v))

    v = min(options, key=freedom)
    # With one vertex placed, a ring may still be mirrored.
    last = run.n // 2 if run.problem.cyclic and len(partial.placed) == 1 else run.n
    return v, iter([label for label in options[v] if label <= last])


def trouble(partial: Partial, v: int) -> int:
    """How likely v is to lead to a dead end, which is best met near the root."""
    degree, placed = len(partial.run.adjacency[v]), len(partial.around(v))
    if partial.run.problem.total:
        return 1 + degree + PLACED_WEIGHT * placed
    return 1 + degree + partial.failures[v]
