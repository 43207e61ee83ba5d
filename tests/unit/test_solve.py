import os
import signal
import subprocess
import sys
from dataclasses import replace

import pytest

import bandwise
from bandwise.algorithms import all_algorithms
from bandwise.budget import Ending
from bandwise.engines.searches import TwinSearch
from support import job_for, random_graph

GRAPH = random_graph(60, 200)


def run_python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)


def test_labels_order_and_mapping_point_the_right_way():
    graph = bandwise.Graph.from_edges([("a", "b"), ("b", "c"), ("c", "d")])
    result = bandwise.solve(graph, "cbs", initial=[2, 3, 4, 1], max_evals=0)
    assert result.labels.tolist() == [2, 3, 4, 1]
    assert result.order.tolist() == [3, 0, 1, 2]
    assert result.mapping == {"a": 2, "b": 3, "c": 4, "d": 1}


@pytest.mark.parametrize(
    ("limits", "reason"),
    [
        ({"max_evals": 5000}, "evaluations"),
        ({"time_limit": 0.01}, "time"),
        ({"target": 2000}, "target"),
    ],
)
def test_each_limit_is_named_and_replays(limits, reason):
    result = bandwise.solve(GRAPH, "cbs", **limits)
    replayed = bandwise.solve(GRAPH, "cbs", max_evals=result.evaluations)
    assert result.stopped_by == reason
    assert (replayed.trace_hash, replayed.value) == (result.trace_hash, result.value)


def test_an_exact_search_does_not_stop_on_stagnation():
    result = bandwise.solve("mesh:5x8", "cb", "bnb")
    assert (result.value, result.optimal) == (5, True)


def test_without_a_limit_it_stops_at_the_optimum_or_on_stagnation():
    assert bandwise.solve("cycle:30", "cb").stopped_by == "optimal"
    assert bandwise.solve(random_graph(20, 60), "cbs").stopped_by == "stagnation"


def test_on_improve_hears_the_whole_history():
    heard = []
    result = bandwise.solve(GRAPH, "cbs", max_evals=50_000, on_improve=heard.append)
    values = [improvement.value for improvement in heard]
    assert tuple(heard) == result.history
    assert values == sorted(set(values), reverse=True)
    assert (values[0], values[-1]) == (result.value_before, result.value)


