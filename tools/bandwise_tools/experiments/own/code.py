"""A Python object named "module:name", with its source where that lies beside the experiment."""

from __future__ import annotations

import ast
import hashlib
import inspect
import os
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Self

from bandwise import Algorithm, InputError
from bandwise.plugins import import_named

# The files through which a worker and the process that hosts the code speak.
QUESTION, ANSWER = "question.pickle", "answer.json"


@dataclass(frozen=True)
class Code:
    """Its `sources` travel with each run: a worker needs no files, and an edit disturbs no run.

    Attributes:
        name: "module:name", to be imported from `home`.
        folder: The experiment's. It is `home` too, unless the name was "path/file.py:name".
    """

    name: str
    folder: Path
    home: Path
    sources: Mapping[str, bytes]

    @classmethod
    def find(cls, name: str, folder: Path) -> Self:
        """The named module, and those that it imports, as far as they are in the folder."""
        module, _, attribute = name.rpartition(":")
        home = folder = Path(os.path.abspath(folder))
        if module.endswith(".py"):
            home, module = (folder / module).parent, Path(module).stem
            name = f"{module}:{attribute}"
        sources: dict[str, bytes] = {}
        wanted = [module.partition(".")[0]]
        while wanted:
            for path in _files_of(wanted.pop(), home):
                if (relative := path.relative_to(home).as_posix()) not in sources:
                    sources[relative] = _read(path)
                    wanted += _imports(sources[relative])
        return cls(name, folder, home, sources)

    @cached_property
    def revision(self) -> str:
        return revision_of(self.sources)

    def place(self, scratch: Path) -> Path:
        """The folder to import from: its own if that holds these very sources, or else a copy."""
        with suppress(OSError):
            if self.home.is_dir() and all(
                (self.home / name).read_bytes() == text for name, text in self.sources.items()
            ):
                return self.home
        copy = scratch / "code"
        copy.mkdir()
        for name, text in self.sources.items():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            (copy / name).write_bytes(text)
        return copy


class Function(Code):
    """Code that is called with the graph and returns labels. Any other `Code` is an `Algorithm`."""

    def check(self, keywords: Collection[str]) -> None:
        """Import it here, so that a misspelt name or argument shows before any run."""
        function = import_named(self.name, self.home)
        if isinstance(function, Algorithm):
            raise InputError(f'{self.name} is an Algorithm, so write algorithm = "{self.name}"')
        if not callable(function):
            raise InputError(f"{self.name} is not a function")
        try:
            with suppress(ValueError):  # a compiled function may have no signature
                inspect.signature(function).bind(**dict.fromkeys(keywords))
        except TypeError as error:
            raise InputError(
                f"{self.name} must take the keywords {', '.join(keywords)}: {error}"
            ) from None


def revision_of(files: Mapping[str, bytes]) -> str:
    """A short name for the files' contents, wherever they lie."""
    digests = sorted(hashlib.sha256(content).digest() for content in files.values())
    return hashlib.sha256(b"".join(digests)).hexdigest()[:16]


def _files_of(module: str, folder: Path) -> list[Path]:
    if not module:
        return []
    paths = [folder / f"{module}.py", *sorted((folder / module).rglob("*.py"))]
    return [path for path in paths if path.is_file()]


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def _imports(source: bytes) -> Iterator[str]:
    """The top-level modules that the source names. Importing it will report any fault in it."""
    with suppress(SyntaxError, ValueError):
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                yield node.module.partition(".")[0]
