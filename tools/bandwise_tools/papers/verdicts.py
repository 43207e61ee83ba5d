"""The words that a claim can get, and how they are read off an interval."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from enum import StrEnum

from bandwise_tools.papers.catalogue import Study
from bandwise_tools.papers.claims import Claim
from bandwise_tools.papers.effects import Effect, Need
from bandwise_tools.papers.rules import FEWEST_GRAPHS, MARGIN
from bandwise_tools.statistics.results import Results
from bandwise_tools.statistics.significance import ALPHA


class Verdict(StrEnum):
    """The direction of an effect."""

    REPRODUCED = "reproduced"
    CONTRADICTED = "contradicted"
    NEGLIGIBLE = "too small to matter"
    UNCHECKABLE = "cannot be checked"
    UNDECIDED = "undecided at this budget"
    NOT_RUN = "runs not finished"


class Size(StrEnum):
    """An effect beside the claimed one."""

    AS_CLAIMED = "as claimed"
    SMALLER = "smaller"
    LARGER = "larger"
    UNJUDGED = ""


# What a run with less than the paper's work cannot say firmly.
NEGATIVE = (Verdict.CONTRADICTED, Verdict.NEGLIGIBLE, Size.SMALLER)
EARLY = " in early search"


def worded(word: Verdict | Size, early: bool) -> str:
    return word + (EARLY if early and word in NEGATIVE else "")


@dataclass(frozen=True)
class Look:
    """The runs on which a claim is judged at one time.

    Attributes:
        level: This look's share of the chance of a false verdict.
        last: True if no more runs will follow.
    """

    claim: Claim
    study: Study
    results: Results
    level: float = ALPHA
    last: bool = True

    @property
    def seeds(self) -> int:
        return max(len(self.results.runs[g, self.claim.methods[0]]) for g in self.results.graphs)

    @property
    def whole(self) -> bool:
        return len(self.results.graphs) == len(self.claim.graphs)

    @property
    def by_seed(self) -> bool:
        """Whether the claim names so few graphs that the seeds are its units."""
        return len(self.claim.graphs) < FEWEST_GRAPHS

    @property
    def their_runs(self) -> int:
        return len(self.study.full.seeds)


@dataclass(frozen=True)
class Judgement:
    """`effect` and `claimed` are in the `unit`.

    Attributes:
        need: What would settle an open claim.
        done: Graphs on which further runs could change nothing.
    """

    verdict: Verdict
    evidence: str
    effect: Effect | None = None
    claimed: float | None = None
    size: Size = Size.UNJUDGED
    need: Need | None = None
    unit: str = "%"
    done: Collection[str] = ()

    @property
    def is_open(self) -> bool:
        """More runs are not spent on the direction of an effect that is less than was claimed."""
        return self.verdict is Verdict.UNDECIDED and self.size is not Size.SMALLER


def direction(effect: Effect, margin: float = MARGIN) -> Verdict:
    """For a claim that the effect is above zero."""
    if effect.is_within(margin):
        return Verdict.NEGLIGIBLE
    return side_of(effect, 0)


def side_of(effect: Effect, limit: float) -> Verdict:
    """For a claim that the effect is above the limit."""
    if effect.low > limit:
        return Verdict.REPRODUCED
    return Verdict.CONTRADICTED if effect.high < limit else Verdict.UNDECIDED


def size_of(effect: Effect, claimed: float | None, verdict: Verdict) -> Size:
    """An effect that may not exist is never "as claimed", and one that is reversed has no size."""
    if claimed is None or verdict is Verdict.CONTRADICTED:
        return Size.UNJUDGED
    if effect.high < claimed:
        return Size.SMALLER
    if effect.low > claimed:
        return Size.LARGER
    return Size.UNJUDGED if verdict is Verdict.UNDECIDED else Size.AS_CLAIMED
