import os
import signal
import sys

import numpy as np
import pytest
from scipy.io import mmread
from scipy.sparse import load_npz

import bandwise
from answer_support import assert_refused, command
from bandwise.storage.traces import load_trace

SOLVE = "solve cb random:40x90@1 --algorithm itps"
QUICK = f"{SOLVE} --max-evals 2e3"
PROMISED_FIELDS = {
    *("format", "version", "problem", "algorithm", "params", "engine", "seed", "n", "m", "value"),
    *("bound", "optimal", "evaluations", "seconds", "seconds_to_best", "stopped_by"),
    *("trace_hash", "labels"),
}


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def before_returning(monkeypatch, action):
    """Do something between the search and the saving of its result."""
    solve = bandwise.solve

    def wrapped(*arguments, **options):
        result = solve(*arguments, **options)
        action()
        return result

    monkeypatch.setattr(bandwise, "solve", wrapped)


def rows_of(summary):
    return dict(line.split(maxsplit=1) for line in summary.splitlines())


def test_the_summary_says_how_the_file_was_read(capsys, tmp_path):
    (tmp_path / "g.csv").write_text("id,from,to\n1,a,b\n2,b,c\n")
    summary = command(capsys, "solve bw g.csv --max-evals 100").out
    assert "read as    csv: edges between columns 2 and 3\n" in summary


def test_json_is_all_that_is_printed_and_is_what_output_saves(capsys, tmp_path):
    ran = command(capsys, f"{QUICK} --seed 7 --param L_d=9 --json --output r.json")
    assert (ran.status, ran.err) == (0, "")
    assert ran.json.keys() >= PROMISED_FIELDS
    assert (ran.json["format"], ran.json["seed"], ran.json["evaluations"]) == (1, 7, 2000)
    assert ran.json["params"]["descent_limit"] == 9
    assert bandwise.evaluate("random:40x90@1", "cb", ran.json["labels"]) == ran.json["value"]
    assert (tmp_path / "r.json").read_text() == ran.out


def test_summary_gives_before_after_bound_and_gap(capsys):
    facts = command(capsys, f"{QUICK} --json").json
    rows = rows_of(command(capsys, QUICK).out)
    assert int(rows["before"]) == bandwise.evaluate("random:40x90@1", "cb", range(1, 41))
    assert rows["after"].startswith(f"{facts['value']},")
    assert rows["bound"].startswith(f"{facts['bound']}, gap {facts['value'] - facts['bound']} ")
    assert "not saved" in rows["labels"]


def test_a_run_stopped_by_time_replays_with_the_printed_options(capsys, tmp_path):
    replay = rows_of(command(capsys, f"{SOLVE} --time-limit 0.05 -o timed.json").out)["replay"]
    again = command(capsys, f"{SOLVE} {replay} --json").json
    assert again["trace_hash"] in (tmp_path / "timed.json").read_text()


@pytest.mark.parametrize("name", ["r.json", "r.CSV", "r.tsv", "r.txt", "r"])
def test_output_loads_in_evaluate_and_as_initial(capsys, name):
    first = command(capsys, f"{QUICK} --json --output {name}").json
    assert command(capsys, f"evaluate cb random:40x90@1 {name}").out == f"{first['value']}\n"
    second = command(capsys, f"{SOLVE} --max-evals 0 --json --initial {name} --output {name}").json
    assert (second["labels"], second["value_before"]) == (first["labels"], first["value"])


def test_both_engines_write_the_same_trace_file(capsys, tmp_path):
    facts = command(capsys, f"{QUICK} --json --trace c.jsonl").json
    command(capsys, f"{QUICK} --engine python --trace python.jsonl")
    assert (tmp_path / "c.jsonl").read_bytes() == (tmp_path / "python.jsonl").read_bytes()
    assert load_trace("c.jsonl").run["trace_hash"] == facts["trace_hash"]


@pytest.mark.parametrize(
    ("kind", "entries"),
    [
        ("real general", ["1 1 0.1", "1 3 2.5", "4 2 -1e-300", "5 1 0.30000000000000004"]),
        ("integer symmetric", ["2 2 7", "3 1 2", "4 2 -1", "5 1 9"]),
        ("complex hermitian", ["2 2 7 0", "3 1 2 1", "4 2 -1 3", "5 1 9 2"]),
    ],
)
@pytest.mark.parametrize(("name", "read"), [("out.mtx", mmread), ("out.npz", load_npz)])
def test_reordered_matrix_keeps_its_values(capsys, tmp_path, kind, entries, name, read):
    header = [f"%%MatrixMarket matrix coordinate {kind}", "5 5 4"]
    (tmp_path / "in.mtx").write_text("\n".join([*header, *entries, ""]))
    (tmp_path / "start.txt").write_text("2\n3\n5\n1\n4\n")
    line = f"solve cb in.mtx -a itps --max-evals 0 --initial start.txt --reordered {name}"
    assert command(capsys, line).status == 0
    order = [3, 0, 1, 4, 2]
    assert (read(name).toarray() == mmread("in.mtx").toarray()[order][:, order]).all()


