"""Tie each run to the next, match their anomalies, and say what changed."""

import functools
import itertools

import numpy as np
import pandas as pd

from data_contracts.line.sources import Inspection
from engine.runs.alignment import BY_ODOMETER, Survey
from engine.runs.links import Comparison, compare, deepest_links
from engine.runs.pits import Pits
from engine.threads import in_threads
from tasks.inspection.ledger.entries import Entry
from tasks.inspection.ledger.listed import COLUMNS, lies_under, listed_repairs
from tasks.inspection.validate.measures import DEEP
from tasks.runtime.lookup import first_that_holds
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.pipe import pipe_at
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage

_FEATURE_COLUMNS = [*COLUMNS, "joint", "to_upstream_weld_m"]
_ANOMALY_COLUMNS = [
    "anomaly_id", "source_row", "distance_m", "clock_deg", "length_mm", "width_mm", "depth_mm", "wall_mm", "surface",
    "repaired",
]  # fmt: skip
_POSSIBLE = 0.25  # an unmatched anomaly with this much chance of a partner is neither new nor vanished


class RunPair(Figures):
    """Two consecutive runs."""

    run_a: str
    run_b: str
    aligned_by: str
    ties: int
    reversed: bool
    clock_offset_deg: float
    clock_sign: float
    replaced_m: list[tuple[float, float]]  # from and to
    anomalies_a: int
    matched_a: int
    changes: dict[str, int]  # anomalies, by status


class AlignFigures(Figures):
    pairs: list[RunPair]


@stage("alignment", "matches", "changes", "replaced_pipe", figures=AlignFigures)
def align(out: Stage, features: Ref | None, observations: Ref | None) -> None:
    """Compare each pair of consecutive runs."""
    runs = out.line.inspections
    if not features or not observations or len(runs) < 2:
        return out.skip("needs_two_runs")
    rows = [out.read(features, _FEATURE_COLUMNS, run=run.name) for run in runs]
    seen = [out.read(observations, _ANOMALY_COLUMNS, run=run.name) for run in runs]
    surveys = in_threads(functools.partial(_survey, out), rows, seen)
    parts: dict[str, list[pd.DataFrame]] = {"alignment": [], "matches": [], "changes": [], "replaced_pipe": []}
    for a, b in itertools.pairwise(range(len(runs))):
        found = compare(surveys[a], surveys[b])
        ties = pd.DataFrame({"distance_a_m": found.alignment.earlier_m, "distance_b_m": found.alignment.later_m})
        ties["reversed"] = found.alignment.reversed
        replaced = pd.DataFrame(found.alignment.replaced_m, columns=["from_m", "to_m"])
        changes = _changes(found, seen[a], seen[b], listed_repairs(rows[b], runs[b], out.vocabulary), runs[a], runs[b])
        for frames, frame in zip(
            parts.values(), (ties, _matches(found, seen[a], seen[b]), changes, replaced), strict=True
        ):
            frames.append(frame.assign(run_a=runs[a].name, run_b=runs[b].name))
        _report(out, runs[a], runs[b], found, changes)
    for name, frames in parts.items():
        out.write(name, pd.concat(frames, ignore_index=True))


def _survey(out: Stage, features: pd.DataFrame, anomalies: pd.DataFrame) -> Survey:
    welds = features[features.kind == "girth_weld"]
    if len(welds) < 2:  # each anomaly may still say where its joint starts
        starts = features.assign(distance_m=features.distance_m - features.to_upstream_weld_m).dropna(
            subset="distance_m"
        )
        welds = starts.sort_values("distance_m", kind="stable")
    welds = welds[~(welds.distance_m.diff() < 0.2)]
    diameter = pipe_at(out.line, anomalies.distance_m.to_numpy()).diameter_mm
    columns = (
        anomalies.distance_m,
        anomalies.clock_deg,
        anomalies.length_mm / 1000,
        np.degrees(2 * anomalies.width_mm.where(anomalies.width_mm > 0) / diameter).clip(upper=360),
        anomalies.depth_mm / anomalies.wall_mm,
        np.select([anomalies.surface == "internal", anomalies.surface == "external"], [1, 0], np.nan),
    )
    numbers = pd.to_numeric(welds.joint, errors="coerce")
    return Survey(np.array(welds.distance_m), np.array(numbers, float), Pits(*(np.array(c, float) for c in columns)))


