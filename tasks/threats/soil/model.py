"""The soil's random field over the line's zones."""

import numpy as np
import pandas as pd

from data_contracts.line.threats import SoilCorrosion
from engine.arrays import Bools, Floats
from engine.kilometres import probability
from engine.soil.corrosion import Stretches, common_capacity, failure_depth, levels
from engine.soil.field import entry_hazard, passage_hazard
from tasks.runtime.dates import years_between
from tasks.runtime.stage import Stage
from tasks.threats.conditions import scatter_of


class SoilModel:
    """The zones, cut into pieces at each kilometre and section. Alike pieces are computed once."""

    def __init__(self, out: Stage, pieces: pd.DataFrame, settings: SoilCorrosion, k_cov: float) -> None:
        line = out.line
        self.settings, self.k_cov, self.reliability, self.scatter = (
            settings,
            k_cov,
            line.reliability,
            scatter_of(line.reliability),
        )
        self.capacity, self.weights = common_capacity(self.scatter, float(pieces.smys_mpa.median()))
        # Rounding the pressure up to 0.1 bar keeps the kinds few.
        pieces = pieces.assign(pressure_mpa=np.ceil(pieces.pressure_mpa * 100 - 1e-6) / 100)
        keys = ["zone", *Stretches._fields]
        self.kind = pieces.groupby(keys).ngroup().to_numpy()
        self.kinds = pieces.groupby(keys, as_index=False).length_m.sum()
        self.stretches = {}  # of each zone: runs of alike pieces, as their kind within the zone, and their edges
        for zone in np.unique(pieces.zone).tolist():
            inside = (pieces.zone == zone).to_numpy()
            kind, edges = self.kind[inside], np.r_[0, np.cumsum(pieces.length_m[inside])]
            first = np.diff(kind, prepend=-1) != 0
            self.stretches[zone] = kind[first] - kind.min(), edges[np.r_[first, True]]
        self.age = years_between(line.commissioned, line.year_zero) if line.commissioned else 0.0
        self.spacing = 1000 / settings.defects_per_km

    def levels(self, ages: np.ndarray, kinds: pd.DataFrame) -> tuple[Floats, Bools]:
        """[kind, capacity, age], and where failure is by leak."""
        pipe, limit = Stretches(*(kinds[name].to_numpy() for name in Stretches._fields)), self.reliability.leak_fraction
        capacity = self.capacity * self.reliability.usage_factor
        depth = failure_depth(pipe, capacity, self.scatter.strength_bias, self.settings.length_to_depth, limit)
        return levels(pipe, depth, ages, self.k_cov), depth >= limit * pipe.wall_mm[:, None]

    def hazard(self, level: Floats, length_m: float, correlation_m: float) -> Floats:
        return passage_hazard(
            level, round(length_m / self.spacing, 6), self.spacing / correlation_m if correlation_m else np.inf
        )

    def zone_hazard(self, level: Floats, zone: int, correlation_m: float, share: float = 1.0) -> Floats:
        """[capacity, age], from the zone's own kinds: entering its weak stretches, plus each kind's part of what length adds."""
        lengths = self.kinds.length_m[self.kinds.zone == zone].to_numpy()
        whole, one = self.hazard(level, share * lengths.sum(), correlation_m), self.hazard(level, self.spacing, 0)
        if share * lengths.sum() <= self.spacing or not correlation_m:
            return np.average(whole, axis=0, weights=lengths)
        kind, edges = self.stretches[zone]
        added = np.average(whole - one, axis=0, weights=lengths)
        independent = np.average(one, axis=0, weights=lengths) * share * lengths.sum() / self.spacing
        return np.clip(entry_hazard(level, kind, share * edges / correlation_m) + added, 0, independent)

    def by_zone(self, level: Floats, correlation_m: float, share: float = 1.0) -> Floats:
        zones = self.kinds.zone.to_numpy()
        return np.array([self.zone_hazard(level[zones == zone], zone, correlation_m, share) for zone in self.stretches])

    def chance(self, hazard: Floats) -> Floats:
        """The mean over the capacity that the whole line shares, which is the last axis but one."""
        return np.minimum((probability(hazard) * self.weights[:, None]).sum(axis=-2), 1)

    def required_wall(self, zone: int, age: float, correlation_m: float) -> float:
        kinds = self.kinds[self.kinds.zone == zone]
        low, high = 1.0, float(kinds.diameter_mm.min() / 4)
        for _ in range(16):
            wall = (low + high) / 2
            level, _ = self.levels(np.array([age]), kinds.assign(wall_mm=wall))
            enough = self.chance(self.zone_hazard(level, zone, correlation_m)) <= self.settings.design.target_pf
            low, high = (low, wall) if enough else (wall, high)
        return high if high < kinds.diameter_mm.min() / 4 else np.nan
