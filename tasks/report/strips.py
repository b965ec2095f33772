"""Charts along the line. They share one distance axis."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from engine.consequences import INTOLERABLE, NEGLIGIBLE
from tasks.runtime.locale import Locale
from tasks.runtime.plots import (
    BLUE,
    DASHES,
    GREEN,
    GREY,
    INK,
    ORANGE,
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
from tasks.runtime.thinning import envelope

_HEAT = [[0, "#f6f6f2"], [0.35, "#fee6a8"], [0.67, "#f59a3c"], [0.85, "#b8470a"], [1, "#4a1a05"]]  # steadily darker


def anomaly_dots(
    rows: pd.DataFrame, x: Callable[[pd.DataFrame], Any], y: Callable[[pd.DataFrame], Any], say: Locale
) -> list[Figure]:
    """One trace for each fate, told apart by shape as well as colour."""
    fate = np.select([rows.repaired, rows.erf > 1, rows.due_year.notna()], [0, 3, 2], 1)
    styles = [
        (say("Already repaired"), GREY, "square-open", 5),
        (say("No repair planned"), BLUE, "circle", 4),
        (say("Repair planned"), ORANGE, "diamond", 4.5),
        (say("ERF over 1"), INK, "x", 7),
    ]
    hover = f"%{{x:.3f}} · %{{y:.1f}}<br>{say('Row')} %{{customdata}}"
    return [
        dots(x(part), y(part), *styles[number], customdata=packed(part.source_row, "i4"), hovertemplate=hover)
        for number, part in rows.groupby(fate)
    ]


def strips(run: Run, points: pd.DataFrame, say: Locale) -> list[Figure]:
    extent = table_of(run, "extent")
    found = [
        *_terrain(run, say),
        *_metal_loss(points, say),
        *_probability(run, extent, say),
        *_people(run, extent, say),
    ]
    start, end = say.convert("axis", np.array([extent.from_m.min(), extent.to_m.max()]))
    for chart in found:
        chart["layout"]["xaxis"] = axis(
            say.titled("Distance", "axis"), range=[start - 0.005 * (end - start), end + 0.005 * (end - start)]
        )
    return found


def _strip(name: str, title: str, traces: list[Figure], y: Figure, note: str = "", height: int = 215) -> Figure:
    return figure(name, title, traces, {}, y, note, height)


def _profile(rows: pd.DataFrame, values: pd.Series, say: Locale, *style: Any) -> Figure:
    keep = envelope(values.to_numpy())
    return curve(say.convert("axis", rows.distance_m.iloc[keep]), values.iloc[keep], *style)


def _terrain(run: Run, say: Locale) -> Iterator[Figure]:
    states = table_of(run, "hydraulics")
    route = states[states.flow_fraction == states.flow_fraction.max()]
    if route.empty and (runs := run.manifest["settings"]["inspections"]):
        route = table_of(run, "features", ["distance_m", "elevation_m"], run=runs[-1]["name"]).dropna()
    if len(route) > 1:
        traces = [_profile(route, say.convert("distance", route.elevation_m), say, say("Elevation"), GREEN)]
        sites = table_of(run, "sites")
        for label, part, colour, symbol in (
            (say("Liquid likely (10 % or more)"), sites[sites.probability >= 0.1], RED, "triangle-down"),
            (say("Liquid possible"), sites[sites.probability < 0.1], GREY, "triangle-down-open"),
        ):
            if len(part):
                height = say.convert("distance", np.interp(part.site_m, route.distance_m, route.elevation_m))
                traces.append(dots(say.convert("axis", part.site_m), height, label, colour, symbol, 10))
        note = say("The chance of liquid is that during an upset, or over the flow history.") if len(sites) else ""
        yield _strip("elevation", say("Elevation"), traces, axis(say.unit("distance")), note)
    if states.empty:
        return
    celsius = states.temperature_k - 273.15
    for name, title, values, unit in (
        (
            "pressure",
            say("Absolute pressure"),
            say.convert("pressure", states.pressure_bara / 10),
            "psia" if say.us else "bara",
        ),
        ("temperature", say("Temperature"), celsius * 1.8 + 32 if say.us else celsius, "°F" if say.us else "°C"),
    ):
        traces = [
            _profile(
                rows,
                values[rows.index],
                say,
                say("{share} % flow", share=f"{100 * flow:.0f}"),
                SERIES[n % 6],
                DASHES[n % 5],
                1.6,
            )
            for n, (flow, rows) in enumerate(states.groupby("flow_fraction"))
        ]
        yield _strip(name, title, traces, axis(unit))


def _metal_loss(points: pd.DataFrame, say: Locale) -> Iterator[Figure]:
    def along(rows: pd.DataFrame) -> Any:
        return say.convert("axis", rows.distance_m)

    if len(points):
        traces = anomaly_dots(points, along, lambda rows: rows.depth_pct, say)
        yield _strip("depth", say("Anomaly depth"), traces, axis(say("% of the wall"), range=[0, 103]), height=250)
    if len(placed := points.dropna(subset="clock_deg")):
        hours = axis(
            say("Clock"),
            range=[12.3, -0.3],
            tickvals=[0, 3, 6, 9, 12],
            ticktext=["12:00", "3:00", "6:00", "9:00", "12:00"],
        )
        yield _strip(
            "clock", say("Clock position"), anomaly_dots(placed, along, lambda rows: rows.clock_deg / 30, say), hours
        )


def _by_year(rows: pd.DataFrame, column: str, km: pd.Series, floor: float = PF_FLOOR) -> np.ndarray:
    """[year, edge]: the last kilometre's value is repeated, to close its step."""
    values = (
        rows.pivot(index="year", columns="km", values=column).reindex(columns=km).fillna(0).clip(lower=floor).to_numpy()
    )
    return np.column_stack([values, values[:, -1]])


