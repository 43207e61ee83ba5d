"""The one place where seriation calls `solve`."""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from bandwise.constraints import Constraints
from bandwise.graph import Graph, Origin
from bandwise.seriation.cells import Order
from bandwise.solve import solve
from bandwise.weight_warnings import DERIVED


@dataclass
class Search:
    """The caller's settings for ordering one side, and how its search ended."""

    seed: int
    engine: str
    workers: int
    max_evals: int | None
    deadline: float | None
    evaluations: int = field(default=0, init=False)
    stopped_by: str = field(default="optimal", init=False)

    def order(
        self,
        n: int,
        pairs: tuple[Order, Order],
        weights: NDArray[np.float64],
        constraints: Constraints | None,
        work: int,
        params: Mapping[str, int] | None = None,
    ) -> Order:
        """The order with the least sum of weight times length. `work` serves if no limit does.

        The weights of a pair that is listed more than once add up.
        """
        ends = np.minimum(*pairs), np.maximum(*pairs)
        graph = Graph.from_indices(n, *ends, origin=Origin(DERIVED), weights=weights)
        seconds = None if self.deadline is None else max(self.deadline - time.perf_counter(), 0)
        result = solve(
            graph,
            "minla",
            params=params,
            bounds=False,
            seed=self.seed,
            engine=self.engine,
            workers=self.workers,
            time_limit=seconds,
            max_evals=work if seconds is None and self.max_evals is None else self.max_evals,
            **({} if constraints is None else constraints.by_name(range(n))),
        )
        self.evaluations, self.stopped_by = result.evaluations, result.stopped_by
        return result.order
