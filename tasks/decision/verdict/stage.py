"""The verdict: the gravest answer among the conditions that are not met."""

import pandas as pd

from tasks.decision.urgency import is_urgent
from tasks.decision.verdict.answers import ANSWERS, Verdict
from tasks.decision.verdict.conditions import Evidence, Urgent, conditions
from tasks.runtime.dates import years_between
from tasks.runtime.refs import Ref
from tasks.runtime.sealed import Run
from tasks.runtime.stage import Stage, stage

_WORK = ["dig_id", "due_year", "due_date"]


@stage("conditions", figures=Verdict)
def verdict(out: Stage, evidence: Evidence, extent: Ref | None, repairs: Ref | None, digs: Ref | None) -> None:
    """Say whether the line may run at its MAOP on the day `as_of`."""
    assert extent
    urgent = _urgent(out, repairs, digs)
    unseen_km = len(out.read(extent, ["km"], inspected=False))
    tested = list(conditions(out, evidence, urgent, unseen_km))
    failed = sorted((each for each in tested if not each.met), key=lambda each: ANSWERS.index(each.otherwise))
    answer = failed[0].otherwise if failed else "yes"
    # That later repairs are planned is a reason only beside a Yes.
    reasons = [each.reason for each in failed if each.otherwise != "yes_with_plan" or answer.startswith("yes")]

    rows = [(each.name, each.met, each.otherwise, None if each.met else each.reason) for each in tested]
    out.write("conditions", pd.DataFrame(rows, columns=["condition", "met", "otherwise", "reason"]))
    inspect_by = evidence.plan.next_inspection if evidence.plan else None
    out.facts.update(
        answer=answer,
        reasons=[str(reason) for reason in reasons],
        as_of=out.as_of.isoformat(),
        next_inspection=inspect_by.isoformat() if inspect_by else None,
        urgent_digs=len(urgent.digs),
        reason_messages=[reason.entry() for reason in reasons],
        forecast_check=evidence.growth.forecast.check if evidence.growth else None,
    )
    if stale := sum(years_between(day, out.as_of) > 1 for day in urgent.digs.due_date):
        out.warn("methods_for_past_dates", count=stale)


def _urgent(out: Stage, repairs: Ref | None, digs: Ref | None) -> Urgent:
    if not repairs or not digs:
        return Urgent(pd.DataFrame(columns=_WORK), 0)
    planned, work = out.read(digs, _WORK), out.read(repairs, _WORK)
    other_work = is_urgent(work[work.dig_id.isna()], out.has_come)
    return Urgent(planned[is_urgent(planned, out.has_come)], int(other_work.sum()))


def verdict_of(run: Run) -> Verdict:
    return Verdict.model_validate(run.manifest["verdict"])
