"""A line's inbox: exports, which count as inspections once whole and dated, and filled copies of the dig list."""

import contextlib
import datetime
import time
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from data_contracts.errors import InputError
from data_contracts.line.loading import validated
from data_contracts.line.sources import Inbox, Inspection
from data_contracts.yaml_files import Document, read_yaml
from tasks.runtime.archive import file_hash
from tasks.runtime.crew_form import dig_list_language
from tasks.runtime.dates import date_in
from tasks.runtime.messages import Message

_ZIPS = {".xlsx", ".xlsm", ".xlsb", ".ods"}
EXPORTS = {".csv", ".tsv", ".txt", ".xls", ".parquet", *_ZIPS}
_QUIET = {".yaml", ".part", ".partial", ".tmp", ".crdownload", ".filepart", ".db", ".ini"}

Stamp = tuple[int, int, int]


class _HeldError(Exception):
    """Its argument is the message that says why."""


@dataclass
class Arrivals:
    inspections: list[dict[str, Any]] = field(default_factory=list)  # as a line file would give them
    dig_results: list[str] = field(default_factory=list)  # likewise
    side_files: list[Document] = field(default_factory=list)
    held: list[Message] = field(default_factory=list)  # each has the field `file`


def stamps(folder: Path) -> dict[Path, Stamp]:
    """What shows cheaply that a file in the folder has been touched."""
    found = {}
    for path in sorted(folder.iterdir()):
        with contextlib.suppress(FileNotFoundError):
            if path.is_file() and not path.name.startswith((".", "~$")):
                found[path] = ((status := path.stat()).st_size, status.st_mtime_ns, status.st_ctime_ns)
    return found


def arrivals(inbox: Inbox, home: Path, listed: list[Inspection]) -> Arrivals:
    """Waits out the settling time of a file that has just come. `home` is the line file's folder."""
    if not inbox.folder.is_dir():
        raise InputError(f"The inbox {inbox.folder} is not a folder. Make it, or correct `inbox` in the line file.")
    before, found = stamps(inbox.folder), Arrivals()
    newest = max((max(stamp[1:]) / 1e9 for stamp in before.values()), default=0)
    time.sleep(min(max(inbox.settle - (time.time() - newest), 0), inbox.settle))
    named = {other.resolve() for run in listed for other in _files_of(run)}
    candidates = {}
    for path, stamp in (after := stamps(inbox.folder)).items():
        if path.resolve() in named or path.suffix.lower() in _QUIET:
            continue
        try:
            _check_whole(path, stamp[0] > 0 and before.get(path) == stamp)
            if _is_dig_list(path, stamp):
                found.dig_results.append(_from_home(path, home))
                continue
            candidates[path] = _inspection(path, home, inbox, after)
            named |= {other.resolve() for other in _files_of(candidates[path][0])[1:]}
        except _HeldError as held:
            found.held.append(held.args[0])
        except (InputError, OSError) as error:
            found.held.append(Message("held_unreadable", file=path.name, error=error))
    # A table that a side file names, such as excavations, is no export.
    found.held = [why for why in found.held if why.fields["file"] not in {path.name for path in named}]

    found.held += [
        Message("held_folder", file=folder.name)
        for folder in sorted(inbox.folder.iterdir())
        if folder.is_dir()
        and not folder.name.startswith(".")
        and not any(path.is_relative_to(folder.resolve()) for path in named)
    ]

    taken = list(listed)
    # The first to arrive keeps its date.
    for path in sorted(
        set(candidates) - {p for p in candidates if p.resolve() in named}, key=lambda p: (after[p][1], p)
    ):
        run, entry, side = candidates[path]
        if twin := next((other for other in taken if _same_bytes(other.file, path)), None):
            if twin.date != run.date or side:
                found.held.append(Message("held_copy", file=path.name, run=twin.name))
        elif twin := next((other for other in taken if run.date == other.date or run.name == other.name), None):
            found.held.append(Message("held_twin", file=path.name, other=twin.file.name))
        else:
            taken.append(run)
            found.inspections.append(entry)
            found.side_files += [side] if side else []
    found.inspections.sort(key=lambda entry: entry["file"])
    return found


def _files_of(run: Inspection) -> list[Path]:
    return [file for source in (run, run.excavations, run.depth_profiles) if source for file in source.files]


def _same_bytes(a: Path, b: Path) -> bool:
    return a.is_file() and a.stat().st_size == b.stat().st_size and file_hash(a) == file_hash(b)


def _from_home(path: Path, home: Path) -> str:
    return (path.relative_to(home) if path.is_relative_to(home) else path).as_posix()


def _is_dig_list(path: Path, stamp: Stamp) -> bool:
    return path.suffix.lower() in {".xls", *_ZIPS} and stamp[0] < 1024**3 and bool(dig_list_language(path.read_bytes()))


def _check_whole(path: Path, still: bool) -> None:
    if path.suffix.lower() not in EXPORTS:
        raise _HeldError(Message("held_not_a_table", file=path.name))
    path.open("rb").close()  # Windows refuses while it copies
    if not still or (path.suffix.lower() in _ZIPS and not zipfile.is_zipfile(path)):
        raise _HeldError(Message("held_incomplete", file=path.name))


def _inspection(
    path: Path, home: Path, inbox: Inbox, present: dict[Path, Stamp]
) -> tuple[Inspection, dict[str, Any], Document | None]:
    names = [f"{name}.yaml".casefold() for name in (path.name, path.stem)]
    sides = [side for name in names for side in present if side.name.casefold() == name]
    side = read_yaml(sides[0]) if sides else None
    if side and not isinstance(side.data, dict):
        raise _HeldError(Message("held_bad_side_file", file=path.name, side=side.path.name))
    entry = dict(side.data) if side else {}
    if not entry.get("date"):
        if not (date := date_in(path.stem)):
            raise _HeldError(Message("held_undated", file=path.name, stem=path.stem))
        entry["date"] = date.isoformat()

    def from_home(name: str) -> str:
        return _from_home(inbox.folder / name.replace("\\", "/"), home)

    entry["file"] = path.name
    run = validated(Inspection, Document(side.path if side else path, b"", entry, side.lines if side else {}))
    if run.date > datetime.date.today():
        raise _HeldError(Message("held_future", file=path.name, date=run.date))
    entry["file"] = from_home(path.name)
    for key in ("excavations", "depth_profiles"):
        if given := entry.get(key):
            entry[key] = from_home(given) if isinstance(given, str) else given | {"file": from_home(given["file"])}
    return run, entry, side
