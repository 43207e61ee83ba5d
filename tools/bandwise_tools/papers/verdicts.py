"""The verdicts that a claim can get, and the rules in words. They are fixed before any run."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from bandwise_tools.papers.catalogue import Study
from bandwise_tools.papers.claims import Claim
from bandwise_tools.papers.effects import Effect, Need
from bandwise_tools.statistics.results import Results
from bandwise_tools.statistics.significance import ALPHA

MARGIN = 2.0  # percent of the objective
FEWEST_UNITS = 6  # with fewer, not even a clean sweep is significant
SPARE_WINS = 0.1  # share of the graphs
CORRELATION_MARGIN = 0.1


class Verdict(StrEnum):
    REPRODUCED = "reproduced"
    CONTRADICTED = "contradicted"
    NO_EFFECT = "no effect of the claimed size"
    UNCHECKABLE = "cannot be checked"
    UNDECIDED = "undecided at this budget"
    NOT_RUN = "runs not finished"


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
        return len(self.results.runs[next(iter(self.results.graphs)), self.claim.methods[0]])

    @property
    def whole(self) -> bool:
        return len(self.results.graphs) == len(self.claim.graphs)


@dataclass(frozen=True)
class Judgement:
    """`effect` and `claimed` are in the `unit`. `need` is what would settle an open claim."""

    verdict: Verdict
    evidence: str
    effect: Effect | None = None
    claimed: float | None = None
    need: Need | None = None
    unit: str = "%"


METHOD = (
    "The graphs are the units of every test: a method's runs on a graph give one figure, and "
    "several methods on one side are averaged. Only a claim about a single graph is tested over "
    "seeds. An effect is the mean lead over the graphs, in percent of the larger figure, with its "
    f"t interval. Each claim has a {ALPHA:.0%} chance of error to spend, in equal parts on its "
    "looks, and there is no adjustment for the number of claims."
)
RULES = {
    "better": (
        "Reproduced if Wilcoxon's two-sided test favours the paper's side, and contradicted if it "
        "favours the other. Otherwise there is no effect of the claimed size if the interval ends "
        f"below the lead in the paper's table, or below {MARGIN:g}% where it gives none. But if "
        "the paper's own figures by graph fail the same test, the claim cannot be checked by it."
    ),
    "tied": (
        "The paper found no significant difference. Contradicted if the test of 'better' finds "
        f"one. Reproduced if it finds none on all the graphs, at the last look or with an interval "
        f"within {MARGIN:g}% of zero."
    ),
    "similar": (
        f"Reproduced if two one-sided tests put every two of the methods within {MARGIN:g}% of "
        "each other, and contradicted if two are shown to be farther apart."
    ),
    "reaches": (
        "The effect is our lead over the published figures. Reproduced if every graph was run and "
        f"our misses average at most {MARGIN:g}%, a win counting as no miss. Contradicted if we "
        f"are more than {MARGIN:g}% behind by Wilcoxon's test, or by misses that the spread of "
        f"the runs cannot explain. With under {FEWEST_UNITS} published figures, the interval over "
        "seeds must show either. The best of fewer runs than the paper made is held against the "
        "best to be expected of so few; if that settles nothing, the claim cannot be checked."
    ),
    "wins": (
        "Count the graphs with a significant win, and loss, by the paper's tests. Reproduced if "
        f"the counts are no worse than the paper's by more than {SPARE_WINS:.0%} of the graphs. "
        "Contradicted if losses outnumber wins by the sign test. There is no effect of the claimed "
        "size if the losses alone rule the tally out, or if the paper's number of runs falls short "
        "of it."
    ),
    "ranks": (
        "As 'better', on the lead in rank over the nearest rival. To be reproduced or "
        "contradicted, Friedman's test must be significant too."
    ),
    "correlation": (
        f"Reproduced if the interval of Pearson's r lies within {CORRELATION_MARGIN:g} of the "
        "published value, and contradicted if it lies wholly outside that range."
    ),
}
OTHERWISE = (
    "Any other outcome is undecided, under every protocol. A claim for which too few of the graphs "
    "are at hand cannot be checked."
)
