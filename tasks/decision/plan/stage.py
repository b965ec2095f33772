"""The repair plan and its digs."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.model import Line
from engine.arrays import Ints
from engine.planning.digs import METHODS, Work
from engine.planning.fewest import NEVER, repair_in_turn
from engine.planning.optimiser import Capacity
from engine.planning.programme import plan_digs
from tasks.decision.plan import locations
from tasks.decision.plan.digs import dated_repairs, located_digs, prices_of
from tasks.decision.plan.kilometres import write_kilometres
from tasks.decision.plan.summary import summarise
from tasks.runtime.dates import date_due
from tasks.runtime.stage import Ref, Stage, stage
from tasks.threats.items import CORROSION, read_items
from tasks.threats.metal_loss.members import members_and_groups
from tasks.threats.metal_loss.mended import may_recoat
from tasks.threats.metal_loss.rules import RULE_COLUMNS, Required, required_by_rules
from tasks.threats.thresholds import Thresholds

_ANOMALY_COLUMNS = [
    "source_row", "depth_mm", "length_mm", "wall_mm", "depth_sd_mm", "erf", "erf_alone", "joint", "to_upstream_weld_m",
    "clock_deg", "surface",
]  # fmt: skip


@stage
def plan(
    out: Stage,
    anomalies: Ref | None,
    groups: Ref | None,
    pf_anomaly: Ref | None,
    features: Ref | None,
    extent: Ref | None,
    low_point_items: Ref | None,
    low_point_programme: Ref | None,
    soil_items: Ref | None,
    weld_items: Ref | None,
    weld_programme: Ref | None,
) -> None:
    """Choose, over every threat, the repairs that meet the rules and thresholds, and put them into digs."""
    items = read_items(out, anomalies, groups, pf_anomaly, low_point_items, soil_items, weld_items)
    if not items or not extent:
        return out.skip("no threat was assessed")
    line, settings, rows = out.line, out.line.plan, items.rows
    whole = out.read(extent)
    if len(off := rows.item_id[~rows.km.isin(whole.km)]):
        raise InputError(
            f"{out.line_file}: the {off.iloc[0]} lies off the line. Check its distance, and the line's length."
        )
    km, inspected = whole.km.to_numpy(), whole.inspected.to_numpy()
    thresholds = Thresholds(line, km)
    demands = items.demands(thresholds, treated=True)

    # What can be repaired: each anomaly of a group, and each other item itself.
    parts = rows[rows.threat != CORROSION]
    parts = parts.assign(
        group=parts.index, anomaly_id=parts.item_id, group_id=parts.item_id, method=parts.action, rank=0
    )
    required = Required.none(len(rows))
    if anomalies and groups:
        live, grouped = out.read(anomalies), out.read(groups)
        required = required_by_rules(out, members_and_groups(live, grouped, RULE_COLUMNS), len(rows))
        live = live[~live.repaired]
        group = pd.Index(grouped.group_id).get_indexer(live.group_id)
        needed = np.minimum(repair_in_turn(demands, required.year)[0], line.reliability.horizon_years)
        rank = _methods(line, live, np.maximum(needed - 1, 0)[group])
        parts = pd.concat(
            [live.assign(threat=CORROSION, group=group, rank=rank, method=pd.array(METHODS, "str").take(rank)), parts],
            ignore_index=True,
        )
    parts = parts.reindex(columns=parts.columns.union(_ANOMALY_COLUMNS, sort=False))

    rank = np.array(parts.groupby("group")["rank"].max(), np.int64)
    work = Work(np.array(rows.from_m), np.array(rows.to_m), rank, np.array(rows.cost, float))
    capacity = Capacity(
        *(np.inf if most is None else most for most in (settings.yearly_budget, settings.digs_per_year))
    )
    objective = settings.objective or ("fewest_repairs" if line.reliability.method == "overlap" else "least_cost")
    # "Deepest first" takes an item that has no depth by its Pf.
    depth = np.where(rows.threat == CORROSION, rows.deepest, items.treated.total[:, -1])
    outcome = plan_digs(demands, work, required.year, depth, prices_of(line), capacity, objective == "least_cost")

    chosen = dated_repairs(line, outcome.programme, demands, required, thresholds, items.treated)
    place = locations.landmarks(out, features)
    repairs = locations.on_the_pipe(parts.join(chosen, on="group", how="inner"), place)
    digs = located_digs(line, outcome.programme, repairs, place)
    repairs["dig_id"] = digs.dig_id.to_numpy()[repairs.dig]
    repairs = pd.concat(
        [repairs, *(_as_repairs(line, out.read(table)) for table in (low_point_programme, weld_programme) if table)]
    )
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
    return programme.assign(**names, due_date=programme.due_year.map(dates).astype(object))


def _methods(line: Line, rows: pd.DataFrame, years: Ints) -> Ints:
    """A sleeve does not stop internal corrosion, and is not trusted over a near leak or a crack. Depths grow until the dig."""
    cut = (
        ((rows.surface == "internal") & (rows.kind != "manufacturing"))
        | (rows.depth_mm + rows.rate_mean_mm_yr * years > 0.8 * rows.wall_mm)
        | (rows.coincides_with == "crack")
    )
    return np.select([cut, may_recoat(rows, line.plan.recoat_up_to, years)], [2, 0], 1)
