"""Published values, fairness and weights in a report, and reports that cannot be written."""

import errno
from pathlib import Path

import pytest

import bandwise
from bandwise_tools.cli import run
from bandwise_tools.experiments.plan import Plan
from bandwise_tools.experiments.spec import read_experiment
from bandwise_tools.reports.plots import progress_plot
from bandwise_tools.statistics.measures import summarise
from experiment_support import SMALL, logged, results_of, rows, run_inline, skip_plots, write
from support import ROOT

PATHS = """
problem = "bw"
graphs = ["path:{5,6,7,8}"]
max_evals = 5000
methods = [{ algorithm = "auto" }]
"""
WEIGHTED = """
problem = "minla"
graphs = ["g.csv"]
read = { weighted = true }
seeds = 2
max_evals = 20_000
methods = [{ algorithm = "auto" }]
"""


@pytest.fixture
def bench(tmp_path, monkeypatch):
    run_inline(monkeypatch)
    skip_plots(monkeypatch)

    def bench(text, *options, out="out"):
        return run(["bench", write(tmp_path, text), "--out", str(tmp_path / out), *options])

    return bench


def test_published_values_join_a_finished_experiment(bench, tmp_path, capsys):
    assert bench(PATHS) == 0
    write(tmp_path, "\ufeffGraph;Old;New\r\npath:5;9;2\r\npath:6;9;-\r\nother;1;1\r\n", "t.csv")
    tables = """
        [[published]]
        source = "Smith"
        file = "t.csv"
        column = "New"
        [[published]]
        source = "Jones"
        values = { "path:7" = 1, "path:8" = 0.5 }
    """
    assert bench(PATHS + tables, "--report-only") == 0
    (tally,) = rows(tmp_path / "out/tables/published-tally.csv")
    assert [tally[key] for key in ("Graphs", "Better", "Equal", "Worse")] == ["3", "1", "1", "1"]
    assert float(tally["Mean lead %"]) == pytest.approx((50 - 100) / 3)
    values = [
        (r["published"], r["auto"], r["Source"])
        for r in rows(tmp_path / "out/tables/published.csv")
    ]
    assert values == [("2", "1", "1"), ("", "1", ""), ("1", "1", "2"), ("0.5", "1", "2")]
    assert "Jones" in (tmp_path / "out/report.html").read_text("utf-8")
    assert bench(PATHS) == 0
    assert not (tmp_path / "out/tables/published.csv").exists()


def test_a_short_name_finds_its_own_graph_only(tmp_path):
    write(tmp_path, "graph,value\nCAN__445,1\nb-1,2\na-1,3\n", "t.csv")
    text = PATHS.replace('"path:{5,6,7,8}"', '"data/P-can_445.mtx.rnd", "a-1.txt"')
    path = Path(write(tmp_path, text + 'published.file = "t.csv"'))
    column = read_experiment(path).published["published"]
    assert {graph: figure.value for graph, figure in column.items()} == {
        "data/P-can_445.mtx.rnd": 1,
        "a-1.txt": 3,
    }


def test_a_larger_value_is_better_where_it_is_maximised(bench, tmp_path):
    write(tmp_path, "1 2\n2 3\n3 4\n", "my_path.txt")
    text = PATHS.replace('"bw"', '"ab"').replace("path:{5,6,7,8}", "my_path.txt")
    assert bench(text + "published.values.my_path = 1") == 0
    assert rows(tmp_path / "out/tables/published-tally.csv")[0]["Better"] == "1"


@pytest.mark.parametrize(
    ("table", "file", "complaint"),
    [
        ("values.x = 1", "", "not among the graphs"),
        ('values."path:5" = "1"', "", "must be a number"),
        ('name = "x"', "", "either values or file"),
        ('file = "absent.csv"', "", "absent.csv"),
        ('file = "t.csv"', "path:5,1\npath:6,1", "must begin with a heading"),
        ('file = "t.csv"', "graph,a,b\npath:5,1,2", "set column to one of a, b"),
        ('file = "t.csv"', "graph,a\npath:5,1\npath:6,nan", "t.csv, line 3: the value must be"),
        ('file = "t.csv"', "graph,a\npath:5,1,200", "line 2: the row has more cells"),
        ('file = "t.csv"', "graph,a\npath:5,1\npath:5,2", "two values"),
        ('file = "t.csv"', "graph,a\nother,1", "none of the experiment's graphs"),
    ],
)
def test_a_faulty_published_table_is_refused(bench, tmp_path, capsys, table, file, complaint):
    write(tmp_path, file, "t.csv")
    assert bench(f"{PATHS}[[published]]\n{table}") == 2
    assert complaint in capsys.readouterr().err


