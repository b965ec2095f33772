"""Which kilometres make up the line, and which of them the last run saw."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from engine.kilometres import kilometre
from tasks.inspection.plausibility import check_pressure
from tasks.inspection.validate.measures import sized
from tasks.runtime.pipe import over_design_pressure, pipe_at
from tasks.runtime.stage import Ref, Stage, stage


@stage("extent", figures=dict)
def extent(out: Stage, features: Ref | None, hydraulics: Ref | None) -> None:
    """Every kilometre that the last tally, the profile or the line file covers."""
    line = out.line
    ends = (
        [] if features and line.length else [edge for section in line.sections for edge in (section.start, section.end)]
    )
    if hydraulics and line.profile:
        ends = [*(ends if features else []), *out.read(hydraulics, ["distance_m"]).distance_m.agg(["min", "max"])]
    elif line.length and not features:
        start = min(ends) if ends and max(ends) > line.length else 0
        if start:
            out.warn(
                f"The sections end at km {max(ends) / 1000:g}, beyond the line's length, so the line is taken to run from km "
                f"{start / 1000:g} to {(start + line.length) / 1000:g}. Check `length` and the sections."
            )
        ends = [start, start + line.length]
    elif ends and not features:
        text = f"The line is taken to run from km {min(ends) / 1000:g} to {max(ends) / 1000:g}, as its sections do"
        if sum(section.end - section.start for section in line.sections) < 0.999 * (max(ends) - min(min(ends), 0)):
            out.warn(f"{text}. If it is longer, give its `length`.")
        else:
            out.assume(f"{text} (length).")
    rows = out.read(features, ["distance_m", "kind", "depth_mm"], run=line.inspections[-1].name) if features else None
    if rows is not None:
        ends += _tally_ends(out, rows)
    if not ends:
        raise InputError(f"{out.line_file}, length: missing. Give the line's length, like 120 km.")

    start, end = min(ends), max(*ends, min(ends) + 1e-2)
    km = np.arange(*(kilometre([start, end - 1e-3]) + np.array([0, 1])))
    table = pd.DataFrame({"km": km, "from_m": np.maximum(1000 * km, start), "to_m": np.minimum(1000 * (km + 1), end)})
    table["inspected"] = table["tallied"] = False
    if rows is not None:
        table["tallied"] = table.km.between(*kilometre(rows.distance_m.agg(["min", "max"])))
        # Only welds show where the pig began and ended: a list of anomalies is taken to cover the line.
        table["inspected"] = table.tallied | (not _has_welds(rows) and not line.soil_corrosion)
        if unseen := int((table.inspected & ~table.tallied).sum()):
            out.assume(
                f"Run {line.inspections[-1].name} lists no welds, so it is taken to cover the {unseen:,} kilometres beyond its rows."
            )
        if not table.inspected.all():
            out.warn(
                f"{(~table.inspected).sum():,} kilometres lie outside run {line.inspections[-1].name}. That they show no "
                "metal loss means only that nothing is known (see `inspected` in pf_km)."
            )
    out.write("extent", table)
    edges = [edge for section in line.sections for edge in (section.start, section.end + 0.01)]
    pipe = pipe_at(line, np.clip([start, *edges], start, end))
    check_pressure(out, pipe)
    out.facts["over_design_pressure"] = over_design_pressure(pipe)


def _has_welds(rows: pd.DataFrame) -> bool:
    return bool((rows.kind == "girth_weld").sum() >= 2)


def _tally_ends(out: Stage, rows: pd.DataFrame) -> list[float]:
    """A launcher's few metres before 0, or an odometer's overrun, make no kilometre of their own."""
    line, run = out.line, out.line.inspections[-1]
    first, last = max(rows.distance_m.min(), 0), rows.distance_m.max()
    start = first if _has_welds(rows) else 0 if run.reversed else max(run.origin or 0, 0)
    if line.length and (start < 0.02 * line.length or last > start + 1.02 * line.length):
        start = 0 if last < 1.02 * line.length else first
    end = start + line.length if line.length and last < start + 1.02 * line.length else last
    for section in line.sections:
        if (line.length or _has_welds(rows)) and not section.soil and (section.start >= end or section.end <= start):
            out.warn(
                f"The section from km {section.start / 1000:g} to {section.end / 1000:g} lies off the line. Check its units."
            )
    anomalies = rows.distance_m[sized(rows)]
    return [start, max(end, start), *([anomalies.min(), anomalies.max() + 2e-3] if len(anomalies) else [])]
