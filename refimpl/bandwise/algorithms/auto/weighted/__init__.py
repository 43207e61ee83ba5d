"""`auto` for graphs with weights. `search` is the place to start reading."""

from bandwise.algorithms.auto.weighted.search import weighted_search

__all__ = ["weighted_search"]
