"""Hands a `Result` to the user: the summary or JSON, the files, and the exit status.

A command makes an `Answer`, calls `prepare` before its search and `deliver` after it.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from bandwise import Graph, InputError, Result
from bandwise.formats.meshes.files import MeshFile
from bandwise.plotting import check_plot_path, plot
from bandwise.storage.atomic import check_writable
from bandwise.storage.display import SHOWN_VERTICES
from bandwise.storage.matrices import check_matrix_path, check_reordered, is_table, save_reordered
from bandwise.storage.meshes import check_mesh, is_mesh_path, save_mesh
from bandwise.storage.results import check_result_path
from bandwise_tools import signals
from bandwise_tools.cli.graph_options import GraphInput
from bandwise_tools.cli.status import Status
from bandwise_tools.terminal import complain, print_table

OutputOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Save the result (.json), vertex and label (.csv, .tsv) or one label per line (.txt)."
        " May be repeated.",
    ),
]
PlotOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--plot", metavar="FILE", help="Draw the answer: .png, .svg or .pdf. May be repeated."
    ),
]
ReorderedOption = Annotated[
    Path | None,
    typer.Option(
        "--reordered",
        metavar="FILE",
        help="Write the reordered matrix: .mtx, .npz, or .csv or .tsv with the names. Or write a"
        " renumbered mesh: .msh, .vtk, .vtu, .inp and others.",
    ),
]


@dataclass
class Answer:
    """What the user asked to get back. `replayable` says that the command takes --max-evals."""

    as_json: bool = False
    output: Sequence[Path] | None = None
    plot: Sequence[Path] | None = None
    reordered: Path | None = None
    trace: Path | None = None
    replayable: bool = False
    _matrix: Any = field(default=None, init=False)
    _mesh: MeshFile | None = field(default=None, init=False)

    def prepare(
        self, source: GraphInput, *own_files: Path | None, groups: str | None = None
    ) -> Graph:
        """Refuse any file that could not be written after the search, then load the graph.

        `own_files` are those that the command will write itself, and `groups` one that it reads.
        """
        self._check_paths({source.name: "the input graph", groups: "the groups"}, own_files)
        graph = source.load()
        if self.reordered and is_mesh_path(self.reordered):
            if (mesh := source.mesh()) is None:
                raise InputError(f"cannot write {self.reordered}: {source.name} is no mesh file")
            check_mesh(mesh, self.reordered)
            self._mesh = mesh
        elif self.reordered:
            check_reordered(graph, self.reordered)
            try:
                self._matrix = source.matrix(gaps=is_table(self.reordered))
            except InputError as error:
                complain("note", f"{self.reordered} will hold the adjacency matrix ({error})")
        return graph

    def deliver(
        self,
        result: Result,
        rows: Sequence[tuple[str, str]] = (),
        fields: Mapping[str, object] | None = None,
        more: Sequence[Callable[[], object]] = (),
    ) -> None:
        """Save and print the result, with a command's own summary `rows` and JSON `fields`.

        `more` write the command's own files. Each step that fails is reported, and does not keep
        the others from running. After Ctrl-C it exits with 130.
        """
        # A second Ctrl-C must not lose what the first was meant to keep.
        with signals.ignored():
            failures = attempt([partial(result.save, path) for path in self.output or ()])
        steps: list[Callable[[], object]] = [partial(self._print, result, rows, fields or {})]
        if self.reordered and self._mesh:
            steps.append(partial(save_mesh, self._mesh, result.order, self.reordered))
        elif self.reordered:
            steps.append(
                partial(save_reordered, self._matrix, result.graph, result.order, self.reordered)
            )
        if self.trace:
            steps.append(partial(_save_trace, result, self.trace))
        steps += [*more, *(partial(plot, result, path=path) for path in self.plot or ())]
        conclude([*failures, *attempt(steps)], result.stopped_by)

    def _check_paths(
        self, inputs: Mapping[str | None, str], own_files: Sequence[Path | None]
    ) -> None:
        for path in self.output or ():
            check_result_path(path)
        if self.reordered and not is_mesh_path(self.reordered):
            check_matrix_path(self.reordered)
        for path in self.plot or ():
            check_plot_path(path)
        paths = [*(self.output or ()), self.trace, self.reordered, *(self.plot or ()), *own_files]
        check_destinations(paths, inputs)

    def _print(
        self, result: Result, rows: Sequence[tuple[str, str]], fields: Mapping[str, object]
    ) -> None:
        try:
            if self.as_json:
                sys.stdout.writelines(result.json_chunks(**fields))
            else:
                print_table([*_summary(result), *rows, *self._hints(result)])
            sys.stdout.flush()
        except BrokenPipeError:
            raise
        except OSError as error:
            raise InputError(f"cannot write to standard output: {error.strerror}") from None

    def _hints(self, result: Result) -> Iterator[tuple[str, str]]:
        if self.replayable and result.stopped_by in ("time", "interrupt"):
            alone = " --workers 1" if result.total_evaluations > result.evaluations else ""
            yield "replay", f"--seed {result.seed} --max-evals {result.evaluations}{alone}"
        if self.reordered and result.problem == "cb":
            yield "band", "wraps round into the corners; for a banded solver, solve bw"
        if not self.output and result.graph.n > SHOWN_VERTICES:
            yield "labels", "not saved; add --output FILE or --json"


def check_destinations(paths: Sequence[Path | None], inputs: Mapping[str | None, str]) -> None:
    """Refuse a file that cannot be written, or that is another one or a described input."""
    taken = {os.path.realpath(name): what for name, what in inputs.items() if name}
    for path in filter(None, paths):
        check_writable(path)
        if (real := os.path.realpath(path)) in taken:
            raise InputError(f"cannot write {path}: it is also {taken[real]}")
        taken[real] = "another output"


def conclude(failures: Sequence[Exception], stopped_by: str) -> None:
    """Leave with the exit status that the failed steps, or Ctrl-C, call for."""
    # A closed pipe ends the command silently, so it must not hide a file left unwritten.
    if not all(isinstance(failure, BrokenPipeError) for failure in failures):
        raise typer.Exit(Status.BAD_INPUT)
    if failures:
        raise failures[0]
    if stopped_by == "interrupt":
        raise typer.Exit(Status.INTERRUPTED)


def _summary(result: Result) -> list[tuple[str, str]]:
    rows, origin = result.summary(), result.graph.origin
    if origin.format != "family":
        rows.insert(1, ("read as", ": ".join(filter(None, [origin.format, origin.reading]))))
    return rows


def _save_trace(result: Result, path: Path) -> None:
    result.save_trace(path)
    if result.trace is not None and not result.trace.complete:
        complain("note", f"{path} holds only the start of the run; --max-evals makes a run shorter")


def attempt(steps: Sequence[Callable[[], object]]) -> list[Exception]:
    """Run every step. Report each failure at once, but for a closed pipe, and return them all."""
    failures: list[Exception] = []
    for step in steps:
        try:
            step()
        except (InputError, OSError, MemoryError) as error:
            failures.append(error)
            if not isinstance(error, BrokenPipeError):
                complain("error", str(error) or "out of memory while writing an output")
    return failures
