"""Rechecks a saved result from the graph and that file alone."""

from __future__ import annotations

import time
from dataclasses import dataclass
from math import inf
from typing import Any

from bandwise.bounds import Bound, find_bounds
from bandwise.engines.limits import check_seconds
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.problems import PROBLEMS, Problem
from bandwise.proof import witness
from bandwise.proof.recheck import Standing, recheck
from bandwise.proof.sums import EXHAUSTION
from bandwise.sources import Source, load
from bandwise.storage.atomic import FilePath
from bandwise.storage.display import number
from bandwise.storage.documents import check_format
from bandwise.storage.labelings import labels_from_json
from bandwise.storage.results import read_document

DEFAULT_SECONDS = 600.0
REMARKS = {
    Standing.CHECKED: "its witness was checked in exact arithmetic",
    Standing.REPEATED: "the exhaustive search behind it was repeated, in whole numbers",
    Standing.TRUSTED: "the SAT solver is being trusted; `prove --dimacs FILE` writes its formula "
    "for another solver to check",
    Standing.UNFINISHED: "the search behind it could not be repeated within the limit",
    Standing.FAILED: "its witness does not prove it",
}
# What a check raises when the parts of a witness are missing, or of the wrong kind or size.
MALFORMED = (AttributeError, LookupError, ValueError, TypeError, ArithmeticError)


@dataclass(frozen=True)
class Verdict:
    """What `verify` found.

    Attributes:
        value: The value of the file's labels on this graph.
        claimed: The value that the file gives.
        bound: The bound that the file gives.
        standing: "checked", "repeated", "trusted", "unfinished" or "failed", of the bound.
        remark: The standing in words.
    """

    value: float
    claimed: float
    bound: float
    standing: Standing
    remark: str

    @property
    def holds(self) -> bool:
        """Whether the value is right and the bound confirmed, or left to the SAT solver's word."""
        confirmed = self.standing not in (Standing.FAILED, Standing.UNFINISHED)
        return confirmed and self.value == self.claimed


def verify(path: FilePath, graph: Source, *, time_limit: float = DEFAULT_SECONDS) -> Verdict:
    """Recheck the value and the bound of a saved result.

    Args:
        path: A file from `prove --witness` or `Proof.save_witness`. For any other saved result,
            the bounds of `solve` are worked out again and checked.
        graph: The graph that was solved, as for `load_result`.
        time_limit: Seconds for repeating an exhaustive search.

    Raises:
        InputError: If the file is no result, or does not label this graph's vertices.
    """
    deadline = time.perf_counter() + check_seconds(time_limit)
    document, name = read_document(path)
    if not isinstance(graph, Graph):
        graph = load(graph, weighted=document["weighted"])
    if document["weighted"] != (graph.weights is not None):
        found, read = ("with", "without") if document["weighted"] else ("without", "with")
        raise InputError(f"{name} is a result {found} weights, but the graph was read {read} them")
    if document["bound"] is None or not 0 <= document["bound"] < inf:
        raise InputError(f"{name} has no bound; `evaluate` rechecks a value alone")
    if isinstance(document.get("witness"), dict):
        check_format(document["witness"], witness.WITNESS_FORMAT, f"the witness in {name}")
    problem, labels = PROBLEMS[document["problem"]], labels_from_json(document, graph, name)
    value, bound = problem.value(graph, labels), document["bound"]

    def verdict(standing: Standing, remark: str) -> Verdict:
        return Verdict(value, document["value"], bound, standing, remark)

    if problem.better(value, bound):
        return verdict(Standing.FAILED, "the file's own labels do better")
    try:
        evidence = _evidence(document, graph, problem)
        if problem.better(evidence.value, bound):
            remark = f"the file has no witness, and only {number(evidence.value)} is found afresh"
            return verdict(Standing.UNFINISHED, f"{remark}; `prove --witness FILE` saves one")
        standing = recheck(graph, problem, evidence, labels, deadline)
    except InputError as error:
        return verdict(Standing.FAILED, f"{REMARKS[Standing.FAILED]}: {error}")
    except MALFORMED as error:
        return verdict(Standing.FAILED, f"its witness is malformed ({error!r})")
    return verdict(standing, REMARKS[standing])


def _evidence(document: dict[str, Any], graph: Graph, problem: Problem) -> Bound:
    if "witness" in document:
        return witness.from_json(document["witness"], document["bound"])
    afresh = find_bounds(graph, problem.key, inf)[0]
    if document["algorithm"] == "bnb" and problem.better(afresh.value, document["bound"]):
        return Bound(document["bound"], EXHAUSTION, "")
    return afresh
