"""The rules that hold our runs against a paper's own figures. `rules.RULES` has them in words."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from bandwise_tools.papers.claims import Figures
from bandwise_tools.papers.comparisons import judged
from bandwise_tools.papers.effects import Effect, Need, by_graph, leads, needed, runs_of, tally
from bandwise_tools.papers.rules import FEWEST_GRAPHS, MARGIN
from bandwise_tools.papers.verdicts import Judgement, Look, Size, Verdict, side_of
from bandwise_tools.statistics.results import Floats, Results


def covered_rows(look: Look, table: str, method: str) -> list[Figures]:
    """The method's published rows whose graphs were all run."""
    return [
        row
        for row in look.study.figures(table, method)
        if set(row.graphs(look.study.full)) <= look.results.graphs.keys()
    ]


def our_figures(look: Look, rows: Sequence[Figures], method: str, measure: str) -> Floats:
    """Our figure beside each row, rounded as the papers round theirs."""
    return np.round([by_graph(_part(look, row), [method], measure).mean() for row in rows], 2)


def compared_measure(look: Look) -> str:
    """A paper's best of a single run is one draw, so it is held against our mean."""
    return "mean" if look.their_runs == 1 else look.claim.measure


def shares_of_optimum(results: Results, method: str) -> Floats:
    """The method's mean in percent of the optimum, on each graph where that is known."""
    known = results.on(graph for graph in results.graphs if graph in results.given)
    optima = [known.reference(graph) for graph in known.graphs]
    return 100 - known.shortfall(by_graph(known, [method], "mean"), optima)


def reaches(look: Look) -> Judgement:
    claim, results, method = look.claim, look.results, look.claim.methods[0]
    if not (rows := covered_rows(look, claim.table, method)):
        return _uncovered(look)
    ours = our_figures(look, rows, method, compared_measure(look))
    theirs = np.array([row.values[claim.measure] for row in rows])
    gaps = -results.shortfall(ours, theirs)
    evidence = tally(gaps) if len(rows) > 1 else f"{ours[0]:g} against {theirs[0]:g}"
    if claim.measure == "best":
        effect = Effect.over_graphs(np.minimum(gaps, 0), look.level)
        need = Need(max(look.their_runs, 2 * look.seeds), len(claim.graphs))
    else:
        # The graphs are fixed by the paper's table, so only seeds can be added.
        by_seed = -results.shortfall(_our_runs(look, rows), theirs[:, None]).mean(axis=0)
        effect = _with_their_error(look, by_seed)
        seeds = needed(by_seed[None, :], effect, abs(effect.size + MARGIN)).seeds
        need = Need(seeds, len(claim.graphs))
    verdict = side_of(effect, -MARGIN)
    if compared_measure(look) == "best" and look.seeds < look.their_runs:
        evidence += f"; the best of {look.seeds} against the paper's best of {look.their_runs}"
        verdict = Verdict.UNDECIDED if verdict is Verdict.CONTRADICTED else verdict
    if verdict is Verdict.REPRODUCED and not look.whole:
        verdict, need = Verdict.UNDECIDED, Need(look.seeds, len(claim.graphs))
    return Judgement(verdict, evidence, effect, need=need if verdict is Verdict.UNDECIDED else None)


