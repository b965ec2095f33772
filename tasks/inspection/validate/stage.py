"""Put each tally through its suites, and set aside the rows that fail."""

import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.sources import Inspection
from data_contracts.suites import TALLY_ROWS, TALLY_WHOLE, Outcome, apply_suite
from data_contracts.tables import ASSESSED_KINDS
from tasks.inspection.validate.clusters import cluster_rows
from tasks.inspection.validate.measures import DEEP, row_measures, sized, whole_measures
from tasks.runtime.phrases import some_rows
from tasks.runtime.pipe import pipe_at
from tasks.runtime.stage import Ref, Stage, stage

_MAX_SHARE = 0.1
_GRACE_ROWS = 10  # so few rejects never stop a run, unless the user set the share


@stage("features", "rejected", "validation", figures=dict)
def validate(out: Stage, ingested: Ref | None, stop: bool = True) -> None:
    """Gate the ingested rows. With `stop` off, what would stop a run is listed in the facts instead."""
    if not ingested:
        return out.skip("no_inspections")
    parts: dict[str, list[pd.DataFrame]] = {"features": [], "rejected": [], "validation": []}
    stops: list[str] = []
    previous = None
    for run in out.line.inspections:
        rows = out.read(ingested, run=run.name).sort_values("distance_m", kind="stable", ignore_index=True)
        nominal = pipe_at(out.line, rows.distance_m.to_numpy())
        outcomes = apply_suite(TALLY_ROWS, row_measures(rows, nominal, out.line))
        reasons = _reasons(rows, outcomes)
        rejected = rows.assign(reason=reasons)[reasons != ""].sort_values("source_row")
        rejected["may_be_deep"] = _may_be_deep(rejected)
        kept = rows[reasons == ""]
        kept["cluster_row"] = cluster_rows(kept, nominal.diameter_mm)

        whole = whole_measures(rows, nominal, out.line, run, previous)
        overall = apply_suite(TALLY_WHOLE, whole)
        for rule, _, failed in outcomes:
            if rule.action == "warn" and (failed := kept.source_row[kept.index.isin(failed)]).size:
                out.warn(f"Run {run.name}, {some_rows(sorted(failed))}: {rule.message}. Check the tally.")
        for rule, _, failed in overall:
            text = rule.message.format(whole[rule.column].item())
            if failed and rule.action == "stop":
                stops.append(f"{_where(run)}: {text}")
            elif failed:
                out.warn(f"Run {run.name}: {text}")
        stops += _too_many(out, run, rows, rejected)
        _report(out, run, kept, rejected)
        if run is out.line.inspections[-1]:
            _report_unassessed(out, kept)

        results = pd.DataFrame(
            [(run.name, r.message.split(". ")[0], e, r.action, not f, len(f)) for r, e, f in outcomes]
            + [
                (run.name, r.message.format(whole[r.column].item()).split(". ")[0], e, r.action, not f, 0)
                for r, e, f in overall
                if whole[r.column].notna().item()
            ],
            columns=["run", "rule", "expectation", "action", "passed", "failed_rows"],
        )
        for frames, frame in zip(parts.values(), (kept, rejected, results), strict=True):
            frames.append(frame)
        previous = kept

    if stops and stop:
        raise InputError("\n".join([*stops, "`pigrun check` shows how the file was read, and the rows set aside."]))
    out.facts["stops"] = stops
    for name, frames in parts.items():
        out.write(name, pd.concat(frames, ignore_index=True))


def _where(run: Inspection) -> str:
    return f"{run.file}" + (f", sheet '{run.sheet}'" if run.sheet else "")


def _reasons(rows: pd.DataFrame, outcomes: list[Outcome]) -> pd.Series:
    """Why each row is set aside, or "". A row that could not be read keeps that as its reason."""
    reasons = pd.Series("", index=rows.index, dtype="str")
    for rule, _, failed in outcomes:
        if rule.action == "reject" and failed:
            reasons[failed] = (reasons[failed] + "; " + rule.message).str.removeprefix("; ")
    reasons = rows.problem.fillna(reasons)

    # Without an identifier, two rows alike may be two anomalies.
    same = ["feature_id", "kind", "distance_m", "depth_mm", "length_mm", "width_mm", "clock_deg", "surface"]
    named = rows[rows.feature_id.notna() & (reasons == "")]
    named = named[named.feature_id.duplicated(keep=False)]
    first = named.groupby(same, dropna=False).source_row.transform("min")
    repeats = first[first != named.source_row]
    reasons[repeats.index] = [f"a repeat of row {row}" for row in repeats]
    return reasons


