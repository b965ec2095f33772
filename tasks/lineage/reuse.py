"""Taking a stage's results from an earlier run, when nothing that it read has changed."""

import datetime
import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from data_contracts.errors import InputError
from data_contracts.line.watching import digest
from engine.threads import in_threads
from tasks.lineage.code import code_hash
from tasks.runtime.archive import file_hash
from tasks.runtime.messages import Message
from tasks.runtime.refs import Ref
from tasks.runtime.sealed import Run
from tasks.runtime.stage import Job, Offered, Record, hashes

_KEPT = ("as_of", "holds_from", "changes_on", "settings_read", "settings_sha256", "facts")


def reuse(runs: Sequence[Run], job: Job, name: str, offered: Offered, in_place: bool = False) -> Record | None:
    """A stage given the same values would read the same things again, so checking what it read last time is enough.

    A job that is thrown away may read the tables `in_place`.
    """
    take = _in_place if in_place else _copied
    for run in runs:
        entry = run.manifest["stages"].get(name)
        if not entry or entry["status"] == "skipped":
            continue
        if run.manifest["code"] != code_hash():
            continue
        if entry["as_of"] not in (None, job.as_of.isoformat()) or not holds_on(entry, job.as_of):
            continue
        if "start_date" in entry["settings_read"] and run.manifest["year_zero"] != job.line.year_zero.isoformat():
            continue  # its default is today
        if digest(job.line, entry["settings_read"]) != entry["settings_sha256"]:
            continue
        if entry["takes"] != hashes(offered):
            continue
        files = {path: sha256 for path, sha256 in entry["inputs"].items() if path not in offered}
        if _same_files(job, files) and (tables := take(run, job, entry["outputs"])) is not None:
            kept = {key: entry[key] for key in _KEPT}
            kept["messages"] = [Message.from_record(record) for record in entry["messages"]]
            read = {name: table for name in entry["inputs"] if isinstance(table := offered.get(name), Ref)}
            source = entry["reused_from"] or run.folder.name
            return Record(
                name, "reused", offered=offered, files=files, read=read, tables=tables, reused_from=source, **kept
            )
    return None


def holds_on(entry: dict[str, Any], day: datetime.date) -> bool:
    """Whether each date that the stage compared with the verdict's day lies on the same side of this one."""
    first, change = entry["holds_from"], entry["changes_on"]
    return (first is None or first <= day.isoformat()) and (change is None or day.isoformat() < change)


def _same_files(job: Job, files: dict[str, str]) -> bool:
    try:
        return all(job.archive.keep(Path(path)) == sha256 for path, sha256 in files.items())
    except InputError:
        return False


def _in_place(run: Run, job: Job, outputs: dict[str, str]) -> dict[str, Ref] | None:
    tables = {name: Ref(run.folder / f"{name}.parquet", sha256) for name, sha256 in outputs.items()}
    sound = in_threads(lambda ref: ref.path.is_file() and file_hash(ref.path) == ref.sha256, tables.values())
    return tables if all(sound) else None


def _copied(run: Run, job: Job, outputs: dict[str, str]) -> dict[str, Ref] | None:
    """Copies, not links, so that damage to one run never reaches another. None if a table is not as it was."""
    tables = {name: Ref(job.folder / f"{name}.parquet", sha256) for name, sha256 in outputs.items()}
    try:
        if all(
            file_hash(shutil.copyfile(run.folder / ref.path.name, ref.path)) == ref.sha256 for ref in tables.values()
        ):
            return tables
    except (FileNotFoundError, PermissionError):
        pass
    for ref in tables.values():
        ref.path.unlink(missing_ok=True)
    return None
