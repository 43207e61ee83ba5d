"""The rules that judge claims, on made-up runs. Lower values are better."""

import os
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.stats import binomtest, ttest_1samp

import bandwise
from bandwise_tools.experiments.instances import Instance
from bandwise_tools.experiments.methods import Allowance
from bandwise_tools.papers import sequence
from bandwise_tools.papers.catalogue import read_paper
from bandwise_tools.papers.claims import Claim, Figures
from bandwise_tools.papers.effects import Effect, needed
from bandwise_tools.papers.findings import verdict_row
from bandwise_tools.papers.levels import constructed_values
from bandwise_tools.papers.published import against_column
from bandwise_tools.papers.sequence import JUDGES, settle
from bandwise_tools.papers.trials import Selection, Trial
from bandwise_tools.papers.verdicts import Look, Size, Verdict
from bandwise_tools.statistics.significance import ALPHA
from experiment_support import results_of

YES, NO, SMALL, UNCHECKABLE, OPEN, NOT_RUN = Verdict
AS_CLAIMED, SMALLER, LARGER, UNJUDGED = Size
ITPS = read_paper("itps")
STUDY = ITPS.studies[0]  # 50 runs of ITPS and of TScb, which is a reconstruction
A, B = "ITPS", "TScb"
TRIALS = 2000 if os.environ.get("BANDWISE_EXHAUSTIVE") else 200


def look(rule, ours, theirs, published=(), absent=0, last=True, **fields):
    values = {str(g): {A: a, B: b} for g, (a, b) in enumerate(zip(ours, theirs, strict=True))}
    graphs = [str(g) for g in range(len(ours) + absent)]
    study = replace(
        STUDY,
        full=replace(STUDY.full, graphs=dict.fromkeys(graphs, "")),
        published=[Figures("T", g, method, row) for g in graphs for method, row in published],
    )
    claim = Claim("", rule, graphs, [A], [B], **fields)
    return Look(claim, study, results_of(values, given=dict.fromkeys(graphs, 100)), last=last)


def words(rule, *arguments, **options):
    judgement = JUDGES[rule](look(rule, *arguments, **options))
    return judgement.verdict, judgement.size


def verdict(rule, *arguments, **options):
    return words(rule, *arguments, **options)[0]


def test_the_graphs_are_the_units_unless_the_claim_names_only_a_few():
    judgement = JUDGES["better"](look("better", [[1] * 3] * 6, [[2] * 3] * 6))
    assert (judgement.verdict, judgement.evidence) == (YES, "6-0-0")
    assert verdict("better", [[1] * 30] * 5, [[2] * 30] * 5, absent=1) == OPEN
    assert verdict("better", [[1] * 4], [[2] * 4]) == YES
    assert verdict("better", [[1] * 3], [[2] * 3]) == OPEN


def test_the_interval_is_that_of_the_mean_lead():
    ours = [80, 95, 70, 100, 90, 85, 99]
    effect = JUDGES["better"](look("better", [[v] for v in ours], [[100]] * 7)).effect
    assert effect[1:] == pytest.approx(ttest_1samp(100 - np.array(ours), 0).confidence_interval())


def test_direction_and_size_are_judged_apart():
    same, noisy, ahead = [[1000]] * 8, [[800], [1200]] * 4, [[890], [910]] * 4
    assert words("better", [[1100]] * 8, same, size=10) == (NO, UNJUDGED)
    assert words("better", ahead, same) == (YES, UNJUDGED)
    assert [words("better", ahead, same, size=size) for size in (5, 10, 15)] == [
        (YES, LARGER),
        (YES, AS_CLAIMED),
        (YES, SMALLER),
    ]
    assert words("better", noisy, same, size=10) == (OPEN, UNJUDGED)
    rows = (A, {"mean": 50}), (B, {"mean": 100})
    assert words("better", noisy, same, rows, table="T", figure="mean") == (OPEN, SMALLER)


