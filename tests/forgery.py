"""True witnesses of every kind, and ways to alter a saved result."""

import copy

import numpy as np

from bandwise import Bound, find_bounds
from bandwise.proof import witness
from bandwise.proof.attempt import Attempt
from bandwise.proof.doubling import doubling_bounds
from bandwise.proof.ladder import climb
from bandwise.proof.question import Question, better_by

ODD_VALUES = [None, True, -1, 0, 1, 2, 1.5, 10**30, 10**400, float("nan"), "", "x", [], [0], {}]
ARGUMENTS = [
    *("degree", "ball", "ends", "clique", "independent set", "walks", "odd cycle", "colouring"),
    *("narrowing", "unrolling", "doubling", "refutation", "exhaustion", "heavy edges"),
    *("weight", "density", "stars", "packing", "bisection"),
]


def run_here(task, _deadline, on_step):
    """In place of `run_until`, which starts a process."""
    for step in task.steps():
        on_step(step)


def refuted_by_sat(graph, problem, value, detail=0):
    attempt = Attempt(Question.whole(graph, problem, value, detail))
    while (answer := attempt.advance()) is None:
        pass
    bound = better_by(problem, value, -1)
    vertices = attempt.question.vertices
    return None if answer else Bound(bound, "refutation", "", vertices, attempt.certificate())


def true_bounds(graph, problem, optimum):
    bounds = find_bounds(graph, problem.key)
    if graph.weights is None and problem.key in ("bw", "cb"):
        bounds += list(climb(graph, problem, optimum, optimum - 1, np.inf))
    if problem.key == "cab":
        bounds += doubling_bounds(graph, optimum, optimum + 1, np.inf)
    if problem.key in ("ab", "cab", "cb") and graph.weights is None:
        for detail in range(1 + problem.maximise):
            bounds.append(refuted_by_sat(graph, problem, better_by(problem, optimum, 1), detail))
    return [bound for bound in bounds if bound]


def altered(document, others, n, rng):
    """A copy with one change, to a field or to the witness. `others` lend their parts."""
    document = copy.deepcopy(document)
    entry = document.get("witness")
    place = rng.choice(["field", "entry", "argument", "vertices", *["details"] * 4])
    if place == "field" or not isinstance(entry, dict):
        _alter_item(document, rng.choice(others), rng)
    elif place == "argument":
        entry["argument"] = rng.choice(ARGUMENTS)
    elif place == "vertices":
        entry["vertices"] = rng.sample(range(n), rng.randint(0, n))
    elif place == "entry" or not isinstance(entry.get("details"), dict):
        _alter_item(entry, rng.choice(others)["witness"], rng)
    else:
        _alter_item(entry["details"], rng.choice(others)["witness"]["details"], rng)
    return document


def _alter_item(items, lender, rng):
    name = rng.choice([*items, *lender, "x"])
    item, way = items.get(name), rng.random()
    if way < 0.1:
        items.pop(name, None)
    elif way < 0.25 or item is None:
        items[name] = copy.deepcopy(lender.get(name))
    elif way < 0.4:
        items[name] = copy.deepcopy(rng.choice(ODD_VALUES))
    elif type(item) is int:
        items[name] = rng.choice([item - 1, item + 1, 2 * item, -item])
    elif type(item) is float:
        items[name] = item * rng.choice([0.5, 2, -1])
    elif isinstance(item, dict) and isinstance(item.get("array"), np.ndarray) and way < 0.9:
        items[name] = packed(_altered_array(item["array"], rng))
    elif isinstance(item, dict):
        _alter_item(item, {}, rng)


def _altered_array(array, rng):
    if not array.size or array.ndim == 0:
        return array[None]
    changed = array.astype(np.int64)
    changed.flat[rng.randrange(array.size)] += rng.choice([-2, -1, 1, 2])
    return rng.choice(
        [
            *[changed.astype(array.dtype)] * 4,
            array[1:],
            array[:-1],
            array[::-1],
            array.T,
            array[..., None],
            np.stack([array, array], axis=1),
            np.concatenate([array, array]),
            array * 2,
            array * 0,
        ]
    )


def packed(array):
    """As in a file, and with the array itself for later changes."""
    entry = witness.to_json(Bound(0, "", "", details={"": array}))["details"][""]
    return entry | {"array": array}


def witness_entry(bound):
    arrays = {name: item for name, item in bound.details.items() if isinstance(item, np.ndarray)}
    entry = witness.to_json(bound)
    entry["details"] |= {name: packed(array) for name, array in arrays.items()}
    return entry
