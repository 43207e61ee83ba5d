"""What a paper asserts, in a form that runs can bear out or refute."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any

from bandwise import InputError
from bandwise_tools.experiments.fields import Fields
from bandwise_tools.experiments.spec import Experiment

KEYS = (
    *("text", "source", "published", "rule", "sets", "methods", "against", "rival", "measure"),
    *("table", "figure", "column", "size", "limit", "reverse", "operators", "reason", "also"),
    *("standard", "confirm"),
)


@dataclass(frozen=True)
class Figures:
    """One row of a published table. Its scope is a graph, a group, or "" for all the graphs."""

    table: str
    scope: str
    method: str
    values: Mapping[str, float]

    def graphs(self, experiment: Experiment) -> list[str]:
        return [g for g, group in experiment.graphs.items() if self.scope in ("", group, g)]


@dataclass(frozen=True)
class Claim:
    """A statement, and the rule that judges it.

    Attributes:
        source: The section or table that makes the claim.
        methods: The methods that the claim is about.
        against: Their rivals, for the rules that compare two sides.
        rival: A method that is not run, since its published figures are the other side.
        measure: What is taken of a method's runs on a graph, such as their mean.
        table: Where the paper has the figures behind the claim.
        figure: Which of that table's measures gives the claimed size of the effect.
        size: The claimed size, where no table gives it.
        limit: What a figure must stay under to be called small.
        reverse: True if the claim is that the rival leads, or that the figure is over the limit.
        operators: The parameter that is said to matter more, and the one that matters less.
        reason: Why no run can test the claim.
        column: A table and a measure that hold the published results of a reconstructed rival.
        published: The paper's own evidence, where it gives a test or a count.
        also: Other experiments whose runs the claim draws on.
        standard: How `--standard` treats this claim unlike the rest of its experiment.
        confirm: How `--confirm` treats it unlike `--standard`; empty if it is not repeated.
    """

    text: str
    rule: str
    graphs: Sequence[str]
    methods: Sequence[str]
    against: Sequence[str] = ()
    source: str = ""
    rival: str = ""
    measure: str = "mean"
    table: str = ""
    figure: str = ""
    size: float | None = None
    limit: float = 0
    reverse: bool = False
    operators: Sequence[str] = ()
    reason: str = ""
    column: Sequence[str] = ()
    published: str = ""
    also: Sequence[str] = ()
    standard: Mapping[str, Any] = field(default_factory=dict)
    confirm: Mapping[str, Any] = field(default_factory=dict)

    @property
    def involved(self) -> list[str]:
        return [*self.methods, *self.against]


def read_claim(table: Mapping[str, Any], full: Experiment, sets: Mapping[str, list[str]]) -> Claim:
    """Methods are named by shell patterns, and graphs by the paper's sets."""
    fields = Fields(table, *KEYS)
    methods = matching(fields.items("methods", str), full)
    return Claim(
        text=fields.need("text", str),
        rule=fields.need("rule", str),
        graphs=[g for name in fields.items("sets", str) for g in sets[name]] or list(full.graphs),
        methods=methods,
        against=[m for m in matching(fields.items("against", str), full) if m not in methods],
        measure=fields.get("measure", str, "mean"),
        table=fields.get("table", str, ""),
        figure=fields.get("figure", str, ""),
        size=fields.maybe("size", float),
        column=fields.items("column", str),
        source=fields.need("source", str),
        rival=fields.get("rival", str, ""),
        limit=fields.get("limit", float, 0),
        reverse=fields.get("reverse", bool, False),
        operators=fields.items("operators", str),
        reason=fields.get("reason", str, ""),
        published=fields.get("published", str, ""),
        also=fields.items("also", str),
        standard=fields.get("standard", dict, {}),
        confirm=fields.get("confirm", dict, {}),
    )


def matching(patterns: Sequence[str], experiment: Experiment) -> list[str]:
    """The names of the experiment's methods that fit the patterns."""
    found = []
    for pattern in patterns:
        matches = [each.name for each in experiment.methods if fnmatchcase(each.name, pattern)]
        if not matches:
            raise InputError(f"no method matches {pattern!r}")
        found += matches
    return found
