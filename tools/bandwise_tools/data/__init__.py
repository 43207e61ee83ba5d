"""Installs the Harwell-Boeing graphs, which we do not ship, in the user's cache."""

from __future__ import annotations

import hashlib
import os
import tempfile
import tomllib
import zipfile
import zlib
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path, PurePosixPath

from bandwise import InputError
from bandwise.families.datasets import HARWELL_BOEING, cached_path, plain_name
from bandwise.storage.atomic import atomic_file

ARCHIVE_URL = (
    "https://raw.githubusercontent.com/thetopjiji/ITPS/"
    "c8f409e39d17f3b420f2f0a16a115631997f357a/instances.zip"
)
ARCHIVE_SHA256 = "4ad9968fa4eb9666ab56aab645b378db16f7dd1931d1042e481d045bd4568415"
# Far above the largest graph, so that a file too long to be ours is never read whole.
MAX_FILE_BYTES = 1 << 20


def fetch_graphs(url: str = ARCHIVE_URL) -> list[str]:
    """Download the archive, check it and install its graphs. Returns their names."""
    with tempfile.TemporaryDirectory() as folder:
        return import_graphs(download(url, ARCHIVE_SHA256, "instances.zip", folder))


def download(url: str, checksum: str, name: str, folder: str) -> Path:
    """The file at that address, under that name in the folder, having checked its SHA-256."""
    import pooch

    pooch.get_logger().setLevel("WARNING")
    try:
        return Path(pooch.retrieve(url, f"sha256:{checksum}", name, folder))
    except (OSError, ValueError) as error:
        cause = "its SHA-256 is not the expected one" if "SHA256" in str(error) else error
        raise InputError(
            f"cannot fetch {url}: {cause}; with a copy at hand, use `bandwise data import`"
        ) from None


def import_graphs(source: Path, required: bool = True) -> list[str]:
    """Install the graphs in a zip archive or a folder, or none if a checksum is wrong."""
    try:
        found = list(_in_folder(source) if source.is_dir() else _in_archive(source))
    except OSError as error:
        raise InputError(f"cannot read {source}: {error.strerror or error}") from None
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise InputError(f"{source} is not a folder or a readable zip archive: {error}") from None
    if required and not found:
        raise InputError(f"{source} holds no Harwell-Boeing graph, such as Q-494_bus.mtx.rnd")
    checksums = tomllib.loads((files(__name__) / "checksums.toml").read_text("utf-8"))
    for file_name, content in found:
        if hashlib.sha256(content).hexdigest() != checksums[plain_name(file_name)]:
            raise InputError(f"{file_name} in {source} is not the published file: wrong SHA-256")
    contents = {plain_name(file_name): content for file_name, content in found}
    for name, content in contents.items():
        install(cached_path(name), content)
    return [name for name in HARWELL_BOEING if name in contents]


def installed_graphs() -> list[str]:
    """The names that `hb:` can use now."""
    return [name for name in HARWELL_BOEING if os.path.isfile(cached_path(name))]


def _is_wanted(file_name: str) -> bool:
    return file_name.endswith(".rnd") and plain_name(file_name) in HARWELL_BOEING


def _in_folder(folder: Path) -> Iterator[tuple[str, bytes]]:
    for path in sorted(folder.rglob("*.rnd")):
        if _is_wanted(path.name) and path.is_file():
            with path.open("rb") as file:
                yield path.name, file.read(MAX_FILE_BYTES)


def _in_archive(path: Path) -> Iterator[tuple[str, bytes]]:
    """Members are read, never extracted, so their paths cannot lead out of the cache."""
    with zipfile.ZipFile(path) as archive:
        for member in archive.namelist():
            if _is_wanted(file_name := PurePosixPath(member).name):
                with archive.open(member) as file:
                    yield file_name, file.read(MAX_FILE_BYTES)


def install(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make {path.parent}: {error.strerror}") from None
    with atomic_file(path) as file:
        file.write(content)
