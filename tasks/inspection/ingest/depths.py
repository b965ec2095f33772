"""Depths in mm, however the tally gives them."""

from typing import NamedTuple

import numpy as np

from data_contracts.columns import COLUMNS
from engine.arrays import Bools, Floats
from tasks.inspection.reading.headers import Column
from tasks.inspection.reading.table import Table, Values
from tasks.runtime.phrases import shown, some_rows


class Depths(NamedTuple):
    depth_mm: Floats
    unreadable: Values  # the column to quote where no depth could be read


def depth_columns(table: Table) -> list[tuple[str, Column]]:
    """Shares of the wall come first: that is what most tools measure."""
    found = [(name, column) for name in ("depth", "remaining_wall") for column in table.mapping.get(name, [])]
    return sorted(found, key=lambda pair: (pair[0] != "depth", pair[1].unit != "%"))


def in_mm(table: Table, name: str, found: Values, whole_mm: Floats, rows: Bools) -> Floats:
    """A depth or tolerance in mm. A percentage is one of `whole_mm`; `rows` are those that show its style."""
    if size := COLUMNS[name][found.unit]:
        return found.values * size
    if found.unit == "fraction":
        return found.values * whole_mm
    # Excel shows 0.35 as 35 %, and saves the 0.35.
    bare = ~found.cells.str.endswith("%").to_numpy()
    sample = found.values[rows & bare & (found.values > 0)]
    header = shown(found.column.header)
    stated = table.source.unit_of(name)
    if sample.size and not stated and np.mean(sample <= 1) >= 0.9 and sample.min() < 1 and sample.max() <= 1.5:
        table.warn("read_as_fractions", header=header, column=name)
        table.units[found.column.index] = "fraction"
        return found.values * np.where(bare, 1, 0.01) * whole_mm
    if name == "depth" and not stated and (small := rows & bare & (found.values > 0) & (found.values < 1)).any():
        table.warn("depth_under_1_pct", header=header, rows=some_rows(table.rows[small]))
    return found.values / 100 * whole_mm


def read_depths(table: Table, wall_mm: Floats, of_wall: Bools, diameter_mm: Floats) -> Depths:
    """One depth for each row. Where `of_wall` is false, as for dents, a percentage is one of the diameter."""
    depth, quoted = np.full(len(table), np.nan), None
    if not depth_columns(table):
        return Depths(depth, table.blank())
    for name, column in depth_columns(table):
        found = table.values(name, column)
        # "<10" is a depth under the reporting threshold: take the threshold.
        bounded = found.unreadable & found.cells.str.match(r"[<≤]").to_numpy() & (name == "depth")
        if bounded.any():
            limit = table.numbers(column, found.cells.str.replace(r"^[<≤]=? ?| ?%$", "", regex=True))
            found.values = np.where(bounded, limit, found.values)
            found.unreadable &= np.isnan(found.values)
            table.assume("depth_at_bound", cell=shown(found.cells[bounded].iloc[0]))
        values = in_mm(table, name, found, np.where(of_wall, wall_mm, diameter_mm), of_wall)
        if name == "remaining_wall":
            values = np.where(of_wall & (values != wall_mm), wall_mm - values, np.nan)
        if quoted and np.sum(values[of_wall] > wall_mm[of_wall]) > np.sum(values[of_wall] <= wall_mm[of_wall]):
            table.warn("depth_column_too_deep", header=shown(column.header))
            continue
        if (deeper := of_wall & (values > depth + 0.02 * wall_mm + 0.06)).any():
            table.warn("depth_columns_differ", header=shown(column.header), rows=some_rows(table.rows[deeper]))
        depth = np.where(np.isnan(depth) | deeper, values, depth)
        if quoted:
            quoted.cells = quoted.cells.where(quoted.unreadable, found.cells)
            quoted.unreadable = quoted.unreadable | found.unreadable
        quoted = quoted or found
    assert quoted is not None
    quoted.unreadable = quoted.unreadable & np.isnan(depth)
    return Depths(depth, quoted)
