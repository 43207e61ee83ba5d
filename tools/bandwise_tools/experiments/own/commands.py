"""An outside program: its arguments, the graph file that it gets, and the labeling it prints."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bandwise import Graph, InputError, load_labels
from bandwise.graph import Origin
from bandwise.storage.graphs import DEFAULT_FORMAT, WRITERS, format_for, graph_chunks
from bandwise_tools.experiments.fields import Fields
from bandwise_tools.experiments.own import keeper
from bandwise_tools.experiments.own.code import revision_of
from bandwise_tools.experiments.own.process import RunFailure, Spent, run_program

COMMAND_KEYS = ("command", "graph_format", "prints")
PLACEHOLDERS = ("graph", "problem", "seed", "time_limit")
# Other braces, as in a program for awk, stay as they are.
PLACEHOLDER = re.compile(r"(?<!\$)\{([A-Za-z_]\w*)\}")
PRINTS = ("labels", "labels-from-0", "order", "order-from-0")
SCRIPTS = (".py", ".sh", ".jl", ".r", ".m", ".pl", ".rb", ".js", ".jar")
METIS = "metis"


@dataclass(frozen=True)
class Command:
    """`revision` stands for the program's file, and for any script among its arguments."""

    words: tuple[str, ...]
    graph_format: str
    prints: str
    folder: Path
    revision: str

    @classmethod
    def read(cls, fields: Fields, folder: Path, parameters: Collection[str]) -> Command:
        if isinstance(fields.table["command"], str):
            raise InputError('no shell splits a command, so write a list: ["prog", "{graph}"]')
        words, folder = tuple(fields.items("command", str)), folder.absolute()
        if not words or not words[0]:
            raise InputError("command must begin with a program")
        used = {name for word in words for name in PLACEHOLDER.findall(word)}
        if unused := set(parameters) - used:
            raise InputError(f"the command has no {{{min(unused)}}} to take that parameter")
        for word in words:
            found = PLACEHOLDER.fullmatch(word.partition("=")[2] if word[:1] == "-" else word)
            if found and found[1] not in (*PLACEHOLDERS, *parameters):
                known = ", ".join(f"{{{name}}}" for name in (*PLACEHOLDERS, *parameters))
                raise InputError(f"unknown placeholder {found[0]}; choose from {known}")
        prints = fields.get("prints", str, PRINTS[0])
        if prints not in PRINTS:
            raise InputError(f"prints must be one of {', '.join(PRINTS)}, not {prints!r}")
        scripts = [folder / word for word in words[1:] if word.lower().endswith(SCRIPTS)]
        paths = [path for path in (folder / words[0], *scripts) if os.path.isfile(path)]
        revision = revision_of({str(p): p.read_bytes() for p in paths if os.access(p, os.R_OK)})
        return cls(words, _graph_format(fields), prints, folder, revision)

    @property
    def name(self) -> str:
        """The program, or the script that it runs."""
        scripts = [word for word in self.words if word.lower().endswith(SCRIPTS)]
        return Path([*scripts, self.words[0]][0]).name

    def check(self, graph: Graph) -> None:
        if graph.weights is not None and self.graph_format not in (DEFAULT_FORMAT, METIS):
            raise InputError(f"a weighted graph needs graph_format {DEFAULT_FORMAT} or {METIS}")

    def run(
        self, graph: Graph, values: Mapping[str, str], time_limit: float | None, scratch: Path
    ) -> tuple[NDArray[np.int64], Spent]:
        """The labels that the program prints. `values` fill its placeholders."""
        if not self.folder.is_dir():
            raise RunFailure(f"the worker has no folder {self.folder} to run the command in")
        # The file's name and title say nothing about the graph.
        suffix = ".graph" if self.graph_format == METIS else WRITERS[self.graph_format].suffixes[0]
        path = scratch / f"graph{suffix}"
        with path.open("w", encoding="ascii", newline="\n") as file:
            file.writelines(_chunks(graph, self.graph_format))
        filled = {**values, "graph": str(path)}
        program, *arguments = (
            PLACEHOLDER.sub(lambda found: filled.get(found[1], found[0]), word)
            for word in self.words
        )
        spent = run_program(
            [self._locate(program), *arguments],
            scratch=scratch,
            cwd=self.folder,
            time_limit=time_limit,
            vertices=graph.n,
            stdin=path,
        )
        try:
            return self._labels(scratch / keeper.STDOUT, graph), spent
        except InputError as error:
            reason = str(error).replace(str(scratch / keeper.STDOUT), "its output")
            raise RunFailure(f"it printed no labeling: {reason}") from None

    def _locate(self, program: str) -> str:
        """A bare name is looked for on the PATH, and then in the folder."""
        if not os.path.dirname(program) and (found := shutil.which(program)):
            return os.path.abspath(found)
        path = self.folder / os.path.expanduser(program)
        return str(path) if os.path.exists(path) else program

    def _labels(self, output: Path, graph: Graph) -> NDArray[np.int64]:
        if self.prints == "labels":
            numbered = Graph(graph.offsets, graph.neighbours, range(1, graph.n + 1), Origin())
            try:
                return load_labels(output, numbered)
            except InputError:
                if _permutation(output, graph.n, 0) is not None:
                    raise InputError(
                        'the numbers run from 0; set prints = "labels-from-0" or "order-from-0"'
                    ) from None
                raise
        first = 0 if self.prints.endswith("-from-0") else 1
        if (numbers := _permutation(output, graph.n, first)) is None:
            raise InputError(f"it is not the numbers {first} to {first + graph.n - 1}, once each")
        return np.argsort(numbers) + 1 if self.prints.startswith("order") else numbers - first + 1


def _permutation(output: Path, n: int, first: int) -> NDArray[np.int64] | None:
    words = re.findall(rb"[^\s,\[\]]+", output.read_bytes())
    if len(words) != n or not all(word.isdigit() and len(word) < 18 for word in words):
        return None
    numbers = np.array([int(word) for word in words], dtype=np.int64)
    return numbers if np.array_equal(np.sort(numbers), np.arange(first, first + n)) else None


def _graph_format(fields: Fields) -> str:
    name = fields.get("graph_format", str, DEFAULT_FORMAT)
    try:
        return METIS if name.lower() in (METIS, "chaco") else format_for(name, None)
    except InputError:
        choices = ", ".join(dict.fromkeys([*WRITERS, METIS]))
        raise InputError(f"graph_format must be one of {choices}, not {name!r}") from None


def _chunks(graph: Graph, format_name: str) -> Iterator[str]:
    if format_name == METIS:
        yield from _metis(graph)
    elif graph.weights is None:
        yield from graph_chunks(graph, format_name, "graph")
    else:
        yield f"%%MatrixMarket matrix coordinate real symmetric\n{graph.n} {graph.n} {graph.m}\n"
        for (u, v), weight in zip(graph.edges.tolist(), graph.weights.tolist(), strict=True):
            yield f"{v + 1} {u + 1} {weight!r}\n"


def _metis(graph: Graph) -> Iterator[str]:
    weighted = graph.weights is not None
    yield f"{graph.n} {graph.m}{' 1' if weighted else ''}\n"
    matrix = graph.to_scipy(weighted=True).sorted_indices()
    for v in range(graph.n):
        row = slice(matrix.indptr[v], matrix.indptr[v + 1])
        entries = zip(matrix.indices[row].tolist(), matrix.data[row].tolist(), strict=True)
        yield (
            " ".join(
                f"{u + 1} {w}".removesuffix(".0") if weighted else str(u + 1) for u, w in entries
            )
            + "\n"
        )
