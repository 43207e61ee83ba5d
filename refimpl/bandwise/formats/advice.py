"""Refusals that offer options, each of which is tried before it is advised."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from bandwise.errors import InputError
from bandwise.formats.options import ReadOptions
from bandwise.graph import Graph, counted

# Some fields of `ReadOptions`, with the values that select one reading.
Choice = Mapping[str, Any]
AS_EDGES: Choice = {"format": "edge-list"}
AS_MATRIX: Choice = {"format": "dense"}
AS_LISTS: Choice = {"format": "adjacency-list"}
ELEMENTS: Choice = {"elements": True}
TWO_MODE: Choice = {"two_mode": True}
_MAX_ADVICE = 3


class DoubtError(InputError):
    """A refusal that one of some choices may lift. `advised` finds out which do."""

    def __init__(self, error: InputError | str, *choices: Choice) -> None:
        self.problem, self.choices = str(error), choices
        super().__init__(f"{error}: try {' or '.join(map(flags, choices))}" if choices else error)


def advised(read: Callable[[ReadOptions], Graph], options: ReadOptions) -> Graph:
    """Return what `read` gives. If it is in doubt, say what each choice that works would give."""
    try:
        return read(options)
    except DoubtError as doubt:
        problem = doubt.problem
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            outcomes = list(_tried(read, options, doubt, {}))
    if advice := [outcome for outcome in outcomes if isinstance(outcome, str)]:
        raise InputError(f"{problem}: {'; '.join(advice[:_MAX_ADVICE])}")
    # A faulty line that every reading meets is the one to mend first.
    faults = set(map(str, outcomes))
    common = faults.pop() if len(faults) == 1 < len(outcomes) else ""
    raise InputError(common if ", line " in common else problem)


def flags(choice: Choice) -> str:
    """Return a choice as the command line spells it."""
    words = []
    for name, value in choice.items():
        words.append(f"--{'no-' * (value is False)}{name.replace('_', '-')}")
        if name in ("delimiter", "comments"):
            words.append(repr(value))
        elif not isinstance(value, bool):
            words.append(",".join(map(str, value)) if name == "columns" else str(value))
    return " ".join(words)


def _tried(
    read: Callable[[ReadOptions], Graph], options: ReadOptions, doubt: DoubtError, made: Choice
) -> Iterator[str | InputError]:
    """A choice may lead to a second doubt, whose choices are then added to it."""
    for choice in doubt.choices:
        if any(getattr(options, name) == value for name, value in choice.items()):
            continue
        try:
            graph = read(chosen := replace(options, **choice))
        except DoubtError as further:
            if not made:
                yield from _tried(read, chosen, further, choice)
        except InputError as error:
            yield error
        else:
            size = f"{counted(graph.n, 'vertex')}, {counted(graph.m, 'edge')}"
            reading = graph.origin.reading or f"it as {graph.origin.format}"
            yield f"{flags({**made, **choice})} reads {reading} ({size})"
