"""One call of `solve` around its search: the trivial bound, threads, and who wins a race."""

import threading
from dataclasses import replace

import numpy as np
import pytest

import bandwise
from bandwise import Algorithm, Graph, Run
from bandwise.algorithms import all_algorithms
from bandwise.budget import AT_ONCE, Ending, Stop
from bandwise.engines import solving
from bandwise.engines.scaling import Scale
from bandwise.engines.searches import both_profiles, new_search
from bandwise.engines.worker import Worker
from bandwise.problems import PROBLEMS, row_widths
from bandwise.rng import Rng
from bandwise.solve import _worker_seeds
from support import job_for, random_graph

GRAPH = random_graph(40, 90)
ROUNDED = Graph.from_indices(
    GRAPH.n, *GRAPH.edges.T, weights=np.random.default_rng(1).random(GRAPH.m) + 0.1
)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_without_bounds_the_bound_is_trivial_and_verifies(problem, tmp_path, monkeypatch):
    trivial = {"ab": 39, "cab": 20, "bw": 1, "cb": 1}.get(problem, GRAPH.m)
    with monkeypatch.context() as patch:
        patch.delattr(solving, "quick_bound")
        result = bandwise.solve(GRAPH, problem, max_evals=2000, bounds=False)
    assert result.bound == trivial
    result.save(tmp_path / "result.json")
    assert bandwise.verify(tmp_path / "result.json", GRAPH).holds


@pytest.mark.parametrize(("problem", "combine"), [("bw", max), ("cbs", sum)])
def test_the_trivial_bound_has_the_weights(problem, combine, tmp_path):
    result = bandwise.solve(ROUNDED, problem, max_evals=2000, bounds=False)
    assert result.bound == pytest.approx(combine(ROUNDED.weights))
    result.save(tmp_path / "result.json")
    assert bandwise.verify(tmp_path / "result.json", ROUNDED).holds


def test_only_a_short_budget_runs_without_a_thread(monkeypatch):
    started, start = [], threading.Thread.start
    monkeypatch.setattr(threading.Thread, "start", lambda self: (started.append(1), start(self)))
    call = {"graph": GRAPH, "problem": "cbs", "bounds": False}
    short = bandwise.solve(**call, max_evals=2000)
    assert not started
    assert facts(bandwise.solve(**call, max_evals=2000, time_limit=60)) == facts(short)
    started.clear()
    bandwise.solve(**call, max_evals=10**6)
    assert started


@pytest.mark.parametrize("engine", ["c", "python"])
def test_stopping_beyond_a_count_is_like_that_budget(engine):
    job = job_for(all_algorithms()["auto"], GRAPH, "cbs", max_evals=10**6)
    search = new_search(job, engine)
    search.stop(3001)
    search.stop(5000)
    cut, spent = search.run(), new_search(replace(job, max_evals=3001), engine).run()
    assert (cut.ending, cut.evaluations) == (Ending.ASKED, 3001)
    assert cut.trace_hash == spent.trace_hash


def facts(result):
    history = [each[:2] for each in result.history]
    counts = result.evaluations, result.total_evaluations
    return result.value, result.labels.tolist(), result.seed, counts, result.stopped_by, history


def in_turn(monkeypatch, turns, **call):
    """Solve with each worker's thread held back until the one before it in `turns` has ended."""
    search, ended = solving.Solving._search, [threading.Event() for _ in turns]

    def hold(worker, turn):
        def run():
            if turn:
                ended[turn - 1].wait()
                threading.Event().wait(0.002)  # so that its thread can stop the others
            try:
                return Worker.run(worker)
            finally:
                ended[turn].set()

        worker.run = run

    def held_search(self):
        for turn, index in enumerate(turns):
            hold(self._workers[index], turn)
        return search(self)

    with monkeypatch.context() as patch:
        patch.setattr(solving.Solving, "_search", held_search)
        heard = []
        result = bandwise.solve(**call, workers=len(turns), on_improve=heard.append)
    assert heard[-1].value == result.value
    return result


def loose_target(graph, problem):
    return bandwise.solve(graph, problem, max_evals=4000, seed=99).value


@pytest.mark.parametrize(
    ("call", "stopped_by"),
    [
        ({"graph": "tree:2x7", "problem": "cb", "target": 23, "renumber": True}, "target"),
        ({"graph": GRAPH, "problem": "cbs", "target": loose_target}, "target"),
        ({"graph": GRAPH, "problem": "cbs", "target": loose_target, "engine": "python"}, "target"),
        ({"graph": ROUNDED, "problem": "minla", "target": loose_target}, "target"),
        ({"graph": ROUNDED, "problem": "bw", "target": loose_target}, "target"),
        ({"graph": ROUNDED, "problem": "minla", "max_evals": 50_000}, "evaluations"),
        ({"graph": GRAPH, "problem": "ab", "max_evals": 50_000}, "evaluations"),
        ({"graph": "tree:2x4", "problem": "cb", "renumber": True}, "optimal"),
        (
            {"graph": random_graph(9, 16), "problem": "cbs", "algorithm": "bnb", "renumber": True},
            "optimal",
        ),
    ],
)
def test_a_count_has_one_answer_whichever_thread_runs_first(call, stopped_by, monkeypatch):
    call = {"max_evals": 20_000_000, "seed": 1, **call}
    if callable(call.get("target")):
        call["target"] = loose_target(call["graph"], call["problem"])
    free = bandwise.solve(**call, workers=3)
    assert free.stopped_by == stopped_by
    assert free.history[-1].value == free.value
    for turns in ([0, 1, 2], [2, 1, 0], [1, 2, 0]):
        assert facts(in_turn(monkeypatch, turns, **call)) == facts(free)
    assert facts(bandwise.solve(**{**call, "seed": free.seed}))[:3] == facts(free)[:3]


