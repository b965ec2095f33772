"""The stretches that are screened for liquid: the solver's, each with the state in which the gas reaches its top."""

import numpy as np
import pandas as pd

from engine.arrays import Floats
from engine.flow.accumulation import froude
from engine.flow.terrain import inclination
from tasks.hydraulics.solver import BESIDE_M


def as_segments(states: pd.DataFrame) -> pd.DataFrame:
    """For each flow, a row for each segment. `slope` numbers the profile's segment that it is part of.

    The state at a station, offtake or injection is that after it, so the sliver that leads there joins the segment before.
    """
    flows = states.flow_fraction.nunique()
    route = states[: len(states) // flows]
    x, on_profile = route.distance_m.to_numpy(), route.on_profile.to_numpy()
    sliver = (np.diff(x) < 1.5 * BESIDE_M) & ~(on_profile[1:] & on_profile[:-1])
    first, last = np.flatnonzero(np.r_[True, ~sliver]), np.flatnonzero(np.r_[~sliver, True])
    slope = np.searchsorted(x[on_profile], x[first])
    angle = inclination(x[on_profile], route.elevation_m.to_numpy()[on_profile])[slope]
    rows = states.iloc[(x.size * np.arange(flows)[:, None] + first).ravel()].reset_index(drop=True)
    return rows.assign(
        distance_m=np.tile(x[last], flows), slope=np.tile(slope, flows), inclination_deg=np.tile(angle, flows)
    )


def froude_on(segments: pd.DataFrame, inclination_deg: Floats | float, liquid_density: float) -> Floats:
    return froude(
        inclination_deg,
        segments.density_kg_m3,
        segments.velocity_m_s,
        liquid_density_kg_m3=liquid_density,
        bore_m=segments.bore_m,
    )
