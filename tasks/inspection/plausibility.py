"""Warnings for values that the line file allows, but that are more often a slip. `run` and `check` both give them."""

import itertools

import pandas as pd

from data_contracts.line.sources import Inspection
from tasks.runtime.dates import years_named
from tasks.runtime.pipe import hoop_stress
from tasks.runtime.stage import Stage

_LOW_STRESS = 0.06  # of SMYS. psi for bar takes a usual 72 % to 5 %
_TOLERANCE = (0.005, 0.3)  # of the wall
_FAST_MM_YR = 3
# ASME B36.10: each nominal size, and its outside diameter. From 14 in they are the same.
_NOMINAL_SIZES = {2: 2.375, 3: 3.5, 4: 4.5, 5: 5.563, 6: 6.625, 8: 8.625, 10: 10.75, 12: 12.75}


def check_pressure(out: Stage, pipe: pd.DataFrame) -> None:
    if (stress := hoop_stress(pipe).max()) < _LOW_STRESS:
        out.warn("low_hoop_stress", stress=stress)
    for diameter in pipe.diameter_mm.unique():
        for inches, outside_in in _NOMINAL_SIZES.items():
            if abs(diameter - 25.4 * inches) < 0.1 or diameter == 25 * inches:
                out.warn(
                    "nominal_size", diameter=diameter, inches=inches, outside_in=outside_in, outside=25.4 * outside_in
                )


def check_runs(out: Stage) -> None:
    """The exports must have been read."""
    for a, b in itertools.combinations(out.line.inspections, 2):
        same_bytes = out.record.files[str(a.file)] == out.record.files[str(b.file)]
        if same_bytes and a.columns == b.columns and _main_sheet(out, a) == _main_sheet(out, b):
            out.facts[b.name]["repeats"] = a.name
            out.warn("same_export", a=a.name, b=b.name)
    for run in out.line.inspections:
        name = run.sheet if years_named(run.sheet or "") else run.file.stem
        if (years := years_named(name or "")) and all(abs(year - run.date.year) > 1 for year in years):
            out.warn("export_year_differs", run=run.name, year=run.date.year, name=name)


def _main_sheet(out: Stage, run: Inspection) -> tuple[str, str | None]:
    """Its path within the run's file, and its name."""
    return out.facts[run.name]["file"].removeprefix(str(run.file)), out.facts[run.name]["sheet"]


def check_tolerance(out: Stage, run: Inspection, anomalies: pd.DataFrame) -> None:
    """That of the line file, or else the tally's own."""
    size, unit = run.tool.depth_tolerance or (anomalies.depth_tolerance_mm, "mm")
    shares = pd.Series(size / (100 if unit == "%" else anomalies.wall_mm), index=anomalies.index, dtype=float)
    share = shares.max() if shares.max() > 0.5 else shares.median()  # vendors do give 30 % for a few anomalies
    if 0 < share < _TOLERANCE[0] or share >= _TOLERANCE[1]:
        out.warn("odd_depth_tolerance", run=run.name, share=share)


def check_growth(out: Stage) -> None:
    if (mean := out.line.growth.mean or 0) > _FAST_MM_YR:
        out.warn("stated_growth_very_fast", rate=mean)


def check_costs(out: Stage) -> None:
    costs = out.line.plan.costs
    prices = {name: price for name in ("dig", "sleeve", "cut_out") if (price := getattr(costs, name))}
    if prices and min(prices.values()) < max(prices.values()) / 250:
        cheapest = min(prices, key=prices.__getitem__)
        out.warn("odd_cost", key=cheapest, cost=prices[cheapest])
