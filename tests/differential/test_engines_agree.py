"""Every algorithm and kernel in the tables follows one trajectory in both engines."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bandwise
from bandwise.algorithms import all_algorithms
from bandwise.engines.kernels import all_kernels
from bandwise.engines.searches import new_search
from bandwise.rng import Rng
from bandwise.trace import Kind, digest
from support import AWKWARD_GRAPHS, agreed_outcome, graphs, job_for, random_graph


def cases(table):
    return [
        pytest.param(row, problem, id=f"{row.name}-{problem}")
        for row in table.values()
        for problem in row.problems
    ]


ALGORITHMS = cases(all_algorithms())
KERNELS = cases(all_kernels())


def values_of(parameter):
    default = parameter.default
    if isinstance(default, bool):
        return st.booleans()
    if isinstance(default, str):
        return st.sampled_from(parameter.choices)
    # Small values reach an algorithm's later phases within a short run.
    high = min(parameter.high, max(2 * default, parameter.low + 1))
    if isinstance(default, int):
        low = int(parameter.low)
        return st.integers(low, min(int(high), low + 8)) | st.integers(low, int(high))
    return st.floats(parameter.low, high)


@st.composite
def jobs(draw, row, problem, max_evals):
    graph = draw(graphs())
    optional = {parameter.name: values_of(parameter) for parameter in row.parameters}
    seed = draw(st.integers(0, 2**64 - 1))
    warm = draw(st.integers(0, 3)) == 3
    return job_for(
        row,
        graph,
        problem,
        draw(st.fixed_dictionaries({}, optional=optional)),
        seed=seed,
        max_evals=max_evals - draw(st.integers(0, max_evals)),
        initial=np.array(Rng(seed // 2).permutation(graph.n), np.int32) if warm else None,
    )


@pytest.mark.parametrize(("row", "problem"), ALGORITHMS)
@given(data=st.data())
def test_whole_runs_agree(row, problem, data):
    agreed_outcome(data.draw(jobs(row, problem, max_evals=4000)))


@pytest.mark.parametrize(("row", "problem"), KERNELS)
@given(data=st.data())
def test_kernels_agree(row, problem, data):
    agreed_outcome(data.draw(jobs(row, problem, max_evals=200)))


@pytest.mark.parametrize(("row", "problem"), ALGORITHMS)
@pytest.mark.parametrize(("n", "m"), [(150, 400), (70, 1500)])
def test_larger_graphs_agree(row, problem, n, m):
    agreed_outcome(job_for(row, random_graph(n, m), problem, seed=3, max_evals=12_000))


@pytest.mark.parametrize(("row", "problem"), KERNELS)
def test_kernels_agree_on_a_dense_graph(row, problem):
    agreed_outcome(job_for(row, random_graph(70, 1500), problem, seed=3, max_evals=200))


@pytest.mark.parametrize(("row", "problem"), ALGORITHMS)
def test_awkward_graphs_get_one_valid_labeling(row, problem):
    for name, graph in AWKWARD_GRAPHS.items():
        twin, reference = (
            bandwise.solve(graph, problem, row.name, engine=engine, max_evals=1500)
            for engine in ("c", "python")
        )
        assert sorted(twin.labels) == list(range(1, graph.n + 1)), name
        assert twin.labels.tolist() == reference.labels.tolist(), name
        assert twin.trace_hash == reference.trace_hash, name


@pytest.mark.parametrize(("row", "problem"), ALGORITHMS)
@given(data=st.data())
def test_the_events_rebuild_each_best_labeling(row, problem, data):
    job = data.draw(jobs(row, problem, max_evals=4000))
    outcome = new_search(job, "c").run()
    best = None
    for event, labels in outcome.trace.replay():
        if event.kind == Kind.PHASE:
            assert 0 <= event.a < len(row.phases)
        if event.kind == Kind.BEST:
            assert event.a == digest(labels)
            assert event.value == job.problem.value(job.graph, np.array(labels))
            best = event.value
    assert best == outcome.value


@pytest.mark.parametrize(("row", "problem"), ALGORITHMS)
def test_a_run_stopped_by_time_replays(row, problem):
    graph = random_graph(200, 700)
    timed = bandwise.solve(graph, problem, row.name, time_limit=0.05)
    replayed = bandwise.solve(graph, problem, row.name, max_evals=timed.evaluations)
    assert replayed.trace_hash == timed.trace_hash
    assert replayed.evaluations == timed.evaluations
    assert replayed.labels.tolist() == timed.labels.tolist()