@pytest.mark.parametrize(
    "path", sorted((ROOT / "docs/scoreboard").glob("*.toml")), ids=lambda path: path.stem
)
def test_the_scoreboards_files_are_fair_and_sourced(path):
    experiment = read_experiment(path)
    assert experiment.renumber
    assert experiment.methods[0].allowance.time_limit == 10
    figures = experiment.published["published"]
    assert figures.keys() == experiment.graphs.keys()
    assert all(figure.source for figure in figures.values())


def test_renumbering_removes_the_input_orders_advantage(bench, tmp_path, capsys):
    text = SMALL.replace("mesh:4x{5,6}", "cycle:40").replace("2000", "10").replace('"cb"', '"cbs"')
    text = text.partition("[[")[0] + 'methods = [{ algorithm = "gvns" }]\n'
    assert bench(text) == 0
    assert "the input order already has the best value" in capsys.readouterr().err
    assert "Set renumber = true" in (tmp_path / "out/report.md").read_text("utf-8")
    assert bench(text + "renumber = true") == 2
    assert bench(text + "renumber = true", out="fair") == 0
    assert "the input order" not in (tmp_path / "fair/report.md").read_text("utf-8")
    for record in logged(tmp_path / "fair"):
        assert record["value"] == bandwise.evaluate("cycle:40", "cbs", record["labels"]) > 40


def test_weighted_values_keep_their_digits(bench, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("bandwise_tools.reports.sections.progress_plot", progress_plot)
    write(tmp_path, "a,b,weight\n1,2,1e-7\n2,3,2.5e-7\n1,3,4.25e-7\n", "g.csv")
    assert bench(WEIGHTED + 'reference."g.csv" = 7e-7') == 0
    (row,) = rows(tmp_path / "out/tables/graphs.csv")
    assert [float(row[key]) for key in ("Reference", "Best")] == [7e-7, 8.75e-7]
    assert float(row["RMSE %"]) == pytest.approx(25)
    assert "| 8.75e-07 |" in (tmp_path / "out/report.md").read_text("utf-8")
    write(tmp_path, "a,b,weight\n1,2,1e-7\n2,3,2.5e-7\n1,3,4.5e-7\n", "g.csv")
    assert bench(WEIGHTED) == 2
    assert "a different experiment" in capsys.readouterr().err
    for refusing in (
        WEIGHTED.replace("minla", "ab"),
        WEIGHTED.replace("minla", "cbs").replace("auto", "ma"),
    ):
        assert bench(refusing, out="refused") == 2
        assert "weight" in capsys.readouterr().err
    assert not (tmp_path / "refused").exists()


def test_rounding_error_decides_no_tie():
    summary = summarise(results_of({"g": {"a": [0.1 + 0.2], "b": [0.3]}}))
    assert summary["a"] == summary["b"]


def test_runs_keep_the_keys_of_the_first_release(tmp_path):
    plan = Plan.of(read_experiment(Path(write(tmp_path, SMALL))))
    assert (plan.tasks[0].key, plan.fingerprint) == ("5c4e89ad990d4b960edb", "c3bb7de734073838252d")


def test_files_that_cannot_be_written_are_named_and_the_rest_written(bench, tmp_path, capsys):
    assert bench(SMALL) == 0
    for name in ("report.md", "plots/deviation.svg", "tables/runs.csv"):
        (tmp_path / "out" / name).unlink()
    for name in ("report.md", "plots/deviation.svg"):
        (tmp_path / "out" / name).mkdir()
    capsys.readouterr()
    assert bench(SMALL, "--report-only") == 2
    printed = capsys.readouterr()
    assert printed.err.count("error: cannot write") == 2
    assert "itps depth=1" in printed.out
    assert len(rows(tmp_path / "out/tables/runs.csv")) == 12


def test_a_read_only_folder_is_one_line(bench, monkeypatch, capsys):
    def refuse(dir):
        raise OSError(errno.EROFS, "Read-only file system")

    assert bench(SMALL) == 0
    capsys.readouterr()
    # Permissions would not stop the superuser.
    monkeypatch.setattr("bandwise_tools.experiments.store.TemporaryFile", refuse)
    assert bench(SMALL, "--report-only") == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert "Read-only file system; copy the folder" in line
