"""A line file with what has arrived in its inbox."""

import dataclasses
import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, NamedTuple

from pydantic import BaseModel

from data_contracts.errors import InputError
from data_contracts.line.loading import validated
from data_contracts.line.model import Line
from data_contracts.line.sources import Inbox, Inspection, path_or
from data_contracts.line.watching import walk
from data_contracts.yaml_files import Document, read_yaml
from tasks.runtime.archive import file_hash
from tasks.runtime.inbox import EXPORTS, Arrivals, arrivals
from tasks.runtime.messages import Message


class _Front(BaseModel):
    """The keys that are read first, since a line may have no inspection but those in its inbox."""

    inbox: Annotated[Inbox, path_or(Inbox, "folder")] | None = None
    inspections: tuple[Inspection, ...] | None = None


class Loaded(NamedTuple):
    line: Line
    document: Document
    inbox: Arrivals

    def warnings(self) -> list[Message]:
        """Those that no stage gives."""
        cut = [Message("name_cut_at_hash", key=key, value=value) for key, value in self.document.cut_short]
        return [warning.rated("warning") for warning in (*self.inbox.held, *cut)]

    def named_files(self) -> list[Path]:
        """Every table and vocabulary that the line names."""
        values = [value for key, value, _ in walk(self.line) if not key.startswith("inbox")]
        flat = [item for value in values for item in (value if isinstance(value, tuple) else [value])]
        return list(dict.fromkeys(item for item in flat if isinstance(item, Path) and item.is_file()))

    def hashes(self) -> dict[str, str]:
        texts = {str(d.path): hashlib.sha256(d.content).hexdigest() for d in (self.document, *self.inbox.side_files)}
        return texts | {str(path): file_hash(path) for path in self.named_files()}


def inbox_of(document: Document) -> Inbox | None:
    return validated(_Front, document).inbox if isinstance(document.data, dict) and document.data.get("inbox") else None


def load_line(path: Path, edit: Callable[[Document], Document] = lambda document: document) -> Loaded:
    """`edit` may change what the file says, before anything is made of it."""
    if path.suffix.lower() in EXPORTS - {".txt"}:
        raise InputError(f'{path} is an export, not a line file. Draft one with: pigrun init "{path}"')
    if path.is_dir():
        raise InputError(
            f"{path} is a folder. Give a line file, such as {path / 'line.yaml'}, or use `pigrun network`."
        )
    document, found = edit(read_yaml(path)), Arrivals()
    if inbox := inbox_of(document):
        found = arrivals(inbox, path.parent, list(validated(_Front, document).inspections or ()))
    try:
        loaded = with_arrivals(document, found)
    except InputError as error:
        raise InputError("\n".join([str(error), *map(str, found.held)])) from None
    for run in loaded.line.inspections:
        for file in (file for file in run.files if not file.exists()):
            raise InputError(
                f"{path}, file of run {run.name}: {file} does not exist. Check it; paths start from the line file's folder."
            )
    return loaded


def with_arrivals(document: Document, found: Arrivals) -> Loaded:
    if found.inspections:
        inspections = [*(document.data.get("inspections") or []), *found.inspections]
        document = dataclasses.replace(document, data=document.data | {"inspections": inspections})
    if found.dig_results:
        named = document.data.get("dig_results") or []
        files = [*(named if isinstance(named, list) else [named]), *found.dig_results]
        document = dataclasses.replace(document, data=document.data | {"dig_results": files})
    return Loaded(validated(Line, document), document, found)
