"""Keeps pigrun's inner packages apart from a user's own modules of the same names.

`tasks`, `flows`, `engine` and `data_contracts` are common names. Where the user has one, ours stands in
for it only while pigrun works, and the user's comes back afterwards.
"""

import contextlib
import functools
import importlib
import importlib.machinery
import importlib.util
import inspect
import os
import sys
import tempfile
import threading
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

_NAMES = ("data_contracts", "engine", "tasks", "flows")
_ROOT = Path(__file__).resolve().parents[1]
_lock = threading.Lock()
_users = 0
_clashes: list[str] = []
_ours: dict[str, ModuleType] = {}
_theirs: dict[str, ModuleType] = {}


def cache_folder() -> Path:
    """A folder for compiled code and the like: the user's cache, or failing that a temporary one."""
    import platformdirs

    folder = platformdirs.user_cache_path("pigrun", appauthor=False)
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder if os.access(folder, os.W_OK) else Path(_scratch().name)


@functools.cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="pigrun-cache-", ignore_cleanup_errors=True)


def _is_foreign(name: str) -> bool:
    loaded = sys.modules.get(name)
    spec = getattr(loaded, "__spec__", None) if loaded else importlib.machinery.PathFinder.find_spec(name)
    return not (spec and spec.origin and Path(spec.origin).resolve().parent == _ROOT / name)


def _take_out(name: str) -> dict[str, ModuleType]:
    return {key: sys.modules.pop(key) for key in list(sys.modules) if key.partition(".")[0] == name}


def _put_ours_in(name: str) -> None:
    if name in _ours:
        sys.modules.update({key: _ours.pop(key) for key in list(_ours) if key.partition(".")[0] == name})
        return
    spec = importlib.machinery.PathFinder.find_spec(name, [str(_ROOT)])
    assert spec and spec.loader
    sys.modules[name] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)


@contextlib.contextmanager
def own_layers() -> Iterator[None]:
    global _users
    with _lock:
        if not _users:
            if "NUMBA_CACHE_DIR" not in os.environ:
                os.environ["NUMBA_CACHE_DIR"] = str(cache_folder() / "numba")
            _clashes[:] = filter(_is_foreign, _NAMES)
            for name in _clashes:
                _theirs.update(_take_out(name))
                _put_ours_in(name)
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if not _users:
                for name in _clashes:
                    _ours.update(_take_out(name))
                sys.modules.update(_theirs)
                _theirs.clear()


def public(module: str, name: str) -> Any:
    """An inner package's object, made safe to call from a user's program."""
    with own_layers():
        value = getattr(importlib.import_module(module), name)
        return own_layers()(value) if _clashes and inspect.isfunction(value) else value
