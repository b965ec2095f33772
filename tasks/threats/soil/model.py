"""The line's pieces, set up for the engine's model of the soil."""

import numpy as np
import pandas as pd

from data_contracts.line.assessment import Reliability
from data_contracts.line.threats import SoilCorrosion
from engine.arrays import Ints
from engine.soil.corrosion import Stretches, common_capacity
from engine.soil.zones import SoilModel, Zone
from tasks.threats.conditions import scatter_of


def soil_model(
    pieces: pd.DataFrame, settings: SoilCorrosion, reliability: Reliability, k_cov: float
) -> tuple[SoilModel, Ints]:
    """The model, and each piece's kind in it. Alike pieces of a zone are one kind, which is computed once."""
    scatter = scatter_of(reliability)
    capacity, weights = common_capacity(scatter, float(pieces.smys_mpa.median()))
    # Rounding the pressure up to 0.1 bar keeps the kinds few.
    pieces = pieces.assign(pressure_mpa=np.ceil(pieces.pressure_mpa * 100 - 1e-6) / 100)
    alike = pieces.groupby(["zone", *Stretches._fields])
    kinds = alike.length_m.sum().reset_index()
    pieces = pieces.assign(kind=alike.ngroup())
    zones = [
        Zone.of_pieces(rows.kind.to_numpy(), rows.length_m.to_numpy(), kinds.length_m.to_numpy())
        for _, rows in pieces.groupby("zone")
    ]
    model = SoilModel(
        pipe=Stretches(*(kinds[name].to_numpy() for name in Stretches._fields)),
        zones=zones,
        capacity=capacity * reliability.usage_factor,
        weights=weights,
        strength_bias=scatter.strength_bias,
        length_to_depth=settings.length_to_depth,
        leak_fraction=reliability.leak_fraction,
        k_cov=k_cov,
        spacing_m=1000 / settings.defects_per_km,
    )
    return model, pieces.kind.to_numpy()
