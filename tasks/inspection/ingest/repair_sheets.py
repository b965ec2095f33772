"""A sheet of repairs may list those that the pig saw, or those that the vendor advises."""

from pathlib import Path

import pandas as pd

from tasks.inspection.reading.records import progress
from tasks.inspection.reading.table import Table
from tasks.runtime.phrases import some_rows

_OF_WORK = {
    "dig",
    "digs",
    "excavation",
    "excavations",
    "field",
    "repair",
    "action",
    "actions",
    "work",
    "works",
    "priority",
}
_OF_WHAT_IS_THERE = {
    "repair",
    "sleeve",
    "composite",
    "wrap",
    "recoat",
    "and",
    "existing",
    "detected",
    "fitting",
    "feature",
}


def less_unproven_repairs(table: Table, rows: pd.DataFrame, main: Table) -> pd.DataFrame:
    """For a sheet other than the main one. Repairs that it does not show to be there become features of no kind."""
    is_repair = rows.kind.isin(["repair", "recoat"])
    if not is_repair.any() or _shows_them_made(table, main):
        return rows
    table.warn("repairs_not_shown_made", rows=some_rows(rows.source_row[is_repair]))
    return rows.assign(
        kind=rows.kind.mask(is_repair, "other"),
        repair_type=rows.repair_type.mask(is_repair),
        edge=rows.edge.mask(is_repair),
    )


def _shows_them_made(table: Table, main: Table) -> bool:
    vocabulary = table.vocabulary
    own_path = [step for step in Path(table.file).parts if step not in Path(main.file).parts]
    headings = [*own_path, table.title, *(cell for row in table.preamble for cell in row)]
    is_more_of_the_tally = table.header.texts == main.header.texts
    headings += [] if is_more_of_the_tally else table.header.texts
    if any(progress(text, vocabulary) == "pending" for text in headings):
        return False
    words = set(vocabulary.words(table.title))
    if is_more_of_the_tally and words.isdisjoint(_OF_WORK):
        return True
    # Only the log's rules can judge a date or a priority.
    unread = [column for column in table.unread() if not table.ignores(column.header)]
    return not unread and words <= _OF_WHAT_IS_THERE | vocabulary.cues["done"]
