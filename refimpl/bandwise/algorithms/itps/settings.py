"""ITPS's parameters, the paper's three tuned sets, and the integers that the engines read."""

from __future__ import annotations

from typing import NamedTuple

from bandwise.algorithms.parameters import LITERAL, Parameter, share
from bandwise.algorithms.spec import Values
from bandwise.graph import Graph
from bandwise.rng import threshold

# Table 4. It lists the chances of a random move and of N2, so p_best and p_n1 are 1 - its values.
TUNED = ("descent_limit", "p_best", "threshold_limit", "p_n1", "sample_share", "depth")
PRESETS: dict[str, Values] = {
    "standard": {},
    "harwell-boeing": dict(zip(TUNED, (100, 0.71, 0.1, 0.52, 0.27, 2), strict=True)),
    "hypercube": dict(zip(TUNED, (100, 0.9, 3.0, 0.03, 0.03, 3), strict=True)),
}

PARAMETERS = (
    Parameter("preset", "standard", "One of the paper's tuned sets", choices=tuple(PRESETS)),
    Parameter(
        "reading",
        "paper",
        "Follow the paper's text (paper, or literal) or the authors' program, where they differ",
        choices=("paper", "authors", LITERAL),
    ),
    Parameter(
        "descent_limit", 50, "Iterations without a new best that end a descent", "L_d", 1, 1e9
    ),
    Parameter("p_best", 0.5, "Chance of the best candidate rather than a random one", "rho_best"),
    Parameter(
        "threshold_limit",
        1.0,
        "Iterations without a new best that end a threshold search, as a multiple of n",
        "L_t",
        high=1000,
    ),
    Parameter("p_n1", 0.97, "Chance of N1 rather than N2 in the threshold search", "rho_N1"),
    Parameter("sample_share", 0.03, "Share of the vertices that N2 samples", "gamma"),
    Parameter("depth", 3, "Rounds of both searches between perturbations", "delta", 1, 1e9),
    Parameter("tenure", 100, "Unit of the periodic tabu tenure, in iterations", "d", 1, 10_000),
    Parameter("extended_evaluation", True, "Break ties by counting the longest edges"),
    Parameter("threshold_search", True, "Run the second phase"),
    Parameter("shift_insert", True, "Run the third phase"),
)


class Settings(NamedTuple):
    """As `bw_itps_settings`. `keys` is how many fields of a `Cost` are compared."""

    authors: int
    keys: int
    descent_limit: int
    threshold_limit: int
    p_best: int
    p_n1: int
    sample_size: int
    depth: int
    tenure: int
    threshold_search: int
    shift_insert: int


def make_settings(values: Values, graph: Graph) -> Settings:
    authors = int(values["reading"] == "authors")
    return Settings(
        authors=authors,
        keys=2 + authors if values["extended_evaluation"] else 1,
        descent_limit=values["descent_limit"],
        threshold_limit=share(values["threshold_limit"], graph.n),
        p_best=threshold(values["p_best"]),
        p_n1=threshold(values["p_n1"]),
        sample_size=share(values["sample_share"], graph.n),
        depth=values["depth"],
        tenure=values["tenure"],
        threshold_search=int(values["threshold_search"]),
        shift_insert=int(values["shift_insert"]),
    )
