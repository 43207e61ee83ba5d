"""Groups and fixed ends in files: the user's list of groups, and the fields of a saved result."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from bandwise.constraints import Constraints
from bandwise.errors import InputError
from bandwise.formats.options import ReadOptions
from bandwise.formats.text.decoding import read_text
from bandwise.formats.text.document import Document
from bandwise.formats.text.files import FilePath, display_name
from bandwise.storage.display import SHOWN_VERTICES, listed_names
from bandwise.storage.documents import parse_json
from bandwise.storage.tables import unguard

FIELD_TYPES = {"groups": dict, "first": list, "last": list}


def load_groups(path: FilePath, names: Sequence[Hashable]) -> dict[str, Any]:
    """Read rows of a name and its group, with or without a header; or a JSON object."""
    from bandwise.formats.tables.delimited import split_table

    text, file = read_text(path), display_name(path)
    if text.lstrip().startswith("{"):
        found: dict[str, Any] = parse_json(text, file)
        return found
    if not text.strip():
        raise InputError(f"{file}: the file is empty")
    rows = split_table(Document(file, text.encode(errors="replace"), ReadOptions()), None)[0]
    known, cells, groups = set(map(str, names)), rows.words(), dict[str, Any]()
    data = [k for k, row in enumerate(cells) if row[0][:1] not in ("#", "%") or row[0] in known]
    for k in data:
        name, group = unguard(cells[k][0]), cells[k][1:]
        # A header's second cell is no group that another row has.
        if k == data[0] and name not in known and sum(row[1:] == group for row in cells) == 1:
            continue
        if len(group) > 1:
            raise rows.error(k, "expected a name and its group, and nothing more")
        if name not in known:
            raise rows.error(k, f"unknown name {name!r}")
        if group not in ([], ["NA"]) and groups.setdefault(name, group[0]) != group[0]:
            raise rows.error(k, f"{name!r} is in two groups, {groups[name]!r} and {group[0]!r}")
    if not groups:
        raise InputError(f"{file}: expected rows of a name and its group")
    return groups


def constraint_fields(constraints: Constraints | None, names: Sequence[Hashable]) -> dict[str, Any]:
    """As JSON has them. A result without any has none of these fields."""
    if constraints is None:
        return {}
    named = constraints.by_name(names)
    return {
        "groups": {str(v): x if type(x) is int else str(x) for v, x in named["groups"].items()},
        "first": list(map(str, named["first"])),
        "last": list(map(str, named["last"])),
    }


def constraint_rows(
    constraints: Constraints | None, names: Sequence[Hashable]
) -> list[tuple[str, str]]:
    """As a summary has them."""
    if constraints is None:
        return []
    count = len(constraints.group_names)
    rows = [("groups", f"{count:,}, each kept together")] if count else []
    for side, fixed in ("first", constraints.first), ("last", constraints.last):
        if shown := [names[v] for v in fixed[:SHOWN_VERTICES].tolist()]:
            rows.append((side, listed_names(shown, len(fixed))))
    return rows


def stated_constraints(
    document: Mapping[str, Any], names: Sequence[Hashable], file: str
) -> Constraints | None:
    """Those that a saved result says it was made under."""
    for field, expected in FIELD_TYPES.items():
        if field in document and not isinstance(document[field], expected):
            raise InputError(f'{file}: "{field}" has the wrong type')
    try:
        return Constraints.of(names, *map(document.get, FIELD_TYPES))
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
