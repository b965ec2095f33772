"""Which keys of the line file a piece of code reads, so that it need not run again until one of them changes."""

import contextlib
import hashlib
from collections.abc import Collection, Iterator
from typing import Any

from data_contracts.line.block import WHOLE, Block, reads


def walk(value: Any, key: str = "", given: bool = True) -> Iterator[tuple[str, Any, bool]]:
    """Each key, its value, and whether the user gave it. The items of a list share the key `list.*`."""
    yield key, value, given
    if isinstance(value, Block):
        for name in type(value).model_fields:
            yield from walk(getattr(value, name), f"{key}.{name}".lstrip("."), name in value.model_fields_set)
    elif _is_list_of_blocks(value):
        for item in value:
            yield from walk(item, f"{key}.*")


def _is_list_of_blocks(value: Any) -> bool:
    return isinstance(value, tuple) and any(isinstance(item, Block) for item in value)


@contextlib.contextmanager
def watching(root: Block) -> Iterator[list[str]]:
    """Yields a list that holds the keys read, once the block has ended."""
    keys: list[str] = []
    seen: set[tuple[int, str]] = set()
    token = reads.set(seen)
    try:
        yield keys
    finally:
        reads.reset(token)
    found = set()
    for key, block, _ in walk(root):
        if isinstance(block, Block):
            found |= {f"{key}.{name}".lstrip(".") for name in type(block).model_fields if (id(block), name) in seen}
            if (id(block), WHOLE) in seen:
                found |= {inner for inner, _, _ in walk(block, key)}
    keys += sorted(found)


def digest(root: Block, keys: Collection[str]) -> str:
    """A hash of those keys' values. A block counts only by being there, and a list of blocks by its length."""
    wanted = set(keys)
    values = [
        key if isinstance(value, Block) else (key, len(value) if _is_list_of_blocks(value) else value, given)
        for key, value, given in walk(root)
        if key in wanted
    ]
    return hashlib.sha256(repr(values).encode()).hexdigest()
