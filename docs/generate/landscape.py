"""The experiment of problems.md: one local search under each rule for accepting a swap."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

import bandwise
from bandwise.rng import Rng

GRAPH = bandwise.load("mesh:6x6")
RUNS = 20
SWAPS = 2000
EACH_RUN = np.arange(RUNS)
# The edges at each vertex, repeated up to the greatest degree so that they form one array.
INCIDENT = np.array([np.resize(np.nonzero(v == GRAPH.edges)[0], 4) for v in range(GRAPH.n)])


class State(NamedTuple):
    """All runs at once: the last axis is the run."""

    lengths: np.ndarray
    vertex_values: np.ndarray

    @classmethod
    def of(cls, labels: np.ndarray) -> "State":
        apart = np.abs(labels[GRAPH.edges[:, 0]] - labels[GRAPH.edges[:, 1]])
        lengths = np.minimum(apart, GRAPH.n - apart)
        return cls(lengths, lengths[INCIDENT].min(1))


# A rule turns a state and the swapped pair into keys, the first of which counts most.
Rule = Callable[[State, np.ndarray], np.ndarray]

RULES: dict[str, Rule] = {
    "the objective improves": lambda state, pair: state.lengths.min(0, keepdims=True),
    "the objective is no worse": lambda state, pair: state.lengths.min(0, keepdims=True),
    "1. the objective, then the number of critical edges, improves": lambda state, pair: np.array(
        [state.lengths.min(0), -(state.lengths == state.lengths.min(0)).sum(0)]
    ),
    "2. the vertices' values, worst first, improve": lambda state, pair: np.sort(
        state.vertex_values, axis=0
    ),
    "3. the worse of the two swapped vertices improves": lambda state, pair: state.vertex_values[
        pair, EACH_RUN
    ].min(0, keepdims=True),
}


def landscape_table() -> str:
    rng = Rng(1)
    starts = np.array([rng.permutation(GRAPH.n) for _ in EACH_RUN]).T
    pairs = np.array([[rng.pair(GRAPH.n) for _ in EACH_RUN] for _ in range(SWAPS)])
    rows = ["| A swap is kept if | Swaps kept | Final value |", "|---|--:|--:|"]
    for name, rule in RULES.items():
        kept, value = _search(starts, pairs.transpose(0, 2, 1), rule, "no worse" in name)
        rows.append(f"| {name} | {kept:.1f} | {value:.1f} |")
    return "\n".join(rows)


def _search(labels: np.ndarray, pairs: np.ndarray, rule: Rule, ties: bool) -> tuple[float, float]:
    """The mean number of swaps kept, and the mean final value."""
    kept, state = 0, State.of(labels)
    for pair in pairs:
        trial = labels.copy()
        trial[pair, EACH_RUN] = labels[pair[::-1], EACH_RUN]
        after = State.of(trial)
        gains = rule(after, pair) - rule(state, pair)
        deciding = gains[(gains != 0).argmax(0), EACH_RUN]
        keep = deciding >= 0 if ties else deciding > 0
        labels = np.where(keep, trial, labels)
        state = State(*(np.where(keep, new, old) for new, old in zip(after, state, strict=True)))
        kept += int(keep.sum())
    return kept / RUNS, float(state.lengths.min(0).mean())
