"""One run from several sheets: which of them are its parts, and their rows as one list of features."""

import contextlib
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.sources import Tally
from data_contracts.tables import ASSESSED_KINDS
from tasks.inspection.ingest.events import classify
from tasks.inspection.ingest.joints import Joints
from tasks.inspection.ingest.repeats import repeated_rows
from tasks.inspection.ingest.sheets import Candidate, Survey, Unread
from tasks.inspection.reading.files import Found, ask_to_choose
from tasks.inspection.reading.table import Table
from tasks.runtime.dates import years_named
from tasks.runtime.messages import Message

PART_ROWS = 1_000_000  # each part's rows are numbered on from a multiple of this
_THREATS = [*ASSESSED_KINDS, "dent", "crack", "lamination"]
_OF_ANOTHER_VERSION = {
    "old",
    "prior",
    "upstream",
    "last",
    "run",
    "copy",
    "draft",
    "rev",
    "revision",
    "version",
    "comparison",
}

# Given a table, what other sheets say of the joints, and whether it is the main one.
Read = Callable[[Table, Joints | None, bool], pd.DataFrame]


class Part(NamedTuple):
    table: Table
    rows: pd.DataFrame  # all of them, as the sheet numbers them
    repeated: np.ndarray
    offset: int  # what its rows' numbers are raised by

    @property
    def fresh(self) -> pd.DataFrame:
        return self.rows[~self.repeated].assign(source_row=lambda rows: rows.source_row + self.offset)

    @property
    def skipped(self) -> pd.DataFrame:
        repeats = pd.DataFrame({"source_row": self.rows.source_row[self.repeated], "reason": "repeat"})
        rows = pd.concat([self.table.skipped, repeats]) if len(repeats) else self.table.skipped
        return rows.assign(source_row=rows.source_row + self.offset).sort_values("source_row")


class Joined(NamedTuple):
    parts: list[Part]  # the main one first
    unread: list[Unread]

    @property
    def features(self) -> pd.DataFrame:
        return pd.concat([part.fresh for part in self.parts], ignore_index=True)


class SeveralRunsError(InputError):
    """Sheets that overlap, and so may be different runs."""

    rivals: list[Found]


