"""Reading users' YAML: within limits, with every value left as text, and with line numbers kept."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from data_contracts import limits
from data_contracts.encodings import decode
from data_contracts.errors import InputError

KeyPath = tuple[str | int, ...]
_CUT_SHORT = re.compile(r"(?m)^[ -]*(name|sheet|file): +([^'\"#\s][^#\n]*?) #(?:\w| \d)")


@dataclass(frozen=True)
class Document:
    path: Path
    content: bytes
    data: Any
    lines: dict[KeyPath, int]
    cut_short: tuple[tuple[str, str], ...] = ()  # keys and values that a # seems to cut, as in "name: Line #4"

    def where(self, keys: Sequence[str | int]) -> str:
        """The file, the nearest line and the key, for a message."""
        known = [self.lines[path] for n in range(len(keys) + 1) if (path := tuple(keys[:n])) in self.lines]
        name = "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in keys).lstrip(".")
        return ", ".join([str(self.path), *([f"line {known[-1]}"] if known else []), *([name] if name else [])])


def read_bytes(path: Path, limit: int) -> bytes:
    """A user's file, or an error that says why it cannot be had."""
    try:
        if not path.is_file():
            problem = "is a folder or a device, not a file" if path.exists() else "does not exist"
            raise InputError(f"{path} {problem}. Check the path; those in a line file start from its folder.")
        if path.stat().st_size > limit:
            raise InputError(f"{path} is over the limit of {limit // 1024**2:,} MiB. Check that it is the right file.")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}). Close it in other programs.") from error


def read_yaml(path: Path, content: bytes | None = None) -> Document:
    """YAML's own typing is off, since it turns `name: 007` into 7 and `no` into false. The models convert."""
    content = read_bytes(path, limits.YAML_BYTES) if content is None else content
    if len(content) > limits.YAML_BYTES:
        raise InputError(f"{path} is too large for a YAML file. Check that it is the right one.")
    text, _ = decode(content, str(path))
    # Word processors and web pages bring their own spaces and quotation marks.
    text = re.sub("[\u00a0\u202f]", " ", text).translate({0x201C: '"', 0x201D: '"'})
    text = re.sub(r"(?m)\t[ \t]*(?=\r?$|#)|(?<=:)\t+", " ", text)  # a tab that indents nothing
    try:
        depth = 0
        for event in yaml.parse(text, yaml.BaseLoader):
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > limits.YAML_DEPTH:
                raise InputError(f"{path} nests deeper than {limits.YAML_DEPTH} levels. Check its brackets.")
        root = yaml.compose(text, yaml.BaseLoader)
    except yaml.YAMLError as error:
        raise InputError(_syntax_message(path, error)) from error
    builder = _Builder(path)
    return Document(
        path, content, None if root is None else builder.build(root, ()), builder.lines, tuple(_CUT_SHORT.findall(text))
    )


def read_bundled(path: Path) -> Document:
    """One of pigrun's own files. It needs no guards, so the compiled parser may read it."""
    content, builder = path.read_bytes(), _Builder(path)
    root = yaml.compose(content, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    assert root
    return Document(path, content, builder.build(root, ()), builder.lines)


def _syntax_message(path: Path, error: yaml.YAMLError) -> str:
    mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", None) or "not text"
    remedy = "Check the indentation, colons and brackets there and on the line before."
    if "escape" in problem or "hexadecimal" in problem:
        remedy = "Write paths with / or in single quotes."
    elif "\\t" in problem:
        remedy = "Use spaces, not tabs."
    elif "<block end>" in problem:
        problem, remedy = "a line is out of step", "Start it in the same column as the other keys of its block."
    return f"{path}{f', line {mark.line + 1}' if mark else ''}: not valid YAML ({problem}). {remedy}"


class _Builder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.lines: dict[KeyPath, int] = {}
        self.nodes = 0

    def build(self, node: yaml.Node, keys: KeyPath, depth: int = 0) -> Any:
        self.nodes += 1
        if self.nodes > limits.YAML_NODES or depth > limits.YAML_DEPTH:
            raise InputError(f"{self.path}: its aliases (*name) expand past the limits. Write the values out.")
        if isinstance(node, yaml.ScalarNode):
            return None if not node.style and node.value in ("", "~", "null") else node.value
        if isinstance(node, yaml.SequenceNode):
            self.lines.update({(*keys, i): item.start_mark.line + 1 for i, item in enumerate(node.value)})
            return [self.build(item, (*keys, i), depth + 1) for i, item in enumerate(node.value)]

        result: dict[str, Any] = {}
        own: set[str] = set()
        for key, value in node.value:
            place = f"{self.path}, line {key.start_mark.line + 1}"
            if not isinstance(key, yaml.ScalarNode):
                raise InputError(f"{place}: a key must be a plain name. Check the brackets.")
            if key.value == "<<":
                for source in value.value if isinstance(value, yaml.SequenceNode) else [value]:
                    if not isinstance(source, yaml.MappingNode):
                        raise InputError(f"{place}: << must refer to a block of keys.")
                    result |= self.build(source, keys, depth + 1) | result
            elif key.value in own:
                raise InputError(f"{place}: '{key.value}' is given twice. Keep one.")
            else:
                self.lines[(*keys, key.value)] = key.start_mark.line + 1
                own.add(key.value)
                result[key.value] = self.build(value, (*keys, key.value), depth + 1)
        return result