@pytest.mark.parametrize("ours", [999, 1001])
def test_a_sure_but_tiny_difference_is_too_small_to_matter(ours):
    assert verdict("better", [[ours]] * 30, [[1000]] * 30) == SMALL
    assert verdict("tied", [[ours]] * 30, [[1000]] * 30, last=False) == YES


def test_a_claim_that_the_papers_own_figures_fail_cannot_be_checked():
    rows, options = ((A, {"mean": 9}), (B, {"mean": 9})), {"table": "T", "figure": "mean"}
    assert verdict("better", [[1], [3]] * 4, [[2]] * 8, rows, **options) == UNCHECKABLE
    assert verdict("better", [[1], [3]] * 4, [[2]] * 8, rows, last=False, **options) == OPEN
    assert words("better", [[1]] * 8, [[2]] * 8, rows, **options) == (YES, UNJUDGED)


def test_no_significant_difference_is_judged_as_that_at_the_last_look():
    mixed, high = [[1], [3]] * 3, [[2]] * 6
    assert [verdict("tied", a, high) for a in (mixed, [[1]] * 6)] == [YES, NO]
    assert verdict("tied", mixed[:4], high[:4], absent=2) == OPEN
    assert verdict("tied", mixed, high, last=False) == OPEN


def reaches(values, measure="mean", seeds=4, absent=0):
    runs, rows = [[value] * seeds for value in values], [(A, {measure: 100})]
    return verdict("reaches", runs, runs, rows, absent, table="T", measure=measure)


def test_reaching_published_means():
    assert reaches([100] * 11 + [110]) == YES
    assert reaches([100] * 12, absent=1) == reaches([100] * 12, seeds=2) == OPEN
    assert reaches([137] * 12) == NO


def test_among_best_values_wins_do_not_cancel_misses_and_few_runs_contradict_nothing():
    assert reaches([70, 130] * 6, "best", seeds=50) == NO
    assert reaches([137] * 12, "best") == OPEN
    assert reaches([100] * 12, "best") == YES


def test_a_published_rival_is_beaten_whatever_our_reconstruction_does():
    rows = (A, {"mean": 60}), (B, {"mean": 120})
    runs, options = ([[100]] * 8, [[90]] * 8, rows), {"table": "T", "figure": "mean"}
    assert verdict("better", *runs) == NO
    assert words("beats", *runs, rival=B, **options) == (YES, SMALLER)
    assert verdict("beats", *runs, rival=B, reverse=True, **options) == NO
    assert against_column(look("better", *runs, column=["T", "mean"])) == (
        "Lead over the published TScb: ITPS +16.7%, ours +25.0%"
    )


def test_records_are_counted_and_only_the_papers_runs_can_fall_short():
    def records(values, seeds, rival=B):
        runs, rows = [[v] * seeds for v in values], ((A, {"best": 10}), (B, {"best": 10}))
        return words("records", runs, runs, rows, table="T", rival=rival, size=2)

    assert records([9, 9, 10], 1) == (YES, AS_CLAIMED)
    assert records([9, 9, 10], 1, rival="") == (YES, LARGER)
    assert records([9, 10, 10], 49) == (OPEN, UNJUDGED)
    assert records([9, 10, 10], 50) == (YES, SMALLER)
    assert records([10, 10, 10], 50) == (NO, UNJUDGED)


def test_wins_are_counted_graph_by_graph():
    def wins(won, lost, seeds=5):
        ours = [[1] * seeds] * won + [[3] * seeds] * lost + [[2] * seeds] * (12 - won - lost)
        return words("wins", ours, [[2] * seeds] * 12, size=12)

    assert [wins(7, 0), wins(5, 4), wins(0, 7)] == [(v, UNJUDGED) for v in (YES, OPEN, NO)]
    assert wins(7, 0, seeds=50) == (YES, SMALLER)


