"""Turns the folders of `bandwise reproduce PAPER --standard` into docs/standard-runs/*.csv."""

from pathlib import Path

from bandwise_tools.experiments.store import read_store
from bandwise_tools.papers import PAPERS
from bandwise_tools.papers.catalogue import read_paper
from bandwise_tools.papers.findings import graph_table, verdict_table
from bandwise_tools.papers.report import tasks_behind
from bandwise_tools.papers.reproduction import describe_skipped, prepare
from bandwise_tools.papers.sequence import settle
from bandwise_tools.papers.trials import Mode
from bandwise_tools.reports.blocks import Table
from bandwise_tools.reports.output import to_csv

COST_COLUMNS = ("Runs", "CPU minutes", "Machine")


def standard_tables(folder: Path) -> dict[str, str]:
    """The text of each CSV file by name, for the papers that have a folder of runs there."""
    tables = []
    for key in (key for key in PAPERS if (folder / key).is_dir()):
        paper, store = read_paper(key), read_store(folder / key, f"reproduce {key} --standard")
        reruns = prepare(paper, paper.studies, Mode.STANDARD, None)
        for complaint in describe_skipped(reruns):
            raise SystemExit(complaint)
        findings = settle([trial for rerun in reruns for trial in rerun.trials], store)
        keys = [task.key for task in tasks_behind(reruns, findings)]
        records = [store.records[each] for each in keys if store.is_finished(each)]
        minutes = round(sum(record["cpu_seconds"] for record in records) / 60, 1)
        machines = "; ".join(sorted({record["machine"] for record in records}))
        tables += [
            verdict_table(findings, store, f"{key}-verdicts"),
            graph_table(f"{key}-graphs", findings, store),
            Table(f"{key}-cost", COST_COLUMNS, [[len(records), minutes, machines]], ""),
        ]
    return {f"{table.name}.csv": to_csv(table).replace("\r\n", "\n") for table in tables}
