"""HABC: the hybrid artificial bee colony for cyclic antibandwidth."""

from __future__ import annotations

from bandwise.algorithms.habc.colony import PHASES, Operator, Settings, habc
from bandwise.algorithms.parameters import READING, Parameter, readings, share
from bandwise.algorithms.spec import Algorithm, Values
from bandwise.graph import Graph
from bandwise.parts.construction import SECOND_SWEEP, SWEEPS
from bandwise.rng import threshold


def settings(values: Values, graph: Graph) -> Settings:
    """The parameters as counts for this graph."""
    return Settings(
        food_sources=values["food_sources"],
        limit=share(values["limit"], graph.n),
        chain_steps=share(values["chain_steps"], graph.n),
        sample=share(values["sample"], graph.n),
        local_search=threshold(values["local_search"]),
        operator=Operator[values["operator"]].value,
        sweeps=values["sweeps"],
    )


ALGORITHM = Algorithm(
    name="habc",
    summary="Artificial bee colony with ejection chains and a fast local search",
    problems=("cab",),
    paper=(
        "Lozano, Duarte, Gortázar and Martí, A hybrid metaheuristic for the cyclic antibandwidth "
        "problem (2013)"
    ),
    departure=SECOND_SWEEP,
    reference=habc,
    twin="bw_habc",
    parameters=(
        Parameter("food_sources", 20, "Labelings in the colony", "NP", low=1, high=10_000),
        Parameter("limit", 0.5, "Cycles before an idle source is abandoned, times n", high=100),
        Parameter("chain_steps", 1.0, "Steps in one call of NO1, times n", "I_max", high=100),
        Parameter("sample", 0.1, "Labels tried at each step of NO1, times n", "n_L"),
        Parameter("local_search", 1.0, "Chance that a new labeling is searched locally", "p_LS"),
        Parameter(
            "operator",
            "NO1",
            "Neighbours by ejection chains (NO1), one random swap (NO2) or two (NO3)",
            "NO",
            choices=tuple(Operator.__members__),
        ),
        SWEEPS,
        READING,
    ),
    presets={"reading": readings(sweeps=1)},
    settings=settings,
    phases=PHASES,
)
