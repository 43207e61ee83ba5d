"""evaluate, algorithms, diff and generate."""

from dataclasses import replace

import numpy as np
import pytest

import bandwise
from answer_support import assert_refused, command
from bandwise.algorithms import all_algorithms
from bandwise.families import FAMILIES
from bandwise.run import Run
from bandwise.storage.graphs import WRITERS, graph_chunks
from bandwise.trace import Kind
from support import AWKWARD_GRAPHS

DIFF = "diff cb torus:5x5 --algorithm itps"


@pytest.mark.parametrize(("problem", "value"), [("ab", 2), ("cab", 1), ("cb", 2), ("cbs", 5)])
def test_evaluate_prints_the_value(capsys, tmp_path, problem, value):
    path = tmp_path / "labels.txt"
    path.write_text("2\n4\n1\n3\n")
    assert command(capsys, f"evaluate {problem} path:4", path) == (0, f"{value}\n", "")
    assert command(capsys, f"evaluate {problem} path:4 --json", path).json["value"] == value


def test_algorithms_json_follows_the_table(capsys):
    listed = {row["name"]: row for row in command(capsys, "algorithms --json").json}
    assert listed.keys() == all_algorithms().keys()
    for name, algorithm in all_algorithms().items():
        parameters = listed[name]["parameters"]
        assert listed[name]["problems"] == list(algorithm.problems)
        assert {each["name"]: each["default"] for each in parameters} == algorithm.resolve()
        for each in parameters:
            for allowed in each["range"] or each["choices"] or (True, False):
                assert algorithm.resolve({each["name"]: allowed})[each["name"]] == allowed
    assert "L_d" in [each["symbol"] for each in listed["itps"]["parameters"]]


@pytest.mark.parametrize("rebuilt", [False, True])
def test_algorithms_says_which_are_reconstructions(capsys, monkeypatch, rebuilt):
    changed = replace(all_algorithms()["itps"], reconstruction=rebuilt)
    monkeypatch.setattr("bandwise.algorithms.itps.ALGORITHM", changed)
    lines = command(capsys, "algorithms").out.splitlines()
    (line,) = (line for line in lines if line.startswith("itps "))
    assert ("reconstruction" in line) == rebuilt
    assert ("reconstruction" in command(capsys, "algorithms itps").out) == rebuilt
    assert command(capsys, "algorithms itps --json").json[0]["reconstruction"] == rebuilt


def test_diff_reports_the_speed_up_on_the_run_that_solve_makes(capsys):
    ran = command(capsys, f"{DIFF} --time-limit 0.05 --seed 3 --json")
    assert (ran.status, ran.json["identical"]) == (0, True)
    assert ran.json["speed_up"] == ran.json["python_seconds"] / ran.json["c_seconds"]
    solved = bandwise.solve("torus:5x5", "cb", "itps", seed=3, max_evals=ran.json["max_evals"])
    assert solved.trace_hash == ran.json["trace_hash"]
    assert "speed-up" in command(capsys, f"{DIFF} --max-evals 100").out


def test_diff_names_the_first_event_that_differs(capsys, monkeypatch):
    events = list(bandwise.solve("torus:5x5", "cb", "itps", max_evals=3000, trace=True).trace)
    index = [at for at, event in enumerate(events) if event.kind == Kind.SWAP][4]
    swapped, calls = Run.swapped, []

    def miscost_the_fifth_swap(run, u, v, value):
        calls.append(u)
        swapped(run, u, v, value + (len(calls) == 5))

    monkeypatch.setattr(Run, "swapped", miscost_the_fifth_swap)
    ran, event = command(capsys, f"{DIFF} --max-evals 3000"), events[index]
    assert ran.status == 1
    swap = f"swap({event.a}, {event.b}) with value"
    assert f"event {index} differs: python {swap} {event.value + 1} " in ran.out
    assert f"c {swap} {event.value} " in ran.out
    assert "speed-up" not in ran.out


def assert_same_graph(loaded, graph):
    assert [str(name) for name in loaded.names] == [str(v + 1) for v in range(graph.n)]
    assert np.array_equal(loaded.edges, graph.edges)


@pytest.mark.parametrize("example", [family.example for family in FAMILIES.values()])
def test_generated_members_load_again(capsys, tmp_path, example):
    (tmp_path / "graph").write_text(command(capsys, "generate", example).out)
    assert_same_graph(bandwise.load(tmp_path / "graph"), bandwise.load(example))


@pytest.mark.parametrize("name", WRITERS)
def test_every_written_format_keeps_isolated_vertices(capsys, tmp_path, name):
    path = tmp_path / f"graph{WRITERS[name].suffixes[0]}"
    assert command(capsys, "generate wheel:6 --output", path) == (0, "", "")
    assert path.read_text() == command(capsys, f"generate wheel:6 --format {name}").out
    assert bandwise.load(path).origin.format == name
    for graph in AWKWARD_GRAPHS.values():
        path.write_text("".join(graph_chunks(graph, name, "path:3")))
        assert_same_graph(bandwise.load(path), graph)


def test_generate_lists_families_and_optima(capsys):
    assert [row["name"] for row in command(capsys, "generate --list --json").json] == list(FAMILIES)
    assert "torus:8x8" in command(capsys, "generate --list").out
    optima = command(capsys, "generate cycle:10 --optima --json").json["optima"]
    assert optima == {"ab": 4, "cab": 4, "cb": 1, "cbs": 10, "bw": 2, "minla": 18, "profile": 17}
    assert "not known" in command(capsys, "generate random:30x60 --optima").out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solv", "solve"),
        ("--nope", "--nope"),
        ("solve cb", "GRAPH"),
        ("solve bandwidth path:4", "unknown problem"),
        ("solve cb no-such-file -a itps", "no-such-file"),
        ("solve cb path:4 -a itps --time-limit -1", "time limit"),
        ("solve cb path:4 -a itps --engine rust", "unknown engine"),
        ("evaluate cb - -", "standard input"),
        ("algorithms \x1b[2J", "unknown algorithm '\\x1b[2J'"),
        ("diff cb path:1 -a itps", "no edges"),
        ("diff cb path:4 -a itps --seed -1", "seed"),
        ("generate blob:3", "unknown graph family"),
        ("generate path:3 --format csv", "choose from"),
        ("generate path:3 --list", "either"),
    ],
)
def test_bad_usage_is_one_line(capsys, line, cause):
    assert_refused(command(capsys, line), cause)
