"""The sentences of a story."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from bandwise import Result
from bandwise.algorithms import all_algorithms
from bandwise.labeling import inverse
from bandwise.problems import PROBLEMS
from bandwise.storage.display import printable
from bandwise.trace import Kind
from bandwise_tools.explain.scenes import BEFORE_ANY_PHASE, Move, Scene

MEASURES = {min: "shortest edge", max: "longest edge", sum: "total length"}
OPENING = ("start", "The search takes its first labeling.")
NAMES_IN_A_MOVE = 16


def count(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun, such as "1 move" or "1,200 moves"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


class Wording:
    """Words for one run. Vertex names in them are printable."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.problem = PROBLEMS[result.problem]
        self.algorithm = all_algorithms()[result.algorithm]
        self.phases = {BEFORE_ANY_PHASE: OPENING, **dict(enumerate(self.algorithm.phases))}
        self.names = [printable(str(name)) for name in result.graph.names]
        self.measure = MEASURES[self.problem.combine]

    def title(self, graph_name: str) -> str:
        problem = self.problem.name.capitalize()
        return f"{problem} of {printable(graph_name)}, by {self.algorithm.name}"

    def introduction(self) -> list[str]:
        graph, problem = self.result.graph, self.problem
        task = (
            f"Put {count(graph.n, 'vertex', 'vertices')} with {count(graph.m, 'edge')} on a "
            f"{'ring' if problem.cyclic else 'line'} so that the {self.measure} is as "
            f"{'long' if problem.maximise else 'short'} as possible."
        )
        if not problem.total:
            task += " The edges of that length are critical: all must change before it improves."
        method = f"{self.algorithm.name}: {self.algorithm.summary.rstrip('.')}."
        defaults = self.algorithm.resolve()
        if changed := [f"{k}={v}" for k, v in self.result.params.items() if v != defaults[k]]:
            method += f" Here with {', '.join(changed)}."
        return [task, method]

    def heading(self, scene: Scene) -> str:
        name, _ = self.phases[scene.phase]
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
        visits = Counter(self.phases[scene.phase][0] for scene in left_out)
        listed = ", ".join(f"{name} x{times:,}" for name, times in visits.items())
        return listed and f"Then, without a new best: {listed}."

    def conclusion(self, scenes: Sequence[Scene]) -> list[str]:
        result = self.result
        verdict = (
            "That is optimal."
            if result.optimal
            else f"The best bound at hand is {result.bound:,}, so it is not proven optimal."
        )
        sentences = [
            f"{self._outcome()} {verdict}",
            f"Best order: {self.order((result.labels - 1).tolist(), result.graph.n)}",
        ]
        entered = {scene.phase for scene in scenes}
        if unseen := [p[0] for i, p in enumerate(self.algorithm.phases) if i not in entered]:
            sentences.append(f"Phases that this run did not enter: {', '.join(unseen)}.")
        return [*sentences, f"Seed {result.seed}, trace hash {result.trace_hash}."]

    def _outcome(self) -> str:
        history = self.result.history
        if not history:
            return f"The search made no labeling; the input's order has value {self.result.value}."
        first, last = history[0], history[-1]
        when = f"at evaluation {last.evaluations:,} of {self.result.evaluations:,}"
        if len(history) == 1:
            return f"The first labeling, {when}, stayed the best: {self.measure} {last.value:,}."
        return f"The {self.measure} went from {first.value:,} to {last.value:,}, {when}."
