"""Interacting anomalies, and the one defect that stands for each group."""

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from engine.burst import MODELS
from engine.metal_loss.combination import EFFECTIVE_AREA, first_to_fail, weakest_stretch
from engine.metal_loss.interaction import BOX_RULES, interacting_groups, spacing
from engine.ordering import order_within
from tasks.runtime.lookup import positions
from tasks.runtime.stage import Stage
from tasks.threats.conditions import rupture_share_of
from tasks.threats.metal_loss.pressures import add_pressures, sound_pressure
from tasks.threats.thresholds import Thresholds

# How a group takes each property from its members: always the less favourable.
_LEAST = ["from_m", "wall_mm", "smys_mpa", "smts_mpa", "design_factor", "depth_bias_mm", "uprated", "mill_defect"]
_MOST = [
    "to_m", "diameter_mm", "maop_mpa", "depth_sd_mm", "length_sd_mm", "rate_mean_mm_yr", "rate_sd_mm_yr", "deepest",
    "location_class", "high_consequence_area", "on_weld", "on_dent", "grows", "general", "rule_depth_mm", "rule_length_mm",
    "tolerance_stated",
]  # fmt: skip
_PLACES = ["on_girth_weld", "on_seam", "crossing", "widespread"]  # 1, 0, or unknown


def traits(anomalies: pd.DataFrame) -> dict[str, pd.Series]:
    """An anomaly of unknown width may be general corrosion."""
    return {
        "grows": (anomalies.kind != "manufacturing") | anomalies.fast,
        "general": anomalies.dimension_class.fillna("GENE") == "GENE",
        "mill_defect": anomalies.kind == "manufacturing",
    }


def interaction_rule(line: Line) -> str:
    return line.integrity.interaction or ("dnv" if line.reliability.burst_model == "dnv" else "6t")


def form_groups(line: Line, anomalies: pd.DataFrame) -> pd.DataFrame:
    """One row for each group of unrepaired anomalies, lone ones too. The anomalies take their group's ERF."""
    rule = interaction_rule(line)
    live = anomalies[~anomalies.repaired]
    live = live.assign(
        from_m=live.start_m,
        to_m=live.start_m + live.length_mm / 1000,
        depth_bias_mm=live.depth_bias_mm.fillna(0),
        deepest=live.depth_mm / live.wall_mm,
        **traits(live),
    )
    number = np.arange(len(live))
    if rule != "none":
        width = np.degrees(2 * live.width_mm.where(live.width_mm > 0).fillna(live.length_mm) / live.diameter_mm)
        gaps = spacing(rule, live.diameter_mm, live.wall_mm)
        number = interacting_groups(1000 * live.from_m, live.length_mm, live.clock_deg, width, *gaps)
    by_group = pd.Categorical.from_codes(number, range(number.max(initial=-1) + 1))  # which needs no search
    members = live.groupby(by_group)
    groups = pd.concat([members[_LEAST].min(), members[_MOST].max(), members.size().rename("members")], axis=1)
    groups[_PLACES] = live[_PLACES].fillna(0.5).groupby(by_group).max().replace(0.5, np.nan)
    groups = groups.reset_index(drop=True)
    # The weakest member names and places the group.
    lead = live.iloc[order_within(number, -live.erf_alone)[np.cumsum(groups.members) - groups.members]]
    groups = groups.assign(
        group_id=lead.anomaly_id.array,
        lead_row=anomalies.index.get_indexer(lead.index),
        km=_strictest_km(line, live, number),
        distance_m=lead.distance_m.array,
        rate_law=lead.rate_law.array,
        source_row=lead.source_row.array,
        seam=lead.seam.array,
    )

    several = groups.members.to_numpy() > 1
    groups["depth_mm"], groups["length_mm"] = groups.deepest * groups.wall_mm, 1000 * (groups.to_m - groups.from_m)
    groups["length_mm"] = groups.length_mm.where(several, lead.length_mm.to_numpy())
    groups["later_depth_mm"] = groups["later_length_mm"] = np.nan
    outline = np.full(len(groups), np.nan)
    if several.any():
        rows, joined = live[several[number]], groups[several]
        index = np.unique(number[several[number]], return_inverse=True)[1]
        boxes = (
            index,
            1000 * rows.from_m,
            rows.length_mm,
            rows.deepest * joined.wall_mm.to_numpy()[index],
            joined.diameter_mm,
            joined.wall_mm,
        )
        outline[several] = weakest_stretch(EFFECTIVE_AREA, *boxes).strength * sound_pressure(joined, "modified_b31g")
        if rule not in BOX_RULES:
            weakest = weakest_stretch(MODELS[line.reliability.burst_model], *boxes)
            groups.loc[several, "depth_mm"], groups.loc[several, "length_mm"] = weakest.depth_mm, weakest.length_mm
            needed = joined.maop_mpa.to_numpy() / sound_pressure(joined, line.reliability.burst_model)
            later = first_to_fail(MODELS[line.reliability.burst_model], needed, *boxes)
            groups.loc[several, "later_depth_mm"] = later.depth_mm
            groups.loc[several, "later_length_mm"] = later.length_mm
    add_pressures(line, groups, np.where(several, outline, lead.effective_area_mpa))

    # A group is never safer than its worst member.
    for column in ("burst_mpa", "effective_area_mpa", "dnv_part_a_mpa", "safe_pressure_mpa"):
        groups[column] = np.minimum(groups[column], members[column].min().to_numpy())
    growth_mm = groups.grows * line.growth.length_rate * line.reliability.horizon_years
    longest_mm = 1000 * (groups.to_m - groups.from_m) + growth_mm
    groups["rupture_share"] = rupture_share_of(groups, longest_mm, groups.length_sd_mm)
    groups["erf"] = np.maximum(groups.maop_mpa / groups.safe_pressure_mpa, members.erf_alone.max().to_numpy())
    anomalies["group_id"], anomalies["erf"] = anomalies.anomaly_id, anomalies.erf_alone
    for column in ("group_id", "erf", "safe_pressure_mpa"):
        of_its_group = groups[column].take(number).set_axis(live.index).reindex(anomalies.index)
        anomalies[column] = anomalies[column].where(anomalies.repaired, of_its_group)

    return groups.sort_values("from_m", kind="stable")


def _strictest_km(line: Line, live: pd.DataFrame, number: np.ndarray) -> np.ndarray:
    """A group that spans kilometres counts in the one with the strictest threshold, or else its weakest member's."""
    km, place = np.unique(live.km, return_inverse=True)
    strictness = np.prod([*Thresholds(line, km).values.values(), np.ones(km.size)], axis=0)[place]
    order = order_within(number, -live.erf_alone)
    order = order[order_within(number[order], strictness[order])]
    return live.km.to_numpy()[order[np.flatnonzero(np.diff(number[order], prepend=-1))]]


def report_groups(out: Stage, anomalies: pd.DataFrame, groups: pd.DataFrame) -> None:
    rule, joined = interaction_rule(out.line), groups[groups.members > 1]
    out.facts["interacting_groups"] = len(joined)
    if rule == "none":
        return out.assume("no_interaction")
    out.assume("interacting_groups", rule=rule, count=joined.members.sum(), groups=len(joined))
    out.assume_defaults("tool", out.line.inspections[-1].tool, "position")
    unplaced = anomalies.group_id[anomalies.clock_deg.isna() | anomalies.width_mm.isna()]
    if (vague := positions(unplaced, joined.group_id) >= 0).any():
        out.assume("grouped_without_position", count=vague.sum())
