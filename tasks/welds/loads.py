"""Load blocks: given, or counted from a pressure history."""

import numpy as np
import pandas as pd
import rainflow

from data_contracts.errors import InputError
from data_contracts.line.sources import PressureHistory
from data_contracts.line.threats import Welds
from tasks.phrases import some_rows
from tasks.reading.files import read_table
from tasks.reading.times import read_times
from tasks.stage import Stage


def load_blocks(out: Stage, settings: Welds) -> pd.DataFrame:
    """Stresses are those in the line's own `pipe`."""
    if not (source := settings.pressure_history):
        columns = ["name", "stress_range_mpa", "peak_stress_mpa", "cycles_per_year", "retardation"]
        return pd.DataFrame([tuple(block.model_dump().values()) for block in settings.blocks], columns=columns)
    cycles, years = _cycles(out, source)
    if (highest := cycles.peak.max()) > 1.5 * out.line.maop:
        raise InputError(
            f"{source.file}: the pressure reaches {highest / out.line.maop:.1f} times MAOP. Check its unit."
        )
    stress = source.stress_factor * out.line.pipe.outside_diameter / (2 * out.line.pipe.wall_thickness)
    out.assume(
        f"{cycles['count'].sum():,.1f} pressure cycles in {365.25 * years:,.1f} days are taken to repeat along the whole line, "
        f"at {source.stress_factor:g} times the hoop stress."
    )
    blocks = cycles.round(9).groupby(["range", "peak"], as_index=False)["count"].sum()
    found = {
        "stress_range_mpa": stress * blocks["range"],
        "peak_stress_mpa": stress * blocks.peak,
        "cycles_per_year": blocks["count"] / years,
    }
    return pd.DataFrame({"name": "history", **found, "retardation": source.retardation})


def _cycles(out: Stage, source: PressureHistory) -> tuple[pd.DataFrame, float]:
    table = read_table(out.user_file(source.file), source, out.vocabulary)
    for text in table.warnings:
        out.warn(f"Pressure history: {text}")
    times, years = read_times(table), source.duration
    if times.isna().any() and times.notna().any():
        raise InputError(
            f"{table.where}, {some_rows(table.rows[times.isna()])}: the time is missing. Give it, or delete the row."
        )
    if years is None and times.nunique() < 2:
        raise InputError(
            f"{table.where} has no times. Say how long it covers, like duration: 1 yr, beside the file in the line file."
        )
    years = years or (times.max() - times.min()) / pd.Timedelta(days=365.25)

    if "pressure" in table.mapping:
        (pressure,) = table.clean_columns("pressure")
        # The library misses a record of two points.
        series = pressure[np.argsort(times.to_numpy(), kind="stable")]
        counted = [
            (size, mean + size / 2, count)
            for size, mean, count, _, _ in rainflow.extract_cycles(np.r_[series, series[-1]])
        ]
        return pd.DataFrame(counted, columns=["range", "peak", "count"], dtype=float), years
    if "max_pressure" not in table.mapping:
        raise InputError(
            f'{table.where}: found no column for max_pressure. Name it, like columns: {{max_pressure: "its header"}}.'
        )
    low, high = table.clean_columns("min_pressure", "max_pressure")
    return pd.DataFrame({"range": np.abs(high - low), "peak": np.maximum(low, high), "count": 1.0}), years
