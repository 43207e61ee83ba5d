"""Groups that take consecutive labels, and vertices that take the first or the last ones."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.graph import is_missing

FREE = -1

Groups: TypeAlias = Mapping[Any, Hashable] | Iterable[Hashable]
Ends: TypeAlias = Iterable[Hashable] | Hashable
Indices = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Constraints:
    """Demands on an order that some order meets, by vertex index.

    Attributes:
        groups: Each vertex's group, as an index into `group_names`, or `FREE`.
        first: The vertices that take the first labels, in their order.
        last: The same for the last labels.
    """

    groups: Indices
    group_names: Sequence[Hashable]
    first: Indices
    last: Indices

    @classmethod
    def of(
        cls, names: Sequence[Hashable], groups: Groups | None, first: Ends, last: Ends
    ) -> Constraints | None:
        """Check what the caller asked for, by name. None stands for no demands at all."""
        if groups is None and first is None and last is None:
            return None
        finder = _Finder(names)
        ends = finder.ends(first, "first"), finder.ends(last, "last")
        if twice := [v for v, count in Counter(ends[0] + ends[1]).items() if count > 1]:
            raise InputError(f"{names[twice[0]]!r} is named twice among first and last")
        group_of = {} if groups is None else finder.groups(groups)
        if not (group_of or any(ends)):
            return None
        numbers: dict[Hashable, int] = {}
        numbered = np.full(len(names), FREE, dtype=np.int64)
        for v in sorted(group_of):
            numbered[v] = numbers.setdefault(group_of[v], len(numbers))
        made = cls(numbered, list(numbers), *(np.array(side, dtype=np.int64) for side in ends))
        if fault := made.fault(made.conform(np.arange(len(names)))):
            raise InputError(f"first and last contradict the groups: in any such order, {fault}")
        return made

    @property
    def fixed(self) -> Indices:
        """The vertices at either end."""
        return np.concatenate([self.first, self.last])

    @cached_property
    def units(self) -> Indices:
        """A number for each vertex that only its group shares."""
        own = len(self.group_names) + np.arange(len(self.groups))
        return np.where(self.groups == FREE, own, self.groups)

    def conform(self, order: Indices) -> Indices:
        """A like order that meets the demands: each group gathers at its members' mean place."""
        n, units = len(order), self.units
        places = np.empty(n)
        places[order] = np.arange(n)
        keys = (np.bincount(units, places) / np.bincount(units).clip(min=1))[units]
        # The rest of the group that the fixed vertices end with must follow them at once.
        keys[np.isin(units, units[self.first[-1:]])] = -1
        keys[np.isin(units, units[self.last[:1]])] = n
        middle = np.lexsort((places, units, keys))
        middle = middle[~np.isin(middle, self.fixed)]
        return np.concatenate([self.first, middle, self.last])

    def conform_labels(self, labels: Indices) -> Indices:
        """The same for a labeling, from 1."""
        return np.argsort(self.conform(np.argsort(labels))) + 1

    def fault(self, order: Indices) -> str:
        """How the order breaks the demands, or "" if it meets them."""
        if (order[: len(self.first)] != self.first).any():
            return "the first labels are not those of first"
        if (order[len(order) - len(self.last) :] != self.last).any():
            return "the last labels are not those of last"
        units = self.units[order]
        runs = np.bincount(units[np.diff(units, prepend=FREE) != 0])
        return (
            f"the group {self.group_names[int(runs.argmax())]!r} is split" if runs.max() > 1 else ""
        )

    def among(self, kept: Indices) -> Constraints:
        """For the graph whose vertex k is our `kept[k]`. The fixed vertices must be kept."""
        index = np.empty_like(self.groups)
        index[kept] = np.arange(len(kept))
        return replace(
            self, groups=self.groups[kept], first=index[self.first], last=index[self.last]
        )

    def by_name(self, names: Sequence[Hashable]) -> dict[str, Any]:
        """The keywords of `solve` that make these demands."""
        grouped = np.flatnonzero(self.groups != FREE).tolist()
        return {
            "groups": {names[v]: self.group_names[self.groups[v]] for v in grouped},
            "first": tuple(names[v] for v in self.first.tolist()),
            "last": tuple(names[v] for v in self.last.tolist()),
        }


class _Finder:
    """Finds vertices by their names, or by their names as a file or a command line spells them."""

    def __init__(self, names: Sequence[Hashable]) -> None:
        self._n = len(names)
        self._index = {name: v for v, name in enumerate(names)}
        self._shared = set() if len(self._index) == self._n else _repeated(names)

    @cached_property
    def _by_text(self) -> dict[str, Hashable]:
        return {str(name): name for name in self._index}

    def _knows(self, name: Any) -> bool:
        return _hashable(name) and (name in self._index or str(name) in self._by_text)

    def vertex(self, name: Any, keyword: str) -> int:
        if not self._knows(name):
            raise InputError(f"{keyword} has the unknown name {name!r}")
        name = name if name in self._index else self._by_text[str(name)]
        if name in self._shared:
            raise InputError(f"{keyword} has the name {name!r}, which several rows share")
        return self._index[name]

    def ends(self, given: Any, keyword: str) -> list[int]:
        if given is None:
            return []
        if isinstance(given, set | frozenset) and len(given) > 1 and not self._knows(given):
            raise InputError(f"{keyword} needs an order, which a set does not have; give a list")
        alone = isinstance(given, str) or not isinstance(given, Iterable) or self._knows(given)
        return [self.vertex(name, keyword) for name in ([given] if alone else given)]

    def groups(self, given: Any) -> dict[int, Hashable]:
        """From a mapping, a pandas Series, sets of names, or one group for each vertex."""
        if isinstance(given, str | bytes) or not isinstance(given, Iterable):
            raise InputError(f"groups must map names to groups, not be a {type(given).__name__}")
        listed = [] if hasattr(given, "items") else list(given)
        if hasattr(given, "items"):
            pairs = [(self.vertex(name, "groups"), group) for name, group in given.items()]
        elif all(isinstance(each, Set | list) for each in listed):
            pairs = [(self.vertex(x, "groups"), k) for k, each in enumerate(listed) for x in each]
        elif len(listed) == self._n:
            pairs = list(enumerate(listed))
        else:
            raise InputError(f"groups must map names to groups, or list one for all {self._n:,}")
        found: dict[int, Hashable] = {}
        for v, group in pairs:
            if not _hashable(group):
                raise InputError(f"a group is a word or a number, not a {type(group).__name__}")
            group = group.item() if isinstance(group, np.generic) else group
            if not is_missing(group) and found.setdefault(v, group) != group:
                name = next(name for name, u in self._index.items() if u == v)
                raise InputError(f"{name!r} is in two groups, {found[v]!r} and {group!r}")
        return found


def _repeated(names: Sequence[Hashable]) -> set[Hashable]:
    return {name for name, count in Counter(names).items() if count > 1}


def _hashable(thing: object) -> bool:
    try:
        hash(thing)
    except TypeError:
        return False
    return True
