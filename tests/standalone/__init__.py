"""The C engine as a program of its own, for other compilers, other processors and experiments."""

import subprocess
from pathlib import Path

import numpy as np

from bandwise.budget import Ending
from bandwise.job import Outcome
from bandwise.trace import Trace

ENGINE = Path(__file__).parents[2] / "cext"
SOURCES = sorted((ENGINE / "src").rglob("*.c"))
# The extension's own flags, and exported searches so that the driver finds them by name.
FLAGS = ["-std=c11", "-O3", "-rdynamic", f"-I{ENGINE / 'include'}", f"-I{ENGINE / 'src'}"]


def build(compiler, program, sources=SOURCES):
    """Compile the sources and the driver. `compiler` is a command, with any further flags."""
    driver = Path(__file__).with_name("driver.c")
    subprocess.run([*compiler, *FLAGS, driver, *sources, "-o", program, "-ldl"], check=True)


class StandaloneSearch:
    """A job for a built program. It keeps no events, and `run` sets `seconds`, its CPU time."""

    def __init__(self, command, job, vector=True):
        self._command, self._job, self._vector = command, job, vector

    def run(self):
        job = self._job
        call = [*self._command, job.algorithm.twin]
        done = subprocess.run(call, input=self._encoded(), stdout=subprocess.PIPE, check=True)
        words = np.frombuffer(done.stdout, np.uint64).tolist()
        microseconds, ending, found, value, evaluations, trace_hash = words[:6]
        self.seconds = microseconds / 1e6
        return Outcome(
            labels=np.array(words[10:], np.int32) if found else None,
            value=value if found else None,
            ending=Ending(ending),
            evaluations=evaluations,
            rng_state=tuple(words[6:10]),
            trace_hash=trace_hash,
            trace=Trace(job.graph.n, np.empty(0, np.int64), complete=False),
        )

    def _encoded(self):
        job, graph = self._job, self._job.graph
        target = -1 if job.target is None else job.target
        words = [graph.n, graph.m, job.problem.host, job.problem.objective, job.seed]
        words += [job.max_evals, job.patience, target, self._vector]
        settings = [word for field in job.settings for word in np.ravel(field)]
        arrays = (graph.offsets, graph.neighbours, graph.edges, job.weights, job.initial, settings)
        for array in arrays:
            entries = [] if array is None else np.ravel(array).tolist()
            words += [len(entries), *entries]
        return np.array([int(word) % 2**64 for word in words], np.uint64).tobytes()
