"""The rules that judge claims, in words, with their constants."""

from __future__ import annotations

from bandwise_tools.statistics.significance import ALPHA

MARGIN = 2.0  # percent of the objective
FEWEST_GRAPHS = 6
FEWEST_SEEDS = 4

METHOD = (
    "Each rule measures one quantity, the effect, and takes its t interval. The words are read off "
    "that interval, and there is no other test. A lead is in percent of the larger figure, and "
    "several methods on one side are averaged. The graphs are the units, each giving one figure. A "
    f"claim about fewer than {FEWEST_GRAPHS} graphs is about those alone, and its units are the "
    f"seeds, at least {FEWEST_SEEDS}. Each claim has a {ALPHA:.0%} chance of error to spend, in "
    "equal parts on its looks. There is no adjustment for the number of claims."
)
WORDS = {
    "reproduced": "The interval lies wholly on the paper's side of zero.",
    "contradicted": "It lies wholly on the other side.",
    "too small to matter": f"It lies within {MARGIN:g}% of zero. This comes before those two.",
    "undecided at this budget": "None of these: the direction is open.",
    "cannot be checked": "No run of ours can test the claim, for the reason given.",
    "as claimed, smaller, larger": (
        "The size, judged apart: the interval contains the paper's figure, or lies below or above "
        "it. Where the paper gives no figure, none is assumed."
    ),
    "in early search": "The runs had less than the paper's work, so a negative word is not firm.",
}
RULES = {
    "better": (
        "The mean lead of one side over the other. If the interval of the paper's own figures by "
        "graph reaches zero, no size counts as claimed, and an open claim cannot be checked."
    ),
    "beats": (
        "The mean lead of our runs over a rival's published figures. Where those are averages over "
        "graphs, our runs are averaged likewise, or taken as shares of the optimum."
    ),
    "tied": (
        "The paper found no significant difference. The effect is the lead in the pair of methods "
        "that is farthest apart, and the pairs share the chance of error. Reproduced if every "
        f"interval lies within {MARGIN:g}% of zero, or contains zero at the last look; "
        "contradicted if one does neither."
    ),
    "reaches": (
        "Our lead over the method's own published figures, in percent of them. Reproduced if the "
        f"interval lies above -{MARGIN:g}%, and contradicted if it lies below. For means the units "
        "are the seeds, and the interval is widened for the paper's own sampling error. For best "
        "values a win counts as zero, and fewer runs than the paper's cannot contradict it."
    ),
    "records": (
        "The number of graphs on which a run beats a rival's published best, or equals the "
        "method's own. Reproduced as claimed if it reaches the paper's count. After the paper's "
        "number of runs, a lower count is smaller, and none at all contradicts it."
    ),
    "wins": (
        "The graphs with a significant win by the paper's tests, less those with a loss. The size "
        "is judged only from the paper's number of runs, since fewer find fewer wins."
    ),
    "ranks": "The mean lead in rank over the nearest rival; the rivals share the chance of error.",
    "best": (
        "The mean lead of some settings over as many of the others. Those are chosen as the best "
        "on half of the seeds, and the lead is measured on the other half."
    ),
    "matters": (
        "The mean gap between two configurations that differ in one operator only, less the same "
        "for another operator."
    ),
    "level": (
        "The mean of a figure that the paper calls small or large. Reproduced if the interval lies "
        "on the paper's side of the limit that the claim names, and contradicted on the other."
    ),
    "correlation": "As 'level', for Pearson's r.",
    "none": "No run can test the claim, for the reason given.",
}
