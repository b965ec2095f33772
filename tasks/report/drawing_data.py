"""The hidden sheet that holds the points of every dig's drawing."""

import math
from typing import Any

import numpy as np
import pandas as pd

from engine.arrays import Floats
from tasks.report.book import Book
from tasks.report.columns import Shown
from tasks.report.table_sheets import ROW_LIMIT

_MOST_CACHED = 300  # points. A chart may keep a copy for viewers that read no cells, but that is slow to write


def outlines(left: Floats, right: Floats, hour: Floats, hours: Floats) -> Floats:
    """[point, x and y] of boxes centred on `hour`, with a blank point after each.

    One that crosses 12 o'clock is in two parts. With no clock it may be anywhere around.
    """
    all_round = np.isnan(hour) | (hours >= 12)
    low, high = np.where(all_round, 0, hour - hours / 2), np.where(all_round, 12, hour + hours / 2)
    turns = np.array([0, -12, 12])
    top, bottom = np.maximum(low[:, None] + turns, 0), np.minimum(high[:, None] + turns, 12)
    drawn = (top < bottom) | (turns == 0)
    box, top, bottom = np.nonzero(drawn)[0], top[drawn], bottom[drawn]
    left, right, gap = left[box], right[box], np.full(box.size, np.nan)
    corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top), (gap, gap)]
    return np.transpose(corners, (2, 0, 1)).reshape(-1, 2)


class DrawingData:
    """Points run down a pair of columns, and then down the next pair."""

    def __init__(self, book: Book) -> None:
        self._book, self._sheet = book, book.sheet(book.say("Drawing data"))
        self._sheet.hide()
        self._pairs: list[list[Floats]] = [[]]
        self._used = 0  # rows of the last pair

    def series(self, points: Floats) -> dict[str, Any]:
        """Keep the points, and say where a chart finds them."""
        if self._used + len(points) > ROW_LIMIT:
            self._pairs.append([])
            self._used = 0
        first, self._used = self._used, self._used + len(points)
        self._pairs[-1].append(points)
        found: dict[str, Any] = {}
        for axis, name in enumerate(("categories", "values")):
            column = 2 * (len(self._pairs) - 1) + axis
            cached = points[:, axis].tolist() if len(points) <= _MOST_CACHED else []
            found[name] = [self._sheet.name, first, column, self._used - 1, column]
            found[f"{name}_data"] = [None if math.isnan(value) else value for value in cached]
        return found

    def write(self) -> None:
        if self._used:
            table = pd.concat([pd.DataFrame(np.vstack(pair)) for pair in self._pairs], axis=1, ignore_index=True)
            self._book.rows(self._sheet, 0, [Shown("", "", ".4f", table[column]) for column in table])
