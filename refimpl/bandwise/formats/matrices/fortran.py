"""Fortran's formatted input: where the fields of a line stand, and what their digits mean."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bandwise.formats.text.fields import Fields

_MAX_ITEMS = 10_000
_GROUP = re.compile(r"(\d{0,4})\(([^()]*)\)")
_ITEM = re.compile(
    r",|BN|S[PS]?|(?P<scale>[-+]?\d{1,2})P|(?P<skip>\d{0,3})X|TR(?P<tab>\d{1,3})"
    r"|(?P<count>[1-9]\d{0,3})?(?P<kind>[IFDG]|E[SN]?)(?P<width>[1-9]\d{0,2})"
    r"(?:\.(?P<decimals>\d{1,2})(?:E\d(?![\d.]))?)?"
)


class Edit(NamedTuple):
    """One field of a line: its first column from 0, its width, and how to scale its digits."""

    start: int
    width: int
    decimals: int
    scale: int


def parse_format(spelling: str) -> list[Edit] | None:
    """Return the fields of a line in a format such as `1P,4(1X,E11.4)`; None if it is faulty."""
    while group := _GROUP.search(spelling):
        repeated = f",{group[2]}" * int(group[1] or 1)
        spelling = f"{spelling[: group.start()]}{repeated},{spelling[group.end() :]}"
        if len(spelling) > 10 * _MAX_ITEMS:
            return None
    edits: list[Edit] = []
    at = column = scale = 0
    while at < len(spelling):
        if not (item := _ITEM.match(spelling, at)) or len(edits) > _MAX_ITEMS:
            return None
        at = item.end()
        if item["scale"]:
            scale = int(item["scale"])
        elif item["skip"] is not None or item["tab"]:
            column += int(item["skip"] or item["tab"] or 1)
        elif item["kind"]:
            real, width = item["kind"] != "I", int(item["width"])
            for _ in range(int(item["count"] or 1)):
                edits.append(Edit(column, width, int(item["decimals"] or 0) * real, scale * real))
                column += width
    return edits or None


def real_values(fields: Fields, edits: list[Edit]) -> NDArray[np.float64]:
    """Convert fields that repeat the edits line after line.

    A blank field is zero. Digits without a point have one implied, and the scale factor divides
    a number that has no exponent.
    """
    filled = fields.ends > fields.starts
    values = np.zeros(len(fields))
    values[filled] = fields[filled].reals()
    _, _, decimals, scales = np.array(edits)[np.arange(len(fields)) % len(edits)].T
    shifts = decimals * ~fields.contain(b".")
    if scales.any():
        after_sign = Fields(fields.document, fields.starts + filled, fields.ends)
        shifts += scales * ~after_sign.contain(b"EeDdQq+-")
    values /= 10.0 ** shifts.clip(0)
    values *= 10.0 ** (-shifts).clip(0)
    return values
