"""The charts that back the verdict. Each function yields nothing where the run has no data for it."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from engine.burst import MODELS, critical_depth
from engine.rate_laws import rate_law
from tasks.inspection.align import align
from tasks.report.strips import anomaly_dots, risk_limits
from tasks.runtime.locale import Locale
from tasks.runtime.plots import (
    BLUE,
    DASHES,
    GREEN,
    INK,
    MOST_POINTS,
    PF_FLOOR,
    RED,
    SERIES,
    Figure,
    axis,
    curve,
    dots,
    figure,
    packed,
    pf_axis,
)
from tasks.runtime.sealed import Run, table_of
from tasks.runtime.thinning import envelope, spread

_NO_ANOMALY = 0.3  # where 0 is drawn on a logarithmic axis


def acceptance(run: Run, points: pd.DataFrame, say: Locale) -> Iterator[Figure]:
    if points.empty:
        return
    name = run.manifest["settings"]["reliability"]["burst_model"]
    model = MODELS[name]
    pipes = points[["diameter_mm", "wall_mm", f"{model.strength}_mpa", "maop_mpa", "design_factor"]].value_counts()
    diameter, wall, strength, maop, factor = pipes.index[0]
    lengths = np.geomspace(max(min(points.length_mm.min(), 10), 1), max(1.2 * points.length_mm.max(), 1000), 200)
    traces = anomaly_dots(
        points, lambda rows: say.convert("span", rows.length_mm.clip(lower=1)), lambda rows: rows.depth_pct, say
    )
    for label, pressure, colour, dash in (
        (say("ERF = 1"), maop / factor / model.safety_factor, GREEN, "solid"),
        (say("Bursts at MAOP"), maop, RED, "dash"),
    ):
        depth = critical_depth(
            name, diameter_mm=diameter, wall_mm=wall, strength_mpa=strength, length_mm=lengths, pressure_mpa=pressure
        )
        traces.append(
            curve(
                say.convert("span", lengths),
                100 * np.minimum(depth / wall, model.max_depth_fraction),
                label,
                colour,
                dash,
            )
        )
    note = say(
        "The curves are by {model}, up to its depth limit, for a lone defect in a wall of {wall}. "
        "Each anomaly's ERF uses its own pipe and group.",
        model=name, wall=f"{say.number(say.convert('size', wall), '.3g')} {say.unit('size')}",
    )  # fmt: skip
    x, y = axis(say.titled("Length", "span"), type="log", dtick=1), axis(say("Depth (%)"), range=[0, 103])
    yield figure("acceptance", say("Depth against length"), traces, x, y, note)


def _unity(name: str, title: str, rows: pd.DataFrame, labels: tuple[str, str], say: Locale, note: str = "") -> Figure:
    """`rows` has the depths a and b, in mm."""
    rows = say.convert("size", spread(rows, ["a", "b"], MOST_POINTS))
    span = [0, 1.05 * rows.max().max()]
    traces = [dots(rows.a, rows.b, say("Anomalies"), size=4), curve(span, span, say("Equal"), INK, "dash", 1.3)]
    x, y = (axis(f"{label} ({say.unit('size')})", range=span) for label in labels)
    return figure(name, title, traces, x, y, note)


def between_runs(run: Run, say: Locale) -> Iterator[Figure]:
    if aligned := align.figures_of(run):
        pair = aligned.pairs[-1]
        rows = table_of(run, "matches", ["depth_a_mm", "depth_b_mm"], run_b=pair.run_b, measures_growth=True)
        if len(rows):
            a, b = (say("Depth in run {run}", run=name) for name in (pair.run_a, pair.run_b))
            yield _unity("unity", say("Run against run"), rows.set_axis(["a", "b"], axis=1), (a, b), say)
    traces = []
    for number, ((a, b), ties) in enumerate(table_of(run, "alignment").groupby(["run_a", "run_b"], sort=False)):
        earlier = ties.distance_a_m.max() - ties.distance_a_m if ties.reversed.iloc[0] else ties.distance_a_m
        drift = say.convert("distance", ties.distance_b_m - earlier).to_numpy()
        keep = envelope(drift)
        traces.append(
            curve(
                say.convert("axis", ties.distance_b_m.iloc[keep]),
                drift[keep],
                f"{b} − {a}",
                SERIES[number % 6],
                DASHES[number % 5],
            )
        )
    if traces:
        yield figure(
            "drift", say("Odometer drift"), traces, axis(say.titled("Distance", "axis")), axis(say.unit("distance"))
        )
    if len(rows := table_of(run, "back_test", ["predicted_mm", "reported_mm"]).dropna()):
        note = say("The last run's depths, predicted from the earlier runs alone.")
        yield _unity(
            "back-test",
            say("Back-test"),
            rows.set_axis(["a", "b"], axis=1),
            (say("Predicted"), say("Reported")),
            say,
            note,
        )
    if len(rows := table_of(run, "excavations", ["measured_mm", "reported_mm"]).dropna()):
        yield _unity(
            "excavations",
            say("Tool against excavations"),
            rows.set_axis(["a", "b"], axis=1),
            (say("Measured"), say("Reported")),
            say,
        )


def forecast_check(run: Run, say: Locale) -> Iterator[Figure]:
    if (rows := table_of(run, "forecast_check")).empty:
        return
    depth, counts = 100 * rows.depth_over, rows[["expected", "low", "high", "observed"]].clip(lower=_NO_ANOMALY)
    traces = [
        curve(depth, counts.expected, say("Expected")),
        curve(depth, counts.low, say("95 % interval"), BLUE, "dot", 1.3),
        curve(depth, counts.high, say("95 % interval"), BLUE, "dot", 1.3, showlegend=False),
        dots(depth, counts.observed, say("Observed"), RED, "diamond", 7),
    ]
    ticks = [_NO_ANOMALY, *(10**power for power in range(7))]
    y = axis(say("Anomalies"), type="log", tickvals=ticks, ticktext=[say.number(int(tick)) for tick in ticks])
    note = say("How many anomalies the last run should list, from the earlier runs alone. New ones count.")
    yield figure("forecast-check", say("Forecast check"), traces, axis(say("Deeper than (%)")), y, note)


def rates(run: Run, say: Locale) -> Iterator[Figure]:
    laws = table_of(run, "growth_laws").query("mean_mm_yr > 0 and sd_mm_yr > 0")
    if (chosen := laws[laws.selected.astype(bool)]).empty:
        return
    sample, note = table_of(run, "rate_sample").rate_mm_yr, ""
    if sample.empty:
        sample = table_of(run, "rates", ["observed_mm_yr"]).observed_mm_yr.dropna()
        note = say("Observed rates include sizing error, so they scatter more than the laws of the true rate.") * (
            len(sample) > 1
        )
    in_pf = table_of(run, "forecast", ["anomaly_id"]).empty or chosen.source.iloc[0] in ("line file", "rates file")
    if not in_pf:
        note = f"{note} {say('These laws describe the line. Pf uses a forecast for each anomaly.')}".strip()
    top, traces = (chosen.mean_mm_yr + 4 * chosen.sd_mm_yr).max(), []
    if len(sample) > 1:
        density, edges = np.histogram(
            say.convert("rate", sample.to_numpy(float)), min(int(np.sqrt(len(sample))) + 1, 40), density=True
        )
        bars = {"x": packed((edges[1:] + edges[:-1]) / 2), "y": packed(density), "marker": {"color": "#cfcfcf"}}
        traces.append({"type": "bar", "name": say("Observed"), **bars})
        top = max(top, sample.max())
    x = say.convert("rate", np.linspace(top / 100, top, 200))
    rivals = laws.merge(chosen[["source", "surface", "fit"]]) if len(chosen) == 1 else chosen
    for number, law in enumerate(rivals.itertuples()):
        label = say(law.law) + f", {say(law.surface)}" * (law.surface != "all")
        label += f" ({say('used')})" * (law.selected and in_pf)
        density = rate_law(law.law, say.convert("rate", law.mean_mm_yr), say.convert("rate", law.sd_mm_yr)).pdf(x)
        traces.append(curve(x, density, label, SERIES[number % 6], DASHES[number % 5], 3 if law.selected else 1.4))
    yield figure(
        "rates", say("Growth rates"), traces, axis(say.titled("Rate", "rate")), axis(say("Density")), note, bargap=0.05
    )


def risk_across(run: Run, say: Locale) -> Iterator[Figure]:
    if (rows := table_of(run, "individual_risk", ["offset_m", "annual", "annual_after_repairs"])).empty:
        return
    worst = rows.groupby("offset_m").max().clip(lower=PF_FLOOR)
    x = say.convert("distance", worst.index.to_numpy())
    # Each value holds up to its offset, where a harm radius ends.
    traces = [
        curve(x, worst.annual, say("With no repair"), RED, shape="vh"),
        curve(x, worst.annual_after_repairs, say("With the plan done"), shape="vh"),
        *risk_limits(x[[0, -1]], say),
    ]
    axes = axis(say.titled("Distance from the line", "distance")), pf_axis(say("A year"), worst, 1e-4)
    yield figure(
        "risk", say("Individual risk beside the line"), traces, *axes, say("At the worst place, in its worst year.")
    )
