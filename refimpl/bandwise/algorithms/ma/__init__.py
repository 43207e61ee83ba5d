"""MA, the 24 memetic algorithms for the cyclic bandwidth sum problem."""

from __future__ import annotations

from itertools import product

from bandwise.algorithms.ma.mutation import MUTATIONS
from bandwise.algorithms.ma.search import Settings, ma
from bandwise.algorithms.ma.selection import SELECTIONS
from bandwise.algorithms.parameters import READING, Parameter, readings
from bandwise.algorithms.spec import Algorithm, Values
from bandwise.graph import Graph
from bandwise.moves.crossovers import Crossover
from bandwise.rng import threshold

CROSSOVERS = ("cx", "ox")

# Table 2 numbers the combinations with the mutation changing fastest.
CONFIGS = {
    f"MA-{number:02}": {"selection": selection, "crossover": crossover, "mutation": mutation}
    for number, (selection, crossover, mutation) in enumerate(
        product(SELECTIONS, CROSSOVERS, MUTATIONS), start=1
    )
}


def _settings(values: Values, graph: Graph) -> Settings:
    return Settings(
        population=values["population"],
        selection=list(SELECTIONS).index(values["selection"]),
        crossover=Crossover[values["crossover"].upper()],
        mutation=list(MUTATIONS).index(values["mutation"]),
        crossover_rate=threshold(values["crossover_rate"]),
        mutation_rate=threshold(values["mutation_rate"]),
        inversion_rate=threshold(values["inversion_rate"]),
        invert_on_ring=values["inversion"] == "ring",
        tries=values["tries"],
    )


ALGORITHM = Algorithm(
    name="ma",
    summary="Memetic algorithm in 24 configurations, with swap descent on the best individual",
    problems=("cbs",),
    paper="Rodriguez-Tello, Narvaez-Teran and Lardeux, Comparative Study of Different Memetic "
    "Algorithm Configurations for the Cyclic Bandwidth Sum Problem",
    departure="its inversion reverses an arc of the ring, not a range of vertex numbers",
    reference=ma,
    twin="bw_ma",
    parameters=(
        Parameter(
            "config", "MA-10", "Sets selection, crossover and mutation", choices=tuple(CONFIGS)
        ),
        Parameter("selection", "roulette", "Fills the mating pool", choices=tuple(SELECTIONS)),
        Parameter("crossover", "ox", "Cycle or order crossover", choices=CROSSOVERS),
        Parameter("mutation", "insertion", "Changes a child", choices=tuple(MUTATIONS)),
        Parameter("population", 20, "Individuals in a generation", "mu", 1, 1000),
        Parameter("crossover_rate", 0.788, "Chance that a child is not a copy", "prob_c"),
        Parameter("mutation_rate", 0.543, "Chance of a mutation, or of one step of it", "prob_m"),
        Parameter("inversion_rate", 0.24, "Chance that a child is inverted", "prob_i"),
        Parameter(
            "inversion",
            "ring",
            "Reverse an arc of the ring, or a range of vertex numbers",
            choices=("ring", "index"),
        ),
        Parameter("tries", 10, "Improving swaps in one local search, at most", low=1, high=10**9),
        READING,
    ),
    presets={"config": CONFIGS, "reading": readings(inversion="index")},
    settings=_settings,
    phases=(
        ("initialise", "The population is filled with random labelings."),
        ("cross", "Two members of the mating pool make a child, or the fitter is copied."),
        ("mutate", "The child may mutate, and may then have a section of the ring reversed."),
        ("local search", "The best survivor makes the first improving swaps that it finds."),
    ),
)
