"""Sleeves, composite wraps and recoats that a tally lists."""

import datetime

import numpy as np
import pandas as pd

from data_contracts.line.sources import Inspection
from data_contracts.vocabulary import Vocabulary
from engine.arrays import Bools, Floats
from engine.spans import room_under
from tasks.inspection.ingest.events import meanings
from tasks.inspection.ledger.entries import Entry, holds_pressure
from tasks.inspection.reading.records import progress
from tasks.runtime.messages import Message

COLUMNS = ["kind", "distance_m", "repair_type", "edge", "length_mm", "source_row", "event", "comment"]
LONGEST_M = 30.0  # a longer span is more likely two repairs, each with one end missing
_NEAR_M = 0.5


def listed_repairs(
    features: pd.DataFrame, run: Inspection, vocabulary: Vocabulary, kind: str = "repair"
) -> list[Entry]:
    """In order of distance. A row that gives no span is there too, as one that repairs nothing."""
    marks = features[features.kind == kind]
    marks = marks.assign(words=marks.event.fillna("") + " " + marks.comment.fillna(""))
    entries, paired = [], set()
    for _, rows in marks.groupby("repair_type", dropna=False):
        # Where one repair ends as the next starts, the end comes first.
        edges = rows[rows.edge.notna()].sort_values(["distance_m", "edge"], kind="stable")
        for start, end in zip(edges.itertuples(), edges[1:].itertuples(), strict=False):
            if (start.edge, end.edge) == ("start", "end") and end.distance_m - start.distance_m <= LONGEST_M:
                words = f"{start.words} {end.words}"
                entries.append(_entry(start, start.distance_m, end.distance_m, words, run, vocabulary))
                paired |= {start.source_row, end.source_row}
    for row in marks[~marks.source_row.isin(paired)].itertuples():
        if row.edge != "end" and 0 < row.length_mm <= 1000 * LONGEST_M:
            length = row.length_mm / 1000
            start_m = row.distance_m
            if run.tool.position == "middle" and pd.isna(row.edge):
                start_m += length / 2 if run.reversed else -length / 2  # a reversed row was moved by its length
            entries.append(_entry(row, start_m, start_m + length, row.words, run, vocabulary))
        else:
            entries.append(_entry(row, row.distance_m, row.distance_m, row.words, run, vocabulary))
            entries[-1].void = Message("repair_has_no_span", longest=LONGEST_M)
    return sorted(entries, key=lambda entry: (entry.from_m, entry.to_m))


def _entry(row: pd.Series, from_m: float, to_m: float, words: str, run: Inspection, vocabulary: Vocabulary) -> Entry:
    method = row.repair_type if row.kind == "repair" else "recoat"
    if method == "sleeve" and holds_pressure(words, vocabulary):
        method = "welded_sleeve"
    entry = Entry(from_m, to_m, method, run.name, row.source_row, last_day=run.date, seen=run.date)
    if (said := progress(words, vocabulary)) in ("pending", "removed"):
        entry.void = Message("repair_removed") if said == "removed" else Message("repair_not_done")
        entry.removes, entry.removed_by = said == "removed", run.date
    return entry


def listed_removals(features: pd.DataFrame, run: Inspection, vocabulary: Vocabulary) -> list[Entry]:
    """Rows such as "sleeve removed"."""
    others = features[(features.kind == "other") & features.event.notna()]
    texts = [
        text
        for text in others.event.unique()
        if progress(text, vocabulary) == "removed" and {"sleeve", "composite"}.intersection(meanings(text, vocabulary))
    ]
    day_before = run.date - datetime.timedelta(1)  # so a sleeve that this run lists stands
    return [
        Entry(
            row.distance_m - _NEAR_M, row.distance_m + _NEAR_M, None, run.name, row.source_row,
            void=Message("repair_removed"), removes=True, removed_by=day_before,
        )
        for row in others[others.event.isin(texts)].itertuples()
    ]  # fmt: skip


def lies_under(entries: list[Entry], distance_m: Floats) -> Bools:
    """By position alone. That is enough to match runs and to study growth, but not to count an anomaly as repaired."""
    spans = np.array([(entry.from_m, entry.to_m) for entry in entries if not entry.void]).reshape(-1, 2)
    return room_under(spans, distance_m) >= 0
