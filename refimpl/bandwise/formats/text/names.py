"""Numbers the vertices of formats that call them by name."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Hashable, Sequence

import numpy as np

from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.fields import Fields, Integers
from bandwise.formats.text.interning import intern
from bandwise.formats.text.numerals import parse_real

_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_FLOAT = re.compile(r"-?(?:0|[1-9][0-9]*)(?:[.,]0+|(?:\.[0-9]+)?[eE]\+[0-9]+)")
_PROOFREAD_NAMES = 10_000
_MISSING = {"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None"}
_NUMERALS = b"+-.0123456789"


def as_written(words: Sequence[str]) -> Sequence[Hashable]:
    """Return the names as ints if that loses nothing, as it would for "01"."""
    return [int(word) for word in words] if all(map(_PLAIN_INTEGER.fullmatch, words)) else words


def labels_or_ids(
    document: Document, labels: Sequence[str | None], ids: Sequence[Hashable]
) -> Sequence[Hashable]:
    """Return the labels if they tell all the vertices apart, else the ids."""
    wanted = (document.options.names or "label").lower()
    document.offered.add("names")
    if wanted == "id":
        return ids
    if wanted not in ("label", "name"):
        raise document.error("the vertices have no attributes: --names takes label or id")
    present = [label for label in labels if label]
    if len(set(present)) == len(ids):
        return as_written(present)
    if present:
        document.note("vertices named by id, since labels are missing or repeated")
    return ids


def number_vertices(ends: Fields) -> tuple[Sequence[Hashable], Integers]:
    """Return the distinct names, and each field's index among them.

    Numbers ascend; other names keep the order in which they are first met.
    """
    if ends[:1].begin_with(_NUMERALS).all():
        values, valid = ends.try_integers()
        if valid.all() and _are_plain(ends, values):
            return _number_integers(values)
    distinct, indices = intern(ends)
    words = distinct.words()
    if not ends.document.data.isascii() or b"\r" in ends.document.data:
        words, indices = _merge_spellings(words, indices)
    numeric = distinct.begin_with(_NUMERALS)
    if numeric.any():
        words, indices = _merge_floats(ends.document, words, indices)
    if 2 * numeric.sum() <= len(numeric):
        _note_slips(ends.document, words[:_PROOFREAD_NAMES])
        return words, indices
    return _sort_numbers(ends.document, words, indices)


def _are_plain(ends: Fields, values: Integers) -> bool:
    """Whether each number is spelled in the one way that `str` would spell it."""
    odd = np.flatnonzero(ends.begin_with(b"+-0"))
    starts, negative = ends.starts[odd], values[odd] < 0
    unpadded = ends.document.array[starts + 1] != ord("0")
    return bool(np.where(negative, unpadded, ends.ends[odd] - starts == 1).all())


def _number_integers(values: Integers) -> tuple[Sequence[Hashable], Integers]:
    low, high = int(values.min()), int(values.max())
    if high - low > 8 * len(values):
        ids, indices = np.unique(values, return_inverse=True)
        return ids.tolist(), indices
    values -= low
    used = np.zeros(high - low + 1, dtype=np.bool_)
    used[values] = True
    if used.all():
        return range(low, high + 1), values
    ranks = np.cumsum(used, dtype=np.int32) - 1
    return (np.flatnonzero(used) + low).tolist(), ranks.take(values)


def _merge_spellings(words: list[str], indices: Integers) -> tuple[list[str], Integers]:
    """Join names that look the same: composed or decomposed accents, invisible spaces around."""
    merged: dict[str, tuple[int, str]] = {}
    renumbered = []
    for word in words:
        name = word.replace("\r", "\n").strip().strip("\N{ZERO WIDTH SPACE}")
        key = unicodedata.normalize("NFC", name)
        renumbered.append(merged.setdefault(key, (len(merged), name))[0])
    return [name for _, name in merged.values()], np.array(renumbered, dtype=np.int64)[indices]


def _merge_floats(
    document: Document, words: list[str], indices: Integers
) -> tuple[list[str], Integers]:
    """Join "7.0" to "7" if both occur: a program turned one column's ids into real numbers."""
    floats = {word: parse_real(word) for word in filter(_FLOAT.fullmatch, words)}
    present = set(words) if floats else set()
    twins = {
        word: str(int(value))
        for word, value in floats.items()
        if value is not None and abs(value) < 2**53 and value.is_integer()
        if str(int(value)) in present
    }
    if not twins:
        return words, indices
    word, twin = next(iter(twins.items()))
    document.note(f"names such as {shown(word)} and {shown(twin)} are one vertex")
    merged: dict[str, int] = {}
    renumbered = [merged.setdefault(twins.get(word, word), len(merged)) for word in words]
    return list(merged), np.array(renumbered, dtype=np.int64)[indices]


def _note_slips(document: Document, words: list[str]) -> None:
    """Point out a name that may stand for an empty cell, or for another in a different case."""
    if missing := _MISSING.intersection(words):
        document.note(f"{shown(min(missing))} read as the name of a vertex")
    spellings: dict[str, str] = {}
    for word in words:
        if (other := spellings.setdefault(word.casefold(), word)) != word:
            _note_apart(document, other, word)
            return


def _note_apart(document: Document, one: str, other: str) -> None:
    document.note(f"names such as {shown(one)} and {shown(other)} are different vertices")


def _sort_numbers(
    document: Document, words: list[str], indices: Integers
) -> tuple[Sequence[Hashable], Integers]:
    """Order names that are numbers in unusual spellings, and point out likely slips."""
    spellings: dict[object, str] = {}
    values: list[int | float] = []
    strays = []
    for word in words:
        value = int(word) if word.isdecimal() and len(word) < 100 else parse_real(word)
        if value is None or value != value:
            strays.append(word)
            continue
        values.append(value)
        if spellings.setdefault(value, word) != word and len(values) == len(spellings) + 1:
            _note_apart(document, spellings[value], word)
    if strays:
        if len(strays) < len(values):
            document.note(f"most vertex names are numbers, but {shown(strays[0])} is not")
        return words, indices
    order = sorted(range(len(words)), key=values.__getitem__)
    return as_written([words[v] for v in order]), np.argsort(order)[indices]
