"""The finished runs of an experiment, by graph and method."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bandwise_tools.experiments.plan import Plan
from bandwise_tools.experiments.records import Record
from bandwise_tools.experiments.store import Store

Floats = NDArray[np.float64]
# Equally good labelings may differ in a weighted value's last bits; those must not decide a tie.
DIGITS = 12


def rounded(value: float) -> float:
    """A value as it is compared: a whole number as it is, any other to 12 digits."""
    return value if float(value).is_integer() else float(f"{value:.{DIGITS}g}")


@dataclass(frozen=True)
class Results:
    """Runs that can be compared: every method here has at least one on every graph here.

    Attributes:
        graphs: Each graph's group.
        runs: The finished runs of a graph and a method, by seed.
        given: The reference values that the experiment or a family's formula supplies.
    """

    maximise: bool
    graphs: Mapping[str, str]
    methods: Sequence[str]
    runs: Mapping[tuple[str, str], Mapping[int, Record]]
    given: Mapping[str, float]

    @classmethod
    def of(cls, plan: Plan, store: Store) -> Results:
        runs: dict[tuple[str, str], dict[int, Record]] = defaultdict(dict)
        for task in plan.tasks:
            if store.is_finished(task.key):
                runs[task.instance.name, task.method][task.seed] = store.records[task.key]
        with_runs = {method for _, method in runs}
        methods = [method.name for method in plan.experiment.methods if method.name in with_runs]
        graphs = {
            each.name: each.group
            for each in plan.instances
            if methods and all((each.name, method) in runs for method in methods)
        }
        given = {
            each.name: rounded(each.reference)
            for each in plan.instances
            if each.reference is not None
        }
        return cls(plan.experiment.problem.maximise, graphs, methods, dict(runs), given)

    @property
    def groups(self) -> list[str]:
        return [group for group in dict.fromkeys(self.graphs.values()) if group]

    def on(self, graphs: Iterable[str]) -> Results:
        """The results on those of the graphs that are here."""
        return replace(self, graphs={g: self.graphs[g] for g in graphs if g in self.graphs})

    def in_group(self, group: str) -> Results:
        return self.on(graph for graph, its in self.graphs.items() if its == group)

    def column(self, graph: str, method: str, field: str = "value") -> Floats:
        """One field of each run."""
        return np.array(
            [rounded(run[field]) for run in self.runs[graph, method].values()], dtype=float
        )

    def paired(self, methods: Sequence[str], field: str = "value") -> Floats:
        """A row for each graph and seed that all these methods finished, a column for each."""
        rows = [
            [rounded(self.runs[graph, method][seed][field]) for method in methods]
            for graph in self.graphs
            for seed in self.runs[graph, methods[0]]
            if all(seed in self.runs[graph, method] for method in methods)
        ]
        return np.array(rows, dtype=float).reshape(-1, len(methods))

    def best(self, values: ArrayLike) -> float:
        return float(np.max(values) if self.maximise else np.min(values))

    def found(self, graph: str) -> float:
        """The best value of any run on the graph."""
        return self.best([self.best(self.column(graph, method)) for method in self.methods])

    def reference(self, graph: str) -> float:
        """The given reference, unless there is none or a run beat it: then the best found."""
        found = self.found(graph)
        return self.best([found, self.given.get(graph, found)])

    def shortfall(self, values: ArrayLike, base: ArrayLike) -> Floats:
        """How much worse the values are than the base, in percent of it."""
        gap = np.subtract(base, values) if self.maximise else np.subtract(values, base)
        return np.asarray(100 * gap / np.where(np.equal(base, 0), 1, base), dtype=float)
