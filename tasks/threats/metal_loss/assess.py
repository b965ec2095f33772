"""Each anomaly of the last run: its pipe and its burst pressure."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.model import Line
from engine.arrays import Bools, Floats
from engine.burst import MODELS, design_pressure
from engine.kilometres import kilometre
from engine.metal_loss.combination import EFFECTIVE_AREA
from engine.metal_loss.dimensions import dimension_class
from engine.metal_loss.dnv_part_a import MAX_DEPTH_SD
from tasks.inspection.ledger.cover import Cover
from tasks.inspection.sizing.history import DepthHistory, extent_of, measured_lengths
from tasks.runtime.phrases import some_rows
from tasks.runtime.pipe import pipe_at
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.conditions import unknown_model
from tasks.threats.metal_loss.flags import FLAG_COLUMNS, add_flags, report_flags
from tasks.threats.metal_loss.groups import form_groups, report_groups
from tasks.threats.metal_loss.members import members_and_groups
from tasks.threats.metal_loss.model import Forecasts, group_pf, inputs_of, read_forecasts
from tasks.threats.metal_loss.pressures import add_pressures, box_effective_area, burst_of, measured_effective_area
from tasks.threats.metal_loss.repairs import strong_enough
from tasks.threats.metal_loss.rules import RULE_COLUMNS, add_tolerances
from tasks.threats.metal_loss.unmatched import Links, write_unmatched
from tasks.threats.rules.surroundings import add_pipe


class AssessFigures(Figures):
    anomalies: int
    already_repaired: int
    erf_over_1: int
    interacting_groups: int
    on_dent: int
    on_weld: int


@stage("anomalies", "groups", "repair_checks", "other_not_assessed", "unmatched", figures=AssessFigures)
def assess(
    out: Stage,
    features: Ref | None,
    observations: Ref | None,
    matches: Ref | None,
    changes: Ref | None,
    alignment: Ref | None,
    rates: Ref | None,
    repair_ledger: Ref | None,
    forecast: Ref | None,
    forecast_curves: Ref | None,
    flaws: Ref | None,
) -> None:
    """Rate every anomaly of the last run by each method, alone and with those that it interacts with."""
    line = out.line
    if not features or not observations or not rates or not repair_ledger:
        return out.skip("no_inspections")
    if problem := unknown_model(line):
        raise InputError(f"{out.line_file}, {problem}")
    run, model = line.inspections[-1], line.reliability.burst_model
    rows, anomalies = out.read(features, FLAG_COLUMNS, run=run.name), out.read(observations, run=run.name)
    anomalies = anomalies.join(out.read(rates, ["rate_law", "rate_mean_mm_yr", "rate_sd_mm_yr", "fast"]))
    history = DepthHistory(out, observations, matches, changes)
    _take_measured_depths(out, anomalies, history.last)
    _take_measured_lengths(out, anomalies, measured_lengths(out, observations, matches))
    anomalies["km"] = kilometre(anomalies.distance_m)
    anomalies["start_m"], anomalies["length_mm"] = extent_of(run, anomalies)
    anomalies["dimension_class"] = pd.Series(
        dimension_class(anomalies.length_mm, anomalies.width_mm, anomalies.wall_mm), dtype="str"
    ).replace("", None)
    dents_and_cracks = out.read(flaws) if flaws else None
    add_flags(out, anomalies, rows, dents_and_cracks)
    _add_pipe(out, anomalies)
    add_tolerances(line, anomalies, history.last.measured_mm.notna())

    for name in MODELS:
        anomalies[f"burst_{name}_mpa"] = burst_of(anomalies, name, anomalies.depth_mm, anomalies.length_mm)
    measured = measured_effective_area(out, anomalies)
    add_pressures(line, anomalies, np.where(measured.notna(), measured, box_effective_area(anomalies)))
    anomalies["erf_alone"] = anomalies.maop_mpa / anomalies.safe_pressure_mpa
    anomalies["beyond_range"] = _beyond_range(anomalies)
    anomalies["beyond_model_range"] = anomalies.beyond_range.str.contains(
        rf"\b(?:{model}|{line.integrity.erf_method})\b"
    ).fillna(False)

    ledger = out.read(repair_ledger)
    cover = Cover(out, anomalies, ledger, history)
    cover.credit_strength()
    groups = form_groups(line, anomalies)

    def strong_when_recoated(years: Floats) -> Bools:
        return _strong_when_recoated(line, anomalies, groups, read_forecasts(out, forecast, forecast_curves), years)

    if cover.credit_recoats(strong_when_recoated):
        groups = form_groups(line, anomalies)
    cover.report()
    out.write("groups", groups)
    out.write("anomalies", anomalies)
    if matches and changes and alignment:
        write_unmatched(out, features, observations, Links(matches, changes, alignment), ledger)

    report_groups(out, anomalies, groups)
    report_flags(out, anomalies, rows, dents_and_cracks)
    if line.integrity.erf_method == "dnv_part_a":
        out.assume_defaults("integrity.dnv_part_a", line.integrity.dnv_part_a, "safety_class")
    live = anomalies.loc[~anomalies.repaired, ["source_row", "beyond_model_range", "erf"]]
    if len(beyond := live.source_row[live.beyond_model_range]):
        out.warn("beyond_method_range", rows=some_rows(beyond))
    out.facts.update(
        anomalies=len(anomalies), already_repaired=len(anomalies) - len(live), erf_over_1=int((live.erf > 1).sum())
    )


def _take_measured_depths(out: Stage, anomalies: pd.DataFrame, known: pd.DataFrame) -> None:
    anomalies["reported_depth_mm"], anomalies["depth_mm"] = anomalies.depth_mm, known.depth_mm
    anomalies["depth_bias_mm"] = anomalies.depth_bias_mm.mask(known.measured, 0)
    if len(carried := anomalies.source_row[known.measured & known.measured_mm.isna()]):
        out.warn("depths_carried_forward", rows=some_rows(carried))


def _take_measured_lengths(out: Stage, anomalies: pd.DataFrame, lengths: pd.Series) -> None:
    if len(carried := anomalies.source_row[(lengths > anomalies.length_mm) & anomalies.measured_length_mm.isna()]):
        out.warn("lengths_carried_forward", rows=some_rows(carried))
    anomalies["measured_length_mm"] = lengths


def _strong_when_recoated(
    line: Line, anomalies: pd.DataFrame, groups: pd.DataFrame, forecasts: Forecasts | None, years: Floats
) -> Bools:
    """For each anomaly that has a day, whether its group needs no more strength then. Pf is at MAOP."""
    rows = anomalies.assign(years=years, pressure_mpa=anomalies.maop_mpa)[np.isfinite(years)]
    own = groups[groups.group_id.isin(rows.group_id)].reset_index(drop=True)
    when = own.group_id.map(rows.groupby("group_id").years.max()).to_numpy(float)
    year_after, column = np.unique(np.minimum(np.ceil(when) + 1, line.reliability.horizon_years), return_inverse=True)
    if own.empty:
        return np.zeros(len(anomalies), bool)
    pf = group_pf(line, inputs_of(line, rows, own.assign(pressure_mpa=own.maop_mpa), forecasts), year_after, forecasts)
    defects = members_and_groups(rows, own, RULE_COLUMNS)
    strong = strong_enough(line, defects, own.km, when, pf.burst[np.arange(len(own)), column])
    return anomalies.group_id.isin(own.group_id[strong]).to_numpy()


def _beyond_range(anomalies: pd.DataFrame) -> pd.Series:
    """The methods that do not hold for each anomaly."""
    depth = anomalies.depth_mm / anomalies.wall_mm - 1e-9
    beyond = {
        name: depth > model.max_depth_fraction for name, model in (MODELS | {"effective_area": EFFECTIVE_AREA}).items()
    }
    beyond["dnv_part_a"] = beyond["dnv"] | (anomalies.depth_sd_mm > MAX_DEPTH_SD * anomalies.wall_mm)
    # Each set of methods is one number, and is put into words once.
    codes, sets = pd.factorize(sum(rows.to_numpy() * 2**bit for bit, rows in enumerate(beyond.values())))
    texts = [" ".join(name for bit, name in enumerate(beyond) if each >> bit & 1) or None for each in sets]
    return pd.Series(pd.array(texts, "str").take(codes), anomalies.index)


def _add_pipe(out: Stage, anomalies: pd.DataFrame) -> None:
    other_steel = add_pipe(out.line, anomalies, anomalies.start_m, anomalies.start_m + anomalies.length_mm / 1000)
    pipe = pipe_at(out.line, anomalies.distance_m.to_numpy())
    out.assume_defaults("pipe", out.line.pipe, "design_factor")
    if other_steel.any():
        out.assume("tally_steel_used", count=other_steel.sum())
    if any(part.yield_mpa and not part.tensile_mpa for part in (out.line.pipe, *out.line.sections)):
        out.assume("tensile_interpolated")
    design = design_pressure(
        diameter_mm=pipe.diameter_mm,
        wall_mm=anomalies.wall_mm,
        smys_mpa=anomalies.smys_mpa,
        design_factor=pipe.design_factor,
    )
    if len(over := anomalies.source_row[pipe.maop_mpa > 1.01 * design]):
        out.warn("maop_over_design_at_anomalies", rows=some_rows(over))
