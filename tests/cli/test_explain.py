"""`bandwise explain` tells the run that really happened."""

import re
from dataclasses import replace
from functools import partial

import pytest

import bandwise
from answer_support import assert_refused, command
from bandwise.algorithms import all_algorithms
from bandwise_tools.cli import run
from bandwise_tools.explain.page import as_page
from bandwise_tools.explain.scenes import BRIEF, EVERYTHING
from bandwise_tools.explain.short_run import short_run
from bandwise_tools.explain.story import tell as tell_with
from bandwise_tools.explain.text import as_text
from bandwise_tools.explain.wording import letters
from support import AWKWARD_GRAPHS, random_graph

GRAPH = random_graph(11, 22, seed=4)
CASES = [(row.name, problem) for row in all_algorithms().values() for problem in row.problems]


def traced(problem, algorithm, max_evals, graph=GRAPH):
    return bandwise.solve(graph, problem, algorithm, max_evals=max_evals, trace=True)


def tell(result, name, detail):
    return tell_with(result, all_algorithms()[result.algorithm], name, detail)


def steps_of(story):
    return [step for chapter in story.chapters for step in chapter.steps]


@pytest.mark.parametrize(("algorithm", "problem"), CASES)
def test_the_story_accounts_for_the_whole_run(algorithm, problem):
    result = traced(problem, algorithm, 600)
    story = tell(result, "g", EVERYTHING)
    steps = steps_of(story)
    assert [step.value for step in steps if step.best] == [each.value for each in result.history]
    _, evaluations, moves, bests = (
        sum(int(row[column].replace(",", "")) for row in story.tally[1:]) for column in range(1, 5)
    )
    assert (evaluations, moves, bests) == (result.evaluations, len(steps), len(result.history))
    brief = tell(result, "g", BRIEF)
    turned = "best reversed" in " ".join(brief.conclusion)
    last = GRAPH.n - result.labels if turned else result.labels - 1
    assert [step for step in steps_of(brief) if step.best][-1].labels == list(last)
    assert not turned or (algorithm, problem) == ("auto", "bw")
    assert result.trace_hash in as_text(brief)


def test_following_the_words_rebuilds_each_labeling():
    steps = steps_of(tell(traced("cbs", "ma", 1500), "g", EVERYTHING))
    order, held, verbs = [], set(), set()
    for step in steps:
        verb = step.action.split()[0]
        numbers = [int(word) for word in re.findall(r"\d+", step.action.replace(",", ""))]
        after = sorted(range(GRAPH.n), key=step.labels.__getitem__)
        if verb == "swap":
            u, v, at_u, at_v = numbers
            assert (order[at_u - 1], order[at_v - 1]) == (u, v)
            order[at_u - 1], order[at_v - 1] = v, u
        elif verb == "shift":
            v, source, target, passed = numbers
            assert (order[source - 1], after[target - 1]) == (v, v)
            assert sum(a != b for a, b in zip(order, after, strict=True)) == passed + 1
            order = after
        elif verb == "go":
            assert (numbers[0], *after) in held
            order = after
        else:
            order = numbers
        assert order == after
        held.add((step.evaluations, *order))
        verbs.add(verb)
    assert verbs == {"start", "take", "go", "swap", "shift"}


def test_the_default_run_reaches_every_phase():
    story = tell(short_run(partial(traced, "cb"), all_algorithms()["itps"], None), "g", BRIEF)
    words = " ".join(as_text(story).split())
    for _, explanation in all_algorithms()["itps"].phases:
        assert words.count(explanation) == 1


def test_a_run_with_too_many_events_is_cut(monkeypatch):
    monkeypatch.setattr("bandwise_tools.explain.short_run.MAX_EVENTS", 500)
    result = short_run(partial(traced, "cb"), all_algorithms()["itps"], 10**12)
    assert 400 < len(list(result.trace)) < 500


@pytest.mark.parametrize("max_evals", [0, 200])
@pytest.mark.parametrize("name", AWKWARD_GRAPHS)
def test_awkward_runs_have_a_story(name, max_evals):
    story = tell(traced("cb", "itps", max_evals, AWKWARD_GRAPHS[name]), name, BRIEF)
    assert "Best order: " in as_text(story)
    assert name in as_page(story)


def explain(*arguments):
    return run(["explain", "cb", "--algorithm", "itps", *map(str, arguments)])


