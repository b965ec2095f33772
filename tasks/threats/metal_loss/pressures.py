"""Deterministic pressures of anomalies or groups, with specified strengths."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.model import Line
from engine.arrays import Floats
from engine.burst import MODELS, burst_pressure, safe_pressure
from engine.metal_loss.combination import box_strength, effective_area_pressure
from engine.metal_loss.dnv_part_a import dnv_part_a_pressure
from tasks.inspection.ingest.depths import in_mm
from tasks.inspection.side_tables import side_table
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown
from tasks.runtime.stage import Stage


def burst_of(rows: pd.DataFrame, model: str, depth_mm: Floats, length_mm: Floats) -> Floats:
    strength = rows[f"{MODELS[model].strength}_mpa"]
    pipe = {"diameter_mm": rows.diameter_mm, "wall_mm": rows.wall_mm, "strength_mpa": strength}
    return burst_pressure(model, **pipe, depth_mm=depth_mm, length_mm=length_mm)


def sound_pressure(rows: pd.DataFrame, model: str) -> Floats:
    return burst_of(rows, model, np.zeros(len(rows)), np.zeros(len(rows)))


def box_effective_area(rows: pd.DataFrame) -> Floats:
    sizes = (rows[name].to_numpy() for name in ("depth_mm", "length_mm", "diameter_mm", "wall_mm"))
    return sound_pressure(rows, "modified_b31g") * box_strength(*sizes)


def add_pressures(line: Line, rows: pd.DataFrame, effective_area_mpa: Floats) -> None:
    """Add the burst pressure by each method, and the safe pressure by the chosen one."""
    model, settings = line.reliability.burst_model, line.integrity
    rows["burst_mpa"] = burst_of(rows, model, rows.depth_mm, rows.length_mm)
    rows["effective_area_mpa"] = effective_area_mpa
    sizes = {
        name: rows[name] for name in ("diameter_mm", "wall_mm", "smts_mpa", "depth_mm", "length_mm", "depth_sd_mm")
    }
    rows["dnv_part_a_mpa"] = dnv_part_a_pressure(**sizes, **settings.dnv_part_a.model_dump())
    rows["safe_pressure_mpa"] = {
        "burst_model": safe_pressure(model, rows.burst_mpa, rows.design_factor),
        "effective_area": rows.effective_area_mpa * rows.design_factor,
        "dnv_part_a": rows.dnv_part_a_mpa,
    }[settings.erf_method]


def measured_effective_area(out: Stage, anomalies: pd.DataFrame) -> pd.Series:
    """From the depth profiles of the last run, where there are any."""
    pressures = pd.Series(np.nan, index=anomalies.index)
    if not (source := out.line.inspections[-1].depth_profiles):
        return pressures
    with side_table(out, source, Message("word", word="Depth profiles")) as table:
        (position,), names = table.clean_columns("distance"), table.text("id").replace("", None).ffill().fillna("")
        at = pd.Index(anomalies.anomaly_id).get_indexer(names)
        if (at < 0).any():
            raise InputError(
                f"{table.where}, row {table.rows[at < 0][0]}: the last run has no anomaly {shown(names[at < 0].iloc[0])}. "
                "Use the tally's identifier, or R and its row."
            )
        depth = in_mm(
            table, "depth", table.values("depth"), anomalies.wall_mm.to_numpy()[at], np.ones(len(table), bool)
        )
    points = pd.DataFrame({"x": 1000 * position, "depth": depth, "row": table.rows}).sort_values("x", kind="stable")
    for index, profile in points.groupby(at[points.index]):
        pipe = anomalies.loc[index, ["diameter_mm", "wall_mm", "smys_mpa"]].to_dict()
        try:
            pressures[index] = effective_area_pressure(profile.x, profile.depth, **pipe)
        except ValueError as error:
            raise InputError(f"{table.where}, from row {profile.row.min()}: {error}. Correct it.") from error
        if profile.depth.max() < anomalies.depth_mm[index] - 2 * anomalies.depth_sd_mm[index]:
            out.warn("profile_much_shallower", anomaly=anomalies.anomaly_id[index])
    return pressures
