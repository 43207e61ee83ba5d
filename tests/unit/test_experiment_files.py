import inspect
import json

import pytest

from bandwise import InputError, load
from bandwise_tools.experiments.plan import Plan, describe_cost
from bandwise_tools.experiments.records import execute
from bandwise_tools.experiments.spec import READ_OPTIONS, read_experiment
from bandwise_tools.experiments.store import open_store, read_store
from experiment_support import SMALL, logged, write


def plan_of(folder, text):
    write(folder, text)
    return Plan.of(read_experiment(folder / "experiment.toml"))


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("seeds", "seed", "unknown key 'seed'; did you mean seeds"),
        ("seeds = 3", "seeds = 0", "seeds must be at least 1"),
        ("seeds = 3", "seeds = [1, 1]", "seed 1 is listed twice"),
        ("seeds = 3", "seeds = true", "seeds must be a whole number"),
        ("seeds = 3", "seeds =", "line 4"),
        ("seeds = 3", "format = 2", "format 2"),
        ("seeds = 3", "reference = { x = 1 }", "not among the graphs"),
        ("seeds = 3", "read = { header = 1 }", "header must be true or false"),
        ("max_evals = 2000", "", "method 1: it needs a budget"),
        ("max_evals = 2000", "time_limit = inf", "positive number of seconds"),
        ('"cb"', '"ab"', "itps does not solve ab"),
        ('["mesh:4x{5,6}"]', "[]", "at least one graph"),
        ('["mesh:4x{5,6}"]', '"mesh:4x5"', "graphs must be a list"),
        ("mesh:4x{5,6}", "*.mtx", "no file matches"),
        ("mesh:4x{5,6}", "absent.mtx", "absent.mtx"),
        ("mesh:4x{5,6}", "mehs:4x5", "unknown graph family"),
        ("[1, 2]", "[1, -2]", "parameter depth must be"),
        ("[1, 2]", "[]", "levels of depth"),
        ("grid =", 'name = "x"\ngrid =', "method 'x' is listed twice"),
        ("grid =", "params = { depth = 3 }\ngrid =", "both params and grid"),
        ("grid =", "params_on.big.depth = 3\ngrid =", "no group or graph"),
    ],
)
def test_a_faulty_file_is_refused_with_the_cause(tmp_path, old, new, complaint):
    with pytest.raises(InputError, match=complaint):
        plan_of(tmp_path, SMALL.replace(old, new))


def test_groups_files_and_budgets_of_a_method(tmp_path):
    write(tmp_path, "a;b\nb;c\n", "one.csv")
    plan = plan_of(
        tmp_path,
        """
        problem = "cb"
        time_limit = 90
        stop_at_reference = true
        graphs = { mine = ["*.csv"], meshes = ["mesh:4x5"] }
        read = { header = false, delimiter = ";" }
        methods = [
            { algorithm = "itps", params = { depth = 7 }, params_on.meshes.depth = 9 },
            { algorithm = "itps", name = "short", max_evals = 50 },
        ]
        """,
    )
    seen = [(t.instance.name, t.instance.graph.m, t.params["depth"], t.target) for t in plan.tasks]
    assert seen[::2] == [("one.csv", 2, 7, None), ("mesh:4x5", 31, 9, 4)]
    assert plan.tasks[1].allowance.time_limit is None
    assert describe_cost(plan.tasks).endswith("3.0 core-minutes and up to 100 evaluations")


def test_the_fingerprint_follows_the_runs_and_not_the_wording(tmp_path):
    text = SMALL.replace("mesh:4x{5,6}", "g.txt")
    write(tmp_path, "1 2\n2 3\n", "g.txt")
    first = plan_of(tmp_path, text).fingerprint
    assert plan_of(tmp_path, text + 'name = "d{depth}"\nparams.tenure = 100').fingerprint == first
    assert plan_of(tmp_path, text + "params.tenure = 99").fingerprint != first
    write(tmp_path, "1 2\n1 3\n", "g.txt")
    assert plan_of(tmp_path, text).fingerprint != first


@pytest.fixture
def records(tmp_path):
    return [execute(task) for task in plan_of(tmp_path, SMALL).tasks[:3]]


def test_a_line_cut_anywhere_is_dropped_and_the_rest_kept(tmp_path, records):
    with open_store(tmp_path, "t", "f") as store:
        store.add(records[0])
        store.add(records[1])
    whole = (tmp_path / "runs.jsonl").read_bytes()
    for size in (whole.index(b"\n") + 2, len(whole) - 40, len(whole) - 1):
        (tmp_path / "runs.jsonl").write_bytes(whole[:size])
        with open_store(tmp_path, "t", "f") as store:
            assert list(store.records) == [records[0]["run"]]
            store.add(records[2])
        assert logged(tmp_path) == [records[0], records[2]]


def test_a_damaged_line_costs_only_its_own_run(tmp_path, records):
    with open_store(tmp_path, "t", "f"):
        lines = [json.dumps(records[0]), '{"log_format": 1, "run', "[]", json.dumps(records[1]), ""]
        (tmp_path / "runs.jsonl").write_text("\n".join(lines))
    store = read_store(tmp_path, "f")
    assert (len(store.records), store.damaged_lines) == (2, [2, 3])


def test_a_folder_in_use_or_of_another_format_or_owner_is_refused(tmp_path):
    def refused(complaint):
        with pytest.raises(InputError, match=complaint), open_store(tmp_path, "t", "f"):
            pass

    with open_store(tmp_path, "t", "f"):
        refused("another command is writing")
    (tmp_path / "runs.jsonl").write_text('{"log_format": 2}\n')
    refused("line 1: written in another format")
    (tmp_path / "experiment.json").write_text('{"format": 2}')
    refused("has format 2")
    (tmp_path / "experiment.json").unlink()
    refused("has runs.jsonl but no experiment.json")


def test_every_way_of_reading_can_be_asked_for():
    assert set(READ_OPTIONS) >= set(inspect.signature(load).parameters) - {"source"}
