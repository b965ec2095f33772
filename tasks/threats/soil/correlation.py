"""The correlation of external corrosion along an inspected line."""

import numpy as np
import pandas as pd

from engine.soil.estimation import estimate_correlation, line_pf
from engine.threads import side_by_side
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.metal_loss.members import read_group_pf

_FEWEST = 50
_CLEAR = 4.0  # gain in log-likelihood that shows a correlation


class CorrelationFigures(Figures):
    anomalies: int
    correlated: bool
    correlation_length_m: float
    correlation_low_m: float
    correlation_high_m: float
    correlated_share: float
    k_cov: float
    pf_independent: float  # of the line, in year 1
    pf_correlated: float


@stage("soil_estimate", "pf_line", figures=CorrelationFigures)
def correlation(out: Stage, anomalies: Ref | None, groups: Ref | None, pf_anomaly: Ref | None) -> None:
    """Estimate the correlation length and scatter from the depths, and give the line's Pf with and without it."""
    if not anomalies or not groups or not pf_anomaly:
        return out.skip("no_inspections")
    rows = out.read(anomalies, ["kind", "surface", "distance_m", "depth_mm"])
    external = rows[(rows.surface != "internal") & (rows.kind == "metal_loss") & (rows.depth_mm > 0)]
    edges = sorted({edge for section in out.line.sections if section.soil for edge in (section.start, section.end)})
    zone = np.searchsorted(edges, external.distance_m, "right")
    if len(external) < _FEWEST or (external.depth_mm.groupby(zone).nunique() == 1).all():
        return out.skip("too_few_external_anomalies", fewest=_FEWEST)
    items = out.read(groups, ["lead_row", "distance_m"])
    found, pf = side_by_side(
        lambda: estimate_correlation(external.distance_m.to_numpy(), external.depth_mm.to_numpy(), zone),
        lambda: read_group_pf(out, pf_anomaly, items).total,
    )
    clear = found.gain >= _CLEAR
    figures = {
        "anomalies": len(external),
        "correlated": clear,
        "correlation_length_m": found.length_m if clear else 0.0,
        "correlation_low_m": found.length_low_m,
        "correlation_high_m": found.length_high_m,
        "correlated_share": found.share * clear,
        "k_cov": found.cov,
    }
    out.write("soil_estimate", pd.DataFrame([figures]))

    shared = np.isin(items.lead_row, external.index)
    apart, together = line_pf(items.distance_m.to_numpy(), pf, shared & clear, found)
    out.write(
        "pf_line", pd.DataFrame({"year": np.arange(pf.shape[1]), "pf_independent": apart, "pf_correlated": together})
    )
    out.facts.update(figures, pf_independent=float(apart[1]), pf_correlated=float(together[1]))
