"""Values that no labeling can beat, each with its witness. docs/proofs/ has the proofs."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from bandwise.bounds import (
    balls,
    cliques,
    colouring,
    components,
    degrees,
    ends,
    sums,
    walks,
    weighted,
)
from bandwise.bounds.bound import Bound
from bandwise.bounds.fronts import front_bounds
from bandwise.bounds.narrowing import narrowing_bounds
from bandwise.bounds.packing import packing_bounds
from bandwise.bounds.spectrum import bisection_bounds
from bandwise.bounds.weights import round_down
from bandwise.bounds.work import Work
from bandwise.engines.limits import DEFAULT_SECONDS, check_seconds
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.problems import Objective, Problem, find_problem
from bandwise.sources import Source, load

__all__ = ["Bound", "find_bounds", "quick_bound", "trivial_bound"]


def find_bounds(graph: Source, problem: str, time_limit: float = DEFAULT_SECONDS) -> list[Bound]:
    """The bounds that `solve` works out: the best from each argument, the sharpest first.

    Args:
        graph: A `Graph`, or anything that `load` takes.
        problem: "bw", "profile", "minla", "cb", "cbs", "ab" or "cab".
        time_limit: That of the search. The bounds take about 2% of it, and at most 0.5 s.

    Examples:
        >>> best = find_bounds("tree:2x4", "cb")[0]
        >>> best.value, best.argument
        (4, 'ball')
    """
    objective, seconds, graph = find_problem(problem), check_seconds(time_limit), load(graph)
    if graph.m == 0:
        return [Bound(0, "degree", "there are no edges")]
    return sharpest_bounds(graph, objective, Work.before_search(graph, objective, seconds))


def quick_bound(graph: Graph, problem: Problem, seconds: float) -> float:
    """A bound for a graph with edges, cheap next to a run of that many seconds.

    It is an int, unless the graph has weights. Then it is in their units, and rounded down.
    """
    return sharpest_bounds(graph, problem, Work.before_search(graph, problem, seconds))[0].value


def trivial_bound(graph: Graph, problem: Problem) -> float:
    """What holds for any graph with edges: none is shorter than 1, or longer than the host."""
    if problem.maximise:
        return graph.n // 2 if problem.cyclic else graph.n - 1
    if graph.weights is not None:
        return weighted.weight_bound(graph, problem).value
    return 1 if problem.objective is Objective.LONGEST else graph.m


def sharpest_bounds(graph: Graph, problem: Problem, work: Work) -> list[Bound]:
    """The best bound from each argument that the work allows, the sharpest first."""
    if not problem.takes_weights and graph.weights is not None:
        raise InputError(f"{problem.key} takes no weights; load the graph without them")
    arguments = {
        Objective.SHORTEST: _ring_apart if problem.cyclic else _line_apart,
        Objective.LONGEST: _close if graph.weights is None else _weighted_close,
        Objective.TOTAL: _sum,
        Objective.ENVELOPE: _sum,
    }
    best: dict[str, Bound] = {}
    for bound in arguments[problem.objective](graph, problem, work):
        if bound.argument not in best or problem.better(best[bound.argument].value, bound.value):
            best[bound.argument] = bound
        if problem.maximise and bound.value == 1:  # every labeling has that
            break
    return sorted(best.values(), key=lambda bound: bound.value, reverse=not problem.maximise)


def _line_apart(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    yield degrees.line_degrees(graph)
    largest = cliques.largest_cliques(graph, work.part(0.9))
    yield cliques.line_clique_bound(graph.n, largest)
    yield from colouring.independence_bounds(graph, work.part(0.3))
    yield from colouring.colouring_bounds(graph, len(largest[0]), work.part(0.5))


def _ring_apart(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    yield degrees.highest_degree(graph, maximise=True)
    largest = cliques.largest_cliques(graph, work.part(0.8))
    yield cliques.ring_clique_bound(graph.n, largest)
    if graph.degrees.max() > 2:
        yield from walks.walk_bounds(graph, work.part(0.9))
    yield from colouring.independence_bounds(graph, work.part(0.3))
    yield from colouring.colouring_bounds(graph, len(largest[0]), work.part(0.5))


def _close(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    groups, ring = components.split(graph, work), problem.ring(graph.n)
    if not groups:
        yield from _close_together(graph, problem, ring, work)
    # The small components come first, and one of them may be the densest.
    for part in components.parts(graph, groups, work, first=0.1):
        yield from map(part.lift, _close_together(part.graph, problem, ring, part.work))


def _close_together(graph: Graph, problem: Problem, ring: int, work: Work) -> Iterator[Bound]:
    """`ring` is that of the whole graph, of which this may be a part."""
    found = [degrees.highest_degree(graph, maximise=False)]
    counted = None
    if not problem.cyclic and work.pay(150_000 + 300 * graph.n):
        counted = ends.count_balls(graph, work.part(0.4))
        found.append(ends.ends_bound(graph, counted))
    if graph.degrees.max() > 2:
        found += balls.ball_bounds(graph, work.part(0.9))
    found += cliques.short_clique_bounds(graph, ring, work.part(0.3))
    yield from found
    if counted is not None:
        yield from narrowing_bounds(graph, counted, int(max(each.value for each in found)), work)


def _weighted_close(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    yield from weighted.longest_bounds(graph, problem, work)
    for threshold in weighted.thresholds(graph, work):
        bound = sharpest_bounds(weighted.heavy_part(graph, threshold), problem, work.part(0.4))[0]
        value = round_down(Fraction(threshold) * int(bound.value))
        reason = f"among the edges of weight {threshold:g} or more, {bound.reason}"
        details = {"threshold": threshold, "length": bound.value, "argument": bound.argument}
        yield Bound(value, "heavy edges", reason, bound.witness, {**bound.details, **details})


def _sum(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    groups, bounds = components.split(graph, work), []
    together = _total if problem.total else front_bounds
    if not groups:
        yield from together(graph, problem, work)
        return
    if problem.total:  # edges that cannot fill the ring are longer than in their part alone
        yield from _counted(graph, problem, Work(work.left))
    for part in components.parts(graph, groups, work):
        best = max(together(part.graph, problem, part.work), key=lambda bound: bound.value)
        bounds.append(part.lift(best))
    yield components.added_up(graph, groups, bounds)


def _total(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    yield from _counted(graph, problem, work)
    yield from bisection_bounds(graph, problem, work)
    yield from packing_bounds(graph, problem, work)


def _counted(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    if graph.weights is not None:
        yield from weighted.total_bounds(graph, problem, work)
    else:
        yield from sums.counting_bounds(graph, problem)
        yield from sums.star_bounds(graph, problem, work.part(0.05))
