"""Each anomaly of the last run: its pipe, its sizing error, its burst pressure and its growth."""

import numpy as np
import pandas as pd
from scipy import special

from data_contracts.errors import InputError, suggestion
from data_contracts.grades import tensile_for
from data_contracts.line.model import Line
from engine.arrays import Floats
from engine.burst import MODELS, burst_pressure, design_pressure, safe_pressure
from engine.kilometres import kilometre
from tasks.phrases import some_rows
from tasks.pipe import pipe_at
from tasks.repairs_made import repair_spans, repaired
from tasks.stage import Ref, Stage, stage
from tasks.validate.measures import sized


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


def missing_for_assessment(line: Line) -> str | None:
    """The key that an inspected line still needs, and the remedy."""
    if (model := line.reliability.burst_model) not in MODELS:
        return f"reliability.burst_model: '{model}' is unknown. {suggestion(model, MODELS)}"
    if line.inspections and not line.growth:
        return "growth: missing. Give the corrosion rate, like growth: {law: lognormal, mean: 0.15 mm/yr, sd: 0.075 mm/yr}."
    return None


@stage
def assess(out: Stage, features: Ref | None) -> None:
    """Rate every anomaly of the last run by each burst model."""
    line = out.line
    if not features:
        return out.skip("the line has no inspections")
    if problem := missing_for_assessment(line):
        raise InputError(f"{out.line_file}, {problem}")
    rows = out.read(features, run=line.inspections[-1].name)
    anomalies = _anomalies(out, rows)
    anomalies["repaired"] = repaired(out, anomalies, repair_spans(out, rows))
    _add_pipe(out, anomalies)
    _add_sizing_error(out, anomalies)
    _add_rates(out, anomalies)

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


def _anomalies(out: Stage, rows: pd.DataFrame) -> pd.DataFrame:
    anomalies = rows[sized(rows) & rows.cluster_row.isna()].reset_index(drop=True)
    deepest = anomalies.source_row.map(rows.groupby("cluster_row").depth_mm.max())
    if (raised := deepest > anomalies.depth_mm).any():
        out.warn(f"The cluster in {some_rows(anomalies.source_row[raised])} takes the depth of a deeper member.")
        anomalies["depth_mm"] = anomalies.depth_mm.mask(raised, deepest)
    row = "R" + anomalies.source_row.astype("str")
    names = anomalies.feature_id.fillna(row)
    while (repeated := names.duplicated(keep=False)).any():
        names = names.mask(repeated, names + "-" + row)
    return anomalies.assign(anomaly_id=names, group_id=names, km=kilometre(anomalies.distance_m))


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


def _add_sizing_error(out: Stage, anomalies: pd.DataFrame) -> None:
    tool = out.line.inspections[-1].tool
    size, unit = tool.depth_tolerance or (np.nan, "mm")
    stated = {
        "depth": size * (anomalies.wall_mm / 100 if unit == "%" else 1),
        "length": np.nan if tool.length_tolerance is None else tool.length_tolerance,
    }
    defaults = {"depth": (0.1 * anomalies.wall_mm, "10 %"), "length": (10.0, "10 mm")}
    for name, (default, text) in defaults.items():
        given = pd.Series(stated[name], index=anomalies.index)
        own = anomalies[f"{name}_tolerance_mm"].where(given.isna())
        tolerance = given.fillna(own)
        anomalies[f"{name}_sd_mm"] = tolerance.fillna(default) / special.ndtri((1 + tool.certainty) / 2)
        if own.count():
            out.assume(f"{own.count():,} anomalies take their {name} tolerance from the tally.")
        if count := tolerance.isna().sum():
            out.assume(f"{count:,} anomalies take the default tool.{name}_tolerance {text}.")
    out.assume_defaults("tool", tool, "certainty")
    if (anomalies.depth_sd_mm > 0.4 * anomalies.wall_mm).any():
        out.warn("The depth tolerance is over half the wall. Check tool.depth_tolerance and its unit.")


def _add_rates(out: Stage, anomalies: pd.DataFrame) -> None:
    growth = out.line.growth
    assert growth
    grows = anomalies.kind != "manufacturing"
    anomalies["rate_mean_mm_yr"], anomalies["rate_sd_mm_yr"] = grows * growth.mean, grows * growth.sd
    out.assume_defaults("growth", growth, "law", "length_rate")
    if not grows.all():
        out.assume(f"{(~grows).sum():,} manufacturing defects are assessed, but do not grow.")
    if len(out.line.inspections) > 1:
        out.assume("Growth follows the line file's law: earlier runs are validated, but not used.")
