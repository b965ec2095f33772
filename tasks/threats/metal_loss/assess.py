"""Each anomaly of the last run: its pipe and its burst pressure."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.grades import tensile_for
from engine.burst import MODELS, design_pressure
from engine.kilometres import kilometre
from engine.metal_loss.combination import EFFECTIVE_AREA
from engine.metal_loss.dimensions import dimension_class
from engine.metal_loss.dnv_part_a import MAX_DEPTH_SD
from tasks.runtime.phrases import some_rows
from tasks.runtime.pipe import pipe_at
from tasks.runtime.stage import Ref, Stage, stage
from tasks.threats.conditions import unknown_model
from tasks.threats.metal_loss.flags import FLAG_COLUMNS, add_flags, report_flags
from tasks.threats.metal_loss.groups import form_groups, report_groups
from tasks.threats.metal_loss.mended import mark_mended
from tasks.threats.metal_loss.pressures import add_pressures, box_effective_area, burst_of, measured_effective_area


@stage("anomalies", "groups", "not_assessed", figures=dict)
def assess(
    out: Stage, features: Ref | None, observations: Ref | None, rates: Ref | None, past_repairs: Ref | None
) -> None:
    """Rate every anomaly of the last run by each method, alone and with those that it interacts with."""
    line = out.line
    if not features or not observations or not rates or not past_repairs:
        return out.skip("no_inspections")
    if problem := unknown_model(line):
        raise InputError(f"{out.line_file}, {problem}")
    run, model = line.inspections[-1], line.reliability.burst_model
    rows, anomalies = out.read(features, FLAG_COLUMNS, run=run.name), out.read(observations, run=run.name)
    anomalies = anomalies.join(out.read(rates, ["rate_law", "rate_mean_mm_yr", "rate_sd_mm_yr", "fast"]))
    anomalies["depth_bias_mm"] = (-anomalies.measured_deeper_mm).fillna(anomalies.depth_bias_mm)
    lead = 0.5 if run.tool.position == "middle" else float(run.reversed)
    anomalies["km"], anomalies["start_m"] = (
        kilometre(anomalies.distance_m),
        anomalies.distance_m - lead * anomalies.length_mm / 1000,
    )
    anomalies["dimension_class"] = pd.Series(
        dimension_class(anomalies.length_mm, anomalies.width_mm, anomalies.wall_mm), dtype="str"
    ).replace("", None)
    _add_pipe(out, anomalies)
    add_flags(out, anomalies, rows)

    for name in MODELS:
        anomalies[f"burst_{name}_mpa"] = burst_of(anomalies, name, anomalies.depth_mm, anomalies.length_mm)
    measured = measured_effective_area(out, anomalies)
    add_pressures(line, anomalies, np.where(measured.notna(), measured, box_effective_area(anomalies)))
    anomalies["erf_alone"] = anomalies.maop_mpa / anomalies.safe_pressure_mpa
    anomalies["beyond_range"] = _beyond_range(anomalies)
    anomalies["beyond_model_range"] = anomalies.beyond_range.str.contains(
        rf"\b(?:{model}|{line.integrity.erf_method})\b"
    ).fillna(False)
    anomalies["repaired_by"] = pd.Series(f"sleeve, run {run.name}", index=anomalies.index).where(anomalies.repaired)
    repairs = out.read(past_repairs)
    repairs = repairs[repairs.source != f"run {run.name}"]
    mark_mended(out, anomalies, repairs[repairs.method != "recoat"])
    groups = form_groups(line, anomalies)
    # Whether a recoat was enough depends on the group's ERF.
    if mark_mended(out, anomalies, repairs[repairs.method == "recoat"]):
        groups = form_groups(line, anomalies)
    out.write("groups", groups)
    report_groups(out, anomalies, groups)
    out.write("anomalies", anomalies)

    report_flags(out, anomalies, rows)
    if line.integrity.erf_method == "dnv_part_a":
        out.assume_defaults("integrity.dnv_part_a", line.integrity.dnv_part_a, "safety_class")
    live = anomalies[~anomalies.repaired]
    if len(beyond := live.source_row[live.beyond_model_range]):
        out.warn(f"Beyond the range of the method in use, so their pressure is unreliable: {some_rows(beyond)}.")
    out.facts.update(
        anomalies=len(anomalies), already_repaired=len(anomalies) - len(live), erf_over_1=int((live.erf > 1).sum())
    )


def _beyond_range(anomalies: pd.DataFrame) -> pd.Series:
    """The methods that do not hold for each anomaly."""
    depth = anomalies.depth_mm / anomalies.wall_mm - 1e-9
    beyond = {
        name: depth > model.max_depth_fraction for name, model in (MODELS | {"effective_area": EFFECTIVE_AREA}).items()
    }
    beyond["dnv_part_a"] = beyond["dnv"] | (anomalies.depth_sd_mm > MAX_DEPTH_SD * anomalies.wall_mm)
    text = pd.Series("", index=anomalies.index, dtype="str")
    for name, rows in beyond.items():
        text[rows] += f" {name}"
    return text.str.strip().replace("", None)


def _add_pipe(out: Stage, anomalies: pd.DataFrame) -> None:
    pipe = pipe_at(out.line, anomalies.distance_m.to_numpy())
    own = anomalies.smys_mpa.fillna(pipe.smys_mpa)
    other_steel = (own / pipe.smys_mpa - 1).abs() > 0.01
    anomalies["smys_mpa"] = own
    anomalies["smts_mpa"] = pipe.smts_mpa.mask(other_steel, tensile_for(own))
    for name in ("diameter_mm", "design_factor", "maop_mpa", "location_class"):
        anomalies[name] = pipe[name]

    anomalies["high_consequence_area"] = pipe.high_consequence_area > 0

    out.assume_defaults("pipe", out.line.pipe, "design_factor")
    if other_steel.any():
        out.assume(
            f"{other_steel.sum():,} anomalies take the tally's SMYS, not the line file's, and the SMTS of that grade."
        )
    if any(part.yield_mpa and not part.tensile_mpa for part in (out.line.pipe, *out.line.sections)):
        out.assume("Where only smys is given, the tensile strength is interpolated between the API 5L grades.")
    design = design_pressure(
        diameter_mm=pipe.diameter_mm,
        wall_mm=anomalies.wall_mm,
        smys_mpa=own,
        design_factor=pipe.design_factor,
    )
    if len(over := anomalies.source_row[pipe.maop_mpa > 1.01 * design]):
        out.warn(f"MAOP exceeds the design pressure of sound pipe at {some_rows(over)}. Check MAOP, wall and grade.")
