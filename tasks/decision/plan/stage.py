"""The repair plan and its digs."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.model import Line
from engine.planning.digs import Work
from engine.planning.fewest import NEVER, repair_in_turn
from engine.planning.optimiser import Capacity
from engine.planning.programme import plan_digs
from tasks.decision.plan import locations
from tasks.decision.plan.digs import dated_repairs, located_digs, prices_of
from tasks.decision.plan.kilometres import write_kilometres
from tasks.decision.plan.needs import Needs
from tasks.decision.plan.summary import summarise
from tasks.runtime.dates import date_due
from tasks.runtime.messages import Message
from tasks.runtime.stage import Ref, Stage, Tables, stage
from tasks.threats.registry import items_by_threat
from tasks.threats.thresholds import Thresholds


@stage("repairs", "digs", "late_repairs", "pf_km", "pf_threats", figures=dict)
def plan(out: Stage, threats: Tables, features: Ref | None, extent: Ref | None) -> None:
    """Choose, over every threat, the repairs that meet the rules and thresholds, and put them into digs."""
    assessed = items_by_threat(out, threats)
    if not assessed or not extent:
        return out.skip("no_threat")
    needs = Needs(out, threats, assessed)
    items, required = needs.items, needs.required
    line, settings, rows = out.line, out.line.plan, items.rows
    whole = out.read(extent)
    if len(off := rows.item_id[~rows.km.isin(whole.km)]):
        raise InputError(
            f"{out.line_file}: the {off.iloc[0]} lies off the line. Check its distance, and the line's length."
        )
    km, inspected = whole.km.to_numpy(), whole.inspected.to_numpy()
    thresholds = Thresholds(line, km)
    demands = items.demands(thresholds, treated=True)

    needed = np.minimum(repair_in_turn(demands, required.year)[0], line.reliability.horizon_years)
    methods = needs.methods(np.maximum(needed - 1.0, 0))
    parts = needs.parts.assign(method=methods)
    work = Work(np.array(rows.from_m), np.array(rows.to_m), needs.ranks(methods), np.array(rows.cost, float))
    capacity = Capacity(
        *(np.inf if most is None else most for most in (settings.yearly_budget, settings.digs_per_year))
    )
    objective = settings.objective or ("fewest_repairs" if line.reliability.method == "overlap" else "least_cost")
    # "Deepest first" takes an item that has no depth by its Pf.
    depth = np.where(rows.deepest.notna(), rows.deepest, items.treated.total[:, -1])
    outcome = plan_digs(demands, work, required.year, depth, prices_of(line), capacity, objective == "least_cost")

    chosen = dated_repairs(line, outcome.programme, demands, required, thresholds, items.treated)
    place = locations.landmarks(out, features)
    repairs = locations.on_the_pipe(parts.join(chosen, on="group", how="inner"), place)
    digs = located_digs(line, outcome.programme, work, repairs, place)
    repairs["dig_id"] = digs.dig_id.to_numpy()[repairs.dig]
    programmes = [threats[threat.programme_table] for threat in assessed if threat.programme_table]
    repairs = pd.concat([repairs, *(_as_repairs(line, out.read(table)) for table in programmes if table)])
    out.write("repairs", repairs.sort_values(["due_year", "pf_at_due"], ascending=[True, False], kind="stable"))
    out.write("digs", digs.sort_values(["due_date", "due_year", "from_m"], kind="stable"))

    due = chosen.due_year.reindex(range(len(rows)), fill_value=NEVER).to_numpy()
    write_kilometres(out, thresholds, inspected, items, due, repairs)
    planned = pd.Series(due, dtype="Int64").mask(due == NEVER)
    late = rows.assign(group_id=rows.item_id, reason=required.reason, required_year=required.year, planned_year=planned)
    late = late[due > np.maximum(required.year, 1)]
    out.write("late_repairs", late)
    summarise(out, objective, outcome, repairs, digs, late)


def _as_repairs(line: Line, programme: pd.DataFrame) -> pd.DataFrame:
    """Work that a threat's own stage has scheduled, and that takes no dig."""
    dates = {year: date_due(line.year_zero, year) for year in programme.due_year.unique()}
    names = {"anomaly_id": programme.item_id, "group_id": programme.item_id, "method": programme.action}
    reasons = programme.pop("reason_message").map(Message.from_json)
    return programme.assign(**names, reason=reasons, due_date=programme.due_year.map(dates).astype(object))
