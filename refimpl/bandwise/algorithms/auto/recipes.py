"""The recipes, as a table. A round follows one row: its start, then its refiners in turn."""

from __future__ import annotations

from collections.abc import Iterable
from enum import IntEnum, IntFlag
from typing import NamedTuple

from bandwise.algorithms.auto.network import Network
from bandwise.problems import Objective


class Phase(IntEnum):
    """A recipe's name, and its number in a trace."""

    LINE, RING, LEVELS, SCRATCH, REHEAT, POLISH, COLOURS, CLASSES, LATTICE, STARTS = range(10)
    GROUPS, RING_GROUPS, STIR, PLANES, SLOAN = range(10, 15)


PHASES = {
    Phase.LINE: ("line round", "Find a new shape on a line, then refine it."),
    Phase.RING: ("ring round", "Find a new shape for a coarse graph on the ring, then refine it."),
    Phase.LEVELS: ("level round", "Build labelings from breadth-first levels."),
    Phase.SCRATCH: ("scratch round", "Anneal random labels from a high temperature."),
    Phase.REHEAT: ("reheat round", "Warm the best labeling up and cool it again."),
    Phase.POLISH: (
        "polish round",
        "Repair the best labeling's worst edges, or for the profile renumber it by a front.",
    ),
    Phase.COLOURS: ("colour round", "Colour the graph round a small ring, and spread the colours."),
    Phase.CLASSES: (
        "class round",
        "Grow a colouring from one vertex, and list its colours.",
    ),
    Phase.LATTICE: ("lattice round", "If the graph is nearly a product, follow its axes."),
    Phase.STARTS: ("starts", "Try the input's own order and the textbook orderings."),
    Phase.GROUPS: ("group round", "Order groups of vertices on a line by sliding, then open them."),
    Phase.RING_GROUPS: ("ring group round", "Order groups round the ring, then open them."),
    Phase.STIR: ("stir round", "Slide the best labeling's vertices, starting hot."),
    Phase.PLANES: ("plane round", "Look for flat cross-sections, and list them one after another."),
    Phase.SLOAN: ("Sloan round", "Take Sloan's order with new weights, then refine it."),
}


class Role(IntEnum):
    """When a recipe plays. All but the openers also take turns after the race."""

    OPENER, RACER, OTHER = range(3)


class Trait(IntFlag):
    """What a network must be for a recipe to play."""

    ANY = 0
    CYCLIC = 1
    SPARSE = 2
    ROUGH = 4
    """Dense, or with uneven weights. Flow rounds weights off and visits every edge at each step."""


class Start(IntEnum):
    ELITE, RANDOM, LEVELS, LATTICE, CLASSES, COLOURS = range(6)
    LINE, RING, GROUPS, RING_GROUPS, PLANES, SLOAN = range(6, 12)


class Refiner(IntEnum):
    NONE, MELT, WARM, SETTLE, EVEN_OUT, REPAIR, SLIDE, STIR, FRONTS, GLIDE = range(10)


class Recipe(NamedTuple):
    objective: Objective
    phase: Phase
    role: Role
    needs: Trait
    start: Start
    first: Refiner = Refiner.NONE
    second: Refiner = Refiner.NONE

    @property
    def refiners(self) -> list[Refiner]:
        return [each for each in (self.first, self.second) if each]


_TABLE = """
shortest  levels       opener  any            levels
shortest  lattice      opener  any            lattice      repair
shortest  polish       other   any            elite        repair
shortest  reheat       other   any            elite        warm repair
shortest  colours      racer   any            colours      even_out repair
shortest  scratch      racer   any            random       melt repair
shortest  classes      racer   any            classes      repair

longest   levels       opener  any            levels
longest   lattice      opener  sparse         lattice      repair
longest   planes       opener  sparse         planes       repair
longest   polish       other   any            elite        repair
longest   reheat       other   any            elite        warm repair
longest   scratch      other   any            random       melt repair
longest   ring_groups  other   rough+cyclic   ring_groups  repair
longest   groups       other   rough          groups       settle repair
longest   ring         racer   cyclic         ring         settle repair
longest   line         racer   any            line         settle repair

total     levels       opener  sparse         levels       slide
total     lattice      opener  sparse         lattice      slide
total     reheat       other   sparse         elite        warm slide
total     stir         other   rough          elite        stir
total     scratch      other   any            random       stir
total     ring         racer   sparse+cyclic  ring         settle slide
total     line         racer   sparse         line         settle slide
total     ring_groups  racer   rough+cyclic   ring_groups  stir
total     groups       racer   rough          groups       stir

envelope  polish       other   any            elite        fronts
envelope  reheat       other   any            elite        glide
envelope  sloan        other   any            sloan        fronts glide
envelope  line         racer   any            line         fronts glide
"""


def _recipe(objective: str, phase: str, role: str, needs: str, start: str, *rest: str) -> Recipe:
    traits = Trait(sum(Trait[each] for each in needs.split("+")))
    refiners = (Refiner[each] for each in rest)
    return Recipe(Objective[objective], Phase[phase], Role[role], traits, Start[start], *refiners)


RECIPES = tuple(_recipe(*row.upper().split()) for row in _TABLE.splitlines() if row)


def menu_for(net: Network, recipes: Iterable[Recipe]) -> dict[Phase, Recipe]:
    """The rows that suit the network and its problem, in the table's order."""
    tuning, arcs = net.tuning, 2 * len(net.edges)
    dense = arcs >= tuning.dense_degree * net.n and tuning.dense_part * arcs >= net.n**2
    traits = Trait.ROUGH if dense else Trait.SPARSE
    if not net.even:
        traits |= Trait.ROUGH
    if net.cyclic:
        traits |= Trait.CYCLIC
    objective = net.run.problem.objective
    return {row.phase: row for row in recipes if row.objective is objective and row.needs in traits}