def test_the_fewest_evaluations_win_and_a_tie_goes_to_the_first_worker(monkeypatch):
    def wait_then_offer(run, settings):
        run.spend(waits[run.rng.next()])
        run.evaluate(range(run.n))
        run.spend()

    seeds = _worker_seeds(1, 3)
    firsts = [Rng(seed).next() for seed in seeds]
    waits = dict(zip(firsts, (500, 100, 100), strict=True))
    own = Algorithm(name="waits", problems="bw", reference=wait_then_offer)
    call = {"graph": "path:9", "problem": "bw", "algorithm": own, "engine": "python", "seed": 1}
    result = in_turn(monkeypatch, [0, 2, 1], **call, target=1, max_evals=1000)
    assert (result.seed, result.evaluations, result.total_evaluations) == (seeds[1], 101, 303)


def test_a_true_value_at_the_target_stops_both_engines_where_it_is_found():
    first = bandwise.solve(ROUNDED, "minla", max_evals=4000)
    call = {"graph": ROUNDED, "problem": "minla", "target": first.value, "max_evals": 10**7}
    twin, reference = (bandwise.solve(**call, engine=engine) for engine in ("c", "python"))
    assert facts(twin) == facts(reference)
    assert (twin.stopped_by, twin.evaluations) == ("target", first.history[-1].evaluations)
    beyond = bandwise.solve(**{**call, "target": np.nextafter(first.value, 0), "max_evals": 4000})
    assert beyond.stopped_by == "evaluations"


def test_an_error_in_a_review_passes_through_the_c_engine():
    job = job_for(all_algorithms()["auto"], GRAPH, "cbs", max_evals=10**15)
    with pytest.raises(ZeroDivisionError):
        new_search(replace(job, review=lambda value, evaluations: 1 // 0), "c").run()


def test_both_profiles_are_the_sums_of_the_row_widths():
    for seed in range(5):
        graph = random_graph(40, 25 + 20 * seed, seed)
        labels = np.random.default_rng(seed).permutation(40) + 1
        assert list(both_profiles(graph, labels)) == row_widths(graph, labels).sum(axis=1).tolist()


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_reference_costs_a_large_graph_alike_without_listing_its_edges(problem, monkeypatch):
    job = job_for(all_algorithms()["auto"], GRAPH, problem, max_evals=1)
    labels = Rng(1).permutation(GRAPH.n)
    heavy = replace(job, weights=np.arange(2**30 - GRAPH.m, 2**30, dtype=np.int32))
    for each in [job, heavy] if PROBLEMS[problem].takes_weights else [job]:
        plainly, run = Run(each).objective(labels), Run(each)
        with monkeypatch.context() as patch:
            patch.setattr("bandwise.run.MOST_EDGES_COSTED_PLAINLY", 0)
            assert run.objective(labels) == plainly
        assert "edges" not in vars(run)


@pytest.mark.parametrize("step", [Run.paced_adjacency, lambda run: run.evaluate(range(run.n))])
def test_the_reference_can_be_stopped_while_it_makes_its_lists(step):
    run = Run(job_for(all_algorithms()["auto"], GRAPH, "bw", max_evals=10))

    def spend_then_be_stopped():
        run.budget.spend()
        run.budget.cutoff = AT_ONCE

    run.spend = spend_then_be_stopped
    with pytest.raises(Stop):
        step(run)
    assert run.budget.evaluations == 0
    assert not {"edges", "adjacency"} & set(vars(run))


def test_a_long_limit_is_kept_even_if_no_other_thread_gets_to_run(monkeypatch):
    monkeypatch.setattr("bandwise.engines.supervise._alarm", lambda *_: None)
    assert bandwise.solve(GRAPH, "cbs", time_limit=0.1, max_evals=10**9).stopped_by == "time"


@pytest.mark.parametrize("last", [4.0, 1.0, 0.375, 0.1, 2.0**-40])
def test_weights_are_scaled_alike_in_pieces(last, monkeypatch):
    graph = Graph.from_indices(GRAPH.n, *GRAPH.edges.T, weights=[*[6.0] * (GRAPH.m - 1), last])
    whole = Scale.of(graph)
    monkeypatch.setattr("bandwise.problems.EDGES_PER_CHUNK", 7)
    pieces = Scale.of(graph)
    assert (pieces.unit, pieces.exact) == (whole.unit, last in (4, 1, 0.375))
    assert (pieces.weights == np.ceil(graph.weights / pieces.unit)).all()


@pytest.mark.parametrize(
    "arcs",
    [
        [(0, 1), (1, 0), (1, 2), (2, 1), (3, 3)],
        [(2, 1), (0, 1), (1, 0), (1, 2), (1, 2), (2, 1)],
        [(0, 1), (1, 2), (2, 0)],  # the sums of tails and heads agree, yet none is mirrored
        [(0, 3), (3, 0), (0, 2), (2, 1), (1, 0)],
        [(1, 1)],
    ],
)
def test_a_list_that_looks_symmetric_gives_the_same_graph(arcs):
    graph = Graph.from_indices(4, *zip(*arcs, strict=True))
    edges = sorted({(min(arc), max(arc)) for arc in arcs if arc[0] != arc[1]})
    assert graph.edges.tolist() == [list(edge) for edge in edges]
    assert graph.adjacency == [sorted(sum(e) - v for e in edges if v in e) for v in range(4)]
