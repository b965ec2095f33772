"""A tally's mapping, checked against its cells: which columns hold the events, the clock and the keys."""

import numpy as np
import pandas as pd

from data_contracts.vocabulary import EVENT_KINDS
from engine.arrays import Bools, Ints
from tasks.inspection.ingest.events import classify, side_named
from tasks.inspection.reading.headers import Column
from tasks.inspection.reading.table import Table
from tasks.runtime.phrases import shown

_TELLING = {"girth_weld", "metal_loss", "manufacturing", "dent", "crack", "lamination", "seam_anomaly", "weld_anomaly"}
_COMMONEST = 50  # texts of a column
_NEARLY_ALL = 0.9
_FEW_SIDES = 6


def _take(table: Table, name: str, column: Column, keep: bool = False) -> None:
    taken = Column(column.index, column.header, column.unit, "by its values")
    table.mapping[name] = [taken, *(table.mapping.get(name, []) if keep else [])]
    table.assume("column_by_values", header=shown(column.header), column=name)


def _free(table: Table) -> list[Column]:
    return [column for column in table.unread() if not table.ignores(column.header)]


def settle_events(table: Table) -> None:
    """An event column names welds and defects. One that does so far more than those found by name is read first."""

    def named(column: Column) -> int:
        counts = table.cells(column).value_counts()[:_COMMONEST]
        names = (classify(text[:200], table.vocabulary).name for text in counts.index)
        return int(counts[np.array([EVENT_KINDS.get(name, name) in _TELLING for name in names], bool)].sum())

    if "event" in table.source.columns:
        return
    so_far = max(map(named, table.mapping.get("event", [])), default=0)
    if so_far < len(table) / 2 and (
        wordy := [c for c in _free(table) if table.cells(c).str.contains(r"[^\d\s.,:-]").any()]
    ):
        best = max(wordy, key=named)
        if named(best) > max(2 * so_far, len(table) / 3):
            _take(table, "event", best, keep=True)


def settle_surface(table: Table, has_depth: Bools) -> None:
    """Where no column gives it by name, one whose cells nearly all say internal or external does."""
    named = [column for name in ("surface", "internal", "external") for column in table.mapping.get(name, [])]
    if "surface" in table.source.columns or any((table.cells(column) != "").any() for column in named):
        return
    for column in _free(table):
        counts = table.cells(column)[has_depth].value_counts().drop("", errors="ignore")
        if 0 < len(counts) <= _FEW_SIDES:
            is_side = [
                1 < len(text) < 16 and bool(side_named(text, "surface", table.vocabulary)) for text in counts.index
            ]
            if counts[np.array(is_side)].sum() >= _NEARLY_ALL * counts.sum():
                return _take(table, "surface", column)


def settle_clock(table: Table, order: Ints, is_weld: Bools, has_depth: Bools) -> None:
    """A seam's clock is constant along a joint, and changes at the weld."""
    if "clock" not in table.mapping or "clock" in table.source.columns:
        return
    joint = np.cumsum(is_weld[order]) if is_weld.any() else pd.factorize(table.text("joint").iloc[order])[0]

    def of_a_seam(column: Column, fewest: int) -> bool:
        rows = pd.DataFrame({"clock": table.cells(column).iloc[order], "joint": joint, "sized": has_depth[order]})
        rows = rows[(rows.clock != "") & (rows.sized | is_weld[order])]
        later = rows.sized & (rows.joint == rows.joint.shift())
        constant = (rows.clock == rows.clock.shift())[later]
        return len(constant) >= fewest and constant.mean() >= _NEARLY_ALL and rows.clock.nunique() > 1

    own = table.mapping["clock"][0]
    others = [c for c in table.header.fallbacks.get("clock", []) if (table.cells(c)[has_depth] != "").any()]
    others = [column for column in others if not of_a_seam(column, 1)]
    if others and of_a_seam(own, 2):
        table.warnings = [
            warning
            for warning in table.warnings
            if (warning.code, warning.fields.get("column")) != ("partial_header_match", "clock")
        ]
        _take(table, "clock", others[0])
    elif is_weld.any() and (table.cells(own)[is_weld] != "").mean() > 0.5 and of_a_seam(own, 5):
        table.warn("clock_is_of_the_seam", header=shown(own.header))
        del table.mapping["clock"]


def settle_keys(table: Table, is_cluster: Bools) -> None:
    """The identifiers are in the column that the members of clusters point at."""
    if "cluster" not in table.mapping or "id" in table.source.columns or not is_cluster.any():
        return
    pointers = table.text("cluster")
    if (pointers[is_cluster] != "").all():  # a number that a cluster shares with its members
        return
    wanted = pd.Series(pointers[pointers != ""].unique())
    for column in (*table.mapping.get("id", []), *_free(table)):
        keys = table.cells(column)[is_cluster]
        if len(wanted) and keys[keys != ""].is_unique and wanted.isin(keys).mean() >= _NEARLY_ALL:
            if column not in table.mapping.get("id", []):
                _take(table, "id", column)
            return
