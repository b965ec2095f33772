"""Telling Prefect about a finished run: an artifact with its summary, and an event for newly urgent repairs."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from prefect.artifacts import create_markdown_artifact
from prefect.events import emit_event

from tasks.decision.plan.stage import plan
from tasks.decision.verdict.answers import HEADLINES
from tasks.decision.verdict.stage import verdict_of
from tasks.lineage.changes import in_words
from tasks.runtime.sealed import Run
from tasks.runtime.stage import progress

URGENT = "pigrun.finding.urgent"
ARRIVED = "pigrun.export.arrived"


def publish(key: str, title: str, items: Iterable[str]) -> None:
    def text(value: str) -> str:
        return re.sub(
            r"[!-/:-@\[-`{-~]",
            lambda mark: f"&#{ord(mark[0])};" if mark[0] not in ",.-" else mark[0],
            " ".join(value.split()),
        )

    markdown = "\n".join([f"# {text(title)}", "", *(f"- {text(item)}" for item in items)])
    try:
        create_markdown_artifact(markdown, re.sub("[^a-z0-9]+", "-", key.lower()).strip("-"))
    except Exception as error:  # the results are whole on disk, whatever the server does
        progress.warning("Prefect did not take the summary (%s).", error)


def announce(folder: Path, manifest: dict[str, Any], new: bool) -> None:
    """A lasting server also hears of a run that it missed: one made by hand, or by a process killed as it ended."""
    told, lasting = folder.parents[1] / f".{folder.parent.name}.announced", os.environ.get("PREFECT_API_URL")
    if new or (lasting and (not told.exists() or told.read_text() != manifest["seal"])):
        _announce(folder, manifest)
        if lasting:
            told.write_text(manifest["seal"])


def _announce(folder: Path, manifest: dict[str, Any]) -> None:
    run, name, urgent = Run(folder, manifest), manifest["line"], manifest["newly_urgent"]
    verdict = verdict_of(run)
    items = [f"At MAOP on {verdict.as_of}: {HEADLINES[verdict.answer]}", *verdict.reasons]
    items += [f"Results: {folder}", f"Seal: {manifest['seal']}"]
    if planned := plan.figures_of(run):
        items.append(
            f"{planned.kilometres_over:,} of {planned.kilometres:,} kilometres exceed the threshold by year "
            f"{planned.last_year_judged}. Repairs: {planned.repairs:,}. Digs: {planned.digs:,}, of which "
            f"{planned.firm_digs:,} firm; {urgent['count']:,} newly urgent."
        )
    if previous := manifest["previous"]:
        items += [f"Since {previous['run']}: {text}" for text in in_words(previous["changes"], 10)]
    publish(f"line-{folder.parent.name}", name, [*items, *(f"Warning: {text}" for text in manifest["warnings"])])
    if urgent["count"]:
        resource = {"prefect.resource.id": f"pigrun.line.{folder.parent.name}", "prefect.resource.name": name}
        emit_event(URGENT, resource, payload={"line": name, "run_dir": str(folder), **urgent})
