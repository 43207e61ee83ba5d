"""Reads a paper's file: NAME.toml for its experiments and claims, NAME.csv for its figures."""

from __future__ import annotations

import csv
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from bandwise import InputError
from bandwise_tools.experiments.fields import Fields, within
from bandwise_tools.experiments.methods import ALLOWANCE_KEYS, Allowance, Method
from bandwise_tools.experiments.patterns import expand
from bandwise_tools.experiments.spec import Experiment, parse_experiment
from bandwise_tools.papers import PAPERS
from bandwise_tools.papers.claims import Claim, Figures, read_claim
from bandwise_tools.papers.standard import Standard, read_standard
from bandwise_tools.statistics.measures import MEASURES

FOLDER = Path(__file__).parent
STUDY_KEYS = ("name", "source", "sets", "notes", "quick", "standard", "readings", "claims")
PAPER_KEYS = (
    *("title", "citation", "problem", "notes", "departures", "conversion", "rate"),
    *("sets", "reference", "readings", "experiments"),
)


@dataclass(frozen=True)
class Reading:
    """Another way to take the paper: other parameters for one algorithm, on some graphs."""

    name: str
    meaning: str
    algorithm: str
    params: Mapping[str, Any]
    graphs: Sequence[str]

    def applied_to(self, experiment: Experiment) -> Experiment:
        def changed(method: Method) -> Method:
            if method.algorithm != self.algorithm:
                return method
            if not self.graphs:
                return replace(method, params={**method.params, **self.params})
            on = dict.fromkeys(self.graphs, self.params)
            return replace(method, params_on={**method.params_on, **on})

        return replace(experiment, methods=tuple(map(changed, experiment.methods)))


@dataclass(frozen=True)
class Study:
    """One of a paper's experiments, as the paper ran it and as `--quick` and `--standard` do.

    `standards` and `confirmations` have the protocols of its claims, by their texts. `published`
    has the figures of its own tables, and `elsewhere` those of the paper's other experiments.
    """

    name: str
    source: str
    notes: Sequence[str]
    full: Experiment
    quick: Experiment
    claims: Sequence[Claim]
    published: Sequence[Figures]
    standard: Standard
    standards: Mapping[str, Standard]
    confirmations: Mapping[str, Standard]
    readings: Sequence[Reading]
    elsewhere: Sequence[Figures]

    @property
    def reconstructions(self) -> set[str]:
        """The methods that we had to rebuild from summaries."""
        return {each.name for each in self.full.methods if each.row and each.row.reconstruction}

    def figures(self, table: str, method: str) -> list[Figures]:
        own, other = (
            [row for row in rows if (row.table, row.method) == (table, method)]
            for rows in (self.published, self.elsewhere)
        )
        return own or other

    def goals(self, claim: Claim) -> dict[str, int]:
        """By graph, the value that beats the rival's published best, or else equals its own."""
        step = bool(claim.rival) * (1 if self.full.problem.maximise else -1)
        rows = self.figures(claim.table, claim.rival or claim.methods[0])
        return {row.scope: int(row.values["best"]) + step for row in rows if "best" in row.values}


@dataclass(frozen=True)
class Paper:
    key: str
    title: str
    citation: str
    notes: Sequence[str]
    studies: Sequence[Study]
    departures: Sequence[str]
    conversion: str


def read_paper(key: str) -> Paper:
    if (key := key.lower()) not in PAPERS:
        raise InputError(f"unknown paper {key!r}; choose from {', '.join(PAPERS)}")
    table = tomllib.loads((FOLDER / f"{key}.toml").read_text("utf-8"))
    fields = Fields(table, *PAPER_KEYS)
    sets = {name: _sources(patterns) for name, patterns in fields.entries("sets", list).items()}
    with (FOLDER / f"{key}.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    studies = []
    for each in fields.items("experiments", dict):
        with within(f"{key}, {each['name']}"):
            studies.append(_study(each, fields, sets, rows))
    title, citation = fields.need("title", str), fields.need("citation", str)
    notes, departures = fields.items("notes", str), fields.items("departures", str)
    return Paper(key, title, citation, notes, studies, departures, fields.need("conversion", str))


def _sources(patterns: Sequence[str]) -> list[str]:
    return [source for pattern in patterns for source in expand(pattern, FOLDER)]


def _figures(row: Mapping[str, str]) -> Figures:
    values = {measure: float(row[measure]) for measure in MEASURES if row.get(measure)}
    return Figures(row["table"], row["scope"], row["method"], values)


def _study(
    table: dict[str, Any], paper: Fields, sets: Mapping[str, list[str]], rows: list[dict[str, str]]
) -> Study:
    graphs = {name: sets[name] for name in table["sets"]}
    sources = {source for group in graphs.values() for source in group}
    reference = {s: value for s, value in paper.entries("reference", int).items() if s in sources}
    own = {key: value for key, value in table.items() if key not in STUDY_KEYS}
    shared = {"problem": paper.need("problem", str), "graphs": graphs, "reference": reference}
    full = parse_experiment(own | shared, FOLDER)
    claims = [read_claim(each, full, sets) for each in table.get("claims", [])]
    rate, readings = paper.get("rate", float, 0), paper.entries("readings", dict)
    return Study(
        name=table["name"],
        source=table["source"],
        notes=table.get("notes", []),
        full=full,
        quick=_cut(full, table["quick"]),
        claims=claims,
        published=[_figures(row) for row in rows if row["experiment"] == table["name"]],
        elsewhere=[_figures(row) for row in rows if row["experiment"] != table["name"]],
        standard=read_standard(table["standard"], full, sets, rate),
        standards={
            claim.text: read_standard(table["standard"] | claim.standard, full, sets, rate)
            for claim in claims
        },
        confirmations={
            claim.text: read_standard(
                table["standard"] | claim.standard | {"work": 1.0} | claim.confirm, full, sets, rate
            )
            for claim in claims
            if claim.confirm
        },
        readings=[_reading(name, readings[name], sets) for name in table.get("readings", [])],
    )


def _reading(name: str, table: Mapping[str, Any], sets: Mapping[str, list[str]]) -> Reading:
    fields = Fields(table, "meaning", "algorithm", "params", "sets")
    graphs = [graph for each in fields.items("sets", str) for graph in sets[each]]
    meaning, algorithm = fields.need("meaning", str), fields.need("algorithm", str)
    return Reading(name, meaning, algorithm, fields.need("params", dict), graphs)


def _cut(full: Experiment, table: Mapping[str, Any]) -> Experiment:
    """Fewer of the graphs and seeds, and either a smaller budget or a share of each time limit."""
    fields = Fields(table, "graphs", "seeds", "params", "time_share", *ALLOWANCE_KEYS)
    kept = _sources(fields.items("graphs", str)) or full.graphs
    allowance, share = Allowance.read(fields), fields.maybe("time_share", float)
    methods = []
    for method in full.methods:
        limit = method.allowance.time_limit
        own = Allowance(round(limit * share, 3)) if share and limit else method.allowance
        params = {**method.params, **fields.get("params", dict, {})}
        methods.append(
            replace(method, params=params, allowance=allowance if allowance.is_set else own)
        )
    return replace(
        full,
        graphs={source: full.graphs[source] for source in kept},
        seeds=full.seeds[: fields.maybe("seeds", int)],
        methods=tuple(methods),
    )
