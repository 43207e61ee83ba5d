"""Orders a heat map: from a table, distances or similarities to a weighted graph, and back.

`ordering` is the place to start reading.
"""

from bandwise.seriation.ordering import seriate
from bandwise.seriation.result import Seriation

__all__ = ["Seriation", "seriate"]
