"""Label a graph's vertices 1..n so that its edges are short, or long, on a line or a ring.

To narrow the band of a sparse matrix A: `bandwise.solve(A, "bw").apply(A)`.

The public interface is the names in `__all__`, and those on the docs' page "API for algorithms".
Everything else may change between releases.
"""

from bandwise.algorithms.parameters import Parameter
from bandwise.algorithms.spec import Algorithm
from bandwise.bounds import Bound, find_bounds
from bandwise.errors import InputError
from bandwise.families import known_optimum
from bandwise.graph import Graph
from bandwise.job import Improvement
from bandwise.plotting import plot
from bandwise.proof import Proof, Verdict, prove, verify
from bandwise.result import Result, load_result
from bandwise.run import Run
from bandwise.seriation import Seriation, seriate
from bandwise.solve import evaluate, solve
from bandwise.sources import load
from bandwise.storage.labelings import load_labels
from bandwise.storage.traces import load_trace
from bandwise.version import __version__

__all__ = [
    "Algorithm",
    "Bound",
    "Graph",
    "Improvement",
    "InputError",
    "Parameter",
    "Proof",
    "Result",
    "Run",
    "Seriation",
    "Verdict",
    "__version__",
    "evaluate",
    "find_bounds",
    "known_optimum",
    "load",
    "load_labels",
    "load_result",
    "load_trace",
    "plot",
    "prove",
    "seriate",
    "solve",
    "verify",
]
