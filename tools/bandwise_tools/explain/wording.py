"""The sentences of a story."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from string import ascii_uppercase

import numpy as np

from bandwise import Algorithm, Graph, Result
from bandwise.labeling import inverse
from bandwise.plotting.style import short_number
from bandwise.problems import PROBLEMS, Objective
from bandwise.storage.display import printable
from bandwise.trace import Kind
from bandwise_tools.explain.scenes import BEFORE_ANY_PHASE, Move, Scene

MEASURES = {
    Objective.SHORTEST: "shortest edge",
    Objective.LONGEST: "longest edge",
    Objective.TOTAL: "total length",
    Objective.ENVELOPE: "profile",
}
WEIGHTED_MEASURES = {Objective.LONGEST: "largest cost", Objective.TOTAL: "total cost"}
OPENING = ("start", "The search takes its first labeling.")
ONLY_PHASE = ("search", "The algorithm names no phases.")
NAMES_IN_A_MOVE = 16


def count(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun, such as "1 move" or "1,200 moves"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def letters(index: int) -> str:
    """A, B, ..., Z, AA, AB and so on, as a spreadsheet names its columns."""
    before, last = divmod(index, len(ascii_uppercase))
    return (letters(before - 1) if before else "") + ascii_uppercase[last]


def _is_generated(graph: Graph) -> bool:
    """A family's vertices have numbers for names, which a reader would take for labels."""
    return graph.origin.format == "family"


class Wording:
    """Words for one run. The user's own text in them is printable."""

    def __init__(self, result: Result, algorithm: Algorithm) -> None:
        graph = result.graph
        self.result, self.algorithm = result, algorithm
        self.problem = PROBLEMS[result.problem]
        self.weighted = graph.weights is not None
        self.measure = (WEIGHTED_MEASURES if self.weighted else MEASURES)[self.problem.objective]
        names = map(letters, range(graph.n)) if _is_generated(graph) else map(str, graph.names)
        self.names = [printable(name) for name in names]

    def phase(self, number: int) -> tuple[str, str]:
        """The name and the explanation of a phase."""
        phases = self.algorithm.phases
        if number == BEFORE_ANY_PHASE:
            return OPENING if phases else ONLY_PHASE
        if not 0 <= number < len(phases):
            return f"phase {number}", "The algorithm does not describe this phase."
        return printable(phases[number][0]), printable(phases[number][1])

    def title(self, graph_name: str) -> str:
        problem = ("weighted " * self.weighted + self.problem.name).capitalize()
        return printable(f"{problem} of {graph_name}, by {self.algorithm.name}")

    def introduction(self) -> list[str]:
        return [self._task(), printable(self._method())]

    def _task(self) -> str:
        graph, problem = self.result.graph, self.problem
        wanted = "long" if problem.maximise else "low" if self.weighted else "short"
        if envelope := problem.objective is Objective.ENVELOPE:
            wanted = "small"
        task = (
            f"Put {count(graph.n, 'vertex', 'vertices')} with {count(graph.m, 'edge')} on a "
            f"{'ring' if problem.cyclic else 'line'} so that the {self.measure} is as {wanted} as "
            "possible."
        )
        if self.weighted:
            task += " An edge costs its weight times its length."
        if envelope:
            task += " It adds up each vertex's longest edge back to a lower label."
        if problem.bottleneck:
            edges = "costliest edges" if self.weighted else "edges of that length"
            task += f" The {edges} are critical: all must change before it improves."
        if _is_generated(graph) and graph.n > 1:
            task += (
                f" The vertices 1 to {graph.n} are called A to {self.names[-1]} here, "
                "to tell them from the labels."
            )
        return task

    def _method(self) -> str:
        name, summary = self.algorithm.name, self.algorithm.summary.rstrip(".")
        method = f"{name}: {summary}." if summary else f"The algorithm is {name}."
        defaults = self.algorithm.resolve()
        if changed := [f"{k}={v}" for k, v in self.result.params.items() if v != defaults.get(k)]:
            method += f" Here with {', '.join(changed)}."
        return method

    def heading(self, scene: Scene) -> str:
        name, _ = self.phase(scene.phase)
        visit = f", visit {scene.visit:,}" if scene.visit > 1 else ""
        work = f"{count(scene.evaluations, 'evaluation')}, {count(len(scene.moves), 'move')}"
        return f"{name[:1].upper()}{name[1:]}{visit} ({work})"

    def action(self, move: Move) -> str:
        kind, a, b, *_ = move.event
        labels, before = move.labels, move.before or move.labels
        if kind == Kind.SWAP:
            return (
                f"swap vertices {self.names[a]} and {self.names[b]} "
                f"(labels {before[a] + 1} and {before[b] + 1})"
            )
        if kind == Kind.SHIFT:
            return (
                f"shift vertex {self.names[a]} from label {before[a] + 1} to {labels[a] + 1}, "
                f"past {count(abs(b), 'other')}"
            )
        if move.seen_at is not None:
            return f"go back to a labeling from evaluation {move.seen_at:,}"
        return f"{'take' if move.before else 'start from'} the order {self.order(labels)}"

    def order(self, labels: Sequence[int], most: int = NAMES_IN_A_MOVE) -> str:
        names = [self.names[v] for v in inverse(labels)]
        separator = ", " if any(" " in name for name in names) else " "
        return separator.join(names if len(names) <= most else [*names[: most - 2], "..."])

    def gap(self, left_out: Sequence[Scene]) -> str:
        visits = Counter(self.phase(scene.phase)[0] for scene in left_out)
        listed = ", ".join(f"{name} x{times:,}" for name, times in visits.items())
        return listed and f"Then, without a new best: {listed}."

    def conclusion(self, scenes: Sequence[Scene]) -> list[str]:
        result = self.result
        sentences = [
            f"{self._outcome(scenes)} {self._verdict()}",
            f"Best order: {self.order((result.labels - 1).tolist(), result.graph.n)}",
        ]
        bests = [move.labels for scene in scenes for move in scene.moves if move.best]
        if bests and list(bests[-1]) == (result.graph.n - result.labels).tolist():
            sentences.append("That is the search's best reversed, which has a smaller profile.")
        entered = {scene.phase for scene in scenes}
        if unseen := [self.phase(i)[0] for i in range(len(result.phases)) if i not in entered]:
            sentences.append(f"Phases that this run did not enter: {', '.join(unseen)}.")
        return [*sentences, f"Seed {result.seed}, trace hash {result.trace_hash}."]

    def _verdict(self) -> str:
        result = self.result
        if not result.optimal:
            bound = short_number(result.bound or 0)
            return f"The best bound at hand is {bound}, so it is not proven optimal."
        carried_on = result.history and result.stopped_by == "evaluations"
        if carried_on and self.algorithm.always_stops_at_bound:
            return "That is optimal. The run went on only to show how the search works."
        return "That is optimal."

    def _outcome(self, scenes: Sequence[Scene]) -> str:
        # With rounded weights the result's history is only a sample, but the trace is whole.
        bests = [move for scene in scenes for move in scene.moves if move.best]
        if not bests:
            value = short_number(self.result.value)
            return f"The search made no labeling; the input's order has value {value}."
        began, ended = (
            short_number(self.problem.value(self.result.graph, np.array(list(move.labels))))
            for move in (bests[0], bests[-1])
        )
        when = f"at evaluation {bests[-1].event.evaluations:,} of {self.result.evaluations:,}"
        if len(bests) == 1:
            return f"The first labeling, {when}, stayed the best: {self.measure} {ended}."
        return f"The {self.measure} went from {began} to {ended}, {when}."
