import os
import signal
import sys
from dataclasses import replace

import pytest

import bandwise
from bandwise.algorithms import all_algorithms
from bandwise_tools.cli import run
from bandwise_tools.experiments.instances import Instance
from bandwise_tools.papers import PAPERS
from bandwise_tools.papers.catalogue import read_paper
from bandwise_tools.papers.effects import published_sides
from bandwise_tools.papers.reproduction import certain_tasks, prepare
from bandwise_tools.papers.rules import RULES
from bandwise_tools.papers.sequence import CEILING_SECONDS, JUDGES
from bandwise_tools.papers.trials import Mode
from bandwise_tools.papers.verdicts import EARLY, Verdict
from experiment_support import logged, rows, run_inline, start_bandwise, wait_until

RELEASED_COLUMNS = [
    *("Experiment", "Claim", "Rule", "Verdict", "Ours", "Paper", "Reading", "Measure", "Effect"),
    *("Claimed", "Runs", "Against the published rival", "To settle it"),
]


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("BANDWISE_DATA", str(tmp_path / "cache"))


@pytest.mark.parametrize("name", PAPERS)
def test_figures_and_claims_name_the_experiments_graphs_and_methods(name):
    for study in read_paper(name).studies:
        methods = {method.name for method in study.full.methods}
        assert all(row.method in methods and row.graphs(study.full) for row in study.published)
        for claim in study.claims:
            assert claim.source
            assert claim.rule in RULES
            assert (claim.rule in JUDGES) != bool(claim.reason)
            assert set(claim.graphs) <= set(study.full.graphs) or claim.also
            if claim.rival:
                assert study.figures(claim.table, claim.rival)
            elif claim.figure:
                assert all(len(side) for side in published_sides(claim, study, claim.graphs))
            assert claim.against or claim.rule not in ("better", "wins", "ranks", "best")
            if claim.rule == "reaches":
                tables = {
                    (row.table, row.method)
                    for row in study.published
                    if claim.measure in row.values
                }
                assert (claim.table, claim.methods[0]) in tables


@pytest.mark.parametrize(
    ("name", "experiment", "graphs", "methods", "seeds"),
    [
        ("habc", "chain", 70, 16, 1),
        ("habc", "comparison", 295, 2, 1),
        ("ima", "tuning", 6, 40, 30),
        ("vns", "width", 36, 5, 1),
        ("vns", "large", 36, 3, 1),
        ("ma", "configurations", 25, 25, 31),
        ("itps", "comparison", 113, 2, 50),
        ("itps", "ablations", 20, 4, 50),
    ],
)
def test_full_has_the_papers_size(name, experiment, graphs, methods, seeds):
    full = next(study.full for study in read_paper(name).studies if study.name == experiment)
    assert (len(full.graphs), len(full.methods), len(full.seeds)) == (graphs, methods, seeds)


def brief_runs(monkeypatch, max_evals=300):
    def brief(*arguments, **options):
        return bandwise.solve(*arguments, **options | {"max_evals": max_evals, "time_limit": None})

    monkeypatch.setattr("bandwise_tools.experiments.records.solve", brief)
    return run_inline(monkeypatch)


@pytest.mark.parametrize("name", PAPERS)
def test_standard_is_budgeted_in_evaluations_and_covers_the_main_comparison(name, monkeypatch):
    stand_in = Instance("", "", bandwise.load("path:3"), "", None)
    monkeypatch.setattr(
        "bandwise_tools.papers.reproduction._find",
        lambda experiment, source, files: replace(stand_in, name=source),
    )
    paper = read_paper(name)
    reruns = prepare(paper, paper.studies, Mode.STANDARD, None)
    first = certain_tasks(reruns)
    assert all(task.allowance.max_evals and not task.allowance.time_limit for task in first)
    assert sum(task.allowance.seconds for task in first) < CEILING_SECONDS < 2 * 30 * 60
    main = [each for each in reruns if each.study.name in ("comparison", "small", "large")]
    assert main
    assert paper.departures
    for rerun in main:
        assert {t.instance.name for t in certain_tasks([rerun])} >= set(rerun.study.full.graphs)
        assert "literal" in {trial.reading for trial in rerun.trials}


def test_standard_adds_seeds_resumes_and_reports_both_readings(tmp_path, monkeypatch, capsys):
    pool, out = brief_runs(monkeypatch), tmp_path / "out"
    command = ["reproduce", "ima", "--standard", "--only", "comparison", "--out", str(out)]
    assert run(command) == 0
    assert "Departure from the paper: acceptance=local" in capsys.readouterr().out
    acceptance = {task.params.get("acceptance") for task in pool.done}
    assert acceptance == {"local", "global", None}
    assert {task.allowance.max_evals for task in pool.done} == {43_838_000, 437_460_000}
    usual, literal = (rows(out / f"tables/verdicts{end}.csv")[-1] for end in ("", "-literal"))
    assert (usual["Reading"], literal["Reading"]) == ("default", "literal")
    assert "published MAAMP: IMA -" in usual["Against the published rival"]
    assert usual["Tests"] == "our reconstruction"
    assert list(usual)[:13] == RELEASED_COLUMNS
    assert "IMA: mean value" in rows(out / "tables/comparison-claim-4.csv")[0]

    done, table = len(pool.done), (out / "tables/verdicts.csv").read_bytes()
    assert run(command) == run([*command, "--report-only"]) == 0
    assert (len(pool.done), (out / "tables/verdicts.csv").read_bytes()) == (done, table)
    log = out / "runs.jsonl"
    log.write_bytes(b"".join(log.read_bytes().splitlines(keepends=True)[:10]))
    assert run([*command, "--report-only"]) == 0
    assert rows(out / "tables/verdicts.csv")[0]["Verdict"] == Verdict.NOT_RUN


