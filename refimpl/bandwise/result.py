"""What `solve` and `prove` return."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.constraints import Constraints
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.job import Improvement
from bandwise.sources import Source, load
from bandwise.storage.atomic import FilePath
from bandwise.storage.display import SHOWN_VERTICES, setback, summary_html, summary_rows
from bandwise.storage.documents import format_for
from bandwise.storage.fingerprints import fingerprint
from bandwise.storage.groups import constraint_fields, constraint_rows
from bandwise.storage.reordering import Axes, reorder
from bandwise.storage.results import (
    json_chunks,
    labels_by_text,
    read_document,
    result_fields,
    save_result,
)
from bandwise.storage.traces import save_trace
from bandwise.trace import Trace
from bandwise.version import __version__


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """A labeling, its value, and all that is needed to repeat the run.

    Attributes:
        graph: The graph that was labelled.
        problem: "bw", "profile", "minla", "cb", "cbs", "ab" or "cab".
        algorithm: The algorithm's name.
        params: Every parameter of the algorithm, defaults included.
        engine: The engine that ran, "c" or "python".
        seed: The seed that found the labeling; with several workers, the winner's.
        labels: `labels[v]` is the label, 1..n, of vertex index v.
        value: The objective, recomputed from the labels. Like every value here it is an int, or
            with weights a float in their units.
        value_before: The objective of the warm start, or else of the input's own order, with any
            groups gathered and ends fixed.
        bound: No labeling has a better value than this.
        evaluations: The winner's work. As `max_evals`, with `seed`, it replays the run.
        total_evaluations: The work of all workers together. Under `max_evals`, no worker counts
            beyond the evaluations at which one reached the target or ended an exact search.
        seconds: Time taken, bounds included and reading the graph not.
        seconds_to_best: Time until the value was first reached.
        stopped_by: "time", "evaluations", "target", "optimal", "stagnation", "interrupt" or
            "finished"; from `prove`, also "size" or "failure"; and "checkpoint" if it was saved
            while the search went on.
        trace_hash: The trajectory's hash, as 16 hexadecimal digits.
        history: Each improvement of the best value; where weights had to be rounded, a sample.
        trace: The events, if they were asked for.
        version: The release of bandwise that ran the search.
        renumbered: Whether the search was given the graph with its vertices shuffled.
        phases: Name and explanation of each of the algorithm's phases, as the trace numbers them.
        fallback: Why the reference engine ran in place of the C engine, if it did.
        constraints: What `groups`, `first` and `last` asked for, if anything;
            `constraints.by_name(graph.names)` gives those keywords back.
    """

    graph: Graph
    problem: str
    algorithm: str
    params: Mapping[str, Any]
    engine: str
    seed: int
    labels: NDArray[np.int64]
    value: float
    value_before: float
    bound: float | None
    evaluations: int
    total_evaluations: int
    seconds: float
    seconds_to_best: float
    stopped_by: str
    trace_hash: str
    history: tuple[Improvement, ...]
    trace: Trace | None = None
    version: str = __version__
    renumbered: bool = False
    phases: tuple[tuple[str, str], ...] = ()
    fallback: str = ""
    constraints: Constraints | None = None

    @property
    def weighted(self) -> bool:
        """Whether each edge counts as its weight times its length."""
        return self.graph.weights is not None

    @property
    def optimal(self) -> bool:
        """Whether the value is proven to be the best possible."""
        return self.value == self.bound

    @cached_property
    def order(self) -> NDArray[np.int64]:
        """Vertex indices by position, so that `A[order][:, order]` is the reordered matrix."""
        order = np.empty_like(self.labels)
        order[self.labels - 1] = np.arange(len(order))
        return order

    @cached_property
    def mapping(self) -> dict[Hashable, int]:
        """The label of each vertex, by the caller's name for it."""
        return dict(zip(self.graph.names, self.labels.tolist(), strict=True))

    def apply(self, matrix: Any, axes: Axes | None = None, *, inverse: bool = False) -> Any:
        """A copy of a matrix, a vector, an array or a mesh, in the new order.

        An n-by-n matrix becomes `A[order][:, order]`, and of a two-mode table both the rows and
        the columns are ordered. A vector, or an array of n rows, becomes `x[order]`. A
        `meshio.Mesh` has its nodes renumbered, and keeps its cells, data and sets.

        A SciPy sparse matrix stays sparse and keeps its values. It keeps its format too, except
        that DIA and BSR, whose structure a reordering destroys, become CSR. A pandas frame or
        Series goes by its labels, whatever the order of its rows and columns.

        Args:
            matrix: What to reorder. It is not changed.
            axes: The axis or axes to reorder. An array of three or more dimensions needs them.
            inverse: Go from the new order back to the graph's own, by position.

        Raises:
            InputError: If the argument does not have the graph's size, or its labels.
        """
        return reorder(matrix, self.graph, self.order, axes, inverse)

    def save(self, path: FilePath) -> None:
        """Write the file that `--output` writes, whole or not at all.

        The extension decides: `.json` holds the whole result, `.csv` and `.tsv` each vertex with
        its label, and `.txt` one label per line. `load_labels` reads them all.
        """
        save_result(self._saved_facts(), self.graph.names, self.labels, path)

    def save_trace(self, path: FilePath) -> None:
        """Write the file that `--trace` writes. It needs `solve(..., trace=True)`."""
        if self.trace is None:
            raise InputError("this result kept no events; call solve with trace=True")
        save_trace(self.trace, self.to_dict(), [name for name, _ in self.phases], path)

    def to_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return {**self._saved_facts(), "labels": labels_by_text(self.graph.names, self.labels)}

    def json_chunks(self, **more: object) -> Iterator[str]:
        """`to_dict` with any more fields as a line of JSON, in pieces that need little memory."""
        return json_chunks({**self._saved_facts(), **more}, self.graph.names, self.labels)

    def summary(self) -> list[tuple[str, str]]:
        """What the command line prints: headings, each with its line of plain text."""
        first = [self.graph.names[v] for v in self.order[:SHOWN_VERTICES].tolist()]
        rows = summary_rows(self._facts(), first, self.fallback)
        return [*rows, *constraint_rows(self.constraints, self.graph.names)]

    def _saved_facts(self) -> dict[str, Any]:
        demands = constraint_fields(self.constraints, self.graph.names)
        return {**self._facts(), **demands, "fingerprint": fingerprint(self.graph)}

    def _facts(self) -> dict[str, Any]:
        return {
            "format": format_for(self.weighted),
            "version": self.version,
            "problem": self.problem,
            "algorithm": self.algorithm,
            "params": dict(self.params),
            "engine": self.engine,
            "seed": self.seed,
            "n": self.graph.n,
            "m": self.graph.m,
            "weighted": self.weighted,
            "renumbered": self.renumbered,
            "value": self.value,
            "value_before": self.value_before,
            "bound": self.bound,
            "optimal": self.optimal,
            "evaluations": self.evaluations,
            "total_evaluations": self.total_evaluations,
            "seconds": self.seconds,
            "seconds_to_best": self.seconds_to_best,
            "stopped_by": self.stopped_by,
            "trace_hash": self.trace_hash,
        }

    def __repr__(self) -> str:
        worse = setback(self._facts())
        return (
            f"Result(problem={self.problem!r}, value={self.value}, bound={self.bound}, "
            f"algorithm={self.algorithm!r}, stopped_by={self.stopped_by!r}"
            + (", weighted=True" if self.weighted else "")
            + (f", engine={self.engine!r}" if self.fallback else "")
            + (f"; {worse}, {self.value_before})" if worse else ")")
        )

    def _repr_html_(self) -> str:
        return summary_html(self.summary())


def load_result(path: FilePath, graph: Source) -> Result:
    """Read a result that was saved as JSON. The file holds no edges, history or trace.

    Args:
        path: A file from `--output`, `--json` or `Result.save`.
        graph: The graph that was solved: a `Graph`, or anything that `load` takes. A weighted
            result has it read with its weights; for other reading options, `load` it yourself.

    Raises:
        InputError: If the file is no result, or not one for this graph.
    """
    document, name = read_document(path)
    loaded = graph if isinstance(graph, Graph) else load(graph, weighted=document["weighted"])
    return Result(graph=loaded, history=(), **result_fields(document, loaded, name))
