"""The table of algorithms. The command line, tests and benchmarks all read it."""

from __future__ import annotations

from importlib import import_module

from bandwise.algorithms.spec import Algorithm
from bandwise.errors import InputError
from bandwise.problems import Problem

DEFAULT_ALGORITHM = "auto"

# Each name, and the module here whose `ALGORITHM` describes it. A run imports only its own.
TABLE = {
    "auto": "auto",
    "bnb": "bnb",
    # The five papers.
    "habc": "habc",
    "ima": "ima",
    "itps": "itps",
    "ma": "ma",
    "vns": "vns",
    # What they compare against.
    "grasp-pr": "grasp_pr",
    "gvns": "gvns",
    "maamp": "maamp",
    "macab": "macab",
    "mach": "mach",
    "rcm": "rcm",
    "sa": "sa",
    "sloan": "sloan",
    "tscb": "tscb",
}


def all_algorithms() -> dict[str, Algorithm]:
    """Every algorithm, by name."""
    return {name: _described(name) for name in TABLE}


def find_algorithm(name: str, problem: Problem) -> Algorithm:
    """The named algorithm, having checked that it solves the problem."""
    algorithm = _described(str(name).lower()) if str(name).lower() in TABLE else None
    if algorithm is not None and problem.key in algorithm.problems:
        return algorithm
    fitting = [row.name for row in all_algorithms().values() if problem.key in row.problems]
    fault = f"{name} does not solve {problem.key}" if algorithm else f"unknown algorithm {name!r}"
    raise InputError(f"{fault}; for {problem.key} choose from {', '.join(fitting)}")


def _described(name: str) -> Algorithm:
    algorithm: Algorithm = import_module(f"{__name__}.{TABLE[name]}").ALGORITHM
    return algorithm