def test_confirm_gives_the_papers_whole_work_to_fewer_graphs(tmp_path, monkeypatch, capsys):
    pool, out = brief_runs(monkeypatch, 20_000), tmp_path / "out"
    assert run(["reproduce", "vns", "--confirm", "--only", "depth", "--out", str(out)]) == 0
    assert {task.params["restarts"] for task in pool.done} == {100}
    assert max(task.instance.graph.n for task in pool.done) < 200
    printed = capsys.readouterr().out
    assert printed.index("As written") < printed.index("Defaults")
    (row,) = rows(out / "tables/verdicts-one-draw.csv")
    assert (row["Work"], row["Runs"]) == ("whole", "12 of 36 graphs, 1 seed, 100 constructions")


@pytest.mark.parametrize("name", PAPERS)
def test_the_literal_reading_is_the_algorithms_own(name):
    (reading,) = {r.name: r for s in read_paper(name).studies for r in s.readings[:1]}.values()
    row = all_algorithms()[name]
    assert row.presets.get("reading", {"literal": reading.params})["literal"] == reading.params


@pytest.mark.skipif(sys.platform == "win32", reason="it has no such signals")
def test_sigterm_ends_it_like_ctrl_c(tmp_path):
    out = tmp_path / "out"
    command = "reproduce", "ima", "--only", "tuning", "--workers", 1, "--out", out
    with start_bandwise(*command, start_new_session=True) as process:
        try:
            wait_until(lambda: logged(out))
            os.killpg(process.pid, signal.SIGTERM)
            assert "the same command goes on" in process.communicate(timeout=60)[1]
        finally:
            process.kill()
    assert process.returncode == 143
    assert {record["status"] for record in logged(out)} == {"finished"}


def test_without_data_the_families_run_and_later_data_adds_to_them(tmp_path, monkeypatch, capsys):
    pool, out = brief_runs(monkeypatch), tmp_path / "out"
    command = ["reproduce", "itps", "--only", "ablations", "--out", str(out)]
    assert run(command) == 0
    page = (out / "report.html").read_text("utf-8")
    skipped = "can_445, 494_bus, dwt_592, 662_bus, 685_bus, can_715"
    for text in (capsys.readouterr().err, page):
        assert f"bandwise data fetch`): {skipped}." in text
        assert "15 of 20 graphs" in text
    assert {row["Verdict"].removesuffix(EARLY) for row in rows(out / "tables/verdicts.csv")} <= {
        *Verdict
    }
    first = rows(out / "tables/ablations-tables-6-and-8.csv")[0]
    ours = min(r["value"] for r in logged(out) if (r["graph"], r["method"]) == ("path:200", "ITPS"))
    assert (first["Graph"], float(first["Best paper"]), float(first["Best ours"])) == (
        "path:200",
        1,
        ours,
    )

    before = len(pool.done)
    (tmp_path / "data").mkdir()
    (tmp_path / "data/Q-494_bus.mtx.rnd").write_text("title\n3 3 2\n1 2\n2 3\n")
    assert run([*command, "--data", str(tmp_path / "data")]) == 0
    assert {task.instance.name for task in pool.done[before:]} == {"hb:494_bus"}
    assert run(["reproduce", "ima", "--only", "tuning", "--out", str(out)]) == 2
    assert "different experiment" in capsys.readouterr().err


def test_full_states_its_cost_and_list_shows_every_paper(capsys):
    assert run(["reproduce", "itps", "--full", "--only", "comparison", "--dry-run"]) == 0
    assert capsys.readouterr().out == "8,500 runs, up to about 1,417 core-hours\n"
    assert run(["reproduce", "--list"]) == 0
    assert {line.split()[0] for line in capsys.readouterr().out.splitlines()[1:]} == set(PAPERS)


@pytest.mark.parametrize(
    "arguments",
    [
        "",
        "bees",
        "ima",
        "ima --quick --full",
        "ima --standard --full",
        "vns --standard --confirm",
        "ima --confirm --dry-run",
        "ima --only x --dry-run",
        "ima --data nowhere --dry-run",
    ],
)
def test_bad_usage_is_one_line(arguments, capsys):
    assert run(["reproduce", *arguments.split()]) == 2
    assert capsys.readouterr().err.count("\n") == 1