@pytest.fixture
def ctrl_c_raises():
    """A shell's background job starts with SIGINT ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("ctrl_c_raises")
@pytest.mark.parametrize("engine", ["c", "python"])
def test_ctrl_c_keeps_the_best_labeling(engine):
    sent = []

    def press_once(improvement):
        if not sent:
            sent.append(True)
            os.kill(os.getpid(), signal.SIGINT)

    result = bandwise.solve(GRAPH, "cbs", engine=engine, time_limit=60, on_improve=press_once)
    replayed = bandwise.solve(GRAPH, "cbs", max_evals=result.evaluations)
    assert result.stopped_by == "interrupt"
    assert replayed.labels.tolist() == result.labels.tolist()


def test_an_error_in_on_improve_ends_the_search():
    with pytest.raises(ZeroDivisionError):
        bandwise.solve(GRAPH, "cbs", max_evals=10**15, on_improve=lambda _: 1 / 0)


@pytest.mark.parametrize("row", all_algorithms().values(), ids=all_algorithms())
def test_the_winning_worker_replays_on_one_thread(row):
    call = {"graph": GRAPH, "problem": row.problems[0], "algorithm": row.name}
    together = bandwise.solve(**call, seed=7, workers=3, max_evals=3000)
    alone = bandwise.solve(**call, seed=together.seed, max_evals=together.evaluations)
    assert alone.trace_hash == together.trace_hash
    assert alone.labels.tolist() == together.labels.tolist()


def test_the_best_worker_wins():
    results = [
        [bandwise.solve(GRAPH, "cbs", seed=seed, workers=k, max_evals=20_000) for k in (1, 4)]
        for seed in range(4)
    ]
    assert all(four.value <= one.value for one, four in results)
    assert any(four.value < one.value and four.seed != one.seed for one, four in results)
    assert all(four.total_evaluations == 80_000 for _, four in results)


@pytest.mark.parametrize("row", all_algorithms().values(), ids=all_algorithms())
def test_a_warm_start_is_never_made_worse(row):
    good = bandwise.solve(GRAPH, row.problems[0], max_evals=300_000)
    again = bandwise.solve(GRAPH, good.problem, row.name, initial=good.mapping, max_evals=500)
    assert again.value_before == good.value
    assert again.value >= good.value if "ab" in good.problem else again.value <= good.value


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"problem": "tsp"}, "unknown problem 'tsp'; choose from .*bw"),
        ({"algorithm": "nope"}, "unknown algorithm 'nope'; for cb choose from .*itps"),
        ({"algorithm": "habc"}, "habc does not solve cb"),
        ({"engine": "rust"}, "unknown engine"),
        ({"seed": -1}, "seed must be at least 0"),
        ({"seed": 1.5}, "seed must be a whole number"),
        ({"workers": 0}, "workers must be at least 1"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"max_evals": -1}, "max_evals"),
        ({"params": {"x": 1}}, "auto has no parameter 'x'"),
        ({"algorithm": "itps", "params": {"preset": "best"}}, "preset must be one of"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(bandwise.InputError, match=message):
        bandwise.solve(GRAPH, **{"problem": "cb", **arguments})


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("bandwidth", "bw"),
        ("Bandwith", "bw"),
        ("anti-bandwidth", "ab"),
        ("cyclic_bandwidth", "cb"),
        ("cyclic bandwidth sum", "cbs"),
        ("cyclic antibandwidth", "cab"),
        ("linear arrangement", "minla"),
        ("MLA", "minla"),
    ],
)
def test_a_problems_name_gets_its_key_suggested(name, key):
    with pytest.raises(bandwise.InputError, match=f"did you mean '{key}'"):
        bandwise.solve(GRAPH, name)


def test_even_no_time_at_all_gives_a_constructed_labeling():
    result = bandwise.solve("path:300", "bw", time_limit=0, renumber=True)
    assert result.value == 1


def test_the_c_engine_stops_on_its_own_clock_and_replays():
    job = job_for(all_algorithms()["auto"], GRAPH, "cbs", max_evals=10**8)
    search = TwinSearch(job)
    search.stop_after(0)
    hasty = TwinSearch(job)
    hasty.stop_after(0, once_built=False)
    assert hasty.run().evaluations <= 256
    timed = search.run()
    assert timed.ending == Ending.ASKED
    assert search.has_built()
    assert (
        TwinSearch(replace(job, max_evals=timed.evaluations)).run().trace_hash == timed.trace_hash
    )


def test_a_wrong_value_from_an_engine_is_caught(monkeypatch):
    honest = TwinSearch.best
    claim = bandwise.Improvement(1, 0, 0.0)
    monkeypatch.setattr(TwinSearch, "best", lambda search: (honest(search)[0], claim))
    with pytest.raises(RuntimeError, match="does not have its value"):
        bandwise.solve(GRAPH, "cbs", max_evals=100)


@pytest.mark.skipif(sys.platform != "linux", reason="limits memory the Linux way")
def test_a_failed_allocation_in_c_is_a_memory_error():
    code = """
import resource
import bandwise
from bandwise.algorithms.auto import ALGORITHM
from bandwise.engines.searches import new_search
from bandwise.job import Job
from bandwise.problems import PROBLEMS
graph = bandwise.Graph.from_indices(5_000_000, [0], [1])
job = Job(graph, PROBLEMS["cb"], ALGORITHM, ALGORITHM.settings({}, graph), max_evals=10)
search = new_search(job, "c")
with open("/proc/self/statm") as sizes:
    used = int(sizes.read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**22, resource.RLIM_INFINITY))
try:
    search.run()
except MemoryError as error:
    print(error)
"""
    assert run_python(code).stdout == "the C engine ran out of memory\n"


def test_without_the_extension_it_warns_once_and_uses_the_reference():
    done = run_python(
        "import sys, warnings; sys.modules['bandwise_c'] = None; import bandwise\n"
        "warnings.simplefilter('always')\n"
        "for _ in range(2): print(bandwise.solve('path:5', 'cb').summary()[3])"
    )
    assert done.stdout.count("hundreds of times slower") == 2
    assert "install GCC or Clang" in done.stderr
    assert done.stderr.count("the C engine is missing") == 1


def test_solving_loads_nothing_heavier_than_numpy():
    done = run_python("import sys, bandwise; bandwise.solve('path:5', 'cb'); print(*sys.modules)")
    assert not {"scipy", "matplotlib", "networkx", "rich", "typer"} & set(done.stdout.split())
