"""Each anomaly of the last run: its pipe and its burst pressure."""

import pandas as pd

from data_contracts.errors import InputError, suggestion
from data_contracts.grades import tensile_for
from data_contracts.line.model import Line
from engine.arrays import Floats
from engine.burst import MODELS, burst_pressure, design_pressure, safe_pressure
from engine.kilometres import kilometre
from tasks.phrases import some_rows
from tasks.pipe import pipe_at
from tasks.stage import Ref, Stage, stage


def burst_of(anomalies: pd.DataFrame, model: str, depth_mm: Floats, length_mm: Floats) -> Floats:
    """Burst pressure in MPa with specified strengths, at the given sizes."""
    return burst_pressure(
        model,
        diameter_mm=anomalies.diameter_mm,
        wall_mm=anomalies.wall_mm,
        strength_mpa=anomalies[f"{MODELS[model].strength}_mpa"],
        depth_mm=depth_mm,
        length_mm=length_mm,
    )


def unknown_model(line: Line) -> str | None:
    model = line.reliability.burst_model
    return None if model in MODELS else f"reliability.burst_model: '{model}' is unknown. {suggestion(model, MODELS)}"


@stage
def assess(out: Stage, observations: Ref | None, rates: Ref | None) -> None:
    """Rate every anomaly of the last run by each burst model."""
    line = out.line
    if not observations or not rates:
        return out.skip("the line has no inspections")
    if problem := unknown_model(line):
        raise InputError(f"{out.line_file}, {problem}")
    anomalies = out.read(observations, run=line.inspections[-1].name)
    anomalies = anomalies.join(out.read(rates, ["rate_law", "rate_mean_mm_yr", "rate_sd_mm_yr", "fast"]))
    anomalies["km"], anomalies["group_id"] = kilometre(anomalies.distance_m), anomalies.anomaly_id
    _add_pipe(out, anomalies)

    model = line.reliability.burst_model
    for name in MODELS:
        anomalies[f"burst_{name}_mpa"] = burst_of(anomalies, name, anomalies.depth_mm, anomalies.length_mm)
    anomalies["safe_pressure_mpa"] = safe_pressure(model, anomalies[f"burst_{model}_mpa"], anomalies.design_factor)
    anomalies["erf"] = anomalies.maop_mpa / anomalies.safe_pressure_mpa
    limit = MODELS[model].max_depth_fraction
    anomalies["beyond_model_range"] = anomalies.depth_mm > (limit + 1e-9) * anomalies.wall_mm
    out.write("anomalies", anomalies)

    out.assume_defaults("reliability", line.reliability, "burst_model")
    out.assume("Each anomaly is assessed alone: interaction is only what the vendor's clusters express.")
    live = anomalies[~anomalies.repaired]
    if len(beyond := live.source_row[live.beyond_model_range]):
        out.warn(f"{model} holds to {limit:.0%} of the wall: its pressure is unreliable for {some_rows(beyond)}.")
    out.facts.update(
        anomalies=len(anomalies),
        already_repaired=len(anomalies) - len(live),
        erf_over_1=int((live.erf > 1).sum()),
    )


def _add_pipe(out: Stage, anomalies: pd.DataFrame) -> None:
    pipe = pipe_at(out.line, anomalies.distance_m.to_numpy())
    own = anomalies.smys_mpa.fillna(pipe.smys_mpa)
    other_steel = (own / pipe.smys_mpa - 1).abs() > 0.01
    anomalies["smys_mpa"] = own
    anomalies["smts_mpa"] = pipe.smts_mpa.mask(other_steel, tensile_for(own))
    for name in ("diameter_mm", "design_factor", "maop_mpa"):
        anomalies[name] = pipe[name]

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
