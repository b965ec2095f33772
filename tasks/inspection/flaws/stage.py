"""The dents and cracks of the latest run that lists any, on the last run's odometer."""

import numpy as np
import pandas as pd

from data_contracts.line.sources import Inspection
from engine.arrays import Bools
from tasks.inspection.align import AlignFigures
from tasks.inspection.flaws.boxes import at_their_widest, boxed
from tasks.inspection.flaws.contact import WELD_COLUMNS, on_welds, touches_any, touching
from tasks.inspection.flaws.listed import FLAWS, listed_flaws
from tasks.inspection.flaws.mended import repaired_by
from tasks.inspection.flaws.odometers import Odometers
from tasks.inspection.ingest.traits import has_trait
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage

_BETWEEN_RUNS_MM = 100.0  # for the error of carrying a position from one run to another
_SAME_FLAW_MM = 250.0
_SAME_ROW_M = 0.06
_SHALLOW_DENT = 0.02  # of the diameter
_OF_A_LOSS = ["anomaly_id", "source_row", "distance_m", "length_mm", "width_mm", "clock_deg", "measured_length_mm"]


class FlawsFigures(Figures):
    dents: int
    cracks: int


@stage("flaws", "lost_flaws", figures=FlawsFigures)
def flaws(
    out: Stage,
    features: Ref | None,
    observations: Ref | None,
    dig_results: Ref | None,
    repair_ledger: Ref | None,
    extent: Ref | None,
    alignment: Ref | None,
    aligned: AlignFigures | None,
) -> None:
    """Place each dent and crack, and find what it touches in every run. Not every tool sees both kinds."""
    if not (features and observations and repair_ledger and extent):
        return out.skip("no_inspections")
    runs, ledger = out.line.inspections, out.read(repair_ledger)
    odometers = Odometers(out, alignment, aligned, ledger)
    named = out.read(features, ["kind", "traits"])
    if not (named.kind.isin(FLAWS) | has_trait(named.traits, *FLAWS)).any():
        return out.skip("no_flaws")

    listed, losses = [], []
    for run in runs:
        anomalies = boxed(out.line, run, out.read(observations, _OF_A_LOSS, run=run.name))
        rows = _of_one_run(out, run, features, anomalies, dig_results)
        listed.append(odometers.onto_the_last(rows, run))
        losses.append(odometers.onto_the_last(anomalies, run).assign(run=run.name))
    every = pd.concat(listed, ignore_index=True)
    every["start_m"], every["end_m"] = every.distance_m - every.behind_m, every.distance_m + every.ahead_m
    every["number"] = every.run.map({run.name: number for number, run in enumerate(runs)})
    # A note on a pit does not show that its tool would have seen every dent.
    latest = every.number.where(every.is_listed).groupby(every.flaw).transform("max").fillna(len(runs) - 1)
    on_the_line = (every.distance_m // 1000).isin(out.read(extent, ["km"]).km)
    is_current = (every.number >= latest) & on_the_line

    current = _with_history(every[is_current], every[every.number < latest])
    _borrow_depths(out, current, every[every.number < latest])
    every_loss = pd.concat(losses, ignore_index=True)
    current = _with_damage(current, every, every_loss)
    current["repaired_by"] = repaired_by(out, current, ledger, _needs_a_tight_repair(current))
    earlier = current.run != runs[-1].name
    current["anomaly_id"] = current.anomaly_id.mask(earlier, current.anomaly_id + " (" + current.run + ")")
    out.write("flaws", current.sort_values("distance_m", kind="stable"))
    lost = _lost(every[~is_current], every, every_loss)
    out.write("lost_flaws", lost[repaired_by(out, lost, ledger, _needs_a_tight_repair(lost)).isna()])
    for (name, flaw), rows in current[earlier].groupby(["run", "flaw"]):
        out.assume("flaws_of_an_earlier_run", run=name, flaw=flaw, rows=some_rows(rows.source_row))
    out.facts.update(dents=int((current.flaw == "dent").sum()), cracks=int((current.flaw == "crack").sum()))


def _of_one_run(
    out: Stage, run: Inspection, features: Ref, anomalies: pd.DataFrame, dig_results: Ref | None
) -> pd.DataFrame:
    tally = out.read(features, run=run.name)
    rows = listed_flaws(tally, anomalies)
    rows["odometer_m"] = rows.distance_m
    rows["is_listed"] = (rows.kind == rows.flaw) | ((rows.flaw == "dent") & (rows.dent_depth_mm > 0))
    rows["dent_depth_mm"] = rows.dent_depth_mm.abs().where((rows.flaw == "dent") & (rows.dent_depth_mm != 0))
    rows["depth_mm"] = rows.depth_mm.where((rows.flaw == "crack") & (rows.depth_mm > 0))
    rows["length_mm"] = rows.length_mm.where(rows.length_mm > 0)
    if dig_results:
        _take_worse_measurements(rows, out.read(dig_results, run=run.name, linked=True))
    rows = boxed(out.line, run, rows)
    rows["behind_m"], rows["ahead_m"] = rows.distance_m - rows.from_m, rows.to_m - rows.distance_m
    rows["reported_width_mm"] = rows.width_mm.where(rows.width_mm > 0)
    rows = at_their_widest(rows, position_is_stated=not run.tool.defaults("position"))
    rows = rows.join(on_welds(rows, tally[tally.kind == "girth_weld"][WELD_COLUMNS], run))
    return _each_once(rows)


def _take_worse_measurements(rows: pd.DataFrame, results: pd.DataFrame) -> None:
    """A dent springs back once it is dug up, and a crack's tip is easily missed, so a smaller size does not count."""
    worst = results.groupby("anomaly_id")[["measured_mm", "measured_length_mm"]].max().reindex(rows.anomaly_id)
    depth, is_dent = worst.measured_mm.to_numpy(float), rows.flaw == "dent"
    rows["dent_depth_mm"] = rows.dent_depth_mm.mask(is_dent & ~rows.is_anomaly, np.fmax(rows.dent_depth_mm, depth))
    of_a_crack = ~is_dent & (rows.kind != "dent")
    rows["depth_mm"] = rows.depth_mm.mask(of_a_crack, np.fmax(rows.depth_mm, depth))
    rows["length_mm"] = np.fmax(rows.length_mm, worst.measured_length_mm.to_numpy(float))


def _each_once(rows: pd.DataFrame) -> pd.DataFrame:
    """A flaw with no depth, that only repeats or mentions one that has its own row, gives that one its traits."""
    own, other = touching(rows, rows)
    a, b = rows.iloc[own].reset_index(drop=True), rows.iloc[other].reset_index(drop=True)
    a_sized, b_sized = (pair.dent_depth_mm.notna() | pair.depth_mm.notna() for pair in (a, b))
    repeats = b_sized & ((a.distance_m - b.distance_m).abs() <= _SAME_ROW_M)
    same = (a.flaw == b.flaw) & (own != other) & ~a_sized & b.is_listed & (~a.is_listed | repeats)
    traits = rows.traits.fillna("").tolist()
    for mention, flaw in zip(own[same], other[same], strict=True):
        if rows.is_listed.iloc[mention]:
            traits[flaw] = " ".join(sorted({*traits[flaw].split(), *traits[mention].split()}))
    rows = rows.assign(traits=pd.Series(traits, rows.index, "str").replace("", None))
    for column in ("on_girth_weld", "on_seam"):
        rows.loc[rows.index[other[same & a.is_listed & (a[column] == 1)]], column] = 1
    return rows.drop(rows.index[own[same]])


def _with_history(current: pd.DataFrame, earlier: pd.DataFrame) -> pd.DataFrame:
    """Each flaw beside the nearest of its kind, in the run before that lists any."""
    parts = []
    for flaw, rows in current.groupby("flaw"):
        before = earlier[(earlier.flaw == flaw) & earlier.is_listed]
        before = before[before.number == before.number.max()]
        own, other = touching(rows, before, _SAME_FLAW_MM)
        pairs = before.iloc[other].assign(own=rows.index[own])
        pairs["gap_m"] = np.abs(pairs.distance_m - rows.distance_m.to_numpy()[own])
        nearest = pairs.sort_values("gap_m", kind="stable").drop_duplicates("own").set_index("own").reindex(rows.index)
        parts.append(
            rows.assign(
                earlier_run=next(iter(before.run), None),
                earlier_row=nearest.source_row,
                earlier_depth_mm=nearest.dent_depth_mm.fillna(nearest.depth_mm),
            )
        )
    empty = current.assign(earlier_run=None, earlier_row=np.nan, earlier_depth_mm=np.nan)
    return pd.concat(parts or [empty])


def _borrow_depths(out: Stage, current: pd.DataFrame, earlier: pd.DataFrame) -> None:
    """In place. A tool that cannot size a dent leaves it the depth that the last caliper gave it."""
    unsized = current[(current.flaw == "dent") & current.dent_depth_mm.isna()]
    sized = earlier[earlier.dent_depth_mm.notna() & ~is_ovality(earlier)]
    own, other = touching(unsized, sized, _SAME_FLAW_MM)
    pairs = sized.iloc[other].assign(own=unsized.index[own]).sort_values(["number", "dent_depth_mm"])
    taken = pairs.drop_duplicates("own", keep="last").set_index("own")
    current.loc[taken.index, "dent_depth_mm"] = taken.dent_depth_mm
    current.loc[taken.index, "earlier_depth_mm"] = np.nan  # no change has been measured
    for name, rows in taken.groupby("run"):
        out.assume("dent_depth_of_an_earlier_run", run=name, rows=some_rows(current.source_row[rows.index]))


def _needs_a_tight_repair(rows: pd.DataFrame) -> Bools:
    return (rows.holds_crack | has_trait(rows.traits, "kinked")).to_numpy(bool)


def _with_damage(rows: pd.DataFrame, every: pd.DataFrame, losses: pd.DataFrame) -> pd.DataFrame:
    """Metal does not grow back, so what any run saw there counts."""

    def in_any_run(others: pd.DataFrame) -> Bools:
        found = np.zeros(len(rows), bool)
        for name, seen in others.groupby("run"):
            found |= np.where(rows.run == name, touches_any(rows, seen), touches_any(rows, seen, _BETWEEN_RUNS_MM))
        return found

    dents = every[(every.flaw == "dent") & ~is_ovality(every)]
    noted = every[has_trait(every.traits, "metal_loss", "gouge")]
    unexplained = in_any_run(every[has_trait(every.traits, "unexplained")]) & ~has_trait(rows.traits, "unexplained")
    return rows.assign(
        traits=rows.traits.mask(unexplained, (rows.traits.fillna("") + " unexplained").str.strip()),
        holds_loss=in_any_run(losses) | in_any_run(noted),
        holds_crack=in_any_run(every[every.flaw == "crack"]) | has_trait(rows.traits, "crack"),
        in_dent=in_any_run(dents) | has_trait(rows.traits, "dent"),
        width_mm=rows.reported_width_mm,
        reach_mm=rows.width_mm,
    )


def is_ovality(rows: pd.DataFrame) -> pd.Series:
    return has_trait(rows.traits, "ovality") & ~has_trait(rows.traits, "dent", "kinked")


def _lost(earlier: pd.DataFrame, every: pd.DataFrame, losses: pd.DataFrame) -> pd.DataFrame:
    """Cracks, and dents that matter, which no later run lists there."""
    own, other = touching(earlier, every, _SAME_FLAW_MM)
    again = (every.number.to_numpy()[other] > earlier.number.to_numpy()[own]) & (
        every.flaw.to_numpy()[other] == earlier.flaw.to_numpy()[own]
    )
    lost = _with_damage(earlier.drop(earlier.index[own[again]]), every, losses)
    damaged = lost.holds_loss | lost.holds_crack | has_trait(lost.traits, "kinked", "unexplained")
    slight = ~(lost.dent_depth_mm > _SHALLOW_DENT * lost.diameter_mm) & ~damaged
    lost = lost[~((lost.flaw == "dent") & slight)]
    return lost.assign(kind=lost.flaw, metal_loss_assessed=False, reason=Message("flaw_not_listed_again"))
