"""A sheet of repairs may list those that the pig saw, or those that the vendor advises."""

import pandas as pd

from tasks.inspection.reading.records import holds_dates, progress
from tasks.inspection.reading.table import Table
from tasks.runtime.phrases import some_rows

_OF_A_TALLY = ["girth_weld", "valve", "marker", "fitting", "bend"]
_OF_REPAIRS_MADE = {"repair", "sleeve", "composite", "wrap", "recoat", "and", "existing", "detected", "found", "prior"}


def less_unproven_repairs(table: Table, rows: pd.DataFrame) -> pd.DataFrame:
    """For a sheet other than the main one. Repairs that it does not show to be there become features of no kind."""
    is_repair = rows.kind.isin(["repair", "recoat"])
    if not is_repair.any() or _shows_them_made(table, rows):
        return rows
    table.warn("repairs_not_shown_made", rows=some_rows(rows.source_row[is_repair]))
    return rows.assign(
        kind=rows.kind.mask(is_repair, "other"),
        repair_type=rows.repair_type.mask(is_repair),
        edge=rows.edge.mask(is_repair),
    )


def _shows_them_made(table: Table, rows: pd.DataFrame) -> bool:
    vocabulary = table.vocabulary
    if (rows.kind == "girth_weld").any():  # more of the tally
        return progress(table.title, vocabulary) != "pending"
    headings = [table.title, *(cell for row in table.preamble for cell in row), *table.header.texts]
    if any(progress(text, vocabulary) == "pending" for text in headings):
        return False
    if any(holds_dates(table, column) for column in table.unread()):  # only the log's rules can judge dates
        return False
    is_plain = set(vocabulary.words(table.title)) <= _OF_REPAIRS_MADE | vocabulary.cues["done"]
    return is_plain or bool(rows.kind.isin(_OF_A_TALLY).any())
