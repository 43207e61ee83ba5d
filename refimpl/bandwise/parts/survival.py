"""Individuals, and who among parents and children makes up the next generation."""

from __future__ import annotations

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from bandwise.run import Run


class Individual(NamedTuple):
    """A labeling with its objective value. Nobody changes the labels in place."""

    labels: list[int]
    value: int


class Survival(IntEnum):
    """As `bw_survival` in the C engine."""

    PLUS = 0
    """(mu + lambda): the best of parents and children together."""
    COMMA = 1
    """(mu, lambda): the children."""
    ELITIST = 2
    """The children, but a parent that beats them all takes the place of the worst."""


def evaluated(run: Run, labels: list[int]) -> Individual:
    """Spend one evaluation on a labeling."""
    return Individual(labels, run.evaluate(labels))


def ranked(run: Run, individuals: Iterable[Individual]) -> list[Individual]:
    """Best first. Equals keep their order."""
    return sorted(individuals, key=lambda each: each.value, reverse=run.problem.maximise)


def survivors(
    run: Run, scheme: int, parents: list[Individual], children: list[Individual]
) -> list[Individual]:
    """The next generation, best first, from as many children as parents. Children win ties."""
    if scheme == Survival.PLUS:
        return ranked(run, children + parents)[: len(parents)]
    children = ranked(run, children)
    if scheme == Survival.ELITIST:
        elite = ranked(run, parents)[0]
        if run.problem.better(elite.value, children[0].value):
            return [elite, *children[:-1]]
    return children
