"""A line's inbox: exports dropped in a folder, which count as inspections once whole and dated."""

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
from tasks.runtime.dates import date_in

_ZIPS = {".xlsx", ".xlsm", ".xlsb", ".ods"}
EXPORTS = {".csv", ".tsv", ".txt", ".xls", ".parquet", *_ZIPS}
_QUIET = {".yaml", ".part", ".partial", ".tmp", ".crdownload", ".filepart", ".db", ".ini"}

Stamp = tuple[int, int, int]


@dataclass
class Arrivals:
    inspections: list[dict[str, Any]] = field(default_factory=list)  # as a line file would give them
    side_files: list[Document] = field(default_factory=list)
    held: list[str] = field(default_factory=list)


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
            candidates[path] = _inspection(path, home, inbox, stamp[0] > 0 and before.get(path) == stamp, after)
            named |= {other.resolve() for other in _files_of(candidates[path][0])[1:]}
        except (InputError, OSError) as error:
            found.held.append(f"{path.name} is held in the inbox: {error}")
    # A table that a side file names, such as excavations, is no export.
    found.held = [text for text in found.held if not any(text.startswith(f"{path.name} is held") for path in named)]

    found.held += [
        f"{folder.name} is held in the inbox: it is a folder. Move its export up into the inbox, or move it away."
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
                found.held.append(f"{path.name} is held in the inbox: it is a copy of run {twin.name}. Remove it.")
        elif twin := next((other for other in taken if run.date == other.date or run.name == other.name), None):
            found.held.append(
                f"{path.name} is held in the inbox: {twin.file.name} has its date or name. Keep one of them."
            )
        else:
            taken.append(run)
            found.inspections.append(entry)
            found.side_files += [side] if side else []
    found.inspections.sort(key=lambda entry: entry["file"])
    return found


def _files_of(run: Inspection) -> list[Path]:
    return [source.file for source in (run, run.excavations, run.depth_profiles) if source]


def _same_bytes(a: Path, b: Path) -> bool:
    return a.is_file() and a.stat().st_size == b.stat().st_size and file_hash(a) == file_hash(b)


def _inspection(
    path: Path, home: Path, inbox: Inbox, still: bool, present: dict[Path, Stamp]
) -> tuple[Inspection, dict[str, Any], Document | None]:
    if path.suffix.lower() not in EXPORTS:
        raise InputError("it is not a spreadsheet or a text table. Move it, or unpack it.")
    path.open("rb").close()  # Windows refuses while it copies
    if not still or (path.suffix.lower() in _ZIPS and not zipfile.is_zipfile(path)):
        raise InputError("it is not fully copied. It is picked up once it is.")
    names = [f"{name}.yaml".casefold() for name in (path.name, path.stem)]
    sides = [side for name in names for side in present if side.name.casefold() == name]
    side = read_yaml(sides[0]) if sides else None
    if side and not isinstance(side.data, dict):
        raise InputError(f"{side.path.name} must hold keys, like date: 2024-05-17.")
    entry = dict(side.data) if side else {}
    if not entry.get("date"):
        if not (date := date_in(path.stem)):
            raise InputError(
                f"it has no clear date. Put one like 2024-05-17 in its name, or `date:` in {path.stem}.yaml."
            )
        entry["date"] = date.isoformat()

    def from_home(name: str) -> str:
        target = inbox.folder / name.replace("\\", "/")
        return (target.relative_to(home) if target.is_relative_to(home) else target).as_posix()

    entry["file"] = path.name
    run = validated(Inspection, Document(side.path if side else path, b"", entry, side.lines if side else {}))
    if run.date > datetime.date.today():
        raise InputError(f"its date, {run.date}, is in the future. Correct it.")
    entry["file"] = from_home(path.name)
    for key in ("excavations", "depth_profiles"):
        if given := entry.get(key):
            entry[key] = from_home(given) if isinstance(given, str) else given | {"file": from_home(given["file"])}
    return run, entry, side