def beats(look: Look) -> Judgement:
    claim, results, method = look.claim, look.results, look.claim.methods[0]
    if not (rows := covered_rows(look, claim.table, claim.rival)):
        return _uncovered(look)
    forward = results.maximise != claim.reverse
    theirs = _published(rows, claim.figure)
    own = _published(covered_rows(look, claim.table, method), claim.figure)
    claimed = float(leads(own, theirs, forward).mean()) if len(own) else None
    if claim.figure == "dev_ref":
        # One published mean stands for every graph, so the lead must be linear in ours.
        shares = shares_of_optimum(results, method)
        gaps = (shares - theirs[0]) * (100 if forward else -100) / max(shares.mean(), theirs[0])
        evidence = f"{shares.mean():.1f}% of the optimum against {theirs[0]:.1f}%"
        table = np.repeat(gaps[:, None], look.seeds, axis=1)
        return judged(Effect.over_graphs(gaps, look.level), claimed, evidence, table)
    table = leads(_our_runs(look, rows), theirs[:, None], forward)
    ours = our_figures(look, rows, method, "mean")
    if len(rows) < FEWEST_GRAPHS:
        gaps, evidence = table.mean(axis=0), f"{ours.mean():g} against {theirs.mean():g}"
        return judged(_with_their_error(look, gaps), claimed, evidence, gaps[None, :])
    gaps = leads(ours, theirs, forward)
    return judged(Effect.over_graphs(gaps, look.level), claimed, tally(gaps), table)


def records(look: Look) -> Judgement:
    claim, results, method = look.claim, look.results, look.claim.methods[0]
    goals, claimed = look.study.goals(claim), claim.size or 0
    bests = {graph: results.best(results.column(graph, method)) for graph in results.graphs}
    done = [graph for graph, value in bests.items() if results.shortfall(value, goals[graph]) <= 0]
    missed = [graph.partition(":")[2] for graph in bests if graph not in done]
    evidence = f"on {len(done)} of {len(bests)}" + (f", not {', '.join(missed)}" if missed else "")
    verdict, size, need = Verdict.REPRODUCED, Size.AS_CLAIMED, None
    if len(done) > claimed:
        size = Size.LARGER
    elif len(done) < claimed:
        if not look.whole or look.seeds < look.their_runs:
            verdict, size = Verdict.UNDECIDED, Size.UNJUDGED
            need = Need(look.their_runs, len(claim.graphs) - len(done))
        elif done:
            size = Size.SMALLER
        else:
            verdict, size = Verdict.CONTRADICTED, Size.UNJUDGED
    effect = Effect(len(done), -np.inf, np.inf)
    return Judgement(verdict, evidence, effect, claimed, size, need, " graphs", done)


def against_column(look: Look) -> str:
    """How the paper's method, and our reconstruction of its rival, stand to the published rival."""
    claim = look.claim
    if not claim.column:
        return ""
    own, rival = sorted(claim.involved, key=look.study.reconstructions.__contains__)
    table, measure = claim.column
    rows = [row for row in covered_rows(look, table, rival) if measure in row.values]
    if not rows:
        return ""

    def lead(method: str) -> float:
        if measure == "dev_ref":
            ours = shares_of_optimum(look.results, method).mean(keepdims=True)
        else:
            ours = our_figures(look, rows, method, "mean")
        return float(leads(ours, _published(rows, measure), look.results.maximise).mean())

    return f"Lead over the published {rival}: {own} {lead(own):+.1f}%, ours {lead(rival):+.1f}%"


def _published(rows: Sequence[Figures], measure: str) -> Floats:
    """A deviation from the optimum becomes a share of it, as in `shares_of_optimum`."""
    values = np.array([row.values[measure] for row in rows])
    return 100 - values if measure == "dev_ref" else values


def _part(look: Look, row: Figures) -> Results:
    return look.results.on(row.graphs(look.study.full))


def _our_runs(look: Look, rows: Sequence[Figures]) -> Floats:
    """A row for each published one, and a column for each seed."""
    methods = look.claim.methods[:1]
    return np.array([runs_of(_part(look, row), methods, "mean").mean(axis=0) for row in rows])


def _with_their_error(look: Look, by_seed: Floats) -> Effect:
    """The published mean is a sample too; its runs are taken to vary as ours do."""
    size, low, high = Effect.over_seeds(by_seed, look.level)
    half = (high - low) / 2 * np.sqrt(1 + look.seeds / look.their_runs)
    return Effect(size, size - half, size + half)


def _uncovered(look: Look) -> Judgement:
    need = Need(look.seeds, len(look.claim.graphs))
    return Judgement(Verdict.UNDECIDED, "no published figure is for these graphs", need=need)
