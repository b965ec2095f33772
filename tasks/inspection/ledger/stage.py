"""Repairs already made: from every run's tally and from the operator's log, on the last run's odometer."""

import datetime
from collections import defaultdict

import numpy as np
import pandas as pd

from data_contracts.errors import InputError, suggestion
from data_contracts.line.sources import Inspection
from engine.runs.alignment import Alignment
from engine.spans import overlapping_pairs, room_under
from tasks.inspection.crew.reading import is_dig_list
from tasks.inspection.ledger.entries import Entry
from tasks.inspection.ledger.listed import COLUMNS, listed_removals, listed_repairs
from tasks.inspection.ledger.log import crew_entries, read_log
from tasks.inspection.ledger.methods import FAMILY
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage

_SAME_PLACE_M = 0.3


class LedgerFigures(Figures):
    entries: int
    in_place: int


@stage("repair_ledger", "past_repairs", figures=LedgerFigures)
def past_repairs(
    out: Stage, features: Ref | None, alignment: Ref | None, replaced_pipe: Ref | None, dig_results: Ref | None
) -> None:
    """List every repair that a tally, the log or a crew names, and say whether it was made and is still there."""
    line, log = out.line, out.line.repair_log
    if not features:
        return out.skip("no_inspections")
    names = [run.name for run in line.inspections]
    if log and log.run is not None and log.run not in names:
        raise InputError(
            f"{out.line_file}, repair_log.run: there is no inspection '{log.run}'. {suggestion(log.run, names)}"
        )

    entries: list[Entry] = []
    for number, run in enumerate(line.inspections):
        if number and alignment and replaced_pipe:
            _move_onto(entries, out.read(alignment, run_b=run.name))
            new_pipe = out.read(replaced_pipe, ["from_m", "to_m"], run_b=run.name)
            _void_in_new_pipe(entries, new_pipe, line.inspections[number - 1], run)
        rows = out.read(features, COLUMNS, run=run.name, kind=["repair", "other"])
        listed = listed_repairs(rows, run, out.vocabulary)
        entries = [*_not_listed_again(entries, listed), *listed, *listed_removals(rows, run, out.vocabulary)]
        if log and run.name == (log.run or names[-1]) and not is_dig_list(out, log):
            entries += read_log(out, log)
        if dig_results:
            entries += crew_entries(out, out.read(dig_results, run=run.name))
    _apply_removals(entries, line.inspections[-1].date)
    _date_by_the_log(entries)

    ledger = _table(entries)
    out.write("repair_ledger", ledger)
    made = ledger[ledger.in_place]
    out.write(
        "past_repairs", made.assign(method=made.method.map(FAMILY), log_row=made.source_row.where(made.run.isna()))
    )
    out.facts.update(entries=len(ledger), in_place=len(made))
    _report(out, entries)


def _spans(entries: list[Entry]) -> np.ndarray:
    return np.array([(entry.from_m, entry.to_m) for entry in entries], float).reshape(-1, 2)


def _move_onto(entries: list[Entry], ties: pd.DataFrame) -> None:
    """From the earlier run's odometer to the later one's."""
    tie = Alignment("", ties.distance_a_m.to_numpy(), ties.distance_b_m.to_numpy(), bool(ties.reversed.iloc[0]))
    for entry, ends in zip(entries, np.sort(tie.onto_later(_spans(entries)), axis=1), strict=True):
        entry.from_m, entry.to_m = ends


def _void_in_new_pipe(entries: list[Entry], new_pipe: pd.DataFrame, before: Inspection, run: Inspection) -> None:
    inside = room_under(new_pipe.to_numpy(float), _spans(entries).mean(axis=1)) >= 0
    for entry in (entry for entry, replaced in zip(entries, inside, strict=True) if replaced and not entry.void):
        # Between the two runs, only a cut-out is known to be no older than the new pipe.
        since = before.date if entry.method == "cut_out" else run.date
        if not entry.first_day or entry.first_day < since:
            entry.void = Message("repair_in_replaced_pipe", run=run.name)


