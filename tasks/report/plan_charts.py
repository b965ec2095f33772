"""The charts of a plan: what it costs, what it buys, and where it is."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from tasks.report.sources import last_features, located
from tasks.runtime.locale import Locale
from tasks.runtime.plots import BLUE, GREY, INK, MOST_POINTS, ORANGE, RED, SKY, Figure, axis, curve, dots, figure
from tasks.runtime.sealed import Run
from tasks.runtime.thinning import envelope

_LABELLED = 12  # digs on the map


def spending(digs: pd.DataFrame, say: Locale) -> Iterator[Figure]:
    """One chart for each currency, since they cannot be added."""
    for number, (currency, rows) in enumerate(digs.groupby(digs.currency.fillna(""))):
        years, bars = pd.Series([date.year for date in rows.due_date], rows.index), []
        for firm, label, colour in ((True, say("Firm"), BLUE), (False, say("Provisional"), SKY)):
            if len(cost := rows.cost[rows.firm == firm].groupby(years).sum()):
                bars.append(
                    {
                        "type": "bar",
                        "x": cost.index.tolist(),
                        "y": cost.tolist(),
                        "name": label,
                        "marker": {"color": colour},
                    }
                )
        x = axis(say("Year due"), dtick=1 + int(np.ptp(years)) // 12, tickformat="d")
        y = axis(f"{say('Cost')} {currency}".strip())
        yield figure(f"spending-{number}", say("Spending by year"), bars, x, y, barmode="stack")


def risk_left(digs: pd.DataFrame, lines: pd.DataFrame, say: Locale) -> Iterator[Figure]:
    """`digs` come in order of priority. `lines` has the `currency` of each, and its failures with nothing done."""
    for number, (currency, rows) in enumerate(digs.groupby(digs.currency.fillna(""))):
        own = lines[lines.currency.fillna("") == currency]
        spent, firm = np.r_[0, rows.cost.cumsum()], int(rows.firm.sum())
        shown = np.union1d(np.linspace(0, len(rows), min(len(rows) + 1, MOST_POINTS)).round().astype(int), [firm])
        hover = f"{say('Digs')}: %{{customdata}}<br>%{{x:,.0f}} · %{{y:.3g}}"
        traces = []
        for label, colour, total, removed in (
            (say("All failures"), BLUE, own.failures_by_horizon.sum(), rows.risk_removed),
            (say("Large leaks and ruptures"), RED, own.bursts_by_horizon.sum(), rows.bursts_removed),
        ):
            left = np.maximum(total - np.r_[0, removed.cumsum()], 0)
            style = {"customdata": shown.tolist(), "hovertemplate": hover}
            traces.append(curve(spent[shown], left[shown], label, colour, **style))
        if 0 < firm < len(rows):
            top = own.failures_by_horizon.sum()
            traces.append(curve([spent[firm]] * 2, [0, top], say("End of the firm digs"), INK, "dash", 1.3))
        x, y = axis(f"{say('Money spent')} {currency}".strip()), axis(say("Failures expected"), rangemode="tozero")
        note = say("Digs in order of priority. Failures are counted to the horizon, as if no pig ran again.")
        yield figure(f"risk-left-{number}", say("Risk left against money spent"), traces, x, y, note)


def route(run: Run, digs: pd.DataFrame, say: Locale) -> Iterator[Figure]:
    """A map with no tiles, so that the page asks nothing of the network."""
    for x, y, labels in (
        ("longitude_deg", "latitude_deg", (say("Longitude"), say("Latitude"))),
        ("easting_m", "northing_m", (f"{say('Easting')} (m)", f"{say('Northing')} (m)")),
    ):
        if len(rows := located(last_features(run, [x, y]), [x, y])) < 2:
            continue
        rows = rows.iloc[np.union1d(envelope(rows[x].to_numpy()), envelope(rows[y].to_numpy()))]
        traces = [curve(rows[x], rows[y], say("Line")), dots(rows[x][:1], rows[y][:1], say("Start"), INK, "square", 9)]
        placed = located(digs, [x, y])[:MOST_POINTS]
        for part, label, colour, symbol, size in (
            (placed[~placed.firm], say("Provisional"), GREY, "circle-open", 5),
            (placed[placed.firm & (placed.basis != "rule")], say("Firm, by risk"), ORANGE, "diamond", 7),
            (placed[placed.firm & (placed.basis == "rule")], say("Firm, by rule"), RED, "triangle-up", 9),
        ):
            if len(part):
                names = {
                    "text": part.dig_id.where(part.firm & (part.priority <= _LABELLED), "").tolist(),
                    "hovertext": part.dig_id.tolist(),
                }
                traces.append(
                    dots(part[x], part[y], label, colour, symbol, size, **names)
                    | {"mode": "markers+text", "textposition": "top right"}
                )
        stretch = 1 / np.cos(np.radians(rows[y].mean())) if y == "latitude_deg" else 1
        north = axis(labels[1], scaleanchor="x", scaleratio=float(stretch))
        yield figure("route", say("Route"), traces, axis(labels[0]), north, height=420)
        return
