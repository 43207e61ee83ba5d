"""Typed parameters, checked once and turned into the integers that both engines use."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral, Real

from bandwise.errors import InputError

Value = bool | int | float | str

WORDS_FOR_TRUTH = {
    **dict.fromkeys(("true", "yes", "on", "1"), True),
    **dict.fromkeys(("false", "no", "off", "0"), False),
}


@dataclass(frozen=True)
class Parameter:
    """One setting of an algorithm. Its type is that of its default.

    Numbers lie from `low` to `high` inclusive, and text is one of `choices`. A parameter that
    was `added` to a released algorithm is left out of results while it has its default, so that
    earlier results replay alike and earlier experiments can be resumed.
    """

    name: str
    default: Value
    help: str
    symbol: str = ""
    low: float = 0
    high: float = 1
    choices: tuple[str, ...] = ()
    added: bool = False

    @property
    def allowed(self) -> str:
        """The accepted values, in words."""
        if isinstance(self.default, bool):
            return "true or false"
        if isinstance(self.default, str):
            return f"one of {', '.join(self.choices)}"
        kind = "a whole number" if isinstance(self.default, int) else "a number"
        return f"{kind} from {self.low:.15g} to {self.high:.15g}"

    def check(self, given: object) -> Value:
        """Return the value in its proper type. Text, as from a command line, is parsed."""
        value = self._convert(given)
        if value is None:
            raise InputError(f"parameter {self.name} must be {self.allowed}, not {given!r}")
        return value

    def _convert(self, given: object) -> Value | None:
        text = str(given).strip().lower()
        if isinstance(self.default, bool):
            return WORDS_FOR_TRUTH.get(text)
        if isinstance(self.default, str):
            return next((choice for choice in self.choices if choice.lower() == text), None)
        whole = isinstance(self.default, int)
        if not isinstance(given, (str, Integral if whole else Real)):
            return None
        try:
            number = int(text) if whole else float(text)
        except ValueError:
            return None
        return number if self.low <= number <= self.high else None


LITERAL = "literal"
READING = Parameter(
    "reading",
    "default",
    "Keep our departure from the paper, or follow its text",
    choices=("default", LITERAL),
    added=True,
)


def readings(**literal: Value) -> dict[str, dict[str, Value]]:
    """The presets of `READING`, given the values that undo the departure."""
    return {"default": {}, LITERAL: literal}


def share(fraction: float, n: int) -> int:
    """A paper's "0.3n": rounded down, at least 1, and exact where 0.29 * 100 in floats is not."""
    return max(1, math.floor(Fraction(str(fraction)) * n))
