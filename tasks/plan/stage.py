"""The repair plan and its digs."""

import datetime

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.model import Line
from engine.arrays import Floats, Ints
from engine.pf.inputs import Pf
from engine.planning.digs import METHODS, Prices, Work
from engine.planning.fewest import NEVER, Demands, repair_in_turn
from engine.planning.optimiser import Capacity
from engine.planning.programme import Outcome, Programme, plan_digs
from tasks.assess.mended import may_recoat
from tasks.plan import locations
from tasks.plan.kilometres import write_kilometres
from tasks.plan.rules import RULE_COLUMNS, Required, required_by_rules
from tasks.plan.thresholds import Thresholds
from tasks.reliability.stage import members_and_groups
from tasks.stage import Ref, Stage, stage
from tasks.threats import CORROSION, read_items

_MARGIN_M = 0.5
_ANOMALY_COLUMNS = [
    "source_row", "depth_mm", "length_mm", "wall_mm", "depth_sd_mm", "erf", "erf_alone", "joint", "to_upstream_weld_m",
    "clock_deg", "surface",
]  # fmt: skip


def after(date: datetime.date, years: float) -> datetime.date:
    whole = int(years + 1e-9)
    return (
        pd.Timestamp(date) + pd.DateOffset(years=whole) + pd.Timedelta(days=int((years - whole) * 365.25 + 1e-6))
    ).date()


def prices_of(line: Line) -> Prices:
    plan, costs = line.plan, line.plan.costs
    return Prices(
        costs.dig,
        costs.per_metre,
        costs.sleeve,
        costs.cut_out,
        costs.discount_rate,
        _MARGIN_M,
        plan.merge_within,
        plan.longest_dig,
    )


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
    demands = thresholds.demands(items.treated, rows.km.to_numpy())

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

    chosen = _explained(line, outcome.programme, demands, required, thresholds, items.treated)
    place = locations.landmarks(out, features)
    repairs = locations.on_the_pipe(parts.join(chosen, on="group", how="inner"), place)
    digs = _digs(line, outcome.programme, repairs, place)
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
    _report(out, objective, outcome, repairs, digs, late)


def _as_repairs(line: Line, programme: pd.DataFrame) -> pd.DataFrame:
    """Work that a threat's own stage has scheduled, and that takes no dig."""
    dates = {year: after(line.year_zero, max(year - 1, 0)) for year in programme.due_year.unique()}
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


def _explained(
    line: Line, programme: Programme, demands: Demands, required: Required, thresholds: Thresholds, pf: Pf
) -> pd.DataFrame:
    """For each group that is repaired: its year, its date, and what calls for it."""
    on_time = np.where(programme.due <= np.maximum(required.year, 1), required.year, NEVER)
    needed, cause = repair_in_turn(demands, on_time, allowed=np.where(programme.due == 1, 0, programme.due))
    due = np.where(programme.due <= 1, np.minimum(needed, 1), programme.due)
    items = np.flatnonzero(programme.due != NEVER)

    by_rule = (required.year != NEVER) & (cause < 0)
    # A rule's own deadline is kept where the thresholds can wait for it too.
    timed = by_rule & (due == required.year) & np.isfinite(required.deadline_years)
    timed &= line.plan.yearly_budget is None and line.plan.digs_per_year is None  # it might fall in the next year
    waits = ~demands.passed(np.where(timed, due + 1, due))
    timed[timed] = waits[demands.km[timed], due[timed]]
    years: Floats = np.where(timed, required.deadline_years, np.maximum(due - 1, 0))[items]
    dates = {value: after(line.year_zero, value) for value in np.unique(years)}

    reasons = [
        required.reason[i]
        if by_rule[i]
        else thresholds.reason(max(cause[i], 0), demands.km[i]) + " (shares a dig)" * int(cause[i] < 0)
        for i in items
    ]
    columns = {
        "due_year": due[items],
        "due_date": pd.Series([dates[value] for value in years], dtype=object).to_numpy(),
        "reason": reasons,
        "pf_at_due": np.minimum(pf.leak[items, due[items]] + pf.burst[items, due[items]], 1),
        "dig": programme.digs.of_item[items],
    }
    return pd.DataFrame(columns, index=items)


