"""Which code computed a result."""

import functools
import hashlib
import importlib.metadata
import platform
from pathlib import Path

_ROOT = Path(__file__).parents[2]
_PACKAGES = (
    "pigrun", "prefect", "great_expectations", "numpy", "scipy", "numba", "pandas", "pyarrow", "pydantic", "pint",
    "python-calamine", "pyaga8", "rainflow", "pyyaml",
)  # fmt: skip


def _version(package: str) -> str | None:
    try:
        return importlib.metadata.version(package)
    except importlib.metadata.PackageNotFoundError:  # a checkout that was never installed
        return None


@functools.cache
def versions() -> dict[str, str | None]:
    return {"python": platform.python_version()} | {name: _version(name) for name in _PACKAGES}


def _source_hash() -> str:
    digest = hashlib.sha256()
    for package in ("data_contracts", "engine", "flows", "tasks"):
        for path in sorted((_ROOT / package).rglob("*"), key=Path.as_posix):
            if path.is_file() and "__pycache__" not in path.parts:
                content = path.read_bytes().replace(b"\r\n", b"\n")
                digest.update(path.relative_to(_ROOT).as_posix().encode() + hashlib.sha256(content).digest())
    return digest.hexdigest()


# Taken on import: an upgrade on disk does not change the code that this process runs.
SOURCE = _source_hash()


def code_hash() -> str:
    """Of pigrun's source and the versions of its libraries."""
    return hashlib.sha256(repr((SOURCE, versions())).encode()).hexdigest()
