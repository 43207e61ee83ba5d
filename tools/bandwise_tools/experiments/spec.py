"""An experiment file, checked."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bandwise import InputError
from bandwise.budget import UNLIMITED
from bandwise.engines.limits import check_whole
from bandwise.engines.searches import choose_engine
from bandwise.problems import Problem, find_problem
from bandwise.rng import MASK
from bandwise_tools.experiments.allowance import ALLOWANCE_KEYS, Allowance
from bandwise_tools.experiments.fields import Fields, checked_value, read_toml, within
from bandwise_tools.experiments.methods import Method, read_methods
from bandwise_tools.experiments.patterns import expand
from bandwise_tools.experiments.published import Published, graphs_with_values, read_published

FORMAT = 1
MAX_SEEDS = 1_000_000
SHARED_KEYS = (
    *("format", "title", "problem", "graphs", "read", "seeds", "engine", "renumber"),
    *("target", "reference", "stop_at_reference", *ALLOWANCE_KEYS),
)
READ_OPTIONS: dict[str, type] = {
    **dict.fromkeys(("format", "delimiter", "comments", "encoding", "names"), str),
    **dict.fromkeys(("drop_zeros", "header", "weighted", "two_mode", "elements"), bool),
    **dict.fromkeys(("add_directions", "count_repeats"), bool),
    "weight_column": str,
    "threshold": float,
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
        engine: That of each algorithm that names none of its own and has a twin.
        renumber: Whether each run gets the graph renumbered from its seed.
    """

    title: str
    problem: Problem
    graphs: Mapping[str, str]
    methods: tuple[Method, ...]
    seeds: tuple[int, ...]
    engine: str
    target: float | None
    reference: Mapping[str, float]
    stop_at_reference: bool
    read: Mapping[str, Any]
    folder: Path
    renumber: bool = False
    published: Published = field(default_factory=dict)

    @property
    def weighted(self) -> bool:
        return _keeps_weights(self.read)


def read_experiment(path: Path) -> Experiment:
    """The experiment in a TOML file."""
    table = read_toml(path)
    with within(path):
        return parse_experiment({"title": path.stem} | table, path.parent)


def parse_experiment(table: Mapping[str, Any], folder: Path) -> Experiment:
    """The experiment in a table. Everything but the graphs' contents is checked here."""
    if table.get("format", FORMAT) != FORMAT:
        raise InputError(f"it has format {table['format']!r}, and this release reads {FORMAT}")
    fields = Fields(table, *SHARED_KEYS, "methods", "published")
    problem = find_problem(fields.need("problem", str))
    graphs = _graphs(fields, folder)
    read, engine = _read_options(fields), fields.get("engine", str, "c")
    weighted = _keeps_weights(read)
    reference = fields.get("reference", dict, {})
    for source, value in reference.items():
        _check_value(f"the reference of {source}", value, 1, weighted)
        if source not in graphs:
            raise InputError(f"reference names {source!r}, which is not among the graphs")
    target, stop = table.get("target"), fields.get("stop_at_reference", bool, False)
    if target is not None:
        _check_value("target", target, 0, weighted)
        if stop:
            raise InputError("give either target or stop_at_reference")
    engine = choose_engine(engine)
    return Experiment(
        title=fields.need("title", str),
        problem=problem,
        graphs=graphs,
        methods=_methods(fields, problem, {*graphs, *graphs.values()}, engine, folder),
        seeds=_seeds(fields),
        engine=engine,
        target=target,
        reference=reference,
        stop_at_reference=stop,
        read=read,
        folder=folder,
        renumber=fields.get("renumber", bool, False),
        published=read_published(fields, folder, graphs),
    )


def _keeps_weights(read: Mapping[str, Any]) -> bool:
    return bool(read.get("weighted")) or "weight_column" in read


def _check_value(what: str, value: object, least: int, weighted: bool) -> None:
    """Only with weights can a value be other than whole."""
    if weighted:
        checked_value(what, value)
    else:
        check_whole(what, value, least, UNLIMITED - 1)


def _graphs(fields: Fields, folder: Path) -> dict[str, str]:
    if isinstance(groups := fields.table.get("graphs"), dict):
        patterns = {group: Fields(groups, *groups).items(group, str) for group in groups}
    elif groups is None:
        patterns = {"": graphs_with_values(fields)}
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


def _methods(
    fields: Fields, problem: Problem, places: set[str], engine: str, folder: Path
) -> tuple[Method, ...]:
    allowance = Allowance.read(fields)
    methods: list[Method] = []
    for number, table in enumerate(fields.items("methods", dict), 1):
        with within(f"method {number}"):
            methods += read_methods(table, problem, allowance, engine, folder)
            if unknown := methods[-1].params_on.keys() - places:
                raise InputError(f"params_on names {min(unknown)!r}, which is no group or graph")
    _check_distinct("method", [method.name for method in methods])
    return tuple(methods)


def _read_options(fields: Fields) -> dict[str, Any]:
    table = fields.get("read", dict, {})
    with within("read"):
        options = Fields(table, *READ_OPTIONS)
        kinds = dict(READ_OPTIONS)
        if type(table.get("weight_column")) is int:
            kinds["weight_column"] = int
        return {key: options.need(key, kinds[key]) for key in table}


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
