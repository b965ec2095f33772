"""A run's own copy of every file that it read, named by its hash. Stages read these copies only."""

import hashlib
import re
from collections.abc import Callable
from pathlib import Path

from data_contracts import limits
from data_contracts.yaml_files import read_bytes

Reader = Callable[[Path], bytes]


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def read_original(path: Path) -> bytes:
    return read_bytes(path, limits.FILE_BYTES)


def archived_name(path: str, sha256: str) -> str:
    """The extension is kept, so that the copy opens in Excel."""
    suffix = re.search(r"\.[A-Za-z0-9]{1,5}$", path)
    return f"inputs/{sha256}{suffix[0].lower() if suffix else ''}"


class Archive:
    """A file is read once, so every stage sees the same bytes even if it changes meanwhile."""

    def __init__(self, folder: Path, reader: Reader = read_original) -> None:
        self._folder, self._reader = folder, reader
        self.hashes: dict[str, str] = {}

    def keep(self, path: Path, content: bytes | None = None) -> str:
        if str(path) not in self.hashes:
            content = self._reader(path) if content is None else content
            sha256 = hashlib.sha256(content).hexdigest()
            copy = self._folder / archived_name(str(path), sha256)
            copy.parent.mkdir(exist_ok=True)
            copy.write_bytes(content)
            self.hashes[str(path)] = sha256
        return self.hashes[str(path)]

    def read(self, path: Path) -> bytes:
        return (self._folder / archived_name(str(path), self.keep(path))).read_bytes()