def judge_table(rule, rows, names, methods, against=(), study=STUDY, **fields):
    values = {str(g): dict(zip(names, row, strict=True)) for g, row in enumerate(rows)}
    claim = Claim("", rule, list(values), methods, against, **fields)
    return JUDGES[rule](Look(claim, study, results_of(values)))


def test_ranks_need_a_lead_over_the_nearest_rival():
    def ranks(row):
        found = judge_table("ranks", [[[v] for v in row]] * 20, "abc", ["a"], "bc", size=0.47)
        return found.verdict, found.size

    assert ranks((1, 2, 3)) == (YES, LARGER)
    assert ranks((2, 1, 3)) == (NO, UNJUDGED)
    assert ranks((1, 1, 3)) == (OPEN, SMALLER)


def test_the_best_setting_must_beat_the_runner_up_on_seeds_that_did_not_pick_it():
    def best(*row):
        return judge_table("best", [row] * 6, "abc", ["a"], "bc").verdict

    assert best([20, 20], [10, 10], [90, 90]) == NO  # though it beats the others' average
    assert best([20, 20], [1, 30], [90, 90]) == YES


def test_an_operator_matters_by_the_gaps_that_it_alone_makes():
    study = read_paper("ma").studies[0]
    methods = [each for each in study.full.methods if each.algorithm == "ma"]
    row = [[200 if each.params["mutation"] == "insertion" else 100] for each in methods]
    names = [each.name for each in methods]

    def matters(*operators):
        return judge_table("matters", [row] * 6, names, names, study=study, operators=operators)

    assert matters("mutation", "selection").effect.size == pytest.approx(100 / 3)
    assert matters("selection", "mutation").verdict == NO
    assert matters("crossover", "selection").verdict == SMALL


def test_a_level_is_held_against_its_limit():
    runs, options = [[109], [111]] * 4, {"measure": "shortfall", "limit": 2, "size": 10}
    assert words("level", runs, runs, reverse=True, **options) == (YES, AS_CLAIMED)
    assert verdict("level", runs, runs, **options) == NO
    runs = [[100, 101, 102]] * 6
    assert words("level", runs, runs, measure="std", limit=2, size=0.3) == (YES, LARGER)
    found = look("level", runs, runs, measure="to_best", limit=50)
    for by_seed in found.results.runs.values():
        for run in by_seed.values():
            run |= {"history": [[300, 10, 0], [100, 50, 0]], "evaluations": 200}
    assert JUDGES["level"](found).effect.size == 25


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


class Simulation:
    """The sequential rule itself, on a store whose runs are random draws."""

    LOOKS = (1, 2, 4)

    def __init__(self, graphs, rule="better", **fields):
        sides = {"reaches": ([A], []), "ranks": ([A], [B, "third"]), "best": ([A], [B, "third"])}
        sides |= dict.fromkeys(("beats", "records"), ([A], []))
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
        methods = [replace(STUDY.full.methods[0], name="third"), *STUDY.full.methods]
        experiment = replace(STUDY.full, graphs=dict.fromkeys(names, ""), methods=methods)
        study = replace(
            STUDY,
            full=experiment,
            published=[
                Figures("T", g, m, {"mean": 100, "best": 90}) for g in names for m in (A, B)
            ],
        )
        self.trial = Trial(
            study, claim, "", Selection(experiment, instances, given=tasks), self.LOOKS, "", []
        )

    def __call__(self, draw):
        records = {}

        def run(tasks):
            records.update({t.key: {"value": draw(t)} for t in tasks if t.key not in records})

        store = SimpleNamespace(records=records, is_finished=records.__contains__)
        (finding,) = settle([self.trial], store, run)
        assert len(records) == len(finding.tasks)
        return finding


def is_rare(findings, is_false, rate=ALPHA):
    """A rate just under the limit often shows as just over it in so few runs."""
    false = sum(is_false(each.judgement) for each in findings)
    return binomtest(false, len(findings), rate, alternative="greater").pvalue > 0.05


