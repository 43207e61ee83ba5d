"""The papers' statistical tests, through SciPy, with the cases in which it has no answer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special, stats

from bandwise_tools.statistics.results import Floats

ALPHA = 0.05
FEWEST_FOR_NORMALITY = 3
MOST_FOR_EXACT = 13


class SignedRanks(NamedTuple):
    plus: float
    minus: float
    p: float


class Signs(NamedTuple):
    wins: int
    ties: int
    losses: int
    p: float


class Finding(NamedTuple):
    test: str
    p: float


def wilcoxon(differences: ArrayLike) -> SignedRanks:
    """The two-sided signed-rank test, and the rank sums R+ and R-.

    As in HABC's Table 5, zeros are ranked and shared between the sums, after dropping one if
    their number is odd. Sharing keeps R+ - R- as it is, so the p-value is that of Pratt's form,
    which ranks zeros but lets only the other signs vary.
    """
    gaps = np.asarray(differences, dtype=float).round(9)
    zeros = np.flatnonzero(gaps == 0)
    gaps = np.delete(gaps, zeros[: len(zeros) % 2])
    ranks = stats.rankdata(np.abs(gaps))
    shared = ranks[gaps == 0].sum() / 2
    plus, minus = ranks[gaps > 0].sum() + shared, ranks[gaps < 0].sum() + shared
    signed = (np.sign(gaps) * ranks)[gaps != 0]
    if len(signed) < 2:
        p = 1.0
    elif len(signed) <= MOST_FOR_EXACT:
        p = stats.permutation_test((signed,), np.sum, permutation_type="samples").pvalue
    else:
        p = stats.wilcoxon(gaps, zero_method="pratt").pvalue
    return SignedRanks(float(plus), float(minus), float(p))


def sign_test(differences: ArrayLike) -> Signs:
    """The two-sided sign test, without the ties."""
    gaps = np.asarray(differences, dtype=float).round(9)
    wins, losses = int((gaps > 0).sum()), int((gaps < 0).sum())
    p = min(1.0, 2 * special.bdtr(min(wins, losses), wins + losses, 0.5)) if wins + losses else 1.0
    return Signs(wins, len(gaps) - wins - losses, losses, float(p))


def friedman(table: Floats) -> float:
    """The p-value for a table with a row for each graph and three or more columns."""
    if not np.ptp(table, axis=1).any():
        return 1.0
    return float(stats.friedmanchisquare(*table.T).pvalue)


def compare_samples(first: Floats, second: Floats) -> Finding:
    """The procedure of ITPS and MA for two methods' runs on one graph.

    Shapiro-Wilk decides whether both are normal. If so, Bartlett chooses between ANOVA and
    Welch's t test; if not, Kruskal-Wallis applies.
    """
    if np.ptp(np.concatenate([first, second])) == 0:
        return Finding("all equal", 1.0)
    if not (_is_normal(first) and _is_normal(second)):
        return Finding("Kruskal-Wallis", float(stats.kruskal(first, second).pvalue))
    # This way round, since exactly equal variances can round Bartlett's p-value to NaN.
    if stats.bartlett(first, second).pvalue < ALPHA:
        return Finding("Welch", float(stats.ttest_ind(first, second, equal_var=False).pvalue))
    return Finding("ANOVA", float(stats.f_oneway(first, second).pvalue))


def holm(p_values: Sequence[float]) -> list[float]:
    """The p-values, adjusted for having made all these comparisons."""
    order = np.argsort(p_values, kind="stable")
    stepped = np.maximum.accumulate(np.take(p_values, order) * np.arange(len(order), 0, -1))
    return [min(1.0, float(p)) for p in stepped[np.argsort(order)]]


def mean_interval(sample: Floats, level: float = 2 * ALPHA) -> tuple[float, float]:
    """The t interval that misses the mean with that chance: by default, the 90% interval."""
    if len(sample) < 2:
        return -np.inf, np.inf
    half = stats.t.ppf(1 - level / 2, len(sample) - 1) * sample.std(ddof=1) / np.sqrt(len(sample))
    return float(sample.mean() - half), float(sample.mean() + half)


def _is_normal(sample: Floats) -> bool:
    if len(sample) < FEWEST_FOR_NORMALITY or np.ptp(sample) == 0:
        return False
    return bool(stats.shapiro(sample).pvalue >= ALPHA)
