"""The graphs beyond the archive that `bandwise reproduce` needs: can_292 and 30 Rome graphs."""

from __future__ import annotations

import hashlib
import os
import tempfile
import tomllib
from importlib.resources import files
from pathlib import Path, PurePosixPath
from typing import NamedTuple
from urllib.parse import urljoin

from bandwise import InputError
from bandwise.families.datasets import cache_folder
from bandwise_tools.data import MAX_FILE_BYTES, download, install


class Source(NamedTuple):
    url: str
    sha256: str


def further_folder() -> Path:
    return cache_folder() / "further"


def further_sources() -> dict[str, Source]:
    """Where each file is published, by its name."""
    table = tomllib.loads((files(__package__) / "further.toml").read_text("utf-8"))
    return {
        PurePosixPath(path).name: Source(f"{folder}/{path}", checksum)
        for folder, checksums in table.items()
        for path, checksum in checksums.items()
    }


def installed_further() -> list[str]:
    return [name for name in further_sources() if os.path.isfile(further_folder() / name)]


def fetch_further(beside: str | None = None) -> None:
    """Download and check the missing files, from their sources or beside a mirror's archive."""
    installed = installed_further()
    with tempfile.TemporaryDirectory() as folder:
        for name, (url, checksum) in further_sources().items():
            if name not in installed:
                path = download(urljoin(beside, name) if beside else url, checksum, name, folder)
                install(further_folder() / name, path.read_bytes())


def further_in(folder: Path) -> dict[str, bytes]:
    """The contents of those files that lie under the folder, having checked them."""
    sources, found = further_sources(), {}
    for path in sorted(folder.rglob("*")):
        if path.name in sources and os.path.isfile(path):
            try:
                with path.open("rb") as file:
                    found[path.name] = file.read(MAX_FILE_BYTES)
            except OSError as error:
                raise InputError(f"cannot read {path}: {error.strerror}") from None
            if hashlib.sha256(found[path.name]).hexdigest() != sources[path.name].sha256:
                raise InputError(f"{path} is not the published file: wrong SHA-256")
    return found
