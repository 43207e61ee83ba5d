"""Holds our runs against the paper's own figures: the rule "reaches", and a rival's column."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.stats import norm

from bandwise.algorithms import find_algorithm
from bandwise_tools.papers.claims import Figures
from bandwise_tools.papers.comparisons import signed_test
from bandwise_tools.papers.effects import Effect, Need, by_graph, leads, needed, runs_of
from bandwise_tools.papers.verdicts import FEWEST_UNITS, MARGIN, Judgement, Look, Verdict
from bandwise_tools.statistics.results import Floats
from bandwise_tools.statistics.significance import sign_test


class Column(NamedTuple):
    """A claim judged against the published results of a rival that we had to reconstruct."""

    evidence: str
    supports: bool


def covered_rows(look: Look, table: str, method: str) -> list[Figures]:
    """The method's published rows whose graphs were all run."""
    return [
        row
        for row in look.study.published
        if (row.table, row.method) == (table, method)
        and set(row.graphs(look.study.full)) <= look.results.graphs.keys()
    ]


def our_figures(look: Look, rows: Sequence[Figures], method: str, measure: str) -> Floats:
    """Our figure beside each row, rounded as the papers round theirs."""
    parts = (look.results.on(row.graphs(look.study.full)) for row in rows)
    return np.round([by_graph(part, [method], measure).mean() for part in parts], 2)


def compared_measure(look: Look) -> str:
    """A paper's best of a single run is one draw, so it is held against our mean."""
    return "mean" if len(look.study.full.seeds) == 1 else look.claim.measure


def reaches(look: Look) -> Judgement:
    claim, results, method = look.claim, look.results, look.claim.methods[0]
    rows, their_runs = covered_rows(look, claim.table, method), len(look.study.full.seeds)
    if not rows:
        need = Need(look.seeds, len(claim.graphs))
        return Judgement(Verdict.UNDECIDED, "no published figure is for these graphs", need=need)
    ours = our_figures(look, rows, method, compared_measure(look))
    theirs = np.array([row.values[claim.measure] for row in rows])
    gaps = -results.shortfall(ours, theirs)
    signs, miss = sign_test(gaps), np.maximum(-gaps, 0).mean()
    evidence = f"{signs.wins}-{signs.ties}-{signs.losses}, misses average {miss:.1f}%"
    if len(rows) == 1:
        evidence = f"{ours[0]:g} against {theirs[0]:g}"
    parts = (results.on(row.graphs(look.study.full)) for row in rows)
    runs = np.array([runs_of(part, [method], "mean").mean(axis=0) for part in parts])
    table = -results.shortfall(runs, theirs[:, None])
    fewer_runs = compared_measure(look) == "best" and look.seeds < their_runs

    if len(rows) < FEWEST_UNITS and compared_measure(look) == "mean":
        table = table.mean(axis=0, keepdims=True)
        effect = Effect.of(table[0], look.level)
        near, behind = miss <= MARGIN and effect.low >= -MARGIN, effect.high < -MARGIN
    else:
        effect, near = Effect.of(gaps, look.level), miss <= MARGIN
        behind = _is_behind(look, rows, ours, runs, fewer_runs)

    if near and look.whole:
        return Judgement(Verdict.REPRODUCED, evidence, effect)
    if behind:
        return Judgement(Verdict.CONTRADICTED, evidence, effect)
    if fewer_runs:
        verdict = Verdict.UNCHECKABLE if look.last else Verdict.UNDECIDED
        evidence += f"; the best of {look.seeds} against the paper's best of {their_runs}"
        return Judgement(verdict, evidence, effect, need=Need(their_runs, len(claim.graphs)))
    # The graphs are fixed by the paper's table, so only seeds can be added.
    over_seeds = table.mean(axis=0, keepdims=True)
    need = needed(over_seeds, Effect.of(over_seeds[0], look.level), abs(effect.size + MARGIN))
    seeds = max(need.seeds, their_runs)
    return Judgement(Verdict.UNDECIDED, evidence, effect, need=Need(seeds, len(claim.graphs)))


def _is_behind(
    look: Look, rows: Sequence[Figures], ours: Floats, runs: Floats, fewer_runs: bool
) -> bool:
    """Whether we are behind by more than the margin: on most graphs, or on some beyond doubt."""
    results, seeds, level = look.results, look.seeds, look.level / 2
    theirs = np.array([row.values[look.claim.measure] for row in rows])
    has_spread = all("std" in row.values for row in rows)
    if has_spread:
        means, spread = (np.array([row.values[key] for row in rows]) for key in ("mean", "std"))
    if fewer_runs:
        if not has_spread:
            return False
        # Blom's estimate of the extreme of so many normal draws.
        reach = spread * norm.ppf((seeds - 0.375) / (seeds + 0.25))
        expected = means + reach if results.maximise else means - reach
        theirs = (np.minimum if results.maximise else np.maximum)(theirs, expected)
    shortfalls = results.shortfall(ours, theirs)
    if signed_test(shortfalls - MARGIN, level)[0] > 0:
        return True
    if not has_spread or seeds < 2 or compared_measure(look) == "best":
        return False
    spread = np.maximum(spread, runs.std(axis=1, ddof=1))
    error = 100 * spread / theirs * np.sqrt(1 / seeds + 1 / len(look.study.full.seeds))
    return bool(np.maximum(shortfalls - norm.isf(level / len(rows)) * error, 0).mean() > MARGIN)


def against_column(look: Look) -> Column | None:
    """Our runs of the paper's method against its published rival, and how ours compares."""
    claim, experiment = look.claim, look.study.full
    if not claim.column:
        return None
    rebuilt = {
        method.name
        for method in experiment.methods
        if find_algorithm(method.algorithm, experiment.problem).reconstruction
    }
    own, rival = sorted(claim.involved, key=rebuilt.__contains__)
    table, measure = claim.column
    rows = [row for row in covered_rows(look, table, rival) if measure in row.values]
    if not rows:
        return None
    theirs = np.array([row.values[measure] for row in rows])
    if measure == "dev_ref":
        theirs, ours, copy = 100 - theirs, *(_of_optimum(look, rows, m) for m in (own, rival))
    else:
        ours, copy = (our_figures(look, rows, method, "mean") for method in (own, rival))
    maximise = look.results.maximise
    lead, strength = (leads(each, theirs, maximise).mean() for each in (ours, copy))
    side, test, even = int(np.sign(lead)) if abs(lead) > MARGIN else 0, "no test", "level with"
    if len(rows) >= FEWEST_UNITS:
        side, test = signed_test(ours - theirs if maximise else theirs - ours, look.level)
        even = "not significantly different from"
    expected = 0 if claim.rule == "tied" else 1 if own in claim.methods else -1
    return Column(
        f"{own} is {(even, 'ahead of', 'behind')[side]} the published {rival} "
        f"({lead:+.1f}%; {test}). Our {rival} is {abs(strength):.1f}% "
        f"{'stronger' if strength > 0 else 'weaker'} than that.",
        side == expected,
    )


def _of_optimum(look: Look, rows: Sequence[Figures], method: str) -> Floats:
    """The method's mean value on each row's graphs, in percent of their optima."""
    shares = []
    for row in rows:
        part = look.results.on(row.graphs(look.study.full))
        optima = [part.reference(graph) for graph in part.graphs]
        shares.append(100 - part.shortfall(by_graph(part, [method], "mean"), optima).mean())
    return np.array(shares)