def join(survey: Survey, source: Tally, read: Read, year: int | None = None) -> Joined:
    """`year` is the run's."""
    joints = _joints(survey, read)
    main = survey.main.table
    rows = read(main, joints, True)
    joined, rivals = Joined([Part(main, rows, np.zeros(len(rows), bool), 0)], list(survey.unread)), []
    # The longest first, so that it is the summary that repeats the list.
    for other in sorted(survey.others, key=lambda each: (not each.offered, -len(each.table))):
        sheet, known = other.found.sheet, joined.features
        try:
            rows = read(other.table, joints, False)
        except InputError as problem:
            joined.unread.append(Unread(sheet, Message("text", text=problem), matters=True))
            continue
        last = joined.parts[-1]
        offset = last.offset + (last.table.rows_in // PART_ROWS + 1) * PART_ROWS
        part = Part(other.table, rows, repeated_rows(rows, known), offset)
        if not other.offered and _is_of_another_year(part, joined.parts[0], year):
            joined.unread.append(Unread(sheet, Message("sheet_of_another_run")))
        elif not other.offered:
            reason = Message("sheet_hidden" if sheet.hidden else "sheet_not_named")
            joined.unread.append(Unread(sheet, reason, matters=_adds_something(part, known)))
        elif part.repeated.all() and not _lists_joints(rows) and not _years_differ(other.table, main):
            joined.unread.append(Unread(sheet, Message("sheet_repeats")))
        elif not _may_be_another_run(other, part, joined):
            joined.parts.append(part)
        elif len(source.sheets) > 1 or _listed_file(other.table, source) != _listed_file(main, source):
            other.table.warn("parts_overlap")
            joined.parts.append(part)
        elif other.found.is_whole(source):
            rivals.append(other.found)
        else:
            joined.unread.append(Unread(sheet, Message("sheet_overlaps"), matters=True))
    if rivals:
        raise _several_runs([survey.main.found, *rivals], source)
    return joined


def _listed_file(table: Table, source: Tally) -> Path:
    """Its own, or the archive that holds it."""
    return next(path for path in source.files if f"{table.file}/".startswith(f"{path}/"))


def _joints(survey: Survey, read: Read) -> Joints | None:
    """From a trial reading of each sheet that may say what a joint is made of."""
    tables = [each.table for each in (survey.main, *survey.others) if each.offered]
    frames = []
    for table in tables if len(tables) > 1 else []:
        if table.mapping.keys() & {"wall", "smys", "grade", "joint"}:
            with contextlib.suppress(InputError):
                frames.append(read(table.copy(), None, table is survey.main.table))
    return Joints.among(frames)


def _lists_joints(rows: pd.DataFrame) -> bool:
    return bool(rows.wall_from_tally.any() and rows.depth_mm.isna().all())


def _adds_something(part: Part, known: pd.DataFrame) -> bool:
    lacks_walls = (known.depth_mm.notna() & ~known.wall_from_tally).any()
    return bool(part.fresh.kind.isin(_THREATS).any() or (lacks_walls and part.rows.wall_from_tally.any()))


def _is_of_another_year(part: Part, main: Part, year: int | None) -> bool:
    """Its name says so, and most of its metal loss lies on the main sheet's stretch. A report may bear the next year."""
    own, named = years_named(main.table.title) or ([year, year + 1] if year else []), years_named(part.table.title)
    losses = part.rows.distance_m[part.rows.kind.isin(ASSESSED_KINDS)]
    overlaps = losses.between(main.rows.distance_m.min(), main.rows.distance_m.max()).mean() > 0.5
    is_a_tally = len(losses) >= main.rows.kind.isin(ASSESSED_KINDS).sum() / 20
    return bool(own and named and not set(own) & set(named) and overlaps and is_a_tally)


def _years_differ(a: Table, b: Table) -> bool:
    years = [set(years_named(table.title)) for table in (a, b)]
    return all(years) and years[0] != years[1]


def _may_be_another_run(other: Candidate, part: Part, joined: Joined) -> bool:
    """It lists other metal loss over a stretch that is covered already, and nothing shows that it is of another sort."""
    losses = part.rows.kind.isin(ASSESSED_KINDS).to_numpy()
    table, own = other.table, part.rows[losses & ~part.repeated]
    if losses.any() and not other.continues and _years_differ(table, joined.parts[0].table):
        return True
    if not losses.any() or other.continues or part.repeated[losses].mean() >= 0.5:
        return False
    named = classify(table.title, table.vocabulary)
    is_a_sort = (
        named.name not in ("", "anomaly", "metal_loss", "corrosion") or named.surface
    ) and not _OF_ANOTHER_VERSION.intersection(table.vocabulary.words(table.title))
    for earlier in joined.parts:
        theirs = earlier.rows[earlier.rows.kind.isin(ASSESSED_KINDS)]
        span = earlier.rows.distance_m
        overlaps = max(span.min(), part.rows.distance_m.min()) < min(span.max(), part.rows.distance_m.max())
        overlaps |= own.distance_m.between(span.min(), span.max()).any()
        both_have_welds = (part.fresh.kind == "girth_weld").sum() > 1 and (earlier.rows.kind == "girth_weld").any()
        if overlaps and _sorts(own) & _sorts(theirs) and (both_have_welds or not is_a_sort):
            return True
    return False


def _sorts(rows: pd.DataFrame) -> set[tuple[str, str]]:
    """An anomaly of unknown surface may be on either."""
    return {
        (kind, side)
        for kind, surface in rows[["kind", "surface"]].fillna("").drop_duplicates().to_numpy()
        for side in ([surface] if surface else ["internal", "external"])
    }


def _several_runs(rivals: list[Found], source: Tally) -> SeveralRunsError:
    ordered = sorted(rivals, key=lambda each: each.sheet.where)
    names = ", ".join(f'"{each.sheet.short_name}"' for each in ordered)
    error = SeveralRunsError(
        str(ask_to_choose(ordered, rivals[0], source, f" If they are parts of one run, list them: sheet: [{names}]."))
    )
    error.rivals = ordered
    return error
