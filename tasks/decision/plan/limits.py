"""What the plan's thresholds or targets rest on."""

import numpy as np

from data_contracts.line.model import Line
from data_contracts.line.pipe import Section
from engine.targets import PEOPLE_PER_HA
from tasks.runtime.pipe import pipe_at
from tasks.runtime.stage import Stage
from tasks.threats.thresholds import THRESHOLD_KEYS, Thresholds


def report_limits(out: Stage, thresholds: Thresholds) -> None:
    line, settings = out.line, out.line.reliability
    if not settings.targets:
        out.facts["targets"] = None
        return out.assume_defaults("reliability", settings, "threshold_per_km", "threshold_basis")
    assert thresholds.targets is not None
    leak, burst = thresholds.targets.leak, thresholds.targets.burst
    figures = {"leak_low": leak.min(), "leak_high": leak.max(), "burst_low": burst.min(), "burst_high": burst.max()}
    out.facts["targets"] = {name: float(value) for name, value in figures.items()}
    out.assume("targets_applied", leak=leak.min(), burst=burst.min(), depth=settings.leak_fraction)
    out.assume_defaults("reliability.targets", settings.targets, "share", "weigh_large_leaks")

    keys = THRESHOLD_KEYS.values()
    stated = [key for key in (*keys, "threshold_basis") if getattr(settings, key) and not settings.defaults(key)]
    stated += [f"sections.{key}" for key in keys if any(getattr(section, key) for section in line.sections)]
    if stated:
        out.warn("thresholds_replaced", keys=stated)
    if any(own and own.standard for own in (settings.targets, *(section.targets for section in line.sections))):
        _report_annex_o(out)


def _report_annex_o(out: Stage) -> None:
    line = out.line
    out.assume("annex_o_unverified")
    if line.product != "gas":
        out.warn("annex_o_for_gas")
    if line.population_density is None and line.defaults("location_class"):
        out.warn("annex_o_nobody_stated")
    parts: list[Line | Section] = [line, *line.sections]
    stated = [(part.population_density, part.location_class or line.location_class) for part in parts]
    if any(per_km2 is not None and kind > 1 and per_km2 / 100 < PEOPLE_PER_HA[kind] / 10 for per_km2, kind in stated):
        out.warn("annex_o_density_under_class")
    pipe = pipe_at(line, np.array([-np.inf, *(section.start for section in line.sections)]))
    if ((pipe.high_consequence_area > 0) & pipe.population_per_km2.isna() & (pipe.location_class == 1)).any():
        out.warn("annex_o_area_in_class_1")
