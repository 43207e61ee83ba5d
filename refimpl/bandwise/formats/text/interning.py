"""Numbers equal fields alike: a dict in bulk, since a real one takes a second per million."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from bandwise.formats.text.fields import Fields, Integers

_MAX_KEY_WORDS = 8
_PROBES = 3
_BATCH = 2**15
_LOW_BYTES = np.array([256**count - 1 for count in range(9)], dtype=np.uint64)

Words = NDArray[np.uint64]


def intern(fields: Fields) -> tuple[Fields, Integers]:
    """Return the first field with each text, in order, and each field's index among those."""
    first = _first_equal(fields)
    distinct = np.flatnonzero(first == np.arange(len(fields), dtype=np.int32))
    ranks = np.empty(len(fields), dtype=np.int32)
    ranks[distinct] = np.arange(len(distinct))
    for start in range(0, len(first), _BATCH):
        first[start : start + _BATCH] = ranks.take(first[start : start + _BATCH])
    return fields[distinct], first


def _first_equal(fields: Fields) -> Integers:
    """Return, for each field, the first field with the same text."""
    key_words = np.empty(len(fields), dtype=np.uint8)
    for start in range(0, len(fields), _BATCH):
        batch = fields[start : start + _BATCH]
        words = (batch.ends - batch.starts + 7) >> 3
        key_words[start : start + _BATCH] = words.clip(1, _MAX_KEY_WORDS + 1)
    first = np.empty(len(fields), dtype=np.int32)
    for size in range(1, int(key_words.max(initial=0)) + 1):
        group = np.flatnonzero(key_words == size)
        if size > _MAX_KEY_WORDS:
            seen: dict[str, int] = {}
            first[group] = list(map(seen.setdefault, fields[group].words(), group.tolist()))
            continue
        multiplier = 0x9E3779B97F4A7C15
        while len(group):
            group = _match(fields, group, size, multiplier, first)
            multiplier = (multiplier * 0xD1342543DE82EF95 + 2) % 2**64
    return first


def _match(
    fields: Fields, group: Integers, size: int, multiplier: int, first: Integers
) -> Integers:
    """Fill in `first` for fields of `size` words, and return those that found no slot."""
    bits = min(len(group).bit_length(), max(len(group).bit_length() - 3, 20))
    # A slot is a key and then its field's number from 1, so a look-up misses the cache only once.
    table = np.zeros((2**bits + _PROBES, size + 1), dtype=np.uint64)
    unmatched = []
    for start in range(0, len(group), _BATCH):
        members = group[start : start + _BATCH]
        keys = _keys(fields[members], size)
        slots = (_hashes(keys, multiplier) >> 64 - bits).view(np.int64)
        for _ in range(_PROBES):
            held = _claim(table, slots, keys, members)
            first[members] = held[:, -1] - 1
            differs = held[:, 0] != keys[:, 0]
            for word in range(1, size):
                differs |= held[:, word] != keys[:, word]
            lost = np.flatnonzero(differs)
            members, keys, slots = members.take(lost), keys.take(lost, axis=0), slots.take(lost) + 1
        unmatched.append(members)
    return np.concatenate(unmatched)


def _claim(table: Words, slots: Integers, keys: Words, members: Integers) -> Words:
    """Give each free slot to the first key that wants it, and return what the slots then hold."""
    held = table.take(slots, axis=0)
    # Backwards, because the last of several assignments to one slot is the one that stays.
    if len(new := np.flatnonzero(held[:, -1] == 0)[::-1]):
        claims = np.column_stack([keys.take(new, axis=0), members.take(new).astype(np.uint64) + 1])
        free = slots.take(new)
        _whole_rows(table)[free] = _whole_rows(claims)
        _whole_rows(held)[new] = _whole_rows(table).take(free)
    return held


def _whole_rows(words: Words) -> NDArray[np.void]:
    """View each row as one item, which NumPy copies far more quickly."""
    return words.view((np.void, 8 * words.shape[1])).ravel()


def _keys(fields: Fields, size: int) -> Words:
    """Return each field's text as a row of `size` words, padded with zeros."""
    array, length = fields.document.array, 8 * size
    texts = np.ndarray((len(array) - length + 1,), f"V{length}", buffer=array, strides=(1,))
    keys: Words = texts[fields.starts].view("<u8").reshape(-1, size)
    keys[:, -1] &= _LOW_BYTES.take(fields.ends - fields.starts - (length - 8))
    return keys


def _hashes(keys: Words, multiplier: int) -> Words:
    hashes: Words = keys[:, 0] * np.uint64(multiplier)
    for column in keys.T[1:]:
        hashes = ((hashes ^ hashes >> 29) + column) * np.uint64(multiplier)
    return hashes
