"""Which kilometres make up the line, and which of them the last run saw."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from engine.kilometres import kilometre
from tasks.inspection.plausibility import check_pressure
from tasks.inspection.validate.measures import sized
from tasks.runtime.pipe import over_design_pressure, pipe_at
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage


class ExtentFigures(Figures):
    over_design_pressure: bool  # MAOP, anywhere on the line


@stage("extent", figures=ExtentFigures)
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
            start_km, end_km = start / 1000, (start + line.length) / 1000
            out.warn("sections_past_length", last=max(ends) / 1000, start=start_km, end=end_km)
        ends = [start, start + line.length]
    elif ends and not features:
        start_km, end_km = min(ends) / 1000, max(ends) / 1000
        if sum(section.end - section.start for section in line.sections) < 0.999 * (max(ends) - min(min(ends), 0)):
            out.warn("extent_from_partial_sections", start=start_km, end=end_km)
        else:
            out.assume("extent_from_sections", start=start_km, end=end_km)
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
            out.assume("run_taken_to_cover", run=line.inspections[-1].name, count=unseen)
        if not table.inspected.all():
            out.warn("not_inspected", run=line.inspections[-1].name, count=(~table.inspected).sum())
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
            out.warn("section_off_line", start=section.start / 1000, end=section.end / 1000)
    anomalies = rows.distance_m[sized(rows)]
    return [start, max(end, start), *([anomalies.min(), anomalies.max() + 2e-3] if len(anomalies) else [])]
