"""Probability of failure of each anomaly, year by year."""

import numpy as np
import pandas as pd

from engine.arrays import Floats
from engine.pf.inputs import Pf
from engine.threads import in_threads
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.conditions import local_pressure, report_scatter
from tasks.threats.metal_loss.members import group_rows
from tasks.threats.metal_loss.model import group_pf, inputs_of, read_forecasts


@stage("pf_inputs", "pf_anomaly", figures=Figures)
def reliability(
    out: Stage,
    anomalies: Ref | None,
    groups: Ref | None,
    hydraulics: Ref | None,
    forecast: Ref | None,
    forecast_curves: Ref | None,
) -> None:
    """Pf of every unrepaired anomaly or group, at its local pressure."""
    settings = out.line.reliability
    if not anomalies or not groups:
        return out.skip("no_inspections")
    rows, items = out.read(anomalies), out.read(groups)
    rows["pressure_mpa"] = local_pressure(out, rows, hydraulics, "anomalies")
    group = group_rows(rows, items)  # -1 if repaired
    items["pressure_mpa"] = rows.pressure_mpa.groupby(group).max()
    forecasts = read_forecasts(out, forecast, forecast_curves)
    inputs = inputs_of(out.line, rows, items, forecasts)
    out.write("pf_inputs", inputs)

    years = np.arange(settings.horizon_years + 1)

    def of_each_anomaly(of_groups: Floats) -> Floats:
        found = of_groups.take(group, axis=0) if len(of_groups) else np.zeros((len(rows), years.size))
        found[group < 0] = 0
        return found

    rows = rows[["anomaly_id", "pressure_mpa"]].copy()
    del items  # on a long line, each of these is large
    pf = Pf(*in_threads(of_each_anomaly, group_pf(out.line, inputs, years, forecasts)))
    del inputs, forecasts
    each = np.repeat(np.arange(len(rows), dtype=np.int32), years.size)
    table = {
        "anomaly_id": rows.anomaly_id.array.take(each),
        "year": np.tile(years, len(rows)),
        "pressure_mpa": rows.pressure_mpa.to_numpy()[each],
        "pf": pf.total.ravel(),
        "pf_leak": pf.leak.ravel(),
        "pf_burst": pf.burst.ravel(),
    }
    out.write("pf_anomaly", pd.DataFrame(table, copy=False))

    out.assume_defaults("reliability", settings, "method")
    report_scatter(out)
    if settings.method == "overlap":
        out.warn("overlap_method")
    else:
        out.assume_defaults("reliability", settings, "leak_fraction")