def test_a_reordered_table_keeps_its_names_and_values(capsys, tmp_path):
    (tmp_path / "in.csv").write_text(",a,b,c\na,0,0,2\nb,0,0,3\nc,2,3,0\n")
    assert command(capsys, "solve bw in.csv --reordered out.csv").status == 0
    graph = bandwise.load("out.csv", weighted=True)
    assert (graph.names[1], sorted(graph.weights)) == ("c", [2, 3])


def test_reordered_graph_is_its_adjacency_matrix_and_says_so(capsys):
    ran = command(capsys, f"{QUICK} --json --reordered out.mtx")
    assert "adjacency matrix" in ran.err
    assert bandwise.evaluate("out.mtx", "cb", np.arange(1, 41)) == ran.json["value"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--output missing/r.json", "no folder"),
        ("--output .", "folder"),
        ("--output -", "a file's name"),
        ("--output r.xlsx", ".json, .csv"),
        (f"--output {'r' * 300}.json", "too long"),
        ("--plot p.bmp", ".png"),
        ("--plot p.bmp --plot p.png", ".png"),
        ("--checkpoint missing/c.json", "no folder"),
        ("--plot missing/p.png", "no folder"),
        ("--reordered m.xls", ".mtx"),
        ("--trace missing/t.jsonl", "no folder"),
        ("--output r.json --trace ./r.json", "another output"),
        ("--reordered graph.mtx", "the input graph"),
        ("--initial none.txt", "none.txt"),
        ("--param depth", "KEY=VALUE"),
        ("--param depht=1", "no parameter 'depht'"),
        ("--param depth=-1", "depth must be"),
        ("--algorithm ima", "does not solve cb"),
        ("--max-evals 1.5", "--max-evals"),
        ("--max-evals 1e999999999", "--max-evals"),
        ("--seed many", "--seed"),
        ("--time-limt 3", "--time-limit"),
    ],
)
def test_refused_before_the_search(capsys, tmp_path, monkeypatch, options, cause):
    command(capsys, "generate path:5 --output graph.mtx")
    monkeypatch.setattr(bandwise, "solve", lambda *_, **__: pytest.fail("the search started"))
    assert_refused(command(capsys, f"solve cb graph.mtx -a itps {options}"), cause)
    assert os.listdir(tmp_path) == ["graph.mtx"]


def test_each_failed_file_is_reported_and_costs_no_other(capsys, tmp_path, monkeypatch):
    (tmp_path / "gone").mkdir()
    before_returning(monkeypatch, (tmp_path / "gone").rmdir)
    files = "-o gone/r.json -o r.csv --trace t.jsonl --plot p.svg --plot gone/p.svg"
    ran = command(capsys, f"{QUICK} --json {files} --reordered gone/m.mtx")
    assert (ran.status, len(ran.json["labels"])) == (2, 40)
    for name in ("r.json", "m.mtx", "p.svg"):
        assert ran.err.count(f"error: cannot write gone/{name}") == 1
    assert sorted(os.listdir(tmp_path)) == ["p.svg", "r.csv", "t.jsonl"]


def test_ctrl_c_prints_saves_and_exits_130(capsys, tmp_path, monkeypatch):
    solve, save, sent = bandwise.solve, bandwise.Result.save, []

    def press_once(improvement):
        if not sent:
            sent.append(improvement)
            signal.raise_signal(signal.SIGINT)

    def press_again_and_save(result, path):
        signal.raise_signal(signal.SIGINT)
        save(result, path)

    monkeypatch.setattr(
        bandwise, "solve", lambda *a, **o: solve(*a, **o | {"on_improve": press_once})
    )
    monkeypatch.setattr(bandwise.Result, "save", press_again_and_save)
    # A shell that runs the tests in the background has them ignore Ctrl-C.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        ran = command(capsys, "solve cb random:300x900@1 -a itps -t 30 --json --output r.json")
    finally:
        signal.signal(signal.SIGINT, previous)
    assert (ran.status, ran.json["stopped_by"]) == (130, "interrupt")
    assert (tmp_path / "r.json").read_text() == ran.out


def test_running_out_of_memory_is_one_line(capsys, monkeypatch):
    def fail():
        raise MemoryError

    before_returning(monkeypatch, fail)
    assert_refused(command(capsys, QUICK), "out of memory")


def test_a_terminal_gets_a_progress_bar_with_the_best_value(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    ran = command(capsys, f"{QUICK} --time-limit 20 --json")
    assert f"best {ran.json['value']} " in ran.err
    assert "of 20 s" in ran.err
