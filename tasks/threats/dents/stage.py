"""What became of each dent in the plan, and which dents nothing here can clear."""

import numpy as np
import pandas as pd

from tasks.inspection.ingest.traits import has_trait
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.dents.traits import read_dents
from tasks.threats.flaw_repairs import not_assessed, with_outcomes

# Of the diameter. ASME B31.8 calls a deeper plain dent injurious.
_DEEPEST, _DEEPEST_AT_A_WELD = 0.06, 0.02


class DentsFigures(Figures):
    dents: int
    already_repaired: int
    to_repair: int
    not_assessed: int


@stage("dents", "dent_not_assessed", figures=DentsFigures)
def dents(
    out: Stage, flaws: Ref | None, lost_flaws: Ref | None, rule_findings: Ref | None, repairs: Ref | None
) -> None:
    """Give each dent its date, or clear it, or leave it to an engineer."""
    if not flaws or not lost_flaws:
        return out.skip("no_flaws")
    (rows, refused), lost = read_dents(out, flaws), out.read(lost_flaws, kind="dent")
    if rows.empty:
        out.write("dent_not_assessed", lost)
        return out.skip("no_dents")
    rows = with_outcomes(out, rows, rule_findings, repairs)
    left = not_assessed(rows, _why_not_cleared(rows), lost)
    out.write("dents", rows)
    out.write("dent_not_assessed", left)

    live = rows[~rows.repaired]
    to_repair = int(live.due_date.notna().sum())
    out.facts.update(
        dents=len(rows), already_repaired=len(rows) - len(live), to_repair=to_repair, not_assessed=len(left)
    )
    for why in refused:
        out.tell("warning", why)
    out.assume("dents_assessed", count=len(rows), repaired=len(rows) - len(live), due=to_repair, left=len(left))
    _report_assumptions(out, live)


def _why_not_cleared(rows: pd.DataFrame) -> np.ndarray:
    """A rule set that says nothing of a dent does not clear it."""
    depth = (rows.dent_depth_mm + rows.tolerance_mm) / rows.diameter_mm - 1e-9
    injurious = rows.damaged | (depth > np.where(rows.on_weld, _DEEPEST_AT_A_WELD, _DEEPEST))
    too_sharp = rows.length_mm.notna() & rows.width_mm.notna() & rows.strain.isna()
    reasons = {
        Message("is_ovality"): rows.ovality,
        Message("has_no_depth"): rows.dent_depth_mm.isna(),
        Message("dent_is_kinked"): (rows.kinked | too_sharp) & ~rows.analysed,
        Message("dent_with_unknown"): has_trait(rows.traits, "unexplained") & ~rows.damaged & ~rows.analysed,
        Message("dent_in_no_rule"): injurious & ~rows.by_rule & ~rows.analysed,
    }
    return np.array([*reasons, None], object)[np.select(list(reasons.values()), range(len(reasons)), -1)]


def _report_assumptions(out: Stage, live: pd.DataFrame) -> None:
    for run in (run for run in out.line.inspections if run.name in set(live.run)):
        out.assume_defaults("tool", run.tool, "dent_depth_tolerance")
    if live.strain.notna().any():
        out.assume("dent_strain_estimated")
        out.assume_defaults("dents", out.line.dents, "strain_limit", "weld_strain_limit", "strained_within")
    if len(rows := live.source_row[live.clock_deg.isna()]):
        out.assume("dent_taken_as_top", rows=some_rows(rows))
    if len(rows := live.source_row[live.changed == 1]):
        out.warn("dents_new_or_changed", rows=some_rows(rows))
    if len(rows := live.source_row[live.analysed]):
        out.assume("dents_analysed", rows=some_rows(rows))
