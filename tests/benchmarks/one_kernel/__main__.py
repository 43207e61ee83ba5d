"""Times ITPS after each step of docs/one-kernel.md, and prints that page's table.

    python tests/benchmarks/one_kernel [GRAPH ...]

It needs a C compiler, and fails if a step leaves the installed engine's trajectory.
"""

import os
import shlex
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

sys.path.insert(0, str(Path(__file__).parents[2]))

import bandwise
import bandwise_c
from bandwise.algorithms import all_algorithms
from bandwise.engines.differential import first_difference
from bandwise.engines.searches import new_search
from bandwise_tools.speed.tables import table
from standalone import ENGINE, SOURCES, StandaloneSearch, build
from support import job_for

GRAPHS = ["binary-tree:500", "mesh:20x50", "cycle-power:420x9"]
EVALUATIONS = 500_000
REPEATS = 5
STEPS = [
    "Recount every edge",
    "Keep a histogram",
    "Lift u once, and tally in registers",
    "Stop at the first edge over the ceiling",
    "Sieve by spans",
    "Sieve by the floor",
    "Admit by spans",
    "AVX2",
][: None if bandwise_c.vector_path() else -1]
REPLACED = [ENGINE / "src/moves/lifted.c", ENGINE / "src/parts/sieve.c"]


def build_steps(program):
    searches = {"algorithms", "engines"}
    parts = [path for path in SOURCES if searches.isdisjoint(path.relative_to(ENGINE).parts)]
    sources = [*(path for path in parts if path not in REPLACED), Path(__file__).parent / "steps.c"]
    sources += (ENGINE / "src/algorithms/itps").glob("*.c")
    build(shlex.split(os.environ.get("CC", "cc")), program, sources)


def time_steps(program, graph, evaluations=EVALUATIONS):
    """Nanoseconds for an evaluation at each step: the best of the repeats, which take turns."""
    itps, params = all_algorithms()["itps"], {"reading": "authors"}
    job = job_for(itps, graph, "cb", params, max_evals=evaluations, trace_capacity=0)
    expected = new_search(job, "c").run()
    seconds = [[] for _ in STEPS]
    for repeat in range(REPEATS):
        # Step 0 takes longer than all the rest together, so it runs once.
        for step in range(repeat > 0, len(STEPS)):
            command = ["env", f"ONE_KERNEL_STEP={step}", program]
            search = StandaloneSearch(command, job, vector=STEPS[step] == "AVX2")
            if difference := first_difference(expected, search.run()):
                sys.exit(f"step {step} leaves the trajectory: {difference}")
            seconds[step].append(search.seconds)
    return [1e9 * min(times) / expected.evaluations for times in seconds]


def report(graphs, columns):
    def gains(before, after):
        return [column[before] / column[after] for column in columns]

    rows = [["Mean degree", *(f"{graph.degrees.mean():.1f}" for graph in graphs.values()), ""]]
    for step, name in enumerate(STEPS):
        gain = f"{geometric_mean(gains(step - 1, step)):.2f}" if step else ""
        rows.append([f"{step}. {name}", *(f"{column[step]:,.0f}" for column in columns), gain])
    overall = gains(0, -1)
    rows.append(["All steps", *(f"{x:,.0f} times" for x in (*overall, geometric_mean(overall)))])
    return table(["Step", *graphs, "Gain"], rows, text_columns=1)


def main():
    graphs = {name: bandwise.load(name) for name in sys.argv[1:] or GRAPHS}
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "steps")
        build_steps(program)
        print(report(graphs, [time_steps(program, graph) for graph in graphs.values()]))


if __name__ == "__main__":
    main()
