"""The rules that judge claims, on made-up runs. Lower values are better."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.stats import binomtest

import bandwise
from bandwise_tools.experiments.instances import Instance
from bandwise_tools.experiments.methods import Allowance
from bandwise_tools.papers import sequence
from bandwise_tools.papers.catalogue import read_paper
from bandwise_tools.papers.claims import Claim, Figures
from bandwise_tools.papers.correlation import constructed_values
from bandwise_tools.papers.effects import Effect, needed, published_sides
from bandwise_tools.papers.published import against_column
from bandwise_tools.papers.sequence import JUDGES, settle
from bandwise_tools.papers.trials import Selection, Trial, usable_looks
from bandwise_tools.papers.verdicts import Look, Verdict
from bandwise_tools.statistics.significance import ALPHA, wilcoxon
from experiment_support import results_of

YES, NO, SMALL, UNCHECKABLE, OPEN, NOT_RUN = Verdict
ITPS = read_paper("itps")
STUDY = ITPS.studies[0]  # 50 runs of ITPS and of TScb, which is a reconstruction
A, B = "ITPS", "TScb"


def look(rule, ours, theirs, published=(), absent=0, last=True, **fields):
    values = {str(g): {A: a, B: b} for g, (a, b) in enumerate(zip(ours, theirs, strict=True))}
    graphs = [str(g) for g in range(len(ours) + absent)]
    study = replace(
        STUDY,
        full=replace(STUDY.full, graphs=dict.fromkeys(graphs, "")),
        published=[Figures("T", g, method, row) for g in graphs for method, row in published],
    )
    methods, against = ([A, B], []) if rule == "similar" else ([A], [B])
    claim = Claim("", rule, graphs, methods, against, **fields)
    return Look(claim, study, results_of(values), last=last)


def verdict(rule, *arguments, **options):
    return JUDGES[rule](look(rule, *arguments, **options)).verdict


def test_seeds_are_not_independent_pairs():
    judgement = JUDGES["better"](look("better", [[1] * 3] * 6, [[2] * 3] * 6))
    assert (judgement.verdict, judgement.evidence) == (YES, "6-0-0, p = 0.031")
    assert verdict("better", [[1] * 30] * 5, [[2] * 30] * 5) == OPEN
    assert verdict("better", [[1] * 6], [[2] * 6]) == YES  # a claim about one graph


def test_better_tells_a_contradiction_from_no_effect_and_from_noise():
    same, noisy, close = [[1000]] * 8, [[800], [1200]] * 4, [[999], [1001]] * 4
    assert verdict("better", [[1100]] * 8, same) == NO
    assert verdict("better", noisy, same) == OPEN
    assert verdict("better", close, same) == SMALL
    rows = (A, {"mean": 50}), (B, {"mean": 100})
    assert verdict("better", noisy, same, rows, table="T", figure="mean") == SMALL


def test_a_claim_that_the_papers_own_figures_fail_cannot_be_checked():
    ablations = ITPS.studies[1]
    first, second = published_sides(ablations.claims[0], ablations)
    assert wilcoxon(first - second).p == pytest.approx(0.40, abs=0.01)
    rows, options = ((A, {"mean": 9}), (B, {"mean": 9})), {"table": "T", "figure": "mean"}
    assert verdict("better", [[1], [3]] * 4, [[2]] * 8, rows, **options) == UNCHECKABLE
    assert verdict("better", [[1], [3]] * 4, [[2]] * 8, rows, last=False, **options) == OPEN
    assert verdict("better", [[1]] * 8, [[2]] * 8, rows, **options) == YES


def test_tied_waits_for_the_last_look_and_all_the_graphs():
    mixed, high = [[1], [3]] * 3, [[2]] * 6
    assert [verdict("tied", a, high) for a in (mixed, [[1]] * 6)] == [YES, NO]
    assert verdict("tied", mixed, high, absent=1) == OPEN
    assert verdict("tied", mixed, high, last=False) == OPEN


def test_similar_needs_a_narrow_interval():
    close, far, noisy = [[100], [101]] * 3, [[110], [111]] * 3, [[80], [120]] * 3
    assert [verdict("similar", a, [[100]] * 6) for a in (close, far, noisy)] == [YES, NO, OPEN]


def reaches(values, measure="mean", seeds=2, absent=0, **figures):
    runs, rows = [[value] * seeds for value in values], [(A, {measure: 100} | figures)]
    return verdict("reaches", runs, runs, rows, absent, table="T", measure=measure)


def test_in_reaches_wins_do_not_cancel_misses():
    assert reaches([100] * 11 + [110]) == YES
    assert reaches([100] * 12, absent=1) == OPEN
    assert reaches([70, 130] * 6) == OPEN
    assert reaches([70, 130] * 6, std=1) == NO
    assert reaches([137] * 12) == reaches([137] * 12, "best", seeds=50) == NO


def test_a_best_of_few_runs_is_held_against_the_best_of_as_few():
    assert reaches([137] * 12, "best", mean=105, std=3) == NO
    assert reaches([137] * 12, "best", mean=150, std=25) == UNCHECKABLE
    assert reaches([100] * 12, "best", mean=150, std=25) == YES


def test_wins_are_counted_graph_by_graph():
    win, tie, loss = [1] * 5, [2] * 5, [3] * 5
    cases = [win, win, loss], [win, tie, loss], [win, loss, loss]
    assert [verdict("wins", ours, [tie] * 3, wins=2) for ours in cases] == [YES, OPEN, SMALL]
    assert verdict("wins", [win, win, loss], [tie] * 3, wins=2, losses=0) == SMALL
    assert verdict("wins", [loss] * 6, [tie] * 6, wins=2) == NO


def test_ranks_need_a_lead_over_the_nearest_rival():
    def ranks(rows):
        values = {
            str(g): {m: [v] for m, v in zip("abc", r, strict=True)} for g, r in enumerate(rows)
        }
        claim = Claim("", "ranks", list(values), ["a"], ["b", "c"], size=0.47)
        return JUDGES["ranks"](Look(claim, STUDY, results_of(values))).verdict

    assert [ranks([row] * 20) for row in ((1, 2, 3), (2, 1, 3), (1, 1, 3))] == [YES, NO, SMALL]


def test_a_loss_to_our_reconstruction_is_set_against_the_published_rival():
    lost = look("better", [[100]] * 8, [[90]] * 8, [(B, {"mean": 120})], column=["T", "mean"])
    column = against_column(lost)
    assert JUDGES["better"](lost).verdict == NO
    assert column.supports
    assert "Our TScb is 25.0% stronger" in column.evidence


def test_a_gap_to_the_published_rival_that_fails_the_test_is_not_called_level():
    mixed = [[200]] * 4 + [[119]] * 4
    found = look("better", mixed, [[90]] * 8, [(B, {"mean": 120})], column=["T", "mean"])
    assert "is not significantly different from the published" in against_column(found).evidence


def test_more_seeds_cannot_remove_the_spread_between_graphs():
    effect = Effect(1, -3, 5)
    within, between = np.array([[9, -7], [-8, 10]] * 4), np.array([[9, 9], [-7, -7]] * 4)
    assert needed(between, effect, 2) == (2, 32)
    more = needed(within + np.arange(8)[:, None], effect, 2)
    assert more.seeds > 2
    assert more.graphs == 8


def test_a_ring_is_never_longer_than_the_line_in_the_correlation():
    line, ring = constructed_values("caterpillar:5x4", 2, 200)
    assert (ring <= line).all()
    assert (ring < line).any()
    assert line.max() <= 10
    assert ring.max() <= 8  # the optima


def test_few_graphs_get_only_the_looks_at_which_they_can_win():
    looks = [1, 2, 4]
    assert [usable_looks(looks, graphs) for graphs in (1, 6, 7)] == [looks, [4], looks]


class Simulation:
    """The sequential rule itself, on a store whose runs are random draws."""

    LOOKS = (1, 2, 4)

    def __init__(self, graphs, rule="better", **fields):
        sides = {"similar": ([A, B], []), "reaches": ([A], []), "ranks": ([A], [B, "third"])}
        methods, against = sides.get(rule, ([A], [B]))
        names = [str(g) for g in range(graphs)]
        instances = [Instance(g, "", bandwise.load("path:3"), "", None) for g in names]
        tasks = [
            SimpleNamespace(
                key=(each.name, method, seed),
                instance=each,
                method=method,
                seed=seed,
                allowance=Allowance(expected_seconds=1),
            )
            for seed in range(self.LOOKS[-1])
            for each in instances
            for method in (*methods, *against)
        ]
        claim = Claim("", rule, names, methods, against, **fields)
        study = replace(
            STUDY,
            full=replace(STUDY.full, graphs=dict.fromkeys(names, "")),
            published=[Figures("T", g, A, {"mean": 100, "std": 10}) for g in names],
        )
        self.trial = Trial(
            study, claim, "", Selection(STUDY.full, instances, given=tasks), self.LOOKS, "", []
        )

    def __call__(self, draw):
        records = {}

        def run(tasks):
            records.update({t.key: {"value": draw(t)} for t in tasks if t.key not in records})

        store = SimpleNamespace(records=records, is_finished=records.__contains__)
        (finding,) = settle([self.trial], store, run)
        assert len(records) == len(finding.tasks)
        return finding


@pytest.mark.parametrize("kind", ["skewed", "often tied"])
def test_the_sequential_rule_keeps_its_error_rate_on_equal_methods(kind):
    """With a claimed size of zero the rule hardly stops for futility, which is the worst case."""
    rng, simulate = np.random.default_rng(0), Simulation(24, size=0.0)

    def draw(task):
        scale = 10 * (1 + int(task.instance.name))
        return scale * rng.lognormal(0, 0.3) if kind == "skewed" else scale + rng.poisson(2)

    findings = [simulate(draw) for _ in range(200)]
    false = sum(each.judgement.verdict in (YES, NO) for each in findings)
    assert 0 < false <= ALPHA * len(findings)
    assert sum(each.seeds == 4 for each in findings) > 0.9 * len(findings)


@pytest.mark.parametrize(
    ("rule", "fields", "false_verdicts", "runs"),
    [
        ("tied", {}, (NO,), 200),
        ("similar", {}, (NO,), 100),
        ("reaches", {"table": "T", "measure": "mean"}, (NO,), 100),
        ("ranks", {"size": 0.0}, (YES, NO), 100),
        ("wins", {"wins": 12}, (YES, NO), 20),
    ],
)
def test_the_other_rules_keep_their_error_rate_and_see_a_real_loss(
    rule, fields, false_verdicts, runs
):
    rng, simulate = np.random.default_rng(0), Simulation(24, rule, **fields)
    findings = [simulate(lambda task: rng.normal(100, 10)) for _ in range(runs)]
    false = sum(each.judgement.verdict in false_verdicts for each in findings)
    # A rate just under ALPHA often shows as just over it in so few runs.
    assert binomtest(false, runs, ALPHA, alternative="greater").pvalue > 0.05
    behind = simulate(lambda task: rng.normal(200 if task.method == A else 100, 10))
    assert behind.judgement.verdict == NO


def test_an_effect_of_the_claimed_size_is_found_and_seldom_denied():
    rng, simulate = np.random.default_rng(0), Simulation(24, size=5.0)
    findings = [
        simulate(lambda task: (95 if task.method == A else 100) + rng.normal(0, 7))
        for _ in range(100)
    ]
    verdicts = [each.judgement.verdict for each in findings]
    assert verdicts.count(YES) > 90
    assert verdicts.count(SMALL) + verdicts.count(NO) <= 5
    assert {each.seeds for each in findings} == {1, 2, 4}


def test_the_ceiling_ends_an_open_claim(monkeypatch):
    monkeypatch.setattr(sequence, "CEILING_SECONDS", 2 * 24 * 3)
    finding = Simulation(24)(
        lambda task: 100 + 30 * (int(task.instance.name) % 2 == (task.method == A))
    )
    assert (finding.seeds, finding.judgement.verdict) == (2, OPEN)
    assert finding.judgement.need.graphs > 24
