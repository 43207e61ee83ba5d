"""The tables of the reproduction page, from docs/standard-runs/*.csv."""

import csv
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from bandwise_tools.papers import PAPERS
from bandwise_tools.papers.catalogue import read_paper
from bandwise_tools.papers.findings import DEFAULT
from bandwise_tools.papers.verdicts import METHOD, OTHERWISE, RULES, Verdict

FOLDER = Path(__file__).resolve().parent.parent / "standard-runs"
Row = dict[str, str]


def stored(paper: str, kind: str) -> list[Row]:
    """A table's rows, or none if the paper has not been run. The spreadsheet guard is removed."""
    path = FOLDER / f"{paper}-{kind}.csv"
    if not path.exists():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        return [{k: v.removeprefix("'") for k, v in row.items()} for row in csv.DictReader(file)]


def markdown(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [columns, ["---"] * len(columns), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def is_complete(paper: str) -> bool:
    rows = stored(paper, "verdicts")
    return bool(rows) and all(row["Verdict"] != Verdict.NOT_RUN for row in rows)


def summary() -> str:
    rows, machines = [], set()
    for paper in PAPERS:
        claims = sum(len(study.claims) for study in read_paper(paper).studies)
        counts = Counter(r["Verdict"] for r in stored(paper, "verdicts") if r["Reading"] == DEFAULT)
        counts[Verdict.NOT_RUN] += claims - counts.total()
        cost = next(iter(stored(paper, "cost")), {"CPU minutes": "0", "Machine": ""})
        machines |= {cost["Machine"]} - {""}
        state = "complete" if is_complete(paper) else "**not complete**"
        name = f"[{paper.upper()}](#{paper})"
        rows.append([name, state, claims, *(counts[each] for each in Verdict), cost["CPU minutes"]])
    columns = ["Paper", "Standard run", "Claims", *map(str.capitalize, Verdict), "CPU minutes"]
    measured = f"\n\nThe minutes were measured on: {'; '.join(sorted(machines))}."
    return markdown(columns, rows) + (measured if machines else "")


def rules() -> str:
    table = markdown(["Rule", "Verdict"], RULES.items())
    return f"{METHOD}\n\n{table}\n\n{OTHERWISE}"


def verdicts(key: str) -> str:
    paper, rows = read_paper(key), stored(key, "verdicts")
    parts = [f"**Work.** {paper.conversion}"]
    parts += [f"**Departure.** {departure}" for departure in paper.departures]
    settled = [row for row in rows if row["Verdict"] != Verdict.NOT_RUN]
    if not is_complete(key):
        rest = "The verdicts below are final, and the other claims have" if settled else "It has"
        parts.append(f"**The standard run of this paper is not complete.** {rest} no verdict yet.")
    if usual := [row for row in settled if row["Reading"] == DEFAULT]:
        parts.append(_claims(usual))
    for reading in {r.name: r for study in paper.studies for r in study.readings}.values():
        if under := [row for row in settled if row["Reading"] == reading.name]:
            parts += [f"### {reading.meaning}", _claims(under)]
    if stored(key, "graphs"):
        links = (f"[{kind}](standard-runs/{key}-{kind}.csv)" for kind in ("graphs", "verdicts"))
        parts.append(f"As CSV: {', '.join(links)}.")
    return "\n\n".join(parts)


def _claims(rows: Sequence[Row]) -> str:
    def cells(row: Row) -> list[str]:
        evidence = [row["Ours"], row["Runs"], row["Against the published rival"]]
        evidence.append(row["To settle it"] and f"To settle it: {row['To settle it']}")
        sentences = (
            each[0].upper() + each[1:].removesuffix(".") + "." for each in evidence if each
        )
        text = " ".join(sentences).replace("Differs:", "**Differs:**")
        claim = f"{row['Experiment']}: {row['Claim']}"
        return [claim, f"**{row['Verdict']}**", row["Measure"], row["Effect"], row["Claimed"], text]

    columns = ["Claim", "Verdict", "Measure", "Effect (interval)", "Claimed", "Evidence"]
    return markdown(columns, map(cells, rows))
