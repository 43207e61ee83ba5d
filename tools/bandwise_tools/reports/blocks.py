"""What a report is made of. All text is plain: each renderer escapes it for its own format."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from bandwise.storage.display import printable

Cell = str | int | float | None


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Table:
    """Saved whole as tables/NAME.csv. The pages show its first `shown` rows."""

    name: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    caption: str
    shown: int = 120

    @property
    def path(self) -> str:
        return f"tables/{self.name}.csv"

    @property
    def full_caption(self) -> str:
        cut = 0 < self.shown < len(self.rows)
        return self.caption + (f" First {self.shown} of {len(self.rows):,} rows." if cut else "")

    def is_numeric(self, column: int) -> bool:
        return not any(isinstance(row[column], str) for row in self.rows)


@dataclass(frozen=True)
class Plot:
    """Saved as plots/NAME.svg."""

    name: str
    svg: bytes
    caption: str

    @property
    def path(self) -> str:
        return f"plots/{self.name}.svg"


Block = Heading | Paragraph | Bullets | Table | Plot


class Value(float):
    """A weighted value, whose digits matter whatever its magnitude."""


def value_cell(value: float) -> Cell:
    return int(value) if float(value).is_integer() and abs(value) < 2**53 else Value(value)


def shown(cell: Cell) -> str:
    """A cell as people read it: two decimals, or two digits of a number too small for those."""
    if isinstance(cell, Value):
        return f"{cell:.7g}"
    if isinstance(cell, float):
        return f"{cell:.2g}" if 0 < abs(cell) < 0.1 else f"{cell + 0.0:.2f}"
    return "" if cell is None else printable(str(cell))
