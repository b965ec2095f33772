"""What takes a crack model: the listed cracks, seam anomalies that have a depth, and some metal loss on a seam."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from data_contracts.line.model import Line
from data_contracts.tables import ASSESSED_KINDS
from tasks.inspection.flaws.mended import repaired_by
from tasks.inspection.ingest.traits import has_trait
from tasks.runtime.messages import Message
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage
from tasks.threats.flaw_repairs import losses_in, read_losses
from tasks.threats.rules.surroundings import add_pipe

_SUSCEPTIBLE = ("erw", "lf_erw", "dc_erw", "hf_erw", "flash_welded", "low_joint_factor")
_DEPTH_SD_MM, _LENGTH_SD_MM = 0.78, 7.8  # of an ultrasonic tool; unverified
# By whether the line has had an incident from cracking: 49 CFR 192.712(e)(2)(i).
_BODY_CHARPY_J, _WELD_CHARPY_J = {False: 17.6, True: 6.78}, {False: 5.42, True: 1.36}
DUCTILE_FROM_J = 17.6


class SeamLoss(NamedTuple):
    """The last run's anomalies on a seam."""

    as_cracks: pd.DataFrame
    as_corrosion: pd.DataFrame  # the unrepaired ones


def seam_loss(out: Stage, anomalies: Ref, ledger: pd.DataFrame) -> SeamLoss:
    """On a seam of unknown type, only the vendor's words make a loss selective."""
    rows = out.read(anomalies, on_seam=1.0).assign(run=out.line.inspections[-1].name)
    rows = rows.assign(end_m=rows.start_m + rows.length_mm / 1000, is_anomaly=True)
    is_mill_defect = rows.kind == "manufacturing"
    rows["crack_like"] = (rows.kind == "seam_anomaly") | (is_mill_defect & has_trait(rows.traits, "seam"))
    susceptible = rows.seam.isin(_SUSCEPTIBLE) & (out.line.cracks.seam_loss == "all")
    takes_model = rows.crack_like | has_trait(rows.traits, "selective") | susceptible
    chosen = rows[takes_model]
    chosen = chosen.assign(
        seam_loss=True, in_dent=chosen.on_dent, reach_mm=chosen.width_mm, odometer_m=chosen.distance_m
    )

    # A sleeve that holds no pressure does for plain corrosion, but not for what may be a crack.
    cracked = (chosen.crack_like | has_trait(chosen.traits, "selective")).to_numpy()
    tight = repaired_by(out, chosen[cracked], ledger, cracked[cracked])
    chosen["repaired_by"] = chosen.repaired_by.mask(cracked, tight)
    # Losses that interact along the seam are one slot.
    slots = chosen.groupby("group_id")
    slot_mm = 1000 * (slots.end_m.transform("max") - slots.start_m.transform("min"))
    chosen["length_mm"] = chosen.length_mm.where(slots.end_m.transform("size") == 1, slot_mm)
    chosen = chosen.assign(
        from_m=chosen.start_m, to_m=chosen.end_m, loss_mm=0.0, loss_rate_mm_yr=chosen.rate_mean_mm_yr
    )
    return SeamLoss(chosen, rows[~takes_model & ~rows.repaired])


def listed_cracks(out: Stage, flaws: Ref, anomalies: Ref) -> pd.DataFrame:
    """Each with the deepest metal loss that it lies in, and its sizing error."""
    line, rows = out.line, out.read(flaws, flaw="crack")
    add_pipe(line, rows, rows.start_m, rows.end_m)
    inside = losses_in(rows, read_losses(out, anomalies))
    own_row = rows.source_row.where(rows.run == line.inspections[-1].name).to_numpy()[inside.group]
    rows["loss_mm"] = inside[inside.source_row != own_row].groupby("group").depth_mm.max()
    # The depth of a pit "with cracking" is metal loss already, which its cluster lists again.
    own_loss_mm = rows.depth_mm.where(rows.kind.isin(ASSESSED_KINDS), 0).fillna(0)
    rows["loss_mm"] = (rows.loss_mm - own_loss_mm).clip(lower=0)
    rows["loss_rate_mm_yr"] = inside.groupby("group").rate_mean_mm_yr.max()
    rows = rows.fillna({"loss_mm": 0.0, "loss_rate_mm_yr": 0.0}).assign(crack_like=True, seam_loss=False)
    _add_sizing(out, rows)
    return rows


def _add_sizing(out: Stage, rows: pd.DataFrame) -> None:
    """The tolerance for cracks wins, then the tool's, then the tally's."""
    for name in ("depth_sd_mm", "length_sd_mm", "rule_depth_mm", "rule_length_mm"):
        rows[name] = np.nan
    for run in out.line.inspections:
        if (own := rows[rows.run == run.name]).empty:
            continue
        tool, spread = run.tool, special.ndtri((1 + run.tool.certainty) / 2)
        depth, length = own.depth_tolerance_mm, own.length_tolerance_mm
        if stated := tool.crack_depth_tolerance or tool.depth_tolerance:
            depth = stated.value * (own.wall_mm / 100 if stated.unit == "%" else pd.Series(1.0, own.index))
        for given in (tool.length_tolerance, tool.crack_length_tolerance):
            length = length if given is None else pd.Series(given, own.index)
        if depth.isna().any() or length.isna().any():
            out.assume("crack_sizing_default", run=run.name, depth=spread * _DEPTH_SD_MM, length=spread * _LENGTH_SD_MM)
        if tool.depth_tolerance and not tool.crack_depth_tolerance:
            out.assume("crack_sizing_of_the_tool", run=run.name)
        depth, length = depth.fillna(spread * _DEPTH_SD_MM), length.fillna(spread * _LENGTH_SD_MM)
        rows.loc[own.index, "rule_depth_mm"], rows.loc[own.index, "rule_length_mm"] = depth, length
        rows.loc[own.index, "depth_sd_mm"], rows.loc[own.index, "length_sd_mm"] = depth / spread, length / spread


def add_toughness(line: Line, rows: pd.DataFrame, details: pd.DataFrame) -> None:
    """`details` are the line file's, at each row. A crack in a weld takes the seam's toughness."""
    rows["on_weld"] = (rows.on_seam == 1) | (rows.on_girth_weld == 1)
    stated = details.seam_charpy_j.where(rows.on_weld, details.charpy_j)
    incident = line.cracks.past_incident
    assumed = pd.Series(np.where(rows.on_weld, _WELD_CHARPY_J[incident], _BODY_CHARPY_J[incident]), rows.index)
    rows["charpy_assumed"], rows["charpy_j"] = stated.isna(), stated.fillna(assumed)
    rows["ductile"] = ~rows.on_weld & (rows.charpy_j >= DUCTILE_FROM_J)


def outside_the_models(rows: pd.DataFrame) -> np.ndarray:
    """Why each has no failure pressure, or else None."""
    named_around = has_trait(rows.traits, "circumferential", "girth_weld") & ~has_trait(rows.traits, "seam")
    around = ~rows.is_anomaly & (named_around | (rows.width_mm > 2 * rows.length_mm))
    reasons = {
        Message("crack_in_a_dent"): rows.in_dent,
        Message("crack_is_circumferential"): around,
        Message("crack_has_no_size"): rows.depth_mm.isna() | ~(rows.length_mm > 0),
    }
    cases = [case.to_numpy(bool) for case in reasons.values()]
    return np.array([*reasons, None], object)[np.select(cases, range(len(reasons)), -1)]
