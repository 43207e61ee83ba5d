"""`auto`, our own search for all six problems. `schedule` is the place to start reading."""

from bandwise.algorithms.auto.schedule import Settings, auto
from bandwise.algorithms.spec import Algorithm
from bandwise.problems import PROBLEMS

ALGORITHM = Algorithm(
    name="auto",
    summary="Structured starts, colouring, flow, annealing and edge weighting, in growing rounds",
    problems=tuple(PROBLEMS),
    reference=auto,
    twin="bw_auto",
    settings=lambda values, graph: Settings(),
    phases=(
        ("line round", "Find a new shape on a line, then refine it."),
        ("ring round", "Find a new shape for a coarse graph on the ring, then refine it."),
        ("level round", "Refine a labeling built from breadth-first levels."),
        ("scratch round", "Anneal random labels from a high temperature."),
        ("reheat round", "Warm the best labeling up and cool it again."),
        ("polish round", "Repair the best labeling's worst edges; stubborn ones gain weight."),
        ("colour round", "Colour the graph round a small ring, then spread the colours out."),
        (
            "class round",
            "Grow a colouring from one vertex, and list its colours one after another.",
        ),
        ("lattice round", "If the graph is nearly a product, try orders that follow its axes."),
        ("starts", "Try the input's own order and breadth-first orders."),
    ),
    always_stops_at_bound=True,
    takes_weights=True,
)
