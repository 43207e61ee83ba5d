"""`auto`, our own search for every problem. `search` is the place to start reading."""

from bandwise.algorithms.auto.recipes import PHASES
from bandwise.algorithms.auto.search import auto, settings_from
from bandwise.algorithms.auto.tuning import PARAMETERS
from bandwise.algorithms.spec import Algorithm
from bandwise.problems import PROBLEMS

_DEFAULTS = settings_from({})

ALGORITHM = Algorithm(
    name="auto",
    summary="Structured starts, colouring, flow, annealing, sliding and repair, in growing rounds",
    problems=tuple(PROBLEMS),
    reference=auto,
    twin="bw_auto",
    constants=PARAMETERS,
    settings=lambda values, graph: settings_from(values) if values else _DEFAULTS,
    phases=tuple(PHASES.values()),
    always_stops_at_bound=True,
    takes_weights=True,
    constrained_problems=("minla", "cbs"),
    turns_band=True,
)
