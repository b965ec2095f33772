"""Dents, as a threat. They have no Pf: rules and strain call for their repair."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from engine.pf.inputs import Pf
from tasks.runtime.chain import Chain
from tasks.runtime.locale import Locale
from tasks.runtime.plots import BLUE, GREY, RED, Figure, axis, curve, dots, figure
from tasks.runtime.refs import Tables
from tasks.runtime.sealed import Run, table_of
from tasks.runtime.stage import Stage
from tasks.threats.dents.stage import dents
from tasks.threats.dents.traits import dent_sizes, read_dents
from tasks.threats.explaining import Sections, flaw_fate, place_of
from tasks.threats.flaw_repairs import FlawRepairs, flaw_items, read_losses
from tasks.threats.interface import Listing, Threat
from tasks.threats.items import Items, Repairs
from tasks.threats.rules.checking import check
from tasks.threats.rules.in_force import rules_in_force

_SHOWN = (
    "anomaly_id", "source_row", "due_date", "dig_id", "distance_m", "clock_deg", "dent_depth_pct", "length_mm", "width_mm",
    "strain", "top", "on_weld", "damaged", "change", "repaired", "reason",
)  # fmt: skip


class Dents(Threat):
    name = "dents"
    listing = Listing("Dents", "dents", _SHOWN)
    not_assessed_tables = ("dent_not_assessed",)
    has_pf = False
    covers_maop = True

    def assess(self, run: Chain, known: Tables) -> Tables:
        return {"flaws": known["flaws"]}

    def items(self, out: Stage, tables: Tables) -> Items | None:
        if (rows := _unrepaired(out, tables)).empty:
            return None
        nothing = np.zeros((len(rows), out.line.reliability.horizon_years + 1))
        action = np.where(rows.holds_crack | rows.kinked, "cut_out", "sleeve")
        return flaw_items(rows.assign(action=action, rupture_share=1.0), self.name, Pf(nothing, nothing))

    def repairs(self, out: Stage, tables: Tables, items: Items) -> Repairs:
        rows, anomalies = _unrepaired(out, tables), tables["anomalies"]
        assert anomalies
        checked = check(out.line, rules_in_force(out.line, "dent"), rows.assign(group=rows.index), dent_sizes)
        return FlawRepairs(items, rows, checked, read_losses(out, anomalies))

    def conclude(self, run: Chain, known: Tables) -> Tables:
        return run(dents, **{name: known[name] for name in ("flaws", "lost_flaws", "rule_findings", "repairs")}).tables

    def explain_kilometre(self, run: Run, km: int) -> Sections:
        rows = table_of(run, "dents")
        return [_explained(run, row) for _, row in rows[rows.distance_m // 1000 == km].iterrows()]

    def explain(self, run: Run, name: str) -> Sections:
        return [_explained(run, row) for _, row in table_of(run, "dents", anomaly_id=name).iterrows()]

    def charts(self, run: Run, say: Locale) -> Iterator[Figure]:
        rows = table_of(run, "dents").query("dent_depth_pct > 0")
        if rows.empty:
            return
        hours, due, highest = (
            rows.clock_deg.fillna(0) / 30,
            rows.due_date.notna(),
            max(rows.dent_depth_pct.max(), 6) + 1,
        )
        kinds = ((due, say("To repair"), RED, "diamond"), (~due, say("Other dents"), BLUE, "circle"))
        traces = [
            dots(hours[own], rows.dent_depth_pct[own], name, colour, symbol)
            for own, name, colour, symbol in kinds
            if own.any()
        ]
        traces.append(curve([4, 4, np.nan, 8, 8], [0, highest, np.nan, 0, highest], say("Bottom third"), GREY, "dot"))
        x, y = axis(say("Clock"), range=[0, 12], dtick=2), axis(say("Depth (% of diameter)"), range=[0, highest])
        yield figure("dents", say("Dents"), traces, x, y)


def _unrepaired(out: Stage, tables: Tables) -> pd.DataFrame:
    """An ovality is no dent, so no rule on dents holds for it."""
    if not (flaws := tables["flaws"]):
        return pd.DataFrame()
    rows, _ = read_dents(out, flaws)
    return rows[~rows.repaired & ~rows.ovality].reset_index(drop=True)


def _explained(run: Run, row: pd.Series) -> tuple[str, list[str]]:
    lines = [place_of(run, row.run, row.source_row), f"At {row.distance_m:.2f} m, {'top' if row.top else 'bottom'}."]
    if pd.notna(row.dent_depth_mm):
        lines.append(
            f"H = {row.dent_depth_mm:.2f} mm, {row.dent_depth_pct:.2f} % of D = {row.diameter_mm:.1f} mm. "
            f"Rules with tolerance add {row.tolerance_mm:.2f} mm."
        )
    if pd.notna(row.strain):
        lines.append(
            f"ε1 = (t/2)(2/D + kH/W²), ε2 = (t/2) kH/L², ε3 = (H/L)²/2, with t = {row.wall_mm:.2f} mm, "
            f"L = {row.length_mm:.0f} mm and W = {row.width_mm:.0f} mm. "
            f"The strain is {row.strain:.2%} with k = 20, and {row.strain_parabola:.2%} with k = 8."
        )
    traits = {
        "It reaches a weld.": row.on_weld,
        "It holds metal loss or a stress riser.": row.holds_loss,
        "It holds a crack.": row.holds_crack,
        f"Since run {row.earlier_run}, it is {row.change}.": pd.notna(row.change),
        f"The operator's analysis {row.analysis} covers it.": pd.notna(row.analysis),
    }
    lines += [text for text, holds in traits.items() if holds]
    return f"Dent {row.anomaly_id}", [*lines, *flaw_fate(run, row, "dent")]
