"""Axial cracks and seam loss, as a threat."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from engine.arrays import Floats
from engine.pf.inputs import Pf
from tasks.runtime.chain import Chain
from tasks.runtime.locale import Locale
from tasks.runtime.plots import DASHES, INK, SERIES, Figure, axis, curve, figure
from tasks.runtime.refs import Tables
from tasks.runtime.sealed import Run, table_of
from tasks.runtime.stage import Stage
from tasks.threats.cracks.model import BY_YEAR
from tasks.threats.cracks.stage import crack_models, cracks
from tasks.threats.explaining import Sections, by_year, flaw_fate, place_of
from tasks.threats.flaw_repairs import FlawRepairs, flaw_items, read_losses
from tasks.threats.interface import Listing, Threat
from tasks.threats.items import Items, Repairs
from tasks.threats.rules.checking import Basis, Checked, check
from tasks.threats.rules.conditions import Sizes
from tasks.threats.rules.in_force import rules_in_force

_SHOWN = (
    "anomaly_id", "source_row", "kind", "due_date", "dig_id", "distance_m", "clock_deg", "depth_pct", "length_mm", "charpy_j",
    "corlas_mpa", "diagram_mpa", "burst_with_tolerance_mpa", "mode", "remaining_years", "repaired", "reason",
)  # fmt: skip
_DRAWN = 5


class Cracks(Threat):
    name = "cracks"
    listing = Listing("Cracks", "cracks", _SHOWN)
    not_assessed_tables = ("crack_not_assessed", "seam_not_assessed")
    gaps_table = "crack_gaps"
    covers_maop = True

    def assess(self, run: Chain, known: Tables) -> Tables:
        return run(
            crack_models, **{name: known[name] for name in ("flaws", "anomalies", "features", "repair_ledger")}
        ).tables

    def items(self, out: Stage, tables: Tables) -> Items | None:
        rows, years = _unrepaired(out, tables)
        if rows.empty:
            return None
        rows = rows.assign(action="cut_out", rupture_share=rows.rupture_share.fillna(1.0))
        return flaw_items(rows, self.name, Pf(years["pf_leak"], years["pf_burst"]))

    def repairs(self, out: Stage, tables: Tables, items: Items) -> Repairs:
        (rows, years), anomalies = _unrepaired(out, tables), tables["anomalies"]
        assert anomalies
        rows["group"] = rows.index

        def sizes(some: pd.DataFrame, basis: Basis, year: int) -> Sizes:
            suffix = "_with_tolerance" if basis.with_tolerance else ""
            depth, burst = (years[name][some.group, year] for name in (f"depth{suffix}_mm", f"burst{suffix}_mpa"))
            return Sizes(depth / some.wall_mm.to_numpy(), burst / some.maop_mpa.to_numpy(), np.full(len(some), np.nan))

        as_cracks = check(out.line, rules_in_force(out.line, "crack"), rows[rows.crack_like], sizes)
        as_seam_loss = check(out.line, rules_in_force(out.line, "seam_loss"), rows[rows.seam_loss], sizes)
        return FlawRepairs(items, rows, Checked.joined([as_cracks, as_seam_loss]), read_losses(out, anomalies))

    def conclude(self, run: Chain, known: Tables) -> Tables:
        tables = {name: known[name] for name in ("crack_inputs", "lost_flaws", "rule_findings", "repairs")}
        return run(cracks, **tables).tables

    def explain_kilometre(self, run: Run, km: int) -> Sections:
        rows = table_of(run, "cracks")
        return [_explained(run, row) for _, row in rows[rows.distance_m // 1000 == km].iterrows()]

    def explain(self, run: Run, name: str) -> Sections:
        return [_explained(run, row) for _, row in table_of(run, "cracks", anomaly_id=name).iterrows()]

    def charts(self, run: Run, say: Locale) -> Iterator[Figure]:
        rows = table_of(run, "cracks", repaired=False).dropna(subset="burst_with_tolerance_mpa")
        if rows.empty:
            return
        weakest = rows.loc[(rows.burst_with_tolerance_mpa / rows.maop_mpa).nsmallest(_DRAWN).index]
        traces = []
        for number, row in enumerate(weakest.itertuples()):
            years = table_of(run, "crack_years", item_id=row.item_id)
            ratio = years.burst_with_tolerance_mpa / row.maop_mpa
            traces.append(curve(years.year, ratio, row.anomaly_id, SERIES[number], DASHES[number]))
        traces.append(curve([0, years.year.max()], [1, 1], say("MAOP"), INK, width=1))
        y = axis(say("Failure pressure / MAOP"), rangemode="tozero")
        note = say("With the tool's tolerance. No burst test has checked these models.")
        yield figure("cracks", say("The weakest cracks"), traces, axis(say("Year")), y, note)


def _unrepaired(out: Stage, tables: Tables) -> tuple[pd.DataFrame, dict[str, Floats]]:
    """The cracks, and their figures as [crack, year]."""
    crack_inputs, crack_years = tables["crack_inputs"], tables["crack_years"]
    if not crack_inputs or not crack_years:
        return pd.DataFrame(), {}
    rows, years = out.read(crack_inputs), out.read(crack_years)
    live = ~rows.repaired.to_numpy()
    by_name = {name: years[name].to_numpy().reshape(len(rows), -1)[live] for name in BY_YEAR}
    return rows[live].reset_index(drop=True), by_name


def _explained(run: Run, row: pd.Series) -> tuple[str, list[str]]:
    lines = [
        place_of(run, row.run, row.source_row),
        f"At {row.distance_m:.2f} m: a = {row.depth_mm:.2f} mm + {row.loss_mm:.2f} mm of metal loss, "
        f"L = {row.length_mm:.0f} mm, t = {row.wall_mm:.2f} mm.".replace("nan mm", "unknown"),
    ]
    if pd.notna(row.through_wall_mpa):
        years = table_of(run, "crack_years", item_id=row.item_id)
        lines += [*_workings(row), f"Pf by year, at MAOP: {by_year(years.pf_leak + years.pf_burst)}"]
    return f"Crack {row.anomaly_id}", [*lines, *flaw_fate(run, row, "crack")]


def _workings(row: pd.Series) -> list[str]:
    source = "assumed" if row.charpy_assumed else "from the line file"
    pressures = (
        f"Failure pressure: {row.corlas_mpa:.3f} MPa by the CorLAS equations, and {row.diagram_mpa:.3f} MPa by the "
        f"failure assessment diagram. It takes {'the first' if row.ductile else 'the lower'}."
    )
    life = f"Remaining life at MAOP, with the tolerance: {row.remaining_years:.3g} years."
    return [
        f"σy = {row.smys_mpa:.0f} MPa, σu = {row.smts_mpa:.0f} MPa, Cv = {row.charpy_j:.3g} J ({source}).",
        pressures if pd.notna(row.burst_mpa) else "It is too deep for the models, and counts as a leak.",
        f"With {row.rule_depth_mm:.2f} mm more depth and {row.rule_length_mm:.0f} mm more length, the rules take "
        f"{row.burst_with_tolerance_mpa:.3f} MPa, against a MAOP of {row.maop_mpa:.3f} MPa.",
        f"Through the wall, it would run from {row.through_wall_mpa:.3f} MPa: a {row['mode']} at MAOP.",
        life if pd.notna(row.remaining_years) else "No growth is stated, so its remaining life is unknown.",
    ]
