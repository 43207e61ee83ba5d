"""The worked examples of auto's chapter."""

import bandwise
from bandwise.algorithms.auto.chain import Chain
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.contraction import Contraction
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.penalty import Penalty
from bandwise.algorithms.auto.repair import repair
from bandwise.algorithms.auto.starts import level_start
from bandwise.job import Job
from bandwise.problems import PROBLEMS
from bandwise.run import Run

GRAPH = bandwise.Graph.from_edges(zip("ABCCEFFG", "BCDEFGHH", strict=True))
START = "ACFBDEGH"


def labels_of(order):
    return [order.index(name) for name in GRAPH.names]


def network(problem):
    run = Run(Job(GRAPH, PROBLEMS[problem], None, ()))
    net = Network.of(run, run.ring)
    net.place(labels_of(START))
    return net


def test_the_level_start_and_its_repair():
    run = Run(Job(GRAPH, PROBLEMS["ab"], None, ()))
    start = level_start(run)
    assert start == labels_of(START)
    net, champion = Network.of(run, run.ring), Champion(run)
    net.place(start)
    repair(run, net, 5, champion)
    assert (champion.labels, champion.value) == (labels_of("CFADGEBH"), 3)


def test_the_delta_of_a_swap():
    penalty = Penalty(network("ab"), 1, 1, 1)
    penalty.aim(3)
    assert (penalty.total(), penalty.swap_delta(START.index("G"), START.index("D"))) == (3, -1)


def test_sliding():
    chain = Chain(network("minla"))
    moves = chain.moves(chain.block(START.index("F"), 1), reach=4, hopeless=99)
    assert [chain.cost + move.delta for move in moves][:5] == [25, 20, 16, 13, 14]


def test_a_step_along_the_pulls():
    chain = Chain(network("minla"))
    wishes = {name: i + 1 + chain.pulls[GRAPH.names.index(name)] for i, name in enumerate(START)}
    assert list(wishes.values()) == [2, 5, 6, 2, 4, 4, 7, 6]
    assert "".join(sorted(wishes, key=wishes.get)) == "ABDECFHG"
    assert chain.net.run.objective(labels_of("ABDECFHG")) == 13


def test_contraction():
    level = Contraction(network("minla"), [v - v % 2 for v in range(8)], cyclic=False)
    assert [edge[:3] for edge in level.coarse.edges] == [(0, 1, 1), (1, 2, 1), (2, 3, 2)]
    level.coarse.place([0, 1, 2, 3])
    level.expand()
    assert level.fine.value() == 10
