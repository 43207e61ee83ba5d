"""An exact branch and bound for small graphs."""

from __future__ import annotations

from bandwise.algorithms.bnb.search import branch_and_bound
from bandwise.algorithms.spec import Algorithm, Values
from bandwise.errors import InputError
from bandwise.graph import Graph

# Its tables grow with n squared, and far smaller graphs are already beyond it.
MAX_VERTICES = 2_000


def _settings(values: Values, graph: Graph) -> tuple[()]:
    if graph.n > MAX_VERTICES:
        raise InputError(f"bnb takes at most {MAX_VERTICES:,} vertices, not {graph.n:,}; use auto")
    return ()


ALGORITHM = Algorithm(
    name="bnb",
    summary="Exact branch and bound for small graphs",
    problems=("ab", "cab", "cb", "cbs", "bw", "minla", "profile"),
    reference=branch_and_bound,
    twin="bw_bnb",
    settings=_settings,
    phases=(
        ("start", "Take any labeling as the one to beat."),
        ("branch", "Label one vertex at a time, and turn back where the best cannot be beaten."),
    ),
    exact=True,
    always_stops_at_bound=True,
    takes_weights=True,
)