def test_the_command_prints_names_as_text_and_saves_the_page(tmp_path, capsys):
    graph, page = tmp_path / "g.csv", tmp_path / "page.html"
    graph.write_text("source,target\n[bold]a,b\nb,c\u200e\nc\u200e,[bold]a\nb,d\n", "utf-8")
    assert explain(graph, "--html", page, "--max-evals", 100) == 0
    printed = capsys.readouterr().out
    assert "[bold]a" in printed
    assert "c\\u200e" in printed
    assert "Cyclic bandwidth of g.csv, by itps" in page.read_text()
    assert str(tmp_path) not in page.read_text()


def test_a_large_graph_is_refused(capsys):
    assert explain("path:201") == 2
    assert "up to 200 vertices" in capsys.readouterr().err


def test_the_page_does_not_replace_the_graph(tmp_path, capsys):
    graph = tmp_path / "g.txt"
    graph.write_text("1 2\n")
    assert explain(graph, "--html", graph) == 2
    assert "also an input" in capsys.readouterr().err
    assert graph.read_text() == "1 2\n"


def test_generated_vertices_get_letters(capsys):
    ran = command(capsys, "explain cb mesh:3x4 -a itps --max-evals 300")
    assert re.search(r"swap vertices [A-L] and [A-L] \(labels \d+ and \d+\)", ran.out)
    assert sorted(re.search("Best order: (.*)", ran.out)[1].split()) == list("ABCDEFGHIJKL")
    assert [letters(index) for index in (0, 25, 26, 199)] == ["A", "Z", "AA", "GR"]


@pytest.mark.parametrize("problem", ["cb", "bw"])
def test_the_default_algorithm_searches_even_from_an_optimal_start(capsys, problem):
    words = " ".join(command(capsys, f"explain {problem} path:8 --max-evals 9000").out.split())
    assert "swap vertices" in words
    assert "That is optimal. The run went on only to show how the search works." in words


OWN = """
from bandwise import Algorithm

def climb(run, settings):
    labels = run.start()
    value = run.evaluate(labels)
    while True:
        run.spend()
        u, v = run.rng.pair(run.n)
        labels[u], labels[v] = labels[v], labels[u]
        if run.objective(labels) < value:
            value = run.objective(labels)
            {report}
            run.offer(labels, value)
        else:
            labels[u], labels[v] = labels[v], labels[u]

CLIMB = Algorithm(name="climb", problems=("bw", "minla"), reference=climb, takes_weights=True)
"""


def own_algorithm(folder, report="run.swapped(u, v, value)"):
    # Each test has a module of its own, since Python imports a name only once.
    path = folder / f"{folder.name}.py"
    path.write_text(OWN.format(report=report))
    return f"{path}:CLIMB"


def test_an_own_algorithm_needs_no_twin_or_phases(capsys, tmp_path):
    ran = command(capsys, "explain minla mesh:3x3 -a", own_algorithm(tmp_path))
    assert ran.status == 0
    assert ran.out.startswith("Minimum linear arrangement of mesh:3x3, by climb")
    assert re.search(r"(?s)Search \(.*swap vertices", ran.out)
    assert "reference" in ran.err


@pytest.mark.filterwarnings("ignore:.*reference")
@pytest.mark.parametrize("report", ["pass", "run.swapped(u, 99, value)"], ids=["none", "wrong"])
def test_an_own_algorithm_must_report_its_moves(capsys, tmp_path, report):
    ran = command(capsys, "explain minla mesh:3x3 -a", own_algorithm(tmp_path, report))
    assert_refused(ran, "must report each change")


def test_a_weighted_story_is_in_the_users_units(capsys, tmp_path):
    graph = tmp_path / "g.csv"
    graph.write_text("source,target,weight\na,b,0.75\nb,c,0.5\nc,a,0.125\nc,d,0.3\n")
    out = command(capsys, "explain bw --weighted", graph, "-a", own_algorithm(tmp_path)).out
    assert out.startswith("Weighted bandwidth of g.csv")
    assert re.search(r" 0\.75 +1 .*new best", out)


def test_the_conclusion_rests_on_the_trace_and_not_on_the_sampled_history():
    result = traced("cbs", "ma", 600)
    first, *_, last = result.history
    story = tell(replace(result, history=(last,)), "g", BRIEF)
    assert f"went from {first.value} to {last.value}, " in story.conclusion[0]


def test_a_constant_that_was_set_is_named(capsys):
    arguments = ["explain", "cb", "mesh:3x4", "--param", "momentum=200", "--max-evals", "200"]
    assert run(arguments) == 0
    assert "momentum=200" in capsys.readouterr().out