def _matches(found: Comparison, earlier: pd.DataFrame, later: pd.DataFrame) -> pd.DataFrame:
    i, j = found.matches.earlier, found.matches.later
    depths = [(rows.depth_mm / rows.wall_mm).to_numpy() for rows in (earlier, later)]
    merge, split = np.bincount(j)[j] > 1, np.bincount(i)[i] > 1
    return pd.DataFrame(
        {
            "source_row_a": earlier.source_row.to_numpy()[i],
            "source_row_b": later.source_row.to_numpy()[j],
            "confidence": found.matches.confidence,
            "relation": first_that_holds({"merge": merge, "split": split}, "same"),
            "measures_growth": np.isin(np.arange(i.size), deepest_links(i, j, *depths)),
            "distance_m": later.distance_m.to_numpy()[j],
            "depth_a_mm": earlier.depth_mm.to_numpy()[i],
            "depth_b_mm": later.depth_mm.to_numpy()[j],
        }
    )


def _changes(
    found: Comparison, earlier: pd.DataFrame, later: pd.DataFrame, repairs: list[Entry], a: Inspection, b: Inspection
) -> pd.DataFrame:
    """Every anomaly of the later run, and those of the earlier one that it does not have."""
    matched = later.index.isin(found.matches.later)
    was_repaired = np.zeros(len(later), bool)
    was_repaired[found.matches.later] = earlier.repaired.to_numpy()[found.matches.earlier]
    cases = {
        "repaired": later.repaired & ~was_repaired,
        "matched": matched,
        "ambiguous": found.later_chance >= _POSSIBLE,
        "new": found.later_covered,
    }
    status = first_that_holds(cases, "not_covered")
    now = later.assign(status=status, run=b.name, nearby_depth_mm=found.nearby_depth * later.wall_mm)

    at = found.earlier_at_m
    mended = found.alignment.in_replaced_pipe(at) | lies_under(repairs, at)
    cases = {"not_covered": ~found.earlier_covered, "repaired": mended, "ambiguous": found.earlier_chance >= _POSSIBLE}
    status = first_that_holds(cases, "vanished")
    gone = earlier.assign(status=status, run=a.name, distance_m=at, nearby_depth_mm=np.nan)
    gone = gone[~gone.index.isin(found.matches.earlier)]
    return pd.concat([now, gone], ignore_index=True).sort_values("distance_m", kind="stable")


def _report(out: Stage, a: Inspection, b: Inspection, found: Comparison, changes: pd.DataFrame) -> None:
    tie = found.alignment
    counts = {status: int(count) for status, count in changes.status.value_counts().items()}
    sizes = int(found.earlier_covered.sum()), int(found.later_covered.sum())
    matched = int(np.count_nonzero(np.bincount(found.matches.earlier)))
    out.facts.setdefault("pairs", []).append(
        {
            "run_a": a.name,
            "run_b": b.name,
            "aligned_by": tie.method,
            "ties": tie.later_m.size,
            "reversed": tie.reversed,
            "clock_offset_deg": tie.clock_offset_deg,
            "clock_sign": tie.clock_sign,
            "replaced_m": tie.replaced_m.round(2).tolist(),
            "anomalies_a": found.earlier_covered.size,
            "matched_a": matched,
            "changes": counts,
        }
    )
    if tie.reversed:
        out.warn("runs_opposite", a=a.name, b=b.name)
    if tie.method.endswith(BY_ODOMETER):
        out.warn("runs_not_aligned", a=a.name, b=b.name)
    if matched < 0.2 * min(sizes) or not min(sizes):
        out.warn("few_matches", a=a.name, b=b.name, count=matched, total=min(sizes))
    if len(tie.replaced_m):
        where = [Message("replaced_span", start=low, end=high) for low, high in tie.replaced_m[:5]]
        out.assume("replaced_pipe", a=a.name, b=b.name, count=len(tie.replaced_m), where=where)
    lost = changes[(changes.status == "vanished") & (changes.depth_mm >= DEEP * changes.wall_mm) & ~changes.repaired]
    if len(lost) and b is out.line.inspections[-1]:
        out.warn("deep_anomalies_vanished", a=a.name, b=b.name, depth=DEEP, rows=some_rows(lost.source_row))
