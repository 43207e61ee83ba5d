"""MAAMP: Bansal and Srivastava's memetic algorithm, rebuilt from other papers' summaries."""

from __future__ import annotations

from bandwise.algorithms.maamp.evolution import PHASES, Settings, maamp
from bandwise.algorithms.parameters import Parameter
from bandwise.algorithms.spec import Algorithm, Values
from bandwise.graph import Graph
from bandwise.parts.construction import SWEEPS
from bandwise.rng import threshold


def settings(values: Values, graph: Graph) -> Settings:
    """The parameters as integers."""
    return Settings(
        population=values["population"],
        rebuild=threshold(values["rebuild"]),
        mutation=threshold(values["mutation"]),
        stagnation=values["stagnation"],
        sweeps=values["sweeps"],
    )


ALGORITHM = Algorithm(
    name="maamp",
    summary="Memetic algorithm over breadth-first level structures",
    problems=("ab",),
    paper=(
        "Bansal and Srivastava, Memetic algorithm for the antibandwidth maximization problem "
        "(Journal of Heuristics 17, 2011)"
    ),
    reconstruction=True,
    reference=maamp,
    twin="bw_maamp",
    parameters=(
        Parameter("population", 40, "Individuals", low=1, high=10_000),
        Parameter("rebuild", 0.1, "Chance that a child is partly rebuilt, not a mutated copy"),
        Parameter("mutation", 0.1, "Chance that a rebuilt child has two labels swapped"),
        Parameter(
            "stagnation", 2000, "Generations without progress before a restart", low=1, high=10**9
        ),
        SWEEPS,
    ),
    settings=settings,
    phases=PHASES,
)
