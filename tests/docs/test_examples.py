"""The code in the docs and in docstrings runs."""

import ctypes
import doctest
import os
import re
import shlex
import shutil
import subprocess
import textwrap
from dataclasses import replace
from importlib import import_module

import pytest
from bandwise_c._native import ffi

import bandwise
from bandwise.engines.differential import first_difference
from bandwise.engines.searches import new_search
from support import ROOT, job_for

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
TUTORIAL = ROOT / "docs/manual/adding-an-algorithm.md"
MODULES_WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT / folder).with_suffix("").parts).removesuffix(".__init__")
    for folder in ("refimpl", "tools")
    for path in sorted((ROOT / folder).rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]


def blocks(page, language):
    """The page's code blocks, each after enough blank lines to keep its line numbers."""
    text = page.read_text(encoding="utf-8")
    fenced = re.finditer(rf"(?ms)^( *)```{language}\n(.*?)^\1```$", text)
    return ["\n" * text.count("\n", 0, f.start(2)) + textwrap.dedent(f[2]) for f in fenced]


def run_blocks(page, sources):
    names = {"__name__": "__main__"}
    for source in sources:
        if source.lstrip().startswith(">>>"):
            session = doctest.DocTestParser().get_doctest(source, names, page.name, str(page), 0)
            assert not doctest.DocTestRunner().run(session, clear_globs=False).failed
            names = session.globs
        else:
            exec(compile(source, page, "exec"), names)
    return names


@pytest.fixture(autouse=True)
def _empty_folder_without_display(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if blocks(page, "python")],
    ids=lambda page: page.relative_to(ROOT).as_posix(),
)
def test_python_blocks_run(page):
    run_blocks(page, blocks(page, "python"))


@pytest.mark.parametrize("name", MODULES_WITH_EXAMPLES)
def test_docstring_examples_hold(name):
    failed, attempted = doctest.testmod(import_module(name))
    assert attempted
    assert not failed


def test_the_tutorials_twin_follows_its_reference(tmp_path):
    compiler = shlex.split(os.environ.get("CC", "cc"))
    if not shutil.which(compiler[0]):
        pytest.skip("needs a C compiler")
    (tmp_path / "climb.c").write_text(*blocks(TUTORIAL, "c"))
    runtime = [*(ROOT / "cext/src").glob("*.c"), ROOT / "cext/src/moves/swap.c"]
    flags = ["-std=c11", "-Wall", "-Werror", "-shared", "-fPIC", f"-I{ROOT}/cext/include"]
    subprocess.run([*compiler, *flags, "climb.c", *runtime, "-o", "climb.so"], check=True)
    address = ctypes.cast(ctypes.CDLL(tmp_path / "climb.so").bw_climb, ctypes.c_void_p).value

    def difference(source):
        row = run_blocks(TUTORIAL, [source])["ALGORITHM"]
        job = job_for(row, bandwise.load("mesh:4x4"), max_evals=5000)
        # The built engine has no such function, so set up another and put this one in its place.
        twin = new_search(replace(job, algorithm=replace(row, twin="bw_drive_objective")), "c")
        twin._native._search = ffi.cast("bw_search", address)
        return first_difference(new_search(job, "python").run(), twin.run())

    (reference,) = blocks(TUTORIAL, "python")
    assert difference(reference) is None
    accepting_ties = reference.replace("delta < 0", "delta <= 0")
    assert difference(accepting_ties) in (ROOT / "docs/reference-to-c.md").read_text("utf-8")
