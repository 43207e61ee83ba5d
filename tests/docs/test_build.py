"""The site builds without a warning."""

import re
import shutil
import subprocess
import sys

import pytest

from support import ROOT


def test_the_site_builds_strictly_and_loads_nothing_from_outside(tmp_path):
    pytest.importorskip("zensical", reason="needs the docs extra")
    # Zensical writes beside its configuration.
    for folder in ("docs", "refimpl"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "mkdocs.yml", tmp_path)
    build = [sys.executable, "-m", "zensical", "build", "--strict"]
    done = subprocess.run(build, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    # Its strict mode passes over a docstring that disagrees with its function.
    assert "griffe:" not in done.stderr
    outside = re.compile(r'<(?:script|link|img)\b[^>]*\b(?:src|href)="(?:https?:)?//')
    pages = {page: page.read_text("utf-8") for page in (tmp_path / "site").rglob("*.html")}
    assert 'class="doc doc-heading"' in pages[tmp_path / "site/api/index.html"]
    assert [page for page, text in pages.items() if outside.search(text)] == []


def test_every_page_is_in_the_navigation():
    listed = re.findall(r"(?m)(\S+\.md)$", (ROOT / "mkdocs.yml").read_text("utf-8"))
    pages = [page.relative_to(ROOT / "docs").as_posix() for page in (ROOT / "docs").rglob("*.md")]
    assert sorted(listed) == sorted(pages)
