"""Before the plan, each crack's pressures and Pf. After it, each crack's date, and why none is cleared."""

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from engine.cracks.growth import Cycling
from tasks.inspection.ingest.traits import has_trait
from tasks.runtime.dates import years_between
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.pipe import details_at
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.cracks.model import BY_YEAR, cycling_of, modelled
from tasks.threats.cracks.seams import report_seams
from tasks.threats.cracks.selection import add_toughness, listed_cracks, outside_the_models, seam_loss
from tasks.threats.flaw_repairs import not_assessed, with_outcomes
from tasks.threats.rules.surroundings import recent_pressure

_RESULTS = [
    "corlas_mpa", "diagram_mpa", "burst_mpa", "burst_with_tolerance_mpa", "through_wall_mpa", "rupture_share",
    "remaining_years",
]  # fmt: skip


class CrackModelsFigures(Figures):
    cracks: int
    modelled: int


class CracksFigures(Figures):
    cracks: int
    already_repaired: int
    to_repair: int


@stage("crack_inputs", "crack_years", "crack_gaps", "seam_not_assessed", figures=CrackModelsFigures)
def crack_models(
    out: Stage, flaws: Ref | None, anomalies: Ref | None, features: Ref | None, repair_ledger: Ref | None
) -> None:
    """Failure pressure, leak or rupture, remaining life and Pf, for each axial crack and each loss in a seam."""
    if not (anomalies and features and repair_ledger):
        return out.skip("no_inspections")
    on_seams = seam_loss(out, anomalies, out.read(repair_ledger))
    parts = [listed_cracks(out, flaws, anomalies) if flaws else pd.DataFrame(), on_seams.as_cracks]
    report_seams(out, features, on_seams.as_cracks[on_seams.as_cracks.repaired_by.isna()], on_seams.as_corrosion)
    out.facts.update(cracks=0, modelled=0)
    if not any(map(len, parts)):
        return None
    rows, cycling = _as_one_list(out.line, [part for part in parts if len(part)]), cycling_of(out)

    years = np.arange(out.line.reliability.horizon_years + 1)
    by_year = {name: np.full((len(rows), years.size), 0.0 if "pf" in name else np.nan) for name in BY_YEAR}
    steady_mm = (rows.depth_mm + rows.loss_mm).to_numpy(float)[:, None]
    by_year["depth_mm"] = steady_mm + rows.rate_mm_yr.to_numpy()[:, None] * (
        years + rows.years_grown.to_numpy()[:, None]
    )
    by_year["depth_with_tolerance_mm"] = by_year["depth_mm"] + rows.rule_depth_mm.to_numpy()[:, None]
    rows[_RESULTS] = np.nan
    if (inside := rows.reason.isna().to_numpy()).any():
        results, found = modelled(out.line, rows[inside], cycling)
        rows.loc[inside, _RESULTS] = results[_RESULTS]
        for name, values in found.items():
            by_year[name][inside] = values
    may_grow = (rows.rate_mm_yr > 0) | bool(cycling) | (out.line.cracks.stress_corrosion_rate is not None)
    rows["remaining_years"] = rows.remaining_years.where(may_grow)
    rows["mode"] = (rows.maop_mpa >= rows.through_wall_mpa).map({True: "rupture", False: "leak"}).where(inside)
    out.write("crack_inputs", rows)
    each = {"item_id": np.repeat(rows.item_id.to_numpy(), years.size), "year": np.tile(years, len(rows))}
    out.write("crack_years", pd.DataFrame(each | {name: values.ravel() for name, values in by_year.items()}))
    out.facts.update(cracks=len(rows), modelled=int(inside.sum()))
    _report(out, rows[inside & ~rows.repaired], cycling, may_grow)


