"""The repair plan and its digs."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.model import Line
from engine.planning.digs import Work, priced
from engine.planning.fewest import NEVER, Demands, leaving_room, repair_in_turn
from engine.planning.optimiser import Capacity
from engine.planning.programme import Outcome, plan_digs
from tasks.decision.plan import locations
from tasks.decision.plan.digs import dated_repairs, located_digs, prices_of
from tasks.decision.plan.figures import PlanFigures
from tasks.decision.plan.kilometres import write_kilometres
from tasks.decision.plan.needs import Needs
from tasks.decision.plan.summary import report_uncertain_depths, summarise
from tasks.runtime.dates import date_due
from tasks.runtime.messages import Message
from tasks.runtime.stage import Ref, Stage, Tables, stage
from tasks.threats.items import Items
from tasks.threats.registry import items_by_threat
from tasks.threats.thresholds import Thresholds


class _Settled(NamedTuple):
    outcome: Outcome
    chosen: pd.DataFrame  # a row for each item that is repaired
    methods: pd.Series  # for each part


@stage("repairs", "digs", "late_repairs", "pf_km", "pf_threats", figures=PlanFigures)
def plan(out: Stage, threats: Tables, features: Ref | None, extent: Ref | None) -> None:
    """Choose, over every threat, the repairs that meet the rules and thresholds, and put them into digs."""
    assessed = items_by_threat(out, threats)
    if not assessed or not extent:
        return out.skip("no_threat")
    repairable = {threat: items for threat, items in assessed.items() if threat.repairable}
    lasting = [items for threat, items in assessed.items() if not threat.repairable]
    line, needs, whole = out.line, Needs(out, threats, repairable), out.read(extent)
    rows, required = needs.items.rows, needs.required
    if len(off := rows.item_id[~rows.km.isin(whole.km)]):
        raise InputError(
            f"{out.line_file}: the {off.iloc[0]} lies off the line. Check its distance, and the line's length."
        )
    thresholds = Thresholds(line, whole.km.to_numpy())
    objective = line.plan.objective or ("fewest_repairs" if line.reliability.method == "overlap" else "least_cost")
    demands = own_demands = needs.items.demands(thresholds, treated=True)
    if lasting:
        demands = leaving_room(demands, Items.joined(lasting).demands(thresholds, treated=True))
    outcome, chosen, methods = _settle(line, needs, thresholds, demands, objective == "least_cost")

    place = locations.landmarks(out, features)
    repairs = locations.on_the_pipe(needs.parts.assign(method=methods).join(chosen, on="group", how="inner"), place)
    digs = located_digs(line, outcome.programme, rows.cost.isna().to_numpy(), repairs, place)
    repairs["dig_id"] = digs.dig_id.to_numpy()[repairs.dig]
    programmes = [threats[threat.programme_table] for threat in assessed if threat.programme_table]
    repairs = pd.concat([repairs, *(_as_repairs(line, out.read(table)) for table in programmes if table)])
    out.write("repairs", repairs.sort_values(["due_year", "pf_at_due"], ascending=[True, False], kind="stable"))
    out.write("digs", digs.sort_values(["due_date", "due_year", "from_m"], kind="stable"))

    due = chosen.due_year.reindex(range(len(rows)), fill_value=NEVER).to_numpy()
    every = Items.joined([needs.items, *lasting])
    never = np.full(len(every.rows) - len(rows), NEVER)
    write_kilometres(out, thresholds, whole.inspected.to_numpy(), every, np.r_[due, never], repairs)
    out.facts["kilometres_left_over"] = int(own_demands.passed(due).any(axis=1).sum())
    planned = pd.Series(due, dtype="Int64").mask(due == NEVER)
    late = rows.assign(group_id=rows.item_id, reason=required.reason, required_year=required.year, planned_year=planned)
    late = late[due > np.maximum(required.year, 1)]
    out.write("late_repairs", late)
    summarise(out, objective, outcome, repairs, digs, late)
    if len(digs) and not threats["forecast"]:
        report_uncertain_depths(out, repairs)


def _settle(line: Line, needs: Needs, thresholds: Thresholds, demands: Demands, optimise: bool) -> _Settled:
    """Dates depend on costs, costs on methods, and methods on dates.

    So each method starts as the one for the year that needs the repair, and is raised where its dig comes later.
    A dearer method may break a budget: the plan is then made again, until no method rises.
    """
    items, settings, prices = needs.items, line.plan, prices_of(line)
    rows = items.rows
    capacity = Capacity(
        *(np.inf if most is None else most for most in (settings.yearly_budget, settings.digs_per_year))
    )
    # "Deepest first" takes an item that has no depth by its Pf.
    depth = np.where(rows.deepest.notna(), rows.deepest, items.treated.total[:, -1])
    years = _first_guess(line, demands, needs)
    methods = needs.methods(years)
    while True:
        work = Work(np.array(rows.from_m), np.array(rows.to_m), needs.ranks(methods), np.array(rows.cost, float))
        outcome = plan_digs(demands, work, needs.required.year, depth, prices, capacity, optimise)
        chosen = dated_repairs(line, outcome.programme, demands, needs.required, thresholds, items.treated)

        dug_after = chosen.groupby("dig").years.transform("min")
        if (dug_after <= years[chosen.index]).all():
            return _Settled(outcome, chosen, methods)
        years[chosen.index] = np.maximum(years[chosen.index], dug_after)
        methods = needs.methods(years)
        raised = work._replace(method=needs.ranks(methods))
        if settings.yearly_budget is None or np.array_equal(raised.method, work.method):
            digs = priced(raised, demands.km, outcome.programme.digs.of_item, prices)
            return _Settled(outcome._replace(programme=outcome.programme._replace(digs=digs)), chosen, methods)


def _first_guess(line: Line, demands: Demands, needs: Needs) -> np.ndarray:
    """Years from year 0 to each repair, in the plan of fewest repairs."""
    needed, _ = repair_in_turn(demands, needs.required.year)
    return np.maximum(np.minimum(needed, line.reliability.horizon_years) - 1.0, 0)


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
