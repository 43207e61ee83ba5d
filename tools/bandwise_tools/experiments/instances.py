"""From the text that names graphs to the graphs."""

from __future__ import annotations

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bandwise import Graph, load
from bandwise.families import is_family, known_optimum
from bandwise.problems import Problem
from bandwise_tools.experiments.spec import Experiment


@dataclass(frozen=True)
class Instance:
    """A graph under the experiment's name for it. `digest` stands for its edges and weights."""

    name: str
    group: str
    graph: Graph
    digest: str
    reference: float | None

    def input_value(self, problem: Problem) -> float:
        """The value of the order in which the vertices came."""
        return problem.value(self.graph, np.arange(1, self.graph.n + 1))


def instance_in(experiment: Experiment, source: str, path: Path | None = None) -> Instance:
    """Load one of the experiment's graphs, from `path` if one is given.

    Where the experiment gives no reference, a family's proven optimum serves as one.
    """
    reference, file = (
        experiment.reference.get(source),
        experiment.folder / os.path.expanduser(source),
    )
    if path is not None:
        graph = load(path)
    elif os.path.exists(file) or ":" not in source:
        graph = load(file, **experiment.read)
    else:
        graph = load(source)
        if reference is None and is_family(source):
            reference = known_optimum(source, experiment.problem.key)
    digest = hashlib.sha256(graph.offsets.astype("<i4").tobytes())
    digest.update(graph.neighbours.astype("<i4").tobytes())
    if graph.weights is not None:
        digest.update(graph.weights.astype("<f8").tobytes())
    return Instance(source, experiment.graphs[source], graph, digest.hexdigest()[:16], reference)
