"""What a line has to tell. An alert is raised for what holds now and did not when the outbox last looked.

So it does not matter who made the runs in between, or whether they lived to tell of them.
"""

import datetime
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from tasks.decision.verdict.answers import ANSWERS, HEADLINES, TONES
from tasks.decision.verdict.stage import verdict_of
from tasks.lineage.changes import newly_urgent
from tasks.network.alerts.outbox import Alert, Kind, LineBox, Outbox
from tasks.network.due import DIG_NOTICE, INSPECTION_NOTICE, day_for, work_to_do
from tasks.runtime.lookup import positions
from tasks.runtime.messages import Message
from tasks.runtime.run_folder import folder_name
from tasks.runtime.sealed import Run, read_run

_QUOTED = 5
_OF_ITS_FILES: tuple[Kind, ...] = ("line.failed", "line.missing", "export.held")


class News(NamedTuple):
    """Of one line, as a run or a sweep found it."""

    name: str
    line_file: Path
    run: Run | None  # its latest, even if it has failed since
    held: list[Message]
    error: str | None = None
    missing: bool = False


class Standing(NamedTuple):
    """Things of one kind that hold now."""

    kind: Kind
    keys: list[str]
    word: Callable[[list[str]], Message]  # given those that are new


def raise_alerts(outbox: Outbox, news: News) -> list[Alert]:
    """Returns the new ones."""
    folder, run = folder_name(news.name), news.run
    box = outbox.read(folder) or LineBox(folder=folder, name=news.name, line_file="")
    box.name, box.line_file = news.name, str(news.line_file)
    standing, raised = list(_of_its_files(news)), []
    if run and "verdict" in run.manifest:
        box.report = run.manifest["settings"]["report"]
        raised += _of_a_new_run(outbox, box, run) if box.run != run.folder.name else []
        standing += _of_the_dates(run)
    for kind, keys, word in standing:
        known = set(box.standing.get(kind, ()))
        if new := [key for key in keys if key not in known]:
            raised += [Alert(kind=kind, record=word(part).record(), keys=part) for part in _apart(kind, new)]
        box.standing[kind] = keys
        _mark_passed(box, kind, set(keys))
    for alert in raised:
        alert.details = {"line": news.name, "run_dir": run and str(run.folder)} | alert.details
    box.alerts += raised
    outbox.write(box)
    return raised


def clear_failure(outbox: Outbox, box: LineBox) -> None:
    """For a line that is no longer part of its network."""
    for kind in _OF_ITS_FILES:
        box.standing.pop(kind, None)
        _mark_passed(box, kind, set())
    outbox.write(box)


def _apart(kind: Kind, keys: list[str]) -> list[list[str]]:
    return [[key] for key in keys] if kind == "export.held" else [keys]


def _mark_passed(box: LineBox, kind: Kind, holding: set[str]) -> None:
    for alert in box.in_force(kind):
        alert.passed = holding.isdisjoint(alert.keys)
        alert.keys = [] if alert.passed else alert.keys


def _of_its_files(news: News) -> Iterator[Standing]:
    held = {f"{why.fields['file']}: {why.code}": why for why in news.held}
    if not news.error or held:  # a line that cannot be read shows none, and has not lost them
        yield Standing("export.held", list(held), lambda keys: held[keys[0]])
    errors = [news.error] if news.error else []
    yield Standing("line.failed", [] if news.missing else errors, lambda keys: Message("alert_failed", error=keys[0]))
    yield Standing("line.missing", errors if news.missing else [], lambda keys: Message("alert_missing", error=keys[0]))


def _of_a_new_run(outbox: Outbox, box: LineBox, run: Run) -> list[Alert]:
    verdict, alerts = verdict_of(run), []
    before = read_run(outbox.out / box.folder / box.run) if box.run else None
    urgent = newly_urgent(before, run)
    if urgent["count"]:
        quoted = [Message("alert_finding", **_plain(row)) for row in urgent["first"][:_QUOTED]]
        told = Message("alert_urgent", count=urgent["count"], first=quoted)
        alerts.append(Alert(kind="finding.urgent", record=told.record(), keys=[], details=urgent))
    elif box.in_force("finding.urgent") and not newly_urgent(None, run)["count"]:
        _mark_passed(box, "finding.urgent", set())

    if verdict.answer != box.answer:
        rank = ANSWERS.index(verdict.answer)
        worse = rank < ANSWERS.index(box.answer) if box.answer else TONES[verdict.answer] != "good"
        _mark_passed(box, "verdict.worse", set())
        if worse:
            told = Message("alert_verdict", answer=HEADLINES[verdict.answer], reasons=verdict.messages()[:2])
            details = {"answer": verdict.answer, "before": box.answer}
            alerts.append(Alert(kind="verdict.worse", record=told.record(), keys=[], details=details))
    box.run, box.answer = run.folder.name, verdict.answer
    return alerts


def _plain(row: dict[str, Any]) -> dict[str, Any]:
    return {"name": row["anomaly_id"], "at": row["distance_m"]}


def _of_the_dates(run: Run) -> Iterator[Standing]:
    """Repairs are followed by name, since digs are numbered anew in each run."""
    day, work, inspection = day_for(run), work_to_do(run), verdict_of(run).next_inspection
    work["key"] = run.manifest["year_zero"] + " " + work.anomaly_id.astype("str")

    def of_work(code: str) -> Callable[[list[str]], Message]:
        def word(keys: list[str]) -> Message:
            rows: pd.DataFrame = work[positions(work.key, pd.Series(keys)) >= 0]
            return Message(code, count=rows.job.nunique(), date=rows.due_date.min())

        return word

    overdue = work.due_date < day
    yield Standing("dig.overdue", work.key[overdue].tolist(), of_work("alert_digs_overdue"))
    soon = ~overdue & (work.due_date <= day + DIG_NOTICE)
    yield Standing("dig.due", work.key[soon].tolist(), of_work("alert_digs_due"))

    late = inspection is not None and inspection < day
    near = inspection is not None and day <= inspection <= day + INSPECTION_NOTICE
    keys = [datetime.date.isoformat(inspection)] if inspection else []
    yield Standing("inspection.overdue", keys * late, lambda _: Message("alert_inspection_overdue", date=inspection))
    yield Standing("inspection.due", keys * near, lambda _: Message("alert_inspection_due", date=inspection))
