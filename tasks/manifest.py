"""The manifest: the audit record of one run."""

import datetime
import hashlib
import importlib.metadata
import json
import platform
from collections.abc import Sequence
from typing import Any

from data_contracts.line.model import Line
from engine.burst import MODELS
from tasks.stage import Job, Record, file_hash

FORMAT_VERSION = 1
MANIFEST = "manifest.json"
_PACKAGES = (
    "pigrun", "prefect", "great_expectations", "numpy", "scipy", "numba", "pandas", "pyarrow", "pydantic", "pint",
    "python-calamine",
)  # fmt: skip


def write_manifest(job: Job, line_content: bytes, records: Sequence[Record], flow_run_id: str | None) -> None:
    files = {str(job.line_file): hashlib.sha256(line_content).hexdigest()}
    for record in records:
        files |= record.files
    manifest = {
        "format_version": FORMAT_VERSION,
        "line": job.line.name,
        "line_file": str(job.line_file),
        "created": datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds"),
        "flow_run_id": flow_run_id,
        "versions": {"python": platform.python_version()} | {name: _version(name) for name in _PACKAGES},
        "inputs": [{"path": path, "sha256": digest} for path, digest in files.items()],
        "settings": resolved_settings(job.line),
        "stages": {record.name: _stage_entry(record) for record in records},
        "assumptions": list(dict.fromkeys(text for record in records for text in record.assumptions)),
        "warnings": [text for record in records for text in record.warnings],
        "outputs": {
            path.relative_to(job.folder).as_posix(): file_hash(path) for path in sorted(job.folder.rglob("*.*"))
        },
    }
    text = json.dumps(manifest, indent=2, ensure_ascii=False, allow_nan=False)
    (job.folder / MANIFEST).write_text(text + "\n", encoding="utf-8")


def resolved_settings(line: Line) -> dict[str, Any]:
    """A line file that gives the same run. A key whose default depends on the tallies is left out."""
    settings = line.model_dump(mode="json", exclude_none=True)
    if not line.inspections:
        settings["start_date"] = line.year_zero.isoformat()
    if model := MODELS.get(line.reliability.burst_model):
        error = dict(zip(("mean", "cov"), model.model_error, strict=True))
        settings["reliability"]["uncertainty"].setdefault("model_error", error)
    return settings


def _version(package: str) -> str | None:
    try:
        return importlib.metadata.version(package)
    except importlib.metadata.PackageNotFoundError:  # a checkout that was never installed
        return None


def _stage_entry(record: Record) -> dict[str, Any]:
    return {
        "status": record.status,
        "reason": record.reason,
        "seconds": record.seconds,
        "inputs": record.inputs | record.files,
        "outputs": {name: ref.sha256 for name, ref in record.tables.items()},
        "facts": record.facts,
    }
