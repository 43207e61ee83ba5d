"""Written for 0.1.0, which printed `program.out`. It uses every import path of that manual.

Nothing that it prints rests on the trajectory of `auto`, or on how sharp a bound is.
"""

import json
from collections import Counter
from typing import NamedTuple

from scipy import sparse

import bandwise
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.starts import level_start
from bandwise.algorithms.auto.weighting import weighting
from bandwise.algorithms.parameters import Parameter
from bandwise.algorithms.spec import Algorithm
from bandwise.job import Job
from bandwise.labeling import Labeling
from bandwise.moves.swap import sum_delta
from bandwise.problems import PROBLEMS
from bandwise.proof import Proof
from bandwise.rng import Rng
from bandwise.run import Run
from bandwise.solve import evaluate, solve
from bandwise.sources import load
from bandwise.trace import Event, Kind, Trace

graph = bandwise.Graph.from_edges(zip("ABCCEFFG", "BCDEFGHH", strict=True))
labels = [7, 8, 1, 6, 2, 5, 3, 4]
print(graph, graph.names, [evaluate(graph, key, labels) for key in ("ab", "cab", "cb", "cbs")])

torus = load("torus:4x5", format=None, drop_zeros=False)
print(list(torus.names), bandwise.known_optimum("cycle:12", "cbs"))
papers = {"ima": "ab", "vns": "ab", "habc": "cab", "itps": "cb", "ma": "cbs"}
for name, problem in papers.items():
    heard = []
    result = solve(torus, problem, name, seed=3, max_evals=3000, on_improve=heard.append)
    assert isinstance(result, bandwise.Result)
    assert all(isinstance(each, bandwise.Improvement) for each in heard)
    print(name, result.value, result.value_before, result.trace_hash, result.order.tolist())
    print([(value, evaluations) for value, evaluations, _ in heard], result.stopped_by)

warm = bandwise.solve(
    graph,
    problem="cb",
    algorithm="itps",
    engine="python",
    time_limit=60,
    max_evals=500,
    target=1,
    initial=dict(zip(graph.names, labels, strict=True)),
    workers=1,
    params={"depth": 2},
    trace=True,
)
print(warm.mapping, sorted(Counter(event.kind.name for event, _ in warm.trace.replay()).items()))
print(warm.apply(sparse.csr_array(graph.to_scipy())).indices.tolist())
assert isinstance(warm.trace, Trace)
assert all(isinstance(event, Event) and event.kind in Kind for event in warm.trace)

warm.save("warm.json")
warm.save("warm.csv")
warm.save_trace("warm.jsonl")
facts, trace = bandwise.load_trace("warm.jsonl")
print(facts["format"], facts["phases"], facts["events"], trace.complete)
print(bandwise.load_result("warm.json", graph).value, bandwise.load_labels("warm.csv", graph))
kept = ("format", "problem", "algorithm", "engine", "seed", "n", "m", "value", "labels")
print(json.dumps({field: warm.to_dict()[field] for field in kept}))
print(type(bandwise.plot(warm, "after", path="warm.svg")).__name__)

bound = bandwise.find_bounds("tree:2x4", "cb")[0]
print(isinstance(bound, bandwise.Bound), bound.value, solve("cycle:12", "cb").optimal)
print(bandwise.Proof is Proof, callable(bandwise.prove))
try:
    evaluate(graph, "cb", [1] * 8)
except bandwise.InputError as error:
    print(isinstance(error, ValueError))

# The example in the chapter on `auto`.
run = Run(Job(graph, PROBLEMS["ab"], None, ()))
start = level_start(run)
net, champion = Network.of(run, run.ring), Champion(run)
net.place(start)
weighting(run, net, 5, champion)
print(sorted(start), sorted(champion.labels), champion.value)


class Settings(NamedTuple):
    swaps: int


def climb(run, settings):
    labeling = Labeling(run.start())
    value = run.evaluate(labeling.labels)
    for _ in range(settings.swaps):
        run.spend()
        u, v = run.rng.pair(run.n)
        if (delta := sum_delta(run, labeling.labels, u, v)) < 0:
            labeling.swap(u, v)
            value += delta
            run.swapped(u, v, value)
            run.offer(labeling.labels, value)


row = Algorithm(
    name="climb",
    summary="Hill climbing",
    problems=("cbs",),
    reference=climb,
    twin="bw_climb",
    parameters=(Parameter("swaps", 200, "Swaps to try", low=1, high=10**9),),
    settings=lambda values, graph: Settings(values["swaps"]),
)
run = Run(Job(torus, PROBLEMS["cbs"], row, row.settings(row.resolve({"swaps": 99}), torus), 5))
row.reference(run, Settings(99))
print(run.best_value, run.best_labels, Rng(1).permutation(6))
