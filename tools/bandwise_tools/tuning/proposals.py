"""The settings that Optuna has proposed, kept in the folder.

Another release of Optuna draws other settings from the same seed. So on resuming, a trial that was
already made gets its stored setting, whatever the sampler now draws.
"""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from bandwise import InputError
from bandwise_tools.experiments.store import write_whole

FILE = "trials.json"
FORMAT = 1


def import_optuna() -> Any:
    try:
        import optuna
    except ImportError:
        raise InputError("--strategy optuna needs Optuna: pip install 'bandwise[tune]'") from None
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    return optuna


class Proposals:
    """A study whose first trials are those in the folder."""

    def __init__(self, folder: Path, seed: int) -> None:
        optuna = import_optuna()
        self.release: str = optuna.__version__
        self._path = folder / FILE
        self._stored = self._read()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
            sampler = optuna.samplers.TPESampler(seed=seed, constant_liar=True)
        self._steer(sampler)
        self.study: Any = optuna.create_study(sampler=sampler)

    def is_stored(self, trial: Any) -> bool:
        return bool(trial.number < len(self._stored))

    def keep(self, trials: Sequence[Any]) -> None:
        """Put the new ones among the trials on disk, before any of their runs."""
        if new := [trial for trial in trials if not self.is_stored(trial)]:
            self._stored += [{"optuna": self.release, "params": trial.params} for trial in new]
            document = {"format": FORMAT, "trials": self._stored}
            write_whole(self._path, (json.dumps(document) + "\n").encode())

    def remarks(self) -> list[str]:
        """A sentence for the report, if the trials do not all come from this release."""
        releases = list(dict.fromkeys(trial["optuna"] for trial in self._stored))
        if releases in ([], [self.release]):
            return []
        return [
            f"This is Optuna {self.release}; the trials already made were kept, "
            f"as proposed by Optuna {' and '.join(releases)}."
        ]

    def _steer(self, sampler: Any) -> None:
        """The sampler still draws, so that it goes on as if the study had never stopped."""
        relative, independent = sampler.sample_relative, sampler.sample_independent

        def stored(trial: Any, name: str, drawn: object) -> object:
            params = self._stored[trial.number]["params"] if self.is_stored(trial) else {}
            return params.get(name, drawn)

        def sample_relative(study: Any, trial: Any, space: Any) -> dict[str, object]:
            return {k: stored(trial, k, v) for k, v in relative(study, trial, space).items()}

        def sample_independent(study: Any, trial: Any, name: str, distribution: Any) -> object:
            return stored(trial, name, independent(study, trial, name, distribution))

        sampler.sample_relative, sampler.sample_independent = sample_relative, sample_independent

    def _read(self) -> list[dict[str, Any]]:
        if not os.path.exists(self._path):
            return []
        try:
            document = json.loads(self._path.read_bytes())
            if document["format"] == FORMAT:
                return [
                    {"optuna": str(trial["optuna"]), "params": dict(trial["params"])}
                    for trial in document["trials"]
                ]
        except (OSError, ValueError, KeyError, TypeError):
            raise InputError(f"cannot read {self._path} as a list of trials") from None
        raise InputError(
            f"{self._path} has format {document['format']!r}, and this release reads {FORMAT}"
        )
