"""JSON as we store it: checked for its format version, with errors that name the place."""

from __future__ import annotations

import json
from collections import Counter
from typing import Any

from bandwise.errors import InputError

RESULT_FORMAT = 2
"""The newest format of results and traces."""


def format_for(weighted: bool) -> int:
    """Only weights need format 2, so that a release which would ignore them refuses the file."""
    return RESULT_FORMAT if weighted else 1


def parse_json(text: str, name: str, first_line: int = 1) -> Any:
    """Parse JSON from the file called `name`. A repeated key is an error, not a lost entry."""

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        entries = dict(pairs)
        if len(entries) < len(pairs):
            ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
            raise InputError(f"{name}: {key!r} is listed twice")
        return entries

    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        line = first_line + error.lineno - 1
        raise InputError(f"{name}, line {line}: not valid JSON ({error.msg})") from None
    except (RecursionError, ValueError):
        raise InputError(
            f"{name}: the JSON is nested too deeply or has too long a number"
        ) from None


def check_format(document: dict[str, Any], newest: int, name: str) -> None:
    """Refuse a format that this release does not know, rather than misread it."""
    number = document.get("format")
    if type(number) is not int or number < 1:
        raise InputError(f'{name}: "format" is missing or is not a version number')
    if number > newest:
        raise InputError(
            f"{name} has format {number}, but this release reads up to {newest}; upgrade bandwise"
        )
