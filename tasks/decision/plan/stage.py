"""The repair plan, its digs, and the next inspection."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.model import Line
from engine.planning.fewest import NEVER
from tasks.decision.plan import locations
from tasks.decision.plan.brief import Brief
from tasks.decision.plan.calendar import calendar_of
from tasks.decision.plan.digs import located_digs
from tasks.decision.plan.drafts import due_years, to_the_horizon
from tasks.decision.plan.figures import PlanFigures
from tasks.decision.plan.findings import write_findings
from tasks.decision.plan.intervals import NextInspection, choose_interval, fixed_date, latest_interval
from tasks.decision.plan.kilometres import write_kilometres
from tasks.decision.plan.limits import report_limits
from tasks.decision.plan.needs import Needs
from tasks.decision.plan.priorities import with_priorities
from tasks.decision.plan.summary import report_uncertain_depths, summarise
from tasks.runtime.dates import after, date_due
from tasks.runtime.messages import Message
from tasks.runtime.refs import Ref, Tables
from tasks.runtime.stage import Stage, stage
from tasks.threats.items import Items
from tasks.threats.registry import items_by_threat
from tasks.threats.thresholds import Thresholds


@stage(
    "repairs", "digs", "late_repairs", "pf_km", "pf_threats", "pf_modes", "intervals", "rule_findings", "rule_gaps",
    figures=PlanFigures,
)  # fmt: skip
def plan(out: Stage, threats: Tables, features: Ref | None, extent: Ref | None) -> None:
    """Choose, over every threat, the repairs that meet the rules and the limits, their digs, and the next inspection."""
    assessed = items_by_threat(out, threats)
    if not assessed or not extent:
        return out.skip("no_threat")
    line, whole, place = out.line, out.read(extent), locations.landmarks(out, features)
    needs = Needs(out, threats, {threat: items for threat, items in assessed.items() if threat.repairable})
    lasting = [items for threat, items in assessed.items() if not threat.repairable]
    brief = _brief(out, needs, lasting, whole, place)

    write_findings(out, brief)

    choice = choose_interval(out, brief) if line.reliability.targets and line.inspections else None
    draft = choice.draft if choice else to_the_horizon(brief)
    repaired = np.isin(needs.parts.group, draft.chosen.index)
    repairs = needs.parts[repaired].assign(method=needs.method_names.take(draft.methods[repaired]))
    repairs = repairs.join(draft.chosen, on="group", how="inner")
    repairs = locations.on_the_pipe(repairs, place)
    digs = located_digs(brief, draft.compared, repairs, place)
    repairs["dig_id"] = digs.dig_id.to_numpy()[repairs.dig]
    programmes = [threats[threat.programme_table] for threat in assessed if threat.programme_table]
    repairs = pd.concat([repairs, *(_as_repairs(line, out.read(table)) for table in programmes if table)])
    out.write("repairs", repairs.sort_values(["due_year", "pf_at_due"], ascending=[True, False], kind="stable"))

    every = Items.joined([needs.items, *lasting])
    due = due_years(draft.chosen, len(every.rows))
    last_year = choice.interval if choice else line.reliability.horizon_years
    kilometres = write_kilometres(out, brief.thresholds, whole.inspected.to_numpy(), every, due, repairs, last_year)
    inspection = choice.inspection if choice else _next_inspection(out, kilometres)
    digs = with_priorities(brief, digs, draft.chosen, inspection and inspection.date, out.has_come)
    out.write("digs", digs.sort_values(["due_date", "due_year", "from_m"], kind="stable"))

    late = _late(needs, due[: len(needs.items.rows)])
    out.write("late_repairs", late)
    report_limits(out, brief.thresholds)
    summarise(out, brief, draft, inspection, repairs, digs, late)
    if len(digs) and not threats["forecast"]:
        report_uncertain_depths(out, repairs)


def _brief(out: Stage, needs: Needs, lasting: list[Items], extent: pd.DataFrame, place: pd.DataFrame) -> Brief:
    rows = needs.items.rows
    if len(off := rows.item_id[~rows.km.isin(extent.km)]):
        raise InputError(
            f"{out.line_file}: the {off.iloc[0]} lies off the line. Check its distance, and the line's length."
        )
    thresholds = Thresholds(out.line, extent.km.to_numpy())
    return Brief(
        out.line,
        needs,
        thresholds,
        needs.items.demands(thresholds, treated=True),
        Items.joined(lasting).demands(thresholds, treated=True) if lasting else None,
        calendar_of(out),
        place.distance_m[place.kind == "girth_weld"].to_numpy(),
    )


def _next_inspection(out: Stage, kilometres: pd.DataFrame) -> NextInspection | None:
    """Under thresholds, it is the last date that meets them with the plan done."""
    if not out.line.inspections:
        return None
    first_over = min(kilometres.year[kilometres.over_after_repairs], default=None)
    years, why = latest_interval(out.line, first_over, Message("limited_by_thresholds"))
    latest = after(out.line.year_zero, years)
    return NextInspection(fixed_date(out, latest) or latest, latest, why)


def _late(needs: Needs, due: np.ndarray) -> pd.DataFrame:
    rows, required = needs.items.rows, needs.required
    planned = pd.Series(due, dtype="Int64").mask(due == NEVER)
    late = rows.assign(group_id=rows.item_id, reason=required.reason, required_year=required.year, planned_year=planned)
    return late[due > np.maximum(required.year, 1)]


def _as_repairs(line: Line, programme: pd.DataFrame) -> pd.DataFrame:
    """Work that a threat's own stage has scheduled, and that takes no dig."""
    dates = {year: date_due(line.year_zero, year) for year in programme.due_year.unique()}
    return programme.drop(columns="reason_message").assign(
        anomaly_id=programme.item_id,
        group_id=programme.item_id,
        method=programme.action,
        reason=programme.reason_message.map(Message.from_json),
        due_date=programme.due_year.map(dates).astype(object),
    )
