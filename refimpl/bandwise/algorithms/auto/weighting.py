"""`repair` under the name by which the manuals of 0.1.0 and 0.2.0 import it."""

from bandwise.algorithms.auto.repair import repair as weighting

__all__ = ["weighting"]
