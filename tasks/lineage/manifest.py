"""The manifest: the audit record of one run."""

import datetime
from collections.abc import Sequence
from typing import Any

from data_contracts.line.model import Line
from engine.burst import MODELS
from tasks.decision.verdict.stage import verdict
from tasks.lineage.code import SOURCE, code_hash, versions
from tasks.runtime.archive import archived_name
from tasks.runtime.loading import Loaded
from tasks.runtime.stage import Job, Record
from tasks.threats.thresholds import THRESHOLD_KEYS


def describe_run(job: Job, loaded: Loaded, records: Sequence[Record]) -> dict[str, Any]:
    """All of the manifest that does not depend on other runs."""
    messages = list(
        dict.fromkeys([*loaded.warnings(), *(message for record in records for message in record.messages)])
    )
    return {
        "line": job.line.name,
        "line_file": str(job.line_file),
        "created": datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds"),
        "year_zero": job.line.year_zero.isoformat(),
        "verdict": next(record.facts for record in records if record.name == verdict.name),
        "code": code_hash(),
        "source_sha256": SOURCE,
        "versions": versions(),
        "inputs": [
            {"path": path, "sha256": sha256, "archived": archived_name(path, sha256)}
            for path, sha256 in job.archive.hashes.items()
        ],
        "from_inbox": loaded.inbox.inspections,
        "dig_results_from_inbox": loaded.inbox.dig_results,
        "settings": resolved_settings(job.line),
        "stages": {record.name: _stage_entry(record) for record in records},
        "messages": [message.entry() for message in messages],
        "assumptions": [str(message) for message in messages if message.severity == "assumption"],
        "warnings": [str(message) for message in messages if message.severity == "warning"],
    }


def resolved_settings(line: Line) -> dict[str, Any]:
    """A line file that gives the same run. A key whose default depends on the tallies is left out."""
    settings = line.model_dump(mode="json", exclude_none=True)
    if not line.inspections:
        settings["start_date"] = line.year_zero.isoformat()
    if line.reliability.targets:  # they replace these
        for key in (*THRESHOLD_KEYS.values(), "threshold_basis"):
            settings["reliability"].pop(key, None)
    if model := MODELS.get(line.reliability.burst_model):
        error = dict(zip(("mean", "cov"), model.model_error, strict=True))
        settings["reliability"]["uncertainty"].setdefault("model_error", error)
    return settings


def _stage_entry(record: Record) -> dict[str, Any]:
    own = ("name", "offered", "read", "files", "tables", "why_skipped")
    return {key: value for key, value in vars(record).items() if key not in own} | {
        "reason": record.why_skipped and str(record.why_skipped),
        "reason_message": record.why_skipped and record.why_skipped.record(),
        "reusable": record.as_of is None and record.changes_on is None,  # on any later day
        "takes": record.takes,
        "inputs": record.inputs | record.files,
        "outputs": {name: ref.sha256 for name, ref in record.tables.items()},
        "messages": [message.entry() for message in record.messages],
        "assumptions": record.assumptions,
        "warnings": record.warnings,
    }
