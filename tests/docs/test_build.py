"""The site builds without a warning, shows the real source, and its players work."""

import html
import json
import re
import shutil
import subprocess
import sys

import pytest

from bandwise.algorithms import all_algorithms
from browser import body_after, needs_browser
from support import ROOT

CHAPTERS = ("auto", "habc", "ima", "itps", "ma", "vns")
# Steps through each player by keyboard, at a phone's width.
READER = """<script>onload = () => setTimeout(() => {
  const seen = [...document.querySelectorAll("iframe")].map((frame) => {
    const page = frame.contentDocument, steps = [];
    const texts = (selector) => [...page.querySelectorAll(selector)].map((x) => x.textContent);
    for (let more = true; more; ) {
      steps.push({phase: texts("#phase")[0], action: texts("#action")[0], at: texts(".at-work")});
      more = !page.getElementById("forward").disabled;
      page.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
    }
    return {steps, fits: page.documentElement.scrollWidth <= frame.clientWidth};
  });
  document.body.textContent = JSON.stringify(seen);
}, 100);</script>"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    tmp_path = tmp_path_factory.mktemp("site")
    pytest.importorskip("zensical", reason="needs the docs extra")
    # Zensical writes beside its configuration.
    for folder in ("docs", "refimpl", "cext", "tests/benchmarks"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "mkdocs.yml", tmp_path)
    build = [sys.executable, "-m", "zensical", "build", "--strict"]
    done = subprocess.run(build, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    # Its strict mode passes over a docstring that disagrees with its function.
    assert "griffe:" not in done.stderr
    return tmp_path / "site"


def test_the_site_builds_strictly_and_loads_nothing_from_outside(site):
    outside = re.compile(r'<(?:script|link|img)\b[^>]*\b(?:src|href)="(?:https?:)?//')
    pages = {page: page.read_text("utf-8") for page in site.rglob("*.html")}
    assert 'class="doc doc-heading"' in pages[site / "api/index.html"]
    assert [page for page, text in pages.items() if outside.search(text)] == []


def test_a_chapter_shows_the_source_as_it_is(site):
    page = (site / "algorithms/vns.html").read_text("utf-8")
    shown = html.unescape(re.sub(r"<[^>]*>", "", page))
    for path, opening in [
        ("refimpl/bandwise/moves/ejection_chain.py", "def follow_chain"),
        ("cext/src/moves/ejection_chain.c", "bool bw_follow_chain"),
    ]:
        source = (ROOT / path).read_text("utf-8")
        function = re.search(rf"(?s){opening}.*?\n    return [Ff]alse", source)[0]
        assert function in shown


def test_links_to_the_source_lead_to_a_line(site):
    lines = set(re.findall(r'id="([^"]+)"', (site / "source.html").read_text("utf-8")))
    for name in CHAPTERS:
        page = (site / f"algorithms/{name}.html").read_text("utf-8")
        linked = set(re.findall(r'href="../source.html#([^"]+)"', page))
        assert linked
        assert linked <= lines


@needs_browser
def test_the_players_show_every_phase_and_the_line_at_work(site, tmp_path):
    frames = [
        (name, frame.replace("<iframe", '<iframe width="320"'))
        for name in CHAPTERS
        for frame in re.findall(
            r"(?s)<iframe.*?</iframe>", (site / f"algorithms/{name}.html").read_text("utf-8")
        )
    ]
    page = tmp_path / "players.html"
    page.write_text(f"<meta charset=utf-8><body>{''.join(f for _, f in frames)}{READER}", "utf-8")
    steps = {name: [] for name in CHAPTERS}
    for (name, _), seen in zip(frames, json.loads(body_after(page)), strict=True):
        assert seen["fits"]
        assert all(step["at"] for step in seen["steps"])
        steps[name] += seen["steps"]
    for name in CHAPTERS:
        shown = {re.split(r",| \(", step["phase"])[0].lower() for step in steps[name]}
        assert shown >= {phase.lower() for phase, _ in all_algorithms()[name].phases}
    for name, action, line in [
        ("vns", "link 2 of", "swap v with the holder"),
        ("itps", "shift vertex", "shift-insert"),
        ("ma", "an inversion", "reverse a section"),
    ]:
        innermost = {step["at"][-1] for step in steps[name] if action in step["action"]}
        assert [line in each for each in innermost] == [True]


def test_every_page_is_in_the_navigation():
    listed = re.findall(r"(?m)(\S+\.md)$", (ROOT / "mkdocs.yml").read_text("utf-8"))
    pages = [page.relative_to(ROOT / "docs").as_posix() for page in (ROOT / "docs").rglob("*.md")]
    assert sorted(listed) == sorted(pages)
