"""A document cut into rows of fields."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.text.document import Document
from bandwise.formats.text.fields import Fields, Flags, Integers
from bandwise.formats.weighing import Weights
from bandwise.graph import counted

BLANKS = b" \t\v\f"
# Between numbers, whatever a person or a spreadsheet may have put there.
PUNCTUATION = BLANKS + b',;"'
_MAX_TITLE_ROWS = 20

# The starts and ends of the fields in a block, and how many fields precede each line end.
Cut = tuple[Integers, Integers, Integers]


@dataclass(frozen=True)
class Rows:
    """Row i is the `widths[i]` fields from `fields[first[i]]` on. No row is blank."""

    fields: Fields
    first: Integers
    widths: Integers

    @classmethod
    def split(cls, document: Document, separators: bytes = PUNCTUATION) -> Rows:
        """Cut each line at runs of separators."""
        present = [byte for byte in separators if document.last_offset(byte) >= 0]

        def cut(block: bytes) -> Cut:
            characters = np.frombuffer(block, dtype=np.uint8)
            breaks = characters == ord("\n")
            outside = np.append(True, breaks)
            for separator in present:
                outside[1:] |= characters == separator
            bounds = np.flatnonzero(outside[1:] != outside[:-1])
            starts, ends = bounds[::2], bounds[1::2]
            # Most lines end with a field, which saves a search.
            after = np.flatnonzero(breaks.take(ends)) + 1
            if len(after) != np.count_nonzero(breaks):
                after = np.searchsorted(starts, np.flatnonzero(breaks))
            return starts, ends, after

        return cls.from_blocks(document, cut)

    @classmethod
    def from_blocks(cls, document: Document, cut: Callable[[bytes], Cut]) -> Rows:
        """Apply `cut` to each block of lines, and join the results."""
        starts, ends, first, widths = array("i"), array("i"), array("i"), array("i")
        for offset, block in document.blocks():
            block_starts, block_ends, after = cut(block)
            counts = np.diff(after, prepend=0)
            for store, values in (
                (first, (after - counts + len(starts))[counts > 0]),
                (widths, counts[counts > 0]),
                (starts, block_starts + offset),
                (ends, block_ends + offset),
            ):
                store.frombytes(values.astype(np.intc).tobytes())
        fields = Fields(document, np.asarray(starts), np.asarray(ends))
        return cls(fields, np.asarray(first), np.asarray(widths))

    @property
    def document(self) -> Document:
        return self.fields.document

    def __len__(self) -> int:
        return len(self.first)

    def __getitem__(self, which: slice | NDArray[Any]) -> Rows:
        return Rows(self.fields, self.first[which], self.widths[which])

    def offset(self, row: int | np.integer[Any]) -> int:
        """Return where a row begins in the document."""
        return int(self.fields.starts[self.first[row]])

    def error(self, row: int | np.integer[Any], message: str) -> InputError:
        """Return an error at a row's line."""
        return self.document.error(message, self.offset(row))

    def require(self, good: Flags, message: str) -> None:
        """Raise an error at the first row that is not good."""
        if not good.all():
            raise self.error(good.argmin(), message)

    def row(self, row: int) -> Fields:
        """Return the fields of one row."""
        return self.fields[self.first[row] : self.first[row] + self.widths[row]]

    def words(self, most: int | None = None) -> list[list[str]]:
        """Return the rows as text, each cut off after its first `most` fields."""
        widths = self.widths if most is None else np.minimum(self.widths, most)
        words = iter(Rows(self.fields, self.first, widths).flattened()[1].words())
        return [list(islice(words, width)) for width in widths.tolist()]

    def column(self, index: int) -> Fields:
        """Return field `index` of each row."""
        self.require(self.widths > index, f"the row ends before column {index + 1}")
        if self.regular:
            return self.flat[index :: int(self.widths[0])]
        return self.fields[self.first + index]

    @cached_property
    def regular(self) -> bool:
        """Whether the rows have one width and follow each other, so that columns are slices."""
        if not len(self) or self.widths.min() != self.widths.max():
            return False
        return len(self.flat) == len(self) * int(self.widths[0])

    @property
    def flat(self) -> Fields:
        """Every field from the first row to the last."""
        return self.fields[self.first[0] : self.first[-1] + self.widths[-1]]

    def flattened(self, skip: int = 0) -> tuple[Integers, Fields]:
        """Return all fields but the first `skip` of each row, and the row of each."""
        counts = self.widths - skip
        owners = np.repeat(np.arange(len(self)), counts)
        shifts = self.first + skip - (np.cumsum(counts) - counts)
        return owners, self.fields[np.arange(len(owners)) + shifts[owners]]

    def begin_with(self, characters: bytes) -> Flags:
        """Return which rows begin with one of the characters."""
        return self.fields.begin_with(characters, self.first)

    def without(self, marks: bytes = b"%#") -> Rows:
        """Return the rows that are not comments."""
        return self.excluding(self.begin_with(marks))

    def excluding(self, unwanted: Flags) -> Rows:
        """Return the other rows, without a copy if the unwanted ones are all at the top."""
        count = int(np.count_nonzero(unwanted))
        return self[count:] if unwanted[:count].all() else self[~unwanted]

    def after(self, offset: int) -> Rows:
        """Return the rows below the line that holds an offset."""
        field = np.searchsorted(self.fields.starts, np.int32(self.document.line_end(offset)))
        return self[int(np.searchsorted(self.first, np.int32(field))) :]

    def before_remarks(self, marks: bytes = b"%#") -> Rows:
        """Return the rows cut off where a later field begins with one of the marks."""
        marked = np.flatnonzero(self.fields.begin_with(marks))
        if not len(self) or not len(marked) or marked[-1] < self.first[0]:
            return self
        following = np.append(marked, len(self.fields))[np.searchsorted(marked, self.first + 1)]
        return Rows(self.fields, self.first, np.minimum(self.widths, following - self.first))

    def below_title(self) -> Rows:
        """Return the rows from the first that starts with two whole numbers."""
        for row in range(min(len(self), _MAX_TITLE_ROWS)):
            if self.widths[row] > 1 and self.row(row)[:2].try_integers()[1].all():
                return self[row:]
        return self

    def sizes(self, least: int, most: int, meaning: str) -> list[int]:
        """Return the numbers of the first row, which declares the sizes."""
        if not len(self):
            raise self.document.cut_short(f"the line with {meaning} is missing")
        if not least <= self.widths[0] <= most:
            raise self.error(0, f"expected {meaning}")
        sizes: list[int] = self.row(0).integers().tolist()
        return sizes

    def expect(self, count: int, noun: str) -> None:
        """Check that there are as many rows as the file declares."""
        declared = f"it declares {counted(count, noun)} and holds {len(self):,}"
        if len(self) < count:
            raise self.document.cut_short(declared)
        if len(self) > count:
            raise self.error(count, f"the file is too long: {declared}")

    def weights(self, column: int, default: float | None = None) -> Weights | None:
        """Return what converts the weights, which are in this column unless the caller names one.

        A row that ends before the column has the `default` weight, if the format has one.
        """
        wanted = str(self.document.options.weight_column or "weight").strip().lower()
        if wanted.isdecimal() and len(wanted) < 10 and int(wanted) > 0:
            column = int(wanted) - 1
        elif wanted != "weight":
            raise self.document.error("the columns have no names: give --weight-column a number")
        given = self.widths > column
        if not given.any():
            return None

        def convert() -> NDArray[np.float64]:
            self.require(given | (default is not None), "the weight is missing")
            values = np.full(len(self), default or 0, dtype=np.float64)
            values[given] = self[given].column(column).weights()
            return values

        return convert

    def edges(self, n: int, column: int = 0) -> tuple[Integers, Integers]:
        """Return the indices of the ends of edges, one to a row, numbered from 1 to n."""
        self.require(self.widths >= column + 2, "an edge needs two ends")
        return self.column(column).vertices(n), self.column(column + 1).vertices(n)
