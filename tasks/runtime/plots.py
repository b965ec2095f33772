"""Plotly figures as plain data, in Okabe and Ito's colours, which suit colour-blind readers."""

import base64
import html
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from tasks.runtime.locale import Locale

BLUE, RED, ORANGE, GREEN, PURPLE, SKY, GREY, INK = (
    "#0072B2", "#D55E00", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#999999", "#222222",
)  # fmt: skip
SERIES = (BLUE, ORANGE, GREEN, PURPLE, SKY, RED)
DASHES = ("solid", "dash", "dot", "dashdot", "longdash")
PF_FLOOR = 1e-9
MOST_POINTS = 4000  # in a small chart
_WEBGL_FROM = 15_000  # points; fewer are drawn as vectors, which print better

Figure = dict[str, Any]


def packed(values: ArrayLike, dtype: str = "f4") -> dict[str, str]:
    array = np.ascontiguousarray(values, f"<{dtype}")
    return {
        "dtype": dtype,
        "bdata": base64.b64encode(array.tobytes()).decode(),
        "shape": ",".join(map(str, array.shape)),
    }


def curve(
    x: ArrayLike, y: ArrayLike, name: str, colour: str = BLUE, dash: str = "solid", width: float = 2, **more: Any
) -> Figure:
    line = {"color": colour, "dash": dash, "width": width, "shape": more.pop("shape", "linear")}
    return {
        "type": "scatter",
        "mode": "lines",
        "x": packed(x),
        "y": packed(y),
        "name": html.escape(name, False),
        "line": line,
        **more,
    }


def dots(
    x: ArrayLike, y: ArrayLike, name: str, colour: str = BLUE, symbol: str = "circle", size: float = 5, **more: Any
) -> Figure:
    kind = "scattergl" if np.size(x) > _WEBGL_FROM else "scatter"
    marker = {"color": colour, "symbol": symbol, "size": size + 2 * (np.size(x) < 200), "opacity": 0.75}
    return {
        "type": kind,
        "mode": "markers",
        "x": packed(x),
        "y": packed(y),
        "name": html.escape(name, False),
        "marker": marker,
        **more,
    }


def axis(title: str, **more: Any) -> Figure:
    """Plotly reads tags in titles, and a title may hold a run's name."""
    return {"title": {"text": html.escape(title, False)}, **more}


def pf_axis(title: str, *series: Any) -> Figure:
    """Logarithmic, over the values above the floor."""
    values = np.concatenate([np.ravel(part) for part in series])
    low, high = np.log10(np.clip([values[values > 0].min(initial=1), values.max(initial=0)], PF_FLOOR, None))
    return axis(
        title,
        type="log",
        exponentformat="power",
        range=[min(np.floor(low), np.ceil(high) - 2) - 0.2, np.ceil(high) + 0.2],
        dtick=1 if high - low < 6 else 2,
    )


def figure(
    name: str, title: str, traces: list[Figure], x: Figure, y: Figure, note: str = "", height: int = 330, **layout: Any
) -> Figure:
    return {
        "id": name,
        "title": title,
        "note": note,
        "data": traces,
        "layout": {"xaxis": x, "yaxis": y, "height": height, **layout},
    }


def pf_by_year(
    name: str, title: str, years: pd.Series, series: dict[str, pd.Series], say: Locale, note: str = ""
) -> Figure:
    traces = [
        curve(years, values.clip(lower=PF_FLOOR), label, (INK, *SERIES)[n % 7], DASHES[n % 5])
        for n, (label, values) in enumerate(series.items())
    ]
    return figure(name, title, traces, axis(say("Year")), pf_axis(say("Cumulative Pf"), *series.values()), note)
