"""The engine benchmark times the right stretch, and notices when the engines part."""

import csv
import os
from dataclasses import replace

import pytest

from bandwise import InputError, solve
from bandwise.algorithms import all_algorithms
from bandwise.engines.kernels import all_kernels
from bandwise.trace import Kind
from bandwise_tools.speed import run_engine_benchmark
from bandwise_tools.speed.benchmark import run_cases
from bandwise_tools.speed.cases import (
    FEATURED,
    MAIN_LOOPS,
    SAME_WORK,
    SEED,
    Case,
    Group,
    all_cases,
    geometric_graph,
    random_graph,
    whole_runs,
)
from bandwise_tools.speed.clock import prepare
from bandwise_tools.speed.measure import Measurement, measure
from bandwise_tools.speed.overheads import Overheads
from bandwise_tools.speed.stretch import choose_stretch
from bandwise_tools.speed.tables import markdown
from bandwise_tools.speed.whole_run import budget, survey

KERNEL = all_kernels()["sum-delta"]
SPARSE, DENSE = (Case("kernel", KERNEL, "cbs", 100, density) for density in ("sparse", "dense"))


def test_both_tables_are_covered():
    rows = [*all_kernels().values(), *all_algorithms().values()]
    cases, refused = all_cases(), 2 * len(all_algorithms()["bnb"].problems)
    assert len(cases) == 6 * sum(len(row.problems) for row in rows) - refused
    assert {case.n for case in cases} == {100, 1_000, 10_000}
    assert {case.algorithm.name for case in cases if case.group is Group.SAME_WORK} == SAME_WORK


def test_an_algorithm_is_left_out_at_a_size_that_it_refuses():
    largest = {case.algorithm.name for case in all_cases() if case.n == 10_000}
    assert {*all_kernels(), *all_algorithms()} - largest == {"bnb"}


def test_graphs_have_the_stated_degree():
    assert random_graph(100, 50).degrees.mean() == 50
    assert geometric_graph(100, 8).degrees.mean() == 8


def test_the_report_is_printed_and_saved(tmp_path, capsys):
    assert run_cases([SPARSE, DENSE], tmp_path / "new", 0.05)
    printed = capsys.readouterr().out
    assert "identical in all 2 cases" in printed
    assert (tmp_path / "new/engines.md").read_text() == printed
    assert "sum-delta" in (tmp_path / "new/engines.svg").read_text()
    rows = list(csv.DictReader((tmp_path / "new/engines.csv").read_text().splitlines()))
    assert [(row["format"], row["density"]) for row in rows] == [("1", "sparse"), ("1", "dense")]
    for row in rows:
        assert int(row["evaluations"]) > 0
        assert float(row["ratio_low"]) <= float(row["ratio"]) <= float(row["ratio_high"])


def test_a_twin_on_another_trajectory_fails_the_check(capsys):
    wrong = replace(SPARSE, algorithm=replace(KERNEL, twin="bw_drive_objective"))
    assert not run_cases([wrong], None, 0.02)
    assert "kernel sum-delta, n = 100, sparse: " in capsys.readouterr().out


def report_of(measurements):
    text = markdown(measurements, Overheads(1e-7, 1e-5, 1.9, 2), "")
    return text, [[cell.strip() for cell in line.split("|")[1:-1]] for line in text.splitlines()]


def test_the_summary_has_the_geometric_mean():
    _, rows = report_of(
        [
            Measurement(SPARSE, 10, True, (), (4.0, 5.0, 3.0), (0.01, 0.01, 0.01), 1.0, 0, None),
            Measurement(DENSE, 10, False, (), (1.0, 1.0, 1.0), (0.01, 0.01, 0.01), 2.5, 0, None),
        ]
    )
    group = "same-work kernel"
    assert [group, "sum-delta", "sparse", "2", "1,000", "400", "300-500", "1.00"] in rows
    assert [group, "sum-delta *", "dense", "10", "1,000", "100", "100-100", "2.50"] in rows
    assert [group, "200, sum-delta", "200, sum-delta", "100", "200", "2.50"] in rows


