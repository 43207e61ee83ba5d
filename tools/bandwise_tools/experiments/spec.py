"""An experiment file, checked."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bandwise import InputError
from bandwise.engines.budget import UNLIMITED
from bandwise.engines.limits import check_whole
from bandwise.engines.searches import choose_engine
from bandwise.problems import Problem, find_problem
from bandwise.rng import MASK
from bandwise_tools.experiments.fields import Fields, read_toml, within
from bandwise_tools.experiments.methods import ALLOWANCE_KEYS, Allowance, Method, read_methods
from bandwise_tools.experiments.patterns import expand

FORMAT = 1
MAX_SEEDS = 1_000_000
SHARED_KEYS = (
    *("format", "title", "problem", "graphs", "read", "seeds", "engine"),
    *("target", "reference", "stop_at_reference", *ALLOWANCE_KEYS),
)
READ_OPTIONS: dict[str, type] = {
    **dict.fromkeys(("format", "delimiter", "encoding"), str),
    **dict.fromkeys(("drop_zeros", "header"), bool),
    "columns": list,
    "graph_number": int,
}


@dataclass(frozen=True)
class Experiment:
    """Every method is run on every graph with every seed.

    Attributes:
        graphs: Each graph's source, and its group ("" if there are no groups).
        reference: An optimum, record or bound by source, to measure deviations from.
        read: Keyword arguments of `bandwise.load`, for the files.
        folder: What relative paths start from.
    """

    title: str
    problem: Problem
    graphs: Mapping[str, str]
    methods: tuple[Method, ...]
    seeds: tuple[int, ...]
    engine: str
    target: int | None
    reference: Mapping[str, int]
    stop_at_reference: bool
    read: Mapping[str, Any]
    folder: Path


def read_experiment(path: Path) -> Experiment:
    """The experiment in a TOML file."""
    table = read_toml(path)
    with within(path):
        return parse_experiment({"title": path.stem} | table, path.parent)


def parse_experiment(table: Mapping[str, Any], folder: Path) -> Experiment:
    """The experiment in a table. Everything but the graphs' contents is checked here."""
    if table.get("format", FORMAT) != FORMAT:
        raise InputError(f"it has format {table['format']!r}, and this release reads {FORMAT}")
    fields = Fields(table, *SHARED_KEYS, "methods")
    problem = find_problem(fields.need("problem", str))
    graphs = _graphs(fields, folder)
    reference = fields.entries("reference", int)
    for source, value in reference.items():
        check_whole(f"the reference of {source}", value, 1, UNLIMITED - 1)
        if source not in graphs:
            raise InputError(f"reference names {source!r}, which is not among the graphs")
    target, stop = fields.maybe("target", int), fields.get("stop_at_reference", bool, False)
    if target is not None:
        check_whole("target", target, 0, UNLIMITED - 1)
        if stop:
            raise InputError("give either target or stop_at_reference")
    return Experiment(
        title=fields.need("title", str),
        problem=problem,
        graphs=graphs,
        methods=_methods(fields, problem, {*graphs, *graphs.values()}),
        seeds=_seeds(fields),
        engine=choose_engine(fields.get("engine", str, "c")),
        target=target,
        reference=reference,
        stop_at_reference=stop,
        read=_read_options(fields),
        folder=folder,
    )


def _graphs(fields: Fields, folder: Path) -> dict[str, str]:
    if isinstance(groups := fields.table.get("graphs"), dict):
        patterns = {group: Fields(groups, *groups).items(group, str) for group in groups}
    else:
        patterns = {"": fields.items("graphs", str)}
    pairs = [
        (source, group)
        for group in patterns
        for pattern in patterns[group]
        for source in expand(pattern, folder)
    ]
    _check_distinct("graph", [source for source, _ in pairs])
    return dict(pairs)


def _methods(fields: Fields, problem: Problem, places: set[str]) -> tuple[Method, ...]:
    allowance = Allowance.read(fields)
    methods: list[Method] = []
    for number, table in enumerate(fields.items("methods", dict), 1):
        with within(f"method {number}"):
            methods += read_methods(table, problem, allowance)
            if unknown := methods[-1].params_on.keys() - places:
                raise InputError(f"params_on names {min(unknown)!r}, which is no group or graph")
    _check_distinct("method", [method.name for method in methods])
    return tuple(methods)


def _read_options(fields: Fields) -> dict[str, Any]:
    table = fields.get("read", dict, {})
    with within("read"):
        options = Fields(table, *READ_OPTIONS)
        return {key: options.need(key, READ_OPTIONS[key]) for key in table}


def _seeds(fields: Fields) -> tuple[int, ...]:
    if not isinstance(fields.table.get("seeds"), list):
        return tuple(range(check_whole("seeds", fields.get("seeds", int, 1), 1, MAX_SEEDS)))
    seeds = [check_whole("a seed", seed, 0, MASK) for seed in fields.items("seeds", int)]
    _check_distinct("seed", seeds)
    return tuple(seeds)


def _check_distinct(what: str, items: Iterable[Hashable]) -> None:
    commonest = Counter(items).most_common(1)
    if not commonest:
        raise InputError(f"it needs at least one {what}")
    if commonest[0][1] > 1:
        hint = "; give each its own name" if what == "method" else ""
        raise InputError(f"the {what} {commonest[0][0]!r} is listed twice{hint}")
