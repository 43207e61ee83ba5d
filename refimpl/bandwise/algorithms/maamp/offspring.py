"""The two ways in which one parent has a child."""

from __future__ import annotations

from typing import NamedTuple

from bandwise.labeling import inverse
from bandwise.moves.best_label import vertex_value, vertex_values
from bandwise.parts.construction import Plan, follow_plan
from bandwise.run import Run


class Individual(NamedTuple):
    """A labeling, its value, and the level structure that it was built from."""

    labels: list[int]
    value: int
    plan: Plan


def rebuilt_child(run: Run, parent: Individual, sweeps: int, mutation: int) -> Individual:
    """Keep the parent's labels up to a random one, construct the rest, and perhaps mutate."""
    order = inverse(parent.labels)
    cut = run.rng.below(run.n)
    plan = resume_search(run, parent.plan, parent.plan.visited.index(order[cut]))
    labels = follow_plan(run, plan, sweeps, kept=order[:cut])
    if run.rng.chance(mutation):
        mutate(run, labels)
    return Individual(labels, min(vertex_values(run, labels)), plan)


def mutated_copy(run: Run, parent: Individual) -> Individual | None:
    """The parent with two labels swapped, or None if that makes it worse."""
    labels = list(parent.labels)
    if any(vertex_value(run, labels, v) < parent.value for v in mutate(run, labels)):
        return None
    return Individual(labels, min(vertex_values(run, labels)), parent.plan)


def mutate(run: Run, labels: list[int]) -> tuple[int, int]:
    """Swap the labels of two random vertices, and return those."""
    u, v = run.rng.pair(run.n)
    labels[u], labels[v] = labels[v], labels[u]
    return u, v


def resume_search(run: Run, plan: Plan, kept: int) -> Plan:
    """Carry on the breadth-first search at random from its first `kept` vertices.

    The roots stay, and so the levels do. Only the order within the levels changes.
    """
    visited = plan.visited[:kept]
    seen = set(visited)
    roots = (v for v in plan.visited if v not in seen)
    for head in range(run.n):
        if len(visited) == run.n:
            break
        if head == len(visited):
            visited.append(next(roots))
            seen.add(visited[head])
        children = [v for v in run.adjacency[visited[head]] if v not in seen]
        run.rng.shuffle(children)
        seen.update(children)
        visited += children
    return plan._replace(visited=visited)
