"""VNS: variable neighbourhood search with ejection chains, for antibandwidth."""

from __future__ import annotations

from bandwise.algorithms.parameters import READING, Parameter, readings, share
from bandwise.algorithms.spec import Algorithm, Values
from bandwise.algorithms.vns.descent import PHASES, VARIANTS, Settings, vns
from bandwise.graph import Graph
from bandwise.parts.construction import SECOND_SWEEP, SWEEPS

PAIRED = "-paired"


def settings(values: Values, graph: Graph) -> Settings:
    """The parameters as counts for this graph."""
    return Settings(
        variant=VARIANTS.index(values["variant"].removesuffix(PAIRED)),
        width=share(values["width"], graph.n),
        depth=share(values["depth"], graph.n),
        restarts=values["restarts"],
        sweeps=values["sweeps"],
        paired=values["variant"].endswith(PAIRED),
        draw_per_search=values["draw"] == "search",
        single_pass=values["passes"] == "single",
    )


ALGORITHM = Algorithm(
    name="vns",
    summary="Multistart descent over exchanges, consecutive swaps and ejection chains",
    problems=("ab",),
    paper=(
        "Lozano, Duarte, Gortázar and Martí, Variable neighborhood search with ejection chains "
        "for the antibandwidth problem (2011)"
    ),
    departure=SECOND_SWEEP,
    reference=vns,
    twin="bw_vns",
    parameters=(
        Parameter(
            "variant",
            "VNS",
            "All neighbourhoods, or only exchanges (LS1), consecutive swaps (LS2) or chains (LS3). "
            f"With {PAIRED}, one seed gives every variant the same constructions",
            choices=(*VARIANTS, *(variant + PAIRED for variant in VARIANTS)),
        ),
        Parameter("width", 0.3, "Labels that an ejection chain may use, times n", "W"),
        Parameter("depth", 0.06, "Links in the longest ejection chain, times n"),
        Parameter(
            "draw",
            "chain",
            "Draw the labels W for each ejection chain, or once for each local search",
            choices=("chain", "search"),
            added=True,
        ),
        Parameter(
            "passes",
            "repeated",
            "Start chains from every vertex until a whole pass fails, or make a single pass",
            choices=("repeated", "single"),
            added=True,
        ),
        Parameter(
            "restarts", 0, "Labelings to build and improve; 0 for no limit", "MaxIter", high=10**9
        ),
        SWEEPS,
        READING,
    ),
    presets={"reading": readings(sweeps=1)},
    settings=settings,
    phases=PHASES,
)
