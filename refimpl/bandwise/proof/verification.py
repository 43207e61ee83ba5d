"""Rechecks a saved result from the graph and that file alone. The file may be a stranger's."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from bandwise.bounds import Bound
from bandwise.engines.limits import check_seconds
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.problems import PROBLEMS
from bandwise.proof import witness
from bandwise.proof.afresh import find_witness
from bandwise.proof.checkers.forms import admit
from bandwise.proof.recheck import recheck
from bandwise.proof.refutation import REFUTATION, Refutation
from bandwise.proof.standing import OutOfReachError, Standing
from bandwise.result import Result
from bandwise.sources import Source, load
from bandwise.storage.atomic import FilePath
from bandwise.storage.display import number
from bandwise.storage.documents import check_format
from bandwise.storage.results import other_graph, read_document, stated_fields

DEFAULT_SECONDS = 600.0
REMARKS = {
    Standing.CHECKED: "its witness was checked in exact arithmetic",
    Standing.REPEATED: "the exhaustive search behind it was repeated, in whole numbers",
    Standing.UNFINISHED: "its check did not end within the time limit",
    Standing.FAILED: "its witness does not prove it",
}
PROOF_CHECKED = "the formula was rebuilt from the graph, and dratify checked the SAT solver's proof"
PROOF_UNCHECKED = "the SAT solver refuted it again, but its proof is too large or too slow to check"


@dataclass(frozen=True)
class Verdict:
    """What `verify` found.

    Attributes:
        value: The value of the file's labels on this graph.
        claimed: The value that the file gives.
        bound: The bound that the file gives.
        standing: "checked", "repeated", "unfinished" or "failed", of the bound.
        remark: The standing in words.
        faults: Whatever else the file says that is not so, in words.
    """

    value: float
    claimed: float
    bound: float
    standing: Standing
    remark: str
    faults: tuple[str, ...] = ()

    @property
    def holds(self) -> bool:
        """Whether the value is right, the bound confirmed, and nothing else at fault."""
        confirmed = self.standing in (Standing.CHECKED, Standing.REPEATED)
        return confirmed and self.value == self.claimed and not self.faults


def verify(path: FilePath, graph: Source, *, time_limit: float = DEFAULT_SECONDS) -> Verdict:
    """Recheck all that a saved result claims about its graph.

    Args:
        path: A file from `prove --witness` or `Proof.save_witness`. For any other saved result,
            a witness is looked for, and then checked.
        graph: The graph that was solved, as for `load_result`.
        time_limit: Seconds for the check of the bound.

    Raises:
        InputError: If the file is no result, or does not label this graph's vertices.
    """
    deadline = time.perf_counter() + check_seconds(time_limit)
    document, result, bound = _read(path, graph)
    problem = PROBLEMS[result.problem]
    value = problem.value(result.graph, result.labels)
    if cause := other_graph(document, result.graph):
        standing, remark = Standing.FAILED, f"the file is about another graph: {cause}"
    elif problem.better(value, bound):
        standing, remark = Standing.FAILED, "the file's own labels do better"
    else:
        standing, remark = _check_bound(document, result, deadline)
    return Verdict(value, result.value, bound, standing, remark, tuple(_faults(document, result)))


def saved_refutation(path: FilePath, graph: Source) -> Refutation:
    """The formula and proof in a saved witness, to be written out for an outside checker."""
    document, result, bound = _read(path, graph)
    entry, problem = document.get("witness"), PROBLEMS[result.problem]
    if not isinstance(entry, dict) or entry.get("argument") != REFUTATION:
        raise InputError("the file's bound does not rest on a SAT solver, so it has no formula")
    evidence = admit(result.graph, witness.from_json(entry, bound, result.graph))
    return Refutation.behind(result.graph, problem, evidence)


def _read(path: FilePath, graph: Source) -> tuple[dict[str, Any], Result, float]:
    document, name = read_document(path)
    if not isinstance(graph, Graph):
        graph = load(graph, weighted=document["weighted"])
    result = Result(graph=graph, history=(), **stated_fields(document, graph, name))
    if result.bound is None or not 0 <= result.bound <= sys.float_info.max:
        raise InputError(f"{name} has no bound; `evaluate` rechecks a value alone")
    if not abs(result.value) <= sys.float_info.max:
        raise InputError(f'{name}: "value" is not a finite number')
    if isinstance(document.get("witness"), dict):
        check_format(document["witness"], witness.WITNESS_FORMAT, f"the witness in {name}")
    return document, result, result.bound


def _check_bound(document: dict[str, Any], result: Result, deadline: float) -> tuple[Standing, str]:
    graph, problem, bound = result.graph, PROBLEMS[result.problem], document["bound"]
    try:
        if "witness" in document:
            evidence = witness.from_json(document["witness"], bound, graph)
        else:
            evidence = find_witness(result, deadline)
        if problem.better(evidence.value, bound):
            remark = f"the file has no witness, and only {number(evidence.value)} is found afresh"
            return Standing.UNFINISHED, f"{remark}; `prove --witness FILE` saves one"
        standing = recheck(graph, problem, evidence, result.labels, deadline)
    except InputError as error:
        lead = REMARKS[Standing.FAILED] if "witness" in document else "no witness can be found"
        return Standing.FAILED, f"{lead}: {error}"
    except OutOfReachError as error:
        return Standing.UNFINISHED, str(error)
    except MemoryError:
        return Standing.UNFINISHED, "its check ran out of memory"
    return standing, _remark(evidence, standing)


def _remark(evidence: Bound, standing: Standing) -> str:
    by_solver = {Standing.CHECKED: PROOF_CHECKED, Standing.REPEATED: PROOF_UNCHECKED}
    return (REMARKS | by_solver if evidence.argument == REFUTATION else REMARKS)[standing]


def _faults(document: dict[str, Any], result: Result) -> Iterator[str]:
    """The claims besides value and bound, which must follow from those two."""
    meet = "meet" if result.optimal else "differ"
    if document.get("optimal", result.optimal) != result.optimal:
        yield f'"optimal" is {str(document["optimal"]).lower()}, but value and bound {meet}'
    if result.stopped_by == "optimal" and not result.optimal:
        yield '"stopped_by" is "optimal", but value and bound differ'
    if result.constraints and (fault := result.constraints.fault(result.order)):
        yield f"the labels break the file's own constraints, since {fault}"
    before = result.value_before
    if before != before or PROBLEMS[result.problem].better(before, document["bound"]):
        yield '"value_before" is beyond the bound'
