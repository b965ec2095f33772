"""Growth from matched runs: what was found, in words and tables."""

import itertools

import numpy as np
import pandas as pd

from engine.growth.backtest import BackTest
from engine.growth.history import FEWEST_PAIRS, History, RunDepths
from engine.growth.scores import scores
from tasks.runtime.messages import Message
from tasks.runtime.stage import Stage


def report_history(out: Stage, history: History, runs: list[RunDepths], forecast: bool) -> None:
    """A population `forecast` has its own rates and noise, and reports them itself."""
    names = [run.name for run in out.line.inspections]
    out.facts["intervals"] = []
    for k, ((a, b), found) in enumerate(zip(itertools.pairwise(names), history.intervals, strict=True)):
        enough = found.pairs >= FEWEST_PAIRS
        out.facts["intervals"].append(
            {"run_a": a, "run_b": b, "pairs": found.pairs, "used": k in history.used, "disagree": bool(found.disagrees)}
            | ({"mean_change_pct": 100 * found.change, "share_shallower": found.shallower} if enough else {})
        )
        if found.disagrees:
            medians = [np.median(run.depth * run.wall_mm) for run in runs[k : k + 2]]
            out.warn("runs_disagree", a=a, b=b, before=medians[0], after=medians[1], share=found.shallower)
        elif found.anchor_bias:
            out.assume("anchor_bias", a=a, b=b, bias_pct=100 * found.anchor_bias, count=found.anchors)
        elif enough and (runs[k].bias is None or runs[k + 1].bias is None):
            anchors = Message("anchors_agree", count=found.anchors) if found.anchors else Message("no_anchor")
            out.assume("no_bias_between_runs", a=a, b=b, anchors=anchors)
        lowered = (runs[k + 1].bias or 0) - (runs[k].bias or 0)
        if enough and (runs[k].bias is None) != (runs[k + 1].bias is None) and not found.anchor_bias and lowered > 0.01:
            out.warn("one_run_excavated", a=a, b=b, bias_pct=100 * lowered)
    if not history.used:
        return
    if any(found.disagrees for found in history.intervals) and not forecast:
        k = history.used[0]
        out.assume("fastest_interval", a=names[k], b=names[k + 1])
    noise = history.noise[history.used[-1] + 1]
    out.facts["noise_sd_pct"] = {f"at_{depth}_pct": float(100 * noise.sd(depth / 100)) for depth in (20, 50)}
    if history.noise_refitted and not forecast:
        out.assume("sizing_noise_refitted", **out.facts["noise_sd_pct"])
    if history.floored and not forecast:
        out.warn("growth_undetected")


def report_back_test(out: Stage, found: BackTest | None, last: pd.DataFrame) -> None:
    """How well the earlier runs predicted the last."""
    if not found:
        return out.warn("no_back_test")
    wall = last.wall_mm.to_numpy()[found.row]
    depths = {f"{name}_mm": values * wall for name, values in list(found._asdict().items())[2:]}
    out.write("back_test", last.iloc[found.row].assign(runs_seen=found.runs_seen, **depths))

    every = scores(found, found.runs_seen > 0)
    out.facts["back_test"] = every._asdict()
    out.facts["back_test_chains"] = scores(found, found.runs_seen > 1)._asdict()
    error, no_growth_error, coverage = every.error_pct, every.no_growth_error_pct, every.coverage_80
    if every.anomalies < 30 or error is None or no_growth_error is None or coverage is None:
        return
    if error > no_growth_error or coverage < 0.65:
        out.warn("poor_back_test", error_pct=error, no_growth_error_pct=no_growth_error, coverage=coverage)
