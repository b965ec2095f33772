"""Growth from matched runs: what was found, in words and tables."""

import itertools

import numpy as np
import pandas as pd

from engine.growth.backtest import back_test
from engine.growth.history import FEWEST_PAIRS, History, RunDepths
from tasks.runtime.stage import Stage


def report_history(out: Stage, history: History, runs: list[RunDepths]) -> None:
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
            out.warn(
                f"Runs {a} and {b} disagree in depth: the median goes from {medians[0]:.2f} to {medians[1]:.2f} mm, and "
                f"{found.shallower:.0%} of matched anomalies read shallower. Metal does not grow back: either the files or dates "
                "are swapped, or a tool is biased. This interval says nothing about growth. "
                f"If run {b} is biased, its depths are too shallow: check by excavation."
            )
        elif found.anchor_bias:
            out.assume(
                f"Run {b} reads {100 * found.anchor_bias:+.1f} % of the wall against run {a} on {found.anchors:,} "
                "anomalies that cannot grow. That is taken off the growth."
            )
        elif enough and (runs[k].bias is None or runs[k + 1].bias is None):
            anchors = (
                f"{found.anchors:,} anomalies that cannot grow show none" if found.anchors else "there is no anchor"
            )
            out.assume(
                f"No bias is assumed between runs {a} and {b}, beyond what excavations measured: {anchors}. "
                "Uniform growth and a tool's bias cannot be told apart otherwise."
            )
        lowered = (runs[k + 1].bias or 0) - (runs[k].bias or 0)
        if enough and (runs[k].bias is None) != (runs[k + 1].bias is None) and not found.anchor_bias and lowered > 0.01:
            out.warn(
                f"Of runs {a} and {b}, only one has excavations. Its bias takes {100 * lowered:.1f} % of the wall off the "
                "growth between them. If the other tool had the same bias, the rates are too low."
            )
    if not history.used:
        return
    if any(found.disagrees for found in history.intervals):
        k = history.used[0]
        out.assume(
            f"Since the runs disagree, growth is taken from the fastest interval alone: {names[k]} to {names[k + 1]}."
        )
    noise = history.noise[history.used[-1] + 1]
    out.facts["noise_sd_pct"] = {f"at_{depth}_pct": float(100 * noise.sd(depth / 100)) for depth in (20, 50)}
    if history.noise_refitted:
        out.assume(
            "The matches do not fit the declared tolerances, so growth is fitted through a sizing sd of {:.1f} % of the wall "
            "at 20 % depth and {:.1f} % at 50 %. Pf still uses the declared tolerance.".format(
                *out.facts["noise_sd_pct"].values()
            )
        )
    if history.floored:
        out.warn(
            "The runs show no growth that can be told from sizing noise. That does not show that corrosion has stopped: "
            "the rate is set to the least that they could have detected. Give growth.mean and growth.sd if you know better."
        )


def report_back_test(out: Stage, runs: list[RunDepths], last: pd.DataFrame) -> None:
    """Predict the last run from the earlier ones."""
    found = back_test(runs, out.line.growth.law or "best", out.line.growth.fit)
    if not found:
        return out.warn(
            "There is no back-test: the earlier runs alone give no growth law, or match nothing in the last."
        )
    wall = last.wall_mm.to_numpy()[found.row]
    depths = {f"{name}_mm": values * wall for name, values in list(found._asdict().items())[2:]}
    out.write("back_test", last.iloc[found.row].assign(runs_seen=found.runs_seen, **depths))

    def figures(rows: np.ndarray) -> dict[str, float | int | None]:
        def mean(values: np.ndarray, scale: int = 1) -> float | None:
            values = values[rows][np.isfinite(values[rows])]
            return float(scale * values.mean()) if values.size else None

        return {
            "anomalies": int(rows.sum()),
            "error_pct": mean(np.abs(found.predicted - found.reported), 100),
            "bias_pct": mean(found.predicted - found.reported, 100),
            "coverage_80": mean((found.reported >= found.low) & (found.reported <= found.high)),
            "cautious_exceeded": mean(found.reported > found.cautious),
            "cautious_p90_exceeded": mean(found.reported > found.cautious_high),
            "no_growth_error_pct": mean(np.abs(found.no_growth - found.reported), 100),
            "pit_to_pit_error_pct": mean(np.abs(found.pit_to_pit - found.reported), 100),
        }

    out.facts["back_test"] = every = figures(found.runs_seen > 0)
    out.facts["back_test_chains"] = figures(found.runs_seen > 1)
    if every["anomalies"] >= 30 and (every["error_pct"] > every["no_growth_error_pct"] or every["coverage_80"] < 0.65):  # type: ignore[operator]
        out.warn(
            f"The back-test is poor: an error of {every['error_pct']:.1f} % of the wall against {every['no_growth_error_pct']:.1f} % "
            f"for no growth, with {every['coverage_80']:.0%} inside the 80 % intervals. Treat the rates with caution."
        )
