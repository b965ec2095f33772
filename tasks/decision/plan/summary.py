"""The plan's figures, assumptions and warnings."""

import pandas as pd

from engine.planning.programme import Outcome
from tasks.inspection.plausibility import check_costs
from tasks.runtime.stage import Stage


def summarise(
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
        feasible=not len(late) and not facts["kilometres_left_over"],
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
        out.warn("no_feasible_plan", kilometres=facts["kilometres_left_over"], late=len(late))
    if not len(digs):
        return
    check_costs(out)
    out.assume("plan_objective", objective=objective)
    out.assume_defaults("plan", settings, "merge_within", "longest_dig", "recoat_up_to")
    out.assume_defaults(
        "plan.costs", settings.costs, "dig", "per_metre", "sleeve", "cut_out", "discount_rate", placeholders=True
    )
    if outcome.unsearched and objective == "least_cost":
        out.assume("quick_plan", count=outcome.unsearched)
    if repairs.surface[repairs.source_row.notna()].isna().any():
        out.assume("surface_unknown")


def report_uncertain_depths(out: Stage, repairs: pd.DataFrame) -> None:
    """For a Pf that rests on the declared tolerance."""
    now = repairs[repairs.due_year == 0]
    shallow = now[(now.depth_mm < 0.4 * now.wall_mm) & (now.erf < 1)]
    if len(shallow) > max(10, len(now) / 2):
        out.warn("due_for_uncertainty", count=len(shallow), sd=(shallow.depth_sd_mm / shallow.wall_mm).median())
