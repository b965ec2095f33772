"""The chart of the line's life."""

from collections.abc import Iterator

import numpy as np

from tasks.runtime.locale import Locale
from tasks.runtime.plots import GREY, MOST_POINTS, RED, Figure, axis, curve, dots, figure
from tasks.runtime.sealed import Run, table_of
from tasks.runtime.thinning import spread


def weibull(run: Run, say: Locale) -> Iterator[Figure]:
    if (zones := table_of(run, "life_zones")).empty:
        return

    def scale(failed: np.ndarray) -> np.ndarray:
        return np.log(-np.log1p(-np.clip(failed, 1e-12, 1 - 1e-12)))

    zones = spread(zones.assign(y=scale(zones.failed_share)), ["life_years", "y"], MOST_POINTS)
    fit = table_of(run, "life_curve").query("0.002 < reliability < 0.998")
    traces = [
        dots(zones.life_years, zones.y, say("Zones")),
        curve(fit.age_years, scale(1 - fit.reliability), say("Fitted"), RED),
    ]
    for side in ("low", "high"):
        traces.append(
            curve(
                fit.age_years,
                scale(1 - fit[f"reliability_{side}"]),
                say("Bounds"),
                GREY,
                "dot",
                showlegend=side == "low",
            )
        )
    ticks = np.array([1, 5, 10, 25, 50, 90, 99])
    y = axis(
        say("Zones failed (%)"),
        tickvals=scale(ticks / 100).tolist(),
        ticktext=ticks.tolist(),
        range=[zones.y.min() - 1, 2],
        zeroline=False,
    )
    yield figure(
        "weibull",
        say("Weibull plot of life"),
        traces,
        axis(say("Years from commissioning"), type="log", minorloglabels="complete"),
        y,
    )
