"""Where the Harwell-Boeing graphs are kept once `bandwise data` has installed them."""

from __future__ import annotations

import os
import re
import sys
from pathlib import Path

from bandwise.errors import InputError

CACHE_VARIABLE = "BANDWISE_DATA"

# The 24 graphs that serve all four problems, then four small ones that only ITPS uses.
HARWELL_BOEING = (
    *("pores_1", "ibm32", "bcspwr01", "bcsstk01", "bcspwr02", "curtis54", "will57", "impcol_b"),
    *("ash85", "nos4", "dwt_234", "bcspwr03", "bcsstk06", "bcsstk07", "impcol_d", "can_445"),
    *("494_bus", "dwt_503", "sherman4", "dwt_592", "662_bus", "nos6", "685_bus", "can_715"),
    *("jgl009", "rgg010", "jgl011", "can_24"),
)


def cache_folder() -> Path:
    """The folder named by BANDWISE_DATA, or else the platform's cache for this user."""
    if chosen := os.environ.get(CACHE_VARIABLE):
        return Path(chosen).expanduser()
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Caches" / "bandwise"
    variable = "LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME"
    return Path(os.environ.get(variable) or Path.home() / ".cache") / "bandwise"


def plain_name(name: str) -> str:
    """One spelling for the many in use: `P-can__445.mtx.rnd` and `CAN_445` give `can_445`."""
    stem = re.sub(r"^[a-x]-|(\.(mtx|rnd|txt))+$", "", name.strip().lower())
    return re.sub(r"_+", "_", stem)


def cached_path(name: str) -> Path:
    """Where the graph with that plain name belongs, whether or not it is there."""
    return cache_folder() / "harwell-boeing" / f"{name}.rnd"


def harwell_boeing_path(name: str) -> Path:
    """The file of an installed Harwell-Boeing graph, such as "494_bus"."""
    plain = plain_name(name)
    if plain not in HARWELL_BOEING:
        choices = ", ".join(sorted(HARWELL_BOEING))
        raise InputError(f"unknown Harwell-Boeing graph {name!r}; choose from {choices}")
    path = cached_path(plain)
    if not os.path.isfile(path):
        raise InputError(
            f"hb:{plain} is not in {cache_folder()}; "
            "run `bandwise data fetch`, or `bandwise data import PATH` when offline"
        )
    return path
