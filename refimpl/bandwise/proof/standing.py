"""How far a bound has been confirmed."""

from __future__ import annotations

from enum import StrEnum


class Standing(StrEnum):
    """Only the first two confirm it."""

    CHECKED = "checked"
    """Its witness passed a check in exact arithmetic, which shares no code with the search."""
    REPEATED = "repeated"
    """An exhaustive search was run again with the same outcome, but left no record to check."""
    UNFINISHED = "unfinished"
    """Neither its truth nor its falsehood was shown within the limits."""
    FAILED = "failed"

    @classmethod
    def of_check(cls, holds: bool | None) -> Standing:
        return cls.UNFINISHED if holds is None else cls.CHECKED if holds else cls.FAILED


class OutOfReachError(Exception):
    """Something other than the time limit keeps a check from being made here."""
