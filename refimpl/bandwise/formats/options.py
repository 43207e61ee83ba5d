"""The caller's answers to what a file may leave open."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real

from bandwise.errors import InputError

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


@dataclass(frozen=True)
class ReadOptions:
    """The keyword arguments of `bandwise.load`, which describes them."""

    format: str | None = None
    drop_zeros: bool = False
    header: bool | None = None
    columns: Sequence[str | int] | None = None
    delimiter: str | None = None
    comments: str | None = None
    encoding: str | None = None
    graph_number: int | None = None
    weighted: bool = False
    weight_column: str | int | None = None
    threshold: float | None = None
    names: str | None = None
    two_mode: bool = False
    elements: bool = False
    add_directions: bool = False
    count_repeats: bool = False

    def __post_init__(self) -> None:
        for name in ("format", "delimiter", "comments", "encoding", "names"):
            if not isinstance(value := getattr(self, name), str | None):
                raise InputError(f"{name} must be text, not {value!r}")
        if self.header is not None and not isinstance(self.header, bool):
            raise InputError(f"header must be True, False or None, not {self.header!r}")
        if self.columns is not None and not (
            isinstance(self.columns, list | tuple) and (len(self.columns) == 2 or self.elements)
        ):
            raise InputError(f"columns must be two names or numbers, not {self.columns!r}")
        if (separator := self.separator) is not None and (
            len(separator) != 1 or not separator.isascii() or separator in '"\n\r\0'
        ):
            raise InputError(f"the delimiter is one character, tab or space, not {separator!r}")
        if not (self.comments or "").isascii():
            raise InputError(f"comment marks must be ASCII characters, not {self.comments!r}")
        if self.graph_number is not None and not (
            isinstance(self.graph_number, int) and self.graph_number >= 1
        ):
            raise InputError(f"the graph number counts from 1; it cannot be {self.graph_number!r}")
        for name in ("weighted", "two_mode", "elements", "add_directions", "count_repeats"):
            if (value := getattr(self, name)) not in (True, False):
                raise InputError(f"{name} must be True or False, not {value!r}")
        if not isinstance(self.weight_column, str | int | None):
            raise InputError(f"the weight column is a name or a number, not {self.weight_column!r}")
        if self.count_repeats and self.weight_column is not None:
            raise InputError("--count-repeats and --weight-column both give the weights: use one")
        if self.threshold is not None and not (
            isinstance(self.threshold, Real) and 0 <= self.threshold < math.inf
        ):
            raise InputError(f"the threshold is a number from 0 up, not {self.threshold!r}")

    @property
    def keeps_weights(self) -> bool:
        """Whether the graph is to have weights."""
        implied = self.add_directions or self.count_repeats or self.weight_column is not None
        return self.weighted or implied

    @property
    def needs_weights(self) -> bool:
        """Whether the source's weights must be read, if only to be compared with the threshold."""
        return (self.keeps_weights or bool(self.threshold)) and not self.count_repeats

    @property
    def lists_edges(self) -> bool:
        """Whether the caller has said that a table is an edge list, whatever it looks like."""
        return self.format == "edge-list" or self.columns is not None

    @property
    def separator(self) -> str | None:
        """The delimiter as a character."""
        return self.delimiter and _DELIMITER_NAMES.get(self.delimiter.lower(), self.delimiter)

    @property
    def comment_marks(self) -> str:
        """The characters that begin a comment line in an edge list."""
        return "#%" if self.comments is None else self.comments
