"""The search under groups and fixed ends. Only sliding can keep to them, so every round slides."""

from __future__ import annotations

from bandwise.algorithms.auto.arithmetic import geometric
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.contraction import Contraction
from bandwise.algorithms.auto.fences import Fences
from bandwise.algorithms.auto.multilevel import Plan, multilevel
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.recipes import Phase
from bandwise.algorithms.auto.slide import Heating, slide
from bandwise.algorithms.auto.tuning import Tuning
from bandwise.constraints import FREE, Constraints
from bandwise.labeling import inverse
from bandwise.run import Run

MENU = (Phase.LINE, Phase.GROUPS, Phase.STIR, Phase.SCRATCH, Phase.STIR)


def constrained_search(run: Run, constraints: Constraints, tuning: Tuning) -> None:
    """Play rounds of growing length, from the run's initial labeling, until it is stopped."""
    net, elite = Network.of(run, run.ring, tuning), Champion(run)
    fences = Fences(
        *(x.tolist() for x in (constraints.groups, constraints.first, constraints.last))
    )
    elite.challenge(run.best_labels, run.best_value)
    sweeps, turn = tuning.first_sweeps, 0
    while True:
        phase, turn = MENU[turn], (turn + 1) % len(MENU)
        run.phase(phase)
        net.place(elite.labels)
        _start(net, fences, phase, sweeps)
        champion = Champion(run, elite.view)
        champion.consider(net)
        low = tuning.slide_heat if net.n >= tuning.small else tuning.stir_low
        high = tuning.stir_low if phase is Phase.LINE else tuning.stir_high
        heat = geometric(low, high, run.rng.below(16), 15)
        slide(
            net,
            Heating(2 + sweeps // tuning.sweeps_per_slide, heat, tuning.slide_cooling),
            champion,
        )
        if champion.value <= elite.value:
            elite = champion
        sweeps += 1 + sweeps // (
            tuning.small_growth if net.n < tuning.small else tuning.large_growth
        )


def _start(net: Network, fences: Fences, phase: Phase, sweeps: int) -> None:
    """Leave an order that meets the demands, and the fences up.

    A line round finds a shape without them, which serves if they ask for little. A group round
    contracts within the groups only. A scratch round keeps each group's own order.
    """
    tuning, rng = net.tuning, net.run.rng
    coarsest, cyclic = tuning.coarsest << rng.below(3), bool(rng.below(2)) and net.cyclic
    plan = Plan(sweeps, coarsest, cyclic, sliding=phase is not Phase.LINE)
    net.fences = None if phase is Phase.LINE else fences
    if phase is Phase.SCRATCH:
        _order_whole_groups(net, fences, plan)
    elif phase is not Phase.STIR:
        multilevel(net, plan)
    net.fences = fences
    # The fixed vertices tell the two directions apart.
    tries = []
    for order in net.at.order[::-1], net.at.order[:]:
        net.place(inverse(fences.gathered(order)))
        tries.append((net.value(), net.at.labels))
    net.place(tries[tries[1][0] <= tries[0][0]][1])


def _order_whole_groups(net: Network, fences: Fences, plan: Plan) -> None:
    """Each group becomes one vertex, which is then free unless a fixed vertex holds it."""
    firsts: dict[int, int] = {}
    leaders = [
        v if group == FREE or v in fences.fixed else firsts.setdefault(group, v)
        for v, group in enumerate(fences.groups)
    ]
    level = Contraction(net, leaders, net.cyclic)
    loose, held = fences.contracted(level.groups, level.coarse.n), fences.inner_groups()
    loose.groups = [group if group in held else FREE for group in loose.groups]
    level.coarse.fences = loose
    if level.coarse.edges:
        multilevel(level.coarse, plan, finest=False)
    level.expand()
