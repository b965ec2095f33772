"""The engineer's table of dispositions: which feature each row is about, and whether it settles it."""

import datetime
from typing import NamedTuple

import numpy as np
import pandas as pd

from data_contracts.line.sources import Dispositions
from data_contracts.vocabulary import Vocabulary
from tasks.inspection.ingest.events import classify
from tasks.inspection.reading.headers import Column
from tasks.inspection.reading.records import as_remarks, confirms, progress, read_days
from tasks.inspection.reading.table import Table
from tasks.inspection.side_tables import side_table
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown
from tasks.runtime.stage import Stage

_REACH_M = 0.1
_OF_A_FINDING = {
    "verdict",
    "action",
    "recommendation",
    "finding",
    "acceptable",
    "accepted",
    "fit",
    "pass",
    "safe",
    "ok",
}


class _Row(NamedTuple):
    run: str
    feature_row: str
    feature_id: str
    distance_m: float
    kind: str
    assessed_by: str
    reference: str
    first_day: datetime.date | None
    last_day: datetime.date | None
    outcome: str
    comment: str
    other_findings: list[str]  # from unread columns such as Verdict or Acceptable
    expires: datetime.date | None


def check_dispositions(out: Stage, source: Dispositions) -> None:
    """That the table can be read, whatever it is about."""
    with side_table(out, source, Message("word", word="Dispositions")) as table:
        _rows(table)


def read_dispositions(out: Stage, source: Dispositions, features: pd.DataFrame) -> pd.DataFrame:
    """A row for each of the table's. `feature` is a row of `features`, else -1; `reason` is why it settles nothing."""
    with side_table(out, source, Message("word", word="Dispositions"), lists_unread=False) as table:
        rows = _rows(table)
    if unread := [shown(column.header) for column in table.unread() if not table.ignores(column.header)]:
        out.assume("disposition_columns_unread", file=table.place, headers=unread)
    found, has_outcomes = [], any(row.outcome for row in rows)
    for row, misshapen in zip(rows, table.misshapen, strict=True):
        named = _features_named(out, row, features)
        feature = named[0] if len(named) == 1 else -1
        fault = Message("disposition_misshapen") if misshapen else _fault(out, row, len(named), has_outcomes)
        found.append((feature, row.assessed_by, row.first_day, row.reference, row.outcome, row.comment, fault))
    columns = ["feature", "assessed_by", "assessed_on", "reference", "outcome", "comment", "reason"]
    return pd.DataFrame(found, columns=columns).assign(disposition_row=table.rows).replace("", None)


def _rows(table: Table) -> list[_Row]:
    days = read_days(table, table.mapping["date"][0])
    distance = np.full(len(table), np.nan)
    if "distance" in table.mapping:
        found = table.scaled("distance")
        distance = np.where(found.unreadable, np.inf, found.values)  # so that it matches nothing
    columns = (
        table.text("run"), table.text("row"), table.text("id"), distance, table.text("event"), table.text("assessor"),
        table.text("reference"), days.first, days.last, table.text("status"), table.text("comment"),
        _other_findings(table), _expiry(table),
    )  # fmt: skip
    return [_Row(*cells) for cells in zip(*columns, strict=True)]


def _unread_with(table: Table, words: set[str]) -> list[Column]:
    return [column for column in table.unread() if words.intersection(table.vocabulary.words(column.header))]


def _other_findings(table: Table) -> list[list[str]]:
    columns = [table.cells(column) for column in _unread_with(table, _OF_A_FINDING)]
    columns += [as_remarks(table, column) for column in _unread_with(table, table.vocabulary.cues["pending"])]
    return [[cells[at] for cells in columns] for at in range(len(table))]


def _expiry(table: Table) -> list[datetime.date | None]:
    columns = _unread_with(table, table.vocabulary.cues["expiry"])
    return read_days(table, columns[0] if columns else None).first


def _features_named(out: Stage, row: _Row, features: pd.DataFrame) -> list[int]:
    """Those that fit all that the row says. One that names no run is about the last."""
    if not (row.feature_row or row.feature_id or not np.isnan(row.distance_m)):
        return []
    fits = features.run == (row.run or out.line.inspections[-1].name)
    if row.feature_row:
        fits &= features.source_row == pd.to_numeric(row.feature_row.removeprefix("R"), errors="coerce")
    if row.feature_id:
        fits &= (features.feature_id == row.feature_id) | ("R" + features.source_row.astype("str") == row.feature_id)
    if not np.isnan(row.distance_m):
        fits &= (features.distance_m - row.distance_m).abs() <= _REACH_M
    if (kind := classify(row.kind, out.vocabulary).name) in ("dent", "crack", "lamination"):
        fits &= features.kind == kind
    return features.index[fits].tolist()


def _fault(out: Stage, row: _Row, features: int, has_outcomes: bool) -> Message | None:
    vocabulary = out.vocabulary
    if not (row.assessed_by or row.reference or row.first_day):
        return Message("disposition_blank")
    if features != 1:
        return Message("disposition_of_several") if features else Message("disposition_of_nothing", reach=_REACH_M)
    unaccepted = bool(row.outcome) and not confirms(row.outcome, vocabulary, "accepted")
    if (
        unaccepted
        or _comment_casts_doubt(row, vocabulary)
        or any(_objects(text, vocabulary) for text in row.other_findings)
    ):
        return Message("disposition_not_final")  # even if it is incomplete, so that it outweighs an older row
    if not (row.assessed_by and row.reference and row.first_day and row.last_day):
        return Message("disposition_incomplete")
    placeholders = [text for text in (row.assessed_by, row.reference) if _is_placeholder(text, vocabulary)]
    unsigned = vocabulary.cues["unsigned"].intersection(vocabulary.words(row.reference))
    if placeholders or unsigned or (has_outcomes and not row.outcome):
        return Message("disposition_not_final")
    if row.expires and out.has_come(row.expires):
        return Message("disposition_expired", date=row.expires)
    if row.first_day < out.line.inspections[-1].date:
        return Message("disposition_before_run", run=out.line.inspections[-1].name)
    if not out.has_come(row.first_day):
        return Message("disposition_after_verdict")
    return None


def _comment_casts_doubt(row: _Row, vocabulary: Vocabulary) -> bool:
    """With no outcome, the comment may be the finding. No list holds every objection, so it must then accept the feature."""
    if row.outcome:
        return progress(row.comment, vocabulary) == "pending" or _denies_acceptance(row.comment, vocabulary)
    accepts = bool(vocabulary.cues["accepted"].intersection(vocabulary.words(row.comment)))
    return bool(row.comment) and (not accepts or _objects(row.comment, vocabulary))


def _denies_acceptance(text: str, vocabulary: Vocabulary) -> bool:
    words, cues = vocabulary.words(text), vocabulary.cues
    return any(
        word in cues["denial"] and cues["accepted"].intersection(words[at + 1 : at + 4])
        for at, word in enumerate(words)
    )


def _objects(text: str, vocabulary: Vocabulary) -> bool:
    """Whether it speaks against the feature, or of work to come."""
    rejected = bool(vocabulary.cues["rejection"].intersection(vocabulary.words(text)))
    return rejected or _denies_acceptance(text, vocabulary) or progress(text, vocabulary) == "pending"


def _is_placeholder(text: str, vocabulary: Vocabulary) -> bool:
    """Such as TBD, "to be confirmed" or a question mark."""
    cues = vocabulary.cues
    return set(vocabulary.words(text)) <= (cues["pending"] | cues["done"] | cues["denial"]) - {"will"}
