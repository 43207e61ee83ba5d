"""The rules for claims that set methods against each other. `verdicts.RULES` has them in words."""

from __future__ import annotations

from itertools import combinations

import numpy as np
from scipy.stats import binomtest, rankdata

from bandwise.graph import counted
from bandwise_tools.papers.effects import (
    Effect,
    Need,
    by_graph,
    is_maximised,
    leads,
    needed,
    published_sides,
    runs_of,
)
from bandwise_tools.papers.verdicts import (
    FEWEST_UNITS,
    MARGIN,
    SPARE_WINS,
    Judgement,
    Look,
    Verdict,
)
from bandwise_tools.reports.tables import judge_on_graph
from bandwise_tools.statistics.results import Floats
from bandwise_tools.statistics.significance import ALPHA, friedman, sign_test, wilcoxon


def signed_test(gaps: Floats, level: float) -> tuple[int, str]:
    """1 or -1 if the gaps are significantly above or below zero, else 0; and the evidence."""
    ranks, signs = wilcoxon(gaps), sign_test(gaps)
    side = int(np.sign(ranks.plus - ranks.minus)) if ranks.p < level else 0
    return side, f"{signs.wins}-{signs.ties}-{signs.losses}, p = {ranks.p:.2g}"


def better(look: Look) -> Judgement:
    side, evidence, effect, table = _compare(look)
    claimed, their_p = _claimed(look)
    if side:
        return Judgement(_by_side(side), evidence, effect, claimed)
    if their_p >= ALPHA:
        verdict = Verdict.UNCHECKABLE if look.last else Verdict.UNDECIDED
        evidence += f"; the paper's own figures give p = {their_p:.2g}"
        return Judgement(verdict, evidence, effect, claimed)
    size = MARGIN if claimed is None else claimed
    if effect.high < size and _units(look) >= FEWEST_UNITS:
        return Judgement(Verdict.NO_EFFECT, evidence, effect, claimed)
    need = needed(table, effect, max(abs(effect.size), size - effect.size))
    return Judgement(Verdict.UNDECIDED, evidence, effect, claimed, need)


def tied(look: Look) -> Judgement:
    side, evidence, effect, _ = _compare(look)
    if side:
        return Judgement(Verdict.CONTRADICTED, evidence, effect)
    if look.whole and (look.last or max(-effect.low, effect.high) <= MARGIN):
        return Judgement(Verdict.REPRODUCED, evidence, effect)
    need = Need(look.seeds, len(look.claim.graphs))
    return Judgement(Verdict.UNDECIDED, evidence, effect, need=need)


def similar(look: Look) -> Judgement:
    results, methods = look.results, look.claim.methods
    runs = {method: runs_of(results, [method], "mean") for method in methods}
    means = {method: table.mean(axis=1) for method, table in runs.items()}
    gaps = {
        (a, b): leads(means[a], means[b], results.maximise) for a, b in combinations(methods, 2)
    }
    # Every pair must pass to show likeness, but one pair is enough to deny it.
    effects = {pair: Effect.of(gap, 2 * look.level) for pair, gap in gaps.items()}
    strict = [Effect.of(gap, look.level / len(gaps)) for gap in gaps.values()]
    (a, b), effect = max(effects.items(), key=lambda item: max(-item[1].low, item[1].high))
    evidence = f"farthest apart: {a} and {b}"
    if len(results.graphs) >= FEWEST_UNITS:
        if max(-effect.low, effect.high) <= MARGIN:
            return Judgement(Verdict.REPRODUCED, evidence, effect)
        if any(each.low > MARGIN or each.high < -MARGIN for each in strict):
            return Judgement(Verdict.CONTRADICTED, evidence, effect)
    need = needed(leads(runs[a], runs[b], results.maximise), effect, abs(MARGIN - abs(effect.size)))
    return Judgement(Verdict.UNDECIDED, evidence, effect, need=need)


