"""The tables that explain where our figures miss the papers', from the standard runs."""

from collections.abc import Sequence
from statistics import fmean

from verdict_tables import markdown, stored

from bandwise.families import known_optimum
from bandwise_tools.papers.catalogue import read_paper

NOT_RUN = "The runs for this table are not complete."
BUS_GRAPHS = ("hb:494_bus", "hb:662_bus", "hb:685_bus", "hb:can_445")


def values(name: str, **wanted: str) -> dict[str, list[int]]:
    """Each graph's values, from the rows whose columns start with the wanted texts.

    Runs that were to stop at another value than the paper's reference are left out.
    """
    studies = read_paper(name.removesuffix("-confirm")).studies
    usual = {g: str(value) for study in studies for g, value in study.full.reference.items()}
    return {
        row["Graph"]: [int(value) for value in row["Values"].split()]
        for row in stored(name, "graphs")
        if all(row[column].startswith(text) for column, text in wanted.items())
        and row["Target"] == usual.get(row["Graph"], row["Target"])
    }


def published_means(paper: str, table: str, method: str) -> dict[str, float]:
    rows = (row for study in read_paper(paper).studies for row in study.published)
    return {r.scope: r.values["mean"] for r in rows if (r.table, r.method) == (table, method)}


def macab_on_cycles() -> str:
    rows = []
    for method in ("HABC", "MACAB"):
        runs = values("habc", Reading="default", Method=method, Graph="cycle:")
        if len(runs) < 24:
            return NOT_RUN
        shares: tuple[list[float], list[float]] = [], []
        for graph, found in runs.items():
            optimum = known_optimum(graph, "cab") or 1
            shares[int(graph.partition(":")[2]) % 2].append(100 * fmean(found) / optimum)
        rows.append([method, *(f"{fmean(each):.1f}%" for each in shares)])
    return markdown(["Mean share of the optimum", "Even cycles", "Odd cycles"], rows)


def ma_by_budget() -> str:
    theirs, rows = published_means("ma", "Table 3", "MA-10"), []
    for limit in ("40,000,000", "400,000,000"):
        runs = values("ma", Reading="default", Method="MA-10", Limit=limit)
        if runs.keys() != theirs.keys():
            return NOT_RUN
        gaps = [100 * (fmean(runs[graph]) / mean - 1) for graph, mean in theirs.items()]
        rows.append([limit, f"{fmean(gaps):+.1f}%", sum(gap > 2 for gap in gaps)])
    columns = ["Evaluations", "MA-10's mean above the published one", "Graphs over 2% above, of 25"]
    return markdown(columns, rows)


def itps_by_preset() -> str:
    theirs = published_means("itps", "Table 10", "ITPS")
    runs = [
        values("itps", Experiment="comparison", Reading=reading, Method="ITPS", Limit="240,")
        for reading in ("default", "literal")
    ]
    if not all(graph in each for each in runs for graph in BUS_GRAPHS):
        return NOT_RUN
    columns = ["Graph", "Published mean", "Runs with `standard`", "Runs with `harwell-boeing`"]
    return markdown(columns, _beside(BUS_GRAPHS, theirs, runs))


def itps_without_shift() -> str:
    graphs, rows = ("hb:can_445", "hb:dwt_592"), []
    for method, name in (("ITPS nosi", "without"), ("ITPS", "with")):
        theirs = published_means("itps", "Tables 6 and 8", method)
        runs = [_exactly(method, reading) for reading in ("default", "authors")]
        if not all(graph in each for each in runs for graph in graphs):
            return NOT_RUN
        rows += [[graph, name, *rest] for graph, *rest in _beside(graphs, theirs, runs)]
    columns = ["Graph", "Shift-insert", "Published mean", "`reading=paper`", "`reading=authors`"]
    return markdown(columns, sorted(rows))


def _exactly(method: str, reading: str) -> dict[str, list[int]]:
    rows = stored("itps-confirm", "graphs")
    return {
        row["Graph"]: [int(value) for value in row["Values"].split()]
        for row in rows
        if (row["Method"], row["Reading"]) == (method, reading)
    }


def _beside(
    graphs: Sequence[str], theirs: dict[str, float], runs: list[dict[str, list[int]]]
) -> list[list[str]]:
    return [
        [graph, f"{theirs[graph]:g}", *(", ".join(map(str, each[graph])) for each in runs)]
        for graph in graphs
    ]