def _may_be_deep(rejected: pd.DataFrame) -> pd.Series:
    misread = rejected.problem.notna() & ~rejected.problem.fillna("").str.contains("is not a number")
    shallow = rejected.depth_mm.between(0, DEEP * rejected.wall_mm, inclusive="left")
    anomaly = rejected.kind.isin([*ASSESSED_KINDS, "crack"]) | ((rejected.kind == "other") & rejected.event.isna())
    return (misread | (anomaly & ~shallow)) & ~rejected.reason.str.startswith("a repeat")


def _too_many(out: Stage, run: Inspection, rows: pd.DataFrame, rejected: pd.DataFrame) -> list[str]:
    stated = out.line.validation.max_rejected_share
    limit = _MAX_SHARE if stated is None else stated
    lost = rejected[~rejected.reason.str.startswith("a repeat")]
    anomalies = (rows.kind == "metal_loss") | sized(rows)
    share = max(len(lost) / len(rows), anomalies[lost.index].sum() / max(anomalies.sum(), 1))
    lenient = len(lost) <= _GRACE_ROWS and share < 1 and stated is None
    if len(lost) < len(rows) and (share <= limit or lenient):
        return []
    examples = "".join(f"\n  row {row.source_row}: {row.reason}" for row in lost[:5].itertuples())
    return [
        f"{_where(run)}: {len(lost):,} rows were rejected, {share:.0%} of the rows or anomalies, past the limit of "
        f"{limit:.0%}. Correct them or their units, or raise validation.max_rejected_share." + examples
    ]


def _report(out: Stage, run: Inspection, kept: pd.DataFrame, rejected: pd.DataFrame) -> None:
    deep = rejected[rejected.may_be_deep]
    members = int(kept.cluster_row.notna().sum())
    out.facts.setdefault("runs", {})[run.name] = {
        "rows_kept": len(kept),
        "rows_rejected": len(rejected),
        "kinds": {kind: int(count) for kind, count in kept.kind.value_counts().items()},
        "cluster_members": members,
        "rejected_may_be_deep": deep.source_row.tolist(),
    }
    if len(rejected):
        out.warn(f"Run {run.name}: {some_rows(rejected.source_row)} rejected. The `rejected` table gives each reason.")
    if len(deep):
        out.warn(
            f"Run {run.name}: rejected {some_rows(deep.source_row)} may be a deep defect, and no result covers it "
            f"({deep.reason.iloc[0]}). Correct the tally before relying on the plan."
        )
    if members:
        out.assume(
            f"Run {run.name}: {members:,} anomalies are members of listed clusters, which are assessed in their place."
        )
    if (repeated := kept.feature_id[sized(kept)].dropna().duplicated()).any():
        out.warn(
            f"Run {run.name}: {some_rows(kept.source_row[repeated.index[repeated]])} repeat an identifier. All are kept."
        )
    if not sized(kept).any():
        out.warn(
            f"Run {run.name}: the tally has no metal loss. If it should, check the depth column with `pigrun check`."
        )


def _report_unassessed(out: Stage, rows: pd.DataFrame) -> None:
    threats = rows.kind.isin([*ASSESSED_KINDS, "dent", "crack", "lamination"])
    if left := dict(list(rows[threats & ~sized(rows)].groupby("kind").source_row)):
        listed = "; ".join(f"{len(found):,} {kind} ({some_rows(found)})" for kind, found in left.items())
        out.warn(f"Not assessed, having no metal-loss depth: {listed}. They need an assessment of their own.")
        out.facts["not_assessed"] = {kind: len(found) for kind, found in left.items()}
    doubtful = rows.kind.isin(["seam_anomaly", "weld_anomaly"]) | rows.coincides_with.isin(
        ["dent", "crack", "lamination"]
    )
    if len(found := rows.source_row[sized(rows) & doubtful]):
        out.warn(
            f"Assessed as plain metal loss, though a weld flaw, dent or crack is named too: {some_rows(found)}. "
            "The burst models do not hold for those."
        )