def _as_one_list(line: Line, parts: list[pd.DataFrame]) -> pd.DataFrame:
    rows = pd.concat(parts, ignore_index=True)
    rows["seam_loss"] = rows.groupby(["run", "source_row"]).seam_loss.transform("any")
    rows = rows.drop_duplicates(["run", "source_row"]).sort_values("distance_m", kind="stable", ignore_index=True)
    rows = rows.assign(item_id="crack " + rows.anomaly_id, repaired=rows.repaired_by.notna(), widespread=0.0)
    rows = rows.assign(event=rows.get("event"), kind=rows.kind.where(rows.seam_loss, "crack"))
    add_toughness(line, rows, details_at(line, rows.distance_m.to_numpy(float)))
    rows["reason"] = outside_the_models(rows)
    rows["rate_mm_yr"] = rows.loss_rate_mm_yr + rows.crack_like * (line.cracks.stress_corrosion_rate or 0.0)
    rows["years_grown"] = rows.run.map({run.name: years_between(run.date, line.year_zero) for run in line.inspections})

    limit_mm = rows.run.map({run.name: run.tool.crack_depth_limit for run in line.inspections}).astype(float)
    beyond = (
        (rows.depth_mm + rows.loss_mm >= limit_mm - 1e-9).astype(float).where(limit_mm.notna() & rows.depth_mm.notna())
    )
    return rows.assign(beyond_the_tool=beyond.mask(has_trait(rows.traits, "beyond_the_tool"), 1.0))


def _report(out: Stage, live: pd.DataFrame, cycling: Cycling | None, may_grow: pd.Series) -> None:
    if live.empty:
        return
    settings = out.line.cracks
    out.assume("crack_models_unverified")
    errors = [name for name, used in (("corlas_error", live.ductile), ("diagram_error", ~live.ductile)) if used.any()]
    out.assume_defaults("cracks", settings, "toughness_cov", *errors)
    for (charpy, on_weld), rows in live[live.charpy_assumed].groupby(["charpy_j", "on_weld"]):
        key = "seam_charpy" if on_weld else "charpy"
        out.assume("toughness_assumed", joules=charpy, rows=some_rows(rows.source_row), key=key)
    if len(rows := live.source_row[live.on_seam.isna() & ~live.on_weld]):
        out.assume("crack_taken_in_body", rows=some_rows(rows))
    if len(rows := live.source_row[live.charpy_assumed & (live.burst_mpa < recent_pressure(out.line, live))]):
        out.warn("toughness_too_low", rows=some_rows(rows))
    if may_grow[live.index].any():
        out.assume_defaults("cracks", settings, "life_factor", "growth_cov", *["paris"] * bool(cycling))
    if not cycling:
        out.warn("cracks_without_fatigue")
    if settings.stress_corrosion_rate is None and has_trait(live.traits, "stress_corrosion").any():
        out.warn("cracks_without_rate")


@stage("cracks", "crack_not_assessed", figures=CracksFigures)
def cracks(
    out: Stage, crack_inputs: Ref | None, lost_flaws: Ref | None, rule_findings: Ref | None, repairs: Ref | None
) -> None:
    """Give each crack its date. The models clear none, so each that is not due at once needs a disposition."""
    lost = out.read(lost_flaws, kind="crack") if lost_flaws else pd.DataFrame()
    if not crack_inputs:
        if lost_flaws:
            out.write("crack_not_assessed", lost)
        return out.skip("no_cracks")
    rows = out.read(crack_inputs)
    outside = [None if pd.isna(record) else Message.from_json(record) for record in rows.reason_message]
    reasons = np.array([why or Message("crack_is_not_cleared") for why in outside], object)
    rows = with_outcomes(out, rows.drop(columns=["reason", "reason_message"]), rule_findings, repairs)
    rows["depth_pct"] = 100 * rows.depth_mm / rows.wall_mm
    out.write("cracks", rows)
    out.write("crack_not_assessed", not_assessed(rows.assign(dent_depth_mm=np.nan), reasons, lost))
    to_repair = int(rows.due_date.notna().sum())
    out.facts.update(cracks=len(rows), already_repaired=int(rows.repaired.sum()), to_repair=to_repair)
