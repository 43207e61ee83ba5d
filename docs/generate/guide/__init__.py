"""A Markdown extension that completes the study guide while the site is built.

The pages are plain Markdown, whose links lead to the repository's files. In the site:

- `<!-- code -->` turns the list of links after it into the functions that they name. Each item,
  such as "- Python: LINK, LINK", is a tab, and so is a block of pseudocode before the list.
- `<!-- player: NAME -->` becomes the player of those runs in `runs.py`, with the page's longest
  block of pseudocode. The paragraph after it is for readers without the site, and is dropped.
- A link to a source file leads to its copy on the page that says `<!-- sources -->`.
"""

import html
import os
import re
import textwrap
from pathlib import Path

from markdown import Extension, Markdown
from markdown.preprocessors import Preprocessor
from zensical.extensions.context import ContextPreprocessor

from .players import player
from .runs import RUNS
from .sources import DOCS, LINK, Source, linked_files, listing

PSEUDOCODE = re.compile(r"(?ms)^```text\n(.*?)\n```$")
CODE = re.compile(r"(?m)^<!-- code -->\n\n(```text\n(?s:.*?)\n```\n\n)?((?:- .*\n(?:  .*\n)*)+)")
PLAYER = re.compile(r"(?m)^<!-- player: ([\w-]+) -->\n\n(?:.+\n)+")
# After white space is tidied, which would spoil a placeholder, and before code fences are read.
PRIORITY = 28


class Guide(Preprocessor):
    def run(self, lines: list[str]) -> list[str]:
        context = ContextPreprocessor.from_markdown(self.md)
        if context is None:
            return lines
        page, text = DOCS / context.page.path, "\n".join(lines) + "\n"
        text = PLAYER.sub(lambda found: self._players(found[1], text), text)
        text = CODE.sub(lambda found: _code(page, found[1], found[2]), text)
        text = LINK.sub(lambda link: _link(page, link), text)
        text = text.replace("<details>", '<details markdown="1">')
        if "<!-- sources -->" in text:
            text += "\n".join(map(listing, linked_files()))
        return text.split("\n")

    def _players(self, name: str, text: str) -> str:
        tabs = {}
        for title, showing in RUNS[name].items():
            # The frame holds its page itself, so that from the disk too it may set its own height.
            source = html.escape(player(showing, max(PSEUDOCODE.findall(text), key=len)))
            frame = f'<iframe class="player" title="A run: {title}" srcdoc="{source}"></iframe>'
            tabs[title] = self.md.htmlStash.store(f"<div>{frame}</div>") + "\n"
        return _tabbed(tabs)


def _code(page: Path, pseudocode: str | None, items: str) -> str:
    tabs = {"Pseudocode": pseudocode} if pseudocode else {}
    for title, links in re.findall(r"(?m)^- (.+?): (.*\n(?:  .*\n)*)", items):
        excerpts = [Source.of(page, link).excerpt() for link in LINK.finditer(links)]
        tabs[title] = "\n".join([*excerpts, " ".join(links.split()) + "\n"])
    return _tabbed(tabs)


def _tabbed(tabs: dict[str, str]) -> str:
    if len(tabs) == 1:
        return tabs.popitem()[1]
    return "\n".join(
        f'=== "{name}"\n\n{textwrap.indent(tab, "    ")}' for name, tab in tabs.items()
    )


def _link(page: Path, link: re.Match[str]) -> str:
    target = Path(os.path.relpath(DOCS / "source.md", page.parent)).as_posix()
    return f"[{link['text']}]({target}#{Source.of(page, link).anchor()})"


class GuideExtension(Extension):
    def extendMarkdown(self, md: Markdown) -> None:  # noqa: N802 (Markdown's name)
        md.preprocessors.register(Guide(md), "guide", PRIORITY)


makeExtension = GuideExtension  # noqa: N816 (Markdown's name)
