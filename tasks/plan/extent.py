"""Which kilometres make up the line, and which of them the last run saw."""

import numpy as np

from engine.arrays import Bools, Ints
from engine.kilometres import kilometre
from tasks.stage import Ref, Stage
from tasks.validate.measures import sized


def line_kilometres(out: Stage, features: Ref | None, hydraulics: Ref | None, needed: Ints) -> tuple[Ints, Bools]:
    """Every kilometre that a tally, a profile, the line file or a threat covers, and whether a pig saw it."""
    line = out.line
    ends = [edge for section in line.sections for edge in (section.start, section.end - 1e-3)] if not features else []
    if hydraulics and line.profile:
        distance = out.read(hydraulics, ["distance_m"]).distance_m
        ends += [distance.min(), distance.max() - 1e-3]
    elif line.length and not features:
        ends += [min(ends, default=0), min(ends, default=0) + line.length - 1e-3]
    piggable, seen = _inspected(out, features) if features else (needed[:0], np.zeros(0, bool))
    known = np.r_[kilometre(ends), needed, piggable]
    km = np.arange(known.min(), known.max() + 1) if known.size else np.zeros(1, np.int64)
    inspected = np.isin(km, piggable[seen])
    if features and not inspected.all():
        out.warn(
            f"{np.sum(~inspected):,} kilometres lie outside run {line.inspections[-1].name}. That they show no metal loss "
            "means only that nothing is known (see `inspected` in pf_km)."
        )
    return km, inspected


def _inspected(out: Stage, features: Ref) -> tuple[Ints, Bools]:
    """A launcher's few metres before 0, or an odometer's overrun, make no kilometre of their own."""
    line, run = out.line, out.line.inspections[-1]
    rows = out.read(features, ["distance_m", "kind", "depth_mm"], run=run.name)
    first, last = max(rows.distance_m.min(), 0), rows.distance_m.max()
    # Only welds show where the pig began and ended: a list of anomalies may start anywhere.
    has_welds = (rows.kind == "girth_weld").sum() >= 2
    start = first if has_welds else 0 if run.reversed else max(run.origin or 0, 0)
    if line.length and (start < 0.02 * line.length or last > start + 1.02 * line.length):
        start = 0 if last < 1.02 * line.length else first
    end = start + line.length if line.length and last < start + 1.02 * line.length else last

    sections = [(section.start, section.end) for section in line.sections]
    for low, high in sections:
        if (line.length or has_welds) and (low >= end or high <= start):
            out.warn(f"The section from km {low / 1000:g} to {high / 1000:g} lies off the line. Check its units.")
    if not line.length:
        start, end = min([start, *(low for low, _ in sections)]), max([end, *(high for _, high in sections)])
    known = kilometre([start, max(end - 1e-3, start), *rows.distance_m[sized(rows)].agg(["min", "max"]).dropna()])
    km = np.arange(known.min(), known.max() + 1)

    seen = (km >= kilometre(rows.distance_m.min())) & (km <= kilometre(last))
    return km, seen | (not has_welds)
