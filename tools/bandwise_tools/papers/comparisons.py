"""The rules for claims that set our runs against each other. `rules.RULES` has them in words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from scipy.stats import rankdata

from bandwise_tools.papers.effects import (
    Effect,
    Need,
    by_graph,
    is_maximised,
    leads,
    needed,
    published_sides,
    runs_of,
    tally,
)
from bandwise_tools.papers.rules import FEWEST_GRAPHS, MARGIN
from bandwise_tools.papers.verdicts import Judgement, Look, Size, Verdict, direction, size_of
from bandwise_tools.reports.tables import judge_on_graph
from bandwise_tools.statistics.results import Floats
from bandwise_tools.statistics.significance import ALPHA


def judged(
    effect: Effect, claimed: float | None, evidence: str, table: Floats, margin: float = MARGIN
) -> Judgement:
    """The words for a lead. `table` has it by graph and seed, to estimate what is needed."""
    verdict = direction(effect, margin)
    judgement = Judgement(verdict, evidence, effect, claimed, size_of(effect, claimed, verdict))
    if not judgement.is_open:
        return judgement
    distance = max(abs(effect.size), max(claimed or 0, margin) - effect.size)
    return replace(judgement, need=needed(table, effect, distance))


def better(look: Look) -> Judgement:
    effect, evidence, table = _lead(look, look.claim.methods, look.claim.against, look.level)
    claimed, their_own = _claimed(look)
    if their_own is None or their_own.low > 0:
        return judged(effect, claimed, evidence, table)
    evidence += f"; the paper's own figures give {their_own.low:+.1f} to {their_own.high:+.1f}"
    judgement = judged(effect, None, evidence, table)
    if judgement.is_open and look.last:
        return replace(judgement, verdict=Verdict.UNCHECKABLE, need=None)
    return judgement


def tied(look: Look) -> Judgement:
    pairs = list(combinations(look.claim.involved, 2))
    found = {(a, b): _lead(look, [a], [b], look.level / len(pairs)) for a, b in pairs}

    def differs(effect: Effect) -> bool:
        return direction(effect) in (Verdict.REPRODUCED, Verdict.CONTRADICTED)

    (a, b), (effect, evidence, _) = max(
        found.items(), key=lambda item: (differs(item[1][0]), max(-item[1][0].low, item[1][0].high))
    )
    evidence = f"{a} against {b}: {evidence}"
    if differs(effect):
        return Judgement(Verdict.CONTRADICTED, evidence, effect)
    if effect.is_within(MARGIN) or (look.last and np.isfinite(effect.low)):
        return Judgement(Verdict.REPRODUCED, evidence, effect)
    need = Need(look.seeds, len(look.claim.graphs))
    return Judgement(Verdict.UNDECIDED, evidence, effect, need=need)


def wins(look: Look) -> Judgement:
    claim, results = look.claim, look.results
    outcomes = [judge_on_graph(results, g, *claim.involved)[2] for g in results.graphs]
    won, ties, lost = map(outcomes.count, ("win", "tie", "loss"))
    scores = np.repeat([1.0, 0.0, -1.0], [won, ties, lost]) * len(outcomes)
    effect = Effect.over_graphs(scores, look.level)
    verdict, claimed = direction(effect, 0), claim.size
    in_full = look.whole and look.seeds >= look.their_runs
    return Judgement(
        verdict,
        f"significantly better on {won}, worse on {lost}, neither on {ties}",
        effect,
        claimed,
        size_of(effect, claimed, verdict) if in_full else Size.UNJUDGED,
        Need(look.their_runs, len(claim.graphs)) if verdict is Verdict.UNDECIDED else None,
        unit=" graphs",
    )


def ranks(look: Look) -> Judgement:
    claim, results = look.claim, look.results
    means = np.transpose([by_graph(results, [method], "mean") for method in claim.involved])
    table = rankdata(means if results.maximise else -means, axis=1)  # the best has the highest
    gaps = table[:, 0] - table[:, 1 + table[:, 1:].mean(axis=0).argmax()]
    # The nearest rival is chosen by these same ranks, so the rivals share the level.
    effect = Effect.over_graphs(gaps, look.level / len(claim.against))
    listed = zip(claim.involved, table.mean(axis=0), strict=True)
    evidence = ", ".join(f"{method} {rank:.2f}" for method, rank in listed)
    spread = np.repeat(gaps[:, None], look.seeds, axis=1)
    return replace(judged(effect, claim.size, evidence, spread, margin=0), unit=" ranks")


def best(look: Look) -> Judgement:
    """Rivals that were picked and measured on the same runs would lead by their luck."""
    claim, results, half = look.claim, look.results, look.seeds // 2
    if not half:
        need = Need(2, len(results.graphs))
        return Judgement(Verdict.UNDECIDED, "it takes two seeds", need=need)
    runs = {method: runs_of(results, [method], "mean") for method in claim.involved}
    overall = np.mean(list(runs.values()), axis=0)
    merit = {method: leads(table, overall, results.maximise) for method, table in runs.items()}
    rivals = sorted(claim.against, key=lambda method: -merit[method][:, :half].mean())
    first, second = (
        runs_of(results, side, "mean")[:, half:]
        for side in (claim.methods, rivals[: len(claim.methods)])
    )
    gaps = leads(first.mean(axis=1), second.mean(axis=1), results.maximise)
    ranking = sorted(merit, key=lambda method: -merit[method].mean())
    places = ", ".join(str(1 + ranking.index(method)) for method in claim.methods)
    evidence = f"{tally(gaps)}; they rank {places} of {len(ranking)}"
    effect = Effect.over_graphs(gaps, look.level)
    return judged(effect, None, evidence, leads(first, second, results.maximise))


def matters(look: Look) -> Judgement:
    first, second = (operator_gaps(look, name) for name in look.claim.operators)
    table = first - second
    gaps = table.mean(axis=1)
    more, less = look.claim.operators
    evidence = f"{tally(gaps)}; {more} {first.mean():.1f}%, {less} {second.mean():.1f}%"
    return judged(Effect.over_graphs(gaps, look.level), None, evidence, table)


def operator_gaps(look: Look, operator: str) -> Floats:
    """The mean gap between methods that differ in that parameter alone, a row for each graph.

    Comparing single methods gives every operator the same noise, however many levels it has.
    """
    results = look.results
    rest = {
        method.name: {name: value for name, value in method.params.items() if name != operator}
        for method in look.study.full.methods
        if method.name in look.claim.methods
    }
    means = {method: by_graph(results, [method], "mean") for method in rest}
    pairs = [(a, b) for a, b in combinations(rest, 2) if rest[a] == rest[b]]
    gaps = np.mean([np.abs(leads(means[a], means[b], True)) for a, b in pairs], axis=0)
    return np.repeat(gaps[:, None], look.seeds, axis=1)


def _lead(
    look: Look, first: Sequence[str], second: Sequence[str], level: float
) -> tuple[Effect, str, Floats]:
    """The effect, its tally, and the lead in each run."""
    results, measure = look.results, look.claim.measure
    maximised = is_maximised(results.maximise, measure)
    table = leads(runs_of(results, first, measure), runs_of(results, second, measure), maximised)
    if look.by_seed:
        gaps = table.mean(axis=0)
        return Effect.over_seeds(gaps, level), f"{tally(gaps)} by seed", gaps[None, :]
    gaps = leads(by_graph(results, first, measure), by_graph(results, second, measure), maximised)
    return Effect.over_graphs(gaps, level), tally(gaps), table


def _claimed(look: Look) -> tuple[float | None, Effect | None]:
    """The lead in the paper's table, and its interval if the table lists enough graphs."""
    claim = look.claim
    if not claim.figure:
        return claim.size, None
    first, second = published_sides(claim, look.study, look.results.graphs)
    if not len(first):
        return None, None
    gaps = leads(first, second, is_maximised(look.results.maximise, claim.figure))
    own = Effect.over_graphs(gaps, ALPHA) if len(gaps) >= FEWEST_GRAPHS else None
    return float(gaps.mean()), own
