"""Changing keys of a line file, as `KEY=VALUE` gives them, with the file left as it is."""

import copy
import dataclasses
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from data_contracts.errors import InputError
from data_contracts.yaml_files import Document, read_yaml

_STEP = re.compile(r"([^.\[\]\s]+)|\[(\d+)\]")
_KEY = re.compile(r"[^.\[\]\s]+(\.[^.\[\]\s]+|\[\d+\])*")


def with_changes(document: Document, changes: Sequence[str]) -> Document:
    """A value is YAML, and an empty one removes its key. A list's items count from 1, as in `inspections[2].date`."""
    data, lines = copy.deepcopy(document.data), dict(document.lines)
    for change in changes:
        key, equals, text = (part.strip() for part in change.partition("="))
        if not equals or not _KEY.fullmatch(key):
            raise InputError(
                f"--set {change}: write KEY=VALUE, like plan.costs.dig=45000 or sections[1].maop='60 bar'."
            )
        steps = [name or int(number) - 1 for name, number in _STEP.findall(key)]
        _set(data, steps, read_yaml(Path(f"--set {key}"), text.encode()).data, change)
        # An error in that key is on no line of the file.
        lines = {path: line for path, line in lines.items() if path[:1] != tuple(steps[:1])}
    return dataclasses.replace(document, data=data, lines=lines)


def _set(holder: Any, steps: list[Any], value: Any, change: str) -> None:
    step, *inner = steps
    if isinstance(step, int):
        if not isinstance(holder, list) or not 0 <= step < len(holder):
            raise InputError(f"--set {change}: the line file has no item {step + 1} there. Items count from 1.")
    elif not isinstance(holder, dict):
        raise InputError(
            f"--set {change}: what should hold '{step}' is not a block of keys in the line file. "
            "Set all of it, like KEY='{a: 1, b: 2}', or name a list's item, like KEY[1]."
        )
    if not inner:
        holder[step] = value
        return
    if isinstance(holder, dict) and holder.get(step) is None:
        holder[step] = {}
    if step == "targets" and isinstance(holder[step], str):
        holder[step] = {"standard": holder[step]}
    _set(holder[step], inner, value, change)
