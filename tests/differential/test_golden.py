"""Released trajectories stay as they are. A change to one is a documented correction.

`python tests/differential/test_golden.py NAME` writes the file for a new algorithm.
"""

import json
import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parents[1]))

from bandwise.algorithms import all_algorithms
from bandwise.engines.searches import new_search
from support import job_for, random_graph

GOLDEN = Path(__file__).parent / "golden"
RUNS = [(12, 20, 20_000), (60, 150, 1_000_000), (300, 2400, 1_000_000)]
# Our own searches may improve between releases.
PINNED = [name for name in all_algorithms() if name not in ("auto", "bnb")]


def trajectories(name, params=None):
    row = all_algorithms()[name]
    found = {}
    for problem in row.problems:
        for n, m, max_evals in RUNS:
            graph = random_graph(n, m, seed=n)
            job = job_for(
                row, graph, problem, params=params, seed=1, max_evals=max_evals, trace_capacity=0
            )
            outcome = new_search(job, "c").run()
            found[f"{problem} n={n}"] = f"{outcome.trace_hash:016x} value={outcome.value}"
    return found


@pytest.mark.parametrize("name", PINNED)
def test_trajectory_is_the_released_one(name):
    assert trajectories(name) == json.loads((GOLDEN / f"{name}.json").read_text())


def test_the_authors_reading_of_itps_is_the_released_one():
    expected = json.loads((GOLDEN / "itps-authors.json").read_text())
    assert trajectories("itps", {"reading": "authors"}) == expected


if __name__ == "__main__":
    GOLDEN.mkdir(exist_ok=True)
    text = json.dumps(trajectories(sys.argv[1]), indent=2)
    (GOLDEN / f"{sys.argv[1]}.json").write_text(text + "\n")