def _not_listed_again(entries: list[Entry], listed: list[Entry]) -> list[Entry]:
    """A repair that the later run lists too is taken as that run places it, and keeps its age."""
    spanned = [entry for entry in listed if entry.to_m > entry.from_m]
    middles = _spans(entries).mean(axis=1)
    reach = _spans(spanned) + np.array([-_SAME_PLACE_M, _SAME_PLACE_M])
    again = set()
    for old, new in zip(*overlapping_pairs(middles, middles, reach), strict=True):
        earlier, later = entries[old], spanned[new]
        if earlier.run is not None and not earlier.removes:
            again.add(old)
            if not earlier.void and earlier.last_day and later.last_day:
                later.last_day = min(earlier.last_day, later.last_day)
    return [entry for number, entry in enumerate(entries) if number not in again]


def _overlapping(entries: list[Entry], others: list[Entry]) -> list[tuple[Entry, Entry]]:
    spans = _spans(entries)
    pairs = zip(*overlapping_pairs(spans[:, 0], spans[:, 1], _spans(others)), strict=True)
    return [(entries[a], others[b]) for a, b in pairs if entries[a].overlaps(others[b])]


def _apply_removals(entries: list[Entry], last_run: datetime.date) -> None:
    """A removal or a cut-out takes with it each repair that is not known to be there afterwards."""
    repairs = [entry for entry in entries if not entry.void and entry.method != "cut_out"]
    for repair, removal in _overlapping(repairs, [entry for entry in entries if entry.removes]):
        if removal.removed_by and repair.seen:
            stays = repair.seen > removal.removed_by or repair.first_day == removal.removed_by
        elif removal.method == "cut_out":  # with no date: had it come after the last run, the defect would be gone too
            stays = repair.seen is not None and repair.seen >= last_run
        else:  # a repair that was taken off on an unknown day: one logged later has replaced it
            stays = bool(repair.first_day and removal.last_day and repair.first_day > removal.last_day)
        if not stays:
            repair.void = Message("repair_taken_away", by=removal.source)


def _date_by_the_log(entries: list[Entry]) -> None:
    """A tally does not say how old a sleeve is. The latest logged one over most of it does."""
    listed = [entry for entry in entries if entry.run is not None and not entry.void]
    logged = [e for e in entries if e.run is None and not e.void and e.last_day and FAMILY[str(e.method)] == "sleeve"]
    days = defaultdict(list)
    for sleeve, record in _overlapping(listed, logged):
        shared_m = min(sleeve.to_m, record.to_m) - max(sleeve.from_m, record.from_m)
        is_the_same = shared_m >= (sleeve.to_m - sleeve.from_m) / 2
        if is_the_same and record.last_day and sleeve.seen and record.last_day <= sleeve.seen:
            days[id(sleeve)].append(record.last_day)
    for sleeve in listed:
        sleeve.last_day = max(days[id(sleeve)], default=sleeve.last_day)


def _table(entries: list[Entry]) -> pd.DataFrame:
    rows = [
        (e.from_m, e.to_m, e.method, e.run, e.source_row, e.first_day, e.last_day, e.void is None, e.void)
        for e in entries
    ]
    columns = ["from_m", "to_m", "method", "run", "source_row", "date", "made_by", "in_place", "reason"]
    table = pd.DataFrame(rows, columns=columns).astype({"from_m": float, "to_m": float, "in_place": bool, "run": "str"})
    table["source"] = [
        f"run {e.run}" if e.run is not None else "dig results" if e.file else "repair log" for e in entries
    ]
    return table.sort_values("from_m", kind="stable")


def _report(out: Stage, entries: list[Entry]) -> None:
    """One warning for each reason. What an earlier tally merely failed to show is in the table alone."""
    last, rows = out.line.inspections[-1].name, defaultdict(list)
    for entry in entries:
        if entry.void and entry.run in (None, last):
            rows[entry.run, entry.file, entry.void].append(entry.source_row)
    for (run, file, why), numbers in rows.items():
        source = file or (Message("word", word="Repair log") if run is None else Message("run", run=run))
        out.tell("warning", why.about(Message("rows_of", source=source, rows=some_rows(sorted(numbers)))))
