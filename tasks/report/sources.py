"""What several reports read from a run."""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from tasks.decision.plan.stage import plan
from tasks.runtime.crew_form import SHEET
from tasks.runtime.locale import Locale
from tasks.runtime.lookup import gathered, positions
from tasks.runtime.messages import Message
from tasks.runtime.sealed import Run, table_of
from tasks.threats.interface import Listing
from tasks.threats.registry import THREATS

POSITION = ["longitude_deg", "latitude_deg"]  # GeoJSON's order
_OF_AN_ANOMALY = [
    "anomaly_id", "source_row", "kind", "surface", "km", "distance_m", "start_m", "joint", "to_upstream_weld_m", "clock_deg",
    "depth_mm", "length_mm", "width_mm", "wall_mm", "diameter_mm", "smys_mpa", "smts_mpa", "maop_mpa", "design_factor",
    "rate_mean_mm_yr", "burst_mpa", "safe_pressure_mpa", "erf", "repaired",
]  # fmt: skip


def currency_of(run: Run) -> str | None:
    planned = plan.figures_of(run)
    return planned.currency if planned else None


def digs_of(run: Run) -> pd.DataFrame:
    """By priority, so the firm ones come first."""
    digs = table_of(run, "digs").assign(currency=currency_of(run)).astype({"firm": bool})
    return digs.sort_values("priority", ignore_index=True)


def interval_choices(run: Run) -> pd.DataFrame:
    """Only targets give a choice."""
    rows = table_of(run, "intervals")
    return rows[rows.recommended.notna()]


def messages_of(run: Run, severity: str) -> list[Message]:
    return [Message.from_record(entry) for entry in run.manifest["messages"] if entry["severity"] == severity]


def ledger_of(run: Run, say: Locale) -> pd.DataFrame:
    """Entries that repair nothing come first."""
    rows = table_of(run, "repair_ledger").sort_values("in_place", kind="stable")
    names = {name: Message("run", run=name).render(say) for name in rows.run.dropna().unique()}
    source = rows.run.map(names).astype("str")
    source = source.fillna(rows.source.map({"repair log": say("Repair log"), "dig results": say(SHEET)}))
    return rows.assign(repair_source=source, repair_row=rows.source_row, repair_date=rows.date)


def not_mended(run: Run) -> pd.DataFrame:
    """Anomalies that a repair touches, and that count as unrepaired all the same."""
    checks = table_of(run, "repair_checks")
    return checks[~checks.source_row.isin(checks.source_row[checks.mends.astype(bool)])]


def last_features(run: Run, columns: list[str], **equal: Any) -> pd.DataFrame:
    """Of the last inspection, in order of distance."""
    if inspections := run.manifest["settings"]["inspections"]:
        return table_of(run, "features", columns, run=inspections[-1]["name"], **equal)
    return pd.DataFrame(columns=columns)


def located(rows: pd.DataFrame, columns: list[str] = POSITION) -> pd.DataFrame:
    """Vendors write 0 for no coordinate."""
    position = rows[columns].astype(float)
    return rows[(np.isfinite(position) & (position != 0)).all(axis=1)]


def ranked_anomalies(run: Run) -> pd.DataFrame:
    """The anomalies with their repairs, worst first: unrepaired, then by due year, ERF and depth."""
    rows = table_of(run, "anomalies", _OF_AN_ANOMALY)
    repairs = table_of(run, "repairs", ["anomaly_id", "due_year", "due_date", "dig_id", "method", "reason_message"])
    # An anomaly that is also a dent or a crack may have a repair as each.
    repairs = repairs.sort_values("due_year", kind="stable").drop_duplicates("anomaly_id")
    own = repairs.reset_index(drop=True).reindex(positions(rows.anomaly_id, repairs.anomaly_id))
    rows = rows.join(own.drop(columns="anomaly_id").set_axis(rows.index))
    rows["depth_pct"] = 100 * rows.depth_mm / rows.wall_mm
    keys = pa.table(rows[["repaired", "due_year", "erf", "depth_pct"]].astype(float))
    order = pc.sort_indices(keys, list(zip(keys.column_names, 2 * ["ascending"] + 2 * ["descending"], strict=True)))
    return gathered([rows], order.to_numpy().astype(int))


def listings(run: Run) -> list[tuple[Listing, pd.DataFrame]]:
    """Each threat's own features, the soonest due first."""
    found = [(threat.listing, table_of(run, threat.listing.table)) for threat in THREATS if threat.listing]
    return [
        (listing, rows.sort_values("due_date", key=pd.to_datetime, kind="stable"))
        for listing, rows in found
        if len(rows)
    ]


def in_the_ditch(run: Run, anomalies: pd.DataFrame) -> pd.DataFrame:
    """The dents and cracks that have rows of their own, then the anomalies. A dent's depth is its own, not the wall's."""
    flaws = [rows[~rows.is_anomaly] for _, rows in listings(run)]
    if not any(map(len, flaws)):
        return anomalies
    rows = pd.concat(flaws, ignore_index=True).sort_values("due_date", key=pd.to_datetime, kind="stable")
    rows = rows.drop_duplicates("anomaly_id").reindex(
        columns=rows.columns.union(["dent_depth_mm", "dent_depth_pct", "depth_pct"])
    )
    rows = rows.assign(
        surface=rows.kind,
        depth_mm=rows.depth_mm.fillna(rows.dent_depth_mm),
        depth_pct=rows.depth_pct.fillna(rows.dent_depth_pct),
    )
    return pd.concat(
        [rows[[*anomalies.columns.intersection(rows.columns), "run", "odometer_m"]], anomalies], ignore_index=True
    )


def compliance_of(run: Run) -> pd.DataFrame:
    """What calls for work comes first."""
    rows = table_of(run, "compliance")
    order = rows.status.map({"to_repair": 0, "not_fully_tested": 1, "to_monitor": 2}).fillna(3)
    return rows.assign(order=order, missing_message=rows.reason_message).sort_values("order", kind="stable")


def network_totals(run: Run) -> pd.DataFrame:
    """Every dig of a network by priority, with only what its totals and charts need."""
    columns = ["network_priority", "due_date", "firm", "cost", "currency", "risk_removed", "bursts_removed"]
    return table_of(run, "network_digs", columns).sort_values("network_priority")


def most_pressing(run: Run, table: str, rank: str, count: int) -> tuple[pd.DataFrame, int]:
    """The first rows of a network's table by that column, and how many it has in all."""
    first: dict[str, Any] = {rank: list(range(1, count + 1))}
    return table_of(run, table, **first).sort_values(rank), len(table_of(run, table, [rank]))