@pytest.mark.parametrize("graphs", [6, 24])
@pytest.mark.parametrize("kind", ["skewed", "often tied"])
def test_the_sequential_rule_keeps_its_error_rate_on_equal_methods(kind, graphs):
    """Without a claimed size the rule hardly stops for futility, which is the worst case."""
    rng, simulate = np.random.default_rng(0), Simulation(graphs)

    def draw(task):
        scale = 1 + int(task.instance.name) % 6
        return scale * rng.lognormal(0, 0.3) if kind == "skewed" else scale + rng.poisson(0.3)

    findings = [simulate(draw) for _ in range(TRIALS)]
    false = sum(each.judgement.verdict in (YES, NO) for each in findings)
    if graphs == 24:
        assert 0 < false <= ALPHA * len(findings)
    else:  # the t interval is a little too narrow on so few, as the reproduction page says
        assert is_rare(findings, lambda judgement: judgement.verdict in (YES, NO), 0.06)
    assert sum(each.seeds == 4 for each in findings) > 0.9 * len(findings)


@pytest.mark.parametrize(
    ("rule", "fields", "false_verdicts"),
    [
        ("tied", {}, (NO,)),
        ("reaches", {"table": "T", "measure": "mean"}, (NO,)),
        ("beats", {"table": "T", "figure": "mean", "rival": B}, (YES, NO)),
        ("ranks", {}, (YES,)),
        ("best", {}, (YES, NO)),
        ("wins", {}, (YES, NO)),
    ],
)
def test_the_other_rules_keep_their_error_rate_and_see_a_real_loss(rule, fields, false_verdicts):
    rng, simulate = np.random.default_rng(0), Simulation(24, rule, **fields)
    trials = TRIALS // (20 if rule == "wins" else 4)
    findings = [simulate(lambda task: rng.normal(100, 10)) for _ in range(trials)]
    assert is_rare(findings, lambda judgement: judgement.verdict in false_verdicts)
    behind = simulate(lambda task: rng.normal(200 if task.method == A else 100, 10))
    assert behind.judgement.verdict == NO


def test_an_effect_of_the_claimed_size_is_found_and_seldom_missized():
    rng, simulate = np.random.default_rng(0), Simulation(24, size=5.0)
    findings = [
        simulate(lambda task: (95 if task.method == A else 100) + rng.normal(0, 7))
        for _ in range(TRIALS)
    ]
    assert sum(each.judgement.verdict == YES for each in findings) > 0.9 * TRIALS
    assert is_rare(findings, lambda judgement: judgement.size in (SMALLER, LARGER))
    assert {each.seeds for each in findings} == {1, 2, 4}


def test_a_graph_gets_no_more_runs_once_its_record_is_found():
    simulate = Simulation(3, "records", table="T", rival=B, size=3)
    finding = simulate(lambda task: 89 if task.seed == int(task.instance.name) else 90)
    assert finding.judgement.verdict == YES
    assert sorted(task.instance.name for task in finding.tasks) == list("0112222")


def test_a_negative_from_a_short_run_is_about_early_search():
    def cells(ours, early):
        simulate = Simulation(24, size=30.0)
        simulate.trial = replace(simulate.trial, early=early)
        row = verdict_row(simulate(lambda task: ours if task.method == A else 100), None)
        assert row["Tests"] == "our reconstruction"
        return row["Verdict"], row["Size"]

    assert cells(200, early=False) == ("contradicted", "")
    assert cells(200, early=True) == ("contradicted in early search", "")
    assert cells(90, early=True) == ("reproduced", "smaller in early search")


def test_the_ceiling_ends_an_open_claim(monkeypatch):
    monkeypatch.setattr(sequence, "CEILING_SECONDS", 2 * 24 * 3)
    finding = Simulation(24)(
        lambda task: 100 + 30 * (int(task.instance.name) % 2 == (task.method == A))
    )
    assert (finding.seeds, finding.judgement.verdict) == (2, OPEN)
    assert finding.judgement.need.graphs > 24
