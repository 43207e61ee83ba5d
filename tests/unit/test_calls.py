"""One call of `solve` around its search: the trivial bound, threads, and who wins a race."""

import threading
from dataclasses import replace

import numpy as np
import pytest

import bandwise
from bandwise import Algorithm, Graph
from bandwise.algorithms import all_algorithms
from bandwise.budget import Ending
from bandwise.engines import solving
from bandwise.engines.searches import new_search
from bandwise.engines.worker import Worker
from bandwise.problems import PROBLEMS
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
