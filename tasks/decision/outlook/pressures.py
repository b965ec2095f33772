"""The highest pressure at which each kilometre meets its thresholds with no repair."""

import functools
from typing import NamedTuple

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from engine.arrays import Bools, Floats, Ints
from engine.pf.inputs import Pf
from engine.planning.fewest import NEVER, Demands
from engine.planning.outlook import highest_pressure
from tasks.runtime.pipe import pipe_at
from tasks.threats.metal_loss.model import Forecasts, group_pf
from tasks.threats.thresholds import Thresholds

_NEGLIGIBLE = 1e-6  # of a limit: such a group keeps its Pf at MAOP at any lower pressure


class Pressures(NamedTuple):
    """For each kilometre."""

    over: Bools  # at MAOP
    pressure_mpa: Floats  # its lowest MAOP if it is not over; NaN if no pressure will do


class AtMaop:
    """Each group of anomalies at its own MAOP, whatever the pressure at which the line is run."""

    def __init__(
        self, line: Line, km: Ints, groups: pd.DataFrame, inputs: pd.DataFrame, planned: Pf, forecasts: Forecasts | None
    ) -> None:
        self._group_pf = functools.partial(group_pf, line, forecasts=forecasts)
        self._group_km, self._ruptures = groups.km.to_numpy(), groups.rupture_share.to_numpy()
        self._inputs = inputs.assign(pressure_mpa=groups.maop_mpa.to_numpy()[inputs.group])
        self.planned_under_maop = bool((inputs.pressure_mpa < self._inputs.pressure_mpa - 1e-6).any())
        same = self._inputs.pressure_mpa.equals(inputs.pressure_mpa)
        self._pf = planned if same else self._group_pf(self._inputs, np.arange(planned.leak.shape[1]))

        points = np.r_[1000.0 * km + 500, [edge for s in line.sections for edge in (s.start, s.end - 0.01)]]
        of_pipe = pipe_at(line, points).maop_mpa.groupby(points // 1000).min().reindex(km)
        of_groups = groups.groupby("km").maop_mpa
        self.lowest_maop = np.fmin(of_pipe, of_groups.min().reindex(km)).to_numpy()
        self.highest_maop = np.fmax(self.lowest_maop, of_groups.max().reindex(km).to_numpy())

    def highest_pressures(self, thresholds: Thresholds, last_year: int) -> Pressures:
        """The pressure is a cap: an anomaly whose MAOP is lower stays at that."""
        years = np.arange(last_year + 1)
        pf = Pf(self._pf.leak[:, : years.size], self._pf.burst[:, : years.size])
        demands = thresholds.demands(pf, self._group_km, self._ruptures)
        over = np.any(demands.passed(), axis=1)
        if not over.any():
            return Pressures(over, self.lowest_maop)
        weighs = (demands.hazards > _NEGLIGIBLE * demands.limits[:, demands.km]).any(axis=(0, 2))
        room = demands.limits - demands.totals(np.where(weighs, 0, NEVER))

        def meets(rows: pd.DataFrame, cap: Floats) -> Bools:
            capped = rows.assign(pressure_mpa=np.minimum(cap[demands.km[rows.group]], rows.pressure_mpa))
            own = rows.group.unique()
            hazards = thresholds.hazards(self._group_pf(capped, years), self._group_km[own], self._ruptures[own])
            return ~np.any(Demands(hazards, demands.km[own], room).passed(), axis=1)

        rows = self._inputs[(weighs & over[demands.km])[self._inputs.group]]
        hopeless = over & ~meets(rows, np.zeros(over.size))
        rows = self._may_govern(rows[~hopeless[demands.km[rows.group]]], demands)
        pressure = np.where(hopeless, np.nan, self.lowest_maop)
        if len(rows):
            found = highest_pressure(lambda cap: meets(rows, cap), self.highest_maop)
            pressure = np.where(over & ~hopeless, found, pressure)
        return Pressures(over, pressure)

    def _may_govern(self, rows: pd.DataFrame, demands: Demands) -> pd.DataFrame:
        """A group's Pf is the highest of its rows', and in a colony most are negligible. Each group keeps its first."""
        alone = rows.assign(group=np.arange(len(rows)))
        pf = self._group_pf(alone, np.array([demands.limits.shape[2] - 1])).total[:, 0]
        least = _NEGLIGIBLE * demands.limits.min(axis=(0, 2))[demands.km[rows.group]]
        return rows[(pf > least) | ~rows.group.duplicated()]
