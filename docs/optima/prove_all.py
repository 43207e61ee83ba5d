"""Proves each optimum in optima.csv, rechecks its witness, and prints the table of records.md.

Witnesses and the new optima.csv go to the folder given. A second call takes up the cases that are
not yet checked. The optimum only tells the first search when to stop: the proof never sees it.
"""

import argparse
import csv
import os
import sys
from itertools import groupby
from pathlib import Path

import bandwise
from bandwise.families.datasets import HARWELL_BOEING, plain_name

HERE = Path(__file__).parent
SEARCH_EVALUATIONS = 2_000_000_000
Row = dict[str, str]


def read_rows(path: Path) -> dict[tuple[str, str], Row]:
    with path.open(newline="", encoding="utf-8") as file:
        return {(row["problem"], row["graph"]): row for row in csv.DictReader(file)}


def write_rows(path: Path, rows: list[Row]) -> None:
    with path.with_suffix(".part").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
    path.with_suffix(".part").replace(path)


def graph_for(problem: str, name: str, folder: Path | None) -> bandwise.Graph | None:
    """For bw it is the file of that name in the folder, if there is one."""
    if problem != "bw" and name in HARWELL_BOEING:
        return bandwise.load(f"hb:{name}")
    files = sorted(folder.iterdir()) if folder else []
    return next((bandwise.load(file) for file in files if plain_name(file.name) == name), None)


def cpu_seconds() -> float:
    """The SAT solver and its checker run in child processes, so those count too."""
    return sum(os.times()[:4])


def settle(case: Row, graph: bandwise.Graph, folder: Path, seconds: float) -> Row:
    problem, name = case["problem"], case["graph"]
    recorded = HERE.parent / "records" / f"{problem}-{name}.txt"
    start = bandwise.solve(
        graph,
        problem,
        initial=bandwise.load_labels(recorded, graph) if recorded.exists() else None,
        target=int(case["optimum"]),
        max_evals=SEARCH_EVALUATIONS,
    )
    witness, began = folder / f"{problem}-{name}.json", cpu_seconds()
    proof = bandwise.prove(graph, problem, initial=start.labels, time_limit=seconds)
    proved = cpu_seconds()
    proof.save_witness(witness)
    saved = cpu_seconds()
    verdict = bandwise.verify(witness, graph, time_limit=max(seconds, 600))
    standing = str(verdict.standing)
    if not proof.value == proof.bound == int(case["optimum"]):
        standing = f"value {proof.value}, bound {proof.bound}"
    elif verdict.faults or verdict.value != proof.value:
        standing = "failed"
    return case | {
        "argument": proof.evidence.argument,
        "standing": standing,
        "prove_seconds": f"{proved - began:.2f}",
        "verify_seconds": f"{cpu_seconds() - saved:.2f}",
        "witness_bytes": str(witness.stat().st_size),
    }


def table(rows: list[Row]) -> str:
    def kind(row: Row) -> tuple[str, str, str]:
        return row["problem"], row["argument"], row["standing"]

    lines = ["| Problem | Argument | Standing | Graphs and their optima | Prove, s | Check, s |"]
    lines.append("|---|---|---|---|--:|--:|")
    for heading, group in groupby(sorted(rows, key=kind), kind):
        cases = list(group)
        optima = ", ".join(f"{case['graph']} {case['optimum']}" for case in cases)
        times = [
            sum(float(case[f"{step}_seconds"]) for case in cases) for step in ("prove", "verify")
        ]
        lines.append(f"| {' | '.join(heading)} | {optima} | {times[0]:.1f} | {times[1]:.1f} |")
    return "\n".join(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the witnesses and the results")
    parser.add_argument("--graphs", type=Path, help="the folder with the graphs for bw")
    parser.add_argument("--time-limit", type=float, default=300, help="seconds for each proof")
    parser.add_argument("--only", nargs="+", metavar="PROBLEM-GRAPH", help="such as cb-ibm32")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    results = options.folder / "optima.csv"
    done = read_rows(results) if results.exists() else {}
    for key, case in read_rows(HERE / "optima.csv").items():
        wanted = not options.only or "-".join(key) in options.only
        if not wanted or (key in done and done[key]["standing"] == "checked"):
            continue
        if (graph := graph_for(*key, options.graphs)) is None:
            print(*key, "is left out: its file is not in --graphs", file=sys.stderr)
            continue
        done[key] = settle(case, graph, options.folder, options.time_limit)
        print(*done[key].values(), file=sys.stderr)
        write_rows(results, list(done.values()))
    print(table(list(done.values())))
    return not done or any(row["standing"] != "checked" for row in done.values())


if __name__ == "__main__":
    sys.exit(main())
