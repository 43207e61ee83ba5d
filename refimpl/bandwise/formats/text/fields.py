"""Stretches of a document, converted in bulk: a Python loop would take seconds per million."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.numerals import MAX_DIGITS, parse_integers, parse_real

Integers = NDArray[np.signedinteger[Any]]
Flags = NDArray[np.bool_]

_BATCH = 2**14  # Fields per step: the temporaries then stay in the cache.
_MAX_REAL_LENGTH = 40


@dataclass(frozen=True)
class Fields:
    """Field i is `document.data[starts[i]:ends[i]]`. Fields keep the order of their lines."""

    document: Document
    starts: Integers
    ends: Integers

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, which: slice | NDArray[Any]) -> Fields:
        return Fields(self.document, self.starts[which], self.ends[which])

    def error(self, index: int | np.integer[Any], message: str) -> InputError:
        """Return an error at a field's line; `{}` in the message stands for the field."""
        start, end = int(self.starts[index]), int(self.ends[index])
        text = shown(self.document.data[start:end])
        return self.document.error(message.replace("{}", text), start)

    def require(self, good: Flags, message: str) -> None:
        """Raise an error at the first field that is not good."""
        if not good.all():
            raise self.error(good.argmin(), message)

    def words(self) -> list[str]:
        """Return the fields as text."""
        if len(self) < _BATCH:
            data, starts, ends = self.document.data, self.starts.tolist(), self.ends.tolist()
            return [data[a:b].decode(errors="replace") for a, b in zip(starts, ends, strict=True)]
        words = []
        for first in range(0, len(self), _BATCH):
            words += self[first : first + _BATCH]._joined().decode(errors="replace").split("\0")
        return words

    def begin_with(self, characters: bytes, which: Integers | None = None) -> Flags:
        """Return which fields, of all or of some, begin with one of the characters."""
        last = max(map(self.document.last_offset, characters), default=-1)
        found = np.zeros(len(self if which is None else which), dtype=np.bool_)
        wanted = np.zeros(256, dtype=np.bool_)
        wanted[list(characters)] = True
        for first in range(0, len(found) if last >= 0 else 0, _BATCH):
            batch = slice(first, first + _BATCH)
            fields = self[batch if which is None else which[batch]]
            # Comment marks are mostly near the top of a file, and the rest needs no look.
            if fields.starts.min() > last:
                break
            initials = self.document.array.take(fields.starts)
            found[batch] = wanted.take(initials) & (fields.ends > fields.starts)
        return found

    def equal(self, word: str) -> Flags:
        """Return which fields are the word."""
        spelling = word.encode()
        same: Flags = self.ends - self.starts == len(spelling)
        candidates = np.flatnonzero(same)
        for position, byte in enumerate(spelling):
            if len(candidates):
                agree = self.document.array[self.starts[candidates] + position] == byte
                same[candidates[~agree]] = False
                candidates = candidates[agree]
        return same

    def stripped(self) -> Fields:
        """Return the fields without the spaces and tabs at their ends."""
        array = self.document.array
        if b" " not in self.document.data and b"\t" not in self.document.data:
            return self
        if not (self.begin_with(b" \t").any() or _is_blank(array[self.ends - 1]).any()):
            return self
        # Runs of blanks are skipped whole, so that a long one costs no more than a short one.
        blank = _is_blank(array)
        bounds = np.flatnonzero(np.diff(blank, prepend=False))
        starts, ends = self.starts.copy(), self.ends.copy()
        leading, trailing = blank[starts], blank[ends - 1]
        starts[leading] = bounds[np.searchsorted(bounds, starts[leading], "right")]
        ends[trailing] = bounds[np.searchsorted(bounds, ends[trailing]) - 1]
        starts = np.minimum(starts, self.ends)
        return Fields(self.document, starts, np.maximum(starts, ends))

    def try_integers(self) -> tuple[Integers, Flags]:
        """Return the fields' values, and which fields are whole numbers at all."""
        values = np.empty(len(self), dtype=np.int64)
        valid = np.empty(len(self), dtype=np.bool_)
        for first in range(0, len(self), _BATCH):
            batch = slice(first, first + _BATCH)
            values[batch], valid[batch] = parse_integers(
                self.document, self.starts[batch], self.ends[batch]
            )
        return values, valid

    def integers(self) -> Integers:
        """Return the fields as whole numbers."""
        values, valid = self.try_integers()
        self.require(valid, f"expected a whole number of up to {MAX_DIGITS} digits, not {{}}")
        return values

    def vertices(self, n: int) -> Integers:
        """Return the indices, from 0, of fields that number vertices from 1 to n."""
        values = self.integers()
        self.require((values >= 1) & (values <= n), f"vertex {{}} is outside 1..{n}")
        values -= 1
        return values

    def reals(self) -> NDArray[np.float64]:
        """Return the fields as real numbers, in C or Fortran notation or with a decimal comma."""
        values = np.empty(len(self))
        for first in range(0, len(self), _BATCH):
            batch = self[first : first + _BATCH]
            try:
                values[first : first + _BATCH] = batch._padded().astype(np.float64)
            except ValueError:
                numbers = [parse_real(word) for word in batch.words()]
                batch.require(np.array([x is not None for x in numbers]), "{} is not a number")
                values[first : first + _BATCH] = numbers
        return values

    def weights(self) -> NDArray[np.float64]:
        """Return the fields as finite numbers."""
        self.require(self.ends > self.starts, "the weight is missing")
        values = self.reals()
        self.require(np.isfinite(values), "the weight {} is not a finite number")
        self.check_commas(values)
        return values

    def check_commas(self, values: NDArray[np.float64]) -> None:
        """Refuse "1,250" beside "980", unless another number shows that the comma is decimal."""
        array = self.document.array
        grouped = (self.ends - self.starts > 4) & (array[self.ends - 4] == ord(","))
        grouped &= np.abs(values) >= 1
        if not grouped.any():
            return
        others = ~grouped & (values != 0) & np.isfinite(values)
        if others.any() and not self[others].contain(b",").any():
            problem = "the comma in {} may mark thousands or decimals: remove it, or use a point"
            raise self.error(grouped.argmax(), problem)

    def contain(self, characters: bytes) -> Flags:
        """Return which fields hold one of the characters."""
        array = self.document.array
        found = np.flatnonzero(np.logical_or.reduce([array == byte for byte in characters]))
        return np.searchsorted(found, self.starts) < np.searchsorted(found, self.ends)

    def zeros(self) -> Flags:
        """Return which fields are zero, converting only those that may be."""
        array, zero = self.document.array, np.zeros(len(self), dtype=np.bool_)
        for first in range(0, len(self), _BATCH):
            batch = self[first : first + _BATCH]
            at = batch.starts.astype(np.intp)
            for prefix in (b"+-", b"0.", b"0.", b"0.", b"0."):
                character = array.take(at)
                at += (character == prefix[0]) | (character == prefix[1])
            doubtful = np.flatnonzero((at >= batch.ends) | (array.take(at) - ord("1") >= 9))
            zero[first + doubtful] = batch[doubtful].reals() == 0
        return zero

    def _joined(self) -> bytes:
        """The fields with a zero byte between them, which no field holds."""
        lengths = self.ends - self.starts + 1
        after = np.cumsum(lengths)
        offsets = np.repeat(self.starts - (after - lengths), lengths) + np.arange(after[-1])
        joined: NDArray[np.uint8] = self.document.array.take(offsets)
        joined[after - 1] = 0
        return joined[:-1].tobytes()

    def _padded(self) -> NDArray[np.bytes_]:
        lengths = self.ends - self.starts
        if not 0 < (width := int(lengths.max())) <= _MAX_REAL_LENGTH:
            raise ValueError("too long to convert in bulk")
        places = np.arange(width)
        characters = self.document.array.take(self.starts[:, None] + places, mode="clip")
        characters *= places < lengths[:, None]
        return characters.view(f"S{width}").ravel()


def _is_blank(characters: NDArray[np.uint8]) -> Flags:
    blank: Flags = (characters == ord(" ")) | (characters == ord("\t"))
    return blank
