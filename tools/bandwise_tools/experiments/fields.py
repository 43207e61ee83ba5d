"""Reads TOML tables key by key, so that a wrong type or a misspelt key is named at once."""

from __future__ import annotations

import difflib
import math
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from bandwise import InputError

T = TypeVar("T")

KIND_NAMES = {
    str: "text",
    bool: "true or false",
    int: "a whole number",
    float: "a number",
    list: "a list",
    dict: "a table",
}


def read_toml(path: Path) -> dict[str, Any]:
    """The file's top-level table."""
    try:
        return tomllib.loads(path.read_text("utf-8-sig"))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except ValueError as error:
        raise InputError(f"{path} is not valid TOML: {error}") from None


@contextmanager
def within(place: object) -> Iterator[None]:
    """Put the place in front of any complaint."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def checked(what: str, value: Any, kind: type[T]) -> T:
    """The value, having checked its type. A whole number will do for a float."""
    if kind is float and type(value) is int:
        value = float(value)
    if type(value) is not kind:
        raise InputError(f"{what} must be {KIND_NAMES[kind]}, not {value!r}")
    return value


def checked_value(what: str, value: Any) -> float:
    """A problem's value. A whole number stays one, since it is part of a run's key."""
    if type(value) not in (int, float) or not 0 <= value < math.inf:
        raise InputError(f"{what} must be a number, 0 or more, not {value!r}")
    number: float = value
    return number


class Fields:
    """A table and the keys that it may have."""

    def __init__(self, table: Mapping[str, Any], *keys: str) -> None:
        for key in table:
            if key not in keys:
                close = difflib.get_close_matches(key, keys, n=1)
                hint = f"did you mean {close[0]}?" if close else f"the keys are {', '.join(keys)}"
                raise InputError(f"unknown key {key!r}; {hint}")
        self.table = table

    def need(self, key: str, kind: type[T]) -> T:
        if key not in self.table:
            raise InputError(f"the key {key} is missing")
        return checked(key, self.table[key], kind)

    def get(self, key: str, kind: type[T], default: T) -> T:
        return self.need(key, kind) if key in self.table else default

    def maybe(self, key: str, kind: type[T]) -> T | None:
        return self.need(key, kind) if key in self.table else None

    def items(self, key: str, kind: type[T]) -> list[T]:
        """A list of one type, empty if the key is absent."""
        return [checked(f"each of {key}", item, kind) for item in self.get(key, list, [])]

    def entries(self, key: str, kind: type[T]) -> dict[str, T]:
        """A table whose values have one type, empty if the key is absent."""
        table = self.get(key, dict, {})
        return {name: checked(f"{key}.{name}", value, kind) for name, value in table.items()}
