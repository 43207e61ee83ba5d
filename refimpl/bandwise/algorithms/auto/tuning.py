"""Every tuned constant of `auto`, with its range and meaning. `tuning.h` lists the same names.

Three values, as in 1/2/3, are for the shortest edge, the longest edge and the total, which the
profile shares. A *sweep* is one proposed swap for each vertex, and the unit of a round's effort. A
*heat* is in thousandths: of the goal, or for a total of the mean edge length. A round draws its
heat from `_low` to `_high`.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from bandwise.algorithms.parameters import Parameter

_TABLE = """
# The schedule
tiny              200         0 9999   Vertices up to which fresh starts and repair pay most
small             2000        1 99999  Vertices below which there is time for swaps and every recipe
dense_degree      32          1 9999   Mean degree from which a network may be dense
dense_part        8           1 99     A dense network also has one in so many of all possible edges
first_work        40000       1 999999 Proposed swaps in the race's first round, about
first_sweeps      32          4 256    Least sweeps of that round
quick_work        2200000     1 9999999 Sweeps times n + m there, for a large graph with short edges
quick_sweeps      6/12/6      1 256    Least sweeps of that round
quick_growth      3           2 9      Its race multiplies the sweeps by this, any other by 2
race_sweeps       512         8 4096   Sweeps of the race's last round
opener_part       4           1 99     Openers get one part in so many of the first round's sweeps
scout_stage       3           0 99     In this stage a large graph's racers get several tries
scout_work        40000       1 999999 Vertices in all those tries together
most_scouts       6           1 99     Most such tries
scout_reach       4           1 99     No more tries for a recipe one part in so many behind
ring_handicap     32          1 999    A ring leads the race only if one part in so many ahead
tiny_growth       48          1 999    On a tiny graph rounds grow by one part in so many
small_growth      16          1 999    The same on a small graph
large_growth      3           1 999    The same on a large graph
most_splits       1/8/8       1 99     Every other cycle splits a round into so many short ones
stale_cycles      3           1 99     A tiny graph's elite is dropped after so many idle cycles
near              16          1 999    A recipe behind by one part in so many rests every other turn
far               4           1 999    A recipe behind by one part in so many gets the long rest
long_rest         4           1 99     It then plays in one cycle of so many

# Reductions
piece_part        64          4 999    Components below one part in so many share a piece
twin_shrink       85          0 99     Twins are merged if at most so many hundredths remain
dense_row         999/10/10   1 999    A dense row has more edges than so many roots of n

# Starts and refiners
least_waves       2           1 99     Waves that are tried in any case
most_waves        24          1 99     And at most so many
idle_waves        8           1 99     Or until so many in a row bring no gain
wave_reach        110         0 999    If one is no wider than so many hundredths of the best value
far_wave          96          0 100    A wave is taken to be flat after so many hundredths of n
start_work        200000      1 999999 Vertices and edges in all level starts of a round together
most_starts       8           1 99     Most level starts in a round
rim_searches      3           1 9      Breadth-first searches that lead to a component's rim
hope              125         0 200    The race's least goal, in hundredths of n / colours
lead              10          0 50     A goal beats the best value by up to so many hundredths
goal_cold         10          1 999    The heat at which repair does better than more cooling
frozen            77          1 999    The temperature, in 256ths, that lets hardly any loss pass
melt_low          100         1 9999   Heat for random labels
melt_high         200         1 9999   Heat for random labels
melt_lead         20          0 50     The lead of their goal
warm_low          10/10/100   1 9999   Heat for warming the elite by swaps
warm_high         100/100/1000 1 9999  Heat for warming the elite by swaps
warm_flow_low     30/30/500   1 9999   First step for warming it by flow
warm_flow_high    200/200/3000 1 9999  First step for warming it by flow
warm_flows        4           1 99     Steps of that flow for each sweep
settle_low        5/5/20      1 9999   Heat for a new shape on a small graph
settle_high       60/60/300   1 9999   Heat for a new shape on a small graph
even_low          10          1 9999   Heat that evens colours out without melting their order
even_high         30          1 9999   Heat that evens colours out without melting their order
even_lead         3           0 50     The lead of that goal
even_promise      92          0 100    Its least, in hundredths of what the colouring promises
finish_from       16          0 999    On a large graph, the last refiner gets at least this
finish_part       1/272/160   1 9999   In so many of its sweeps, and one more for each sweep
prune_part        2           1 99     Edges too light ever to cost best / this are set aside

# Annealing
anneal_rest       8           1 64     Strain at rest, for each unit of strength
anneal_most       32          1 999    Most strain, as a multiple of that
anneal_rise       8           1 99     Strain rises by one part in so many, and falls twice as fast
stage_sweeps      4           1 99     Most sweeps at one temperature
least_stages      32          1 999    A stage is shortened to give this many
jumps             4/2/2       0 14     Swaps in 16 that jump: anywhere, or beside a neighbour
goal_stride       64          1 999    The goal moves by one part in so many
missing_part      5           1 99     A steered goal lets one edge in so many miss it

