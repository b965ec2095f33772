"""Each dent, in the terms of the rules."""

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from data_contracts.line.threats import DentAnalysis
from engine.dents import BELL, PARABOLA, dent_strain, reaches_the_top
from tasks.inspection.flaws.stage import is_ovality
from tasks.inspection.ingest.traits import has_trait
from tasks.runtime.messages import Message
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage
from tasks.threats.rules.checking import Basis
from tasks.threats.rules.conditions import Sizes
from tasks.threats.rules.surroundings import add_pipe

_BEYOND_ANALYSIS = 0.10  # both of the diameter and as a strain: 49 CFR 192.712(c)(8)
_SAME_PLACE_M = 0.1


def read_dents(out: Stage, flaws: Ref) -> tuple[pd.DataFrame, list[Message]]:
    """Also says why any stated analysis does not count."""
    line, rows = out.line, out.read(flaws, flaw="dent")
    add_pipe(line, rows, rows.start_m, rows.end_m)
    rows["item_id"], rows["kind"] = "dent " + rows.anomaly_id, "dent"
    rows["tolerance_mm"] = _tolerances(line, rows.run, rows.diameter_mm)
    rows["dent_depth_pct"] = 100 * rows.dent_depth_mm / rows.diameter_mm
    rows["top"] = reaches_the_top(rows.clock_deg, rows.width_mm, rows.diameter_mm)
    rows["on_weld"] = (rows.on_girth_weld == 1) | (rows.on_seam == 1)
    rows["damaged"] = rows.holds_loss | rows.holds_crack
    rows["kinked"], rows["ovality"] = has_trait(rows.traits, "kinked"), is_ovality(rows)
    rows["repaired"], rows["widespread"] = rows.repaired_by.notna(), 0.0

    sizes = {name: rows[name] for name in ("diameter_mm", "wall_mm", "length_mm", "width_mm")}
    rows["strain"] = dent_strain(**sizes, depth_mm=rows.dent_depth_mm, sharpness=BELL)
    rows["strain_parabola"] = dent_strain(**sizes, depth_mm=rows.dent_depth_mm, sharpness=PARABOLA)
    rows["change"] = _changes(line, rows)
    rows["changed"] = rows.change.map({"new": 1.0, "changed": 1.0, "unchanged": 0.0}).astype(float)

    rows["analysis"] = pd.Series(index=rows.index, dtype="str")
    refused = [why for analysis in line.dents.analysed if (why := _accept(out, rows, analysis))]
    return rows.assign(analysed=rows.analysis.notna()), refused


def dent_sizes(rows: pd.DataFrame, basis: Basis, year: int) -> Sizes:
    depth = (rows.dent_depth_mm + bool(basis.with_tolerance) * rows.tolerance_mm) / rows.diameter_mm
    unknown = np.full(len(rows), np.nan)
    return Sizes(depth.to_numpy(float), unknown, unknown)


def _tolerances(line: Line, runs: pd.Series, diameter_mm: pd.Series) -> pd.Series:
    found = pd.Series(np.nan, runs.index)
    for run in line.inspections:
        size, unit = run.tool.dent_depth_tolerance
        found = found.mask(runs == run.name, size * (diameter_mm / 100 if unit == "%" else 1))
    return found


def _changes(line: Line, rows: pd.DataFrame) -> pd.Series:
    """Null where no earlier run lists dents, or either depth is missing."""
    noise_mm = np.hypot(rows.tolerance_mm, _tolerances(line, rows.earlier_run, rows.diameter_mm))
    change_mm = (rows.dent_depth_mm - rows.earlier_depth_mm).abs()
    cases = {
        "new": rows.earlier_run.notna() & rows.earlier_row.isna(),
        "changed": change_mm > noise_mm,
        "unchanged": change_mm <= noise_mm,
    }
    return pd.Series(np.select(list(cases.values()), list(cases), ""), rows.index, "str").replace("", None)


def _accept(out: Stage, rows: pd.DataFrame, analysis: DentAnalysis) -> Message | None:
    """Sets the `analysis` of the one dent at that place, or says why not."""
    there = rows[(rows.distance_m - analysis.at).abs() <= _SAME_PLACE_M]
    about = {"reference": analysis.reference, "at": analysis.at}
    if len(there) != 1:
        return Message("analysis_of_no_dent", **about, reach=_SAME_PLACE_M)
    if analysis.date < out.line.year_zero or not out.has_come(analysis.date):
        return Message("analysis_out_of_date", **about)
    depth = (there.dent_depth_mm + there.tolerance_mm) / there.diameter_mm
    if analysis.strain > _BEYOND_ANALYSIS or not depth.item() <= _BEYOND_ANALYSIS:
        return Message("analysis_out_of_range", **about, limit=_BEYOND_ANALYSIS)
    rows.loc[there.index, "analysis"] = analysis.reference
    return None
