"""The tables of the reproduction page, from docs/standard-runs/*.csv."""

import csv
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from bandwise_tools.papers import PAPERS
from bandwise_tools.papers.catalogue import read_paper
from bandwise_tools.papers.findings import PAPER, RECONSTRUCTION
from bandwise_tools.papers.rules import METHOD, RULES, WORDS
from bandwise_tools.papers.trials import DEFAULT
from bandwise_tools.papers.verdicts import EARLY, Size, Verdict

FOLDER = Path(__file__).resolve().parent.parent / "standard-runs"
LITERAL = "literal"
HEADINGS = {LITERAL: "As written", DEFAULT: "Our default"}
OUTCOMES = (
    *("Reproduced", "Reproduced, smaller", "Too small to matter", "Contradicted"),
    *("Negative in early search", "Undecided", "Cannot be checked", "Not run"),
)
PROTOCOLS = ("standard", ""), ("confirm", "-confirm")
Row = dict[str, str]
ByReading = dict[str, Row]


@cache
def stored(name: str, kind: str) -> list[Row]:
    """A table's rows, or none if it has not been run. The spreadsheet guard is removed."""
    path = FOLDER / f"{name}-{kind}.csv"
    if not path.exists():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        return [{k: v.removeprefix("'") for k, v in row.items()} for row in csv.DictReader(file)]


def markdown(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [columns, ["---"] * len(columns), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def by_claim(name: str) -> dict[str, ByReading]:
    claims: dict[str, ByReading] = {}
    for row in stored(name, "verdicts"):
        claims.setdefault(row["Claim"], {})[row["Reading"]] = row
    return claims


@cache
def final_verdicts(key: str) -> dict[str, ByReading]:
    """A confirmation replaces the early verdict. A reading that changes no run shares one."""
    confirmed, studies = by_claim(f"{key}-confirm"), read_paper(key).studies
    repeated = {s.name for s in studies if any(each.name == LITERAL for each in s.readings)}
    claims = {text: rows | confirmed.get(text, {}) for text, rows in by_claim(key).items()}
    for rows in claims.values():
        if rows[DEFAULT]["Experiment"] in repeated or rows[DEFAULT]["Rule"] == "none":
            rows.setdefault(LITERAL, rows[DEFAULT])
    return claims


def outcome(row: Row | None) -> str:
    """The column of the summary in which a verdict is counted."""
    if row is None or row["Verdict"] == Verdict.NOT_RUN:
        return "Not run"
    verdict, smaller = row["Verdict"], row["Size"].startswith(Size.SMALLER)
    if verdict.endswith(EARLY):
        return "Negative in early search"
    if verdict == Verdict.UNDECIDED:
        return "Undecided"
    if verdict == Verdict.REPRODUCED and smaller and row["Rule"] != "level":
        return "Reproduced, smaller"
    return verdict.capitalize()


def summary() -> str:
    rows = []
    for key in PAPERS:
        claims = [each for each in final_verdicts(key).values() if each[DEFAULT]["Tests"] == PAPER]
        for reading, heading in HEADINGS.items():
            counts = Counter(outcome(each.get(reading)) for each in claims)
            name = f"[{key.upper()}](#{key}), {len(claims)} claims" if reading == LITERAL else ""
            rows.append([name, heading, *(counts[each] or "" for each in OUTCOMES)])
    return markdown(["Paper", "Reading", *OUTCOMES], rows)


def costs() -> str:
    def minutes(name: str) -> str:
        return "".join(row["CPU minutes"] for row in stored(name, "cost"))

    rows = [[f"`--{mode}`", *(minutes(key + end) for key in PAPERS)] for mode, end in PROTOCOLS]
    found = (row for key in PAPERS for _, end in PROTOCOLS for row in stored(key + end, "cost"))
    machines = sorted({each for row in found for each in row["Machine"].split("; ")})
    table = markdown(["CPU minutes", *map(str.upper, PAPERS)], rows)
    return f"{table}\n\nThey were measured beside other work, on: {'; '.join(machines)}."


def words() -> str:
    return markdown(["Word", "Meaning"], WORDS.items())


def rules() -> str:
    return f"{METHOD}\n\n{markdown(['Rule', 'Effect'], RULES.items())}"


def verdicts(key: str) -> str:
    paper, claims = read_paper(key), by_claim(key)
    parts = [f"**Departure.** {departure}" for departure in paper.departures]
    parts.append(f"**Work.** {paper.conversion}")
    unchecked = [rows[DEFAULT] for rows in claims.values() if rows[DEFAULT]["Rule"] == "none"]
    judged = {text: rows for text, rows in claims.items() if rows[DEFAULT] not in unchecked}
    for subject, title in ((PAPER, "Claim"), (RECONSTRUCTION, "Against our reconstruction")):
        own = {text: rows for text, rows in judged.items() if rows[DEFAULT]["Tests"] == subject}
        parts.append(_table(key, title, own, HEADINGS))
    readings = (each for study in paper.studies for each in study.readings)
    if others := {each.name: each.meaning for each in readings if each.name != LITERAL}:
        under = {text: rows for text, rows in judged.items() if others.keys() & rows}
        parts.append(_table(key, "Under other readings", under, others))
    if unchecked:
        lines = (f"- {row['Claim']} ({row['Source']}): {row['Ours']}." for row in unchecked)
        parts += ["These cannot be checked:", "\n".join(lines)]
    names = (f"{key}{end}-{kind}" for _, end in PROTOCOLS for kind in ("verdicts", "graphs"))
    links = (f"[{n}](standard-runs/{n}.csv)" for n in names if (FOLDER / f"{n}.csv").exists())
    return "\n\n".join([*parts, f"As CSV: {', '.join(links)}."])


def _table(key: str, title: str, claims: dict[str, ByReading], readings: Row) -> str:
    lines, confirmed = [], by_claim(f"{key}-confirm")
    for text, rows in claims.items():
        lines.append(_line(f"{text} ({rows[DEFAULT]['Source']})", rows, readings))
        if LITERAL in readings and LITERAL not in rows:
            shared = final_verdicts(key)[text].get(LITERAL) is rows[DEFAULT]
            lines[-1][2] = "the same runs" if shared else "not run"
        if readings.keys() & confirmed.get(text, {}):
            lines.append(_line("The same, by `--confirm`", confirmed[text], readings))
    return markdown([title, "Claimed", *readings.values(), "Runs"], lines)


def _line(title: str, rows: ByReading, readings: Row) -> list[str]:
    shown = [rows[reading] for reading in readings if reading in rows]
    graphs, _, work = [*shown[0]["Runs"].split(", ", 2), "", ""][:3]
    seeds = " and ".join(dict.fromkeys(row["Runs"].split(", ")[1] for row in shown if row["Runs"]))
    runs = ", ".join(filter(None, [graphs, seeds, work.replace("the paper's", "the")]))
    cells = [_cell(rows[reading]) if reading in rows else "" for reading in readings]
    if DEFAULT in readings and (rival := rows.get(DEFAULT, {}).get("Against the published rival")):
        cells[-1] += f". {rival}"
    return [title, shown[0]["Claimed"], *cells, runs or shown[0]["Ours"]]


def _cell(row: Row) -> str:
    verdict, size = row["Verdict"].removesuffix(" at this budget"), row["Size"]
    size = size.removesuffix(EARLY) if verdict.endswith(EARLY) else size
    evidence = row["Effect"] or row["Ours"]
    if verdict == Verdict.UNCHECKABLE and row["Effect"]:
        evidence += f"; {row['Ours'].rpartition('; ')[2]}"
    return f"**{verdict}**{size and f', {size}'}: {evidence}"
