"""Makes the figures and tables of the docs: `python docs/generate [--check]`.

Figures go to docs/figures. Text goes into the pages, between `<!-- generated: NAME -->` and
`<!-- end -->`. With `--standard DIR`, the CSV files behind the reproduction page are first remade
from the runs in DIR/habc, DIR/habc-confirm, DIR/ima and so on.
"""

import argparse
import re
import sys
from functools import partial
from pathlib import Path

import known_misses
import verdict_tables
from examples import example_figures
from forest import forest_plot
from landscape import landscape_table
from problem_figures import problem_figures
from standard_runs import standard_tables

from bandwise_tools.papers import PAPERS

DOCS = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"(<!-- generated: ([\w-]+) -->\n).*?(<!-- end -->)", re.DOTALL)
TEXTS = {
    "landscape": landscape_table,
    "verdict-summary": verdict_tables.summary,
    "verdict-words": verdict_tables.words,
    "verdict-costs": verdict_tables.costs,
    "rules": verdict_tables.rules,
    **{f"verdicts-{paper}": partial(verdict_tables.verdicts, paper) for paper in PAPERS},
    "macab-on-cycles": known_misses.macab_on_cycles,
    "ma-by-budget": known_misses.ma_by_budget,
    "itps-by-preset": known_misses.itps_by_preset,
    "itps-without-shift": known_misses.itps_without_shift,
}


def wanted_files() -> dict[Path, str]:
    """What each figure and each page should hold."""
    figures = problem_figures() | example_figures() | {"claims": forest_plot()}
    files = {DOCS / "figures" / f"{name}.svg": svg for name, svg in figures.items()}
    for page in sorted(DOCS.rglob("*.md")):
        files[page] = BLOCK.sub(_fill, page.read_text(encoding="utf-8"))
    return files


def _fill(block: re.Match[str]) -> str:
    return f"{block[1]}\n{TEXTS[block[2]]()}\n\n{block[3]}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python docs/generate", description=__doc__)
    either = parser.add_mutually_exclusive_group()
    either.add_argument("--check", action="store_true", help="write nothing; exit 1 if out of date")
    either.add_argument("--standard", type=Path, metavar="DIR", help="take in these standard runs")
    arguments = parser.parse_args()
    check = arguments.check
    if arguments.standard:
        if not (tables := standard_tables(arguments.standard)):
            parser.error(f"{arguments.standard} has no folder named after a paper")
        verdict_tables.FOLDER.mkdir(exist_ok=True)
        for name, text in tables.items():
            (verdict_tables.FOLDER / name).write_text(text, encoding="utf-8")
    stale = False
    for path, text in wanted_files().items():
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            stale = True
            print("out of date:" if check else "wrote", path.relative_to(DOCS.parent))
            if not check:
                path.write_text(text, encoding="utf-8")
    return int(check and stale)


if __name__ == "__main__":
    sys.exit(main())