# Multilevel
level_part        4           1 99     An annealed level gets one part in so many of its sweeps
level_growth      114/114/135 100 400  A level's effort, in hundredths of that of the next finer
level_cost        85          1 200    It grows less if the work would pass so many hundredths
least_growth      70          50 100   But to no less than so many hundredths
coarsest          16          2 999    Contraction ends at 1, 2 or 4 times so many vertices
least_shrink      90          50 99    It also ends if it keeps more hundredths than this
large_vertex      150         100 999  A vertex of so many hundredths of the mean size seeks no mate
largest_group     400         0 9999   A vertex joins a group up to so many hundredths of that mean
join_degree       0/32/0      0 999    And only through a member with more edges than this
thin_from         20000       1 9999999 A level with so many edges or more may be thinned out
thin_share        80          0 100    It is if it keeps more than so many hundredths of them
thin_degree       8           1 999    Only edges between vertices with more than so many may go
shape_size        128         1 999    A level this small fixes the shape, so several are tried
shape_tries       4           1 99     So many
shape_length      10          1 99     A level's mean length counts as at most n / this
level_heat        300         1 9999   Heat for a level that is annealed
level_cooling     3           1 99     It falls by this factor
level_goal        150         0 999    Its first goal, in hundredths of the mean length
flow_from         150/150/36  2 9999   Levels of this size and more are refined by flow
level_flows       2           1 99     Steps of that flow for each sweep
group_heat        300         1 9999   Heat for a level that slides, as for slide_heat
group_cooling     6           1 99     It falls by this factor
group_part        16          1 99     It gets one sweep of sliding for so many

# Flow
coarse_first      500/500/900 1 9999  First step on a coarse level, in thousandths of mean length
coarse_last       115/115/330 1 9999   Last step there
fine_first        160/160/700 1 9999   First step on the finest level
fine_last         2/2/15      1 9999   Last step there
momentum          145/145/128 0 255    256ths of its last move that a vertex repeats
momentum_gain     8           0 99     And so many more for each doubling of the steps
most_momentum     208         0 255    But no more than these
drive             175/175/380 1 999    256ths of a step that a typical pull moves a typical vertex
most_push         70/70/1024  1 1024   16ths of a step that no pull exceeds
noise             190/190/210 0 256    256ths of a step over which the noise is spread
mobility          8           1 8      A small vertex moves farther by up to this factor
hub_forces        12/12/4     1 99     A vertex with more strength than so many forces is slowed
ramp              26/26/17    1 999    Tenths of a step over which an edge's pull builds up
overstretch       14/14/1     1 16     And it goes on growing for so many times that
slack_tension     320         0 999    The pull of an edge that just meets the goal
flow_rest         28/28/16    1 99     Strain at rest
flow_most         1500        99 2048  Most strain
flow_rise         42          0 255    256ths by which strain rises or falls in a step
first_misses      200         1 999    Thousandths of the edges that may miss the goal at first
flow_stride       19          1 999    The goal moves by one part in so many
coarse_misses     7           1 99     Edges that may miss at last, in roots of m; 1 if not coarse
slots             12/12/24    1 99     Wishes are told apart to one part in so many of a step

# Sliding
sweeps_per_slide  6           1 99     Sweeps of swaps that count as one of sliding
slide_heat        5           1 9999   Thousandths of a vertex's share of the cost at stake
stir_low          20          1 9999   The same for a hot start
stir_high         600         1 9999   The same for a hot start
slide_cooling     32          1 999    The heat falls by up to this factor
frozen_part       8           1 99     One more sweep in so many is made at the end, frozen
reach             160         1 9999   Vertices that a block may pass
reach_per_member  12          0 99     And so many more for each of its own
slack             8           0 999    It looks no farther once it costs so many forces too much
block_passes      2           0 9      Passes over blocks in a sweep
block_degree      32          1 999    They skip a sweep for each so much of the mean degree
block_stretch     3           1 9      A block is up to so many times the scale of its pass
block_part        8           1 99     That scale is at most one part in so many of the vertices

