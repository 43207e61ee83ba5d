"""Matches two lists of names that spreadsheets, R or typists may have spelled differently."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Hashable, Sequence

_WHOLE = re.compile(r"(-?\d+)\.0*")
_NUMBERED = re.compile(r"(?:v|x|var|col|column ?|unnamed: |\.\.\.)?(\d{1,9})")
_TOTAL = re.compile(
    r"(?:(?:grand|row|col|column)[ ._]?)?(?:totals?|sums?|all|totale?|totaal|summe|gesamt|suma"
    r"|somme|\N{GREEK SMALL LETTER SIGMA})[:.]?"
)


def plain(name: Hashable) -> str:
    """Return one spelling for names that differ only in case, accents' coding, blanks or `.0`."""
    text = " ".join(unicodedata.normalize("NFC", str(name)).casefold().split())
    return whole[1] if (whole := _WHOLE.fullmatch(text)) else text


def match_names(known: Sequence[Hashable], others: Sequence[Hashable]) -> list[int | None]:
    """Return, for each of the others, the position of the same name among the known, or None."""
    found: list[int | None] = [None] * len(others)
    free, wanted = list(range(len(known))), list(range(len(others)))
    spellings: list[Callable[[Hashable], Hashable]] = [lambda name: name, str, plain, _as_in_r]
    for spell in spellings:
        ours, theirs = [spell(known[i]) for i in free], [spell(others[j]) for j in wanted]
        our_counts, their_counts = Counter(ours), Counter(theirs)
        index = {key: i for key, i in zip(ours, free, strict=True) if our_counts[key] == 1}
        for key, j in zip(theirs, wanted, strict=True):
            found[j] = index.get(key) if their_counts[key] == 1 else None
        taken = set(found)
        free, wanted = [i for i in free if i not in taken], [j for j in wanted if found[j] is None]
        if not free or not wanted:
            break
    return found


def counts_up(names: Sequence[Hashable]) -> bool:
    """Whether the names only number their places, as 0, 1, 2 or V1, V2, V3 do."""
    numbers = (_NUMBERED.fullmatch(plain(name)) for name in names)
    if not (first := next(numbers, None)) or int(first[1]) > 1:
        return False
    return all(
        number and int(number[1]) == k for k, number in enumerate(numbers, int(first[1]) + 1)
    )


def is_total(name: Hashable) -> bool:
    """Whether a heading is a word for the sum of the others."""
    return bool(_TOTAL.fullmatch(plain(name)))


def _as_in_r(name: Hashable) -> str:
    """R puts dots for punctuation, and X or V before a name that does not start with a letter."""
    return re.sub(r"^[xv](?=[\d.])", "", re.sub(r"[\W_]", ".", plain(name)))
