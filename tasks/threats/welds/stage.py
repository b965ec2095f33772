"""Fatigue of the line's welds: Pf, known cracks, and which welds to inspect when."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.threats import Welds
from engine.arrays import Floats
from engine.kilometres import probability
from engine.pf.inputs import Pf
from engine.rate_laws import rate_law
from engine.welds.fatigue import crack_depth, crack_life
from engine.welds.inspection import Cracks, plan_inspections
from tasks.runtime.dates import years_between
from tasks.runtime.messages import Message
from tasks.runtime.pipe import pipe_at
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.conditions import age_at_year_zero, ageing_starts
from tasks.threats.items import item_table
from tasks.threats.welds.detection import TrialsFigures, detection_curve, report_quality
from tasks.threats.welds.loads import block_drives, drive_at, load_blocks

THREAT = "weld_fatigue"
_JOINT_M = 12.0


class WeldsFigures(Figures):
    """Pf is that at the horizon."""

    welds: int
    pf_crack: float
    pf_line: float
    pf_line_inspected: float
    welds_inspected: int | None = None  # with welds_per_year
    trials: TrialsFigures | None = None
    # With a detection curve, for an inspection of every weld now:
    a50_mm: float | None = None
    a90_mm: float | None = None
    cracks: float | None = None
    share_found: float | None = None
    missed: float | None = None
    risk_of_missing: float | None = None
    witness_sample: int | None = None


@stage(
    "weld_loads", "weld_fatigue", "weld_detection", "known_cracks", "weld_items", "weld_programme", figures=WeldsFigures
)
def welds(out: Stage, extent: Ref | None, features: Ref | None) -> None:
    """Cracks are Poisson along the line, and each kilometre takes its most stressed pipe."""
    line, settings = out.line, out.line.welds
    if not settings or not extent:
        return out.skip("no_block", block="welds")
    blocks, rows = load_blocks(out, settings), out.read(extent)
    rows["welds"] = _weld_counts(out, settings, rows, features)
    edges = [edge for section in line.sections for edge in (section.start, section.end)]
    cuts = np.unique(np.clip(np.r_[rows.from_m, rows.to_m, edges], rows.from_m.min(), rows.to_m.max()).round(6))
    points = (cuts[1:] + cuts[:-1]) / 2
    rows["drive"] = np.maximum.reduceat(drive_at(out, settings, blocks, points), np.searchsorted(points, rows.from_m))
    shares = block_drives(settings, blocks, 1.0, float(pipe_at(line, np.array([-1e9])).smts_mpa[0]))
    out.write("weld_loads", blocks.assign(share_of_growth=shares / max(shares.sum(), 1e-300)))

    age = age_at_year_zero(line)
    past = [years_between(line.year_zero, date) for date in settings.inspected]
    if any(not -age <= year <= 0 for year in past):
        raise InputError(
            f"{out.line_file}, welds.inspected: each date must lie between `commissioned` and {line.year_zero}. Check them."
        )
    given, detection = settings.initial_depth, detection_curve(out, settings)
    law = rate_law("gamma" if given.law == "exponential" else given.law, given.mean, given.sd or given.mean)
    drives, kind = np.unique(rows.drive, return_inverse=True)
    kinds = [Cracks(law, settings.critical_depth, drive, settings.paris.m, age, detection, past) for drive in drives]

    _check_history(out, settings, kinds, np.bincount(kind, rows.welds))

    horizon = line.reliability.horizon_years
    each = np.array([np.r_[0, np.cumsum(cracks.failing(horizon))] for cracks in kinds])
    before = settings.cracks_per_weld * rows.welds.to_numpy()[:, None] * each[kind]
    after = before
    if detection:
        report_quality(out, settings, kinds, np.bincount(kind, rows.welds))
    if settings.welds_per_year:
        after = np.maximum(before - _schedule(out, settings, rows, kinds, kind), 0)
    table = {
        "year": np.arange(horizon + 1),
        "critical_initial_depth_mm": kinds[-1].initial_depth(np.arange(horizon + 1)),
        "pf_crack": np.minimum(np.average(each[kind], axis=0, weights=rows.welds), 1),
        "pf_line": probability(before.sum(axis=0)),
        "pf_line_inspected": probability(after.sum(axis=0)),
    }
    out.write("weld_fatigue", pd.DataFrame(table))

    items = rows.assign(
        item_id="welds in km " + rows.km.astype("str"), distance_m=(rows.from_m + rows.to_m) / 2, action="replace_welds",
        cost=settings.cost_per_weld * rows.welds,
    )  # fmt: skip
    known, certain = _known_cracks(out, settings, blocks, age)
    known["distance_m"] -= 1e-2 * (known.distance_m == rows.to_m.max())  # the line's last weld is in its last kilometre
    pf = [np.vstack([probability(hazard), certain]) for hazard in (before, after)]
    items = pd.concat([items, known], join="inner").assign(threat=THREAT)
    out.write("weld_items", item_table(items, *(Pf(np.zeros_like(part), part) for part in pf)))

    out.assume_defaults("welds", settings, "endurance_limit", "cost_per_weld")
    out.assume("weld_crack_law", when=ageing_starts(line))
    if settings.critical_depth > pipe_at(line, points).wall_mm.min():
        out.warn("weld_critical_depth_over_wall")
    out.facts.update(
        welds=round(rows.welds.sum()),
        **{name: float(table[name][-1]) for name in ("pf_crack", "pf_line", "pf_line_inspected")},
    )


def _check_history(out: Stage, settings: Welds, kinds: list[Cracks], welds: np.ndarray) -> None:
    """Cracks that failed before year 0 are not in Pf, so growth that is much too fast would look safe."""
    shares = np.array([cracks.already_failed() for cracks in kinds])
    if (failed := settings.cracks_per_weld * float(welds @ shares)) >= 1:
        out.warn("welds_already_failed", failed=failed)


def _weld_counts(out: Stage, settings: Welds, rows: pd.DataFrame, features: Ref | None) -> pd.Series:
    length = rows.to_m - rows.from_m
    count = settings.count
    if not count:
        listed = (
            out.read(features, ["distance_m"], run=out.line.inspections[-1].name, kind="girth_weld").distance_m
            if features
            else ()
        )
        count = max(round(length.sum() / (np.median(np.diff(listed)) if len(listed) > 10 else _JOINT_M)), 1)
        out.assume("weld_count_estimated", count=count)
    elif length.sum() / count < 1:
        out.warn("weld_count_too_great", count=count, spacing=length.sum() / count)
    return count * length / length.sum()


def _schedule(out: Stage, settings: Welds, rows: pd.DataFrame, kinds: list[Cracks], kind: np.ndarray) -> Floats:
    """Write the inspections that most raise survival to the horizon. Returns the hazard averted, [km, year]."""
    horizon = out.line.reliability.horizon_years
    averted = settings.cracks_per_weld * np.array([cracks.averted(horizon) for cracks in kinds])
    done, hazard_averted = plan_inspections(averted, kind, rows.welds.to_numpy(), settings.welds_per_year or 0)
    place, start = np.nonzero(done)
    work = rows.iloc[place].assign(due_year=start + 1, welds=done[place, start], threat=THREAT, action="inspect_welds")
    work = work.assign(
        item_id=[f"inspection of km {km} in year {year}" for km, year in zip(work.km, work.due_year, strict=True)]
    )
    reasons = [Message("weld_inspection_due", count=count) for count in work.welds]
    out.write("weld_programme", work.assign(distance_m=work.from_m, reason=reasons))
    out.facts["welds_inspected"] = int(done.sum())
    return hazard_averted


def _known_cracks(out: Stage, settings: Welds, blocks: pd.DataFrame, age: float) -> tuple[pd.DataFrame, Floats]:
    """Each counts as failed, for the plan, once its remaining life over the `life_factor` is spent."""
    cracks = pd.DataFrame(
        [(c.at, c.depth, age or np.nan if c.age is None else c.age) for c in settings.known_cracks],
        columns=["distance_m", "depth_mm", "age_years"],
        dtype=float,
    )
    drive, m = drive_at(out, settings, blocks, cracks.distance_m.to_numpy()), settings.paris.m
    cracks["remaining_years"] = crack_life(cracks.depth_mm, settings.critical_depth, drive, m)
    cracks["initial_depth_mm"] = crack_depth(cracks.depth_mm, -cracks.age_years, drive, m)
    if len(cracks):
        out.write("known_cracks", cracks)
        out.assume_defaults("welds", settings, "life_factor")
    spent = (
        np.arange(out.line.reliability.horizon_years + 1)
        >= cracks.remaining_years.to_numpy()[:, None] / settings.life_factor
    )
    names = [f"crack {number + 1} at {x:.0f} m" for number, x in enumerate(cracks.distance_m)]
    items = cracks.assign(item_id=names, from_m=cracks.distance_m - 0.5, to_m=cracks.distance_m + 0.5, action="cut_out")
    return items.assign(cost=out.line.plan.costs.dig + out.line.plan.costs.cut_out), spent.astype(float)
