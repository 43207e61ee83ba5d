"""Finds the user's own code from text of the form "module:name"."""

from __future__ import annotations

import os
import sys
import traceback
from dataclasses import replace
from functools import reduce
from importlib import import_module, invalidate_caches
from typing import Any

from bandwise.algorithms import find_algorithm
from bandwise.algorithms.spec import Algorithm
from bandwise.errors import InputError
from bandwise.problems import Problem

Folder = str | os.PathLike[str] | None


def resolve_algorithm(given: str | Algorithm, problem: Problem, folder: Folder = None) -> Algorithm:
    """The algorithm that a user typed: a name in the table, or "module:name" for their own.

    An exception in an imported search becomes an `InputError` that names its file and line.
    """
    if isinstance(given, str) and ":" in given:
        given = import_algorithm(given, folder)
    return choose_algorithm(given, problem)


def choose_algorithm(given: str | Algorithm, problem: Problem) -> Algorithm:
    """That algorithm, or the table's of that name, having checked that it solves the problem."""
    if callable(given):
        raise InputError("a search needs its description: give Algorithm(reference=function, ...)")
    if not isinstance(given, Algorithm):
        return find_algorithm(given, problem)
    if problem.key not in given.problems:
        solved = ", ".join(given.problems)
        raise InputError(f"{given.name} does not solve {problem.key}, only {solved}")
    return given


def import_algorithm(text: str, folder: Folder = None) -> Algorithm:
    """The `Algorithm` that "module:name" stands for."""
    found = import_named(text, folder)
    if not isinstance(found, Algorithm):
        raise InputError(f"{text} is a {type(found).__name__}, not a bandwise.Algorithm")

    def explained(function: Any) -> Any:
        def call(*arguments: Any) -> Any:
            try:
                return function(*arguments)
            except (MemoryError, InputError):
                raise
            except (Exception, SystemExit) as error:
                raise InputError(f"{text} failed: {describe_failure(error)}") from error

        return call

    return replace(found, reference=explained(found.reference), settings=explained(found.settings))


def import_named(text: str, folder: Folder = None) -> object:
    """What "module:name" or "path/file.py:name" stands for.

    The module is looked for in `folder`, by default the current one, before the installed ones.
    """
    module_name, _, name = text.rpartition(":")
    home = os.path.abspath(folder or os.curdir)
    if module_name.endswith(".py"):
        home, module_name = os.path.split(os.path.join(home, module_name.removesuffix(".py")))
    if not module_name or module_name.startswith(".") or not name:
        raise InputError(f"{text!r} must have the form module:name")
    module = _import_from(home, module_name)
    try:
        return reduce(getattr, name.split("."), module)
    except AttributeError:
        place = getattr(module, "__file__", None) or module_name
        raise InputError(f"{place} defines no {name!r}") from None


def describe_failure(error: BaseException) -> str:
    """An exception in one line, with the last place in the user's code that it passed."""
    ours = (os.path.dirname(__file__) + os.sep, "<frozen ")
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith(ours)
        and f"{os.sep}importlib{os.sep}" not in frame.filename
    ]
    own = [frame for frame in frames if frame.filename == frames[0].filename]
    place = f" ({own[-1].filename}, line {own[-1].lineno})" if own else ""
    return f"{type(error).__name__}: {error}{place}"


def _import_from(home: str, module_name: str) -> object:
    sys.path.insert(0, home)
    invalidate_caches()
    try:
        return import_module(module_name)
    except (Exception, SystemExit) as error:
        missing = error.name if isinstance(error, ModuleNotFoundError) else None
        if f"{module_name}.".startswith(f"{missing}."):
            raise InputError(f"there is no module {module_name!r} in {home} or installed") from None
        raise InputError(f"cannot import {module_name}: {describe_failure(error)}") from error
    finally:
        # Last, the folder still serves the module's later imports but can shadow none of ours.
        sys.path.remove(home)
        if home not in sys.path:
            sys.path.append(home)
