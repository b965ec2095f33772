"""Put each tally through its suites, and set aside the rows that fail."""

import functools
from typing import NamedTuple

import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.sources import Inspection
from data_contracts.suites import TALLY_ROWS, TALLY_WHOLE, Outcome, apply_to_each
from data_contracts.tables import ASSESSED_KINDS
from engine.threads import in_threads
from tasks.inspection.ingest.traits import has_trait
from tasks.inspection.validate.clusters import cluster_rows
from tasks.inspection.validate.figures import ValidateFigures
from tasks.inspection.validate.measures import far_from_the_rest, row_measures, sized, whole_measures
from tasks.inspection.validate.reasons import rejected_rows, rule_message
from tasks.runtime.locale import ENGLISH
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.pipe import pipe_at
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage, stage

_MAX_SHARE = 0.1
_GRACE_ROWS = 10  # so few rejects never stop a run, unless the user set the share


class _Tally(NamedTuple):
    rows: pd.DataFrame  # in order of distance
    nominal: pd.DataFrame  # the line file's pipe at each
    outcomes: list[Outcome]
    kept: pd.DataFrame
    rejected: pd.DataFrame


@stage("features", "rejected", "validation", figures=ValidateFigures)
def validate(out: Stage, ingested: Ref | None, stop: bool = True) -> None:
    """Gate the ingested rows. With `stop` off, what would stop a run is listed in the facts instead."""
    if not ingested:
        return out.skip("no_inspections")
    runs = out.line.inspections
    tallies = _gated(out, ingested)
    out.write("features", pd.concat([tally.kept for tally in tallies], ignore_index=True))
    out.write("rejected", pd.concat([tally.rejected for tally in tallies], ignore_index=True))

    def measured(run: Inspection, tally: _Tally, previous: _Tally | None) -> pd.DataFrame:
        return whole_measures(tally.rows, tally.nominal, out.line, run, previous.kept if previous else None)

    wholes = in_threads(measured, runs, tallies, [None, *tallies[:-1]])
    stops: list[str] = []
    results = []
    for run, tally, whole, overall in zip(runs, tallies, wholes, apply_to_each(TALLY_WHOLE, wholes), strict=True):
        rows, _, outcomes, kept, rejected = tally
        for rule, _, failed in outcomes:
            if rule.action == "warn" and (failed := kept.source_row[kept.index.isin(failed)]).size:
                source = Message("tally_rows", run=run.name, rows=some_rows(sorted(failed)))
                out.tell("warning", rule_message(rule).about(source))
        for rule, _, failed in overall:
            message = rule_message(rule, whole[rule.column].item())
            if failed and rule.action == "stop":
                stops.append(f"{_where(run)}: {message}")
            elif failed:
                out.tell("warning", message.about(Message("run", run=run.name)))
        stops += _too_many(out, run, rows, rejected)
        _report(out, run, kept, rejected)
        if run is out.line.inspections[-1]:
            _report_unassessed(out, kept)
        results.append(_results(outcomes, overall, whole).assign(run=run.name))

    if stops and stop:
        raise InputError("\n".join([*stops, "`pigrun check` shows how the file was read, and the rows set aside."]))
    out.facts["stops"] = stops
    out.write("validation", pd.concat(results, ignore_index=True))


def _gated(out: Stage, ingested: Ref) -> list[_Tally]:
    """Each run's rows, put through the rules on single rows."""

    def read(run: Inspection) -> tuple[pd.DataFrame, pd.DataFrame]:
        rows = out.read(ingested, run=run.name)
        if not rows.distance_m.is_monotonic_increasing:
            rows = rows.sort_values("distance_m", kind="stable", ignore_index=True)
        return rows, pipe_at(out.line, rows.distance_m.to_numpy())

    def gated(rows: pd.DataFrame, nominal: pd.DataFrame, outcomes: list[Outcome]) -> _Tally:
        rejected = rejected_rows(rows, outcomes)
        kept = rows[~rows.index.isin(rejected.index)]
        kept["cluster_row"] = cluster_rows(kept, nominal.diameter_mm)
        return _Tally(rows, nominal, outcomes, kept, rejected)

    rows, nominal = zip(*in_threads(read, out.line.inspections), strict=True)
    outcomes = apply_to_each(TALLY_ROWS, in_threads(functools.partial(row_measures, line=out.line), rows, nominal))
    return in_threads(gated, rows, nominal, outcomes)


def _where(run: Inspection) -> str:
    return f"{run.file}" + (f", sheet '{run.sheet}'" if run.sheet else "")


def _results(by_row: list[Outcome], overall: list[Outcome], whole: pd.DataFrame) -> pd.DataFrame:
    """Each rule's outcome. A rule on the whole tally is left out where it had nothing to measure."""

    def result(outcome: Outcome, value: float | None, failed_rows: int) -> tuple[str, str, str, bool, int]:
        finding = rule_message(outcome.rule, value).finding(ENGLISH)
        return finding.removesuffix("."), outcome.expectation, outcome.rule.action, not outcome.failed, failed_rows

    results = [result(outcome, None, len(outcome.failed)) for outcome in by_row]
    for outcome in overall:
        value = whole[outcome.rule.column].item()
        if pd.notna(value):
            results.append(result(outcome, value, 0))
    return pd.DataFrame(results, columns=["rule", "expectation", "action", "passed", "failed_rows"])


def _too_many(out: Stage, run: Inspection, rows: pd.DataFrame, rejected: pd.DataFrame) -> list[str]:
    stated = out.line.validation.max_rejected_share
    limit = _MAX_SHARE if stated is None else stated
    lost = rejected[~rejected.is_repeat]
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
        out.warn("rows_rejected", run=run.name, rows=some_rows(rejected.source_row))
    if len(deep):
        out.warn("rejected_may_be_deep", run=run.name, rows=some_rows(deep.source_row), reason=deep.reason.iloc[0])
    if members:
        out.assume("cluster_members", run=run.name, count=members)
    if (repeated := kept.feature_id[sized(kept)].dropna().duplicated()).any():
        rows = kept.source_row[repeated.index[repeated]]
        out.warn("repeated_identifier", run=run.name, rows=some_rows(rows), count=len(rows))
    if len(far := far_from_the_rest(kept)):
        out.warn("far_from_the_rest", run=run.name, rows=some_rows(far.source_row), distance=far.distance_m.iloc[0])
    if not sized(kept).any():
        out.warn("no_metal_loss", run=run.name)


def _report_unassessed(out: Stage, rows: pd.DataFrame) -> None:
    """Dents, cracks and whatever lies on a seam have messages of their own."""
    unsized = rows[rows.kind.isin([*ASSESSED_KINDS, "dent", "crack", "lamination"]) & ~sized(rows)]
    if len(unsized):
        out.facts["not_assessed"] = {kind: len(found) for kind, found in unsized.groupby("kind")}
    on_a_seam = (unsized.kind == "seam_anomaly") | (
        (unsized.kind == "manufacturing") & has_trait(unsized.traits, "seam")
    )
    if left := dict(list(unsized[~unsized.kind.isin(["dent", "crack"]) & ~on_a_seam].groupby("kind").source_row)):
        listed = [
            Message("kind_count", count=len(found), kind=kind, rows=some_rows(found)) for kind, found in left.items()
        ]
        out.warn("features_without_depth", kinds=listed)
    doubtful = (rows.kind == "weld_anomaly") | (rows.coincides_with == "lamination")
    if len(found := rows.source_row[sized(rows) & doubtful]):
        out.warn("not_plain_metal_loss", rows=some_rows(found))