def _steps(edges: np.ndarray, values: np.ndarray, *style: Any) -> Figure:
    """The page's year selector chooses among the `years`."""
    hover = "%{x:.1f} · %{y:.2e}"
    return curve(edges, values[-1], *style, shape="hv", hovertemplate=hover, years=[packed(row) for row in values])


def _edges(extent: pd.DataFrame, say: Locale) -> np.ndarray:
    return say.convert("axis", np.r_[extent.from_m, extent.to_m.iloc[-1]])


def _probability(run: Run, extent: pd.DataFrame, say: Locale) -> Iterator[Figure]:
    if (rows := table_of(run, "pf_km")).empty:
        return
    annual = run.manifest["stages"]["plan"]["facts"]["threshold_basis"] == "annual"
    column, edges = "pf_annual" if annual else "pf", _edges(extent, say)
    label, note = say("Annual Pf") if annual else say("Cumulative Pf"), say("Values under 1e-9 are drawn at 1e-9.")
    if unseen := rows.km[~rows.inspected].nunique():
        note += " " + say(
            "Kilometres that no pig has seen: {count}. A low Pf there does not show sound pipe.",
            count=say.number(unseen),
        )

    def against_its_limit(name: str, title: str, table: pd.DataFrame, pf: str, limit: str, words: str) -> Figure:
        before, after, most = (_by_year(table, each, extent.km) for each in (pf, f"{pf}_after_repairs", limit))
        traces = [
            _steps(edges, before, say("With no repair"), RED),
            _steps(edges, after, say("With the plan done"), BLUE, "solid", 1.3),
            curve(edges, most[0], words, INK, "dash", 1.3, shape="hv"),
        ]
        return _strip(name, title, traces, pf_axis(label, before, after, most), note, 280) | {"yearly": True}

    if (modes := table_of(run, "pf_modes")).empty:
        yield against_its_limit("pf", say("Pf of each kilometre"), rows, column, "threshold", say("Threshold"))
    else:
        note += " " + say(
            "The plan meets the targets until the next inspection. Later years are shown as if no pig ran."
        )
        for suffix in ("", "_after_repairs"):
            modes[f"burst{suffix}"] = modes[f"rupture{suffix}"] + modes.large_leak_weight * modes[f"large_leak{suffix}"]
        yield against_its_limit("pf", say("Large leaks and ruptures"), modes, "burst", "burst_target", say("Target"))
        yield against_its_limit("leaks", say("Small leaks"), modes, "small_leak", "leak_target", say("Target"))

    before = _by_year(rows, column, extent.km)
    # With more kilometres than pixels, each column shows its worst.
    first = np.arange(0, len(extent), -(-len(extent) // 450))
    worst, decades = np.maximum.reduceat(before[:, :-1], first, axis=1), list(range(-9, 1, 3))
    heat = {
        "type": "heatmap", "x": packed(np.r_[edges[first], edges[-1]]), "z": packed(np.log10(worst)), "zmin": -9, "zmax": 0,
        "colorscale": _HEAT, "hovertemplate": "%{x:.1f} · %{y} · log Pf %{z:.1f}<extra></extra>",
        "colorbar": {"thickness": 10, "xpad": 2, "tickvals": decades, "ticktext": [f"1e{d}" if d else "1" for d in decades]},
    }  # fmt: skip
    yield _strip(
        "heat", say("Pf by kilometre and year, with no repair"), [heat], axis(say("Year")), say("Darker is worse."), 250
    )


def _people(run: Run, extent: pd.DataFrame, say: Locale) -> Iterator[Figure]:
    if (rows := table_of(run, "individual_risk", offset_m=0)).empty:
        return
    edges = _edges(extent, say)
    before, after = (_by_year(rows, name, extent.km) for name in ("annual", "annual_after_repairs"))
    traces = [
        _steps(edges, before, say("With no repair"), RED),
        _steps(edges, after, say("With the plan done"), BLUE, "solid", 1.3),
    ]
    y = pf_axis(say("A year"), before, after, 1e-4)
    yield _strip(
        "people", say("Individual risk on the line"), traces + risk_limits(edges[[0, -1]], say), y, height=260
    ) | {"yearly": True}


def risk_limits(span: Any, say: Locale) -> list[Figure]:
    return [
        curve(span, [INTOLERABLE] * 2, say("Intolerable"), INK, "dash", 1.3),
        curve(span, [NEGLIGIBLE] * 2, say("Negligible"), GREY, "dot", 1.3),
    ]
