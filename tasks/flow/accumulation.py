"""Where liquid stays in a gas line."""

import numpy as np
import pandas as pd

from engine import accumulation as criterion
from engine.arrays import Floats
from engine.terrain import inclination, valley_bottom
from tasks.stage import Ref, Stage, stage


@stage
def accumulation(out: Stage, hydraulics: Ref | None, upset_hydraulics: Ref | None) -> None:
    """Screen every segment at each flow case, and give its chance of holding liquid during an upset."""
    if not hydraulics or not upset_hydraulics:
        return out.skip("there are no hydraulics")
    settings = out.line.accumulation
    states = out.read(hydraulics)
    cases = states.flow_fraction.nunique()
    route = states[: len(states) // cases]
    distance = route.distance_m.to_numpy()
    angle = inclination(distance, route.elevation_m.to_numpy())

    def froude(flows: pd.DataFrame) -> Floats:
        """[flow, point]"""
        density, velocity = (flows[c].to_numpy().reshape(-1, angle.size) for c in ("density_kg_m3", "velocity_m_s"))
        return criterion.froude(
            angle, density, velocity, liquid_density_kg_m3=settings.liquid_density, bore_m=route.bore_m
        )

    # Fr × flow² hardly changes with the flow, so it interpolates well.
    upsets = out.read(upset_hydraulics)
    solved, wanted = upsets.flow_fraction.unique(), criterion.upset_flows(*settings.upset_flow)
    shares = np.column_stack([np.interp(wanted, solved, row) for row in np.eye(solved.size)])
    upset_froude = np.einsum("ws,sp->wp", shares * (solved / wanted[:, None]) ** 2, froude(upsets))
    chance = criterion.accumulation_probability(angle, upset_froude, settings.method)

    number, angles = froude(states).ravel(), np.tile(angle, cases)
    climbs = angles >= criterion.MIN_INCLINATION_DEG
    table = states.assign(
        site_m=np.tile(np.r_[distance[0], distance[:-1]], cases),
        low_point_m=np.tile(distance[valley_bottom(angle)], cases),
        inclination_deg=angles,
        froude=np.where(climbs, number, np.nan),
        froude_critical=np.where(climbs, criterion.critical_froude(angles)[0], np.nan),
        accumulates=criterion.accumulates(angles, number),
        probability=np.tile(chance, cases),
        outside_range=criterion.outside_range(states.velocity_m_s, states.pressure_bara, states.bore_m),
    )
    out.write("accumulation", table)

    out.assume_defaults("accumulation", settings, "liquid_density", "upset_flow", "method")
    if table.outside_range.any():
        out.warn(
            f"The accumulation criterion is used beyond its published range at {table.outside_range.mean():.0%} "
            "of the points (see `outside_range`)."
        )
    counts = table.groupby("flow_fraction", sort=False).accumulates.sum()
    out.facts["sites"] = [{"flow_fraction": flow, "sites": int(count)} for flow, count in counts.items()]
    if unused := [key for key in ("internal_corrosion", "risk") if getattr(out.line, key)]:
        out.warn(f"{' and '.join(unused)}: accepted, but not computed. No result covers corrosion at low points.")
