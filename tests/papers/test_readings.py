"""`reading=literal`: one switch that follows the text of each of the five papers."""

import json

import pytest

import bandwise
from bandwise.algorithms import all_algorithms
from bandwise.problems import find_problem
from bandwise_tools.cli import run
from bandwise_tools.experiments.methods import Allowance, Method

AS_WRITTEN = {
    "habc": {"sweeps": 1},
    "ima": {"acceptance": "global"},
    "vns": {"sweeps": 1},
    "ma": {"inversion": "index"},
    "itps": {},
}


@pytest.mark.parametrize("name", AS_WRITTEN)
def test_literal_undoes_the_departure_in_both_engines(name):
    def trajectory(params, engine="c"):
        problem = all_algorithms()[name].problems[0]
        options = {"params": params, "engine": engine, "max_evals": 30_000, "seed": 1}
        return bandwise.solve("random:20x40", problem, name, **options).trace_hash

    literal = trajectory({"reading": "literal"})
    assert literal == trajectory(AS_WRITTEN[name]) == trajectory({"reading": "literal"}, "python")
    assert (literal != trajectory({})) == bool(AS_WRITTEN[name])


@pytest.mark.parametrize("name", AS_WRITTEN)
def test_a_departure_is_said_wherever_it_holds(name, capsys):
    def says_so(*command):
        assert run(list(command)) == 0
        return "departs from the paper" in capsys.readouterr().out

    solve = "solve", all_algorithms()[name].problems[0], "mesh:3x4", "--algorithm", name
    solve += "--max-evals", "500"
    assert says_so(*solve) == says_so("algorithms", name) == bool(AS_WRITTEN[name])
    assert not says_so(*solve, "--param", "reading=literal")
    for key, value in AS_WRITTEN[name].items():
        assert not says_so(*solve, "--param", f"{key}={value}")
    run(["algorithms", name, "--json"])
    assert bool(json.loads(capsys.readouterr().out)[0]["departure"]) == bool(AS_WRITTEN[name])


def test_added_parameters_leave_the_names_of_stored_runs_alone():
    def stored(**params):
        method = Method("vns", "vns", params, Allowance(), row=all_algorithms()["vns"])
        return set(method.resolve(find_problem("ab")))

    released = {"variant", "width", "depth", "restarts", "sweeps"}
    assert stored() == stored(draw="chain") == released
    assert stored(draw="search") == released | {"draw"}