# The profile
sloan_growth      64          1 999    Most weight of the front's growth in a start from Sloan
sloan_distance    4           1 99     The weight of the distance there
least_passes      4           1 99     Passes of a front over the order, in a round
sweeps_per_pass   8           1 999    And one more for so many sweeps
most_passes       64          1 999    But no more than these
whole_passes      4           0 99     The first so many renumber the whole order at once
windowed          75          0 100    Of the others, so many in 100 go window by window
least_window      2           1 99     A window has at least so many mean fronts
growth_low        50          1 9999   A front's growth by 1 weighs so many hundredths of its mean
growth_high       3200        1 99999  A front's growth by 1 weighs so many hundredths of its mean
sweeps_per_glide  8           1 999    Sweeps of swaps that count as one of gliding
glide_low         250         1 9999   Heat for gliding, in thousandths of the mean front
glide_high        4000        1 99999  Heat for gliding, in thousandths of the mean front
glide_cold        64          1 999    Its last temperature, in 256ths
glide_cooling     256         1 99999  The first is at most so many 256ths higher for each sweep
glide_reach       200         1 9999   Vertices that a gliding one may pass
glide_fronts      2           0 99     And so many mean fronts more
glide_slack       4           0 99     It gives up at a loss of so many times the temperature
glide_margin      4           0 99     With this much added to the temperature

# Repair
swaps_per_repair  72          1 999    Proposed swaps that count as one step
small_repairs     1/2/2       1 99     A small graph gets so many times that
large_repairs     1/5/5       1 99     A large one so many
tiny_polish       6           1 99     Polishing a tiny graph gets so many times more
polish            2           1 99     Polishing any other so many
repair_rest       4           1 16     Most strain at rest, that of the strongest edge
repair_most       1000        1 2000   Most strain, as a multiple of that at rest
window            128         2 128    Labels tried round each of two centres
tabu              3           1 99     Most steps for which a moved vertex stays put
hub               256         0 9999   An end with so many more edges than the other seldom moves
toll_part         3           1 99     A miss costs a toll of the value over this
toll_rounds       4           1 99     Except in one round of so many
toll_rise         64          1 999    Under a toll, strain rises by one part in so many
free_rise         8           1 999    Without one, by one in so many
toll_halving      50          1 9999   Strains are halved after rising by so many hundredths each
free_halving      800         1 9999   The same without a toll
easy_part         64          1 999    The stride doubles if a goal took at most m / this steps
hard_part         8           1 999    It halves once a goal has taken m / this
stride_part       8           1 999    It is at most one part in so many of the value

# Colourings
easy_rung         3           0 5      The rung above k colours that takes little search
slack_rungs       4           1 99     A round that gains no rung draws one of so many
colour_work       80          1 999    What colouring may spend for each swap that follows
large_colour_part 4           1 99     A large graph gets one part in so many of that
step_work         32          1 999    A step costs this much, and 1 for each colour
free_failures     3           1 99     After f failures a rung is tried with chance this / (f + 1)
brief_sweeps      4           0 99     The first search for a clique in a grown colouring's way
few_clashes       8           0 99     So many clashes are never hopeless
steps_per_clash   4           0 99     Steps for each clash and sweep
trial_steps       8           0 99     Steps for each edge after which a search may give up
hopeless          24          1 999    It does if more than one edge in so many clashes
colour_halving    32          1 999    Strains are halved after rising by so much each
evening_passes    3           0 9      Passes that even out the colours' sizes
echo_degree       32          0 999    Growth looks past neighbours up to this degree

# Lattices
lattice_work      4000000     1 9999999 Vertices and edges in all trials together
least_lattices    8           1 999    Fewest trials
most_lattices     600/16/16   1 999    Most trials
root_work         1000000     1 9999999 Cubed degrees spent in choosing a root
most_roots        64          1 999    Most vertices tried as that root
seeds             4           1 9      Roots from which growth may stall before it is given up
doubts            8           1 99     Turns after which a vertex in doubt waits for a neighbour
spare_cells       4           1 9      Most cells of the product for each vertex
settling_passes   16          0 99     Passes that move guessed vertices to better cells
"""


class Constant(NamedTuple):
    name: str
    values: tuple[int, ...]
    low: int
    high: int
    meaning: str


def _constant(name: str, values: str, low: str, high: str, meaning: str) -> Constant:
    each = tuple(map(int, values.split("/")))
    each = each * 3 if len(each) == 1 else each
    return Constant(name, (*each, each[2]), int(low), int(high), meaning)


CONSTANTS = tuple(
    _constant(*row.split(maxsplit=4)) for row in _TABLE.splitlines() if row and row[0] != "#"
)
PARAMETERS = tuple(
    Parameter(name, values[1], meaning, low=low, high=high)
    for name, values, low, high, meaning in CONSTANTS
)


def columns(chosen: Mapping[str, int]) -> tuple[tuple[int, ...], ...]:
    """The constants for each objective. One that the user chose holds for all."""
    rows = ([chosen.get(each.name, value) for value in each.values] for each in CONSTANTS)
    return tuple(zip(*rows, strict=True))


class Tuning:
    """One column of the table, by name."""

    def __init__(self, column: Sequence[int]) -> None:
        vars(self).update(zip((each.name for each in CONSTANTS), column, strict=True))

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> int: ...
