"""Turns the folders of `bandwise reproduce --standard` and `--confirm` into CSV files."""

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
    """The text of each CSV file by name, for the folders PAPER and PAPER-confirm that are there."""
    tables = []
    for key in PAPERS:
        for mode, name in ((Mode.STANDARD, key), (Mode.CONFIRM, f"{key}-confirm")):
            if (folder / name).is_dir():
                tables += _tables(key, mode, folder / name)
    return {f"{table.name}.csv": to_csv(table).replace("\r\n", "\n") for table in tables}


def _tables(key: str, mode: Mode, folder: Path) -> list[Table]:
    paper, store = read_paper(key), read_store(folder, f"reproduce {key} --{mode}")
    reruns = prepare(paper, paper.studies, mode, None)
    for complaint in describe_skipped(reruns):
        raise SystemExit(complaint)
    findings = settle([trial for rerun in reruns for trial in rerun.trials], store)
    keys = [task.key for task in tasks_behind(reruns, findings)]
    records = [store.records[each] for each in keys if store.is_finished(each)]
    minutes = round(sum(record["cpu_seconds"] for record in records) / 60, 1)
    machines = "; ".join(sorted({record["machine"] for record in records}))
    return [
        verdict_table(findings, store, f"{folder.name}-verdicts"),
        graph_table(f"{folder.name}-graphs", findings, store),
        Table(f"{folder.name}-cost", COST_COLUMNS, [[len(records), minutes, machines]], ""),
    ]
