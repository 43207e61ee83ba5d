"""Whole-number arithmetic that the standard library lacks."""


def ceil_div(a: int, b: int) -> int:
    """The quotient rounded up, exactly at any size."""
    return -(-a // b)
