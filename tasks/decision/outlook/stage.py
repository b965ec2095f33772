"""For each kilometre and for the line: safe pressures with no repair, and the next inspection."""

import datetime

import pandas as pd

from tasks.decision.outlook.inspections import inspection_dates
from tasks.decision.outlook.pressures import AtMaop
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.metal_loss.members import read_group_pf
from tasks.threats.metal_loss.model import read_forecasts
from tasks.threats.thresholds import Thresholds


class OutlookFigures(Figures):
    """The line's row of the table, and what the verdict needs beside it."""

    maop_mpa: float
    erf_pressure_mpa: float
    pressure_year_1_mpa: float | None
    pressure_horizon_mpa: float | None
    burst_pressure_year_1_mpa: float | None
    latest_date_unrepaired: datetime.date
    latest_inspection_date: datetime.date
    best_interval_years: float
    best_inspection_date: datetime.date

    maop_varies: bool
    erf_over_1: int  # groups
    erf_limit_mpa: float | None  # the lowest safe pressure among them
    kilometres_over_in_year_1: int  # with no repair, and each anomaly at its own MAOP
    year_1_limit_mpa: float | None  # the pressure that brings those under; None if none does, or none is over
    kilometres_over_by_horizon: int  # likewise
    planned_under_maop: bool  # the plan holds some anomaly's Pf at a pressure under its MAOP


@stage("outlook", "intervals", figures=OutlookFigures)
def outlook(
    out: Stage,
    anomalies: Ref | None,
    pf_anomaly: Ref | None,
    groups: Ref | None,
    pf_inputs: Ref | None,
    forecast: Ref | None,
    forecast_curves: Ref | None,
    pf_km: Ref | None,
    pf_threats: Ref | None,
    digs: Ref | None,
    intervals: Ref | None,
) -> None:
    """For each kilometre and for the line: safe pressures with no repair, and the next inspection."""
    if not (anomalies and pf_anomaly and groups and pf_inputs and pf_km and pf_threats and digs):
        return out.skip("no_inspections")
    items, years = (
        out.read(groups, ["lead_row", "km", "maop_mpa", "safe_pressure_mpa", "erf", "rupture_share"]),
        out.read(pf_km),
    )
    thresholds = Thresholds(out.line, years.km.unique())
    planned_pf = read_group_pf(out, pf_anomaly, items)
    forecasts = read_forecasts(out, forecast, forecast_curves)
    at_maop = AtMaop(out.line, thresholds.km, items, out.read(pf_inputs), planned_pf, forecasts)

    table = pd.DataFrame({"km": thresholds.km, "maop_mpa": at_maop.lowest_maop})
    safe = table.km.map(items.groupby("km").safe_pressure_mpa.min())
    table["erf_pressure_mpa"] = safe.clip(upper=table.maop_mpa).fillna(table.maop_mpa)
    year_1 = at_maop.highest_pressures(thresholds, 1)
    horizon = at_maop.highest_pressures(thresholds, out.line.reliability.horizon_years)
    table["pressure_year_1_mpa"] = year_1.pressure_mpa
    table["pressure_horizon_mpa"] = horizon.pressure_mpa
    # A lower pressure cannot stop a pit from leaking.
    table["burst_pressure_year_1_mpa"] = at_maop.highest_pressures(thresholds.on_bursts_alone(), 1).pressure_mpa

    if len(set(out.read(pf_threats, ["threat"]).threat)) > 1:
        out.assume("pressures_for_anomalies_only")
    whole = {name: table[name].min(skipna=False) for name in table.columns[1:]}
    inspections = inspection_dates(out, years, digs, intervals)
    table = pd.concat([pd.DataFrame([whole]), table], ignore_index=True).join(inspections)
    out.write("outlook", table)

    out.facts.update({name: _figure(value) for name, value in table.iloc[0].drop("km").items()})
    out.facts.update(
        maop_varies=bool(at_maop.highest_maop.max() > at_maop.lowest_maop.min()),
        erf_over_1=int((items.erf > 1).sum()),
        erf_limit_mpa=_figure(items.safe_pressure_mpa[items.erf > 1].min()),
        kilometres_over_in_year_1=int(year_1.over.sum()),
        year_1_limit_mpa=_figure(pd.Series(year_1.pressure_mpa[year_1.over]).min(skipna=False)),
        kilometres_over_by_horizon=int(horizon.over.sum()),
        planned_under_maop=at_maop.planned_under_maop,
    )


def _figure(value: datetime.date | float) -> str | float | None:
    if isinstance(value, datetime.date):
        return value.isoformat()
    return None if pd.isna(value) else float(value)
