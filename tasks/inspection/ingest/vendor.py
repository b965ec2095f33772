"""The vendor's own ERF and pressures, recomputed. Agreement shows that wall, grade, units and sizes were read rightly."""

import contextlib
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from data_contracts.columns import COLUMNS, FROM_THE_VENDOR
from data_contracts.grades import tensile_for
from engine.arrays import Floats
from engine.burst import MODELS, burst_pressure, design_pressure, safe_pressure
from tasks.inspection.reading import numbers
from tasks.inspection.reading.headers import Column
from tasks.inspection.reading.table import ColumnError, Table
from tasks.runtime.phrases import shown, some_rows

_AGREES, _DISAGREES = 0.03, 0.08
_MOST = 0.8  # of the rows
_SAMPLE = 2000  # rows, to tell the method by


class _Method(NamedTuple):
    model: str
    capped: bool  # at the design pressure
    own_maop: bool  # the tally's, and not the line file's


def compare_with_vendor(table: Table, rows: pd.DataFrame, pipe: pd.DataFrame) -> None:
    """`pipe` is the line file's, at each of the table's `rows`."""
    sound = (
        (rows.kind == "metal_loss") & (rows.depth_mm < 0.8 * rows.wall_mm) & (rows.depth_mm > 0) & (rows.length_mm > 0)
    )
    for name in FROM_THE_VENDOR:
        for column in table.mapping.get(name, []):
            with contextlib.suppress(ColumnError):
                stated = _stated(table, name, column)
                if (used := (sound & (stated > 0)).to_numpy()).any():
                    _compare(table, name, column, stated[used], rows[used], pipe[used])


def _stated(table: Table, name: str, column: Column) -> Floats:
    if name == "erf":
        return numbers.parse(numbers.tidy(table.cells(column)).str.replace(",", "."), ".")
    found = table.values(name, column)
    return found.values * (COLUMNS[name][found.unit] or np.nan)


def _methods(words: set[str]) -> Iterator[_Method]:
    """Those that the header names, or else all."""
    named = {"dnv"} & words or {"shell92" for word in words if word == "shell"}
    if {"b", "31"} <= words:
        named = {"modified_b31g"} if {"mod", "modified", "85", "m"} & words else {"b31g", "modified_b31g"}
    for model in [model for model in MODELS if model in named or not named]:
        yield from (_Method(model, capped, own) for capped in (False, True) for own in (False, True))


def _strength_ratio(method: _Method, name: str, stated: Floats, rows: pd.DataFrame, pipe: pd.DataFrame) -> Floats:
    """What the vendor allows, over what pigrun would."""
    smys = rows.smys_mpa.fillna(pipe.smys_mpa).to_numpy()
    smts = np.where(np.isclose(smys, pipe.smys_mpa, rtol=0.01), pipe.smts_mpa, tensile_for(smys))
    size = {"diameter_mm": pipe.diameter_mm, "wall_mm": rows.wall_mm}
    strength = smys if MODELS[method.model].strength == "smys" else smts
    burst = burst_pressure(
        method.model, **size, strength_mpa=strength, depth_mm=rows.depth_mm, length_mm=rows.length_mm
    )
    if name == "burst_pressure":
        return stated / burst
    design = design_pressure(**size, smys_mpa=smys, design_factor=pipe.design_factor)
    safe = safe_pressure(method.model, burst, pipe.design_factor, design if method.capped else np.inf)
    if name == "safe_pressure":
        return stated / safe
    return (rows.maop_mpa.fillna(pipe.maop_mpa) if method.own_maop else pipe.maop_mpa).to_numpy() / stated / safe


def _compare(table: Table, name: str, column: Column, stated: Floats, rows: pd.DataFrame, pipe: pd.DataFrame) -> None:
    some = slice(None, None, len(rows) // _SAMPLE + 1)
    methods = _methods(set(table.vocabulary.words(column.header)))
    trials = {method: _strength_ratio(method, name, stated[some], rows[some], pipe[some]) for method in methods}
    method = min(trials, key=lambda each: np.median(np.abs(np.log(trials[each]))))
    ratio = _strength_ratio(method, name, stated, rows, pipe)
    header, agreeing = shown(column.header), int(np.sum(np.abs(ratio - 1) <= _AGREES))
    usual = float(np.median(ratio))
    if agreeing >= len(rows) / 2:
        table.assume("vendor_agrees", header=header, count=agreeing, total=len(rows), model=method.model)
    elif np.mean(np.abs(ratio / usual - 1) <= _AGREES) >= _MOST:
        fields = {"header": header, "ratio": usual, "model": method.model, "wall": usual * rows.wall_mm.median()}
        table.warn("vendor_differs_throughout", **fields, factor=usual * pipe.design_factor.median())
        return
    elif not (ratio < 1 - _DISAGREES).any():
        table.assume("vendor_allows_more", header=header, model=method.model)
    if (weaker := np.flatnonzero(ratio < 1 - _DISAGREES)).size:
        weaker = weaker[np.argsort(ratio[weaker], kind="stable")]
        fields = {"header": header, "ratio": ratio[weaker[0]], "wall": (ratio * rows.wall_mm.to_numpy())[weaker[0]]}
        table.warn("vendor_finds_weaker", **fields, rows=some_rows(rows.source_row.iloc[weaker]), model=method.model)
