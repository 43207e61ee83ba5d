"""The labelings under docs/records have the values that docs/records.md claims for them."""

import re
from typing import NamedTuple

import pytest

import bandwise
from bandwise.families.datasets import plain_name
from bandwise.problems import PROBLEMS
from support import ROOT

ROW = re.compile(r"(?m)^\| (\w+) \| (\S+) \| (\d+) \| \w \| \[(\d+)\]\((.+?)\) \|$")


class Record(NamedTuple):
    problem: str
    graph: str
    published: str
    ours: str
    file: str


RECORDS = [Record(*row) for row in ROW.findall((ROOT / "docs/records.md").read_text("utf-8"))]


def graph_of(record, request):
    source = record.graph
    if ":" in source and not source.startswith("hb:"):
        return bandwise.load(source)
    files = (request.getfixturevalue("shared_data") / "instances").glob("c*/*")
    name = plain_name(source.removeprefix("hb:"))
    return bandwise.load(next(file for file in files if plain_name(file.name) == name))


def test_the_table_lists_every_file():
    files = {f"records/{file.name}" for file in (ROOT / "docs/records").iterdir()}
    assert {record.file for record in RECORDS} == files


@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record.file)
def test_the_labeling_beats_the_published_value(record, request):
    graph = graph_of(record, request)
    labels = bandwise.load_labels(ROOT / "docs" / record.file, graph)
    assert bandwise.evaluate(graph, record.problem, labels) == int(record.ours)
    assert PROBLEMS[record.problem].better(int(record.ours), int(record.published))
