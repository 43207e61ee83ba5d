"""The source files that the pages link to, and the definitions within them."""

import ast
import re
import textwrap
from pathlib import Path
from typing import NamedTuple, Self

DOCS = Path(__file__).resolve().parents[2]
ROOT = DOCS.parent
LINK = re.compile(
    r"\[(?P<text>[^\[\]\n]+)\]"
    r"\((?P<path>(?:\.\./)+(?:refimpl|cext|tools|tests)/[\w/]+\.(?:py|c|h))\)"
)
NAME = re.compile(r"`(\w+(?:\.(?!py`|[ch]`)\w+)?)`")
LANGUAGES = {".py": "python", ".c": "c", ".h": "c"}


class Source(NamedTuple):
    """A file, and the lines of one definition in it, counted from 0."""

    path: Path
    lines: range

    @classmethod
    def of(cls, page: Path, link: re.Match[str]) -> Self:
        """What a link leads to. If its text is a name in code, the file must define that."""
        path = (page.parent / link["path"]).resolve()
        text = path.read_text(encoding="utf-8")
        if not (name := NAME.fullmatch(link["text"])):
            return cls(path, range(text.count("\n")))
        lines = (_python_definition if path.suffix == ".py" else _c_definition)(text, name[1])
        if lines is None:
            raise LookupError(f"{page.name} links to {name[1]}, which {path.name} does not define")
        return cls(path, lines)

    def excerpt(self) -> str:
        lines = self.path.read_text(encoding="utf-8").splitlines(keepends=True)
        code = textwrap.dedent("".join(lines[i] for i in self.lines))
        return f"```{LANGUAGES[self.path.suffix]}\n{code}```\n"

    def anchor(self) -> str:
        return f"{_slug(self.path)}-{self.lines.start + 1}"


def linked_files() -> list[Path]:
    """Every source file that some page links to."""
    return sorted(
        {
            (page.parent / link["path"]).resolve()
            for page in DOCS.rglob("*.md")
            for link in LINK.finditer(page.read_text(encoding="utf-8"))
        }
    )


def listing(path: Path) -> str:
    """A whole file as HTML, with an anchor on each line."""
    from pygments import highlight
    from pygments.formatters import HtmlFormatter
    from pygments.lexers import get_lexer_by_name

    formatter = HtmlFormatter(linespans=_slug(path), wrapcode=True)
    lexer = get_lexer_by_name(LANGUAGES[path.suffix])
    code = highlight(path.read_text(encoding="utf-8"), lexer, formatter)
    return f"\n**`{path.relative_to(ROOT).as_posix()}`**\n\n{code}"


def _slug(path: Path) -> str:
    return re.sub(r"\W", "-", path.relative_to(ROOT).as_posix())


def _python_definition(text: str, name: str) -> range | None:
    node = ast.parse(text)
    for part in name.split("."):
        node = next((each for each in node.body if _defined_by(each) == part), None)
        if node is None:
            return None
    first = min(each.lineno for each in [node, *getattr(node, "decorator_list", [])])
    return range(first - 1, node.end_lineno)


def _defined_by(node: ast.stmt) -> str | None:
    return (
        getattr(node.targets[0], "id", None)
        if isinstance(node, ast.Assign)
        else (getattr(node, "name", None))
    )


def _c_definition(text: str, name: str) -> range | None:
    """A function or a struct, with the comment above it. The sources are all in one format."""
    comment = r"(?:^/\*(?:(?!\*/)[\s\S])*\*/\n)?"
    body = r" \{\n(?:(?:[ #].*)?\n)*\}"
    head = rf"(?:\w[^\n;=]*[ *]{name}\([^{{;]*\)|BW_SEARCH\({name}\))"
    found = re.search(rf"(?m){comment}^(?:{head}{body}|typedef struct{body} {name};)", text)
    if found is None:
        return None
    return range(text.count("\n", 0, found.start()), text.count("\n", 0, found.end()) + 1)
