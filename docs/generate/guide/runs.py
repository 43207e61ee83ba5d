"""The run that each chapter shows, and how its reference maps to the chapter's pseudocode."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from bandwise.trace import Kind
from bandwise_tools.explain.scenes import Detail

Variables = Mapping[str, Any]


class Cue(NamedTuple):
    """The line with `phrase` is at work while `function` is, if `when` holds.

    `when` and `remark` are given the variables of that function and its callers, the kind of
    `event`, and the names of the `phases` entered so far.
    """

    function: str
    phrase: str
    when: Callable[[Variables], bool] = lambda _: True
    remark: Callable[[Variables], str] = lambda _: ""


class Showing(NamedTuple):
    """A run, with parameters so small that every phase comes within a few dozen moves."""

    algorithm: str
    problem: str
    graph: str
    params: dict[str, object]
    max_evals: int
    cues: list[Cue]
    detail: Detail = Detail(visits=8, opening=12, bests=4)
    most_alike: int = 100
    """How many moves in a row are shown while the same lines are at work."""
    weighted: bool = False


def _moving(at: Variables) -> bool:
    return at["event"] != Kind.PHASE


def _after(phase: str) -> Callable[[Variables], bool]:
    """Whether that is the last phase entered, apart from the local search that it calls."""
    return lambda at: [name for name in at["phases"][-2:] if name != "local search"][-1] == phase


def _link(at: Variables) -> str:
    swaps = at["swaps"]
    return f"link {swaps.index((at['u'], at['v'])) + 1} of {len(swaps)}"


def _choice(at: Variables) -> str:
    return f"from {'N1' if at['use_n1'] else 'N2'}"


def _threshold(at: Variables) -> str:
    return f"T = {at['threshold'].longest + at['threshold'].critical / at['self'].run.m:.1f}"


def _parents(at: Variables) -> str:
    return "a member crossed with itself" if at["a"] == at["b"] else "a crossover"


CONSTRUCTION = Cue("construct_solution", "f = a level construction")
SCAN = Cue("local_search", "try N_k on v")

VNS = [
    CONSTRUCTION,
    SCAN,
    Cue("descend", "if LocalSearch", _moving),
    *(
        Cue("descend", "k = k + 1", lambda at, k=k: not _moving(at) and at["k"] == k)
        for k in (1, 2, 3)
    ),
    Cue("first_exchange", "N1, exchanges"),
    Cue("follow_chain", "swap v with the holder"),
    Cue("accept", "swap v with the holder", lambda at: len(at["swaps"]) > 1, _link),
]

ITPS = [
    Cue("__init__", "start from a random labeling"),
    Cue("descend", "iterate(N1, or N2"),
    Cue("threshold_search", "iterate(N1 with chance"),
    Cue("threshold_search", "iterate(N1 with chance", _moving, _threshold),
    Cue("iterate", "make the best", lambda at: at["use_n1"], _choice),
    Cue("iterate", "make the best", lambda at: not at["use_n1"], _choice),
    Cue("shift_beside", "shift-insert:"),
]

IMA = [
    Cue("init_population", "P = one level labeling"),
    Cue("ima", "cross (a, b)", _after("breed")),
    Cue(
        "evaluated",
        "exchange each label",
        lambda at: _after("breed")(at) and at["labels"] not in at["couple"],
        lambda _: "it has mutated",
    ),
    Cue("ima", "try L random swaps", _after("climb")),
    Cue("ima", "P = the survivors", _after("survive")),
]

MA = [
    Cue("initialize_population", "P = mu random labelings"),
    Cue("crossover", "their crossover", lambda at: "segment" in at, _parents),
    Cue("crossover", "their crossover", lambda at: "fitter" in at, lambda _: "a copy"),
    Cue("crossover", "their crossover", lambda at: not _moving(at)),
    Cue("mutated", "mutate o", lambda at: not _moving(at)),
    Cue("inversion", "reverse a section", remark=lambda _: "an inversion"),
    Cue("local_search", "improve the best of P"),
    Cue("swap_descent", "improve the best of P"),
]

HABC = [
    Cue("habc", "each of NP sources", _after("initialization")),
    Cue("habc", "employed bees", _after("employed bee")),
    Cue("habc", "onlooker bees", _after("onlooker bee")),
    Cue("habc", "scout bees", _after("scout bee")),
    Cue("forage", "E = improve(NO1(S))"),
    Cue("random_chains", "swap v with the holder"),
    Cue("search_locally", "with probability p_LS"),
    Cue("fast_local_search", "swap them and refill L"),
]


def _start(phrase: str, *starts: str) -> Cue:
    return Cue("_start", phrase, lambda at: at["start"].name in starts)


AUTO = [
    Cue("auto", "elite = the best", _after("starts")),
    Cue("play", "play a round"),
    _start("levels, a lattice", "LEVELS", "LATTICE", "PLANES", "CLASSES", "COLOURS", "SLOAN"),
    _start("random labels, or", "RANDOM", "ELITE"),
]
MULTILEVEL = _start("multilevel:", "LINE", "RING", "GROUPS", "RING_GROUPS")
ANNEAL, REPAIR = Cue("anneal", "annealing:"), Cue("repair", "repair:")
SLIDE = Cue("slide", "sliding:")
PROFILE = [Cue(refiner, "for the profile:") for refiner in ("renumber_by_fronts", "glide")]
FLOW = Cue("_refine", "flow:", lambda at: at["event"] == Kind.LOAD and at["refiner"].name == "WARM")
# Few sweeps, and a graph of twelve vertices is contracted and may flow like a large one.
AUTO_PARAMS = {"first_work": 1, "first_sweeps": 8, "race_sweeps": 8, "coarsest": 2, "small": 16}


def _auto(
    problem: str, cues: list[Cue], weighted: bool = False, graph: str = "mesh:3x4"
) -> Showing:
    whole_first_visits = Detail(visits=1, opening=10_000, bests=4)
    cues = [*AUTO, *cues]
    return Showing(
        "auto", problem, graph, AUTO_PARAMS, 20_000, cues, whole_first_visits, 3, weighted
    )


SMALL = "random:12x20"


def _ma(config: str, mutation: str) -> Showing:
    params = {"config": config, "population": 4, "tries": 4}
    return Showing("ma", "cbs", "mesh:3x4", params, 300, [*MA, Cue(mutation, "mutate o")])


ITPS_PARAMS = {"L_d": 3, "L_t": 0.4, "delta": 1, "rho_N1": 0.7, "gamma": 0.3, "tenure": 3}
IMA_PARAMS = {"P": 4, "ProbMuta": 0.05, "ProbLS": 0.5, "L": 10, "maxGenerations": 2}
HABC_PARAMS = {"NP": 2, "limit": 0.1, "I_max": 0.5, "n_L": 0.25}
LS2 = [CONSTRUCTION, SCAN, Cue("slide_away", "N2, consecutive swaps")]

# For each chapter, its runs by the titles of their tabs.
RUNS = {
    "vns": {
        "VNS": Showing("vns", "ab", SMALL, {"W": 0.5, "depth": 0.34, "MaxIter": 2}, 20_000, VNS),
        "LS2": Showing("vns", "ab", SMALL, {"variant": "LS2", "MaxIter": 2}, 20_000, LS2),
    },
    "itps": {"ITPS": Showing("itps", "cb", "mesh:3x5", ITPS_PARAMS, 1_200, ITPS)},
    "ima": {"IMA": Showing("ima", "ab", SMALL, IMA_PARAMS, 1_000, IMA)},
    "ma": {
        "M1, insertion": _ma("MA-10", "insertion"),
        "M2, reduced 3-swap": _ma("MA-11", "reduced_3_swap"),
        "M3, cumulative swap": _ma("MA-12", "cumulative_swap"),
    },
    "habc": {"HABC": Showing("habc", "cab", SMALL, HABC_PARAMS, 900, HABC)},
    "auto": {
        "ab": _auto("ab", [ANNEAL, REPAIR]),
        "cb": _auto("cb", [MULTILEVEL, ANNEAL, FLOW, REPAIR]),
        "cbs with weights": _auto("cbs", [MULTILEVEL, ANNEAL, FLOW, SLIDE], weighted=True),
        "profile": _auto("profile", [MULTILEVEL, *PROFILE], graph=SMALL),
    },
}
