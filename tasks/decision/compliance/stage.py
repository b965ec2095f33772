"""How the line stands against each rule."""

from typing import Any

import pandas as pd

from data_contracts.tables import column_names
from tasks.decision.compliance.pressure import pressure_limits
from tasks.runtime.messages import Message
from tasks.runtime.refs import Ref, Tables
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.registry import THREATS
from tasks.threats.rules.in_force import OWN_SET, InForce, rules_in_force

_MISSING = {
    "depth": Message("lacks_depth"),
    "burst": Message("lacks_failure_pressure"),
    "strain": Message("lacks_strain"),
    "life": Message("lacks_growth_law"),
    "changed": Message("lacks_earlier_run"),
    "beyond_the_tool": Message("lacks_tool_limit"),
    "on_girth_weld": Message("lacks_girth_welds"),
    "on_seam": Message("lacks_seam_position"),
    "seam_type": Message("lacks_seam_type"),
    "crossing": Message("lacks_crossings"),
    "widespread": Message("lacks_width"),
}


class ComplianceFigures(Figures):
    conditions: int
    conditions_met: int  # by some feature, as it was found
    conditions_not_tested: int  # for some feature
    pressure_limits: int  # features
    hold_mpa: float | None  # the lowest of those
    hold_at_m: float | None


@stage("compliance", "pressure_limits", figures=ComplianceFigures)
def compliance(out: Stage, threats: Tables, rule_findings: Ref | None, rule_gaps: Ref | None) -> None:
    """Count what meets each condition, say what could not be tested, and limit the pressure until urgent repairs."""
    if not (rule_findings and rule_gaps and out.line.inspections):
        return out.skip("no_inspections")
    findings, listed = out.read(rule_findings), _listed(out, threats)
    rules = [each for each in rules_in_force(out.line) if each.rule_set.name != OWN_SET or each.rule.feature in listed]
    gaps = _with_unseen_features(out, out.read(rule_gaps), threats, rules)
    rows = [
        _row(each, findings[findings.rule == each.number], gaps[gaps.rule == each.number], listed) for each in rules
    ]
    table = pd.DataFrame(rows, columns=[name for name in column_names("compliance") if name != "reason_message"])
    out.write("compliance", table.astype({"first_due": object, "last_due": object}))
    limits = pressure_limits(out, findings, rules)
    out.write("pressure_limits", limits)

    untested = table[(table.untested > 0) & (table.rule_set != OWN_SET)]
    out.facts.update(
        conditions=len(table),
        conditions_met=int((table.features > 0).sum()),
        conditions_not_tested=len(untested),
        pressure_limits=len(limits),
        hold_mpa=float(limits.hold_mpa.iloc[0]) if len(limits) else None,
        hold_at_m=float(limits.distance_m.iloc[0]) if len(limits) else None,
    )
    if len(untested):
        lacking = gaps.missing[gaps.rule.isin(untested.rule)].unique()
        out.warn("conditions_not_tested", count=len(untested), missing=[_MISSING[name] for name in lacking])
    if len(limits) and not out.line.plan.pressure_cut:
        out.assume("lowest_pressure_cut")
    if len(limits) and not out.line.inspections[-1].recent_pressure:
        out.warn("recent_pressure_assumed")


def _listed(out: Stage, threats: Tables) -> set[str]:
    """The kinds of feature that the line has."""
    kinds = {"metal_loss"}
    if dents := threats["dents"]:
        kinds |= {"dent"} if len(out.read(dents, ["source_row"])) else set()
    if cracks := threats["cracks"]:
        rows = out.read(cracks, ["crack_like", "seam_loss"]).rename(columns={"crack_like": "crack"})
        kinds |= set(rows.columns[rows.any()])
    return kinds


def _with_unseen_features(out: Stage, gaps: pd.DataFrame, threats: Tables, rules: list[InForce]) -> pd.DataFrame:
    """What a threat could not even offer to the rules counts against each rule on that kind of feature."""
    chosen = [(each.number, each.rule.feature) for each in rules if each.rule_set.name != OWN_SET]
    tables = [table for threat in THREATS if threat.gaps_table and (table := threats[threat.gaps_table])]
    unseen = [out.read(table).merge(pd.DataFrame(chosen, columns=["rule", "feature"])) for table in tables]
    return pd.concat([gaps.assign(unseen=0), *(rows.assign(untested=0, unseen=rows.features) for rows in unseen)])


def _row(each: InForce, found: pd.DataFrame, gaps: pd.DataFrame, listed: set[str]) -> dict[str, Any]:
    rule, dates = each.rule, found.due_date.dropna()
    untested = int(max(gaps.untested, default=0) + gaps.unseen.sum())
    lacking = gaps.groupby("missing", sort=False).features.sum()
    missing = [Message("lacked_by", missing=_MISSING[name], count=count) for name, count in lacking.items()]
    statuses = {
        "by_judgement": rule.by_judgement,
        "to_monitor": len(found) and rule.monitor,
        "to_repair": len(found),
        "not_fully_tested": untested,
        "none_listed": rule.feature not in listed,
        "none_meets_it": True,
    }
    status = next(name for name, holds in statuses.items() if holds)
    why = Message("missing_data", missing=missing) if missing else None
    if status == "by_judgement":
        why = Message("needs_judgement")
    elif status == "none_listed":
        why = Message("tool_may_not_see")
    return {
        "rule": each.number,
        "rule_set": each.rule_set.name,
        "edition": each.rule_set.edition,
        "paragraph": rule.paragraph,
        "condition": str(each.condition),
        "condition_message": each.condition.json,
        "feature": rule.feature,
        "status": status,
        "features": int(found.as_found.sum()),
        "by_growth": int((~found.as_found).sum()),
        "first_due": min(dates, default=None),
        "last_due": max(dates, default=None),
        "untested": untested,
        "reason": why,
    }
