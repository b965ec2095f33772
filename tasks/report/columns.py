"""The tables' columns as people see them, on the page and in the workbook."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from tasks.decision.verdict.answers import HEADLINES
from tasks.runtime.crew_form import HEADERS
from tasks.runtime.locale import Locale
from tasks.runtime.messages import Message

# A kind is a quantity of `Locale`, or: text (the user's), word or label (ours), message, answer, date, clock, flag,
# limit, or a number's format.
COLUMNS = {
    "line": ("Line", "text"),
    "dig_id": ("Dig", "text"),
    "anomaly_id": ("Anomaly", "text"),
    "run": ("Run", "text"),
    "source_row": ("Row", "d"),
    "km": ("Kilometre", "d"),
    "year": ("Year", "d"),
    "group_id": ("Anomaly", "text"),
    "required_year": ("Year required", "d"),
    "planned_year": ("Year planned", "d"),
    "due_date": ("Due", "date"),
    "distance_m": ("Distance", "distance"),
    "from_m": ("From", "distance"),
    "to_m": ("To", "distance"),
    "joint": ("Joint", "text"),
    "to_upstream_weld_m": ("From weld", "distance"),
    "marker": ("Marker", "text"),
    "from_marker_m": ("From marker", "distance"),
    "latitude_deg": ("Latitude", ".6f"),
    "longitude_deg": ("Longitude", ".6f"),
    "clock_deg": ("Clock", "clock"),
    "surface": ("Surface", "word"),
    "threat": ("Threat", "word"),
    "method": ("Method", "word"),
    "kind": ("Kind", "word"),
    "reason": ("Reason", "message"),
    "event": ("Vendor's description", "text"),
    "comment": ("Vendor's comment", "text"),
    "anomalies": ("Repairs", ",.0f"),
    "depth_pct": ("Depth (%)", ".1f"),
    "max_depth_pct": ("Depth (%)", ".1f"),
    "depth_mm": ("Depth", "size"),
    "wall_mm": ("Wall", "size"),
    "length_mm": ("Length", "span"),
    "width_mm": ("Width", "span"),
    "rate_mean_mm_yr": ("Rate", "rate"),
    "burst_mpa": ("Burst", "pressure"),
    "safe_pressure_mpa": ("Safe pressure", "pressure"),
    "erf": ("ERF", ".3f"),
    "max_erf": ("ERF", ".3f"),
    "repaired": ("Already repaired", "flag"),
    "inspected": ("Inspected", "flag"),
    "may_be_deep": ("May be deep", "flag"),
    "over": ("Over the threshold", "flag"),
    "pf": ("Pf", ".2e"),
    "pf_annual": ("Annual Pf", ".2e"),
    "pf_after_repairs": ("Pf with the plan done", ".2e"),
    "pf_at_horizon": ("Pf at the horizon", ".2e"),
    "threshold": ("Threshold", ".2e"),
    "cost": ("Cost", ",.0f"),
    "currency": ("Currency", "text"),
    "rank": ("Rank", "d"),
    "act_by": ("Act by", "date"),
    "inspect_by": ("Inspect by", "date"),
    "year_zero": ("Year 0", "date"),
    "kilometres_over": ("Kilometres over", ",.0f"),
    "digs": ("Digs", ",.0f"),
    "urgent_digs": ("Due now or overdue", ",.0f"),
    "late_repairs": ("Late repairs", ",.0f"),
    "warnings": ("Warnings", "d"),
    "rows_kept": ("Rows kept", ",.0f"),
    "rows_rejected": ("Rows rejected", ",.0f"),
    "error": ("Cause", "text"),
    "verdict": ("May run at MAOP", "answer"),
    "as_of": ("As of", "date"),
    "feature_id": ("Identifier", "text"),
    "assessed_by": ("Assessed by", "text"),
    "assessed_on": ("Assessed on", "date"),
    "reference": ("Reference", "text"),
    "repair_source": ("Listed in", "text"),
    "repair_row": ("Its row", "d"),
    "repair_date": ("Date", "date"),
    "in_place": ("In place", "flag"),
    "priority": ("Priority", "d"),
    "network_priority": ("Network priority", "d"),
    "firm": ("Firm", "flag"),
    "basis": ("Basis", "word"),
    "risk_removed": ("Failures prevented", ".1e"),
    "sleeves": ("Sleeves", "d"),
    "repair_cost": ("Cost to repair", ",.0f"),
    "replacement_cost": ("Cost to replace", ",.0f"),
    "interval_years": ("Years", "d"),
    "inspection_date": ("Next inspection", "date"),
    "firm_digs": ("Firm digs", ",.0f"),
    "firm_cost": ("Their cost", ",.0f"),
    "later_digs": ("Later digs expected", ",.0f"),
    "later_cost": ("Their expected cost", ",.0f"),
    "cost_per_year": ("Yearly cost, with inspections", ",.0f"),
    "feasible": ("Fits the budget", "flag"),
    "recommended": ("Recommended", "flag"),
    "validates": ("Validates the tool", "flag"),
    "date": (HEADERS["date"], "date"),
    "measured_mm": (HEADERS["field_depth"], "size"),
    "measured_length_mm": (HEADERS["field_length"], "span"),
    "repair": (HEADERS["event"], "text"),
    "repair_from_m": (HEADERS["repair_from"], "distance"),
    "repair_to_m": (HEADERS["repair_to"], "distance"),
    "remark": (HEADERS["comment"], "text"),
    "small_leak": ("Small leak", ".2e"),
    "large_leak": ("Large leak", ".2e"),
    "rupture": ("Rupture", ".2e"),
    "leak_target": ("Target for small leaks", ".2e"),
    "burst_target": ("Target for bursts", ".2e"),
    "dent_depth_pct": ("Depth (% of diameter)", ".2f"),
    "strain": ("Strain", ".1%"),
    "top": ("On top", "flag"),
    "on_weld": ("At a weld", "flag"),
    "damaged": ("Damaged", "flag"),
    "change": ("Since the earlier run", "word"),
    "charpy_j": ("Charpy energy (J)", ".1f"),
    "corlas_mpa": ("Failure, by CorLAS", "pressure"),
    "diagram_mpa": ("Failure, by the diagram", "pressure"),
    "burst_with_tolerance_mpa": ("Failure, with tolerance", "pressure"),
    "mode": ("At MAOP", "word"),
    "remaining_years": ("Years of life", ".1f"),
    "rule_set": ("Rule set", "label"),
    "edition": ("Edition", "label"),
    "paragraph": ("Paragraph", "text"),
    "condition": ("Condition", "message"),
    "status": ("Status", "word"),
    "features": ("Features that meet it", ",.0f"),
    "by_growth": ("Others, as they grow", ",.0f"),
    "first_due": ("First deadline", "date"),
    "last_due": ("Last deadline", "date"),
    "untested": ("Not tested", ",.0f"),
    "missing": ("Why not", "message"),
    "as_found": ("Met already", "flag"),
    "monitored": ("To monitor", "flag"),
    "hold_mpa": ("Hold at or under", "limit"),
    "by_recent_pressure_mpa": ("80 % of recent", "limit"),
    "by_design_factor_mpa": ("Failure × design factor", "limit"),
    "by_failure_pressure_mpa": ("Failure / 1.1", "limit"),
    "by_safe_pressure_mpa": ("Safe pressure", "limit"),
}
_TO_FILL = ("assessed_by", "assessed_on", "reference")
FOR_THE_CREW = ("date", "measured_mm", "measured_length_mm", "repair", "repair_from_m", "repair_to_m", "remark")
_SHOWN_EMPTY = (*_TO_FILL, *FOR_THE_CREW, "anomaly_id", "first_due", "last_due")
FIRST_DIGS = ("priority", "dig_id", "due_date", "basis", "distance_m", "max_depth_pct", "max_erf", "method", "cost")
INTERVALS = (
    "interval_years", "inspection_date", "firm_digs", "firm_cost", "later_digs", "later_cost", "cost_per_year", "feasible",
    "recommended",
)  # fmt: skip
TO_DISPOSE = ("run", "source_row", "feature_id", "kind", "distance_m", "event", "reason", *_TO_FILL)
LEDGER = ("from_m", "to_m", "method", "repair_source", "repair_row", "repair_date", "in_place", "reason")
NOT_MENDED = ("anomaly_id", "source_row", "distance_m", "method", "repair_row", "reason")
LATE = ("group_id", "distance_m", "required_year", "planned_year", "reason")
COMPLIANCE = (
    "paragraph", "condition", "status", "features", "by_growth", "first_due", "last_due", "untested", "missing", "rule_set",
    "edition",
)  # fmt: skip
FINDINGS = ("anomaly_id", "source_row", "threat", "distance_m", "due_date", "as_found", "monitored", "reason")
PRESSURE_LIMITS = (
    "anomaly_id", "distance_m", "due_date", "hold_mpa", "by_recent_pressure_mpa", "by_design_factor_mpa",
    "by_failure_pressure_mpa", "by_safe_pressure_mpa", "paragraph", "reason",
)  # fmt: skip
_QUANTITIES = ("distance", "size", "span", "rate", "pressure")


class Shown(NamedTuple):
    name: str
    header: str
    form: str  # text, date, or a number's format
    values: pd.Series


def clock(degrees: float) -> str:
    minutes = round(degrees * 2) % 720
    return f"{minutes // 60 or 12:02d}:{minutes % 60:02d}"


def shown(rows: pd.DataFrame, names: Sequence[str], say: Locale) -> Iterator[Shown]:
    """In the reader's units and language. A column with no value at all is left out."""
    for name in names:
        label, kind = COLUMNS[name]
        values = rows[f"{name}_message" if kind == "message" else name]
        if len(rows) and values.isna().all() and name not in _SHOWN_EMPTY:
            continue
        words = {
            "word": lambda word: say(word.replace("_", " ")),
            "label": lambda label: say(label),
            "message": lambda record: Message.from_json(record).render(say),
            "answer": lambda answer: say(HEADLINES[answer]),
            "clock": clock,
            "flag": lambda flag: say("yes") if flag else say("no"),
        }
        if kind in _QUANTITIES:
            yield Shown(name, say.titled(label, kind), f",.{say.decimals(kind)}f", say.convert(kind, values))
        elif kind == "limit":  # a pressure, rounded down
            decimals = say.decimals("pressure")
            held = np.floor(say.convert("pressure", values.astype(float)) * 10**decimals + 1e-4) / 10**decimals
            yield Shown(name, say.titled(label, "pressure"), f",.{decimals}f", held)
        elif kind in words:
            codes, distinct = pd.factorize(values)
            texts = pd.array([words[kind](value) for value in distinct], "str").take(codes, allow_fill=True)
            yield Shown(name, say(label), "text", pd.Series(texts, values.index))
        else:
            yield Shown(name, say(label), kind, values)
