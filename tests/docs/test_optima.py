"""The table of proved optima is that of its results, and its command works."""

import runpy

import bandwise
from support import ROOT

DRIVER = runpy.run_path(ROOT / "docs/optima/prove_all.py")


def test_the_page_has_the_table_of_the_results():
    rows = list(DRIVER["read_rows"](ROOT / "docs/optima/optima.csv").values())
    assert DRIVER["table"](rows) in (ROOT / "docs/records.md").read_text("utf-8")


def test_only_a_true_optimum_is_checked(tmp_path):
    def standing(optimum):
        case = {"problem": "bw", "graph": "mesh", "optimum": str(optimum)}
        return DRIVER["settle"](case, bandwise.load("mesh:5x5"), tmp_path, 60)["standing"]

    assert (standing(5), standing(6)) == ("checked", "value 5, bound 5")
