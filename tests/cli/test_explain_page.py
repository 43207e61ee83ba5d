"""The page of `bandwise explain`, stepped through in a real browser."""

import json

import numpy as np
import pytest

import bandwise
from bandwise.algorithms import all_algorithms
from bandwise_tools.explain.page import as_page
from bandwise_tools.explain.scenes import AMPLE
from bandwise_tools.explain.story import tell
from browser import body_after, needs_browser

pytestmark = needs_browser

NAMES = ["<script>", "</script>", "<b>x</b>", "<!--", "$data", "&amp;", "'\"", "Zoë", "a b", "z"]
EDGES = [(NAMES[i], NAMES[(i + step) % 10]) for i in range(10) for step in (1, 4)][:17]
TITLE = "</title><i>g"

# Plays the reader, and leaves what it saw in the document for --dump-dom to print.
READER = """<script>
const all = (selector) => [...document.querySelectorAll(selector)];
const look = () => ({
  step: parseInt(byId("position").textContent) - 1,
  action: byId("action").textContent,
  points: all(".vertex").map((vertex) => vertex.style.transform.match(/-?[\\d.]+/g).map(Number)),
  critical: all(".edge.critical").length,
});
const after = (act) => (act(), look());
const press = (id) => after(() => byId(id).click());
const seen = {opened: look(), walk: [after(() => all(".step")[0].click())]};
while (!byId("forward").disabled) seen.walk.push(press("forward"));
seen.back = press("back");
seen.left = after(() => document.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowLeft"})));
byId("slider").value = 0;
seen.slid = after(() => byId("slider").dispatchEvent(new Event("input")));
seen.best = press("next-best");
all(".step")[0].click();
seen.phase = press("next-phase");
seen.names = all(".vertex title").map((title) => title.textContent);
seen.heading = all("h1")[0].textContent;
seen.markup = all("b, i, script").length;
press("play");
setTimeout(() => {
  seen.played = press("play");
  document.body.textContent = JSON.stringify(seen);
}, 2.5 * PLAY_MILLISECONDS);
</script></body>"""


CASES = {"ring": ("cb", "itps"), "line": ("ab", "ima"), "weights": ("bw", "auto")}


@pytest.fixture(scope="module", params=CASES)
def visit(request, tmp_path_factory):
    """The story, and what a reader of its page saw."""
    problem, name = CASES[request.param]
    graph = bandwise.Graph.from_edges(EDGES, NAMES)
    if request.param == "weights":
        weights = 0.1 * (1 + np.arange(graph.m) % 3)
        graph = bandwise.Graph(graph.offsets, graph.neighbours, NAMES, graph.origin, weights)
    result = bandwise.solve(graph, problem, name, max_evals=3000, trace=True)
    story = tell(result, all_algorithms()[name], TITLE, AMPLE)
    folder = tmp_path_factory.mktemp("page")
    (folder / "page.html").write_text(as_page(story).replace("</body>", READER), encoding="utf-8")
    return story, json.loads(body_after(folder / "page.html", "#3"))


def test_each_step_draws_its_labeling(visit):
    story, seen = visit
    steps = [step for chapter in story.chapters for step in chapter.steps]
    places = dict(zip(steps[0].labels, seen["walk"][0]["points"], strict=True))
    assert len({tuple(point) for point in places.values()}) == len(NAMES)
    assert (len({y for _, y in places.values()}) == 1) == (story.result.problem != "cb")
    for step, shown in zip(steps, seen["walk"], strict=True):
        assert shown["points"] == [places[label] for label in step.labels]
        assert (shown["action"], shown["critical"]) == (step.action, step.critical)


def test_the_controls_move_as_they_say(visit):
    story, seen = visit
    steps = [(i == 0, s.best) for chapter in story.chapters for i, s in enumerate(chapter.steps)]
    best = next((i for i, (_, is_best) in enumerate(steps) if is_best and i > 0), 0)
    phase = next(i for i, (opens, _) in enumerate(steps) if opens and i > 0)
    last = len(steps) - 1
    expected = {"opened": 2, "back": last - 1, "left": last - 2, "slid": 0}
    expected |= {"best": best, "phase": phase, "played": phase + 2}
    assert {control: seen[control]["step"] for control in expected} == expected


def test_names_stay_text(visit):
    _, seen = visit
    assert seen["names"] == NAMES
    assert TITLE in seen["heading"]
    assert seen["markup"] == 3, "only the page's two scripts and the reader's"