def test_the_headline_has_a_row_for_each_paper_and_each_of_autos_problems():
    def measured(name, problem, n, ratio, whole=True):
        case = Case("run", all_algorithms()[name], problem, n, "geometric")
        return Measurement(case, 10, whole, (), (ratio,), (1.0,), None, 0, None)

    text, rows = report_of(
        [
            measured("auto", "bw", 50, 400),
            measured("auto", "cbs", 50, 100),
            measured("auto", "ab", 50, 20, whole=False),
            measured("itps", "cb", 50, 900),
            measured("itps", "cb", 200, 5000, whole=False),
            measured("rcm", "bw", 50, 10),
        ]
    )
    assert "from 100 (auto cbs) to 900 (itps) times" in text.split("\n\n")[-1]
    assert [row for row in rows if row][-4:] == [
        ["auto bw", "400", "-"],
        ["auto cbs", "100", "-"],
        ["auto ab", "20 *", "-"],
        ["itps", "900", "5,000 *"],
    ]


def test_every_algorithm_has_a_whole_run():
    subjects = {(case.algorithm.name, case.problem) for case in whole_runs([50])}
    assert subjects == {(name, p) for name, row in all_algorithms().items() for p in row.problems}


@pytest.mark.parametrize("name", [name for name in FEATURED if name != "auto"])
def test_a_whole_run_goes_through_every_phase_three_times(name):
    row = all_algorithms()[name]
    case = Case("run", row, row.problems[0], 30, "geometric")
    job = replace(case.job(), max_evals=budget(case))
    trace = solve(
        job.graph, case.problem, name, seed=SEED, max_evals=job.max_evals, trace=True
    ).trace
    entered = [event.a for event in trace if event.kind == Kind.PHASE]
    assert min(entered.count(phase) for phase in range(1, len(row.phases))) >= 3
    assert survey(case, job)[1] >= 3


def test_a_whole_run_that_the_clock_cuts_short_is_marked():
    measured = measure(Case("run", all_algorithms()["vns"], "ab", 200, "geometric"), 0.01, False)
    assert (measured.main_loop, measured.passes) == (False, 0)


def test_a_whole_run_is_the_one_that_solve_makes():
    case = Case("run", all_algorithms()["itps"], "cb", 100, "sparse")
    measured = measure(case, 0.05, vector=False)
    graph = random_graph(100, 5)
    solved = solve(graph, "cb", "itps", seed=SEED, max_evals=measured.evaluations)
    assert measured.difference is None
    assert f"{measured.trace_hash:016x}" == solved.trace_hash


def test_a_whole_run_on_another_trajectory_is_noticed():
    wrong = replace(all_algorithms()["mach"], twin="bw_drive_objective")
    assert measure(Case("run", wrong, "cbs", 30, "sparse"), 0.5, vector=False).difference


@pytest.mark.parametrize("name", MAIN_LOOPS)
def test_the_stretch_begins_with_the_main_loop(name, monkeypatch):
    monkeypatch.setattr("bandwise_tools.speed.stretch.START_ALLOWANCE", 100)
    row = all_algorithms()[name]
    stretch, _, _ = choose_stretch(Case("algorithm", row, row.problems[0], 30, "sparse"), 0.005)
    assert stretch.main_loop
    assert stretch.phases()[0] in MAIN_LOOPS[name].entries
    assert stretch.evaluations > 0


def test_a_start_that_is_too_long_is_owned_up_to():
    case = Case("algorithm", all_algorithms()["habc"], "cab", 1_000, "sparse")
    stretch, _, _ = choose_stretch(case, 0.0001)
    assert (stretch.main_loop, stretch.lead_in.max_evals) == (False, 0)


def test_the_portable_path_is_not_left_on(monkeypatch):
    monkeypatch.setenv("BANDWISE_PORTABLE", "0")
    prepare(SPARSE.job(), "portable")
    assert os.environ["BANDWISE_PORTABLE"] == "0"


def test_a_folder_that_cannot_be_made_is_refused_before_the_work(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot make the folder"):
        run_engine_benchmark(tmp_path / "file", quick=True)