def wins(look: Look) -> Judgement:
    claim, results = look.claim, look.results
    outcomes = [judge_on_graph(results, g, *claim.involved)[2] for g in results.graphs]
    won, ties, lost = map(outcomes.count, ("win", "tie", "loss"))
    graphs, their_runs = len(claim.graphs), len(look.study.full.seeds)
    spare = int(SPARE_WINS * graphs)
    fewest_wins = claim.wins - spare
    most_losses = graphs - fewest_wins if claim.losses is None else claim.losses + spare
    share = binomtest(won, len(outcomes)).proportion_ci(1 - look.level)
    effect = Effect(won, share.low * len(outcomes), share.high * len(outcomes))
    need = None
    if won >= fewest_wins and lost <= most_losses and (look.whole or claim.losses is None):
        verdict = Verdict.REPRODUCED
    elif lost > won and binomtest(won, won + lost).pvalue < look.level:
        verdict = Verdict.CONTRADICTED
    elif lost > most_losses or (look.whole and look.seeds >= their_runs):
        verdict = Verdict.NO_EFFECT
    else:
        verdict, need = Verdict.UNDECIDED, Need(their_runs, graphs)
    evidence = f"significantly better on {won}, worse on {lost}, neither on {ties}"
    return Judgement(verdict, evidence, effect, claim.wins, need, unit=" graphs")


def ranks(look: Look) -> Judgement:
    claim, results = look.claim, look.results
    means = np.transpose([by_graph(results, [method], "mean") for method in claim.involved])
    table = rankdata(means if results.maximise else -means, axis=1)  # the best has the highest
    gaps = table[:, 0] - table[:, 1 + table[:, 1:].mean(axis=0).argmax()]
    # The nearest rival is chosen by these same ranks, so the rivals share the level.
    level = look.level / len(claim.against)
    (side, _), p, effect = signed_test(gaps, level), friedman(means), Effect.of(gaps, level)
    listed = zip(claim.involved, table.mean(axis=0), strict=True)
    evidence = f"{', '.join(f'{m} {rank:.2f}' for m, rank in listed)}; Friedman p = {p:.2g}"
    size, need = claim.size or 0, None
    if side and p < look.level:
        verdict = _by_side(side)
    elif effect.high < size and len(gaps) >= FEWEST_UNITS:
        verdict = Verdict.NO_EFFECT
    else:
        verdict = Verdict.UNDECIDED
        need = needed(gaps[:, None], effect, max(abs(effect.size), size - effect.size))
        need = Need(need.seeds * look.seeds, need.graphs)
    return Judgement(verdict, evidence, effect, size, need, unit=" ranks")


def _by_side(side: int) -> Verdict:
    return Verdict.REPRODUCED if side > 0 else Verdict.CONTRADICTED


def _units(look: Look) -> int:
    return look.seeds if len(look.claim.graphs) == 1 else len(look.results.graphs)


def _compare(look: Look) -> tuple[int, str, Effect, Floats]:
    """The side that the test favours, its evidence, the effect, and the lead in each run."""
    claim, results = look.claim, look.results
    sides, maximised = (claim.methods, claim.against), is_maximised(results.maximise, claim.measure)
    first, second = (runs_of(results, side, claim.measure) for side in sides)
    table = leads(first, second, maximised)
    if len(claim.graphs) == 1:
        first, second, over = first[0], second[0], f" over {counted(look.seeds, 'seed')}"
    else:
        (first, second), over = (by_graph(results, side, claim.measure) for side in sides), ""
    side, evidence = signed_test(first - second if maximised else second - first, look.level)
    return side, evidence + over, Effect.of(leads(first, second, maximised), look.level), table


def _claimed(look: Look) -> tuple[float | None, float]:
    """The lead in the paper's table, and its p-value if the table lists enough graphs (else 0)."""
    claim = look.claim
    if not claim.figure:
        return claim.size, 0
    first, second = published_sides(claim, look.study)
    maximised = is_maximised(look.results.maximise, claim.figure)
    p = wilcoxon(first - second).p if len(first) >= FEWEST_UNITS else 0
    return float(leads(first, second, maximised).mean()), p
