"""Where liquid stays in a gas line."""

import numpy as np
import pandas as pd

from engine.arrays import Floats
from engine.flow import accumulation as criterion
from engine.flow.terrain import valley_bottom
from tasks.hydraulics.segments import as_segments, froude_on
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage

_LEAST_CHANCE = 1e-5  # a segment under this is no site
_AROUND_M = 100.0  # of a segment that holds liquid, for finding anomalies at it


class FlowCase(Figures):
    flow_fraction: float
    sites: int  # slopes that hold liquid


class AnomaliesAtSites(Figures):
    internal_anomalies: int
    share_at_sites: float
    share_of_length: float
    p_value: float


class AccumulationFigures(Figures):
    sites: list[FlowCase]
    sweeping_flow_fraction: float | None  # None where no flow that was solved sweeps the line
    highest_flow_solved: float
    examine_first_m: list[float]
    anomalies_at_sites: AnomaliesAtSites | None = None  # with internal anomalies and likely sites


@stage("accumulation", "sites", figures=AccumulationFigures)
def accumulation(
    out: Stage, hydraulics: Ref | None, flow_sweep: Ref | None, flow_distribution: Ref | None, observations: Ref | None
) -> None:
    """Screen every segment at each flow case, give its chance of holding liquid, and rank the sites."""
    if not hydraulics or not flow_sweep or not flow_distribution:
        return out.skip("no_gas_hydraulics")
    settings = out.line.accumulation
    states, sweep = as_segments(out.read(hydraulics)), as_segments(out.read(flow_sweep))
    flows = out.read(flow_distribution)
    cases = states.flow_fraction.nunique()
    route = states[: len(states) // cases]
    distance = route.distance_m.to_numpy()
    angle = route.inclination_deg.to_numpy()

    def per_sine(rows: pd.DataFrame) -> Floats:
        """Fr over sin α, as [flow, point]."""
        return froude_on(rows, 90, settings.liquid_density).reshape(-1, angle.size)

    solved, sine = sweep.flow_fraction.unique(), np.sin(np.radians(angle))
    solved_froude = per_sine(sweep) * sine
    spread = criterion.froude_at_flows(flows.flow_fraction.to_numpy(), solved, solved_froude)
    method = "integral" if settings.flow_history else settings.method
    segments = pd.DataFrame(
        {
            "site_m": np.r_[distance[0], distance[:-1]],
            "low_point_m": distance[valley_bottom(angle)],
            "inclination_deg": angle,
            "probability": criterion.accumulation_probability(angle, spread, method, flows.weight.to_numpy()),
            "sweeping_flow_fraction": criterion.sweeping_flow(angle, solved, solved_froude),
        }
    )
    table = states.drop(columns="inclination_deg").join(pd.concat([segments] * cases, ignore_index=True))
    number, angles = (per_sine(states) * sine).ravel(), table.inclination_deg.to_numpy()
    climbs = angles >= criterion.MIN_INCLINATION_DEG
    table = table.assign(
        froude=np.where(climbs, number, np.nan),
        froude_critical=np.where(climbs, criterion.critical_froude(angles)[0], np.nan),
        critical_angle_deg=criterion.critical_angle(per_sine(states).ravel()),
        accumulates=criterion.accumulates(angles, number),
        outside_range=criterion.outside_range(states.velocity_m_s, states.pressure_bara, states.bore_m),
    )
    unknown = {"sweeping_flow_fraction": {np.inf: np.nan}}
    out.write("accumulation", table.replace(unknown))
    segments["distance_m"] = distance
    sites = _sites(segments)
    _compare_with_anomalies(out, sites, segments, observations)
    out.write("sites", sites.replace(unknown))

    out.assume_defaults("accumulation", settings, "liquid_density", "method")
    if method != settings.method:
        out.assume("accumulation_by_integral", method=settings.method)
    if table.outside_range.any():
        out.warn("accumulation_outside_range", share=table.outside_range.mean())
    counts = table.slope.where(table.accumulates).groupby(table.flow_fraction, sort=False).nunique()
    out.facts["sites"] = [{"flow_fraction": flow, "sites": int(count)} for flow, count in counts.items()]
    sweeping = float(segments.sweeping_flow_fraction.max())
    out.facts["sweeping_flow_fraction"] = sweeping if np.isfinite(sweeping) else None
    out.facts["highest_flow_solved"] = float(solved[-1])
    out.facts["examine_first_m"] = sites.site_m[sites.probability >= 0.01][:5].tolist()


def _sites(segments: pd.DataFrame) -> pd.DataFrame:
    """One site for each wet stretch: the foot of its first segment that is nearly as likely as any to hold liquid.

    Water meets the upstream sites first, so among those about as likely, they rank first.
    """
    likely = segments[segments.probability >= _LEAST_CHANCE]
    likely = likely.assign(stretch=criterion.wet_stretches(likely.index.to_numpy(), likely.probability.to_numpy()))
    stretches = likely.groupby("stretch")
    sites = (
        likely[likely.probability >= stretches.probability.transform("max") / 2]
        .groupby("stretch")
        .agg(site_m=("site_m", "min"), to_m=("distance_m", "max"))
    )
    sites = sites.join(stretches[["low_point_m", "probability", "inclination_deg", "sweeping_flow_fraction"]].max())
    sites["band"] = np.where(sites.probability >= 0.1, sites.probability.round(1), sites.probability / 10)
    sites = sites.sort_values(["band", "site_m"], ascending=[False, True], ignore_index=True)
    return sites.assign(rank=sites.index + 1, internal_anomalies=None)


def _compare_with_anomalies(out: Stage, sites: pd.DataFrame, segments: pd.DataFrame, observations: Ref | None) -> None:
    """Do the internal anomalies lie at the likely sites more often than the sites' length would give by chance?"""
    if not observations:
        return
    rows = out.read(observations, ["distance_m", "kind"], run=out.line.inspections[-1].name, surface="internal")
    x = rows.distance_m[rows.kind != "manufacturing"].to_numpy()
    sites["internal_anomalies"] = np.searchsorted(x, sites.to_m + _AROUND_M) - np.searchsorted(
        x, sites.site_m - _AROUND_M
    )
    start, end = segments.distance_m.iloc[[0, -1]]
    x, wet = x[(x >= start) & (x <= end)], segments[segments.probability >= 0.5]
    if not x.size or wet.empty:
        return
    covers = np.column_stack([wet.site_m - _AROUND_M, wet.distance_m + _AROUND_M])
    at_sites, of_length, p_value = criterion.coincidence(x, covers, start, end, _AROUND_M)
    out.facts["anomalies_at_sites"] = {
        "internal_anomalies": x.size,
        "share_at_sites": at_sites,
        "share_of_length": of_length,
        "p_value": p_value,
    }
