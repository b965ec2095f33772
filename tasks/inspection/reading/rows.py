"""Which rows of a sheet are data, and what the others are."""

import re

import numpy as np

from data_contracts.errors import InputError
from data_contracts.line.sources import Source
from data_contracts.vocabulary import Vocabulary
from tasks.inspection.reading import numbers
from tasks.inspection.reading.grid import Grid, blank_text
from tasks.inspection.reading.headers import UNSPLIT, Header

_QUANTITY = r"(?i)(pk|kp|km)?[-+' ]*[\d.,][\d\s.,'+e]*\D{0,6}"


def row_roles(where: str, grid: Grid, header: Header, source: Source, vocabulary: Vocabulary) -> np.ndarray:
    """For each row: "" if it is data, or else blank, title, header, total or note. When in doubt, it is data."""
    filled = np.sum([(column != "").to_numpy() for column in grid.columns], axis=0)
    roles = np.array(["", "blank"], object)[(filled == 0).astype(int)]
    first, last = header.first_row, header.last_row
    roles[:first][roles[:first] == ""] = "title"
    roles[first : last + 1] = "header"

    if last + 1 < grid.height:  # column numbers under the header, a habit of Russian forms
        cells = [column[last + 1] for column in grid.columns if column[last + 1]]
        if len(cells) >= 4 and cells == [str(n + 1) for n in range(len(cells))] and "event" in header.mapping:
            roles[last + 1] = "header"

    # Only rows that lack a number in the key column, or have a word like "total" before it, need a closer look.
    key = next(header.mapping[name] for name in source.kind.required[0] if name in header.mapping)[0].index
    places = numbers.tidy(grid.columns[key])
    placed = places.str.replace(".", "").str.isdecimal().to_numpy(copy=True)  # much sooner than the pattern
    placed[~placed] = places[~placed].str.fullmatch(_QUANTITY)
    lead = blank_text(grid.height)
    for column in reversed(grid.columns[:key]):
        lead = column.where(column != "", lead)
    doubtful = np.flatnonzero((filled > 0) & (~placed | lead.str.contains("(?i)tota|sum|som|итог|всего").to_numpy()))
    doubtful = doubtful[roles[doubtful] == ""]

    headers = [[column[row] for column in grid.columns] for row in range(first, last + 1)]
    events, measured = {column.index for column in header.mapping.get("event", [])} - {0}, header.measured()
    measured += [column.index for column in header.mapping.get("date", [])]
    for index, *row in zip(doubtful, *(column[doubtful] for column in grid.columns), strict=True):
        words = vocabulary.words(next(filter(None, row)))
        if row in headers:
            roles[index] = "header"
        elif sum(cell in header.texts for cell in row if cell) >= max(2, 0.6 * filled[index]):
            raise InputError(
                f"{where}, row {index + 1}: a second table starts here, with other columns. "
                "Put its rows under the first header, or delete it."
            )
        elif words and words[0] in vocabulary.cues["total"] and (len(words) == 1 or not placed[index]):
            roles[index] = "total"
        elif any(re.match(r"\W{0,2}\d", row[i]) for i in measured):
            continue
        elif all(cell in ("", "-") or vocabulary.unit(cell.strip("[]()")) for cell in row):
            roles[index] = "header"
        elif filled[index] == 1 < len(header.texts) and not any(row[i] for i in events):
            roles[index] = "" if UNSPLIT.search("".join(row)) else "note"
    return roles
