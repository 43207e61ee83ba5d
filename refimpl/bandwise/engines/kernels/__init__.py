"""Drivers that call one hot kernel alone, on random arguments, for tests and benchmarks.

A driver is described like an algorithm and has a twin like one. It notes each of the kernel's
answers in the trace, so the tools that compare and time algorithms serve kernels too.
"""

from __future__ import annotations

import pkgutil
from functools import cache
from importlib import import_module

from bandwise.algorithms.spec import Algorithm


@cache
def all_kernels() -> dict[str, Algorithm]:
    """Every driver, by name: the `KERNELS` of each module here."""
    modules = [import_module(f"{__name__}.{info.name}") for info in pkgutil.iter_modules(__path__)]
    return {kernel.name: kernel for module in modules for kernel in module.KERNELS}
