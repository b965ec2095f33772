"""Each kilometre's yearly targets: the strictest that holds anywhere in it."""

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from data_contracts.line.targets import Targets
from engine.arrays import Bools, Floats, Ints
from engine.targets import PEOPLE_PER_HA, SMALL_LEAK_TARGET, annex_o_target, large_leak_weight
from tasks.runtime.pipe import pipe_at

_MODES = ("leak", "burst", "rupture")


def targets_by_km(line: Line, km: Ints) -> pd.DataFrame:
    """A row for each `km`: its `leak`, `burst` and `rupture` targets, 1 where there is none, and its large leaks' `weight`."""
    own = line.reliability.targets
    assert own
    points = _telling_points(line, km)
    pipe = pipe_at(line, points)
    annex_o = annex_o_target(pipe.diameter_mm, pipe.maop_mpa, _people_per_ha(line, points, pipe))
    values = pd.DataFrame({mode: _stated(own, mode, annex_o) for mode in _MODES}).fillna(1.0)
    share, weighs = np.full(points.size, own.share), np.full(points.size, own.weigh_large_leaks)
    for section in line.sections:
        if not (local := section.targets):
            continue
        inside = _within(points, section.start, section.end)
        for mode in _MODES:
            stated = _stated(local, mode, annex_o)
            values[mode] = values[mode].mask(inside & np.isfinite(stated), stated)
        if not local.defaults("share"):
            share[inside] = local.share
        if not local.defaults("weigh_large_leaks"):
            weighs[inside] = local.weigh_large_leaks

    kilometre = (points // 1000).astype(int)
    strictest = values.mask(values < 1, values.mul(share, axis=0)).groupby(kilometre).min()
    weight = pd.Series(np.where(weighs, large_leak_weight(pipe.diameter_mm), 1.0))
    return strictest.assign(weight=weight.groupby(kilometre).max()).loc[km]


def _telling_points(line: Line, km: Ints) -> Floats:
    """The middle of each piece into which the sections cut these kilometres."""
    edges = [edge for section in line.sections for edge in (section.start, section.end)]
    cuts = np.unique(np.r_[1000.0 * km, 1000.0 * (km + 1), edges].round(6))
    return (cuts[1:] + cuts[:-1]) / 2


def _within(points: Floats, start: float, end: float) -> Bools:
    return (points > start) & (points < end)


def _stated(targets: Targets, mode: str, annex_o: Floats) -> Floats:
    """NaN where that block says nothing of that mode."""
    own = np.full(annex_o.size, getattr(targets, f"{mode}_per_km_year") or np.nan)
    if not targets.standard or mode == "rupture":
        return own
    return np.fmin(own, annex_o if mode == "burst" else SMALL_LEAK_TARGET)


def _people_per_ha(line: Line, points: Floats, pipe: pd.DataFrame) -> Floats:
    """A density wins over a class that is stated beside it. No other excuses a section that states its class."""
    by_class = pipe.location_class.map(PEOPLE_PER_HA).to_numpy()
    density = pipe.population_per_km2.to_numpy() / 100
    raised = np.zeros(points.size, bool)
    for section in line.sections:
        if section.location_class and section.population_density is None:
            raised |= _within(points, section.start, section.end)
    return np.where(np.isnan(density) | raised, np.fmax(by_class, density), density)