def _digs(line: Line, programme: Programme, repairs: pd.DataFrame, features: pd.DataFrame) -> pd.DataFrame:
    """Each dig is located by its most urgent anomaly."""
    found = programme.digs
    ranked = repairs.assign(depth_pct=100 * repairs.depth_mm / repairs.wall_mm, days=pd.to_datetime(repairs.due_date))
    ranked = ranked.sort_values(
        ["dig", "days", "due_year", "pf_at_due", "erf_alone"], ascending=[True, True, True, False, False]
    )
    lead, members = ranked.drop_duplicates("dig").reset_index(drop=True), ranked.groupby("dig")
    digs = lead.join(locations.on_the_ground(lead.distance_m.to_numpy(), features))
    return digs.assign(
        dig_id=[f"D{number + 1:0{max(len(str(len(lead))), 3)}}" for number in range(len(lead))],
        from_m=found.from_m,
        to_m=found.to_m,
        method=np.where(lead.threat == CORROSION, np.array(METHODS)[found.method], lead.method),
        cost=found.cost,
        discounted_cost=found.cost * prices_of(line).discount(lead.due_year.to_numpy()),
        anomalies=members.size().to_numpy(),
        max_depth_pct=members.depth_pct.max().to_numpy(),
        max_erf=members.erf.max().to_numpy(),
    )


def _report(
    out: Stage, objective: str, outcome: Outcome, repairs: pd.DataFrame, digs: pd.DataFrame, late: pd.DataFrame
) -> None:
    settings, facts = out.line.plan, out.facts
    by_year = pd.concat(
        [
            repairs.groupby("due_year").agg(repairs=("km", "size"), due_date=("due_date", "min")),
            digs.groupby("due_year").cost.agg(["size", "sum"]),
        ],
        axis=1,
    ).fillna(0)
    facts.update(
        objective=objective,
        feasible=not len(late) and not facts["kilometres_over_after_repairs"],
        repairs=len(repairs),
        late_repairs=len(late),
        digs=len(digs),
        currency=settings.costs.currency,
        cost=float(digs.cost.sum()),
        discounted_cost=float(digs.discounted_cost.sum()),
        deepest_first_cost=outcome.deepest_first_cost,
        fewest_repairs_cost=outcome.fewest_cost,
        optimality_gap=outcome.gap,
        repairs_by_year=[
            {
                "due_year": int(year),
                "due_date": row.due_date.isoformat(),
                "repairs": int(row.repairs),
                "digs": int(row["size"]),
                "cost": float(row["sum"]),
            }
            for year, row in by_year.sort_index().iterrows()
        ],
    )
    if not facts["feasible"]:
        out.warn(
            f"No feasible plan was found within the yearly limits. This one leaves {facts['kilometres_over_after_repairs']:,} "
            f"kilometres over their threshold (see pf_km) and {len(late):,} required repairs late (`late_repairs`). "
            "Raise the limit, or lower the pressure."
        )
    if not len(digs):
        return
    out.assume(f"The plan's objective is {objective}.")
    out.assume_defaults("plan", settings, "merge_within", "longest_dig", "recoat_up_to")
    out.assume_defaults(
        "plan.costs (placeholders: give your own)",
        settings.costs,
        "dig",
        "per_metre",
        "sleeve",
        "cut_out",
        "discount_rate",
    )
    if outcome.unsearched and objective == "least_cost":
        out.assume(
            f"{outcome.unsearched:,} kilometres were too many for the solver, and take a quick plan that may cost more than it need."
        )
    if repairs.surface[repairs.threat == CORROSION].isna().any():
        out.assume("An anomaly of unknown surface is priced with a sleeve. If it is internal, it needs a cut-out.")
    now = repairs[repairs.due_year == 0]
    shallow = now[(now.depth_mm < 0.4 * now.wall_mm) & (now.erf < 1)]
    if len(shallow) > max(10, len(now) / 2):
        out.warn(
            f"{len(shallow):,} of the repairs due now are under 40 % of the wall and pass ERF. They are due because "
            f"their depth is uncertain (sd {(shallow.depth_sd_mm / shallow.wall_mm).median():.0%} of the wall). "
            "A tighter tool.depth_tolerance, proved by excavations, would shorten the plan."
        )
